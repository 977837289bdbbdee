// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_CONDITIONS_H
#define MAGP_CONDITIONS_H

#include "ns3/magp-failure-rates.h"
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

    std::vector<double> shares{}; ///< By CutId: its share of all cuts.
    std::vector<std::optional<double>>
        ownRepairS{}; ///< By CutId: its mean, where not that of `repair`.

    double convergenceS = 0; ///< If any demand is rerouted.
    std::vector<double>
        arcCapacitiesBps{}; ///< By arc: what it carries, by its capacity or its device.

    /// @return the law of @p cut in @p network
    CutLaw LawOf(const Network& network, CutId cut) const
    {
        const bool own = cut < ownRepairS.size() && ownRepairS[cut];
        return {(cut < shares.size() ? shares[cut] : network.CutProbability(cut)) * cutsPerYear,
                own ? ownRepairS[cut].value_or(0) : repair.meanS,
                own};
    }

    /// @return LawOf() each cut
    std::vector<CutLaw> Laws(const Network& network) const
    {
        std::vector<CutLaw> laws;
        for (CutId cut : network.CutIds())
        {
            laws.push_back(LawOf(network, cut));
        }
        return laws;
    }

    /// @return the mean time to repair, over all cuts
    double MeanRepairS() const
    {
        double mean = repair.meanS;
        for (size_t cut = 0; cut < ownRepairS.size(); ++cut)
        {
            mean += shares[cut] * (ownRepairS[cut].value_or(repair.meanS) - repair.meanS);
        }
        return mean;
    }

    /// @return how many times longer than `repair` the slowest link or risk takes, and at least 1
    double SlowestRepair() const
    {
        double most = 1;
        for (const std::optional<double>& own : ownRepairS)
        {
            most =
                own && repair.meanS > 0 && *own > most * repair.meanS ? *own / repair.meanS : most;
        }
        return most;
    }

    /// @return how long after a repair all traffic has returned and has been measured again
    double QuietS() const
    {
        return waitToRestoreS + 2 * shortestJudgedS;
    }
};

} // namespace ns3::magp

#endif // MAGP_CONDITIONS_H
