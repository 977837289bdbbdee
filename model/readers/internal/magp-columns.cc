// SPDX-License-Identifier: GPL-2.0-only

#include "magp-columns.h"

#include "../../support/magp-strings.h"

#include "ns3/magp-error.h"

#include <cmath>

namespace ns3::magp::io
{

namespace
{

constexpr size_t LONGEST_HEADING = 64;

/// Like Simplified(), but the signs that belong to a unit are spelled out first.
std::string
HeadingKey(std::string_view heading)
{
    std::string spelled;
    for (char c : heading)
    {
        spelled += c == '%' ? "pct" : c == '/' ? "p" : std::string{c};
    }
    return Simplified(spelled);
}

std::optional<ColumnMatch::Rank>
RankOf(const Column& column, std::string_view key)
{
    const auto is = [&](std::string_view names) {
        bool found = IsOneOf(key, names);
        for (std::string_view prefix : {"link", "edge", "fiber", "fibre", "demand", "node"})
        {
            found |= StartsWith(key, prefix) && key.size() > prefix.size() + 1 &&
                     IsOneOf(key.substr(prefix.size()), names);
        }
        return found;
    };
    if (key == Simplified(column.name))
    {
        return ColumnMatch::OWN_NAME;
    }
    if (is(column.name) || is(column.synonyms))
    {
        return ColumnMatch::SYNONYM;
    }
    return is(column.guesses) ? std::optional(ColumnMatch::GUESS) : std::nullopt;
}

/// Matches a name followed by a unit or, in a column of names, by a word such as "id".
std::optional<ColumnMatch>
MatchWithEnding(const Column& column, std::string_view key)
{
    for (size_t split = key.size(); split-- > 0;)
    {
        std::string_view ending = key.substr(split);
        ending.remove_prefix(StartsWith(ending, "in") && !IsOneOf(ending, "index") ? 2 : 0);
        const auto scale = UnitScale(column.quantity, ending);
        const bool filler = column.quantity == Quantity::TEXT &&
                            IsOneOf(ending, "id index name node nodeid nodename city site router");
        if (!scale && !filler)
        {
            continue;
        }
        const bool unitAlone =
            split == 0 && key.size() > 1 &&
            (column.quantity == Quantity::LENGTH || column.quantity == Quantity::RATE);
        if (const auto rank =
                unitAlone ? ColumnMatch::SYNONYM : RankOf(column, key.substr(0, split)))
        {
            return ColumnMatch{&column, std::min(*rank, ColumnMatch::SYNONYM), scale};
        }
    }
    return std::nullopt;
}

} // namespace

ColumnMatcher::ColumnMatcher(const Columns& columns, const std::string& told)
    : m_columns(columns)
{
    for (const std::string& item : told.empty() ? std::vector<std::string>() : Split(told, ",;"))
    {
        const auto sides = Split(item, "=");
        CheckTold(sides.back());
        if (sides.size() > 1)
        {
            m_renamed[HeadingKey(sides[0])] = sides.back();
            m_unmet[HeadingKey(sides[0])] = sides[0];
        }
        else
        {
            m_inOrder.push_back(item);
        }
    }
    if (!m_inOrder.empty() && !m_renamed.empty())
    {
        throw Error("options.columns takes names in order, or HEADING=NAME pairs, but not both");
    }
}

void
ColumnMatcher::CheckAllMet(const Source& source, bool takesOrder) const
{
    if (!m_unmet.empty())
    {
        source.Refuse(0,
                      "options.columns renames " + Quoted(m_unmet.begin()->second) +
                          ", but the file has no such column");
    }
    if (!takesOrder && !m_inOrder.empty())
    {
        source.Refuse(
            0,
            "this format has no order of columns; give options.columns as HEADING=NAME pairs");
    }
}

std::optional<std::string>
ColumnMatcher::Renamed(std::string_view heading) const
{
    const std::string key = HeadingKey(heading);
    m_unmet.erase(key);
    const auto renamed = m_renamed.find(key);
    return renamed != m_renamed.end() ? std::optional(renamed->second) : std::nullopt;
}

void
ColumnMatcher::CheckTold(const std::string& name) const
{
    if (!IsSkipName(name) && !MatchKnown(name))
    {
        std::string known;
        for (const Column& column : m_columns)
        {
            known.append(column.name).append(", ");
        }
        throw Error("options.columns names " + Quoted(name) + ", but the columns are " + known +
                    "and id or - for one to leave out");
    }
}

std::optional<ColumnMatch>
ColumnMatcher::Match(std::string_view heading) const
{
    if (heading.size() > LONGEST_HEADING)
    {
        return std::nullopt;
    }
    const auto renamed = Renamed(heading);
    auto match = MatchKnown(renamed ? *renamed : heading);
    if (match && (renamed || !m_inOrder.empty()))
    {
        match->rank = ColumnMatch::TOLD;
    }
    return match;
}

std::optional<ColumnMatch>
ColumnMatcher::MatchKnown(std::string_view heading) const
{
    const std::string key = HeadingKey(heading);
    const std::string beforeBracket = HeadingKey(heading.substr(0, heading.find_first_of("([")));
    const bool bytes =
        heading.find("B/s") != std::string::npos || heading.find("Bps") != std::string::npos;
    std::optional<ColumnMatch> best;
    for (const Column& column : m_columns)
    {
        auto match = MatchWithEnding(column, key);
        if (const auto rank = RankOf(column, key))
        {
            match = {&column, *rank, match ? match->scale : std::nullopt};
        }
        else if (const auto stem = match ? std::nullopt : RankOf(column, beforeBracket))
        {
            const bool needsUnit = column.quantity >= Quantity::LENGTH;
            match = {&column, *stem, needsUnit ? std::optional<double>(NAN) : std::nullopt};
        }
        if (match && (!best || match->rank > best->rank))
        {
            best = match;
        }
    }
    if (best && best->scale && best->column->quantity == Quantity::RATE && bytes)
    {
        *best->scale *= 8;
    }
    return best;
}

bool
IsSkipName(std::string_view name)
{
    const std::string simple = Simplified(name);
    return simple.empty() || IsOneOf(simple, "id index skip ignore");
}

} // namespace ns3::magp::io
