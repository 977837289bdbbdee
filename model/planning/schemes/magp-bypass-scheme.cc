// SPDX-License-Identifier: GPL-2.0-only

#include "magp-scheme.h"

#include <algorithm>

namespace ns3::magp
{

namespace
{

/// @return the detour that bypasses the arc at @p place of the primary, if there is one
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

/// @return the primary with each link in @p down bypassed, or no arcs if that route is broken too
std::vector<ArcId>
BypassedRoute(const DemandPlan& plan, const LinkSet& down)
{
    std::vector<ArcId> route;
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

/**
 * Facility backup (RFC 4090). The node before a cut link sends all traffic through that link's
 * bypass to the node after it. A bypass has no protection of its own.
 */
class BypassScheme : public ProtectionScheme
{
  public:
    BypassScheme()
        : ProtectionScheme(Spare::ON_STANDBY, Decider::NODES)
    {
    }

    // A risk can take several links of the primary. Its detour then runs from the first bypass to
    // the last.
    void FillOnCut(const Network& network, DemandPlan& plan) const override
    {
        const std::vector<ArcId> primary = plan.tunnels.front().arcs;
        ListDetours(network, plan, [&](const LinkSet& down) -> std::optional<Tunnel> {
            const std::vector<ArcId> route = BypassedRoute(plan, down);
            if (route.empty())
            {
                return std::nullopt;
            }
            const auto isCut = [&](ArcId arc) { return down.Cuts(arc); };
            const uint32_t before =
                std::find_if(primary.begin(), primary.end(), isCut) - primary.begin();
            const uint32_t after =
                std::find_if(primary.rbegin(), primary.rend(), isCut) - primary.rbegin();
            return Tunnel{{route.begin() + before, route.end() - after},
                          Span{0, before, static_cast<uint32_t>(primary.size() - after)}};
        });
    }

    Responder MakeResponder(const DemandRules& rules) const override
    {
        return [&plan = rules.GetPlan()](const LinkSet& down) {
            return Along(plan, BypassedRoute(plan, down));
        };
    }

    Installation InstallationFor(const Network& /* network */,
                                 const DemandPlan& plan) const override
    {
        Installation installation{Installation::News::NOT_NEEDED, {Policer(plan)}};
        for (uint32_t place = 0; place < plan.tunnels.front().arcs.size(); ++place)
        {
            if (const auto bypass = BypassAt(plan, place))
            {
                installation.bypasses.push_back(*bypass);
            }
        }
        return installation;
    }
};

} // namespace

const ProtectionScheme&
GetBypassScheme()
{
    static const BypassScheme scheme;
    return scheme;
}

} // namespace ns3::magp
