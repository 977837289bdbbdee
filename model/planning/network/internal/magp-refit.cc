// SPDX-License-Identifier: GPL-2.0-only

#include "magp-refit.h"

#include "magp-obstacles.h"

namespace ns3::magp
{

DemandPlan
Refit(const Network& network, const Planner& planner, const Ledger& ledger, const DemandPlan& alone)
{
    std::vector<ArcId> blocking = ledger.Overbooked(alone);
    if (blocking.empty())
    {
        return alone;
    }
    DemandPlan refused = alone;
    Refuse(refused, "");
    double least = 1;
    for (const Allocation& use : alone.allocation)
    {
        least = std::min(least, use.primary + use.spare);
    }
    // Arcs too full for any part of such a plan go at once, which saves finding them one by one.
    std::vector<double> costs;
    for (ArcId arc : network.ArcIds())
    {
        const double most = ledger.RoomBps(arc) + ledger.PooledBps(arc);
        const bool full = most < (least - ROUNDING) * alone.demand.rateBps;
        costs.push_back(full ? UNLIMITED : network.Cost(arc));
    }
    while (true)
    {
        for (ArcId arc : blocking)
        {
            costs[arc] = UNLIMITED;
        }
        DemandPlan plan = planner.PlanDemand(refused.demand, costs);
        const std::string noRoom = NoRoomOn(network, ledger, blocking);
        const auto isGone = [&](const Allocation& use) { return costs[use.arc] == UNLIMITED; };
        if (plan.tunnels.empty() || (plan.status == Status::INFEASIBLE && !planner.IsBaseline()) ||
            std::any_of(plan.allocation.begin(), plan.allocation.end(), isGone))
        {
            refused.reason = noRoom;
            return refused;
        }
        const std::vector<ArcId> over = ledger.Overbooked(plan);
        if (over.empty())
        {
            plan.shortestCost = alone.shortestCost;
            plan.onePlusOneCost = alone.onePlusOneCost;
            plan.reason += plan.reason.empty() ? "" : "; it was moved, with " + noRoom;
            return plan;
        }
        blocking.insert(blocking.end(), over.begin(), over.end());
    }
}

} // namespace ns3::magp
