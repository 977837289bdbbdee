// SPDX-License-Identifier: GPL-2.0-only

#include "magp-demands.h"

#include "../support/magp-strings.h"
#include "internal/magp-formats.h"
#include "internal/magp-table.h"

#include "ns3/magp-limits.h"
#include "ns3/magp-lookup.h"

namespace ns3::magp
{

namespace
{

io::TableKind
DemandTable(const Network& network)
{
    using io::Quantity;
    return {
        {io::SOURCE_COLUMN,
         io::TARGET_COLUMN,
         {"rate",
          Quantity::RATE,
          "demand traffic bandwidth bw volume bitrate datarate load throughput",
          "value amount size capacity weight"},
         {"q", Quantity::FRACTION, "floor minfraction", ""},
         {"mfp",
          Quantity::FRACTION,
          "maxfailureprobability maximumfailureprobability maxfailureprob maxfailprob "
          "failureprobability maxp pmax",
          "p"},
         {"availability", Quantity::FRACTION, "avail", ""},
         {"floor_availability", Quantity::FRACTION, "flooravailability flooravail", ""},
         {"max_downtime", Quantity::DURATION, "maxdowntime downtime", ""}},
        {"source", "target"},
        "source,target and any of rate,q,mfp",
        [](const std::vector<io::Row>&, size_t width) { return width == 2 ? "source,target" : ""; },
        [&network](const std::string& name) { return network.FindNode(name).has_value(); }};
}

/// A row's mfp, availability or max_downtime replaces whichever of them @p demand has.
void
ReadGuarantee(const io::TextTable& table, const io::Row& row, Demand& demand)
{
    const auto mfp = table.Value(row, "mfp");
    const auto availability = table.Value(row, "availability");
    const auto downtime = table.Value(row, "max_downtime");
    demand.q = table.Value(row, "q").value_or(demand.q);
    if (const auto floor = table.Value(row, "floor_availability"))
    {
        demand.floorAvailability = floor;
    }
    if (mfp)
    {
        demand.mfp = *mfp;
        demand.availability.reset();
    }
    else if (availability && downtime)
    {
        throw Error("this row has both an availability and a downtime; give one");
    }
    else if (availability || downtime)
    {
        demand.availability =
            downtime ? std::max(0.0, 1 - *downtime / SECONDS_PER_YEAR) : availability;
    }
}

void
NoteDemandColumns(const io::TextTable& table, io::Source& source)
{
    std::vector<std::string>& notes = source.notes;
    for (const char* column : {"rate", "mfp"})
    {
        if (table.IsGuess(column))
        {
            notes.push_back(io::Quoted(table.Heading(column)) + " was read as the " + column);
        }
    }
    for (const char* column : {"rate", "q", "mfp"})
    {
        if (const size_t blanks = table.CountBlanks(column))
        {
            notes.push_back(std::string(column) + " is blank in " + io::Counted(blanks, "row") +
                            ", where the default applies");
        }
    }
    if (table.HasBareNumbers("rate"))
    {
        source.NoteBareRate("rate");
    }
    if (table.HasBareNumbers("max_downtime"))
    {
        notes.emplace_back("a downtime with no unit was read as seconds a year");
    }
    if (table.Has("mfp") && (table.Has("availability") || table.Has("max_downtime")))
    {
        notes.emplace_back("where a row has an mfp, its availability or downtime was ignored");
    }
}

/// Gathers demands, without those that need no path.
class DemandList
{
  public:
    DemandList(const Network& network, io::Source& source)
        : m_network(network),
          m_source(source)
    {
    }

    void Add(const Demand& demand, size_t line)
    {
        if (demand.rateBps == 0 || demand.source == demand.target)
        {
            (demand.rateBps == 0 ? m_idle : m_loops).push_back(std::to_string(line));
            return;
        }
        CheckDemand(m_network, demand);
        io::CheckLimit(m_demands.size() + 1, MAX_DEMANDS, "demand");
        m_demands.push_back(demand);
    }

    std::vector<Demand> Finish()
    {
        if (m_demands.empty())
        {
            m_source.Refuse(0,
                            m_loops.empty() ? "the file has no demands"
                                            : "the file has no demands but from a node to itself");
        }
        for (const auto& [lines, kind] :
             {std::pair{&m_idle, " of rate 0"}, {&m_loops, " from a node to itself"}})
        {
            if (!lines->empty())
            {
                m_source.notes.push_back(
                    "left out " + io::Counted(lines->size(), "demand") + kind +
                    (lines->front() != "0" ? ": line " + io::Listed(*lines) : ""));
            }
        }
        return std::move(m_demands);
    }

  private:
    const Network& m_network;
    io::Source& m_source;
    std::vector<Demand> m_demands;
    std::vector<std::string> m_idle;
    std::vector<std::string> m_loops;
};

void
ReadTable(io::Source& source,
          const Network& network,
          const Demand& like,
          const std::string& columns,
          DemandList& list)
{
    const io::TableKind kind = DemandTable(network);
    const io::TextTable table(source, kind, columns);
    table.ForEachRow([&](const io::Row& row) {
        Demand demand = like;
        demand.source = RequireNode(network, table.Required(row, "source"));
        demand.target = RequireNode(network, table.Required(row, "target"));
        demand.rateBps = table.Value(row, "rate").value_or(like.rateBps);
        ReadGuarantee(table, row, demand);
        list.Add(demand, row.line);
    });
    NoteDemandColumns(table, source);
}
} // namespace

std::vector<Demand>
ReadDemands(const std::string& path,
            const Network& network,
            const Demand& like,
            std::vector<std::string>* notes,
            const DemandFileOptions& options)
{
    io::Source source = io::OpenSource(path);
    source.rateUnitBps = options.rateUnitBps;
    DemandList list(network, source);
    const auto add = [&](NodeId from, NodeId to, double rateBps, size_t line) {
        Demand demand = like;
        demand.source = from;
        demand.target = to;
        demand.rateBps = rateBps;
        list.Add(demand, line);
    };
    if (!io::ReadOtherDemands(source, network, DemandTable(network).columns, options, add))
    {
        ReadTable(source, network, like, options.columns, list);
    }
    std::vector<Demand> demands = list.Finish();
    source.PassNotes(notes);
    return demands;
}

} // namespace ns3::magp
