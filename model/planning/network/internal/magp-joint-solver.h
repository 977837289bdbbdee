// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_JOINT_SOLVER_H
#define MAGP_JOINT_SOLVER_H

#include "magp-placement.h"

namespace ns3::magp
{

/**
 * Solves the joint program, and replaces @p placement if the solution places more demands or costs
 * less. Demands that are placed stay placed, with the guarantee that they have.
 *
 * @param network the network
 * @param alone each demand's plan on an empty, unlimited network; one with no tunnels is left out
 * @param nodeLimit the most branch-and-bound nodes
 * @param placement the best that is known
 * @return whether the placement is now proved the best
 */
bool SolveJointly(const Network& network,
                  const std::vector<DemandPlan>& alone,
                  uint64_t nodeLimit,
                  Placement& placement);

} // namespace ns3::magp

#endif // MAGP_JOINT_SOLVER_H
