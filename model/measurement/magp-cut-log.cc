// SPDX-License-Identifier: GPL-2.0-only

#include "magp-cut-log.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

namespace ns3::magp
{

namespace
{

double
WeightAt(const Timeline& timeline, Steps time)
{
    return timeline.WeightAt(time / StepsPerSecond());
}

/// Gives @p take each part of the timeline that @p outage spans, and its weighted seconds there.
template <typename Take>
void
ForEachPart(const Timeline& timeline, const Outage& outage, const Take& take)
{
    const double stepsPerSecond = StepsPerSecond();
    const auto boundaryOf = [&](const Weight& one) -> Steps {
        return std::llround(one.startS * stepsPerSecond);
    };
    Steps from = outage.start;
    auto next = std::partition_point(timeline.weights.begin() + 1,
                                     timeline.weights.end(),
                                     [&](const Weight& one) { return boundaryOf(one) <= from; });
    for (; from < outage.end; ++next)
    {
        const Steps to =
            next != timeline.weights.end() ? std::min(boundaryOf(*next), outage.end) : outage.end;
        take(*(next - 1), (next - 1)->times * (to - from) / stepsPerSecond);
        from = to;
        if (next == timeline.weights.end())
        {
            break;
        }
    }
}

double
WeightedSeconds(const Timeline& timeline, const Outage& outage)
{
    if (timeline.weights.empty())
    {
        return (outage.end - outage.start) / StepsPerSecond();
    }
    double total = 0;
    ForEachPart(timeline, outage, [&](const Weight&, double seconds) { total += seconds; });
    return total;
}

/// @return the weighted seconds of @p outage that lie within @p periods, which are in order
double
SecondsWithin(const Outage& outage, const std::vector<Outage>& periods, const Timeline& timeline)
{
    double seconds = 0;
    auto period = std::partition_point(periods.begin(), periods.end(), [&](const Outage& one) {
        return one.end <= outage.start;
    });
    for (; period != periods.end() && period->start < outage.end; ++period)
    {
        seconds += WeightedSeconds(
            timeline,
            {std::max(outage.start, period->start), std::min(outage.end, period->end)});
    }
    return seconds;
}

/// Sets the part of @p tally that lies in the drawn parts of the timeline, and its variance.
void
FindDrawn(const std::vector<Outage>& outages, const Timeline& timeline, OutageTally& tally)
{
    std::map<const Weight*, double> parts;
    for (const Outage& outage : outages)
    {
        ForEachPart(timeline, outage, [&](const Weight& part, double seconds) {
            parts[&part] += part.drawn ? seconds : 0;
        });
    }
    for (const auto& [part, seconds] : parts)
    {
        tally.drawnS += seconds;
        tally.drawnSquares += seconds * seconds;
    }
}

/// @return the variance of the total of @p outages, from its spread over equal parts of the
/// timeline
double
BatchVariance(const std::vector<Outage>& outages, const Timeline& timeline)
{
    std::array<double, VARIANCE_BATCHES> seconds{};
    for (const Outage& outage : outages)
    {
        const auto batch = static_cast<size_t>(outage.start / StepsPerSecond() / timeline.lengthS *
                                               seconds.size());
        seconds[std::min(batch, seconds.size() - 1)] +=
            (outage.end - outage.start) / StepsPerSecond();
    }
    const double mean = std::accumulate(seconds.begin(), seconds.end(), 0.0) / seconds.size();
    double spread = 0;
    for (double one : seconds)
    {
        spread += (one - mean) * (one - mean);
    }
    return spread * seconds.size() / (seconds.size() - 1);
}

} // namespace

CutLog::CutLog(size_t cuts, Steps shortest, Steps isolation)
    : m_shortest(shortest),
      m_isolation(isolation),
      m_cuts(cuts),
      m_judged(cuts)
{
}

void
CutLog::SetLimits(Steps shortest, Steps isolation)
{
    m_shortest = shortest;
    m_isolation = isolation;
}

bool
CutLog::IsAtRestSince(Steps time) const
{
    return m_underWay == 0 && (!m_lastRepair || *m_lastRepair <= time);
}

std::optional<CutId>
CutLog::EndState(Steps now)
{
    if (m_underWay > 1 && now > m_since)
    {
        m_overlaps.push_back(
            {m_since, now, !m_overlaps.empty() && m_overlaps.back().end == m_since});
    }
    if (m_underWay == 0)
    {
        m_rests.push_back({m_since, now});
    }
    const bool longEnough = now - std::exchange(m_since, now) >= m_shortest &&
                            (!m_lastRepair || now - *m_lastRepair >= m_isolation + m_shortest);
    const auto alone = std::exchange(m_alone, std::nullopt);
    if (!alone || !longEnough)
    {
        return std::nullopt;
    }
    ++m_judged[*alone];
    return alone;
}

void
CutLog::Cut(CutId cut)
{
    ++m_cuts[cut];
    if (++m_underWay == 1)
    {
        m_alone = cut;
    }
}

void
CutLog::Repair(Steps now)
{
    m_underWay -= m_underWay > 0 ? 1 : 0;
    m_lastRepair = now;
}

Tally
CutLog::Count(const Timeline& timeline, Steps end) const
{
    Tally tally;
    tally.replications = 1;
    tally.simulatedS = end / StepsPerSecond();
    tally.years = timeline.years;
    tally.drawnWorthS = timeline.drawnWorthS;
    tally.unseenShare = timeline.unseenShare;
    tally.cuts = m_cuts;
    tally.judged = m_judged;
    for (size_t i = 0; i < timeline.carried; ++i)
    {
        --tally.cuts[timeline.cuts[i].cut];
    }
    for (const ScheduledCut& cut : timeline.cuts)
    {
        const double seconds =
            std::max(0.0, std::min(cut.durationS, tally.simulatedS - cut.startS));
        tally.cutS += seconds;
        tally.cutSquares += seconds * seconds;
    }
    for (const Outage& rest : m_rests)
    {
        tally.atRestS += (rest.end - rest.start) / StepsPerSecond();
    }
    for (const Outage& overlap : m_overlaps)
    {
        const double weight = WeightAt(timeline, overlap.start);
        tally.overlapS += WeightedSeconds(timeline, overlap);
        tally.overlaps += overlap.continues ? 0 : weight;
        tally.largestOverlapWeight = std::max(tally.largestOverlapWeight, weight);
    }
    return tally;
}

OutageTally
CutLog::Weigh(const std::vector<Outage>& outages, const Timeline& timeline) const
{
    OutageTally tally;
    double raw = 0;
    double weighted = 0;
    for (size_t i = 0; i < outages.size(); ++i)
    {
        const Outage& outage = outages[i];
        const double weight = WeightAt(timeline, outage.start);
        tally.overlapS += SecondsWithin(outage, m_overlaps, timeline);
        tally.atRestS += SecondsWithin(outage, m_rests, {});
        raw += (outage.end - outage.start) / StepsPerSecond();
        weighted += WeightedSeconds(timeline, outage);
        if (i + 1 == outages.size() || !outages[i + 1].continues)
        {
            tally.Add({raw, 1, raw, 0, weighted, weight, 0, weighted, weighted * weighted, 0});
            raw = 0;
            weighted = 0;
        }
    }
    if (!timeline.customProcess.empty() && timeline.carried > 0 && !outages.empty() &&
        outages.front().start == 0)
    {
        // It began in the span before, and a process of the user's can make one last through many.
        --tally.count;
        --tally.rawCount;
    }
    tally.replicationSquares = tally.seconds * tally.seconds;
    tally.batchVariance = timeline.customProcess.empty() ? 0 : BatchVariance(outages, timeline);
    if (timeline.drawnWorthS > 0)
    {
        FindDrawn(outages, timeline, tally);
    }
    return tally;
}

TrafficTally
CutLog::Weigh(Reading reading, const Timeline& timeline) const
{
    TrafficTally tally{reading.packets,
                       Weigh(reading.belowFull, timeline),
                       Weigh(reading.belowFloor, timeline),
                       std::move(reading.effects),
                       {}};
    tally.unsteady = reading.unsteady;
    for (const auto& [at, seconds] : reading.switchovers)
    {
        tally.switchovers[std::llround(seconds / SWITCHOVER_BIN_S)] += WeightAt(timeline, at);
    }
    return tally;
}

} // namespace ns3::magp
