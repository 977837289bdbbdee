// SPDX-License-Identifier: GPL-2.0-only

#include "input.h"
#include "output.h"

#include "ns3/magp-connectivity.h"
#include "ns3/magp-failure-rates.h"
#include "ns3/magp-text-table.h"
#include "ns3/magp-text.h"

#include <algorithm>
#include <array>

namespace ns3::magp::cli
{

namespace
{

constexpr const char* HINT_ALL = " (--all shows every row)";

void
PrintFact(const std::string& label, const std::string& text)
{
    std::cout << label << std::string(12 - label.size(), ' ') << Printable(text) << "\n";
}

/// @return the first few of @p count names in brackets, or "" if there are none
std::string
SomeNames(size_t count, size_t most, const std::function<std::string(size_t)>& name)
{
    std::string list;
    for (size_t i = 0; i < std::min(count, most); ++i)
    {
        list += (i == 0 ? " (" : ", ") + name(i);
    }
    list += count > most ? ", ..." : "";
    return count == 0 ? "" : list + ")";
}

std::string
DescribeComponents(const Network& network, size_t most)
{
    std::vector<std::pair<NodeId, size_t>> parts; // The first node of each, and its size.
    const auto components = FindComponents(network);
    for (NodeId node : network.NodeIds())
    {
        if (components[node] == parts.size())
        {
            parts.emplace_back(node, 0);
        }
        ++parts[components[node]].second;
    }
    const auto describe = [&](size_t i) {
        const std::string& first = network.NodeName(parts[i].first);
        return parts[i].second == 1 ? first + " alone"
                                    : std::to_string(parts[i].second) + " nodes with " + first;
    };
    return std::to_string(parts.size()) +
           SomeNames(parts.size() > 1 ? parts.size() : 0, most, describe);
}

void
PrintSummary(const NetworkFile& file, const std::vector<LinkId>& bridges, size_t most)
{
    const Network& network = file.network;
    double km = 0;
    for (const Link& link : network.GetLinks())
    {
        km += link.lengthKm;
    }
    double bps = 0;
    for (const Demand& demand : file.demands)
    {
        bps += demand.rateBps;
    }
    const auto nodeName = [&](size_t i) { return network.GetNodes()[i].name; };
    const auto bridgeName = [&](size_t i) { return network.LinkName(bridges[i]); };
    PrintFact("Network", network.name + " (" + file.format + ")");
    PrintFact("Nodes",
              std::to_string(network.GetNodes().size()) +
                  SomeNames(network.GetNodes().size(), most, nodeName));
    PrintFact("Links",
              std::to_string(network.GetLinks().size()) + ", " + FixedPoint(km, 0) + " km in all" +
                  (network.lengthsAssumed ? " (assumed)" : ""));
    PrintFact("Components", DescribeComponents(network, most));
    PrintFact("Bridges",
              std::to_string(bridges.size()) + SomeNames(bridges.size(), most, bridgeName));
    PrintFact("Demands",
              file.demands.empty()
                  ? "none in the file"
                  : std::to_string(file.demands.size()) + ", " + FormatRate(bps) + " in all");
    for (const std::string& note : file.notes)
    {
        PrintFact("Note", note);
    }
}

void
PrintLinks(const Network& network, const std::vector<LinkId>& bridges, size_t maxRows)
{
    TextTable table(
        {">link", "source", "target", ">length km", ">delay", ">cost", ">p", ">capacity", ""});
    for (LinkId id : network.LinkIds())
    {
        const Link& link = network.GetLinks()[id];
        table.Add({std::to_string(id),
                   network.NodeName(link.source),
                   network.NodeName(link.target),
                   FixedPoint(link.lengthKm, 1),
                   FormatDuration(link.DelayS(FailureRates().delayPerKmS)),
                   FormatNumber(link.cost),
                   FixedPoint(link.p, 5),
                   FormatRate(link.capacityBps),
                   std::binary_search(bridges.begin(), bridges.end(), id) ? "bridge" : ""});
    }
    std::cout << "\n";
    table.Print(std::cout, maxRows, HINT_ALL);
}

void
PrintRisks(const Network& network, size_t maxRows)
{
    TextTable table({"shared risk", ">p", "links"});
    for (const Risk& risk : network.GetRisks())
    {
        const auto linkName = [&](size_t i) { return network.LinkName(risk.links[i]); };
        table.Add({risk.name,
                   FixedPoint(risk.p, 5),
                   std::to_string(risk.links.size()) + SomeNames(risk.links.size(), 3, linkName)});
    }
    std::cout << "\n";
    table.Print(std::cout, maxRows, HINT_ALL);
}

std::array<std::pair<const char*, std::optional<double>>, 4>
RarerColumns(const Link& link)
{
    return {{{"delay_s", link.delayS},
             {"mtbf_s", link.reliability.mtbfS},
             {"mttr_s", link.reliability.mttrS},
             {"availability", link.reliability.availability}}};
}

/// An edge list that reads back as the same links.
std::string
LinksCsv(const Network& network)
{
    const auto& links = network.GetLinks();
    std::array<bool, 4> used{};
    for (const Link& link : links)
    {
        for (size_t i = 0; i < used.size(); ++i)
        {
            used.at(i) = used.at(i) || RarerColumns(link).at(i).second;
        }
    }
    std::string csv;
    for (const Link& link : links)
    {
        CsvCells cells{
            {"source", CsvField(network.NodeName(link.source))},
            {"target", CsvField(network.NodeName(link.target))},
            {"length_km", FormatNumber(link.lengthKm)},
            {"cost", FormatNumber(link.cost)},
            {"p", FormatNumber(link.p)},
            {"capacity_bps", link.capacityBps == UNLIMITED ? "" : FormatNumber(link.capacityBps)}};
        const auto rarer = RarerColumns(link);
        for (size_t i = 0; i < rarer.size(); ++i)
        {
            if (used.at(i))
            {
                cells.emplace_back(rarer.at(i).first,
                                   rarer.at(i).second ? FormatNumber(rarer.at(i).second.value_or(0))
                                                      : "");
            }
        }
        AppendCsvRow(csv, cells);
    }
    return csv;
}

ExitCode
RunInspect(const Arguments& arguments)
{
    constexpr size_t NAMES_IN_A_LINE = 4;
    constexpr size_t LINK_ROWS = 25;
    const Outputs outputs(arguments);
    const NetworkFile file = LoadNetwork(arguments);
    const Network& network = file.network;
    outputs.Write("--csv", [&] { return LinksCsv(network); });
    outputs.WriteJson([&] { return NetworkFileToJson(file); });
    if (!outputs.PrintsTable())
    {
        std::for_each(file.notes.begin(), file.notes.end(), Warn);
        return DONE;
    }
    const std::vector<LinkId> bridges = FindBridges(network);
    PrintSummary(file, bridges, outputs.MaxRows(NAMES_IN_A_LINE));
    PrintLinks(network, bridges, outputs.MaxRows(LINK_ROWS));
    if (!network.GetRisks().empty())
    {
        PrintRisks(network, outputs.MaxRows(TABLE_ROWS));
    }
    return DONE;
}

} // namespace

Verb
InspectVerb()
{
    return {"inspect",
            "Say what a network file holds, and what was assumed",
            RunInspect,
            {NetworkFlags(), OutputFlags()},
            "  magp inspect Geant2012.gml\n"
            "  magp inspect links.csv --columns=id,source,target --all\n"
            "  magp inspect germany50.xml --csv=germany50.csv\n"};
}

} // namespace ns3::magp::cli
