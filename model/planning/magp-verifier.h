// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_VERIFIER_H
#define MAGP_VERIFIER_H

#include "magp-plan.h"

namespace ns3::magp
{

/// What VerifyDemand() found.
struct Verification
{
    Promise allocation;              ///< The most that the allocation can carry, by max-flow.
    Promise tunnels;                 ///< What the tunnels carry as they stand.
    std::vector<std::string> faults; ///< A line for each way in which the plan falls short.
    std::optional<AvailabilityFigures>
        availability{}; ///< From VerifyPlan(), if any demand has a target.
};

/**
 * @ingroup magp
 * Checks one demand's plan against its q and mfp under every cut, shared risks included.
 *
 * The allocation and the tunnels must each meet the guarantee, the tunnels must fit the
 * allocation, and the cost must be the allocation's. The status is not looked at. The plan must
 * pass CheckStructure().
 */
Verification VerifyDemand(const Network& network, const DemandPlan& plan);

} // namespace ns3::magp

#endif // MAGP_VERIFIER_H
