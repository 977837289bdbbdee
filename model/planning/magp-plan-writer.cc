// SPDX-License-Identifier: GPL-2.0-only

#include "magp-plan-file.h"
#include "magp-plan-json.h"
#include "magp-shortfall.h"
#include "schemes/magp-scheme.h"

#include "ns3/magp-files.h"

namespace ns3::magp
{
namespace
{

Json
ArcJson(const Network& network, ArcId arc)
{
    return {{"link", arc / 2}, {"from", network.NodeName(network.Tail(arc))}};
}

Json
TunnelJson(const Network& network, const Tunnel& tunnel)
{
    Json json = {{"role", tunnel.span ? "detour" : "primary"}};
    if (tunnel.span)
    {
        json["primary"] = tunnel.span->primary;
        json["branch"] = tunnel.span->branch;
        json["rejoin"] = tunnel.span->rejoin;
    }
    Json links = Json::array();
    Json nodes = Json::array({network.NodeName(network.Tail(tunnel.arcs.front()))});
    for (ArcId arc : tunnel.arcs)
    {
        links.push_back(arc / 2);
        nodes.push_back(network.NodeName(network.Head(arc)));
    }
    Json onCut = Json::array();
    for (const auto& [cut, share] : tunnel.onCut)
    {
        onCut.push_back({{"cut", static_cast<uint32_t>(cut)}, {"share", share}});
    }
    json["links"] = std::move(links);
    json["nodes"] = std::move(nodes);
    json["share"] = tunnel.share;
    json["on_cut"] = std::move(onCut);
    return json;
}

void
AddFigures(Json& json, const Network& network, const DemandPlan& plan)
{
    json["cost"] = plan.cost;
    if (plan.lowerBound)
    {
        json["lower_bound"] = *plan.lowerBound;
        json["gap"] = plan.cost > *plan.lowerBound ? 1 - *plan.lowerBound / plan.cost : 0.0;
    }
    if (plan.shortestCost)
    {
        json["shortest_cost"] = *plan.shortestCost;
    }
    if (plan.onePlusOneCost)
    {
        json["one_plus_one_cost"] = *plan.onePlusOneCost;
    }
    const Promise promise = plan.tunnels.empty() ? Promise{0, 1} : PromiseOf(network, plan);
    json["failure_probability"] = promise.failureProbability;
    json["min_fraction"] = promise.minFraction;
}

void
AddLimits(Json& json, const DemandPlan& plan)
{
    for (const DemandLimit& limit : DEMAND_LIMITS)
    {
        if (!(plan.demand.*limit.asked))
        {
            continue;
        }
        Json& entry = json[limit.name] = {{"target", OrNull(plan.demand.*limit.asked)}};
        if (const auto& figures = plan.availability; figures && limit.lost != nullptr)
        {
            const Unavailability& lost = (*figures).*limit.lost;
            entry["planned"] = 1 - lost.high;
            entry["error"] = lost.high - lost.low;
            entry["ceiling"] = 1 - figures->disconnected.low;
            entry["ceiling_error"] = figures->disconnected.high - figures->disconnected.low;
        }
    }
}

Json
RatesJson(const FailureRates& rates)
{
    return {{"cuts_per_1000_km_year", rates.cutsPer1000KmYear},
            {"cuts_per_link_year", OrNull(rates.cutsPerLinkYear)},
            {"mean_repair_s", rates.meanRepairS},
            {"reaction_s", rates.reactionS},
            {"delay_per_km_s", rates.delayPerKmS},
            {"wait_to_restore_s", rates.waitToRestoreS},
            {"convergence_s", rates.convergenceS}};
}

Json
DemandJson(const Network& network, const DemandPlan& plan)
{
    Json json = {{"source", network.NodeName(plan.demand.source)},
                 {"target", network.NodeName(plan.demand.target)},
                 {"rate_bps", plan.demand.rateBps},
                 {"q", plan.demand.q},
                 {"mfp", plan.demand.mfp},
                 {"status", STATUS_NAMES[static_cast<size_t>(plan.status)]}};
    if (!plan.reason.empty())
    {
        json["reason"] = plan.reason;
    }
    if (plan.requested)
    {
        json["requested"] = {{"q", plan.requested->q}, {"mfp", plan.requested->mfp}};
        for (const DemandLimit& limit : DEMAND_LIMITS)
        {
            if (const auto value = *plan.requested.*limit.kept)
            {
                json["requested"][limit.name] = *value;
            }
        }
    }
    if (plan.scheme != Scheme{})
    {
        json["scheme"] = NameOf(plan.scheme);
    }
    AddFigures(json, network, plan);
    AddLimits(json, plan);
    Json& allocation = json["allocation"] = Json::array();
    for (const Allocation& entry : plan.allocation)
    {
        allocation.push_back(ArcJson(network, entry.arc));
        allocation.back()["primary"] = entry.primary;
        allocation.back()["spare"] = entry.spare;
    }
    Json& tunnels = json["tunnels"] = Json::array();
    for (const Tunnel& tunnel : plan.tunnels)
    {
        tunnels.push_back(TunnelJson(network, tunnel));
    }
    for (const Fallback& fallback : plan.fallbacks)
    {
        Json shares = Json::array();
        for (const auto& [tunnel, share] : fallback)
        {
            shares.push_back({{"tunnel", tunnel}, {"share", share}});
        }
        json["fallbacks"].push_back(std::move(shares));
    }
    return json;
}

} // namespace

unsigned
VersionOf(const Plan& plan)
{
    unsigned version = 1;
    for (const DemandPlan& one : plan.demands)
    {
        version = std::max({version, VersionFor(one.scheme), one.fallbacks.empty() ? 1U : 2U});
        for (const DemandLimit& limit : DEMAND_LIMITS)
        {
            version = one.demand.*limit.asked ? std::max(version, limit.version) : version;
        }
    }
    return version;
}

Json
PlanJson(const Plan& plan)
{
    CheckStructure(plan);
    // Every key is in place first, as an ordered object copies its members when it grows.
    Json json = {{"format", PLAN_FORMAT},
                 {"version", VersionOf(plan)},
                 {"algorithm", plan.algorithm},
                 {"shared", plan.shared},
                 {"network", NetworkToJson(plan.network)},
                 {"demands", Json::array()},
                 {"capacity", Json::array()}};
    if (plan.unhindered)
    {
        json["unhindered"] = true;
    }
    if (plan.HasTargets() || RatesJson(plan.rates) != RatesJson({}))
    {
        json["rates"] = RatesJson(plan.rates);
    }
    Json& demands = json["demands"];
    for (const DemandPlan& demand : plan.demands)
    {
        demands.push_back(DemandJson(plan.network, demand));
    }
    Json& capacity = json["capacity"];
    for (ArcId arc : plan.network.ArcIds())
    {
        const auto& [primaryBps, spareBps] = plan.capacity[arc];
        if (primaryBps > 0 || spareBps > 0)
        {
            capacity.push_back(ArcJson(plan.network, arc));
            capacity.back()["primary_bps"] = primaryBps;
            capacity.back()["spare_bps"] = spareBps;
        }
    }
    return json;
}

std::string
PlanToJson(const Plan& plan)
{
    return DumpJson(PlanJson(plan));
}

void
SavePlan(const Plan& plan, const std::string& path)
{
    WriteWholeFile(path, PlanToJson(plan));
}

} // namespace ns3::magp
