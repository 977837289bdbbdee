// SPDX-License-Identifier: GPL-2.0-only

#include "input.h"
#include "plan-flags.h"

#include "ns3/magp-algorithm.h"
#include "ns3/magp-plan-export.h"
#include "ns3/magp-plan-text.h"

#include <algorithm>
#include <ostream>

namespace ns3::magp::cli
{

namespace
{

constexpr size_t PLAN_ROWS = 8;
/// Shared full protection is a second plan, made unasked only up to this many demands times cuts.
constexpr size_t LARGEST_UNASKED_COMPARISON = 120000;

void
WarnIfUnproved(const Plan& plan)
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

double
SharedFull(const Plan& plan, NetworkPlanOptions options)
{
    Progress progress("comparing");
    options.progress = progress.Callback();
    return SharedFullProtectionCost(plan, options);
}

ExitCode
RunPlan(const Arguments& arguments)
{
    NetworkPlanOptions options = ReadOptionsOfOnePlan(arguments);
    const Outputs outputs(arguments);
    options.rates = ReadRates(arguments);
    const Input input = LoadInput(arguments, options.rates);

    // The program comes first, as it is of most use where no solver here will do.
    outputs.Write("--write-lp",
                  [&] { return NetworkProgramToLp(input.network, input.demands, options); });
    if (arguments.Has("--write-lp") && !options.share && input.network.HasCapacities())
    {
        Warn("without --share, the program that is written leaves out the links' capacities");
    }

    const Plan plan = PlanWithProgress(input.network, input.demands, options);
    WarnIfUnproved(plan);
    CostComparison costs = CompareCosts(plan);
    if (arguments.Has("--compare-shared"))
    {
        costs.sharedFull = SharedFull(plan, options);
    }
    outputs.Write("--csv", [&] { return DemandsToCsv(plan); });
    outputs.WriteJson([&] { return PlanToJson(plan, costs); });
    outputs.Write("--links-csv", [&] { return CapacityToCsv(plan); });
    outputs.Print([&](std::ostream& out) {
        if (!costs.sharedFull &&
            costs.demands * plan.network.GetNCuts() <= LARGEST_UNASKED_COMPARISON)
        {
            costs.sharedFull = SharedFull(plan, options);
        }
        PrintPlan(out, plan, costs, outputs.MaxRows(PLAN_ROWS));
        if (!costs.sharedFull)
        {
            out << "Shared full protection is slow at this size; --compare-shared adds it.\n";
        }
        PrintAdvice(out,
                    plan,
                    PlanRequest{options, ReadScale(arguments)},
                    outputs.MaxRows(REASON_ROWS));
    });
    return ExitCodeOf(plan);
}

} // namespace

Verb
PlanVerb()
{
    return {"plan",
            "Plan protection, and show what it costs",
            RunPlan,
            {NetworkFlags(),
             DemandFlags(),
             GuaranteeFlags(),
             TargetFlags(GUARANTEE_TITLE),
             RateFlags(),
             PlanFlags(AlgorithmFlag()),
             OutputFlags({HtmlFlag(),
                          {"--links-csv", "FILE", "Write what each link reserves, as CSV"},
                          {"--write-lp",
                           "FILE",
                           "Write the program for another solver; with --share, the joint one"},
                          {"--compare-shared",
                           SWITCH,
                           "Work out the cost of shared full protection, however long it takes"}})},
            "  magp plan --from=Seattle --to=Princeton --q=0.5 --mfp=0.1\n"
            "  magp plan germany50.txt --share --json=plan.json\n"
            "  magp plan links.csv --demands=traffic.csv --best-effort --all\n"
            "  magp plan links.csv --risks=ducts.csv --node-failures=0.1\n"
            "  magp plan --random-demands=3 --share --algorithm=milp"};
}

} // namespace ns3::magp::cli
