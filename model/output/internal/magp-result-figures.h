// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_RESULT_FIGURES_H
#define MAGP_RESULT_FIGURES_H

#include "magp-figures.h"

#include "ns3/magp-scheme-result.h"

namespace ns3::magp
{

/// @return a row that begins with the source and the target of @p demand
Figures DescribeEnds(const Network& network, const Demand& demand);

/// Adds the columns that a CSV file has for the targets of @p demand.
void DescribeTargets(Figures& figures,
                     const Demand& demand,
                     const std::optional<AvailabilityFigures>& planned);

/// Prints a row for each availability target of @p plan, the nearest to being missed first.
void PrintPlannedTargets(std::ostream& out, const Plan& plan, size_t maxRows);

/// The figures that every demand of a result has if any of them needs them.
struct OptionalColumns
{
    explicit OptionalColumns(const Result& result);

    bool applications;
    bool targets;
};

/// @return all figures of one demand, but for those that it has for each cut
Figures DescribeDemand(const Result& result, size_t index, const OptionalColumns& wanted);

/// @return the figures of a stream under one cut, or in normal running if @p cut is null
Figures DescribeService(const Service& service, const CutService* cut = nullptr);

/// @return what the cuts of one link or risk did to a stream, of which so many were @p alone
Figures DescribeCut(CutId cut, uint64_t alone, const CutEffect& effect, const CutService* service);

/// @return how many packets were sent, received and dropped
Figures DescribePackets(const PacketCounts& packets);

/// @return one scheme's row of a comparison
Figures DescribeScheme(const SchemeResult& scheme);

} // namespace ns3::magp

#endif // MAGP_RESULT_FIGURES_H
