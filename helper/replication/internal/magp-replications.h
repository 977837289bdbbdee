// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_REPLICATIONS_H
#define MAGP_REPLICATIONS_H

#include "../../../model/failure/magp-overlap-strata.h"
#include "../../../model/planning/magp-cut-sets.h"
#include "../../magp-deployment.h"

#include "ns3/magp-experiment.h"

namespace ns3::magp
{

/// @return 100 years, which is well within the 292 of ns-3's clock and the 136 of a pcap file's, or
/// less if the clock is finer
double LongestReplicationS();

/// @return the most that a schedule, or one repair, can span
double LongestScheduleS();

constexpr uint64_t LEAST_REPLICATIONS_FOR_PRECISION = 10;

/// Divides an experiment into replications, and runs any one of them.
class Replications
{
  public:
    Replications(const Plan& plan, const Experiment& experiment);

    const Conditions& GetConditions() const
    {
        return m_conditions;
    }

    const ProtectionRules& GetRules() const
    {
        return *m_rules;
    }

    const std::shared_ptr<const ProtectionRules>& ShareRules() const
    {
        return m_rules;
    }

    uint64_t GetCount() const
    {
        return m_count;
    }

    Tally Run(uint64_t index) const;

    /// @return the experiment's, or YEARS where strata would miss too much
    Sampling GetSampling() const
    {
        return m_experiment.sampling;
    }

    /// @return null unless the replications come in rounds, which stand for years only when whole
    OverlapStrata* GetStrata() const
    {
        return m_strata ? &*m_strata : nullptr;
    }

    /// @return by CutId, how often it comes and how long it lasts
    std::vector<CutLaw> GetLaws() const;

    /// What probes got under some sets of cuts.
    struct Trial
    {
        std::vector<std::vector<std::optional<double>>> fractions; ///< By set, then by demand.
        Tally tally;
    };

    /// Installs @p rules, and goes from each of @p sets straight to the next once all has settled.
    Trial Try(std::shared_ptr<const ProtectionRules> rules, const std::vector<CutSet>& sets) const;

  private:
    std::shared_ptr<Deployment> Deploy(
        std::shared_ptr<const ProtectionRules> rules = nullptr) const;
    void FindConditions();
    double ScheduleLength() const;
    void ChooseStrata();
    void Divide();
    void CheckWork(double seconds);
    void CheckRepeatable() const;
    Timeline Draw(FailureProcess& process, uint64_t index) const;

    Experiment m_experiment;
    std::shared_ptr<const ProtectionRules> m_rules;
    Conditions m_conditions;
    uint64_t m_seed;
    uint64_t m_count = 1;
    double m_years = 0;
    mutable std::optional<OverlapStrata> m_strata; ///< It keeps the round that was last asked for.
};

} // namespace ns3::magp

#endif // MAGP_REPLICATIONS_H
