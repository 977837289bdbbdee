// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_CLI_EXPERIMENT_FLAGS_H
#define MAGP_CLI_EXPERIMENT_FLAGS_H

#include "input.h"

#include "ns3/magp-experiment.h"

namespace ns3::magp::cli
{

/// Keeps all MPI ranks but the first quiet, and lets the process open a pcap file for every link.
void PrepareToSimulate();

/// @return the flags that say which cuts to make
FlagGroup FailureFlags();

/// @return the flags that say how the network and the monitor behave
FlagGroup BehaviorFlags();

/// @return @p rates, with the repair and switching times that those flags give
FailureRates WithTimes(const Arguments& arguments, FailureRates rates);

/// @return the experiment, but for its workers, checkpoint and callbacks
/// @param rates from ReadRates()
Experiment ReadExperiment(const Arguments& arguments,
                          const Network& network,
                          const FailureRates& rates);

/// @return the flags that let an interrupted run go on
FlagGroup CheckpointFlags();

/**
 * Chooses the experiment's checkpoint: the one named, or for a long run one in the user's cache
 * folder. From then on an interruption says how to resume.
 */
void ChooseCheckpoint(const Arguments& arguments, const Plan& plan, Experiment& experiment);

/// @return the line on the network and the demands with which a summary begins, without its end
std::string DescribeInput(const Network& network, size_t demands);

} // namespace ns3::magp::cli

#endif // MAGP_CLI_EXPERIMENT_FLAGS_H
