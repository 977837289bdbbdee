// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_PLAN_TEXT_H
#define MAGP_PLAN_TEXT_H

#include "ns3/magp-plan-costs.h"

#include <iosfwd>

namespace ns3::magp
{

/**
 * @ingroup magp
 * Prints a plan: its demands, their availability targets and its links, each as a table of the
 * @p maxRows that most need a look, and then PrintCosts().
 */
void PrintPlan(std::ostream& out,
               const Plan& plan,
               const CostComparison& costs,
               size_t maxRows = 10);

/// Prints the plan's cost beside the others in @p costs, which come from CompareCosts().
void PrintCosts(std::ostream& out, const Plan& plan, const CostComparison& costs);

/// How a plan was asked for.
struct PlanRequest
{
    NetworkPlanOptions options;
    double scale = 1; ///< What the demands' rates were multiplied by.
};

/**
 * Prints the demands with a lowered guarantee and the infeasible ones, with the first @p maxRows
 * reasons of each kind. Given the @p request, it groups the infeasible ones by cause, and says what
 * would help. Where links have capacities, that takes planning again without them.
 */
void PrintAdvice(std::ostream& out,
                 const Plan& plan,
                 const std::optional<PlanRequest>& request = {},
                 size_t maxRows = 3);

} // namespace ns3::magp

#endif // MAGP_PLAN_TEXT_H
