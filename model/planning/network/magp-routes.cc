// SPDX-License-Identifier: GPL-2.0-only

#include "magp-routes.h"

#include "../../topology/magp-describe.h"
#include "../magp-allocation.h"
#include "../magp-plan-structure.h"
#include "../magp-shortfall.h"
#include "internal/magp-obstacles.h"

#include "ns3/magp-error.h"
#include "ns3/magp-planner.h"

#include <set>

namespace ns3::magp
{

namespace
{

/// @return the nodes along @p primary, after checking it
std::vector<NodeId>
NodesOfPrimary(const Network& network, const Demand& demand, const std::vector<ArcId>& primary)
{
    CheckPath(network, primary, demand.source, demand.target);
    std::vector<NodeId> nodes = NodesAlong(network, primary);
    if (std::set(nodes.begin(), nodes.end()).size() < nodes.size())
    {
        throw Error("it visits a node twice");
    }
    return nodes;
}

/// @return @p backup as a detour, with no shares yet, of the primary that runs along @p nodes
Tunnel
DetourFrom(const Network& network, const std::vector<NodeId>& nodes, const Backup& backup)
{
    const std::vector<ArcId>& path = backup.path;
    if (path.empty() || std::max(path.front(), path.back()) >= network.GetNArcs())
    {
        throw Error("it has no links, or one that does not exist");
    }
    const NodeId first = network.Tail(path.front());
    const NodeId last = network.Head(path.back());
    CheckPath(network, path, first, last);
    const auto branch = std::find(nodes.begin(), nodes.end(), first);
    const auto rejoin = std::find(branch, nodes.end(), last);
    if (rejoin == nodes.end() || rejoin == branch)
    {
        throw Error("it runs from " + network.NodeName(first) + " to " + network.NodeName(last) +
                    ", but must run from a node of the primary to a later one");
    }
    if (!(backup.share > FLOW_NOISE && backup.share <= 1))
    {
        throw Error("its share must be above 0 and at most 1");
    }
    return {path,
            Span{0,
                 static_cast<uint32_t>(branch - nodes.begin()),
                 static_cast<uint32_t>(rejoin - nodes.begin())}};
}

void
ShareOut(const Network& network, const std::vector<Backup>& backups, DemandPlan& plan)
{
    for (CutId cut : CutsThatMatter(network, plan))
    {
        if (IsExempt(network, plan.demand, cut))
        {
            continue;
        }
        const LinkSet down = network.DownUnder(cut);
        plan.tunnels[0].onCut.push_back({cut, 0});
        double left = 1;
        for (size_t i = 0; i < backups.size() && left > FLOW_NOISE; ++i)
        {
            if (!down.Cuts(RouteOf(plan, i + 1)))
            {
                const double share = std::min(Snap(left, plan.demand.q), backups[i].share);
                plan.tunnels[i + 1].onCut.push_back({cut, share});
                left -= share;
            }
        }
    }
}

} // namespace

std::vector<Tunnel>
MakeTunnels(const Network& network,
            const Demand& demand,
            const std::vector<ArcId>& primary,
            const std::vector<Backup>& backups)
{
    CheckDemand(network, demand);
    DemandPlan plan{demand};
    std::string part = "the primary";
    try
    {
        const std::vector<NodeId> nodes = NodesOfPrimary(network, demand, primary);
        plan.tunnels.push_back({primary, std::nullopt, 1});
        for (size_t i = 0; i < backups.size(); ++i)
        {
            part = "backups[" + std::to_string(i) + "]";
            plan.tunnels.push_back(DetourFrom(network, nodes, backups[i]));
        }
        ShareOut(network, backups, plan);
        if (const auto idle = FindIdleDetour(plan))
        {
            part = "backups[" + std::to_string(*idle - 1) + "]";
            throw Error("no cut would use it: it fails with the primary, or earlier backups carry "
                        "the full rate");
        }
    }
    catch (const Error& error)
    {
        throw Error(part + " of the demand from " + DemandName(network, demand) + ": " +
                    error.what());
    }
    return std::move(plan.tunnels);
}

Plan
PlanFromRoutes(const Network& network, const std::vector<Routes>& routes, bool share)
{
    CheckHasProbabilities(network);
    Plan plan{network, "given routes", share};
    const Planner unprotected(network, {"shortest"});
    Ledger ledger(network, share);
    for (const auto& [demand, primary, backups] : routes)
    {
        const DemandPlan compared = unprotected.PlanDemand(demand);
        DemandPlan& one = plan.demands.emplace_back(DemandPlan{demand});
        one.shortestCost = compared.shortestCost;
        one.onePlusOneCost = compared.onePlusOneCost;
        one.tunnels = MakeTunnels(network, demand, primary, backups);
        Allocate(network, one);
        const std::vector<ArcId> full = ledger.Overbooked(one);
        one.reason = full.empty() ? ShortfallOf(network, one) : NoRoomOn(network, ledger, full);
        one.status = one.reason.empty() ? Status::FEASIBLE : Status::INFEASIBLE;
        ledger.Add(ledger.FootprintOf(one));
    }
    plan.capacity = Reserve(network, plan.demands, share);
    return plan;
}

} // namespace ns3::magp
