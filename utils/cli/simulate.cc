// SPDX-License-Identifier: GPL-2.0-only

#include "checkpoint-flags.h"
#include "experiment-flags.h"
#include "output.h"
#include "plan-flags.h"
#include "plan-summary.h"

#include "ns3/magp-availability.h"
#include "ns3/magp-error.h"
#include "ns3/magp-result-file.h"
#include "ns3/magp-text.h"

namespace ns3::magp::cli
{

namespace
{

constexpr size_t USUAL_RESULT_ROWS = 8;

class SimulateCommand : public Command
{
  public:
    void Declare(Flags& flags) override
    {
        m_input.Declare(flags);
        m_planning.Declare(flags);
        flags.Value("--plan",
                    "PLAN.json",
                    m_planFile,
                    "Install this plan as it stands, in place of planning");
        m_experiment.Declare(flags);
        m_checkpoint.Declare(flags);
        m_output.Declare(flags);
        m_output.DeclareHtml(flags);
        flags.Value("--cuts-csv",
                    "FILE",
                    m_cutsCsv,
                    "Write delay, reordering and goodput for each demand and cut");
        flags.Examples(
            "  magp simulate --tight-links\n"
            "  magp simulate net.gml --from=Paris --to=Rome --q=0.7 --failures=2000\n"
            "  magp simulate --max-downtime=4h --years=100 --overlap --json=result.json\n"
            "  magp simulate --plan=plan.json --schedule=cuts.csv --pcap=traces\n"
            "  mpirun -n 16 magp simulate net.gml --precision=2% --overlap");
    }

    ExitCode Run() override
    {
        const auto start = std::chrono::steady_clock::now();
        PrepareToSimulate();
        m_output.Check(m_cutsCsv);
        Experiment experiment;
        const Plan plan = Prepare(experiment);
        m_checkpoint.Prepare(plan, experiment);

        Progress progress("simulating");
        experiment.jobs = m_planning.Jobs();
        experiment.progress = [&](double done, double total) { progress.Update(done, total); };
        experiment.notify = Warn;
        const Result result = RunExperiment(plan, experiment);
        progress.Clear();
        if (!IsLeadProcess())
        {
            return DONE;
        }
        const std::chrono::duration<double> wall = std::chrono::steady_clock::now() - start;
        Report(result, experiment, {CommandLine(), wall.count(), CountWorkers(experiment.jobs)});
        return result.Count(Verdict::VIOLATED) + CountInfeasible(plan) > 0 ? NOT_MET : DONE;
    }

  private:
    /// Reads every input, so that a mistake shows before the planning starts, and then plans.
    Plan Prepare(Experiment& experiment)
    {
        m_input.ExpectSchedule(m_experiment.HasSchedule());
        const auto meanRepairS = m_experiment.MeanRepairS(m_input);
        if (!m_planFile)
        {
            const Input input = m_input.Load(meanRepairS);
            experiment = m_experiment.Make(m_input, input.network);
            return m_planning.Make(input.network, input.demands, m_experiment.Rates(m_input));
        }
        for (const auto& flag : {m_input.GivenPlanningFlag(), m_planning.GivenPlanningFlag()})
        {
            if (flag)
            {
                throw Error(*flag + " cannot go with --plan, which is installed as it stands and "
                                    "judged by its own q and mfp; edit the file to change them");
            }
        }
        Plan plan = m_input.LoadPlanFile(*m_planFile);
        experiment = m_experiment.Make(m_input, plan.network);
        plan.rates = m_experiment.Rates(m_input);
        JudgeTargets(plan, m_planning.Jobs());
        return plan;
    }

    void Report(const Result& result, const Experiment& experiment, const RunNotes& notes) const
    {
        if (m_output.PrintsTable() && m_cutsCsv != "-")
        {
            const Network& network = result.plan.network;
            const size_t rows = m_output.MaxRows(USUAL_RESULT_ROWS);
            std::cout << DescribeInput(network, result.demands.size());
            std::cout << (result.demands.size() > rows
                              ? " (the worst are listed; --all lists every one)"
                              : "")
                      << "\n"
                      << DescribeDirection(DemandsOf(result.plan)) << "\n";
            PrintCosts(std::cout, result.plan, CompareCosts(result.plan));
            std::optional<Request> request;
            if (!m_planFile)
            {
                request = {m_planning.Options(), m_input.Scale()};
            }
            PrintInfeasible(std::cout, result.plan, request, rows == SIZE_MAX);
            std::cout << "\n";
            PrintResult(std::cout, result, rows);
        }
        if (experiment.precision > 0 && !MeetsPrecision(result, experiment.precision))
        {
            Warn("the precision was not reached for every demand; allow more work with --years");
        }
        m_output.WriteCsv([&] { return ResultToCsv(result); });
        if (m_cutsCsv)
        {
            WriteOutput(*m_cutsCsv, CutsToCsv(result));
        }
        m_output.WriteJson([&] { return ResultToJson(result, &experiment, notes); });
    }

    InputFlags m_input;
    PlanFlags m_planning;
    std::optional<std::string> m_planFile;
    std::optional<std::string> m_cutsCsv;
    ExperimentFlags m_experiment;
    CheckpointFlags m_checkpoint;
    OutputFlags m_output;
};

} // namespace

std::unique_ptr<Command>
MakeSimulateCommand()
{
    return std::make_unique<SimulateCommand>();
}

} // namespace ns3::magp::cli
