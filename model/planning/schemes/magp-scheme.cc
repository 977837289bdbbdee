// SPDX-License-Identifier: GPL-2.0-only

#include "magp-scheme.h"

#include <algorithm>

namespace ns3::magp
{

std::string
ProtectionScheme::WhyUnfit(const DemandPlan& plan) const
{
    const bool onePrimary =
        plan.tunnels[0].share == 1 && (plan.tunnels.size() == 1 || plan.tunnels[1].span);
    return onePrimary && plan.fallbacks.empty()
               ? ""
               : "it takes one primary, with the whole demand, and no fallbacks";
}

void
ProtectionScheme::FillOnCut(const Network& /* network */, DemandPlan& /* plan */) const
{
}

std::map<ArcId, double>
ProtectionScheme::LoadsOf(const DemandPlan& plan,
                          const Routing& routing,
                          const LinkSet& /* down */) const
{
    std::map<ArcId, double> loads;
    for (ArcId arc : routing.route)
    {
        ++loads[arc];
    }
    for (uint32_t index = 0; index < plan.tunnels.size(); ++index)
    {
        const Tunnel& tunnel = plan.tunnels[index];
        for (uint32_t place = 0; routing.flows[index] > 0 && place < tunnel.arcs.size(); ++place)
        {
            loads[tunnel.arcs[place]] +=
                tunnel.span ? routing.flows[index] : FlowOnPrimary(plan, routing, index, place);
        }
    }
    return loads;
}

// Further cuts never help, and they harm only if they hit a route that is in use.
std::vector<LinkId>
ProtectionScheme::ReliesOn(const DemandRules& rules,
                           const Routing& routing,
                           const LinkSet& /* down */,
                           double level) const
{
    std::vector<LinkId> links;
    if (!routing.Reaches(level))
    {
        return links;
    }
    const auto add = [&](const std::vector<ArcId>& route) {
        std::transform(route.begin(), route.end(), std::back_inserter(links), LinkOf);
    };
    add(routing.route);
    for (size_t detour = 1; detour < routing.flows.size(); ++detour)
    {
        if (routing.flows[detour] > 0)
        {
            add(RouteOf(rules.GetPlan(), detour));
        }
    }
    if (links.empty())
    {
        add(rules.GetPlan().tunnels[0].arcs);
    }
    return links;
}

double
ProtectionScheme::ConvergenceS(double /* convergenceS */) const
{
    return 0;
}

// The node before the cut acts by itself. What it sends back is delayed, but not lost.
Switchover
ProtectionScheme::TimeSwitchover(const DemandRules& /* rules */,
                                 const Routing& routing,
                                 const CutTiming& timing) const
{
    const double inFlightS = timing.farEndS - timing.nearEndS;
    const double switchS = inFlightS + timing.reactionS + ConvergenceS(timing.convergenceS);
    return {routing.delivered > 0 ? switchS : UNLIMITED, inFlightS};
}

BranchPoint
ProtectionScheme::Policer(const DemandPlan& plan)
{
    return {plan.demand.source, 0, {0}};
}

Routing
ProtectionScheme::Along(const DemandPlan& plan, std::vector<ArcId> route)
{
    return {std::vector<double>(plan.tunnels.size()), route.empty() ? 0.0 : 1.0, std::move(route)};
}

void
ProtectionScheme::ListDetours(
    const Network& network,
    DemandPlan& plan,
    const std::function<std::optional<Tunnel>(const LinkSet&)>& detourUnder)
{
    std::vector<Tunnel>& tunnels = plan.tunnels;
    for (Tunnel& tunnel : tunnels)
    {
        tunnel.onCut.clear();
    }
    for (CutId cut : CutsThatMatter(network, plan))
    {
        tunnels.front().onCut.push_back({cut, 0});
        if (const auto detour = detourUnder(network.DownUnder(cut)))
        {
            const Span span = detour->span.value();
            const auto known = std::find_if(tunnels.begin(), tunnels.end(), [&](const Tunnel& one) {
                return one.span && one.span->branch == span.branch &&
                       one.span->rejoin == span.rejoin && one.arcs == detour->arcs;
            });
            (known != tunnels.end() ? *known : tunnels.emplace_back(*detour))
                .onCut.push_back({cut, 1});
        }
    }
}

bool
AnyIsRouted(const Plan& plan)
{
    return std::any_of(plan.demands.begin(), plan.demands.end(), [](const DemandPlan& one) {
        return SchemeOf(one).IsRouted();
    });
}

double
FlowOnPrimary(const DemandPlan& plan, const Routing& routing, uint32_t primary, uint32_t place)
{
    constexpr double ROUNDING_ERROR = 1e-12;
    double flow = routing.flows[primary];
    for (size_t index = 0; index < routing.flows.size(); ++index)
    {
        const auto& span = plan.tunnels[index].span;
        if (span && span->primary == primary && span->branch <= place && place < span->rejoin)
        {
            flow -= routing.flows[index];
        }
    }
    return flow > ROUNDING_ERROR ? flow : 0;
}

} // namespace ns3::magp
