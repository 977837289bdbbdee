// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_RISK_PLANNING_H
#define MAGP_RISK_PLANNING_H

#include "../magp-added-risks.h"

#include "ns3/magp-planner.h"

namespace ns3::magp
{

/// @return @p network as it would be had no shared risk been added
Network WithoutRisks(const Network& network);

/**
 * PlanEach() for an algorithm that is rerouted by search, on a network with shared risks.
 *
 * The best plan against link cuts alone is a lower bound, and is kept if the risks do not break it.
 * Otherwise the router starts from it.
 */
std::vector<DemandPlan> PlanEachAgainstRisks(const Network& network,
                                             const std::vector<Demand>& demands,
                                             const PlanOptions& options);

/// Nothing is done about the failure of a demand's own end, so its tunnels do not list that cut.
void DropExemptEntries(Plan& plan);

} // namespace ns3::magp

#endif // MAGP_RISK_PLANNING_H
