// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_CLI_PLAN_TABLES_H
#define MAGP_CLI_PLAN_TABLES_H

#include "output.h"

#include "ns3/magp-plan.h"

namespace ns3::magp::cli
{

/// @return two or three lines on the network, the statuses, and any gap to the optimum
std::string PlanHeading(const Plan& plan);

/// @return a row for each demand that has tunnels, the worst first
TextTable PlanDemandTable(const Plan& plan);

/// @return a row for each availability target
TextTable PlanTargetTable(const Plan& plan);
/// @return a row for each direction of a link that is in use, the fullest first
TextTable PlanLinkTable(const Plan& plan);

} // namespace ns3::magp::cli

#endif // MAGP_CLI_PLAN_TABLES_H
