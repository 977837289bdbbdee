// SPDX-License-Identifier: GPL-2.0-only

#include "magp-protection.h"

#include "../../magp-allocation.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace ns3::magp
{
namespace
{

/// @return @p share without the last bits that sums leave on a short decimal
double
Tidy(double share, double q)
{
    const double decimal = std::round(share * 1e6) / 1e6;
    return share != q && std::abs(decimal - share) < 1e-14 ? decimal : std::min(share, 1.0);
}

/// @return the detour of @p plan along @p arcs, which is added if it is new
Tunnel&
DetourAlong(const Network& network, const std::vector<ArcId>& arcs, DemandPlan& plan)
{
    for (Tunnel& tunnel : plan.tunnels)
    {
        if (tunnel.span && tunnel.arcs == arcs)
        {
            return tunnel;
        }
    }
    const std::vector<NodeId> nodes = NodesAlong(network, plan.tunnels[0].arcs);
    const auto placeOf = [&](NodeId node) {
        return static_cast<uint32_t>(std::find(nodes.begin(), nodes.end(), node) - nodes.begin());
    };
    const Span span{0, placeOf(network.Tail(arcs.front())), placeOf(network.Head(arcs.back()))};
    return plan.tunnels.emplace_back(Tunnel{arcs, span, 0, {}});
}

} // namespace

std::vector<Cover>
CoversFor(const Network& network, const Demand& demand, const std::vector<CutId>& cuts)
{
    std::vector<Cover> covers;
    std::map<LinkSet, size_t> byLinks;
    for (CutId cut : cuts)
    {
        if (IsExempt(network, demand, cut))
        {
            continue;
        }
        const auto [entry, isNew] = byLinks.emplace(network.DownUnder(cut), covers.size());
        if (isNew)
        {
            covers.emplace_back().cut = cut;
            covers.back().floor = demand.q;
        }
        else
        {
            covers[entry->second].twins.push_back(cut);
        }
        covers[entry->second].p += network.CutProbability(cut);
    }
    return covers;
}

std::vector<Cover>
CoversOf(const Network& network, const Demand& demand, const std::vector<ArcId>& primary)
{
    DemandPlan bare;
    bare.tunnels.push_back({primary, {}, 1, {}});
    std::vector<Cover> covers = CoversFor(network, demand, CutsThatMatter(network, bare));
    for (Cover& cover : covers)
    {
        const LinkSet down = network.DownUnder(cover.cut);
        const auto isDown = [&](ArcId arc) { return down.Cuts(arc); };
        cover.first = std::find_if(primary.begin(), primary.end(), isDown) - primary.begin();
        cover.last = primary.rend() - std::find_if(primary.rbegin(), primary.rend(), isDown) - 1;
    }
    return covers;
}

std::vector<NodeId>
NodesAlong(const Network& network, const std::vector<ArcId>& path)
{
    std::vector<NodeId> nodes;
    nodes.reserve(path.size() + 1);
    nodes.push_back(network.Tail(path.front()));
    for (ArcId arc : path)
    {
        nodes.push_back(network.Head(arc));
    }
    return nodes;
}

void
SetTunnels(const Network& network, const Protection& protection, DemandPlan& plan)
{
    plan.tunnels = {Tunnel{protection.primary, {}, 1, {}}};
    std::map<CutId, const Cover*> byCut;
    for (const Cover& cover : protection.covers)
    {
        byCut[cover.cut] = &cover;
        for (CutId twin : cover.twins)
        {
            byCut[twin] = &cover;
        }
    }
    for (const auto& [cut, cover] : byCut)
    {
        plan.tunnels[0].onCut.push_back({cut, 0});
        for (const Detour& detour : cover->detours)
        {
            std::vector<CutShare>& onCut = DetourAlong(network, detour.arcs, plan).onCut;
            if (onCut.empty() || onCut.back().cut != cut)
            {
                onCut.push_back({cut, 0});
            }
            onCut.back().share = Tidy(onCut.back().share + detour.share, plan.demand.q);
        }
    }
    Allocate(network, plan);
    const bool least = plan.lowerBound && plan.cost <= *plan.lowerBound * (1 + ROUNDING);
    plan.status = least && !plan.requested ? Status::OPTIMAL : Status::FEASIBLE;
    if (!plan.requested)
    {
        plan.reason.clear();
    }
}

} // namespace ns3::magp
