// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_ALLOCATION_H
#define MAGP_ALLOCATION_H

#include "magp-protection-rules.h"

namespace ns3::magp
{

/// Less of a demand than this is rounding noise.
constexpr double FLOW_NOISE = 1e-8;

/// @return @p fraction, or the q, 1 - q or simple ratio that it is within noise of
double Snap(double fraction, double q);

/// @return the fraction of a demand that @p shares of its tunnels deliver together
double Total(const std::vector<double>& shares);

/// @return each tunnel's share while nothing is cut
std::vector<double> UsualShares(const DemandPlan& plan);

/// @return RouteOf() each tunnel
std::vector<std::vector<ArcId>> RoutesOf(const DemandPlan& plan);

/// @return the routing in which the tunnels' routes carry @p shares
Routing RoutingOf(const DemandPlan& plan, std::vector<double> shares);

/// The links that a demand's tunnels run along.
struct TunnelLinks
{
    LinkSet primaries;
    LinkSet all;
};

TunnelLinks LinksOfTunnels(const DemandPlan& plan);

/// Sets the allocation of @p plan to AllocationFor() its tunnels, and its cost to that one's.
void Allocate(const Network& network, DemandPlan& plan);

/// @return the least allocation that carries the plan's tunnels with no cut and under every cut
std::vector<Allocation> AllocationFor(const Network& network, const DemandPlan& plan);

/// @return what @p allocation costs, per unit of demand
double CostOf(const Network& network, const std::vector<Allocation>& allocation);

/// @return @p route as a detour of tunnel @p index, which is a different path with the same ends
Tunnel AsDetour(const std::vector<ArcId>& route, const std::vector<ArcId>& primary, uint32_t index);

} // namespace ns3::magp

#endif // MAGP_ALLOCATION_H
