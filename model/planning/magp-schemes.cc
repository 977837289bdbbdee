// SPDX-License-Identifier: GPL-2.0-only

#include "magp-schemes.h"

#include "../topology/magp-traversal.h"
#include "magp-allocation.h"

#include <algorithm>

namespace ns3::magp
{

bool
Uses(const Plan& plan, Scheme scheme)
{
    return std::any_of(plan.demands.begin(), plan.demands.end(), [&](const DemandPlan& one) {
        return one.scheme == scheme && !one.tunnels.empty();
    });
}

std::vector<std::optional<ArcId>>
NextHopsTo(const Network& network, NodeId target, const LinkSet& down)
{
    // A link of no cost is given a trace of one, so that it makes no loop.
    double least = 1;
    for (ArcId arc : network.ArcIds())
    {
        least = network.Cost(arc) > 0 ? std::min(least, network.Cost(arc)) : least;
    }
    const auto weightOf = [&](ArcId arc) {
        return down.Cuts(arc) ? UNLIMITED : std::max(network.Cost(arc), 1e-6 * least);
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
                arc < hops[node] && there < here && there + weightOf(arc) <= here * (1 + 1e-13))
            {
                hops[node] = arc;
            }
        }
    }
    return hops;
}

std::optional<uint32_t>
BypassAt(const DemandPlan& plan, uint32_t place)
{
    for (uint32_t i = 1; i < plan.tunnels.size(); ++i)
    {
        if (const auto& span = plan.tunnels[i].span;
            span && span->branch == place && span->rejoin == place + 1)
        {
            return i;
        }
    }
    return std::nullopt;
}

std::vector<ArcId>
RouteUnder(const Network& network, const DemandPlan& plan, const LinkSet& down)
{
    std::vector<ArcId> route;
    if (plan.scheme == Scheme::REROUTED)
    {
        const auto hops = NextHopsTo(network, plan.demand.target, down);
        for (auto hop = hops[plan.demand.source]; hop; hop = hops[network.Head(*hop)])
        {
            route.push_back(*hop);
        }
        return route;
    }
    const std::vector<ArcId>& primary = plan.tunnels.front().arcs;
    for (uint32_t place = 0; place < primary.size(); ++place)
    {
        const auto bypass = down.Cuts(primary[place]) ? BypassAt(plan, place) : std::nullopt;
        const std::vector<ArcId> step =
            bypass ? plan.tunnels[*bypass].arcs : std::vector{primary[place]};
        route.insert(route.end(), step.begin(), step.end());
    }
    return down.Cuts(route) ? std::vector<ArcId>() : route;
}

namespace
{
/// @return the part of @p route from its first bypass to its last, as a detour
Tunnel
AcrossBypasses(const std::vector<ArcId>& route,
               const std::vector<ArcId>& primary,
               const LinkSet& down)
{
    const auto isCut = [&](ArcId arc) { return down.Cuts(arc); };
    const auto before = std::find_if(primary.begin(), primary.end(), isCut) - primary.begin();
    const auto after = std::find_if(primary.rbegin(), primary.rend(), isCut) - primary.rbegin();
    return {{route.begin() + before, route.end() - after},
            Span{0, static_cast<uint32_t>(before), static_cast<uint32_t>(primary.size() - after)}};
}
} // namespace

void
FollowScheme(const Network& network, DemandPlan& plan)
{
    if (!TakesOneRoute(plan))
    {
        return;
    }
    const bool rerouted = plan.scheme == Scheme::REROUTED;
    if (rerouted)
    {
        plan.tunnels = {{RouteUnder(network, plan, {}), std::nullopt, 1}};
    }
    for (Tunnel& tunnel : plan.tunnels)
    {
        tunnel.onCut.clear();
    }
    const std::vector<ArcId> primary = plan.tunnels.front().arcs;
    for (CutId cut : CutsThatMatter(network, plan))
    {
        const LinkSet down = network.DownUnder(cut);
        const std::vector<ArcId> route = RouteUnder(network, plan, down);
        plan.tunnels.front().onCut.push_back({cut, 0});
        if (route.empty())
        {
            continue;
        }
        const Tunnel detour =
            rerouted ? AsDetour(route, primary, 0) : AcrossBypasses(route, primary, down);
        const auto known =
            std::find_if(plan.tunnels.begin(), plan.tunnels.end(), [&](const Tunnel& one) {
                return one.span && one.span->branch == detour.span->branch &&
                       one.span->rejoin == detour.span->rejoin && one.arcs == detour.arcs;
            });
        (known != plan.tunnels.end() ? *known : plan.tunnels.emplace_back(detour))
            .onCut.push_back({cut, 1});
    }
}

std::string
WhyUnfitForScheme(const DemandPlan& plan)
{
    if (plan.scheme == Scheme::SWITCHED || plan.tunnels.empty())
    {
        return "";
    }
    if (plan.tunnels[0].share != 1 || (plan.tunnels.size() > 1 && !plan.tunnels[1].span) ||
        !plan.fallbacks.empty())
    {
        return "it takes one primary, with the whole demand, and no fallbacks";
    }
    std::vector<bool> spanned(plan.tunnels[0].arcs.size());
    for (size_t i = 1; i < plan.tunnels.size() && plan.scheme == Scheme::DUPLICATED; ++i)
    {
        const Tunnel& detour = plan.tunnels[i];
        for (uint32_t place = detour.span.value().branch; place < detour.span.value().rejoin;
             ++place)
        {
            if (spanned[place])
            {
                return "its detours must not overlap";
            }
            spanned[place] = true;
        }
        if (std::none_of(detour.onCut.begin(), detour.onCut.end(), [](const CutShare& entry) {
                return entry.share == 1;
            }))
        {
            return "each detour must carry the whole demand";
        }
    }
    return "";
}

} // namespace ns3::magp
