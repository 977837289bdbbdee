// SPDX-License-Identifier: GPL-2.0-only

#include "magp-obstacles.h"

#include "../../../support/magp-strings.h"
#include "../../magp-shortfall.h"

#include "ns3/magp-text.h"

namespace ns3::magp
{
namespace
{

template <typename Id, typename Name>
std::string
FirstFew(const std::vector<Id>& ids, const Name& name)
{
    constexpr size_t MOST_NAMED = 6;
    std::vector<std::string> names(ids.size());
    std::transform(ids.begin(), ids.end(), names.begin(), name);
    return io::Listed(names, MOST_NAMED);
}

} // namespace

std::string
NoRoomOn(const Network& network, const Ledger& ledger, std::vector<ArcId> arcs)
{
    std::sort(arcs.begin(), arcs.end());
    arcs.erase(std::unique(arcs.begin(), arcs.end()), arcs.end());
    return "no room on " + FirstFew(arcs, [&](ArcId arc) {
               const double capacity = network.CapacityBps(arc);
               const double room = ledger.RoomBps(arc);
               return network.LinkName(LinkOf(arc)) + " (" +
                      FormatRate(room > capacity * ROUNDING ? room : 0) + " free from " +
                      network.NodeName(network.Tail(arc)) + ")";
           });
}

std::string
Explain(const Network& network,
        const Ledger& ledger,
        const Demand& demand,
        const Obstacle& obstacle)
{
    const auto cutName = [&](CutId cut) { return network.CutName(cut); };
    std::string what;
    if (!obstacle.reachable)
    {
        what = obstacle.full.empty() ? "no path joins its ends"
                                     : "no path can carry " + FormatRate(demand.rateBps);
    }
    else if (obstacle.belowFloor)
    {
        what = "a cut of " + cutName(*obstacle.belowFloor) + " leaves " +
               (obstacle.full.empty() ? "no path" : "less than q = " + ShortNumber(demand.q));
    }
    else
    {
        what = "cuts of " + FirstFew(obstacle.belowFull, cutName) +
               " leave less than the full rate, and their p of " +
               ShortNumber(obstacle.reachable->mfp) + " is above mfp = " + ShortNumber(demand.mfp);
    }
    return obstacle.full.empty() ? what : what + ": " + NoRoomOn(network, ledger, obstacle.full);
}

void
Refuse(DemandPlan& plan, std::string reason)
{
    plan.demand = AsRequested(plan);
    plan.requested.reset();
    plan.status = Status::INFEASIBLE;
    plan.reason = std::move(reason);
    plan.lowerBound.reset();
    RemoveTunnels(plan);
}

void
LowerGuaranteeTo(DemandPlan& plan, Guarantee reachable, std::string reason)
{
    plan.requested = plan.requested.value_or(GuaranteeOf(plan.demand));
    plan.demand.q = reachable.q;
    plan.demand.mfp = reachable.mfp;
    plan.reason = std::move(reason);
    plan.lowerBound.reset();
}

} // namespace ns3::magp
