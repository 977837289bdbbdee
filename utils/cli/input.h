// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_CLI_INPUT_H
#define MAGP_CLI_INPUT_H

#include "demand-flags.h"
#include "network-flags.h"
#include "rate-flags.h"

#include "ns3/magp-plan.h"
#include "ns3/magp-schedule.h"

namespace ns3::magp::cli
{

/// What a command plans for.
struct Input
{
    Network network;
    std::vector<Demand> demands;
};

/// The flags of the network, the demands and the cut rates together.
class InputFlags
{
  public:
    void Declare(Flags& flags);

    /**
     * Reads the network and the demands, with notes on standard error.
     * @param meanRepairS replaces --repair in turning an availability or a downtime into mfp
     */
    Input Load(std::optional<double> meanRepairS = {}) const;

    /// Says whether a schedule will be read, which --columns may then describe.
    void ExpectSchedule(bool expected)
    {
        m_expectsSchedule = expected;
    }

    /// Reads a schedule, with notes on standard error.
    std::vector<ScheduledCut> LoadSchedule(const std::string& path, const Network& network) const;

    /// Declares only what a stored plan can be judged by.
    void DeclareForPlan(Flags& flags);

    /// Reads a plan, and gives it the targets and rates that the flags name. Its own rates become
    /// the defaults.
    Plan LoadPlanFile(const std::string& path);

    uint64_t Seed() const;
    double Scale() const;
    FailureRates Rates() const;
    bool HasRepair() const;
    /// @return the name of a flag that was given and that a saved plan has already settled
    std::optional<std::string> GivenPlanningFlag() const;

  private:
    struct Files;

    bool ColumnsAreTheSchedules() const;
    Files Read(bool networkColumns, bool demandColumns) const;
    /// Reads with --columns for the file that needs it.
    Files Read() const;

    bool m_expectsSchedule = false;
    NetworkFlags m_network;
    DemandFlags m_demands;
    RateFlags m_rates;
};

} // namespace ns3::magp::cli

#endif // MAGP_CLI_INPUT_H
