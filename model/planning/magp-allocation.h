// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_ALLOCATION_H
#define MAGP_ALLOCATION_H

#include "magp-plan.h"

namespace ns3::magp
{

/// Less of a demand than this is rounding noise.
constexpr double FLOW_NOISE = 1e-8;

/// @return @p fraction, or the q, 1 - q or simple ratio that it is within noise of
double Snap(double fraction, double q);

/// @return the least allocation that carries the plan's tunnels with no cut and under every cut
std::vector<Allocation> AllocationFor(const Network& network, const DemandPlan& plan);

/// @return what @p allocation costs, per unit of demand
double CostOf(const Network& network, const std::vector<Allocation>& allocation);

/// @return @p route as a detour of tunnel @p index, which is a different path with the same ends
Tunnel AsDetour(const std::vector<ArcId>& route, const std::vector<ArcId>& primary, uint32_t index);

} // namespace ns3::magp

#endif // MAGP_ALLOCATION_H
