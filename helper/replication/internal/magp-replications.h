// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_REPLICATIONS_H
#define MAGP_REPLICATIONS_H

#include "../../../model/planning/magp-cut-sets.h"
#include "../../../model/results/magp-sampling-method.h"
#include "../../magp-deployment.h"

#include "ns3/magp-experiment.h"

namespace ns3::magp
{

/// @return the most that a schedule, or one repair, can span
double LongestScheduleS();

/// @return what @p experiment says of its cuts
SamplingTask TaskOf(const Experiment& experiment);

/// Divides an experiment into replications, and runs any one of them.
class Replications
{
  public:
    Replications(const Plan& plan, const Experiment& experiment);

    const Conditions& GetConditions() const
    {
        return m_task.conditions;
    }

    const std::shared_ptr<const ProtectionRules>& GetRules() const
    {
        return m_rules;
    }

    uint64_t GetCount() const
    {
        return m_task.replications;
    }

    Tally Run(uint64_t index) const;

    /// @return the experiment's, or YEARS where strata would miss too much
    Sampling GetSampling() const
    {
        return m_experiment.sampling;
    }

    const SamplingTask& GetTask() const
    {
        return m_task;
    }

    /// What probes got under some sets of cuts.
    struct Trial
    {
        std::vector<std::vector<std::optional<double>>> fractions; ///< By set, then by demand.
        Tally tally;
    };

    /// Installs @p rules, and goes from each of @p sets straight to the next once all has settled.
    Trial Try(std::shared_ptr<const ProtectionRules> rules, const std::vector<CutSet>& sets) const;

  private:
    /// The value that setUp left in an attribute of one of Deployment::GetConfigurable().
    struct SetAttribute
    {
        size_t object;
        std::string name;
        Ptr<AttributeValue> value;
    };

    Settings ReadSettings() const;
    MagpHelper Build(const Settings& settings) const;
    MagpHelper SetUp() const;
    static std::shared_ptr<Deployment> Install(MagpHelper helper,
                                               std::shared_ptr<const ProtectionRules> rules);
    void FindConditions();
    void Divide();
    void CheckWork(double seconds) const;
    void CheckRepeatable() const;

    Experiment m_experiment;
    std::shared_ptr<const ProtectionRules> m_rules;
    SamplingTask m_task;
    // Trials have no applications, so they take what setUp does to attributes from here.
    Settings m_settingsOfSetUp;
    std::vector<SetAttribute> m_attributesOfSetUp;
};

} // namespace ns3::magp

#endif // MAGP_REPLICATIONS_H
