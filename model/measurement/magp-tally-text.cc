// SPDX-License-Identifier: GPL-2.0-only

#include "magp-tally.h"

#include "ns3/magp-error.h"

#include <nlohmann/json.hpp>

namespace ns3::magp
{

// Each part is a bare list of its fields, which keeps checkpoints small.

static auto
FieldsOf(Series& s)
{
    return std::tie(s.startS, s.binS, s.percent);
}

static auto
FieldsOf(PacketCounts& p)
{
    return std::tie(p.sent,
                    p.received,
                    p.dropped,
                    p.sentBytes,
                    p.receivedBytes,
                    p.policedAtRest,
                    p.reordered);
}

static auto
FieldsOf(Distribution::Bin& b)
{
    return std::tie(b.key, b.weight, b.sum);
}

static auto
FieldsOf(Distribution& d)
{
    return std::tie(d.bins, d.most);
}

static auto
FieldsOf(Repeats& r)
{
    return std::tie(r.count, r.sum, r.squares);
}

static auto
FieldsOf(Quality& q)
{
    return std::tie(q.seconds, q.sent, q.received, q.reordered, q.goodBits, q.delayS, q.variationS);
}

static auto
FieldsOf(DelayStep& d)
{
    return std::tie(d.fromS, d.toS, d.lowS, d.highS);
}

static auto
FieldsOf(CutQuality& c)
{
    return std::tie(c.cuts,
                    c.during,
                    c.goodputsBps,
                    c.lost,
                    c.lostSwitching,
                    c.reordered,
                    c.series);
}

static auto
FieldsOf(QualityTally& q)
{
    return std::tie(q.normal,
                    q.disturbed,
                    q.unweighted,
                    q.unweightedSwitching,
                    q.lostSwitching,
                    q.goodputsBps,
                    q.normalGoodputsBps,
                    q.cuts);
}

static auto
FieldsOf(CutEffect& e)
{
    return std::tie(e.degraded, e.unsettled, e.minFraction, e.maxSwitchoverS, e.series);
}

static auto
FieldsOf(OutageTally& o)
{
    return std::tie(o.rawS,
                    o.rawCount,
                    o.longestS,
                    o.atRestS,
                    o.seconds,
                    o.count,
                    o.overlapS,
                    o.largest,
                    o.squares,
                    o.replicationSquares,
                    o.batchVariance);
}

static auto
FieldsOf(TrafficTally& t)
{
    return std::tie(t.packets, t.belowFull, t.belowFloor, t.effects, t.switchovers, t.quality);
}

static auto
FieldsOf(Tally& t)
{
    return std::tie(t.replications,
                    t.simulatedS,
                    t.years,
                    t.cuts,
                    t.judged,
                    t.atRestS,
                    t.overlapS,
                    t.overlaps,
                    t.largestOverlapWeight,
                    t.probes,
                    t.applications,
                    t.cutS,
                    t.cutSquares);
}

template <typename Part, typename = decltype(FieldsOf(std::declval<Part&>()))>
static void
to_json(nlohmann::json& json, const Part& part)
{
    json = nlohmann::json::array();
    std::apply([&](const auto&... field) { (json.emplace_back(field), ...); },
               FieldsOf(const_cast<Part&>(part)));
}

template <typename Part, typename = decltype(FieldsOf(std::declval<Part&>()))>
static void
from_json(const nlohmann::json& json, Part& part)
{
    size_t next = 0;
    std::apply([&](auto&... field) { (json.at(next++).get_to(field), ...); }, FieldsOf(part));
}

std::string
TallyToText(const Tally& tally)
{
    return nlohmann::json(tally).dump();
}

Tally
ParseTally(const std::string& text)
{
    try
    {
        return nlohmann::json::parse(text).get<Tally>();
    }
    catch (const nlohmann::json::exception& error)
    {
        throw Error(std::string("a replication's record is damaged: ") + error.what());
    }
}

} // namespace ns3::magp
