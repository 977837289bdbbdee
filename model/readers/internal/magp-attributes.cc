// SPDX-License-Identifier: GPL-2.0-only

#include "magp-attributes.h"

#include "../../support/magp-strings.h"

#include "ns3/magp-limits.h"
#include "ns3/magp-text.h"

#include <algorithm>
#include <cmath>

namespace ns3::magp::io
{

namespace
{

/// @return the value of the first of the space-separated @p keys that has one, or ""
std::string_view
FirstOf(const Attributes& attributes, std::string_view keys)
{
    while (!keys.empty())
    {
        const std::string_view wanted = NextWord(keys);
        for (const auto& [key, value] : attributes)
        {
            if (key.size() == wanted.size() && Lower(key) == wanted && !Trim(value).empty())
            {
                return Trim(value);
            }
        }
    }
    return "";
}

std::optional<Position>
PositionFrom(std::string_view x, std::string_view y)
{
    const auto missing = [](std::string_view text) {
        return text.empty() || IsOneOf(Lower(text), "nan none null");
    };
    if (missing(x) || missing(y))
    {
        return std::nullopt;
    }
    return Position{ParseNumber(x, "a coordinate"), ParseNumber(y, "a coordinate")};
}

/// A list arrives as one attribute for each item, which is also how networkx writes it in GML.
std::optional<Position>
PositionFromList(const Attributes& attributes)
{
    std::vector<std::string_view> items;
    for (const auto& [key, value] : attributes)
    {
        if (IsOneOf(key, "pos position coordinates coords"))
        {
            items.push_back(value);
        }
    }
    return items.size() >= 2 ? PositionFrom(items[0], items[1]) : std::nullopt;
}

} // namespace

const Columns&
LinkColumns()
{
    static const Columns columns{
        SOURCE_COLUMN,
        TARGET_COLUMN,
        {"length_km", Quantity::LENGTH, "length len distance dist", ""},
        {"cost",
         Quantity::NUMBER,
         "price metric routingcost unitcost igpmetric ospfcost",
         "weight w"},
        {"p",
         Quantity::SHARE,
         "prob probability pij pfail pfailure failprob failureprob failprobability "
         "failureprobability cutprobability probfail probfailure proboffailure "
         "probabilityoffailure",
         ""},
        {"capacity", Quantity::RATE, "cap bandwidth bw speed speedraw datarate bitrate", ""},
        {"delay", Quantity::DURATION, "latency propagationdelay propdelay onewaydelay", ""},
        MTBF_COLUMN,
        MTTR_COLUMN,
        AVAILABILITY_COLUMN};
    return columns;
}

std::optional<double>*
ReliabilityField(Reliability& own, std::string_view column)
{
    return column == MTBF_COLUMN.name           ? &own.mtbfS
           : column == MTTR_COLUMN.name         ? &own.mttrS
           : column == AVAILABILITY_COLUMN.name ? &own.availability
                                                : nullptr;
}

std::string
BareTimeFault(std::string_view column)
{
    const std::string name(column);
    return "an " + name + " has no unit; write it as 12h, name the column " + name +
           "_h, or say options.columns=" + name + "=" + name + "_h; " + name +
           "=skip leaves it out";
}

bool
IsWord(std::string_view text)
{
    return !text.empty() && text.find_first_of("0123456789") == std::string::npos;
}

std::string
BareDelayNote(const std::string& heading)
{
    return "ignored " + Quoted(heading) +
           ", which has no unit; if it is in ms, say options.columns=" + heading + "=delay_ms";
}

std::string
GuessedCostNote(const std::string& heading)
{
    return Quoted(heading) +
           " was read as the cost; if it is the length, say options.columns=" + heading +
           "=length_km";
}

AttributeReader::AttributeReader(Draft& draft, const ReadOptions& options)
    : m_draft(draft),
      m_matcher(LinkColumns(), options.columns),
      m_rateUnitBps(options.rateUnitBps.value_or(1))
{
}

std::optional<std::string>
AttributeReader::KeyOfEnd(const Attributes& attributes, std::string_view end)
{
    std::optional<std::string> best;
    for (const auto& [key, value] : attributes)
    {
        if (const auto& match = Match(key);
            match && match->column->name == end && (!best || match->rank > Match(*best)->rank))
        {
            best = key;
        }
    }
    if (best)
    {
        m_used.insert(*best);
    }
    return best;
}

void
AttributeReader::AddNode(std::string id, const Attributes& attributes, size_t line)
{
    CheckLimit(m_count += attributes.size(), MAX_INPUT_ITEMS, "attribute");
    DraftNode node{std::move(id), std::string(FirstOf(attributes, "label name")), {}, line};
    auto kind = Draft::Coordinates::DEGREES;
    node.position = PositionFrom(FirstOf(attributes, "longitude lon lng long"),
                                 FirstOf(attributes, "latitude lat"));
    if (!node.position)
    {
        kind = Draft::Coordinates::UNSTATED;
        node.position = PositionFromList(attributes);
    }
    if (!node.position)
    {
        kind = Draft::Coordinates::DRAWING;
        node.position = PositionFrom(FirstOf(attributes, "x"), FirstOf(attributes, "y"));
    }
    m_kinds.push_back(kind);
    m_draft.Add(std::move(node));
}

const std::optional<ColumnMatch>&
AttributeReader::Match(const std::string& key)
{
    const auto [entry, added] = m_matches.try_emplace(key);
    CheckLimit(m_matches.size(), MAX_COLUMNS, "link attribute");
    // The Topology Zoo's LinkSpeed has its unit elsewhere. Its LinkSpeedRaw is in bps.
    if (added && key != "LinkSpeed")
    {
        entry->second = m_matcher.Match(key);
    }
    return entry->second;
}

void
AttributeReader::AddLink(DraftLink link, const Attributes& attributes)
{
    CheckLimit(m_count += attributes.size(), MAX_INPUT_ITEMS, "attribute");
    std::map<std::string_view, const Attributes::value_type*> chosen;
    for (const auto& attribute : attributes)
    {
        const auto& match = Match(attribute.first);
        if (!match || match->column->quantity == Quantity::TEXT || Trim(attribute.second).empty())
        {
            continue;
        }
        const auto*& best = chosen[match->column->name];
        if (best != nullptr && best->first == attribute.first)
        {
            throw Error("a link has two values of " + Quoted(best->first));
        }
        best = best == nullptr || match->rank > Match(best->first)->rank ? &attribute : best;
    }
    for (const auto& [column, attribute] : chosen)
    {
        const std::string& key = attribute->first;
        const std::string& text = attribute->second;
        const ColumnMatch& match = *Match(key);
        if (std::isnan(match.scale.value_or(1)))
        {
            throw Error("the unit in the attribute " + Quoted(key) + " is not known");
        }
        const bool bare = !match.scale && ToNumber(Trim(text));
        const bool bareRate = bare && column == "capacity" && key != "LinkSpeedRaw";
        if ((bare || IsWord(text)) && column == "delay" && match.rank != ColumnMatch::TOLD)
        {
            m_bareDelays.insert(key);
            continue;
        }
        if (bare && match.column->quantity == Quantity::DURATION)
        {
            throw Error(BareTimeFault(column));
        }
        SetLinkValue(link, column, text, [&] {
            return ParseQuantity(text,
                                 match.column->quantity,
                                 key,
                                 match.scale.value_or(bareRate ? m_rateUnitBps : 1));
        });
        m_bareCapacity |= bareRate;
        m_used.insert(key);
    }
    m_draft.Add(std::move(link));
}

void
AttributeReader::Finish(Source& source)
{
    std::vector<std::string>& notes = source.notes;
    m_matcher.CheckAllMet(source, false);
    const auto has = [&](Draft::Coordinates kind) {
        return std::find(m_kinds.begin(), m_kinds.end(), kind) != m_kinds.end();
    };
    m_draft.coordinates = has(Draft::Coordinates::DEGREES)    ? Draft::Coordinates::DEGREES
                          : has(Draft::Coordinates::UNSTATED) ? Draft::Coordinates::UNSTATED
                                                              : Draft::Coordinates::DRAWING;
    for (size_t i = 0; i < m_kinds.size(); ++i)
    {
        if (m_kinds[i] != m_draft.coordinates)
        {
            m_draft.nodes[i].position.reset();
        }
    }
    std::vector<std::string> ignored;
    for (const auto& [key, match] : m_matches)
    {
        const bool used = m_used.count(key) != 0;
        if (used && match->rank == ColumnMatch::GUESS && match->column->name == "cost")
        {
            notes.push_back(GuessedCostNote(key));
        }
        else if (m_bareDelays.count(key) != 0)
        {
            notes.push_back(BareDelayNote(key));
        }
        else if (!used && !IsOneOf(key,
                                   "source target id key label name type description LinkLabel "
                                   "LinkNote LinkType LinkSpeed LinkSpeedUnits"))
        {
            ignored.push_back(Quoted(key));
        }
    }
    if (!ignored.empty())
    {
        notes.push_back("ignored " + Counted(ignored.size(), "link attribute") + ": " +
                        Listed(ignored, 8));
    }
    if (m_bareCapacity)
    {
        source.NoteBareRate("capacity");
        if (!source.rateUnitBps)
        {
            notes.back() += " or options.columns=capacity=capacity_mbps";
        }
    }
}

} // namespace ns3::magp::io
