// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_NETWORK_PLANNER_H
#define MAGP_NETWORK_PLANNER_H

#include "ns3/magp-planner.h"

namespace ns3::magp
{

/// How to plan all demands together.
struct NetworkPlanOptions : PlanOptions
{
    NetworkPlanOptions(PlanOptions options = {}) // NOLINT(google-explicit-constructor)
        : PlanOptions(std::move(options))
    {
    }

    /// Plan as if there were no shared risks, then judge the plan against them. A demand that a
    /// risk breaks is INFEASIBLE but keeps its tunnels, so that the harm can be measured.
    bool ignoreRisks = false;
};

/**
 * @ingroup magp
 * Plans all demands within the links' capacities, against link cuts and shared risks.
 *
 * Where capacity does not bind and nothing is shared, each demand has its own best plan. Where it
 * binds, earlier demands come first, and one that does not fit is INFEASIBLE with the links that
 * block it as its reason.
 *
 * With `share`, `optimal` reroutes demands to use each other's spare, `milp` solves one program
 * for them all, and the other algorithms keep their routes and pool their spare. `1+1` then becomes
 * `1:1`. Sharing places every demand that is placed without it, and the same demands never cost
 * more.
 *
 * Throws Error on a bad demand or option, or if the joint program is too large to solve.
 */
Plan MakePlan(const Network& network,
              const std::vector<Demand>& demands,
              const NetworkPlanOptions& options = {});

/**
 * @return in CPLEX LP format, the joint program with its capacities if spare is shared, and
 * otherwise ProgramToLp(), which has none. This needs no solver.
 */
std::string NetworkProgramToLp(const Network& network,
                               const std::vector<Demand>& demands,
                               const NetworkPlanOptions& options = {});

} // namespace ns3::magp

#endif // MAGP_NETWORK_PLANNER_H
