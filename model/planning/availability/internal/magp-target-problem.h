// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_TARGET_PROBLEM_H
#define MAGP_TARGET_PROBLEM_H

#include "magp-reduced-network.h"

namespace ns3::magp
{

/// One demand with targets, and the network as it may use it.
struct TargetProblem
{
    const Network& network;
    Demand demand;
    const FailureRates& rates;
    const std::vector<CutLaw>& laws;
    const std::vector<double>& costs; ///< By ArcId. UNLIMITED bars an arc.
    uint64_t workLimit = 0;

    double CostOf(const Capacities& capacities) const;

    /// @return the whole rate on every arc that may be used
    Capacities Everything() const;

    /// @return the path of whole capacity that is least often cut, or none
    std::vector<ArcId> PrimaryIn(const Capacities& capacities) const;

    /// @return SwitchoverShare() with that primary
    double SwitchingIn(const Capacities& capacities) const;
};

/// Some links and risks that leave less than a level when they are down together.
struct Shortage
{
    std::vector<std::vector<CutId>> groups; ///< One cut of each will do.
    double level = 1;
    double weight = 0; ///< How much it adds to Assessment::excess.
};

/// How far some capacities are from meeting the guarantee.
struct Assessment
{
    double excess = 0; ///< 0 if they meet it.
    bool hasPrimary = true;
    std::vector<Shortage> shortages;
};

/// Unless @p inFull, it only says whether the excess is 0.
Assessment Assess(const TargetProblem& problem, const Capacities& capacities, bool inFull);

/// @return the cheapest capacities that a local search finds from @p start, stopping at @p
/// lowerBound
std::optional<Capacities> SearchCapacities(const TargetProblem& problem,
                                           const Capacities& start,
                                           double lowerBound);

/// @return the cheapest of all, by the solver, unless the work limit ends it. It raises @p
/// lowerBound.
std::optional<Capacities> SolveCapacities(const TargetProblem& problem, double& lowerBound);

/// @return a cost that no plan with a single primary is below, from the cuts around either end
double LayerBound(const TargetProblem& problem);

/// Gives @p plan its tunnels, its fallbacks and their figures, within @p capacities.
void BuildFallbacks(const TargetProblem& problem, const Capacities& capacities, DemandPlan& plan);

} // namespace ns3::magp

#endif // MAGP_TARGET_PROBLEM_H
