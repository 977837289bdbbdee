// SPDX-License-Identifier: GPL-2.0-only

#include "magp-plan-export.h"

#include "../planning/magp-plan-json.h"
#include "../planning/magp-shortfall.h"
#include "internal/magp-result-figures.h"

namespace ns3::magp
{
namespace
{

Figures
DescribeDemandPlan(const Network& network, const DemandPlan& one, bool withTargets)
{
    const bool carried = !one.tunnels.empty();
    const Promise promise = carried ? PromiseOf(network, one) : Promise{};
    const Guarantee asked = one.requested.value_or(Guarantee{});
    Figures figures = DescribeEnds(network, one.demand);
    figures.Given("rate_bps", one.demand.rateBps);
    figures.Given("q", one.demand.q);
    figures.Given("mfp", one.demand.mfp);
    figures.Given("status", STATUS_NAMES.at(static_cast<size_t>(one.status)));
    figures.Given("cost", one.cost).KnownIf(carried);
    figures.Given("lower_bound", one.lowerBound);
    figures.Given("shortest_cost", one.shortestCost);
    figures.Given("one_plus_one_cost", one.onePlusOneCost);
    figures.Given("min_fraction", promise.minFraction).KnownIf(carried);
    figures.Given("failure_probability", promise.failureProbability).KnownIf(carried);
    figures.Given("tunnels", one.tunnels.size());
    figures.Given("requested_q", asked.q).KnownIf(one.requested.has_value());
    figures.Given("requested_mfp", asked.mfp).KnownIf(one.requested && !asked.availability);
    figures.Given("reason", one.reason);
    if (withTargets)
    {
        DescribeTargets(figures, one.demand, one.availability);
        for (const DemandLimit& limit : DEMAND_LIMITS)
        {
            figures.Given(InCsv(std::string("requested_") + limit.name), asked.*limit.kept);
        }
    }
    return figures;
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
        AppendCsvRow(csv, DescribeDemandPlan(plan.network, one, withTargets).ToCsv());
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
