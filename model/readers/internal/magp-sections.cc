// SPDX-License-Identifier: GPL-2.0-only

#include "magp-sections.h"

#include "../../support/magp-strings.h"
#include "magp-attributes.h"

#include "ns3/magp-limits.h"
#include "ns3/magp-text.h"

#include <algorithm>

namespace ns3::magp::io
{
namespace
{
const Columns&
ColumnsOf(SectionKind::Holds holds)
{
    static const Columns nodes{{"id", Quantity::TEXT, "", ""},
                               {"label", Quantity::TEXT, "", ""},
                               {"x", Quantity::TEXT, "", ""},
                               {"y", Quantity::TEXT, "", ""}};
    static const Columns demands{SOURCE_COLUMN, TARGET_COLUMN, {"rate", Quantity::RATE, "", ""}};
    return holds == SectionKind::NODES   ? nodes
           : holds == SectionKind::LINKS ? LinkColumns()
                                         : demands;
}

/// Reads the rows of one section by the names of their cells.
class SectionReader
{
  public:
    SectionReader(Section& section, Source& source, const std::string& told)
        : m_source(source),
          m_kind(*section.kind)
    {
        std::vector<std::string> headings;
        std::map<std::string, std::string> usual;
        for (const std::string& item : Split(m_kind.columns, " "))
        {
            const auto sides = Split(item, "=");
            usual[headings.emplace_back(sides.front())] = sides.size() > 1 ? sides.back() : "-";
        }
        const auto isHeading = [&](const std::string& cell) {
            return usual.count(Lower(cell)) != 0;
        };
        if (!section.rows.empty() &&
            std::count_if(section.rows[0].cells.begin(), section.rows[0].cells.end(), isHeading) >=
                2)
        {
            headings = section.rows[0].cells;
            section.rows.erase(section.rows.begin());
        }
        const ColumnMatcher user(ColumnsOf(m_kind.holds), told);
        const ColumnMatcher matcher(ColumnsOf(m_kind.holds), "");
        for (const std::string& heading : headings)
        {
            const auto known = usual.find(Lower(heading));
            const std::string name = known != usual.end() ? known->second : "-";
            m_columns.push_back(matcher.Match(user.Renamed(heading).value_or(name)));
            if (known == usual.end() && !m_columns.back() && !heading.empty())
            {
                source.notes.push_back("ignored the column " + Quoted(heading));
            }
        }
        user.CheckAllMet(source, true);
        FollowOrder(user.InOrder(), matcher);
    }

    void Read(const Row& row, Draft& draft)
    {
        if (row.Filled() < m_kind.least)
        {
            throw Error("this row has " + Counted(row.Filled(), "cell") + ", but one under " +
                        Quoted(m_kind.title) + " needs " + std::to_string(m_kind.least) +
                        "; is the file cut short?");
        }
        if (m_kind.holds == SectionKind::NODES)
        {
            const std::string& id = Text(row, "id");
            DraftNode node{id.empty() ? std::to_string(draft.nodes.size()) : id,
                           Text(row, "label"),
                           {},
                           row.line};
            if (!Text(row, "x").empty() && !Text(row, "y").empty())
            {
                node.position = {ParseNumber(Text(row, "x"), "x"),
                                 ParseNumber(Text(row, "y"), "y")};
            }
            draft.Add(std::move(node));
            return;
        }
        DraftLink link{Text(row, "source"), Text(row, "target"), row.line};
        double rateBps = 0;
        for (size_t i = 0; i < std::min(m_columns.size(), row.cells.size()); ++i)
        {
            const std::string& cell = row.cells[i];
            // BRITE writes -1 for a delay that it does not know.
            if (const auto& match = m_columns[i];
                match && match->column->quantity != Quantity::TEXT && !cell.empty() &&
                !(match->column->name == "delay" && ToNumber(cell) == -1))
            {
                match->column->name == "rate" ? void(rateBps = Value(cell, *match))
                                              : SetLinkValue(link, match->column->name, cell, [&] {
                                                    return Value(cell, *match);
                                                });
            }
        }
        if (link.source.empty() || link.target.empty())
        {
            throw Error("this row has no source or no target");
        }
        m_kind.holds == SectionKind::LINKS
            ? draft.Add(std::move(link))
            : draft.Add(DraftDemand{link.source, link.target, row.line, rateBps});
    }

    bool bareRates = false;

  private:
    void FollowOrder(const std::vector<std::string>& names, const ColumnMatcher& matcher)
    {
        std::vector<std::optional<ColumnMatch>> told;
        bool agrees = true;
        for (const std::string& name : names)
        {
            const size_t i = told.size();
            const auto& match = told.emplace_back(matcher.Match(name));
            agrees = agrees && (!match || (i < m_columns.size() && m_columns[i] &&
                                           m_columns[i]->column == match->column && !match->scale));
        }
        if (!agrees)
        {
            m_columns = told;
        }
        else if (!names.empty())
        {
            m_source.notes.emplace_back("options.columns agrees with the format, which also says "
                                        "what the other columns are; HEADING=skip leaves one out");
        }
    }

    const std::string& Text(const Row& row, std::string_view column) const
    {
        static const std::string blank;
        for (size_t i = 0; i < std::min(m_columns.size(), row.cells.size()); ++i)
        {
            if (m_columns[i] && m_columns[i]->column->name == column)
            {
                return row.cells[i];
            }
        }
        return blank;
    }

    double Value(const std::string& cell, const ColumnMatch& match)
    {
        const Column& column = *match.column;
        const bool bareRate = column.quantity == Quantity::RATE && !match.scale && ToNumber(cell);
        bareRates = bareRates || bareRate;
        return ParseQuantity(cell,
                             column.quantity,
                             "the " + std::string(column.name),
                             match.scale.value_or(bareRate ? m_source.rateUnitBps.value_or(1) : 1));
    }

    Source& m_source;
    const SectionKind& m_kind;
    std::vector<std::optional<ColumnMatch>> m_columns;
};

/// @return the rows of @p text. Tabs alone separate them if that gives every row its cells.
std::vector<Row>
RowsOf(const Source& source, const Section& section, std::string_view text)
{
    std::vector<Row> rows = PlainRows(source, '\t', section.line + 1, text);
    const auto isWhole = [&](const Row& row) {
        return row.Filled() >= std::max<size_t>(2, section.kind->least) &&
               (ToNumber(row.cells[1]) || !ToNumber(Split(row.cells[1], " ").back()));
    };
    return std::all_of(rows.begin(), rows.end(), isWhole)
               ? rows
               : PlainRows(source, ' ', section.line + 1, text);
}
} // namespace

std::vector<Row>
PlainRows(const Source& source, char separator, size_t firstLine, std::string_view text)
{
    std::vector<Row> rows = SplitRows(source, separator, firstLine, text);
    rows.erase(std::remove_if(rows.begin(), rows.end(), std::mem_fn(&Row::comment)), rows.end());
    return rows;
}

const SectionKind*
TitleIn(std::string_view line, const std::vector<SectionKind>& kinds)
{
    if (line.size() > 64 || StartsWith(Trim(line), "#"))
    {
        return nullptr;
    }
    const std::string title = Simplified(NextWord(line));
    const auto kind = std::find_if(kinds.begin(), kinds.end(), [&](const SectionKind& one) {
        return one.title == title;
    });
    line = Trim(line);
    const size_t first = std::min(line.size(), line.find_first_not_of("(: "));
    const std::string_view count = line.substr(first, line.find_last_not_of("): ") + 1 - first);
    return kind != kinds.end() && (count.empty() || IsDigits(count)) ? &*kind : nullptr;
}

std::vector<Section>
SplitSections(Source& source, const std::vector<SectionKind>& kinds, std::string_view preamble)
{
    std::vector<Section> sections;
    std::vector<size_t> remarks;
    std::string_view rest = source.text;
    const char* start = rest.data();
    size_t cells = 0;
    const auto close = [&](const char* end) {
        const std::string_view text(start, end - start);
        for (const Row& row : sections.empty()
                                  ? PlainRows(source, ' ', 1, text)
                                  : (sections.back().rows = RowsOf(source, sections.back(), text)))
        {
            source.At(row.line,
                      [&] { CheckLimit(cells += row.cells.size(), MAX_INPUT_ITEMS, "cell"); });
            if (sections.empty() && !IsOneOf(Simplified(row.cells[0]), preamble))
            {
                LooksLikeData(row)
                    ? source.Refuse(row.line, "this row stands before the first section")
                    : remarks.push_back(row.line);
            }
        }
    };
    for (size_t number = 1; !rest.empty(); ++number)
    {
        std::string_view line = NextLine(rest);
        const SectionKind* kind = TitleIn(line, kinds);
        if (kind == nullptr)
        {
            continue;
        }
        close(line.data());
        start = rest.data();
        if (std::any_of(sections.begin(), sections.end(), [&](const Section& one) {
                return one.kind == kind;
            }))
        {
            source.Refuse(number,
                          "a second section " + Quoted(kind->title) +
                              " starts here; does the file hold two networks?");
        }
        NextWord(line);
        const auto count = ToNumber(Simplified(line));
        sections.push_back({kind,
                            number,
                            count ? std::optional<size_t>(std::min(*count, 1e15)) : std::nullopt,
                            {}});
    }
    close(source.text.data() + source.text.size());
    source.NoteLeftOut(remarks);
    return sections;
}

void
ReadSection(Section section, Source& source, const ReadOptions& options, Draft& draft)
{
    const SectionKind& kind = *section.kind;
    if (kind.holds == SectionKind::NOTHING_NEEDED)
    {
        source.notes.push_back("the section that starts on line " + std::to_string(section.line) +
                               " is not used");
        return;
    }
    SectionReader reader(section, source, kind.holds == SectionKind::LINKS ? options.columns : "");
    if (section.count && *section.count != section.rows.size())
    {
        const bool more = section.rows.size() > *section.count;
        source.Refuse(more ? section.rows[*section.count].line : section.line,
                      "line " + std::to_string(section.line) + " announces " +
                          Counted(*section.count, "row") + ", but there are " +
                          std::to_string(section.rows.size()) +
                          (more ? "; correct the count, or delete the rest from here on"
                                : "; is the file cut short?"));
    }
    for (const Row& row : section.rows)
    {
        source.At(row.line, [&] { reader.Read(row, draft); });
    }
    if (reader.bareRates)
    {
        source.NoteBareRate(kind.holds == SectionKind::LINKS ? "capacity" : "rate");
    }
}

} // namespace ns3::magp::io
