// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_PLAN_VERIFIER_H
#define MAGP_PLAN_VERIFIER_H

#include "magp-verifier.h"

namespace ns3::magp
{

/// What VerifyPlan() found.
struct PlanVerification
{
    std::vector<Verification> demands; ///< By DemandId.
    std::vector<std::string> faults;   ///< A line for each arc that is overbooked or too thin.

    /// @return whether every demand meets its guarantee, and all fit together
    bool Holds() const;
};

/**
 * @ingroup magp
 * Checks each demand with VerifyDemand(), and then all together: with no cut and under every cut,
 * the tunnels must fit what the plan reserves, and that must fit the links. Primary capacity stays
 * taken under a cut. Unless the plan is shared, the spare must hold every demand's allocation.
 *
 * Throws Error if the plan fails CheckStructure().
 *
 * @param plan the plan, from any planner
 * @param jobs worker threads, or 0 for one a core
 */
PlanVerification VerifyPlan(const Plan& plan, unsigned jobs = 0);

} // namespace ns3::magp

#endif // MAGP_PLAN_VERIFIER_H
