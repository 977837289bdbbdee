// SPDX-License-Identifier: GPL-2.0-only

#include "../planning/magp-plan-json.h"
#include "../planning/schemes/magp-scheme.h"
#include "../results/magp-sampling-method.h"
#include "internal/magp-result-figures.h"
#include "magp-documents.h"

namespace ns3::magp
{

namespace
{

/// @return what each cut that changed anything did to one stream
Json
CutsJson(const Result& result, const Delivery& delivery)
{
    std::map<CutId, CutEffect> all = delivery.effects;
    for (const auto& [cut, service] : delivery.underCut)
    {
        all.try_emplace(cut);
    }
    Json cuts = Json::array();
    for (const auto& [cut, effect] : all)
    {
        const auto service = delivery.underCut.find(cut);
        const CutService* changed = service != delivery.underCut.end() ? &service->second : nullptr;
        Json json = DescribeCut(cut, result.judged[cut], effect, changed).ToJson();
        if (const Series& series = effect.series; !series.percent.empty())
        {
            json["series"] = {{"start_ms", Milliseconds(series.startS)},
                              {"bin_ms", Milliseconds(series.binS)},
                              {"percent", series.percent}};
        }
        for (const DelayStep& step :
             changed != nullptr ? changed->series : std::vector<DelayStep>())
        {
            json["delay_series_ms"].push_back({Milliseconds(step.fromS),
                                               Milliseconds(step.toS),
                                               Milliseconds(step.lowS),
                                               Milliseconds(step.highS)});
        }
        cuts.push_back(std::move(json));
    }
    return cuts;
}

Json
ConditionsJson(const Result& result)
{
    const SamplingMethod& sampling = MethodOf(result.sampling);
    const Conditions& conditions = result.conditions;
    Json json{{"sampling", sampling.name},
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
    if (sampling.choice != SamplingMethod::Choice::BY_THE_USER)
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

Json
ResultDocument(const Result& result, const Json& experiment)
{
    const auto risks = result.cuts.begin() + result.plan.network.GetLinks().size();
    Json json{{"format", "magp-result"},
              {"version", VersionOf(result.plan)},
              {"plan", PlanJson(result.plan)},
              {"experiment", experiment},
              {"conditions", ConditionsJson(result)},
              {"replications", result.replications},
              {"simulated_s", result.simulatedS},
              {"years", result.years},
              {"failures_by_link", std::vector(result.cuts.begin(), risks)},
              {"failures_by_risk", std::vector(risks, result.cuts.end())},
              {"judged_by_cut", result.judged},
              {"several_cuts", {{"time_s", result.overlapS}, {"count", result.overlaps}}},
              {"packets", DescribePackets(result.packets).ToJson()},
              {"demands", Json::array()},
              {"run", Json()}};
    const OptionalColumns wanted(result);
    for (size_t i = 0; i < result.demands.size(); ++i)
    {
        const DemandResult& got = result.demands[i];
        Json demand = DescribeDemand(result, i, wanted).ToJson();
        demand["cuts"] = CutsJson(result, got.probes);
        if (got.applications.packets.sent > 0)
        {
            demand["applications"]["cuts"] = CutsJson(result, got.applications);
        }
        json["demands"].push_back(std::move(demand));
    }
    // Erasing the last member keeps its room, so adding the run copies nothing.
    json.erase("run");
    if (experiment.is_null())
    {
        json.erase("experiment");
    }
    return json;
}

std::string
ResultToCsv(const Result& result)
{
    const OptionalColumns wanted(result);
    std::string text;
    for (size_t i = 0; i < result.demands.size(); ++i)
    {
        AppendCsvRow(text, DescribeDemand(result, i, wanted).ToCsv());
    }
    return text;
}

std::string
CutsToCsv(const Result& result)
{
    const Network& network = result.plan.network;
    std::string text;
    for (size_t i = 0; i < result.demands.size(); ++i)
    {
        const auto addRow =
            [&](const char* stream, const std::string& cut, const Figures& service) {
                Figures row = DescribeEnds(network, result.plan.demands[i].demand);
                row.Given("packets", stream);
                row.Given("cut", cut);
                CsvCells cells = row.ToCsv();
                const CsvCells more = service.ToCsv();
                cells.insert(cells.end(), more.begin(), more.end());
                AppendCsvRow(text, cells);
            };
        for (const auto& [stream, got] : {std::pair{"probes", &result.demands[i].probes},
                                          {"applications", &result.demands[i].applications}})
        {
            if (got->normal.seconds > 0)
            {
                addRow(stream, "", DescribeService(got->normal));
            }
            for (const auto& [cut, service] : got->underCut)
            {
                addRow(stream, network.CutName(cut), DescribeService(service, &service));
            }
        }
    }
    return text;
}

} // namespace ns3::magp
