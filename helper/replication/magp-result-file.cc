// SPDX-License-Identifier: GPL-2.0-only

#include "magp-result-file.h"

#include "../../model/planning/magp-plan-json.h"
#include "../../model/results/magp-result-json.h"

#include "ns3/magp-text.h"

namespace ns3::magp
{

namespace
{

Json
ExperimentJson(const Experiment& experiment)
{
    Json json{{"sampling", SamplingName(experiment.sampling)},
              {"seed", experiment.seed},
              {"cuts", experiment.cuts},
              {"years", experiment.years},
              {"overlap", experiment.overlap},
              {"precision", experiment.precision},
              {"brief_cuts", experiment.briefCuts},
              {"duration_s", experiment.durationS},
              {"attributes", Json::object()},
              {"schedule", Json::array()}};
    for (const auto& [name, value] : experiment.attributes)
    {
        json["attributes"][name] = value;
    }
    for (const ScheduledCut& cut : experiment.schedule)
    {
        json["schedule"].push_back(
            {{"cut", cut.cut}, {"start_s", cut.startS}, {"duration_s", OrNull(cut.durationS)}});
    }
    return json;
}

} // namespace

std::string
ExperimentToJson(const Experiment& experiment)
{
    return DumpJson(ExperimentJson(experiment));
}

std::string
ResultToJson(const Result& result, const Experiment* experiment, const RunNotes& run)
{
    Json json{{"format", "magp-result"}, {"version", 1}, {"plan", PlanJson(result.plan)}};
    if (experiment != nullptr)
    {
        json["experiment"] = ExperimentJson(*experiment);
    }
    AddResult(json, result);
    json["run"] = {{"magp", MAGP_VERSION},
                   {"command", Printable(run.command)},
                   {"wall_s", run.wallS},
                   {"workers", run.workers}};
    return DumpJson(json);
}

} // namespace ns3::magp
