// SPDX-License-Identifier: GPL-2.0-only

#include "plan-flags.h"

#include "../../model/topology/magp-describe.h"
#include "output.h"

#include "ns3/magp-algorithm.h"
#include "ns3/magp-error.h"
#include "ns3/magp-text.h"

#include <sstream>

namespace ns3::magp::cli
{
namespace
{

constexpr uint64_t MOST_JOBS = 1024;

std::string
AlgorithmList()
{
    std::string list;
    for (const std::string& name : AlgorithmNames())
    {
        list += (list.empty() ? "" : ", ") + name;
    }
    return list;
}

std::string
Known(const std::string& algorithm)
{
    return FindAlgorithm(algorithm) != nullptr
               ? algorithm
               : throw Error("--algorithm: '" + Printable(algorithm) + "' is not one of " +
                             AlgorithmList());
}

} // namespace

void
PlanFlags::Declare(Flags& flags, const std::string& listHelp)
{
    flags.Group("Planning");
    flags.Value("--algorithm",
                listHelp.empty() ? "NAME" : "A,B",
                m_algorithm,
                listHelp.empty() ? AlgorithmList() + " (default: optimal)" : listHelp);
    flags.Switch("--share", m_share, "Let demands share spare, as cuts seldom coincide");
    flags.Switch("--best-effort",
                 m_bestEffort,
                 "Lower a guarantee that cannot be met to the nearest that can");
    flags.Switch("--ignore-risks",
                 m_ignoreRisks,
                 "Plan as if there were no shared risks, but judge the plan against them");
    flags.Value("--work-limit",
                "N",
                m_workLimit,
                "The most search steps (optimal) or solver nodes (milp) for one demand");
    flags.Value("--jobs", "N", m_jobs, "Workers (default: one a core); results are the same");
}

std::vector<std::string>
PlanFlags::Algorithms(const std::vector<std::string>& usual) const
{
    std::vector<std::string> names;
    std::istringstream list(m_algorithm.value_or(""));
    for (std::string name; std::getline(list >> std::ws, name, ',');)
    {
        names.push_back(Known(name));
    }
    return m_algorithm ? names : usual;
}

NetworkPlanOptions
PlanFlags::Options() const
{
    NetworkPlanOptions options = OptionsButAlgorithm();
    options.algorithm = Known(m_algorithm.value_or(options.algorithm));
    return options;
}

NetworkPlanOptions
PlanFlags::OptionsButAlgorithm() const
{
    NetworkPlanOptions options;
    options.share = m_share;
    options.bestEffort = m_bestEffort;
    options.ignoreRisks = m_ignoreRisks;
    options.jobs = Jobs();
    options.workLimit = m_workLimit ? ParseCount(*m_workLimit, "--work-limit") : 0;
    return options;
}

unsigned
PlanFlags::Jobs() const
{
    const uint64_t jobs = m_jobs ? ParseCount(*m_jobs, "--jobs") : 0;
    if (jobs > MOST_JOBS)
    {
        throw Error("--jobs must be at most " + std::to_string(MOST_JOBS));
    }
    return static_cast<unsigned>(jobs);
}

std::optional<std::string>
PlanFlags::GivenPlanningFlag() const
{
    return FirstGiven({{"--algorithm", m_algorithm.has_value()},
                       {"--share", m_share},
                       {"--best-effort", m_bestEffort},
                       {"--ignore-risks", m_ignoreRisks},
                       {"--work-limit", m_workLimit.has_value()}});
}

Plan
PlanFlags::Make(const Network& network,
                const std::vector<Demand>& demands,
                const FailureRates& rates) const
{
    NetworkPlanOptions options = Options();
    options.rates = rates;
    if (m_ignoreRisks && network.GetRisks().empty())
    {
        Warn("--ignore-risks changes nothing, as the network has no shared risks");
    }
    Progress progress("planning");
    options.progress = [&](size_t done, size_t total) { progress.Update(done, total); };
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

} // namespace ns3::magp::cli
