// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_ALGORITHM_H
#define MAGP_ALGORITHM_H

#include "magp-planner.h"

namespace ns3::magp
{

struct Problem;

/// One demand for an algorithm to plan. A path joins its ends.
struct PlanningTask
{
    const Network& network;
    const Demand& demand;
    const PlanOptions& options;
    /// By ArcId: the link's cost, or UNLIMITED where the arc is full and must not be used.
    const std::vector<double>& arcCosts;
    const Problem& prepared; ///< What the module's own algorithms share. Not meant for users.
};

/// What an algorithm gives. The planner works out the allocation, the cost and the status.
struct Proposal
{
    std::vector<Tunnel> tunnels; ///< Such as MakeTunnels() gives.
    double lowerBound = 0;       ///< If known: no plan that meets the guarantee costs less.
    std::string failure;         ///< Why there are no tunnels.
    /// Switched by default. Where the nodes choose the routes, the planner works out Tunnel::onCut.
    Scheme scheme{};
};

/// What MakePlan() may do with an algorithm's plans, to fit capacities, share spare or avoid risks.
enum class Rerouting
{
    BY_ITSELF, ///< Only ask the algorithm again, with full arcs barred.
    BY_SEARCH, ///< Replace them with any cheaper or better fitting plan that a local search finds.
    BY_SOLVER  ///< The same, and then solve one program for all demands.
};

/**
 * @ingroup magp
 * A way to plan one demand, which PlanOptions::algorithm chooses by name.
 */
struct Algorithm
{
    std::string name;
    std::function<Proposal(const PlanningTask&)> plan;
    /// It is for comparison: it is asked even where bridges rule the guarantee out, and a plan that
    /// falls short keeps its tunnels.
    bool baseline = false;
    bool threadSafe = false; ///< Several threads may call `plan` at once. Otherwise one does.
    Rerouting rerouting = Rerouting::BY_ITSELF;
    bool exact =
        false; ///< It means to prove its plans optimal, so a sweep counts those that it does not.
    bool ignoresRisks = false;  ///< It looks at link cuts alone, which is then given as the reason
                                ///< for falling short.
    bool needsSolver = false;   ///< It is refused in a build without CBC.
    bool splitsPrimary = false; ///< ProgramToLp() then lets the primary split too.
    /// Its plan is only where the module starts from, for a demand with an availability target.
    /// Otherwise it is asked for the mfp that the target implies, and its plan is judged as it is.
    bool extendsToTargets = false;
    /// Set if its spare is in use all the time, and so cannot be shared: the algorithm that gives
    /// the same tunnels with idle spare.
    std::string sharedForm{};
};

/// Makes @p algorithm available to all that takes PlanOptions. Throws Error if its name is taken.
void RegisterAlgorithm(Algorithm algorithm);

/// @return the algorithm of that name, or null
const Algorithm* FindAlgorithm(const std::string& name);

/// @return the algorithm of that name. The Error for any other lists the names.
const Algorithm& RequireAlgorithm(const std::string& name);

} // namespace ns3::magp

#endif // MAGP_ALGORITHM_H
