// SPDX-License-Identifier: GPL-2.0-only

#include "magp-plan.h"

#include <algorithm>
#include <numeric>

namespace ns3::magp
{

std::vector<ArcId>
RouteOf(const DemandPlan& plan, size_t index)
{
    const Tunnel& tunnel = plan.tunnels[index];
    if (!tunnel.span)
    {
        return tunnel.arcs;
    }
    const auto& primary = plan.tunnels[tunnel.span->primary].arcs;
    std::vector<ArcId> route;
    route.reserve(primary.size() + tunnel.arcs.size());
    route.assign(primary.begin(), primary.begin() + tunnel.span->branch);
    route.insert(route.end(), tunnel.arcs.begin(), tunnel.arcs.end());
    route.insert(route.end(), primary.begin() + tunnel.span->rejoin, primary.end());
    return route;
}

std::vector<double>
SharesUnder(const Network& network, const DemandPlan& plan, CutId cut)
{
    const LinkSet down = network.DownUnder(cut);
    const auto isCut = [&](const Tunnel& tunnel) {
        if (!tunnel.span)
        {
            return down.Cuts(tunnel.arcs);
        }
        const auto isDown = [&](ArcId arc) { return down.Cuts(arc); };
        const std::vector<ArcId>& primary = plan.tunnels[tunnel.span->primary].arcs;
        return down.Cuts(tunnel.arcs) ||
               std::any_of(primary.begin(), primary.begin() + tunnel.span->branch, isDown) ||
               std::any_of(primary.begin() + tunnel.span->rejoin, primary.end(), isDown);
    };
    std::vector<double> shares;
    shares.reserve(plan.tunnels.size());
    for (const Tunnel& tunnel : plan.tunnels)
    {
        const auto listed =
            std::lower_bound(tunnel.onCut.begin(),
                             tunnel.onCut.end(),
                             cut,
                             [](const CutShare& entry, CutId id) { return entry.cut < id; });
        const double share =
            listed != tunnel.onCut.end() && listed->cut == cut ? listed->share : tunnel.share;
        shares.push_back(share > 0 && isCut(tunnel) ? 0 : share);
    }
    return shares;
}

bool
Plan::HasTargets() const
{
    return std::any_of(demands.begin(), demands.end(), [](const DemandPlan& one) {
        return one.demand.HasTargets();
    });
}

std::vector<double>
SharesIn(const DemandPlan& plan, const Fallback& fallback)
{
    std::vector<double> shares(plan.tunnels.size());
    for (const auto& [tunnel, share] : fallback)
    {
        shares[tunnel] += share;
    }
    return shares;
}

void
FollowFallbacks(const Network& network, DemandPlan& plan)
{
    if (plan.fallbacks.empty())
    {
        return;
    }
    for (Tunnel& tunnel : plan.tunnels)
    {
        tunnel.onCut.clear();
    }
    for (CutId cut : CutsThatMatter(network, plan))
    {
        const LinkSet down = network.DownUnder(cut);
        const auto isCut = [&](const TunnelShare& one) {
            return down.Cuts(RouteOf(plan, one.tunnel));
        };
        const auto intact =
            std::find_if(plan.fallbacks.begin(), plan.fallbacks.end(), [&](const Fallback& one) {
                return std::none_of(one.begin(), one.end(), isCut);
            });
        const auto shares = SharesIn(plan, intact != plan.fallbacks.end() ? *intact : Fallback());
        for (size_t i = 0; i < shares.size(); ++i)
        {
            if (shares[i] != plan.tunnels[i].share)
            {
                plan.tunnels[i].onCut.push_back({cut, shares[i]});
            }
        }
    }
}

std::vector<CutId>
CutsThatMatter(const Network& network, const DemandPlan& plan)
{
    std::vector<CutId> cuts;
    std::vector<LinkId> primaryLinks;
    for (const Tunnel& tunnel : plan.tunnels)
    {
        for (const CutShare& entry : tunnel.onCut)
        {
            cuts.push_back(entry.cut);
        }
        for (size_t i = 0; !tunnel.span && i < tunnel.arcs.size(); ++i)
        {
            primaryLinks.push_back(LinkOf(tunnel.arcs[i]));
            cuts.push_back(CutOf(primaryLinks.back()));
        }
    }
    auto cut = static_cast<uint32_t>(network.GetLinks().size());
    for (const Risk& risk : network.GetRisks())
    {
        if (std::find_first_of(risk.links.begin(),
                               risk.links.end(),
                               primaryLinks.begin(),
                               primaryLinks.end()) != risk.links.end())
        {
            cuts.push_back(CutId{cut});
        }
        ++cut;
    }
    std::sort(cuts.begin(), cuts.end());
    cuts.erase(std::unique(cuts.begin(), cuts.end()), cuts.end());
    return cuts;
}

Promise
PromiseOf(const Network& network, const DemandPlan& plan)
{
    double usual = 0;
    for (const Tunnel& tunnel : plan.tunnels)
    {
        usual += tunnel.share;
    }
    const bool whole = usual >= 1 - FRACTION_SLACK;
    std::vector<CutId> cuts = CutsThatMatter(network, plan);
    if (!whole)
    {
        cuts.clear();
        for (CutId cut : network.CutIds())
        {
            cuts.push_back(cut);
        }
    }
    Promise promise;
    for (CutId cut : cuts)
    {
        const auto shares = SharesUnder(network, plan, cut);
        const double delivered = std::accumulate(shares.begin(), shares.end(), 0.0);
        if (delivered < 1 - FRACTION_SLACK && !IsExempt(network, plan.demand, cut))
        {
            promise.minFraction = std::min(promise.minFraction, delivered);
            promise.failureProbability += network.CutProbability(cut);
        }
    }
    return promise;
}

} // namespace ns3::magp
