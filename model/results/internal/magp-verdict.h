// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_VERDICT_H
#define MAGP_VERDICT_H

#include "ns3/magp-result.h"

namespace ns3::magp
{

/// @return the sum of p over the cuts that were seen to degrade @p demand
double DegradingP(const Network& network, const Demand& demand, const Delivery& delivery);

/// @return whether @p cut was ever alone for long enough that @p delivery settled under it
bool WasJudged(const Result& run, const Delivery& delivery, CutId cut);

/// Sets the verdict and the reason of @p result, from what its probes got in @p run.
void DecideVerdict(const Result& run, const DemandPlan& plan, DemandResult& result);

} // namespace ns3::magp

#endif // MAGP_VERDICT_H
