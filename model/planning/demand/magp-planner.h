// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_PLANNER_H
#define MAGP_PLANNER_H

#include "ns3/magp-plan.h"

#include <functional>
#include <memory>

namespace ns3::magp
{

/// How to plan.
struct PlanOptions
{
    std::string algorithm = "optimal"; ///< One of AlgorithmNames().
    bool share = false;                ///< Demands share spare. Only MakePlan() looks at this.
    /// Where a guarantee cannot be met, protect all that can be and lower it to what is reached.
    bool bestEffort = false;
    unsigned jobs = 0; ///< Worker threads, or 0 for one a core. Results do not depend on it.
    /// The most work on one demand, or 0 for the default: branch-and-bound nodes for the two `milp`
    /// algorithms, which by default have no limit, and search steps for the others.
    uint64_t workLimit = 0;
    /// Told of each demand that is done, by one thread at a time.
    std::function<void(size_t done, size_t total)> progress;
    /// What availability targets are planned for. MagpHelper takes them from its attributes.
    FailureRates rates{};
};

/// @return the names that PlanOptions::algorithm takes: the module's own, and those registered
std::vector<std::string> AlgorithmNames();

/**
 * @ingroup magp
 * Plans one demand at a time on links of unlimited capacity. Its demands share the work that does
 * not depend on them. Several threads may use one planner, if its algorithm is thread-safe.
 *
 * Of the module's own algorithms, only the two `milp` ones plan for shared risks, but every plan is
 * judged against them. A plan that falls short keeps its tunnels here, with the status INFEASIBLE.
 */
class Planner
{
  public:
    /// @p network must outlive the planner. Throws Error if the algorithm is not available.
    Planner(const Network& network, const PlanOptions& options);
    ~Planner();

    DemandPlan PlanDemand(const Demand& demand) const;

    /**
     * Plans as if each arc cost what @p arcCosts says, by ArcId. An arc that costs UNLIMITED is
     * not used. The plan's `cost` is still by the network's own costs, and it has no lower bound,
     * no costs to compare with, and at best the status FEASIBLE.
     */
    DemandPlan PlanDemand(const Demand& demand, const std::vector<double>& arcCosts) const;

    /// @return whether the algorithm is one for comparison, which ignores part of the guarantee
    bool IsBaseline() const;

  private:
    class Impl;
    std::unique_ptr<const Impl> m_impl;
};

/// Plans each demand by itself, in parallel. Only a baseline's infeasible plans keep their tunnels.
std::vector<DemandPlan> PlanEach(const Network& network,
                                 const std::vector<Demand>& demands,
                                 const PlanOptions& options = {});

/**
 * @return the paper's program in CPLEX LP format, with one independent block for each demand. The
 * primary may split if the algorithm is `milp-bifurcated`. This needs no solver.
 */
std::string ProgramToLp(const Network& network,
                        const std::vector<Demand>& demands,
                        const PlanOptions& options = {});

} // namespace ns3::magp

#endif // MAGP_PLANNER_H
