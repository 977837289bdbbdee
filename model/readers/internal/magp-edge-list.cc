// SPDX-License-Identifier: GPL-2.0-only

#include "../../support/magp-strings.h"
#include "magp-attributes.h"
#include "magp-formats.h"
#include "magp-table.h"

#include "ns3/magp-limits.h"
#include "ns3/magp-text.h"

#include <algorithm>

namespace ns3::magp::io
{

namespace
{

/// Three columns of whole numbers may be source,target,length or id,source,target.
bool
MayStartWithId(const std::vector<Row>& rows)
{
    std::set<std::string_view> ids;
    std::set<std::string_view> sources;
    for (const Row& row : rows)
    {
        if (row.cells.size() < 3 || !ids.insert(row.cells[0]).second ||
            row.cells[1] == row.cells[2])
        {
            return false;
        }
        sources.insert(row.cells[1]);
    }
    const size_t alsoSources = std::count_if(rows.begin(), rows.end(), [&](const Row& row) {
        return sources.count(row.cells[2]) != 0;
    });
    return 3 * alsoSources >= rows.size();
}

/// Rocketfuel calls a router by its place and a number, as in San+Jose,+CA4062.
bool
IsRocketfuelRouter(const Row& row)
{
    return row.cells[0].find(",+") != std::string::npos && IsDigit(row.cells[0].back());
}

/// In a network, links meet. In prose or a list of something else, first words rarely recur.
bool
NoLinksMeet(const std::vector<Row>& rows)
{
    std::set<std::string_view> names;
    return rows.size() > 2 && std::all_of(rows.begin(), rows.end(), [&](const Row& row) {
               return row.cells.size() > 1 && names.insert(row.cells[0]).second &&
                      names.insert(row.cells[1]).second;
           });
}

/// A title, or a header in other words, would become a link between two nodes of its own.
bool
StartsWithStrangers(const std::vector<Row>& rows)
{
    const std::vector<std::string>& first = rows[0].cells;
    const auto meets = [&](const Row& row) {
        const auto ends = row.cells.begin() + std::min<size_t>(2, row.cells.size());
        return std::find_first_of(row.cells.begin(), ends, first.begin(), first.begin() + 2) !=
               ends;
    };
    // Words over numbered nodes are plainly a title, and the table drops them.
    return rows.size() > 2 && !IsDigits(rows[1].cells[0]) &&
           std::none_of(rows.begin() + 1, rows.end(), meets);
}

std::string
GuessLinkColumns(const std::vector<Row>& rows, size_t width)
{
    if (NoLinksMeet(rows))
    {
        return "";
    }
    if (width <= 3 && StartsWithStrangers(rows))
    {
        throw Error("no other row names " + Quoted(rows[0].cells[0]) + " or " +
                    Quoted(rows[0].cells[1]) +
                    "; if this line is a title, start it with #, and if it is a link, name the "
                    "columns with options.columns");
    }
    if (width != 3)
    {
        return width == 2 ? "source,target" : "";
    }
    if (MayStartWithId(rows))
    {
        throw Error(
            "there is no header, and the first of the three columns may be a node or the link's "
            "id; say options.columns=id,source,target or options.columns=source,target,length_km");
    }
    const std::string& third = rows[0].cells[rows[0].Filled() - 1];
    if (!IsNumeric(third))
    {
        return "";
    }
    return std::any_of(rows.begin(), rows.end(), IsRocketfuelRouter) ? "source,target,cost"
                                                                     : "source,target,length_km";
}

void
CheckCounts(const std::vector<double>& counts, size_t rows, const Source& source)
{
    const auto fits = [&](double count) { return count == rows || 2 * count == rows; };
    if (counts.size() == 2 && !fits(counts[0]) && !fits(counts[1]))
    {
        source.Refuse(0,
                      "the counts above the table say " + FormatNumber(counts[0]) + " nodes and " +
                          FormatNumber(counts[1]) + " links, but it has " + Counted(rows, "row") +
                          "; is the file cut short?");
    }
}

/// @return whether @p link, which is first or last, may be the numbers of nodes and of the other
/// links
bool
MayBeCounts(const DraftLink& link, const std::vector<DraftLink>& links)
{
    std::set<std::pair<std::string_view, std::string_view>> pairs;
    for (const DraftLink& other : links)
    {
        pairs.insert(std::minmax<std::string_view>(other.source, other.target));
    }
    const auto isLinks = [&](const std::string& end) {
        return end == std::to_string(links.size() - 1) ||
               (pairs.size() <= links.size() / 2 + 1 && end == std::to_string(links.size() / 2));
    };
    if (links.size() < 3 || !IsDigits(link.source) || !IsDigits(link.target) ||
        !(isLinks(link.source) || isLinks(link.target)))
    {
        return false;
    }
    std::set<std::string_view> names;
    for (const DraftLink& other : links)
    {
        if (&other != &link)
        {
            names.insert({other.source, other.target});
        }
    }
    const std::string nodes = std::to_string(names.size());
    return ((link.source == nodes && isLinks(link.target)) ||
            (link.target == nodes && isLinks(link.source))) &&
           (link.source == link.target || names.count(link.source) + names.count(link.target) < 2);
}

/// Counts, and the rows of a table of nodes, would pass for links.
void
RefuseStrayRows(const Draft& draft, const Source& source)
{
    if (draft.links.empty())
    {
        return;
    }
    for (const DraftLink* link : {&draft.links.front(), &draft.links.back()})
    {
        if (MayBeCounts(*link, draft.links))
        {
            source.Refuse(link->line,
                          "this row may be a link, or the counts of nodes and links; if it is the "
                          "counts, start it with #, and if not, move it down or up a row");
        }
    }
    // Where all other nodes have names, a number beside one is a coordinate.
    const auto named = [](const DraftLink& link) {
        return !ToNumber(link.source) && !ToNumber(link.target);
    };
    const auto mixed = [](const DraftLink& link) {
        return !ToNumber(link.source) && ToNumber(link.target) && link.lengthKm;
    };
    const auto first = std::find_if(draft.links.begin(), draft.links.end(), mixed);
    const auto count = std::count_if(draft.links.begin(), draft.links.end(), mixed);
    if (count > 2 && std::all_of(first, first + count, mixed) &&
        std::count_if(draft.links.begin(), draft.links.end(), named) + count ==
            static_cast<ptrdiff_t>(draft.links.size()) &&
        count < static_cast<ptrdiff_t>(draft.links.size()))
    {
        source.Refuse(first->line,
                      "the rows from here on look like a table of nodes; keep only the links, or "
                      "if these are links, give their numbered nodes names");
    }
}

/// @return the next key or value of a Python dictionary, without its quotes
std::string
NextPythonItem(std::string_view& text)
{
    size_t end = 0;
    char quote = 0;
    for (int depth = 0; end < text.size(); ++end)
    {
        const char c = text[end];
        if (quote != 0 || c == '\'' || c == '"')
        {
            quote = quote == 0 ? c : quote == c ? '\0' : quote;
            continue;
        }
        depth += (c == '(' || c == '[' || c == '{') - (c == ')' || c == ']' || c == '}');
        if (depth == 0 && (c == ':' || c == ','))
        {
            break;
        }
    }
    const std::string_view item = Trim(text.substr(0, end));
    text.remove_prefix(std::min(text.size(), end + 1));
    return std::string(item.size() > 1 && (item[0] == '\'' || item[0] == '"')
                           ? item.substr(1, item.size() - 2)
                           : item);
}

void
ReadNetworkxLine(std::string_view text, size_t line, AttributeReader& reader)
{
    DraftLink link{std::string(NextWord(text)), std::string(NextWord(text)), line};
    text = Trim(text);
    if (!StartsWith(text, "{") || !EndsWith(text, "}"))
    {
        throw Error("expected two nodes and a dictionary, as in: a b {'weight': 3}");
    }
    Attributes attributes;
    for (text = Trim(text.substr(1, text.size() - 2)); !text.empty();)
    {
        std::string key = NextPythonItem(text);
        attributes.emplace_back(std::move(key), NextPythonItem(text));
        CheckLimit(attributes.size(), MAX_COLUMNS, "attribute");
    }
    reader.AddLink(std::move(link), attributes);
}

} // namespace

Draft
ReadEdgeList(Source& source, const ReadOptions& options)
{
    const TableKind kind{LinkColumns(),
                         {"source", "target"},
                         "source,target and any of length_km,cost,p,capacity",
                         GuessLinkColumns};
    const size_t notes = source.notes.size();
    const TextTable table(source, kind, options.columns);
    const std::vector<std::string> unknown =
        table.Has("length_km") ? std::vector<std::string>() : table.UnknownNumbers();
    if (unknown.size() == 1 && unknown[0].size() == 1 && options.columns.empty())
    {
        // A heading of one letter says no more than none would.
        source.notes.resize(notes);
        source.notes.push_back(Quoted(unknown[0]) +
                               " was read as the length in km; options.columns=" + unknown[0] +
                               "=cost, =length_m or =skip says otherwise");
        ReadOptions told = options;
        told.columns = unknown[0] + "=length_km";
        return ReadEdgeList(source, told);
    }
    for (const std::string& heading : unknown)
    {
        source.notes.push_back("if " + Quoted(heading) +
                               " is the length, say options.columns=" + heading + "=length_km");
    }
    bool bareDelays = table.HasBareNumbers("delay");
    table.ForEachRow(
        [&](const Row& row) { bareDelays = bareDelays || IsWord(table.Text(row, "delay")); });
    if (bareDelays)
    {
        source.notes.push_back(BareDelayNote(table.Heading("delay")));
    }
    Draft draft;
    draft.format = "edge list";
    draft.listsNodes = false;
    table.ForEachRow([&](const Row& row) {
        DraftLink link{table.Required(row, "source"), table.Required(row, "target"), row.line};
        for (std::string_view column :
             {"length_km", "cost", "p", "capacity", "delay", "mtbf", "mttr", "availability"})
        {
            if (column == "delay" && bareDelays)
            {
                continue;
            }
            const bool mayBeBlank = column == "capacity" || column == "delay" ||
                                    ReliabilityField(link.reliability, column) != nullptr;
            if (mayBeBlank ? !table.Text(row, column).empty() : table.Has(column))
            {
                SetLinkValue(link, column, table.Required(row, column), [&] {
                    return *table.Value(row, column);
                });
            }
        }
        draft.Add(std::move(link));
    });
    CheckCounts(table.Counts(), draft.links.size(), source);
    RefuseStrayRows(draft, source);
    for (const char* column : {"mtbf", "mttr"})
    {
        if (table.HasBareNumbers(column))
        {
            source.Refuse(0, BareTimeFault(column));
        }
    }
    if (table.IsGuess("cost"))
    {
        source.notes.push_back(GuessedCostNote(table.Heading("cost")));
    }
    if (table.HasBareNumbers("capacity"))
    {
        source.NoteBareRate("capacity");
    }
    return draft;
}

bool
IsNetworkxEdgeList(std::string_view text)
{
    std::string_view line = FirstStatement(text);
    NextWord(line);
    NextWord(line);
    return (StartsWith(Trim(line), "{'") || Trim(line) == "{}");
}

Draft
ReadNetworkxEdgeList(Source& source, const ReadOptions& options)
{
    Draft draft;
    draft.format = "networkx edge list";
    draft.listsNodes = false;
    AttributeReader reader(draft, options);
    source.ForEachStatement(
        [&](std::string_view text, size_t line) { ReadNetworkxLine(text, line, reader); });
    reader.Finish(source);
    return draft;
}

} // namespace ns3::magp::io
