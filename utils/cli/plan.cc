// SPDX-License-Identifier: GPL-2.0-only

#include "input.h"
#include "plan-flags.h"
#include "plan-summary.h"
#include "plan-tables.h"

#include "ns3/magp-algorithm.h"
#include "ns3/magp-error.h"
#include "ns3/magp-files.h"
#include "ns3/magp-plan-export.h"

#include <algorithm>

namespace ns3::magp::cli
{
namespace
{

constexpr size_t USUAL_PLAN_ROWS = 8;
/// Shared full protection is a second plan, made unasked only up to this many demands times cuts.
constexpr size_t LARGEST_UNASKED_COMPARISON = 120000;

class PlanCommand : public Command
{
  public:
    void Declare(Flags& flags) override
    {
        m_input.Declare(flags);
        m_planning.Declare(flags);
        m_output.Declare(flags);
        m_output.DeclareHtml(flags);
        flags.Value("--links-csv", "FILE", m_linksCsv, "Write what each link reserves, as CSV");
        flags.Value("--write-lp",
                    "FILE",
                    m_lp,
                    "Write the program for another solver; with --share, the joint one");
        flags.Switch("--compare-shared",
                     m_compareShared,
                     "Work out the cost of shared full protection, however long it takes");
        flags.Examples("  magp plan --from=Seattle --to=Princeton --q=0.5 --mfp=0.1\n"
                       "  magp plan germany50.txt --share --json=plan.json\n"
                       "  magp plan links.csv --demands=traffic.csv --best-effort --all\n"
                       "  magp plan links.csv --risks=ducts.csv --node-failures=0.1\n"
                       "  magp plan --random-demands=3 --share --algorithm=milp");
    }

    ExitCode Run() override
    {
        const NetworkPlanOptions options = m_planning.Options();
        const bool printsTable = CheckOutputs();
        const Input input = m_input.Load();
        if (m_lp)
        {
            WriteLp(input, options); // First, as it is of most use where no solver here will do.
        }
        const Plan plan = m_planning.Make(input.network, input.demands, m_input.Rates());
        WarnIfUnproved(plan);

        CostComparison costs = CompareCosts(plan);
        if (m_compareShared)
        {
            costs.sharedFull = SharedFull(plan, options);
        }
        m_output.WriteCsv([&] { return DemandsToCsv(plan); });
        m_output.WriteJson([&] { return PlanToJson(plan, costs); });
        if (m_linksCsv)
        {
            WriteOutput(*m_linksCsv, CapacityToCsv(plan));
        }
        if (printsTable)
        {
            if (!costs.sharedFull &&
                costs.demands * plan.network.GetNCuts() <= LARGEST_UNASKED_COMPARISON)
            {
                costs.sharedFull = SharedFull(plan, options);
            }
            Print(plan, costs, {options, m_input.Scale()});
        }
        return CountInfeasible(plan) > 0 ? NOT_MET : DONE;
    }

  private:
    /// @return whether standard output is left for the table
    bool CheckOutputs() const
    {
        m_output.Check();
        int toStandardOutput = m_output.PrintsTable() ? 0 : 1;
        for (const auto& path : {m_linksCsv, m_lp})
        {
            if (path == "-")
            {
                ++toStandardOutput;
            }
            else if (path)
            {
                CheckWritable(*path);
            }
        }
        if (toStandardOutput > 1)
        {
            throw Error("only one of --json, --csv, --html, --links-csv and --write-lp can be '-'");
        }
        return toStandardOutput == 0;
    }

    void WriteLp(const Input& input, const NetworkPlanOptions& options) const
    {
        WriteOutput(m_lp.value_or("-"), NetworkProgramToLp(input.network, input.demands, options));
        if (!options.share && input.network.HasCapacities())
        {
            Warn("without --share, the program that is written leaves out the links' capacities");
        }
    }

    static void WarnIfUnproved(const Plan& plan)
    {
        const auto isUnproved = [](const DemandPlan& one) {
            return one.status == Status::FEASIBLE && !one.requested;
        };
        if (plan.shared && !plan.HasTargets() &&
            RequireAlgorithm(plan.algorithm).rerouting == Rerouting::BY_SOLVER &&
            std::any_of(plan.demands.begin(), plan.demands.end(), isUnproved))
        {
            Warn("this is the best plan found, but it is not proved optimal; see --work-limit");
        }
    }

    static double SharedFull(const Plan& plan, NetworkPlanOptions options)
    {
        Progress progress("comparing");
        options.progress = [&](size_t done, size_t total) { progress.Update(done, total); };
        return SharedFullProtectionCost(plan, options);
    }

    void Print(const Plan& plan, const CostComparison& costs, const Request& request) const
    {
        const size_t rows = m_output.MaxRows(USUAL_PLAN_ROWS);
        std::cout << PlanHeading(plan);
        const auto isCarried = [](const DemandPlan& one) { return !one.tunnels.empty(); };
        if (std::any_of(plan.demands.begin(), plan.demands.end(), isCarried))
        {
            std::cout << "\nDemands, worst and dearest first (cost per unit of rate):\n";
            PlanDemandTable(plan).Print(std::cout, rows, HINT_ALL);
            if (plan.HasTargets())
            {
                std::cout << "\nAvailability, nearest to its target first:\n";
                PlanTargetTable(plan).Print(std::cout, rows, HINT_ALL);
            }
            std::cout << "\nLinks, fullest first:\n";
            PlanLinkTable(plan).Print(std::cout, rows, HINT_ALL);
            std::cout << "\n";
            PrintCosts(std::cout, plan, costs);
        }
        if (!costs.sharedFull)
        {
            std::cout << "Shared full protection is slow at this size; --compare-shared adds it.\n";
        }
        PrintInfeasible(std::cout, plan, request, rows != USUAL_PLAN_ROWS);
    }

    InputFlags m_input;
    PlanFlags m_planning;
    OutputFlags m_output;
    std::optional<std::string> m_linksCsv;
    std::optional<std::string> m_lp;
    bool m_compareShared = false;
};

} // namespace

std::unique_ptr<Command>
MakePlanCommand()
{
    return std::make_unique<PlanCommand>();
}

} // namespace ns3::magp::cli
