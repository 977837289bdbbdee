// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_CLI_PLAN_SUMMARY_H
#define MAGP_CLI_PLAN_SUMMARY_H

#include "ns3/magp-plan-costs.h"

#include <ostream>

namespace ns3::magp::cli
{

/// Prints the plan's cost beside the others in @p costs, which come from CompareCosts().
void PrintCosts(std::ostream& out, const Plan& plan, const CostComparison& costs);

/// Prints the infeasible demands and those with a lowered guarantee, with their reasons: the first
/// few, or @p all. Prints nothing if there are none.
void PrintInfeasible(std::ostream& out, const Plan& plan, bool all);

/// @return whether any link has a limit
bool HasCapacities(const Network& network);

/// @return the network's name, and how many nodes, links and demands there are
std::string DescribeInput(const Network& network, size_t demands);

/// @return the number of demands whose status is INFEASIBLE
size_t CountInfeasible(const Plan& plan);

} // namespace ns3::magp::cli

#endif // MAGP_CLI_PLAN_SUMMARY_H
