// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_AVAILABILITY_H
#define MAGP_AVAILABILITY_H

#include "magp-plan.h"

namespace ns3::magp
{

/**
 * @ingroup magp
 * Works out each demand's availability and ceiling from the tunnels as they stand, for any plan,
 * at Plan::rates. It uses none of the planners' searches. With shared spare, a demand is lost
 * whenever one of its detours crosses a link that is asked for more than is reserved.
 *
 * @param plan one that passes CheckStructure()
 * @param jobs worker threads, or 0 for one a core
 * @return by DemandId
 */
std::vector<AvailabilityFigures> AvailabilityOf(const Plan& plan, unsigned jobs = 0);

/// The same for one demand that shares nothing.
AvailabilityFigures AvailabilityOf(const Network& network,
                                   const DemandPlan& plan,
                                   const FailureRates& rates);

/// @return the share of time that no path joins the ends of @p demand, by the @p laws of LawsOf()
Unavailability DisconnectedShare(const Network& network,
                                 const Demand& demand,
                                 const std::vector<CutLaw>& laws);

/// Sets the figures of each demand that has a target, and makes one that misses it INFEASIBLE.
/// It keeps its tunnels, so that the harm can be measured.
void JudgeTargets(Plan& plan, unsigned jobs = 0);

} // namespace ns3::magp

#endif // MAGP_AVAILABILITY_H
