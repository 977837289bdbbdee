// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_CLI_INPUT_H
#define MAGP_CLI_INPUT_H

#include "command.h"

#include "ns3/magp-demands.h"
#include "ns3/magp-network-reader.h"
#include "ns3/magp-plan.h"
#include "ns3/magp-schedule.h"

namespace ns3::magp::cli
{

// The flags that name a network and its shared risks.

FlagGroup NetworkFlags();

/// Reads the network and its shared risks, and prints nothing.
NetworkFile LoadNetwork(const Arguments& arguments);

std::optional<double> RateUnitBps(const Arguments& arguments);

// The flags that choose demands, and their guarantee.

FlagGroup DemandFlags();
FlagGroup GuaranteeFlags();

/// @return the rest of the guarantee, by which a stored plan can be judged anew, under @p title
FlagGroup TargetFlags(const char* title);

constexpr const char* GUARANTEE_TITLE = "Guarantee (a demand file's columns win)";

/// @param notes gains a line for each thing that was assumed or left out
std::vector<Demand> LoadDemands(const Arguments& arguments,
                                const NetworkFile& file,
                                std::vector<std::string>& notes);

/// Gives @p demand the targets that were asked for.
void SetTargets(const Arguments& arguments, Demand& demand);

/// @return the availability that @p text, a time a year such as "4h" or "4h/year", leaves
double AvailabilityForDowntime(const std::string& text);

uint64_t ReadSeed(const Arguments& arguments);
double ReadScale(const Arguments& arguments);

// The flags that say how often links are cut, and for how long.

FlagGroup RateFlags();

/// @return @p rates, changed as those flags say
FailureRates ReadRates(const Arguments& arguments, FailureRates rates = {});

// All of them together. These functions put notes on standard error.

/// What a command plans for.
struct Input
{
    Network network;
    std::vector<Demand> demands;
};

/// @param rates those that the notes are to go by
Input LoadInput(const Arguments& arguments, const FailureRates& rates);

std::vector<ScheduledCut> LoadSchedule(const Arguments& arguments, const Network& network);

/// Reads a plan, and gives it the targets and rates that the flags name.
Plan LoadPlanFile(const Arguments& arguments, const std::string& path);

/// @return whether --columns describes the schedule, and not the network or the demands
bool ColumnsAreTheSchedules(const Arguments& arguments);

/// @return whether any link's rate of cuts goes by a length that its file did not give
bool RestsOnAssumedLengths(const Network& network, const FailureRates& rates);

} // namespace ns3::magp::cli

#endif // MAGP_CLI_INPUT_H
