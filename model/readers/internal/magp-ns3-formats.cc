// SPDX-License-Identifier: GPL-2.0-only

// Inet and Rocketfuel maps. Orbis files and Rocketfuel weights are edge lists with no header.

#include "../../support/magp-strings.h"
#include "../../support/magp-units.h"
#include "magp-formats.h"

#include "ns3/magp-text.h"

#include <array>

namespace ns3::magp::io
{

namespace
{

/// @return the three words of a line, or blanks if it has another number of them
std::array<std::string_view, 3>
ThreeWords(std::string_view line)
{
    const std::array words{NextWord(line), NextWord(line), NextWord(line)};
    return words[2].empty() || !Trim(line).empty() ? std::array<std::string_view, 3>() : words;
}

/// @return the counts of nodes and links, if they are all that @p line holds
std::optional<std::pair<double, double>>
InetCounts(std::string_view line)
{
    const std::string_view nodes = NextWord(line);
    const std::string_view links = Trim(line);
    if (!IsDigits(nodes) || !IsDigits(links))
    {
        return std::nullopt;
    }
    return std::pair{ToNumber(nodes).value_or(0), ToNumber(links).value_or(0)};
}

/// Reads: uid @place [+] [bb] (neighbours) [&externals] -> <uid>... {-uid}... =name rN
void
ReadRouter(std::string_view text, size_t line, Draft& draft)
{
    const std::string id(NextWord(text));
    const size_t arrow = text.find("->");
    const std::string_view radius = text.substr(text.find_last_of(" \t") + 1);
    if (!IsDigits(id) || arrow == std::string::npos || !StartsWith(radius, "r") ||
        !IsDigits(radius.substr(1)))
    {
        throw Error("expected 'uid @place ... -> <uid> ... =name rN'; is the file cut short?");
    }
    draft.Add(DraftNode{id, "", {}, line});
    text.remove_prefix(arrow + 2);
    for (auto word = NextWord(text); !word.empty() && word[0] != '='; word = NextWord(text))
    {
        if (word.size() > 2 && word[0] == '<' && word.back() == '>')
        {
            draft.Add(DraftLink{id, std::string(word.substr(1, word.size() - 2)), line});
        }
        else if (word[0] != '{' && word != radius)
        {
            throw Error("expected a neighbour such as <12>, but found " + Quoted(word));
        }
    }
}

} // namespace

// An edge list may have the same counts on top, but then no numbered rows of nodes follow.
bool
IsInet(std::string_view text)
{
    const auto counts = InetCounts(NextStatement(text));
    if (!counts || counts->first < 2)
    {
        return false;
    }
    size_t rows = 0;
    bool offTheList = false; // A second column that is no node, so it must be a coordinate.
    for (auto line = NextStatement(text); !line.empty(); line = NextStatement(text), ++rows)
    {
        const auto words = ThreeWords(line);
        if (rows < counts->first && words[0] != std::to_string(rows))
        {
            return false;
        }
        offTheList |= rows < counts->first && ToNumber(words[1]) > counts->first;
    }
    return rows != counts->second || offTheList;
}

Draft
ReadInet(Source& source)
{
    Draft draft;
    draft.format = "Inet";
    draft.coordinates = Draft::Coordinates::DRAWING;
    std::optional<std::pair<double, double>> counts;
    source.ForEachStatement([&](std::string_view text, size_t line) {
        const auto [a, b, c] = ThreeWords(text);
        if (!counts)
        {
            counts = InetCounts(text);
        }
        else if (a.empty())
        {
            throw Error("expected 'id x y' or 'source target distance'; is the file cut short?");
        }
        else if (draft.nodes.size() < counts->first)
        {
            draft.Add(DraftNode{std::string(a),
                                "",
                                Position{ParseNumber(b, "x"), ParseNumber(c, "y")},
                                line});
        }
        else
        {
            draft.Add(DraftLink{std::string(a),
                                std::string(b),
                                line,
                                ParseQuantity(c, Quantity::NUMBER, "the distance")});
        }
    });
    if (draft.links.size() != counts->second)
    {
        source.Refuse(1,
                      "the first line says " + FormatNumber(counts->second) +
                          " links, but the file has " + std::to_string(draft.links.size()) +
                          "; is it cut short?");
    }
    source.notes.emplace_back(
        "Inet's weights are distances on a plane with no unit, and were read as km");
    return draft;
}

bool
IsRocketfuelMap(std::string_view text)
{
    for (int i = 0; i < 5;) // Under a title it must be refused, not read as an edge list.
    {
        const std::string_view line = NextStatement(text);
        const size_t arrow = line.find("->");
        if (line.find('@') < arrow && arrow != std::string::npos &&
            std::min(line.find(" =", arrow), line.find("\t=", arrow)) != std::string::npos)
        {
            return true;
        }
        i += StartsWith(line, "-") && line.find('=') != std::string::npos
                 ? 0
                 : 1; // External routers may come first.
    }
    return false;
}

Draft
ReadRocketfuelMap(Source& source)
{
    Draft draft;
    draft.format = "Rocketfuel map";
    draft.directed = true;
    draft.listsNodes = false; // A map may name neighbours that have no line of their own.
    size_t external = 0;
    source.ForEachStatement([&](std::string_view text, size_t line) {
        if (StartsWith(text, "-"))
        {
            ++external;
            return;
        }
        ReadRouter(text, line, draft);
    });
    if (external > 0)
    {
        source.notes.push_back("left out " + Counted(external, "external router"));
    }
    return draft;
}

} // namespace ns3::magp::io
