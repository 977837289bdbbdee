// SPDX-License-Identifier: GPL-2.0-only

// The formats that list nodes, and then links. Units are those of each format's own source.

#include "../../support/magp-strings.h"
#include "../../support/magp-units.h"
#include "magp-formats.h"
#include "magp-sections.h"

#include <algorithm>

namespace ns3::magp::io
{
namespace
{
using Kind = SectionKind;
using Coordinates = Draft::Coordinates;

struct TitledFormat
{
    const char* name;
    /// The first word of the line after the first title, where the titles alone could be a table's.
    std::string_view firstHeading;
    std::string_view preamble;
    Draft traits;
    std::vector<SectionKind> kinds;
};

Draft
Traits(bool directed, Coordinates coordinates)
{
    Draft draft;
    draft.directed = directed;
    draft.coordinates = coordinates;
    return draft;
}

const std::vector<TitledFormat>&
TitledFormats()
{
    static const std::vector<TitledFormat> formats{
        {"BRITE",
         "",
         "topology model",
         Traits(false, Coordinates::DRAWING),
         {{"nodes", Kind::NODES, "id=id x=x y=y", 3},
          {"edges",
           Kind::LINKS,
           "id from=source to=target length=length_km delay=delay_ms bandwidth=capacity_mbps",
           6}}},
        {"Repetita",
         "label",
         "",
         Traits(true, Coordinates::UNSTATED),
         {{"nodes", Kind::NODES, "label=label x=x y=y", 1},
          {"edges",
           Kind::LINKS,
           "label src=source dest=target weight=cost bw=capacity_kbps delay=delay_us",
           6},
          {"demands", Kind::DEMANDS, "label src=source dest=target bw=rate_kbps", 4}}},
        {"ndnSIM",
         "",
         "",
         Traits(false, Coordinates::DRAWING),
         {{"router", Kind::NODES, "node=id comment ypos=y xpos=x", 1},
          {"link",
           Kind::LINKS,
           "src=source dst=target bandwidth=capacity metric=cost delay=delay queue",
           2}}},
        {"pyNTM",
         "",
         "",
         Traits(true, Coordinates::DRAWING),
         {{"interfacestable",
           Kind::LINKS,
           "node_object_name=source remote_node_object_name=target name cost=cost "
           "capacity=capacity circuit_id",
           5},
          {"nodestable", Kind::NODES, "name=id lon=x lat=y", 1},
          {"demandstable", Kind::DEMANDS, "source=source dest=target traffic=rate name", 3},
          {"rsvplsptable", Kind::NOTHING_NEEDED, "", 0}}}};
    return formats;
}

bool
IsOf(const TitledFormat& format, std::string_view text)
{
    const bool announced = format.preamble.empty() || StartsWith(FirstStatement(text), "Topology:");
    for (int i = 0; i < 8 && announced; ++i)
    {
        if (const SectionKind* kind = TitleIn(NextStatement(text), format.kinds))
        {
            std::string_view next = FirstStatement(text);
            // "link" alone may be the title of a plain table.
            return kind->title != "link" &&
                   (format.firstHeading.empty() || NextWord(next) == format.firstHeading);
        }
    }
    return false;
}

Draft
ReadTitled(const TitledFormat& format, Source& source, const ReadOptions& options)
{
    Draft draft = format.traits;
    draft.format = format.name;
    draft.numbered = draft.format == "Repetita";
    draft.simple = draft.format == "ndnSIM"; // Its reader drops a link that is listed again.
    draft.listsNodes = draft.format != "pyNTM";
    for (Section& section : SplitSections(source, format.kinds, format.preamble))
    {
        ReadSection(std::move(section), source, options, draft);
    }
    return draft;
}

/// HPCC starts with the counts of nodes, switches and links. PowerTCP and SimAI have more counts
/// between.
std::optional<Draft>
ReadHpcc(Source& source, const ReadOptions& options)
{
    static const SectionKind kind{"links",
                                  Kind::LINKS,
                                  "src=source dst=target rate=capacity delay=delay error_rate",
                                  4};
    const auto numbersIn = [](const Row& row) {
        return static_cast<size_t>(std::find_if_not(row.cells.begin(), row.cells.end(), IsDigits) -
                                   row.cells.begin());
    };
    const auto isLink = [&](const Row& row) {
        return numbersIn(row) >= 2 && row.cells.size() >= 4 && EndsWith(row.cells[3], "s");
    };
    // The list of switches can be wider than any table.
    std::string_view rest = source.text;
    const std::vector<Row> top = SampleRows(NextStatement(rest), ' ');
    const std::string_view afterCounts = rest;
    const bool listsSwitches =
        NextStatement(rest).find_first_not_of("0123456789 \t") == std::string::npos;
    rest = listsSwitches ? rest : afterCounts;
    const std::vector<Row> first = SampleRows(FirstStatement(rest), ' ');
    const size_t counts = top.empty() ? 0 : numbersIn(top[0]);
    if (counts < 3 || counts > 5 || top[0].cells.size() > counts + (counts == 5 ? 1 : 0) ||
        first.empty() || !isLink(first[0]))
    {
        return std::nullopt;
    }
    const auto countAt = [&](size_t i) {
        return static_cast<size_t>(std::min(ToNumber(top[0].cells[i]).value_or(0), 1e15));
    };
    Draft draft = Traits(false, Coordinates::DRAWING);
    draft.format = "HPCC";
    source.At(1, [&] {
        while (draft.nodes.size() < countAt(0))
        {
            draft.Add(DraftNode{std::to_string(draft.nodes.size()), "", {}, 1});
        }
    });
    Section section{
        &kind,
        1,
        countAt(counts - 1),
        PlainRows(source, ' ', LineAt(source.text, source.text.size() - rest.size()), rest)};
    std::vector<size_t> remarks;
    for (; !IsDigits(section.rows.back().cells[0]) && !LooksLikeData(section.rows.back());
         section.rows.pop_back())
    {
        remarks.insert(remarks.begin(), section.rows.back().line);
    }
    source.NoteLeftOut(remarks);
    ReadSection(std::move(section), source, options, draft);
    return draft;
}

/// @return the columns of links that have a tag and their ends first: a running number is an id,
/// and one other column a length
std::string
ColumnsAfterTag(const std::vector<Row>& links)
{
    std::string columns = "tag from=source to=target";
    size_t lengths = 0;
    for (size_t cell = 3; cell < links[0].Filled(); ++cell)
    {
        const double first =
            cell < links[0].cells.size() ? ToNumber(links[0].cells[cell]).value_or(-1) : -1;
        bool runs = first == 0 || first == 1;
        for (size_t i = 0; i < links.size(); ++i)
        {
            runs =
                runs && cell < links[i].cells.size() && ToNumber(links[i].cells[cell]) == first + i;
        }
        columns += runs && links[0].Filled() > 4 ? " id" : " length=length_km";
        lengths += runs && links[0].Filled() > 4 ? 0 : 1;
    }
    return lengths > 1 ? "" : columns;
}

/// Each row says first whether it is a node or a link.
std::optional<Draft>
ReadTagged(Source& source, const ReadOptions& options)
{
    const auto isNode = [](const Row& row) {
        return IsOneOf(Lower(row.cells[0]), "no node vertex");
    };
    const auto isLink = [](const Row& row) { return IsOneOf(Lower(row.cells[0]), "link edge"); };
    const std::string_view start = FirstStatement(source.text);
    const char separator = start.find(';') != std::string::npos   ? ';'
                           : start.find(',') != std::string::npos ? ','
                                                                  : ' ';
    const std::vector<Row> top = SampleRows(start, separator);
    if (top.empty() || !isNode(top[0]))
    {
        return std::nullopt;
    }
    std::vector<Row> rows = PlainRows(source, separator, 1, source.text);
    const auto links = std::stable_partition(rows.begin(), rows.end(), isNode);
    if (links == rows.end() || !std::all_of(links, rows.end(), isLink))
    {
        return std::nullopt;
    }
    Section linkRows{nullptr, links->line, {}, {links, rows.end()}};
    rows.erase(links, rows.end());
    const std::string columns = ColumnsAfterTag(linkRows.rows);
    if (columns.empty() && options.columns.empty())
    {
        source.Refuse(linkRows.line,
                      "cannot tell the columns of the links; name them with options.columns, such "
                      "as -,source,target,length_km,-");
    }
    const SectionKind nodeKind{"node", Kind::NODES, "tag id=id", 2};
    const SectionKind linkKind{"link",
                               Kind::LINKS,
                               columns.empty() ? "tag" : std::string_view(columns),
                               3};
    linkRows.kind = &linkKind;
    Draft draft;
    draft.format = "rows of nodes and links";
    ReadSection({&nodeKind, 1, {}, std::move(rows)}, source, options, draft);
    ReadSection(std::move(linkRows), source, options, draft);
    source.notes.push_back(std::string("read only the ids of the nodes") +
                           (options.columns.empty() && draft.links[0].lengthKm
                                ? ", and took the one other number of a link as its length in km"
                                : ""));
    return draft;
}
} // namespace

std::optional<Draft>
ReadSections(Source& source, const ReadOptions& options)
{
    for (const TitledFormat& format : TitledFormats())
    {
        if (IsOf(format, source.text))
        {
            return ReadTitled(format, source, options);
        }
    }
    auto draft = ReadHpcc(source, options);
    return draft ? std::move(draft) : ReadTagged(source, options);
}

} // namespace ns3::magp::io
