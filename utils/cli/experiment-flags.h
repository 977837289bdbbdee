// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_CLI_EXPERIMENT_FLAGS_H
#define MAGP_CLI_EXPERIMENT_FLAGS_H

#include "command.h"
#include "input.h"

#include "ns3/magp-experiment.h"

namespace ns3::magp::cli
{

/// Keeps all MPI ranks but the first quiet, and lets the process open a pcap file for every link.
void PrepareToSimulate();

/// The flags that say which cuts to make, and how the network and the monitor behave.
class ExperimentFlags
{
  public:
    void Declare(Flags& flags);

    /// @return the mean of --repair-distribution, where that names an ns-3 variable
    std::optional<double> MeanRepairS(const InputFlags& input) const;

    bool HasSchedule() const
    {
        return m_schedule.has_value();
    }

    /// @return the experiment, but for its workers, checkpoint and callbacks
    Experiment Make(const InputFlags& input, const Network& network) const;

    /// @return the rates of @p input, with the repair and switching times of these flags
    FailureRates Rates(const InputFlags& input) const;

  private:
    using Text = std::optional<std::string>;

    void DeclareFailures(Flags& flags);
    void DeclareBehaviour(Flags& flags);
    void ChooseSampling(Experiment& experiment,
                        const InputFlags& input,
                        const Network& network) const;
    void AddAttributes(Experiment& experiment, const InputFlags& input) const;
    bool NamesVariable() const;

    Text m_failures;
    bool m_exhaustive = false;
    Text m_schedule;
    Text m_duration;
    Text m_years;
    bool m_overlap = false;
    Text m_precision;
    bool m_plainSampling = false;
    Text m_repairDistribution;

    bool m_tightLinks = false;
    bool m_continuous = false;
    Text m_detectionTime;
    Text m_helloInterval;
    Text m_helloMultiplier;
    Text m_holdOff;
    Text m_waitToRestore;
    Text m_convergenceTime;
    Text m_probeInterval;
    Text m_resolution;
    Text m_delayPerKm;
    Text m_pcap;
};

} // namespace ns3::magp::cli

#endif // MAGP_CLI_EXPERIMENT_FLAGS_H
