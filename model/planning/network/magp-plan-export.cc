// SPDX-License-Identifier: GPL-2.0-only

#include "magp-plan-export.h"

#include "../magp-plan-json.h"
#include "../magp-targets.h"

#include "ns3/magp-text.h"

namespace ns3::magp
{
namespace
{

std::string
CsvNumber(std::optional<double> value)
{
    return value ? FormatNumber(*value) : "";
}

CsvCells
CellsOf(const Network& network, const DemandPlan& one, bool withTargets)
{
    const bool carried = !one.tunnels.empty();
    const Promise promise = carried ? PromiseOf(network, one) : Promise{};
    const Guarantee asked = one.requested.value_or(Guarantee{});
    CsvCells cells{
        {"source", CsvField(network.NodeName(one.demand.source))},
        {"target", CsvField(network.NodeName(one.demand.target))},
        {"rate_bps", FormatNumber(one.demand.rateBps)},
        {"q", FormatNumber(one.demand.q)},
        {"mfp", FormatNumber(one.demand.mfp)},
        {"status", STATUS_NAMES[static_cast<size_t>(one.status)]},
        {"cost", carried ? FormatNumber(one.cost) : ""},
        {"lower_bound", CsvNumber(one.lowerBound)},
        {"shortest_cost", CsvNumber(one.shortestCost)},
        {"one_plus_one_cost", CsvNumber(one.onePlusOneCost)},
        {"min_fraction", carried ? FormatNumber(promise.minFraction) : ""},
        {"failure_probability", carried ? FormatNumber(promise.failureProbability) : ""},
        {"tunnels", std::to_string(one.tunnels.size())},
        {"requested_q", one.requested ? FormatNumber(asked.q) : ""},
        {"requested_mfp", one.requested && !asked.availability ? FormatNumber(asked.mfp) : ""},
        {"reason", CsvField(one.reason)}};
    if (withTargets)
    {
        AddTargetCells(cells, one.demand, one.availability);
        cells.emplace_back("requested_availability", CsvNumber(asked.availability));
        cells.emplace_back("requested_floor_availability", CsvNumber(asked.floorAvailability));
    }
    return cells;
}

} // namespace

std::string
PlanToJson(const Plan& plan, const CostComparison& costs)
{
    Json json = PlanJson(plan);
    json["total_cost_bps"] = TotalCost(plan);
    Json& compared = json["comparison"];
    compared["demands"] = costs.demands;
    compared["plan_cost_bps"] = costs.plan;
    compared["unprotected_cost_bps"] = costs.unprotected;
    compared["one_plus_one_cost_bps"] = costs.onePlusOne;
    if (costs.sharedFull)
    {
        compared["shared_full_cost_bps"] = *costs.sharedFull;
    }
    return DumpJson(json);
}

std::string
DemandsToCsv(const Plan& plan)
{
    const bool withTargets = plan.HasTargets();
    std::string csv;
    for (const DemandPlan& one : plan.demands)
    {
        AppendCsvRow(csv, CellsOf(plan.network, one, withTargets));
    }
    return csv;
}

std::string
CapacityToCsv(const Plan& plan)
{
    const Network& network = plan.network;
    std::string csv;
    for (ArcId arc : network.ArcIds())
    {
        const double capacity = network.CapacityBps(arc);
        AppendCsvRow(csv,
                     {{"link", std::to_string(LinkOf(arc))},
                      {"from", CsvField(network.NodeName(network.Tail(arc)))},
                      {"to", CsvField(network.NodeName(network.Head(arc)))},
                      {"primary_bps", FormatNumber(plan.capacity[arc].primaryBps)},
                      {"spare_bps", FormatNumber(plan.capacity[arc].spareBps)},
                      {"capacity_bps", capacity < UNLIMITED ? FormatNumber(capacity) : ""}});
    }
    return csv;
}

} // namespace ns3::magp
