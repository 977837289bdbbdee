// SPDX-License-Identifier: GPL-2.0-only

#include "magp-plan.h"

#include "magp-allocation.h"

#include <algorithm>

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
    // A demand that is short with nothing cut is short under every cut.
    const bool whole = Total(UsualShares(plan)) >= 1 - FRACTION_SLACK;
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
        const double delivered = Total(SharesUnder(network, plan, cut));
        if (delivered < 1 - FRACTION_SLACK && !IsExempt(network, plan.demand, cut))
        {
            promise.minFraction = std::min(promise.minFraction, delivered);
            promise.failureProbability += network.CutProbability(cut);
        }
    }
    return promise;
}

} // namespace ns3::magp
