// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_PROOF_H
#define MAGP_PROOF_H

#include "../../../model/results/magp-target-verdict.h"
#include "magp-replications.h"

#include <functional>

namespace ns3::magp
{

/**
 * Makes sets of cuts happen, likeliest first, until those not tried cannot change a verdict.
 * Demands that cannot crowd each other are tried one by one, under the cuts of their own tunnels.
 *
 * @return by demand, on the first MPI rank
 */
std::vector<SetTally> ProveTargets(const Replications& replications,

                                   unsigned jobs,
                                   const std::function<void(double, double)>& progress);

} // namespace ns3::magp

#endif // MAGP_PROOF_H
