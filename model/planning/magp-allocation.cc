// SPDX-License-Identifier: GPL-2.0-only

#include "magp-allocation.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace ns3::magp
{

double
Snap(double fraction, double q)
{
    for (double exact : {0.0, 1.0, q})
    {
        if (std::abs(fraction - exact) <= FLOW_NOISE)
        {
            return exact;
        }
    }
    for (int parts = 2; parts <= 1000; ++parts)
    {
        const double ratio = std::floor(fraction * parts + 0.5) / parts;
        if (std::abs(fraction - ratio) <= FLOW_NOISE)
        {
            return ratio;
        }
    }
    return std::abs(fraction - (1 - q)) <= FLOW_NOISE ? 1 - q : fraction;
}

double
Total(const std::vector<double>& shares)
{
    return std::accumulate(shares.begin(), shares.end(), 0.0);
}

std::vector<double>
UsualShares(const DemandPlan& plan)
{
    std::vector<double> shares(plan.tunnels.size());
    std::transform(plan.tunnels.begin(),
                   plan.tunnels.end(),
                   shares.begin(),
                   std::mem_fn(&Tunnel::share));
    return shares;
}

std::vector<std::vector<ArcId>>
RoutesOf(const DemandPlan& plan)
{
    std::vector<std::vector<ArcId>> routes;
    while (routes.size() < plan.tunnels.size())
    {
        routes.push_back(RouteOf(plan, routes.size()));
    }
    return routes;
}

Routing
RoutingOf(const DemandPlan& plan, std::vector<double> shares)
{
    const double delivered = Total(shares);
    for (size_t t = 0; t < shares.size(); ++t)
    {
        if (const auto& span = plan.tunnels[t].span)
        {
            shares[span->primary] += shares[t];
        }
    }
    return {std::move(shares), delivered};
}

TunnelLinks
LinksOfTunnels(const DemandPlan& plan)
{
    TunnelLinks links;
    for (const Tunnel& tunnel : plan.tunnels)
    {
        for (ArcId arc : tunnel.arcs)
        {
            (tunnel.span ? links.all : links.primaries).Add(LinkOf(arc));
        }
    }
    links.all.Add(links.primaries);
    return links;
}

void
Allocate(const Network& network, DemandPlan& plan)
{
    plan.allocation = AllocationFor(network, plan);
    plan.cost = CostOf(network, plan.allocation);
}

std::vector<Allocation>
AllocationFor(const Network& network, const DemandPlan& plan)
{
    struct Load
    {
        double usual = 0;
        double now = 0;
        double most = 0;
    };

    std::map<ArcId, Load> loads;
    std::vector<std::vector<Load*>> routes(plan.tunnels.size());
    for (size_t i = 0; i < routes.size(); ++i)
    {
        for (ArcId arc : RouteOf(plan, i))
        {
            routes[i].push_back(&loads[arc]);
            routes[i].back()->usual += plan.tunnels[i].share;
        }
    }
    const auto carry = [&](const std::vector<double>& shares) {
        for (size_t i = 0; i < routes.size(); ++i)
        {
            for (Load* load : routes[i])
            {
                load->now += shares[i];
            }
        }
        for (auto& [arc, load] : loads)
        {
            load = {load.usual, 0, std::max(load.most, load.now)};
        }
    };
    for (CutId cut : CutsThatMatter(network, plan))
    {
        carry(SharesUnder(network, plan, cut));
    }
    for (const Fallback& fallback : plan.fallbacks)
    {
        carry(SharesIn(plan, fallback));
    }
    std::vector<Allocation> allocation;
    for (const auto& [arc, load] : loads)
    {
        const Allocation entry{arc,
                               Snap(load.usual, plan.demand.q),
                               Snap(std::max(0.0, load.most - load.usual), plan.demand.q)};
        if (entry.primary + entry.spare > 0)
        {
            allocation.push_back(entry);
        }
    }
    return allocation;
}

Tunnel
AsDetour(const std::vector<ArcId>& route, const std::vector<ArcId>& primary, uint32_t index)
{
    const auto [leaves, branch] =
        std::mismatch(route.begin(), route.end(), primary.begin(), primary.end());
    const auto [returns, rejoin] =
        std::mismatch(route.rbegin(), route.rend(), primary.rbegin(), primary.rend());
    return {{leaves, returns.base()},
            Span{index,
                 static_cast<uint32_t>(branch - primary.begin()),
                 static_cast<uint32_t>(rejoin.base() - primary.begin())}};
}

double
CostOf(const Network& network, const std::vector<Allocation>& allocation)
{
    double cost = 0;
    for (const Allocation& entry : allocation)
    {
        cost += network.Cost(entry.arc) * (entry.primary + entry.spare);
    }
    return cost;
}

} // namespace ns3::magp
