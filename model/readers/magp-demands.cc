// SPDX-License-Identifier: GPL-2.0-only

#include "magp-demands.h"

#include "../support/magp-strings.h"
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
NoteDemandColumns(const io::TextTable& table, std::vector<std::string>& notes)
{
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
        notes.push_back(io::BareRateNote("rate"));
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

} // namespace

std::vector<Demand>
ReadDemands(const std::string& path,
            const Network& network,
            const Demand& like,
            std::vector<std::string>* notes,
            const DemandFileOptions& options)
{
    io::Source source = io::OpenSource(path);
    const io::TableKind kind = DemandTable(network);
    const io::TextTable table(source, kind, options.columns);

    std::vector<Demand> demands;
    std::vector<std::string> idle;
    table.ForEachRow([&](const io::Row& row) {
        Demand demand = like;
        demand.source = RequireNode(network, table.Required(row, "source"));
        demand.target = RequireNode(network, table.Required(row, "target"));
        demand.rateBps = table.Value(row, "rate").value_or(like.rateBps);
        ReadGuarantee(table, row, demand);
        if (demand.rateBps == 0)
        {
            idle.push_back(std::to_string(row.line));
            return;
        }
        CheckDemand(network, demand);
        io::CheckLimit(demands.size() + 1, MAX_DEMANDS, "demand");
        demands.push_back(demand);
    });
    if (demands.empty())
    {
        source.Refuse(0, "the file has no demands");
    }
    if (!idle.empty())
    {
        source.notes.push_back("left out " + io::Counted(idle.size(), "demand") +
                               " of rate 0: line " + io::Listed(idle));
    }
    NoteDemandColumns(table, source.notes);
    source.PassNotes(notes);
    return demands;
}

} // namespace ns3::magp
