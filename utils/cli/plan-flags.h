// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_CLI_PLAN_FLAGS_H
#define MAGP_CLI_PLAN_FLAGS_H

#include "command.h"

#include "ns3/magp-network-planner.h"

namespace ns3::magp::cli
{

/// The flags that say how to plan.
class PlanFlags
{
  public:
    /// Declares --algorithm, --share, --best-effort, --ignore-risks, --work-limit and --jobs.
    /// With @p listHelp, --algorithm takes a list.
    void Declare(Flags& flags, const std::string& listHelp = "");

    /// @return the list of --algorithm, or else @p usual
    std::vector<std::string> Algorithms(const std::vector<std::string>& usual) const;

    NetworkPlanOptions OptionsButAlgorithm() const;

    /// Throws Error on a bad value. Keep the result's own type, or --ignore-risks is lost.
    NetworkPlanOptions Options() const;
    /// @return the number of workers, or 0 for one a core
    unsigned Jobs() const;
    /// @return the name of a flag that was given and that only matters when planning
    std::optional<std::string> GivenPlanningFlag() const;

    /// Calls MakePlan() with these flags and a progress bar.
    Plan Make(const Network& network,
              const std::vector<Demand>& demands,
              const FailureRates& rates) const;

  private:
    std::optional<std::string> m_algorithm;
    std::optional<std::string> m_jobs;
    std::optional<std::string> m_workLimit;
    bool m_share = false;
    bool m_bestEffort = false;
    bool m_ignoreRisks = false;
};

} // namespace ns3::magp::cli

#endif // MAGP_CLI_PLAN_FLAGS_H
