// SPDX-License-Identifier: GPL-2.0-only

#include "magp-tally.h"

#include "ns3/magp-error.h"

#include <boost/endian/conversion.hpp>
#include <cstring>
#include <string_view>
#include <tuple>

namespace ns3::magp
{

// Every tally goes through text, even with one job, so a field that is not listed here comes out 0.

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
                    o.batchVariance,
                    o.drawnS,
                    o.drawnSquares);
}

static auto
FieldsOf(TrafficTally& t)
{
    return std::tie(t.packets,
                    t.belowFull,
                    t.belowFloor,
                    t.effects,
                    t.switchovers,
                    t.quality,
                    t.unsteady);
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
                    t.cutSquares,
                    t.drawnWorthS,
                    t.unseenShare);
}

template <typename Key, typename Value>
static auto
FieldsOf(std::pair<Key, Value>& entry)
{
    return std::tie(entry.first, entry.second);
}

template <typename Item, size_t SIZE>
static auto&
FieldsOf(std::array<Item, SIZE>& items)
{
    return items;
}

namespace
{

// A record is its numbers and nothing else: as JSON, it took most of a large run's memory. A number
// is written five bits to a character, lowest first, and its last character has a range of its own.
constexpr int DIGIT_BITS = 5;
constexpr unsigned DIGITS = 1 << DIGIT_BITS;
constexpr unsigned LAST_DIGIT = '0';
constexpr unsigned INNER_DIGIT = LAST_DIGIT + DIGITS;

template <typename Part, typename = void>
constexpr bool HAS_FIELDS = false;
template <typename Part>
constexpr bool HAS_FIELDS<Part, std::void_t<decltype(FieldsOf(std::declval<Part&>()))>> = true;

template <typename Part>
void
Put(const Part& part, std::string& text)
{
    if constexpr (std::is_floating_point_v<Part>)
    {
        uint64_t bits = 0;
        std::memcpy(&bits, &part, sizeof(bits));
        Put(boost::endian::endian_reverse(bits), text); // This makes round numbers short.
    }
    else if constexpr (std::is_integral_v<Part> || std::is_enum_v<Part>)
    {
        auto rest = static_cast<uint64_t>(part);
        for (; rest >= DIGITS; rest >>= DIGIT_BITS)
        {
            text.push_back(static_cast<char>(INNER_DIGIT + rest % DIGITS));
        }
        text.push_back(static_cast<char>(LAST_DIGIT + rest));
    }
    else if constexpr (HAS_FIELDS<Part>)
    {
        std::apply([&](const auto&... field) { (Put(field, text), ...); },
                   FieldsOf(const_cast<Part&>(part)));
    }
    else
    {
        Put(part.size(), text);
        for (const auto& item : part)
        {
            Put(item, text);
        }
    }
}

void
RequireIntact(bool intact)
{
    if (!intact)
    {
        throw Error("a replication's record is damaged");
    }
}

uint64_t
TakeNumber(std::string_view& text)
{
    uint64_t number = 0;
    for (int shift = 0;; shift += DIGIT_BITS)
    {
        RequireIntact(!text.empty() && shift < 64);
        const unsigned digit = static_cast<unsigned char>(text.front()) - LAST_DIGIT;
        RequireIntact(digit < 2 * DIGITS);
        text.remove_prefix(1);
        number |= uint64_t{digit % DIGITS} << shift;
        if (digit < DIGITS)
        {
            return number;
        }
    }
}

template <typename Key, typename Value>
void Take(std::map<Key, Value>& entries, std::string_view& text);

template <typename Part>
void
Take(Part& part, std::string_view& text)
{
    if constexpr (std::is_floating_point_v<Part>)
    {
        const uint64_t bits = boost::endian::endian_reverse(TakeNumber(text));
        std::memcpy(&part, &bits, sizeof(bits));
    }
    else if constexpr (std::is_integral_v<Part> || std::is_enum_v<Part>)
    {
        part = static_cast<Part>(TakeNumber(text));
    }
    else if constexpr (HAS_FIELDS<Part>)
    {
        std::apply([&](auto&... field) { (Take(field, text), ...); }, FieldsOf(part));
    }
    else
    {
        const uint64_t size = TakeNumber(text);
        RequireIntact(size <= text.size());
        part.resize(size);
        for (auto& item : part)
        {
            Take(item, text);
        }
    }
}

template <typename Key, typename Value>
void
Take(std::map<Key, Value>& entries, std::string_view& text)
{
    for (uint64_t left = TakeNumber(text); left > 0; --left)
    {
        const auto key = static_cast<Key>(TakeNumber(text));
        Take(entries[key], text);
    }
}

} // namespace

std::string
TallyToText(const Tally& tally)
{
    std::string text;
    Put(tally, text);
    return text;
}

Tally
ParseTally(const std::string& text)
{
    std::string_view rest = text;
    Tally tally;
    Take(tally, rest);
    RequireIntact(rest.empty());
    return tally;
}

} // namespace ns3::magp
