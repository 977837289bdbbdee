// SPDX-License-Identifier: GPL-2.0-only

#include "magp-plan-export.h"

#include "../magp-plan-json.h"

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

std::string
CsvLine(const std::vector<std::string>& cells)
{
    std::string line;
    for (const std::string& cell : cells)
    {
        line += cell + ",";
    }
    line.back() = '\n';
    return line;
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
    std::string csv = "source,target,rate_bps,q,mfp,status,cost,lower_bound,shortest_cost,"
                      "one_plus_one_cost,min_fraction,failure_probability,tunnels,requested_q,"
                      "requested_mfp,reason\n";
    for (const DemandPlan& one : plan.demands)
    {
        const bool carried = !one.tunnels.empty();
        const Promise promise = carried ? PromiseOf(plan.network, one) : Promise{};
        csv += CsvLine({CsvField(plan.network.NodeName(one.demand.source)),
                        CsvField(plan.network.NodeName(one.demand.target)),
                        FormatNumber(one.demand.rateBps),
                        FormatNumber(one.demand.q),
                        FormatNumber(one.demand.mfp),
                        STATUS_NAMES[static_cast<size_t>(one.status)],
                        carried ? FormatNumber(one.cost) : "",
                        CsvNumber(one.lowerBound),
                        CsvNumber(one.shortestCost),
                        CsvNumber(one.onePlusOneCost),
                        carried ? FormatNumber(promise.minFraction) : "",
                        carried ? FormatNumber(promise.failureProbability) : "",
                        std::to_string(one.tunnels.size()),
                        one.requested ? FormatNumber(one.requested->q) : "",
                        one.requested ? FormatNumber(one.requested->mfp) : "",
                        CsvField(one.reason)});
    }
    return csv;
}

std::string
CapacityToCsv(const Plan& plan)
{
    const Network& network = plan.network;
    std::string csv = "link,from,to,primary_bps,spare_bps,capacity_bps\n";
    for (ArcId arc : network.ArcIds())
    {
        const double capacity = network.CapacityBps(arc);
        csv += CsvLine({std::to_string(LinkOf(arc)),
                        CsvField(network.NodeName(network.Tail(arc))),
                        CsvField(network.NodeName(network.Head(arc))),
                        FormatNumber(plan.capacity[arc].primaryBps),
                        FormatNumber(plan.capacity[arc].spareBps),
                        capacity < UNLIMITED ? FormatNumber(capacity) : ""});
    }
    return csv;
}

} // namespace ns3::magp
