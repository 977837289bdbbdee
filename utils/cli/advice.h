// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_CLI_ADVICE_H
#define MAGP_CLI_ADVICE_H

#include "ns3/magp-network-planner.h"

namespace ns3::magp::cli
{

/// Infeasible demands that have one cause.
struct Trouble
{
    std::string cause; ///< Follows their count: "cross one of 8 bridges".
    std::string remedy;
    std::vector<const DemandPlan*> demands;
};

/// How a plan was asked for.
struct Request
{
    NetworkPlanOptions options;
    double scale = 1; ///< What the demands' rates were multiplied by.
};

/// @return the infeasible demands of @p plan by cause. Where links have capacities, this plans
/// again without them.
std::vector<Trouble> FindTroubles(const Plan& plan, const Request& request);

/// @return why @p plan can cost no less than full protection, or ""
std::string WhyNothingIsSaved(const Plan& plan);

} // namespace ns3::magp::cli

#endif // MAGP_CLI_ADVICE_H
