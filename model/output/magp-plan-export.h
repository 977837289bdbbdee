// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_PLAN_EXPORT_H
#define MAGP_PLAN_EXPORT_H

#include "ns3/magp-plan-costs.h"

namespace ns3::magp
{

/// @return the text of a "magp-plan" file that also has the plan's total cost and @p costs
std::string PlanToJson(const Plan& plan, const CostComparison& costs);

/// @return a row for every demand, in order
std::string DemandsToCsv(const Plan& plan);

/// @return a row for each direction of every link, in order
std::string CapacityToCsv(const Plan& plan);

} // namespace ns3::magp

#endif // MAGP_PLAN_EXPORT_H
