// SPDX-License-Identifier: GPL-2.0-only

#include "magp-tally.h"

#include <algorithm>

namespace ns3::magp
{

namespace
{

template <typename Item, typename Combine>
void
AddEach(std::vector<Item>& items, const std::vector<Item>& others, Combine combine)
{
    items.resize(std::max(items.size(), others.size()));
    for (size_t i = 0; i < others.size(); ++i)
    {
        combine(items[i], others[i]);
    }
}

} // namespace

void
PacketCounts::Add(const PacketCounts& other)
{
    sent += other.sent;
    received += other.received;
    sentBytes += other.sentBytes;
    receivedBytes += other.receivedBytes;
    policedAtRest += other.policedAtRest;
    reordered += other.reordered;
    for (size_t reason = 0; reason < dropped.size(); ++reason)
    {
        dropped[reason] += other.dropped[reason];
    }
}

void
CutEffect::Add(const CutEffect& other)
{
    degraded += other.degraded;
    unsettled += other.unsettled;
    minFraction = std::min(minFraction, other.minFraction);
    maxSwitchoverS = std::max(maxSwitchoverS, other.maxSwitchoverS);
    if (series.percent.empty())
    {
        series = other.series;
    }
}

void
OutageTally::Add(const OutageTally& other)
{
    rawS += other.rawS;
    rawCount += other.rawCount;
    atRestS += other.atRestS;
    longestS = std::max(longestS, other.longestS);
    seconds += other.seconds;
    count += other.count;
    overlapS += other.overlapS;
    largest = std::max(largest, other.largest);
    squares += other.squares;
    replicationSquares += other.replicationSquares;
    batchVariance += other.batchVariance;
    drawnS += other.drawnS;
    drawnSquares += other.drawnSquares;
}

void
TrafficTally::Add(const TrafficTally& other)
{
    packets.Add(other.packets);
    quality.Add(other.quality);
    unsteady += other.unsteady;
    belowFull.Add(other.belowFull);
    belowFloor.Add(other.belowFloor);
    for (const auto& [cut, effect] : other.effects)
    {
        effects[cut].Add(effect);
    }
    for (const auto& [bin, count] : other.switchovers)
    {
        switchovers[bin] += count;
    }
}

void
Tally::Add(const Tally& other)
{
    replications += other.replications;
    simulatedS += other.simulatedS;
    years += other.years;
    atRestS += other.atRestS;
    overlapS += other.overlapS;
    overlaps += other.overlaps;
    cutS += other.cutS;
    cutSquares += other.cutSquares;
    drawnWorthS = std::max(drawnWorthS, other.drawnWorthS);
    unseenShare = std::max(unseenShare, other.unseenShare);
    largestOverlapWeight = std::max(largestOverlapWeight, other.largestOverlapWeight);
    const auto sum = [](uint64_t& total, uint64_t more) { total += more; };
    const auto merge = [](TrafficTally& total, const TrafficTally& more) { total.Add(more); };
    AddEach(cuts, other.cuts, sum);
    AddEach(judged, other.judged, sum);
    AddEach(probes, other.probes, merge);
    AddEach(applications, other.applications, merge);
}

} // namespace ns3::magp
