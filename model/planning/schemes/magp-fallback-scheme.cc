// SPDX-License-Identifier: GPL-2.0-only

#include "../magp-allocation.h"
#include "magp-switched-scheme.h"

#include <algorithm>

namespace ns3::magp
{

namespace
{

/// @return each tunnel's share in the first fallback that has none of its @p routes in @p down
std::vector<double>
FirstIntact(const DemandPlan& plan,
            const std::vector<std::vector<ArcId>>& routes,
            const LinkSet& down)
{
    const auto isCut = [&](const TunnelShare& one) { return down.Cuts(routes[one.tunnel]); };
    for (const Fallback& fallback : plan.fallbacks)
    {
        if (std::none_of(fallback.begin(), fallback.end(), isCut))
        {
            return SharesIn(plan, fallback);
        }
    }
    return SharesIn(plan, {});
}

/**
 * Protection against cuts that coincide. While the primary is broken, the branch nodes switch to
 * the first of the plan's fallbacks that is intact.
 */
class FallbackScheme : public SwitchedScheme
{
  public:
    FallbackScheme()
        : SwitchedScheme(Spare::ON_STANDBY, Decider::FALLBACKS)
    {
    }

    void FillOnCut(const Network& network, DemandPlan& plan) const override
    {
        for (Tunnel& tunnel : plan.tunnels)
        {
            tunnel.onCut.clear();
        }
        const auto routes = RoutesOf(plan);
        for (CutId cut : CutsThatMatter(network, plan))
        {
            const std::vector<double> shares = FirstIntact(plan, routes, network.DownUnder(cut));
            for (size_t i = 0; i < shares.size(); ++i)
            {
                if (shares[i] != plan.tunnels[i].share)
                {
                    plan.tunnels[i].onCut.push_back({cut, shares[i]});
                }
            }
        }
    }

    Responder MakeResponder(const DemandRules& rules) const override
    {
        return [&plan = rules.GetPlan(), routes = RoutesOf(rules.GetPlan())](const LinkSet& down) {
            return RoutingOf(plan,
                             down.Cuts(routes[0]) ? FirstIntact(plan, routes, down)
                                                  : UsualShares(plan));
        };
    }

    // No fallback carries more than the one before it, so further cuts never help.
    std::vector<LinkId> ReliesOn(const DemandRules& rules,
                                 const Routing& routing,
                                 const LinkSet& down,
                                 double level) const override
    {
        // NOLINTNEXTLINE(bugprone-parent-virtual-call)
        return ProtectionScheme::ReliesOn(rules, routing, down, level);
    }
};

} // namespace

const ProtectionScheme&
GetFallbackScheme()
{
    static const FallbackScheme scheme;
    return scheme;
}

void
FollowFallbacks(const Network& network, DemandPlan& plan)
{
    if (!plan.fallbacks.empty())
    {
        GetFallbackScheme().FillOnCut(network, plan);
    }
}

} // namespace ns3::magp
