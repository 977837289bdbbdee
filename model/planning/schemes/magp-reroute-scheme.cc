// SPDX-License-Identifier: GPL-2.0-only

#include "../../topology/magp-traversal.h"
#include "../magp-allocation.h"
#include "magp-scheme.h"

namespace ns3::magp
{

namespace
{

/// @return the arcs that the demand takes once routing has converged, or none if it has no path
std::vector<ArcId>
ConvergedRoute(const Network& network, const Demand& demand, const LinkSet& down)
{
    std::vector<ArcId> route;
    const auto hops = NextHopsTo(network, demand.target, down);
    for (auto hop = hops[demand.source]; hop; hop = hops[network.Head(*hop)])
    {
        route.push_back(*hop);
    }
    return route;
}

/// Link-state rerouting, as under OSPF. Each node forwards on the shortest path that it knows.
class RerouteScheme : public ProtectionScheme
{
  public:
    RerouteScheme()
        : ProtectionScheme(Spare::POOLED, Decider::NODES)
    {
    }

    void FillOnCut(const Network& network, DemandPlan& plan) const override
    {
        const std::vector<ArcId> primary = ConvergedRoute(network, plan.demand, {});
        plan.tunnels = {{primary, std::nullopt, 1}};
        ListDetours(network, plan, [&](const LinkSet& down) {
            const std::vector<ArcId> route = ConvergedRoute(network, plan.demand, down);
            return route.empty() ? std::nullopt : std::optional(AsDetour(route, primary, 0));
        });
    }

    Responder MakeResponder(const DemandRules& rules) const override
    {
        return [&network = rules.GetNetwork(), &plan = rules.GetPlan()](const LinkSet& down) {
            const std::vector<ArcId>& primary = plan.tunnels.front().arcs;
            return Along(plan,
                         down.Cuts(primary) ? ConvergedRoute(network, plan.demand, down) : primary);
        };
    }

    Installation InstallationFor(const Network& /* network */,
                                 const DemandPlan& plan) const override
    {
        return {Installation::News::FLOODED, {Policer(plan)}};
    }

    double ConvergenceS(double convergenceS) const override
    {
        return convergenceS;
    }

    // A demand that was cut off has no route until its source has converged after the repair.
    Switchover TimeSwitchover(const DemandRules& rules,
                              const Routing& routing,
                              const CutTiming& timing) const override
    {
        if (routing.delivered > 0)
        {
            return ProtectionScheme::TimeSwitchover(rules, routing, timing);
        }
        return {UNLIMITED,
                timing.farEndS + timing.recoveryS + timing.convergenceS +
                    timing.newsOfRepairS[rules.GetPlan().demand.source]};
    }
};

} // namespace

const ProtectionScheme&
GetRerouteScheme()
{
    static const RerouteScheme scheme;
    return scheme;
}

std::vector<std::optional<ArcId>>
NextHopsTo(const Network& network, NodeId target, const LinkSet& down)
{
    constexpr double TRACE_OF_COST = 1e-6;
    constexpr double TIE_WITHIN = 1e-13;

    // A link of no cost is given a trace of one, so that it makes no loop.
    double least = 1;
    for (ArcId arc : network.ArcIds())
    {
        least = network.Cost(arc) > 0 ? std::min(least, network.Cost(arc)) : least;
    }
    const auto weightOf = [&](ArcId arc) {
        return down.Cuts(arc) ? UNLIMITED : std::max(network.Cost(arc), TRACE_OF_COST * least);
    };
    const auto [distance, via] =
        DistancesFrom(network, target, [&](ArcId arc) { return weightOf(Reverse(arc)); });
    std::vector<std::optional<ArcId>> hops(distance.size());
    for (NodeId node : network.NodeIds())
    {
        const double here = distance[node];
        if (node == target || here == UNLIMITED)
        {
            continue;
        }
        hops[node] = Reverse(via[node]);
        for (ArcId arc : network.ArcsFrom(node))
        {
            if (const double there = distance[network.Head(arc)];
                arc < hops[node] && there < here &&
                there + weightOf(arc) <= here * (1 + TIE_WITHIN))
            {
                hops[node] = arc;
            }
        }
    }
    return hops;
}

} // namespace ns3::magp
