// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_DEMANDS_H
#define MAGP_DEMANDS_H

#include "ns3/magp-demand.h"
#include "ns3/magp-failure-rates.h"

namespace ns3::magp
{

/// Settles what a demand file leaves open.
struct DemandFileOptions
{
    std::string columns; ///< As ReadOptions::columns.
    FailureRates
        rates; ///< Not used: a target goes with the PlanOptions::rates that it is planned for.
    std::optional<double> rateUnitBps{}; ///< As in ReadOptions.
    /// Which of a series of traffic matrices: its number from 1, "peak" for each pair's highest, or
    /// "busiest".
    std::string matrix{};
};

/**
 * @ingroup magp
 * Reads a table with source, target and any of rate, q, mfp, availability, max_downtime and
 * floor_availability; a traffic matrix; or the demands in a network file of any format.
 * @param like gives the rate and the guarantee where the file does not
 * @param notes gains a line for each thing that was assumed or left out
 * @return the demands in the order of the file
 */
std::vector<Demand> ReadDemands(const std::string& path,
                                const Network& network,
                                const Demand& like = {},
                                std::vector<std::string>* notes = nullptr,
                                const DemandFileOptions& options = {});

} // namespace ns3::magp

#endif // MAGP_DEMANDS_H
