// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_CLI_PLAN_SUMMARY_H
#define MAGP_CLI_PLAN_SUMMARY_H

#include "advice.h"

#include "ns3/magp-plan-costs.h"

#include <ostream>

namespace ns3::magp::cli
{

/// Prints the plan's cost beside the others in @p costs, which come from CompareCosts().
void PrintCosts(std::ostream& out, const Plan& plan, const CostComparison& costs);

/// Prints the demands with a lowered guarantee and the infeasible ones, with their reasons: the
/// first few, or @p all. Given the @p request, it groups the latter by cause, each with a remedy.
void PrintInfeasible(std::ostream& out,
                     const Plan& plan,
                     const std::optional<Request>& request,
                     bool all);

std::vector<Demand> DemandsOf(const Plan& plan);

/// @return a line that says whether @p demands run one way or both
std::string DescribeDirection(const std::vector<Demand>& demands);

/// @return the network's name, and how many nodes, links and demands there are
std::string DescribeInput(const Network& network, size_t demands);

/// @return the number of demands whose status is INFEASIBLE
size_t CountInfeasible(const Plan& plan);

} // namespace ns3::magp::cli

#endif // MAGP_CLI_PLAN_SUMMARY_H
