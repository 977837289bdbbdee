// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/topology/magp-describe.h"
#include "experiment-flags.h"
#include "plan-flags.h"

#include "ns3/magp-algorithm.h"
#include "ns3/magp-comparison.h"

#include <algorithm>
#include <ostream>

namespace ns3::magp::cli
{

namespace
{

ExitCode
RunCompare(const Arguments& arguments)
{
    const auto start = std::chrono::steady_clock::now();
    PrepareToSimulate();
    const Outputs outputs(arguments);
    const CompareOptions defaults;
    CompareOptions options{ReadAlgorithms(arguments, defaults.algorithms),
                           ReadPlanOptions(arguments)};
    const FailureRates rates = ReadRates(arguments);
    options.planning.rates = WithTimes(arguments, rates);
    const Input input = LoadInput(arguments, options.planning.rates);
    Experiment experiment = ReadExperiment(arguments, input.network, rates);
    for (const std::string& name : options.algorithms)
    {
        const std::string& sharedForm = RequireAlgorithm(name).sharedForm;
        if (options.planning.share && !sharedForm.empty())
        {
            std::string why = name + " uses its spare all the time, so it stays dedicated; ";
            Warn(why.append(sharedForm).append(" is its shared form"));
        }
    }

    Progress progress("comparing");
    experiment.jobs = options.planning.jobs;
    experiment.progress = progress.Callback();
    const std::vector<SchemeResult> schemes =
        CompareSchemes(input.network, input.demands, options, experiment);
    progress.Clear();
    if (!IsLeadProcess())
    {
        return DONE;
    }

    outputs.Print([&](std::ostream& out) {
        out << DescribeInput(input.network, input.demands.size()) << "\n"
            << DescribeDirection(input.demands) << schemes;
    });
    const std::chrono::duration<double> wall = std::chrono::steady_clock::now() - start;
    outputs.Write("--csv", [&] { return ComparisonToCsv(schemes); });
    outputs.WriteJson([&] {
        return ComparisonToJson(
            schemes,
            &experiment,
            {arguments.commandLine, wall.count(), CountWorkers(experiment.jobs)});
    });
    const auto fallsShort = [](const SchemeResult& one) {
        return one.result.Count(Verdict::VIOLATED) > 0 || ExitCodeOf(one.result.plan) != DONE;
    };
    return std::any_of(schemes.begin(), schemes.end(), fallsShort) ? NOT_MET : DONE;
}

} // namespace

Verb
CompareVerb()
{
    return {"compare",
            "Put several schemes through the same cuts",
            RunCompare,
            {NetworkFlags(),
             DemandFlags(),
             GuaranteeFlags(),
             TargetFlags(GUARANTEE_TITLE),
             RateFlags(),
             PlanFlags({"--algorithm",
                        "A,B",
                        "The schemes to compare (default: optimal,1+1,1:1,bypass,reroute)"}),
             FailureFlags(),
             BehaviorFlags(),
             OutputFlags({HtmlFlag()})},
            "  magp compare\n"
            "  magp compare net.gml --share --years=50 --overlap --html=schemes.html\n"
            "  magp compare --algorithm=bypass,reroute --convergence-time=1s --csv=schemes.csv"};
}

} // namespace ns3::magp::cli
