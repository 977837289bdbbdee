// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_CONDITIONS_H
#define MAGP_CONDITIONS_H

#include "ns3/magp-repair-time.h"

#include <string>
#include <vector>

namespace ns3::magp
{

/// How a run was set up, once every attribute has its value. Times are in seconds.
struct Conditions
{
    bool tunnels = true; ///< False where plain IP carried the demands.
    bool tightLinks = false;
    bool continuous = false;
    bool hellos = false;
    double reactionS = 0; ///< The mean time from a cut to its announcement.
    double recoveryS = 0; ///< The same from a repair.
    double waitToRestoreS = 0;
    double probeIntervalS = 0;
    double resolution = 0;
    double shortestJudgedS = 0;
    double cutsPerYear = 0;
    RepairMoments repair;
    std::vector<double> delaysS; ///< By link.
    /// What made the cuts, unless FailureProcess itself made them all. The rate of cuts and the
    /// time to repair are then those that were seen.
    std::string customProcess;
    bool uniform =
        true; ///< All nodes have the same timers. Otherwise the times here are the longest.

    /// @return how long after a repair all traffic has returned and has been measured again
    double QuietS() const
    {
        return waitToRestoreS + 2 * shortestJudgedS;
    }
};

} // namespace ns3::magp

#endif // MAGP_CONDITIONS_H
