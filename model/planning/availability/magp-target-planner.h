// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_TARGET_PLANNER_H
#define MAGP_TARGET_PLANNER_H

#include "ns3/magp-plan.h"

namespace ns3::magp
{

/// Plans one demand at a time for its availability targets.
class TargetPlanner
{
  public:
    /// How the capacity is found.
    enum class Method
    {
        AS_GIVEN, ///< The single-cut plan is only judged.
        SEARCH,
        SOLVER
    };

    /// @p network must outlive the planner.
    TargetPlanner(const Network& network,
                  const FailureRates& rates,
                  Method method,
                  bool bestEffort,
                  uint64_t workLimit);

    /// @return @p demand with no targets, and with a guarantee for single cuts that they imply
    Demand Relaxed(Demand demand) const;

    /// @param relaxed the plan for Relaxed() at the same @p costs, which are by ArcId
    DemandPlan PlanDemand(const Demand& demand,
                          DemandPlan relaxed,
                          const std::vector<double>& costs) const;

  private:
    DemandPlan Judge(const Demand& demand, DemandPlan plan) const;

    const Network& m_network;
    FailureRates m_rates;
    std::vector<CutLaw> m_laws;
    Method m_method;
    bool m_bestEffort;
    uint64_t m_workLimit;
};

} // namespace ns3::magp

#endif // MAGP_TARGET_PLANNER_H
