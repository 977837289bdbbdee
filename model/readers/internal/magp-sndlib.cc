// SPDX-License-Identifier: GPL-2.0-only

#include "../../support/magp-strings.h"
#include "../../support/magp-units.h"
#include "magp-formats.h"

#include "ns3/magp-limits.h"
#include "ns3/magp-text.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3::magp::io
{

namespace
{

using Words = std::vector<std::string_view>;

/// @return the words and brackets of a line, up to any comment
Words
SndlibWords(std::string_view line)
{
    Words words;
    for (std::string_view word = NextWord(line); !word.empty() && word[0] != '#';
         word = NextWord(line))
    {
        while (!word.empty())
        {
            CheckLimit(words.size(), MAX_INPUT_ITEMS, "word");
            words.push_back(word.substr(0, std::max<size_t>(1, word.find_first_of("()"))));
            word.remove_prefix(words.back().size());
        }
    }
    return words;
}

/// Reads the sections line by line, as SNDlib writes one node, link or demand on each.
class SndlibParser
{
  public:
    void Read(std::string_view text, size_t line)
    {
        const Words words = SndlibWords(text);
        if (words.empty())
        {
            return;
        }
        if (section.empty())
        {
            Open(words);
        }
        else if (words[0] == ")" && m_depth == 0)
        {
            section.clear();
        }
        else if (section == "nodes")
        {
            ReadNode(words, line);
        }
        else if (section == "links")
        {
            Expect(words, 9, "id ( source target ) capacity capacity_cost routing_cost setup_cost");
            DraftLink link{std::string(words[2]), std::string(words[3]), line};
            link.capacityBps = ParseQuantity(words[5], Quantity::NUMBER, "the capacity");
            link.cost = ParseQuantity(words[7], Quantity::NUMBER, "the routing cost");
            draft.Add(std::move(link));
        }
        else if (section == "demands")
        {
            Expect(words, 7, "id ( source target ) routing_unit value max_path_length");
            draft.Add(DraftDemand{std::string(words[2]),
                                  std::string(words[3]),
                                  line,
                                  ParseQuantity(words[5], Quantity::NUMBER, "the routing unit") *
                                      ParseQuantity(words[6], Quantity::NUMBER, "the demand")});
        }
        else if (section == "meta")
        {
            const auto sides = Split(text.substr(0, 100), "=");
            unit = Lower(sides[0]) == "unit" && sides.size() == 2 ? sides[1] : unit;
        }
        else
        {
            unused.insert(section);
            SkipNested(words);
        }
    }

    Draft draft;
    std::string unit;
    std::set<std::string> unused; ///< Sections that hold something.
    std::string section;          ///< The open one, in lower case.

  private:
    void Open(const Words& words)
    {
        if (StartsWith(words[0], "?"))
        {
            return;
        }
        const bool empty = words.size() == 3 && words[2] == ")";
        if ((words.size() != 2 && !empty) || words[1] != "(")
        {
            throw Error("expected a section such as 'NODES (', but found " + Quoted(words[0]));
        }
        section = empty ? "" : Lower(words[0]);
    }

    void SkipNested(const Words& words)
    {
        m_depth += std::count(words.begin(), words.end(), "(") -
                   std::count(words.begin(), words.end(), ")");
        if (m_depth < 0)
        {
            m_depth = 0;
            section.clear();
        }
    }

    static void Expect(const Words& words, size_t least, const std::string& form)
    {
        if (words.size() < least || words[1] != "(" || words[4] != ")")
        {
            throw Error("expected '" + form + "'; is the file cut short?");
        }
    }

    void ReadNode(const Words& words, size_t line)
    {
        DraftNode node{std::string(words[0]), "", {}, line};
        if (words.size() > 1)
        {
            Expect(words, 5, "id ( longitude latitude )");
            const std::string_view x =
                words[2].substr(0, words[2].size() - (EndsWith(words[2], ",") ? 1 : 0));
            node.position = {ParseNumber(x, "the longitude"),
                             ParseNumber(words[3], "the latitude")};
        }
        draft.Add(std::move(node));
    }

    ptrdiff_t m_depth = 0;
};

} // namespace

bool
IsSndlibNative(std::string_view text)
{
    const std::string_view first = FirstStatement(text).substr(0, 100);
    const Words words = SndlibWords(first);
    return StartsWith(Lower(first), "?sndlib") ||
           (words.size() == 2 && IsOneOf(Lower(words[0]), "nodes meta") && words[1] == "(");
}

Draft
ReadSndlibNative(Source& source)
{
    SndlibParser parser;
    parser.draft.format = "SNDlib native";
    source.ForEachStatement([&](std::string_view text, size_t line) { parser.Read(text, line); });
    if (!parser.section.empty())
    {
        source.Refuse(LineAt(source.text, source.text.size() - 1),
                      "the file ends inside the section " + Quoted(parser.section) +
                          "; is it cut short?");
    }
    for (const std::string& section : parser.unused)
    {
        source.notes.push_back("the section " + Quoted(section) + " is not used");
    }
    SettleSndlib(parser.draft, parser.unit, source);
    return std::move(parser.draft);
}

void
SettleSndlib(Draft& draft, const std::string& unit, Source& source)
{
    const auto own = UnitScale(Quantity::RATE, Lower(unit));
    const auto known = own ? own : source.rateUnitBps;
    const double scale = known.value_or(1e6);
    const auto toBps = [&](double amount, size_t line) {
        if (!std::isfinite(amount * scale))
        {
            source.Refuse(line, "the amount is too large");
        }
        return amount * scale;
    };
    const bool hasCosts = std::any_of(draft.links.begin(),
                                      draft.links.end(),
                                      [](const DraftLink& link) { return link.cost > 0.0; });
    bool hasAmounts = !draft.demands.empty();
    for (DraftLink& link : draft.links)
    {
        link.cost = hasCosts ? std::optional(link.cost.value_or(0)) : std::nullopt;
        link.capacityBps = link.capacityBps > 0.0
                               ? std::optional(toBps(*link.capacityBps, link.line))
                               : std::nullopt;
        hasAmounts |= link.capacityBps.has_value();
    }
    for (DraftDemand& demand : draft.demands)
    {
        demand.rateBps = toBps(demand.rateBps, demand.line);
    }
    if (!hasCosts)
    {
        source.notes.emplace_back("no link has a routing cost, so each costs 1");
    }
    if (!known && hasAmounts)
    {
        source.notes.push_back((unit.empty() ? "the file names no unit"
                                             : "the unit " + Quoted(unit) + " is not known") +
                               std::string(", so demands and capacities were read as Mbps"));
    }
}

} // namespace ns3::magp::io
