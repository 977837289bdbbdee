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
         {"max_downtime", Quantity::DURATION, "maxdowntime downtime", ""}},
        {"source", "target"},
        "source,target and any of rate,q,mfp",
        [](const std::vector<io::Row>&, size_t width) { return width == 2 ? "source,target" : ""; },
        [&network](const std::string& name) { return network.FindNode(name).has_value(); }};
}

/// Turns whichever of mfp, availability and max_downtime a row gives into mfp.
class GuaranteeColumns
{
  public:
    GuaranteeColumns(const io::TextTable& table, const Network& network, const FailureRates& rates)
        : m_table(table)
    {
        if (table.Has("availability") || table.Has("max_downtime"))
        {
            m_cutSeconds = CutsPerYear(network, rates) * rates.meanRepairS;
        }
    }

    std::optional<double> Mfp(const io::Row& row) const
    {
        const auto mfp = m_table.Value(row, "mfp");
        const auto availability = m_table.Value(row, "availability");
        const auto downtime = m_table.Value(row, "max_downtime");
        if (mfp || (!availability && !downtime))
        {
            return mfp;
        }
        if (availability && downtime)
        {
            throw Error("this row has both an availability and a downtime; give one");
        }
        const double seconds = downtime ? *downtime : (1 - *availability) * SECONDS_PER_YEAR;
        return seconds >= m_cutSeconds ? 1 : seconds / m_cutSeconds;
    }

  private:
    const io::TextTable& m_table;
    double m_cutSeconds = 0;
};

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
    const GuaranteeColumns guarantee(table, network, options.rates);
    std::vector<Demand> demands;
    std::vector<std::string> idle;
    table.ForEachRow([&](const io::Row& row) {
        const Demand demand{RequireNode(network, table.Required(row, "source")),
                            RequireNode(network, table.Required(row, "target")),
                            table.Value(row, "rate").value_or(like.rateBps),
                            table.Value(row, "q").value_or(like.q),
                            guarantee.Mfp(row).value_or(like.mfp)};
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
