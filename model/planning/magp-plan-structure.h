// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_PLAN_STRUCTURE_H
#define MAGP_PLAN_STRUCTURE_H

#include "magp-plan.h"

namespace ns3::magp
{

/// Throws Error if every p is 0, under which any plan would keep its mfp.
void CheckHasProbabilities(const Network& network);

/// The part of CheckStructure() that looks at one demand's tunnels.
void CheckTunnels(const Network& network, const DemandPlan& plan);

/// Throws Error unless @p arcs exist, and lead from @p from to @p to.
void CheckPath(const Network& network, const std::vector<ArcId>& arcs, NodeId from, NodeId to);

/// @return the first detour that has a share under no cut, and so never carries anything
std::optional<size_t> FindIdleDetour(const DemandPlan& plan);

} // namespace ns3::magp

#endif // MAGP_PLAN_STRUCTURE_H
