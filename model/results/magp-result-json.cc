// SPDX-License-Identifier: GPL-2.0-only

#include "magp-result-json.h"

#include "../planning/magp-plan-json.h"
#include "../planning/schemes/magp-scheme.h"
#include "internal/magp-rounding.h"

#include "ns3/magp-failure-rates.h"
#include "ns3/magp-text.h"

#include <cmath>

namespace ns3::magp
{

namespace
{

Json
PacketsJson(const PacketCounts& packets)
{
    Json dropped = Json::object();
    for (size_t reason = 0; reason < DROP_REASONS; ++reason)
    {
        if (packets.dropped[reason] > 0)
        {
            dropped[DropReasonName(static_cast<DropReason>(reason))] = packets.dropped[reason];
        }
    }
    Json json{{"sent", packets.sent}, {"received", packets.received}, {"dropped", dropped}};
    if (packets.policedAtRest > 0)
    {
        json["policed_at_rest"] = packets.policedAtRest;
    }
    return json;
}

/// @return the expectation beside @p estimate, both passed through @p convert
Json
EstimateJson(std::optional<double> expected,
             const Estimate& estimate,
             const std::function<double(double)>& convert)
{
    const double low = convert(estimate.low);
    const double high = convert(estimate.high);
    return {{"expected", expected ? OrNull(convert(*expected)) : Json()},
            {"measured", OrNull(convert(estimate.measured))},
            {"low", OrNull(std::min(low, high))},
            {"high", OrNull(std::max(low, high))}};
}

Json
TotalJson(const Downtime& downtime, const Result& result, bool measured)
{
    Json json{{"expected", OrNull(downtime.expectedS)},
              {"measured", measured ? Json(downtime.measuredS) : Json()}};
    if (downtime.perYearS && result.sampling != Sampling::EXHAUSTIVE)
    {
        json["low"] = downtime.perYearS->low * result.years;
        json["high"] = downtime.perYearS->high * result.years;
    }
    return json;
}

Json
LevelJson(const Downtime& downtime)
{
    Json json{{"outages", downtime.outages},
              {"mean_outage_s", downtime.outages > 0 ? downtime.measuredS / downtime.outages : 0},
              {"longest_outage_s", OrNull(downtime.longestOutageS)},
              {"under_several_cuts_s", downtime.overlapS}};
    if (downtime.perYearS)
    {
        const auto add = [&](const char* key, double (*convert)(double)) {
            json[key] = EstimateJson(downtime.expectedPerYearS, *downtime.perYearS, convert);
        };
        add("downtime_per_year_s", [](double seconds) { return seconds; });
        add("availability", [](double seconds) { return 1 - seconds / SECONDS_PER_YEAR; });
        add("nines", [](double seconds) { return -std::log10(seconds / SECONDS_PER_YEAR); });
    }
    return json;
}

Json
SpreadJson(const Spread& spread)
{
    return {{"usual", Milliseconds(spread.usualS)},
            {"mean", Milliseconds(spread.meanS)},
            {"p99", Milliseconds(spread.p99S)},
            {"max", Milliseconds(spread.maxS)}};
}

void
AddServiceTo(Json& json, const Service& service)
{
    json["delay_ms"] = service.delay ? SpreadJson(*service.delay) : Json();
    json["delay_variation_ms"] = service.delay ? SpreadJson(service.variation) : Json();
    json["reordered"] = {{"ratio", service.reorderedRatio}};
    json["goodput_bps"] = {{"measured", service.seconds > 0 ? Json(service.goodputBps) : Json()}};
    if (service.goodputIntervalBps)
    {
        json["goodput_bps"]["low"] = service.goodputIntervalBps->low;
        json["goodput_bps"]["high"] = service.goodputIntervalBps->high;
    }
}

void
AddCutService(Json& json, const CutService& service)
{
    AddServiceTo(json, service);
    json["reordered"]["packets"] = service.reordered;
    json["lost"] = {{"packets", service.lost}, {"in_switching", service.lostSwitching}};
    for (const DelayStep& step : service.series)
    {
        json["delay_series_ms"].push_back({Milliseconds(step.fromS),
                                           Milliseconds(step.toS),
                                           Milliseconds(step.lowS),
                                           Milliseconds(step.highS)});
    }
}

Json
EffectsJson(const Delivery& delivery, const Result& result)
{
    std::map<CutId, CutEffect> all = delivery.effects;
    for (const auto& [cut, service] : delivery.underCut)
    {
        all.try_emplace(cut);
    }
    Json effects = Json::array();
    for (const auto& [cut, effect] : all)
    {
        const uint64_t judged = result.judged[cut] - effect.unsettled;
        Json json{{"cut", cut},
                  {"judged", judged},
                  {"degraded", effect.degraded},
                  {"min_fraction", judged > 0 ? Json(effect.minFraction) : Json()},
                  {"max_switchover_ms", Milliseconds(effect.maxSwitchoverS)}};
        if (!effect.series.percent.empty())
        {
            json["series"] = {{"start_ms", Milliseconds(effect.series.startS)},
                              {"bin_ms", Milliseconds(effect.series.binS)},
                              {"percent", effect.series.percent}};
        }
        if (const auto service = delivery.underCut.find(cut); service != delivery.underCut.end())
        {
            AddCutService(json, service->second);
        }
        effects.push_back(std::move(json));
    }
    return effects;
}

void
AddDelivery(Json& json,
            const Delivery& delivery,
            std::optional<double> planned,
            const Result& result)
{
    const bool measured = delivery.packets.sent > 0;
    const auto& probability = delivery.failureProbability;
    const Switchovers& switchovers = delivery.switchovers;
    json["failure_probability"] = {{"planned", OrNull(planned)},
                                   {"measured", probability ? Json(probability->measured) : Json()},
                                   {"low", probability ? probability->low : 0},
                                   {"high", probability ? probability->high : 1}};
    json["min_fraction"] = OrNull(delivery.minFraction);
    json["downtime_s"] = TotalJson(delivery.belowFull, result, measured);
    json["below_floor_s"] = TotalJson(delivery.belowFloor, result, measured);
    json["max_switchover_ms"] = Milliseconds(switchovers.maxS);
    json["switchover_ms"] = {{"count", switchovers.count},
                             {"p50", Milliseconds(switchovers.medianS)},
                             {"p95", Milliseconds(switchovers.p95S)},
                             {"p99", Milliseconds(switchovers.p99S)},
                             {"over_budget", switchovers.overBudget}};
    AddServiceTo(json, delivery.overall);
    json["reordered"]["packets"] = delivery.packets.reordered;
    json["lost_per_cut"] = {{"packets", delivery.lostPerCut},
                            {"in_switching", delivery.lostSwitchingPerCut}};
    AddServiceTo(json["normal"], delivery.normal);
    json["full_rate"] = LevelJson(delivery.belowFull);
    json["floor"] = LevelJson(delivery.belowFloor);
    json["cuts_judged"] = delivery.cutsJudged;
    json["cuts_degrading"] = delivery.cutsDegrading;
    json["packets"] = PacketsJson(delivery.packets);
    json["cuts"] = EffectsJson(delivery, result);
}

Json
DemandJson(const Result& result, size_t index)
{
    const DemandResult& demand = result.demands[index];
    const Demand& asked = result.plan.demands[index].demand;
    const Network& network = result.plan.network;
    const bool planned = result.conditions.tunnels;
    Json json{{"source", network.NodeName(asked.source)},
              {"target", network.NodeName(asked.target)},
              {"status", STATUS_NAMES.at(static_cast<size_t>(result.plan.demands[index].status))},
              {"verdict", VerdictName(demand.verdict)},
              {"reason", demand.reason},
              {"planned_min_fraction", planned ? Json(demand.planned.minFraction) : Json()}};
    AddDelivery(json,
                demand.probes,
                planned ? std::optional(demand.planned.failureProbability) : std::nullopt,
                result);
    if (demand.setsTried > 0)
    {
        json["sets_tried"] = demand.setsTried;
    }
    if (demand.applications.packets.sent > 0)
    {
        AddDelivery(json["applications"], demand.applications, std::nullopt, result);
    }
    return json;
}

Json
ConditionsJson(const Result& result)
{
    const Conditions& conditions = result.conditions;
    Json json{{"sampling", SamplingName(result.sampling)},
              {"overlap", result.overlap},
              {"tight_links", conditions.tightLinks},
              {"continuous", conditions.continuous},
              {"hellos", conditions.hellos},
              {"reaction_ms", Milliseconds(conditions.reactionS)},
              {"wait_to_restore_s", conditions.waitToRestoreS},
              {"resolution", conditions.resolution},
              {"probe_interval_ms", Milliseconds(conditions.probeIntervalS)},
              {"shortest_judged_cut_s", conditions.shortestJudgedS},
              {"switchover_budget_ms", Milliseconds(SWITCHOVER_BUDGET_S)}};
    if (AnyIsRouted(result.plan))
    {
        json["convergence_ms"] = Milliseconds(conditions.convergenceS);
    }
    if (result.sampling != Sampling::SCHEDULE)
    {
        json["cuts_per_year"] = conditions.cutsPerYear;
        json["mean_repair_s"] = conditions.MeanRepairS();
    }
    if (!conditions.customProcess.empty())
    {
        json["failure_process"] = conditions.customProcess;
    }
    return json;
}

} // namespace

const char*
SamplingName(Sampling sampling)
{
    constexpr std::array NAMES{"schedule", "exhaustive", "drawn", "years", "stratified"};
    return NAMES.at(static_cast<size_t>(sampling));
}

void
AddResult(Json& json, const Result& result)
{
    const auto risks = result.cuts.begin() + result.plan.network.GetLinks().size();
    json["conditions"] = ConditionsJson(result);
    json["replications"] = result.replications;
    json["simulated_s"] = result.simulatedS;
    json["years"] = result.years;
    json["failures_by_link"] = std::vector(result.cuts.begin(), risks);
    json["failures_by_risk"] = std::vector(risks, result.cuts.end());
    json["judged_by_cut"] = result.judged;
    json["several_cuts"] = {{"time_s", result.overlapS}, {"count", result.overlaps}};
    json["packets"] = PacketsJson(result.packets);
    json["demands"] = Json::array();
    for (size_t i = 0; i < result.demands.size(); ++i)
    {
        json["demands"].push_back(DemandJson(result, i));
    }
}

} // namespace ns3::magp
