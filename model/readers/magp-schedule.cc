// SPDX-License-Identifier: GPL-2.0-only

#include "magp-schedule.h"

#include "../support/magp-strings.h"
#include "internal/magp-table.h"

#include "ns3/magp-lookup.h"
#include "ns3/magp-text.h"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace ns3::magp
{

namespace
{

constexpr double NEVER = std::numeric_limits<double>::infinity();
constexpr std::string_view CUT_WORDS = "down cut fail failed failure break off";
constexpr std::string_view REPAIR_WORDS =
    "up repair repaired restore restored recover fix fixed on";

std::string
GuessScheduleColumns(const std::vector<io::Row>& rows, size_t width, const Network& network)
{
    const auto namesEnds = [&](const io::Row& row) {
        return row.cells.size() > 2 && network.FindNode(row.cells[1]) &&
               network.FindNode(row.cells[2]);
    };
    const bool ends = std::all_of(rows.begin(), rows.end(), namesEnds);
    if (width == 3 && ends && io::IsDigits(rows[0].cells[1]))
    {
        return ""; // Numbered nodes, or a link's index and a duration.
    }
    const std::string last = io::Lower(rows[0].cells[rows[0].Filled() - 1]);
    const std::string start = ends ? "time,source,target" : "time,link";
    const size_t used = ends ? 3 : 2;
    const bool event = io::IsOneOf(last, CUT_WORDS) || io::IsOneOf(last, REPAIR_WORDS);
    return width == used       ? start
           : width == used + 1 ? start + (event ? ",event" : ",duration")
                               : "";
}

io::TableKind
ScheduleTable(const Network& network)
{
    using io::Quantity;
    io::Column source = io::SOURCE_COLUMN;
    io::Column target = io::TARGET_COLUMN;
    source.guesses = "a u i";
    target.guesses = "b v j z";
    return {
        {{"time",
          Quantity::DURATION,
          "start starttime begin at when timestamp cutat cuttime failat failedat failtime "
          "failuretime downat tstart tcut tfail tdown t0",
          "t down fail"},
         {"duration",
          Quantity::DURATION,
          "dur for lasts downtime outage mttr ttr timetorepair repairafter repairduration",
          "length"},
         {"end",
          Quantity::DURATION,
          "endtime until stop stoptime finish repairat repairedat restoreat restoredat upat tend "
          "trepair tup t1",
          "up repaired restored"},
         {"repair", Quantity::DURATION, "repairtime restore restoretime recovery recoverytime", ""},
         {"link", Quantity::TEXT, "edge", "cut failure name"},
         source,
         target,
         {"risk", Quantity::TEXT, "srlg srg group riskgroup sharedrisk duct", ""},
         {"node", Quantity::TEXT, "router", ""},
         {"event", Quantity::TEXT, "action state status", ""}},
        {"time", "link source risk node", "link target risk node"},
        "time; link (an index or A--B), or source,target, or risk, or node; and duration or end",
        [&network](const std::vector<io::Row>& rows, size_t width) {
            return GuessScheduleColumns(rows, width, network);
        },
        [&network](const std::string& name) { return network.FindNode(name).has_value(); },
        true};
}

/// Finds what a row of a schedule cuts.
class CutFinder
{
  public:
    explicit CutFinder(const Network& network)
        : m_network(network)
    {
        auto cut = static_cast<uint32_t>(network.GetLinks().size());
        for (const Risk& risk : network.GetRisks())
        {
            m_byName.emplace(risk.name, CutId{cut});
            if (risk.node)
            {
                m_byNode.emplace(network.NodeName(*risk.node), CutId{cut});
            }
            ++cut;
        }
    }

    CutId Find(const io::TextTable& table, const io::Row& row) const
    {
        const std::string& link = table.Text(row, "link");
        const std::string& risk = table.Text(row, "risk");
        const std::string& node = table.Text(row, "node");
        const bool ends = !table.Text(row, "source").empty() || !table.Text(row, "target").empty();
        if ((ends || !link.empty()) + !risk.empty() + !node.empty() != 1)
        {
            throw Error("a row must name one link, one risk or one node");
        }
        if (ends)
        {
            const std::string& a = table.Required(row, "source");
            const std::string& b = table.Required(row, "target");
            return CutOf(io::IsDigits(link) ? RequireLink(m_network, a + "--" + b + " #" + link)
                                            : RequireLink(m_network, a, b));
        }
        if (!node.empty() ||
            (!io::IsDigits(link) && m_byName.count(link) == 0 && m_network.FindNode(link)))
        {
            return OfNode(node + link);
        }
        if (const auto found = m_byName.find(risk + link);
            found != m_byName.end() && !io::IsDigits(link))
        {
            return found->second;
        }
        if (!risk.empty())
        {
            throw Error("unknown risk " + io::Quoted(risk) + "; ReadRisks() declares them");
        }
        return CutOf(RequireLink(m_network, link));
    }

  private:
    CutId OfNode(const std::string& name) const
    {
        RequireNode(m_network, name);
        if (m_byNode.count(name) == 0)
        {
            throw Error("the node " + io::Quoted(name) +
                        " is not among the things that can fail; add it with AddNodeFailures() or "
                        "ReadRisks()");
        }
        return m_byNode.at(name);
    }

    const Network& m_network;
    std::map<std::string, CutId> m_byName;
    std::map<std::string, CutId> m_byNode;
};

struct ScheduleRow
{
    ScheduledCut cut;
    size_t line = 0;
    bool repairs = false; ///< The row ends an earlier cut.
};

double
TimeOrNever(const io::TextTable& table, const io::Row& row, std::string_view column)
{
    return io::IsEndless(table.Text(row, column)) ? NEVER
                                                  : table.Value(row, column).value_or(NEVER);
}

/// "Repair time" is how long a repair takes to some people, and when it happens to others.
bool
RepairIsMoment(const io::TextTable& table, std::vector<std::string>& notes)
{
    bool allLater = true;
    std::vector<double> values;
    table.ForEachRow([&](const io::Row& row) {
        if (const double value = TimeOrNever(table, row, "repair"); value != NEVER)
        {
            allLater &= value > table.Value(row, "time");
            values.push_back(value);
        }
    });
    const bool allSame =
        values.size() > 1 && std::equal(values.begin() + 1, values.end(), values.begin());
    const bool moment = allLater && !allSame;
    notes.push_back(
        io::Quoted(table.Heading("repair")) +
        (moment
             ? " was read as the moment of repair; call it 'duration' if it is how long a cut lasts"
             : " was read as how long a cut lasts; call it 'end' if it is the moment of repair"));
    return moment;
}

ScheduleRow
ReadScheduleRow(const io::TextTable& table,
                const io::Row& row,
                std::string_view lasts,
                std::string_view ends)
{
    table.Required(row, "time");
    ScheduleRow entry{{{}, *table.Value(row, "time"), TimeOrNever(table, row, lasts)}, row.line};
    if (const double end = TimeOrNever(table, row, ends); end != NEVER)
    {
        if (entry.cut.durationS != NEVER &&
            std::abs(entry.cut.startS + entry.cut.durationS - end) > 1e-9 * end)
        {
            throw Error("the duration and the end disagree");
        }
        entry.cut.durationS = end - entry.cut.startS;
    }
    if (entry.cut.durationS <= 0)
    {
        throw Error("a cut must end after it starts");
    }
    const std::string event = io::Lower(table.Text(row, "event"));
    entry.repairs = io::IsOneOf(event, REPAIR_WORDS);
    if (!event.empty() && !entry.repairs && !io::IsOneOf(event, CUT_WORDS))
    {
        throw Error("the event must be 'down' or 'up', not " + io::Quoted(event));
    }
    return entry;
}

/// Orders the rows by time, and turns each repair into the duration of the cut before it.
std::vector<ScheduledCut>
JoinEvents(std::vector<ScheduleRow> rows, const Network& network, const io::Source& source)
{
    std::stable_sort(rows.begin(), rows.end(), [](const ScheduleRow& a, const ScheduleRow& b) {
        return std::tie(a.cut.startS, b.repairs) < std::tie(b.cut.startS, a.repairs);
    });
    std::vector<ScheduledCut> cuts;
    std::map<CutId, size_t> latest;
    for (const ScheduleRow& row : rows)
    {
        const auto found = latest.find(row.cut.cut);
        ScheduledCut* before = found == latest.end() ? nullptr : &cuts[found->second];
        // The slack lets a cut start as the last one ends, though their sum is rounded.
        const bool down =
            before != nullptr && before->startS + before->durationS > row.cut.startS * (1 + 1e-15);
        if (down != row.repairs)
        {
            source.Refuse(row.line,
                          network.CutName(row.cut.cut) +
                              (down ? " is still cut at " : " is not cut at ") +
                              FormatDuration(row.cut.startS));
        }
        if (row.repairs)
        {
            before->durationS = row.cut.startS - before->startS;
            continue;
        }
        latest[row.cut.cut] = cuts.size();
        cuts.push_back(row.cut);
    }
    return cuts;
}

} // namespace

std::vector<ScheduledCut>
ReadSchedule(const std::string& path,
             const Network& network,
             std::vector<std::string>* notes,
             const std::string& columns)
{
    io::Source source = io::OpenSource(path);
    const io::TableKind kind = ScheduleTable(network);
    const io::TextTable table(source, kind, columns);
    std::string_view lasts = "duration";
    std::string_view ends = "end";
    if (table.Has("repair") && !table.Has(lasts) && !table.Has(ends))
    {
        (RepairIsMoment(table, source.notes) ? ends : lasts) = "repair";
    }
    const CutFinder finder(network);
    std::vector<ScheduleRow> rows;
    table.ForEachRow([&](const io::Row& row) {
        rows.push_back(ReadScheduleRow(table, row, lasts, ends));
        rows.back().cut.cut = finder.Find(table, row);
    });
    if (rows.empty())
    {
        source.Refuse(0, "the schedule has no cuts");
    }
    auto cuts = JoinEvents(std::move(rows), network, source);
    if (const size_t endless = std::count_if(cuts.begin(), cuts.end(), [](const ScheduledCut& cut) {
            return cut.durationS == NEVER;
        }))
    {
        source.notes.push_back("no repair is given for " + io::Counted(endless, "cut"));
    }
    source.PassNotes(notes);
    return cuts;
}

} // namespace ns3::magp
