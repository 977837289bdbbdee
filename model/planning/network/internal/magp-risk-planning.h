// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_RISK_PLANNING_H
#define MAGP_RISK_PLANNING_H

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

/**
 * Judges a plan that was made for WithoutRisks(network) against the risks of @p network.
 *
 * Tunnels and capacity stay as they are. Under a risk, a demand uses the detours of one of the
 * risk's links, if they survive and the reserved spare has room for them.
 */
void CheckAgainstRisks(Plan& plan, const Network& network);

/// Nothing is done about the failure of a demand's own end, so its tunnels do not list that cut.
void DropExemptEntries(Plan& plan);

} // namespace ns3::magp

#endif // MAGP_RISK_PLANNING_H
