// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_REPAIR_TIME_H
#define MAGP_REPAIR_TIME_H

#include "ns3/random-variable-stream.h"

namespace ns3::magp
{

/// What the statistics need to know of the time to repair.
struct RepairMoments
{
    double meanS = 0;
    /// The mean length of the repair that is under way at a random moment: E[R^2] / E[R].
    double sizeBiasedS = 0;
};

/**
 * Makes a variable from ns-3's notation, such as "ns3::WeibullRandomVariable[Scale=4e4|Shape=2]".
 * Unlike ns-3's own parser, it throws Error on a mistake.
 */
Ptr<RandomVariableStream> ParseRandomVariable(const std::string& text);

/// @return one time to repair in seconds. A negative draw counts as zero.
double DrawRepair(RandomVariableStream& variable);

/// Exact for a constant or an unbounded exponential variable. Any other is drawn a million times.
RepairMoments MomentsOf(RandomVariableStream& variable);

} // namespace ns3::magp

#endif // MAGP_REPAIR_TIME_H
