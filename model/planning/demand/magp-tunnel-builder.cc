// SPDX-License-Identifier: GPL-2.0-only

#include "magp-tunnel-builder.h"

#include "../graph/magp-small-flow.h"

#include <algorithm>

namespace ns3::magp
{
namespace
{

/// @return the flow while @p down is cut: first each primary, then the other routes
std::vector<PathShare>
RoutesWithout(SmallFlow& flow, const std::vector<PathShare>& primaries, const LinkSet& down)
{
    const auto reset = [&] {
        flow.Reset();
        for (LinkId link : down)
        {
            flow.Bar(link);
        }
    };
    reset();
    std::vector<PathShare> free = flow.Send(1, primaries);
    if (primaries.size() == 1)
    {
        return free;
    }
    // Leave the traffic of intact primaries where it is, unless that delivers less.
    reset();
    std::vector<PathShare> calm = primaries;
    for (PathShare& path : calm)
    {
        path.share = down.Cuts(path.arcs) ? 0 : path.share;
        flow.Reserve(path);
    }
    const std::vector<PathShare> moved = flow.Send(1 - TotalShare(calm));
    calm.insert(calm.end(), moved.begin(), moved.end());
    return TotalShare(calm) > TotalShare(free) - FLOW_NOISE ? calm : free;
}

void
AddDetourShare(std::vector<Tunnel>& tunnels, const Tunnel& detour, CutShare entry)
{
    auto found = std::find_if(tunnels.begin(), tunnels.end(), [&](const Tunnel& tunnel) {
        return tunnel.span && tunnel.span->primary == detour.span->primary &&
               tunnel.arcs == detour.arcs;
    });
    if (found == tunnels.end())
    {
        found = tunnels.insert(found, detour);
    }
    found->onCut.push_back(entry);
}

/// Gives each route to the primaries that lost traffic, those that it stays on longest first.
void
AddRoutes(std::vector<Tunnel>& tunnels,
          const std::vector<PathShare>& routes,
          size_t nPrimaries,
          CutId cut,
          double q)
{
    std::vector<double> lost(nPrimaries);
    for (size_t i = 0; i < nPrimaries; ++i)
    {
        lost[i] = tunnels[i].share - routes[i].share;
        if (lost[i] > FLOW_NOISE)
        {
            tunnels[i].onCut.push_back({cut, Snap(routes[i].share, q)});
        }
    }
    for (size_t r = nPrimaries; r < routes.size(); ++r)
    {
        std::vector<Tunnel> detours;
        for (uint32_t i = 0; i < nPrimaries; ++i)
        {
            if (lost[i] > FLOW_NOISE && routes[r].arcs != tunnels[i].arcs)
            {
                detours.push_back(AsDetour(routes[r].arcs, tunnels[i].arcs, i));
            }
        }
        std::stable_sort(detours.begin(), detours.end(), [](const Tunnel& a, const Tunnel& b) {
            return a.arcs.size() < b.arcs.size();
        });
        double left = routes[r].share;
        for (const Tunnel& detour : detours)
        {
            const double share = std::min(left, lost[detour.span->primary]);
            if (share > FLOW_NOISE)
            {
                AddDetourShare(tunnels, detour, {cut, Snap(share, q)});
                lost[detour.span->primary] -= share;
                left -= share;
            }
        }
    }
}

} // namespace

std::vector<Tunnel>
TunnelsWithin(const Network& network,
              const Demand& demand,
              const std::vector<Allocation>& allocation)
{
    SmallFlow flow(network, demand, allocation);
    const std::vector<PathShare> primaries = flow.Send(1);
    flow.SetPrimaries(primaries);
    DemandPlan plan;
    for (const PathShare& path : primaries)
    {
        plan.tunnels.push_back({path.arcs, std::nullopt, Snap(path.share, demand.q)});
    }
    for (CutId cut : CutsThatMatter(network, plan))
    {
        const auto routes = RoutesWithout(flow, primaries, network.DownUnder(cut));
        AddRoutes(plan.tunnels, routes, primaries.size(), cut, demand.q);
    }
    return std::move(plan.tunnels);
}

std::vector<Tunnel>
EndToEndTunnels(const Network& network, const std::vector<Allocation>& allocation)
{
    DemandPlan plan;
    plan.tunnels.push_back({{}, std::nullopt, 1});
    Tunnel& primary = plan.tunnels.front();
    Tunnel detour;
    double spare = 0;
    for (const Allocation& entry : allocation)
    {
        (entry.primary > 0 ? primary : detour).arcs.push_back(entry.arc);
        spare = std::max(spare, entry.spare);
    }
    detour.span = Span{0, 0, static_cast<uint32_t>(primary.arcs.size())};
    for (CutId cut : CutsThatMatter(network, plan))
    {
        primary.onCut.push_back({cut, 0});
        if (!network.DownUnder(cut).Cuts(detour.arcs))
        {
            detour.onCut.push_back({cut, spare});
        }
    }
    if (spare > 0)
    {
        plan.tunnels.push_back(std::move(detour));
    }
    return std::move(plan.tunnels);
}

} // namespace ns3::magp
