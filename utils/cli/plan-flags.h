// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_CLI_PLAN_FLAGS_H
#define MAGP_CLI_PLAN_FLAGS_H

#include "command.h"
#include "output.h"

#include "ns3/magp-network-planner.h"

namespace ns3::magp::cli
{

/// @return the flags that say how to plan, with this one for the @p algorithm
FlagGroup PlanFlags(Flag algorithm);

/// @return --algorithm, for the verbs that take one
Flag AlgorithmFlag();

Flag JobsFlag();

/// @return the number of workers, or 0 for one a core
unsigned ReadJobs(const Arguments& arguments);

/// @return the list of --algorithm, or else @p otherwise
std::vector<std::string> ReadAlgorithms(const Arguments& arguments,
                                        const std::vector<std::string>& otherwise);

/// @return all options but the algorithm and the rates. Keep their type, or --ignore-risks is lost.
NetworkPlanOptions ReadPlanOptions(const Arguments& arguments);

/// @return the same with the one --algorithm
NetworkPlanOptions ReadOptionsOfOnePlan(const Arguments& arguments);

/// Calls MakePlan() with a progress bar, and words its reasons for the command.
Plan PlanWithProgress(const Network& network,
                      const std::vector<Demand>& demands,
                      NetworkPlanOptions options);

/// @return NOT_MET if any demand of @p plan is infeasible
ExitCode ExitCodeOf(const Plan& plan);

} // namespace ns3::magp::cli

#endif // MAGP_CLI_PLAN_FLAGS_H
