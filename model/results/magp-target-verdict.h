// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_TARGET_VERDICT_H
#define MAGP_TARGET_VERDICT_H

#include "magp-result.h"

namespace ns3::magp
{

/// What one demand's probes got under sets of cuts that were made to happen. All are shares of
/// time.
struct SetTally
{
    uint64_t sets = 0;
    double tried = 0; ///< That of the sets under which its fraction settled.
    double belowFull = 0;
    double belowFloor = 0;
    PacketCounts packets;

    // Spare stays taken until the wait to restore is over, which no settled state shows.
    double heldFull = 0; ///< What that may add to belowFull.
    double heldFloor = 0;
    double untriedWeight = 1; ///< The same for the sets not tried, as a factor.

    double switchingAllowed = 0; ///< The upper bound counts no less than this for switchovers.
};

/// Judges targets by @p sets, which are by demand, and by the switchovers in the exhaustive run @p
/// singles.
void JudgeTargetsBySets(Result& result, const Tally& singles, const std::vector<SetTally>& sets);

} // namespace ns3::magp

#endif // MAGP_TARGET_VERDICT_H
