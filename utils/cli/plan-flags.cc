// SPDX-License-Identifier: GPL-2.0-only

#include "plan-flags.h"

#include "../../model/support/magp-strings.h"
#include "../../model/topology/magp-describe.h"

#include "ns3/magp-algorithm.h"
#include "ns3/magp-error.h"
#include "ns3/magp-text.h"

#include <algorithm>
#include <sstream>

namespace ns3::magp::cli
{

namespace
{

constexpr uint64_t MOST_JOBS = 1024;

std::string
Known(const std::string& algorithm)
{
    if (FindAlgorithm(algorithm) == nullptr)
    {
        throw Error("--algorithm: '" + Printable(algorithm) + "' is not one of " +
                    io::Joined(AlgorithmNames()));
    }
    return algorithm;
}

} // namespace

FlagGroup
PlanFlags(Flag algorithm)
{
    return {
        "Planning",
        {std::move(algorithm),
         {"--share", SWITCH, "Let demands share spare, as cuts seldom coincide"},
         {"--best-effort", SWITCH, "Lower a guarantee that cannot be met to the nearest that can"},
         {"--ignore-risks",
          SWITCH,
          "Plan as if there were no shared risks, but judge the plan against them"},
         {"--work-limit",
          "N",
          "The most search steps (optimal) or solver nodes (milp) for one demand"},
         JobsFlag()}};
}

Flag
AlgorithmFlag()
{
    return {"--algorithm", "NAME", io::Joined(AlgorithmNames()) + " (default: optimal)"};
}

Flag
JobsFlag()
{
    return {"--jobs", "N", "Workers (default: one a core); results are the same"};
}

unsigned
ReadJobs(const Arguments& arguments)
{
    const uint64_t jobs = arguments.Read("--jobs", ParseCount, 0);
    if (jobs > MOST_JOBS)
    {
        Warn("--jobs is taken as " + std::to_string(MOST_JOBS) +
             ", its limit; the results are the same");
    }
    return std::min(jobs, MOST_JOBS);
}

std::vector<std::string>
ReadAlgorithms(const Arguments& arguments, const std::vector<std::string>& otherwise)
{
    std::vector<std::string> names;
    std::istringstream list(arguments["--algorithm"].value_or(""));
    for (std::string name; std::getline(list >> std::ws, name, ',');)
    {
        names.push_back(Known(name));
    }
    return arguments.Has("--algorithm") ? names : otherwise;
}

NetworkPlanOptions
ReadPlanOptions(const Arguments& arguments)
{
    NetworkPlanOptions options;
    options.share = arguments.Has("--share");
    options.bestEffort = arguments.Has("--best-effort");
    options.ignoreRisks = arguments.Has("--ignore-risks");
    options.jobs = ReadJobs(arguments);
    options.workLimit = arguments.Read("--work-limit", ParseCount, 0);
    return options;
}

NetworkPlanOptions
ReadOptionsOfOnePlan(const Arguments& arguments)
{
    NetworkPlanOptions options = ReadPlanOptions(arguments);
    options.algorithm = Known(arguments["--algorithm"].value_or(options.algorithm));
    return options;
}

Plan
PlanWithProgress(const Network& network,
                 const std::vector<Demand>& demands,
                 NetworkPlanOptions options)
{
    if (options.ignoreRisks && network.GetRisks().empty())
    {
        Warn("--ignore-risks changes nothing, as the network has no shared risks");
    }
    Progress progress("planning");
    options.progress = progress.Callback();
    Plan plan = MakePlan(network, demands, options);
    if (plan.algorithm != options.algorithm)
    {
        Warn(NOTE_ON_SHARED_COPIES);
    }
    for (DemandPlan& one : plan.demands)
    {
        one.reason = WithFlagNames(one.reason);
    }
    return plan;
}

ExitCode
ExitCodeOf(const Plan& plan)
{
    const auto isInfeasible = [](const DemandPlan& one) {
        return one.status == Status::INFEASIBLE;
    };
    return std::any_of(plan.demands.begin(), plan.demands.end(), isInfeasible) ? NOT_MET : DONE;
}

} // namespace ns3::magp::cli
