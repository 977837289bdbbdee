// SPDX-License-Identifier: GPL-2.0-only

#include "command.h"
#include "experiment-flags.h"
#include "input.h"
#include "output.h"
#include "plan-flags.h"
#include "plan-summary.h"

#include "ns3/magp-comparison.h"
#include "ns3/magp-text.h"

#include <algorithm>
#include <chrono>
#include <iostream>

namespace ns3::magp::cli
{
namespace
{
class CompareCommand : public Command
{
  public:
    void Declare(Flags& flags) override
    {
        m_input.Declare(flags);
        m_planning.Declare(flags,
                           "The schemes to compare (default: optimal,1+1,1:1,bypass,reroute)");
        m_experiment.Declare(flags);
        m_output.Declare(flags);
        m_output.DeclareHtml(flags);
        flags.Examples(
            "  magp compare\n"
            "  magp compare net.gml --share --years=50 --overlap --html=schemes.html\n"
            "  magp compare --algorithm=bypass,reroute --convergence-time=1s --csv=schemes.csv");
    }

    ExitCode Run() override
    {
        const auto start = std::chrono::steady_clock::now();
        PrepareToSimulate();
        m_output.Check();
        CompareOptions options;
        options.algorithms = m_planning.Algorithms(options.algorithms);
        options.planning = m_planning.OptionsButAlgorithm();
        m_input.ExpectSchedule(m_experiment.HasSchedule());
        const Input input = m_input.Load(m_experiment.MeanRepairS(m_input));
        options.planning.rates = m_experiment.Rates(m_input);
        Experiment experiment = m_experiment.Make(m_input, input.network);
        if (options.planning.share &&
            std::count(options.algorithms.begin(), options.algorithms.end(), "1+1") > 0)
        {
            Warn("1+1 uses its spare all the time, so it stays dedicated; 1:1 is its shared form");
        }
        Progress progress("comparing");
        experiment.jobs = m_planning.Jobs();
        experiment.progress = [&](double done, double total) { progress.Update(done, total); };
        const std::vector<SchemeResult> schemes =
            CompareSchemes(input.network, input.demands, options, experiment);
        progress.Clear();
        if (!IsLeadProcess())
        {
            return DONE;
        }
        if (m_output.PrintsTable())
        {
            std::cout << DescribeInput(input.network, input.demands.size()) << "\n"
                      << DescribeDirection(input.demands) << schemes;
        }
        const std::chrono::duration<double> wall = std::chrono::steady_clock::now() - start;
        m_output.WriteCsv([&] { return ComparisonToCsv(schemes); });
        m_output.WriteJson([&] {
            return ComparisonToJson(schemes,
                                    &experiment,
                                    {CommandLine(), wall.count(), CountWorkers(experiment.jobs)});
        });
        const auto fallsShort = [](const SchemeResult& one) {
            return one.result.Count(Verdict::VIOLATED) + CountInfeasible(one.result.plan) > 0;
        };
        return std::any_of(schemes.begin(), schemes.end(), fallsShort) ? NOT_MET : DONE;
    }

  private:
    InputFlags m_input;
    PlanFlags m_planning;
    ExperimentFlags m_experiment;
    OutputFlags m_output;
};
} // namespace

std::unique_ptr<Command>
MakeCompareCommand()
{
    return std::make_unique<CompareCommand>();
}

} // namespace ns3::magp::cli
