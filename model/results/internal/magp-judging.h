// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_JUDGING_H
#define MAGP_JUDGING_H

#include "../magp-sampling-method.h"

namespace ns3::magp
{

// The steps by which Judge() turns a tally into a result.

/// Gives @p delivery its delays, its reordering and its goodput.
void AddService(const Result& run,
                const QualityTally& tally,
                bool applications,
                Delivery& delivery);

/// @return the sum of p over the cuts that were seen to degrade @p demand
double DegradingP(const Network& network, const Demand& demand, const Delivery& delivery);

/// @return whether @p cut was ever alone for long enough that @p delivery settled under it
bool WasJudged(const Result& run, const Delivery& delivery, CutId cut);

/// Sets the verdict and the reason of @p result, from what its probes got in @p run.
void DecideVerdict(const Result& run, const DemandPlan& plan, DemandResult& result);

/// Adds downtime a year to the probes of @p result, which has its verdict, if @p run stands for
/// years.
void AddPerYear(const Result& run, const Tally& tally, DemandId demand, DemandResult& result);

/// @return the downtime a year in an interval that holds together with @p together others
Estimate JointlyPerYear(const Result& run,
                        const Tally& tally,
                        const OutageTally& outages,
                        size_t together);

/// Lets a verdict of `holds` stand for a demand with targets only if the run's intervals show them
/// met.
void JudgeTargetsByYears(Result& result, const Tally& tally);

} // namespace ns3::magp

#endif // MAGP_JUDGING_H
