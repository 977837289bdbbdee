// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_TALLY_H
#define MAGP_TALLY_H

#include "magp-quality.h"
#include "magp-transient.h"

#include "ns3/magp-ids.h"

#include <array>
#include <map>

namespace ns3::magp
{

/// Every packet is accounted for: sent is received plus all that are dropped.
struct PacketCounts
{
    uint64_t sent = 0;
    uint64_t received = 0;
    std::array<uint64_t, DROP_REASONS> dropped{}; ///< By DropReason.
    uint64_t sentBytes = 0;
    uint64_t receivedBytes = 0;
    uint64_t policedAtRest =
        0; ///< Applications' packets that a policer held back or dropped while nothing was cut.
    uint64_t reordered = 0; ///< Those received after a later packet of their flow (RFC 4737).

    void Add(const PacketCounts& other);
};

/// @return whether a measured @p fraction is below @p level by more than the @p resolution
inline bool
FallsShort(double fraction, double level, double resolution)
{
    constexpr double ROUNDING = 1e-12;
    return fraction < level - resolution - ROUNDING;
}

/// What the single cuts of one link or risk did to one demand.
struct CutEffect
{
    uint64_t degraded = 0;  ///< The cuts that left it below the full rate.
    uint64_t unsettled = 0; ///< The cuts that gave no fraction, being too short or too unsteady.
    double minFraction = 1;
    double maxSwitchoverS = 0;
    Series series; ///< Through the first of them.

    void Add(const CutEffect& other);
};

/// The parts of a replication that OutageTally::batchVariance comes from.
constexpr size_t VARIANCE_BATCHES = 20;

/// The time below one level. All but the first four are weighted as the timeline says.
struct OutageTally
{
    double rawS = 0;
    double rawCount = 0;
    double longestS = 0;
    double atRestS = 0; ///< The part while nothing was cut.

    double seconds = 0;
    double count = 0;
    double overlapS = 0; ///< The part under several cuts at once.
    double largest = 0;  ///< Of one outage's seconds.
    double squares = 0;  ///< Of each outage's seconds.
    double replicationSquares =
        0; ///< Of each replication's seconds.
           /// Of the seconds, from equal parts of a run whose outages may cluster.
    double batchVariance = 0;
    double drawnS = 0;       ///< The part in sets of cuts that were drawn, where others were not.
    double drawnSquares = 0; ///< Of each such set's seconds.

    void Add(const OutageTally& other);
};

/// The width of a bin of TrafficTally::switchovers, in seconds.
constexpr double SWITCHOVER_BIN_S = 1e-5;

/// What one demand's probes, or its applications' packets, got.
struct TrafficTally
{
    PacketCounts packets;
    OutageTally belowFull;
    OutageTally belowFloor;
    std::map<CutId, CutEffect> effects;     ///< A cut that is missing did nothing.
    std::map<uint64_t, double> switchovers; ///< Weighted counts, by bin.
    QualityTally quality{};
    uint64_t unsteady = 0; ///< How often the count of a fraction was given up.

    void Add(const TrafficTally& other);
};

/**
 * @ingroup magp
 * All that was counted in one or more replications. Its size does not grow with their number.
 */
struct Tally
{
    uint64_t replications = 0;
    double simulatedS = 0;
    double years = 0;             ///< That the weighted figures stand for.
    std::vector<uint64_t> cuts;   ///< By CutId.
    std::vector<uint64_t> judged; ///< By CutId: the cuts that were alone for long enough.
    double atRestS = 0;           ///< Time while nothing was cut, not weighted.
    double overlapS = 0;          ///< Weighted time under several cuts at once.
    double overlaps = 0;
    double largestOverlapWeight = 0;
    std::vector<TrafficTally> probes;       ///< By demand.
    std::vector<TrafficTally> applications; ///< By demand, or empty if none sent anything.
    double cutS = 0;                        ///< The durations of the cuts, added up.
    double cutSquares = 0;                  ///< Their squares, added up.
    double drawnWorthS = 0;                 ///< As in Timeline.
    double unseenShare = 0;                 ///< Likewise.

    void Add(const Tally& other);
};

/// @return one line of text from which ParseTally() restores every bit
std::string TallyToText(const Tally& tally);
Tally ParseTally(const std::string& text);

} // namespace ns3::magp

#endif // MAGP_TALLY_H
