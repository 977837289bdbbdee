// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/planning/magp-shortfall.h"
#include "../../model/topology/magp-describe.h"
#include "experiment-flags.h"
#include "plan-flags.h"

#include "ns3/magp-availability.h"
#include "ns3/magp-error.h"
#include "ns3/magp-plan-text.h"
#include "ns3/magp-result-file.h"

#include <ostream>

namespace ns3::magp::cli
{

namespace
{

constexpr size_t RESULT_ROWS = 8;

/// Throws Error for any flag that only planning would follow.
void
RefusePlanningFlags(const Arguments& arguments)
{
    for (const FlagGroup& group :
         {NetworkFlags(), DemandFlags(), GuaranteeFlags(), PlanFlags(AlgorithmFlag())})
    {
        for (const auto& [name, placeholder, help] : group.flags)
        {
            const bool servesTheRun = name == "--seed" || name == "--jobs" ||
                                      (name == "--columns" && ColumnsAreTheSchedules(arguments));
            if (arguments.Has(name) && !servesTheRun)
            {
                throw Error((name == "network" ? "a network file" : name) +
                            " cannot go with --plan, which is installed as it stands and judged by "
                            "its own q and mfp; edit the file to change them");
            }
        }
    }
}

/// Reads every input, so that a mistake shows before the planning starts, and then plans.
Plan
PrepareRun(const Arguments& arguments, NetworkPlanOptions options, Experiment& experiment)
{
    const FlagText& path = arguments["--plan"];
    if (!path)
    {
        const FailureRates rates = ReadRates(arguments);
        options.rates = WithTimes(arguments, rates);
        const Input input = LoadInput(arguments, options.rates);
        experiment = ReadExperiment(arguments, input.network, rates);
        return PlanWithProgress(input.network, input.demands, options);
    }
    RefusePlanningFlags(arguments);
    Plan plan = LoadPlanFile(arguments, *path);
    experiment = ReadExperiment(arguments, plan.network, plan.rates);
    plan.rates = WithTimes(arguments, plan.rates);
    JudgeTargets(plan, options.jobs);
    return plan;
}

ExitCode
RunSimulate(const Arguments& arguments)
{
    const auto start = std::chrono::steady_clock::now();
    PrepareToSimulate();
    const Outputs outputs(arguments);
    const NetworkPlanOptions options = ReadOptionsOfOnePlan(arguments);
    Experiment experiment;
    const Plan plan = PrepareRun(arguments, options, experiment);
    ChooseCheckpoint(arguments, plan, experiment);

    Progress progress("simulating");
    experiment.jobs = options.jobs;
    experiment.progress = progress.Callback();
    experiment.notify = Warn;
    const Result result = RunExperiment(plan, experiment);
    progress.Clear();
    if (!IsLeadProcess())
    {
        return DONE;
    }

    const std::chrono::duration<double> wall = std::chrono::steady_clock::now() - start;
    outputs.Print([&](std::ostream& out) {
        const size_t rows = outputs.MaxRows(RESULT_ROWS);
        out << DescribeInput(plan.network, plan.demands.size())
            << (plan.demands.size() > rows ? " (the worst are listed; --all lists every one)" : "")
            << "\n"
            << DescribeDirection(RequestedDemands(plan)) << "\n";
        PrintCosts(out, plan, CompareCosts(plan));
        const PlanRequest request{options, ReadScale(arguments)};
        PrintAdvice(out,
                    plan,
                    arguments.Has("--plan") ? std::nullopt : std::optional(request),
                    outputs.MaxRows(REASON_ROWS));
        out << "\n";
        PrintResult(out, result, rows);
    });
    if (experiment.precision > 0 && !MeetsPrecision(result, experiment.precision))
    {
        Warn("the precision was not reached for every demand; allow more work with --years");
    }
    outputs.Write("--csv", [&] { return ResultToCsv(result); });
    outputs.Write("--cuts-csv", [&] { return CutsToCsv(result); });
    outputs.WriteJson([&] {
        return ResultToJson(result,
                            &experiment,
                            {arguments.commandLine, wall.count(), CountWorkers(experiment.jobs)});
    });
    return result.Count(Verdict::VIOLATED) > 0 ? NOT_MET : ExitCodeOf(plan);
}

} // namespace

Verb
SimulateVerb()
{
    return {"simulate",
            "Install a plan, cut links, and measure what packets get",
            RunSimulate,
            {NetworkFlags(),
             DemandFlags(),
             GuaranteeFlags(),
             TargetFlags(GUARANTEE_TITLE),
             RateFlags(),
             PlanFlags(AlgorithmFlag()),
             {"Planning",
              {{"--plan", "PLAN.json", "Install this plan as it stands, in place of planning"}}},
             FailureFlags(),
             BehaviorFlags(),
             CheckpointFlags(),
             OutputFlags({HtmlFlag(),
                          {"--cuts-csv",
                           "FILE",
                           "Write delay, reordering and goodput for each demand and cut"}})},
            "  magp simulate --tight-links\n"
            "  magp simulate net.gml --from=Paris --to=Rome --q=0.7 --failures=2000\n"
            "  magp simulate --max-downtime=4h --years=100 --overlap --json=result.json\n"
            "  magp simulate --plan=plan.json --schedule=cuts.csv --pcap=traces\n"
            "  mpirun -n 16 magp simulate net.gml --precision=2% --overlap"};
}

} // namespace ns3::magp::cli
