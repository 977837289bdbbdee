// SPDX-License-Identifier: GPL-2.0-only

#include "magp-comparison.h"

#include "../../model/support/magp-strings.h"
#include "internal/magp-replications.h"

#include "ns3/magp-algorithm.h"
#include "ns3/magp-availability.h"
#include "ns3/magp-error.h"
#include "ns3/magp-plan-costs.h"
#include "ns3/magp-text.h"

#include <algorithm>
#include <numeric>

namespace ns3::magp
{

namespace
{
Plan
PlanScheme(const Network& network,
           const std::vector<Demand>& demands,
           const std::string& algorithm,
           const NetworkPlanOptions& asked)
{
    NetworkPlanOptions options = asked;
    options.algorithm = algorithm;
    options.share = asked.share && RequireAlgorithm(algorithm).sharedForm.empty();
    options.bestEffort = true;
    Plan plan = MakePlan(network, demands, options);
    for (size_t i = 0; i < demands.size() && !asked.bestEffort; ++i)
    {
        if (DemandPlan& one = plan.demands[i]; one.requested)
        {
            one.requested.reset();
            one.status = Status::INFEASIBLE;
            const double reachedMfp = one.demand.mfp;
            one.demand = demands[i];
            one.demand.mfp = demands[i].availability ? reachedMfp : demands[i].mfp;
        }
    }
    return plan;
}

/// Adds each cut's extra delay to @p extra, with a weight for the packets that get it.
void
AddExtraDelays(const Result& result,
               const Delivery& got,
               std::vector<std::pair<double, double>>& extra)
{
    for (const auto& [cut, service] : got.underCut)
    {
        const double weight = MethodOf(result.sampling).HasUnweightedTotals()
                                  ? service.seconds * result.conditions.shares.at(cut)
                                  : service.seconds;
        // A cut that parts the ends still lets the packets beyond it arrive.
        if (const double left = service.goodputBps / got.normal.goodputBps;
            service.delay && left > result.conditions.resolution && weight > 0)
        {
            extra.emplace_back(service.delay->meanS - got.normal.delay.value().meanS,
                               weight * std::min(left, 1.0));
        }
    }
}

SchemeResult
Summarise(Result result)
{
    SchemeResult scheme{std::move(result)};
    const Plan& plan = scheme.result.plan;
    scheme.costBps = TotalCost(plan);
    std::vector<double> downtimes;
    std::vector<double> delays;
    std::vector<std::pair<double, double>> extra;
    for (size_t i = 0; i < plan.demands.size(); ++i)
    {
        const DemandResult& demand = scheme.result.demands[i];
        const Delivery& got = demand.probes.packets.sent > 0 ? demand.probes : demand.applications;
        scheme.carried += plan.demands[i].tunnels.empty() ? 0 : 1;
        if (got.packets.sent == 0 || plan.demands[i].tunnels.empty())
        {
            continue;
        }
        if (got.belowFull.perYearS || scheme.result.years == 0)
        {
            downtimes.push_back(got.belowFull.perYearS ? got.belowFull.perYearS->measured
                                                       : got.belowFull.measuredS);
        }
        scheme.minFraction = got.minFraction
                                 ? std::min(*got.minFraction, scheme.minFraction.value_or(1))
                                 : scheme.minFraction;
        scheme.maxSwitchoverS = std::max(scheme.maxSwitchoverS, got.switchovers.maxS);
        scheme.lostPerCut += got.lostPerCut;
        scheme.lostSwitchingPerCut += got.lostSwitchingPerCut;
        if (got.normal.delay)
        {
            delays.push_back(got.normal.delay->meanS);
            AddExtraDelays(scheme.result, got, extra);
        }
    }
    const auto meanOf = [](const std::vector<double>& values) {
        return values.empty() ? std::nullopt
                              : std::optional(std::accumulate(values.begin(), values.end(), 0.0) /
                                              values.size());
    };
    double weights = 0;
    for (const auto& [seconds, weight] : extra)
    {
        weights += weight;
        const double mean = scheme.meanExtraDelayS.value_or(0);
        scheme.meanExtraDelayS = mean + (seconds - mean) * weight / weights;
        scheme.worstExtraDelayS = std::max(scheme.worstExtraDelayS.value_or(seconds), seconds);
    }
    scheme.meanDowntimeS = meanOf(downtimes);
    scheme.normalDelayS = meanOf(delays);
    if (!downtimes.empty())
    {
        scheme.worstDowntimeS = *std::max_element(downtimes.begin(), downtimes.end());
    }
    return scheme;
}
} // namespace

std::vector<SchemeResult>
CompareSchemes(const Network& network,
               const std::vector<Demand>& demands,
               const CompareOptions& options,
               const Experiment& experiment)
{
    if (options.algorithms.empty() || demands.empty())
    {
        throw Error("a comparison needs at least one algorithm and one demand");
    }
    if (experiment.precision > 0 || !experiment.checkpoint.empty())
    {
        throw Error("a comparison takes no precision, at which each scheme would stop after other "
                    "cuts, and no checkpoint; give a number of years");
    }
    std::for_each(options.algorithms.begin(), options.algorithms.end(), RequireAlgorithm);
    std::vector<Plan> plans;
    Experiment each = experiment;
    for (const std::string& algorithm : options.algorithms)
    {
        plans.push_back(PlanScheme(network, demands, algorithm, options.planning));
        if (experiment.briefCuts && experiment.durationS == 0)
        {
            // The slowest scheme decides how brief the cuts can be.
            each.durationS =
                std::max(each.durationS,
                         Replications(plans.back(), experiment).GetConditions().repair.meanS);
        }
    }
    std::vector<SchemeResult> schemes;
    for (size_t i = 0; i < plans.size(); ++i)
    {
        if (experiment.progress)
        {
            each.progress = [&](double done, double total) {
                experiment.progress(i + done / total, plans.size());
            };
        }
        if (!experiment.pcapFolder.empty())
        {
            each.pcapFolder = experiment.pcapFolder + "/" + std::to_string(i) + "-" +
                              FileNamePart(plans[i].algorithm);
        }
        Result result = RunExperiment(plans[i], each);
        if (IsLeadProcess())
        {
            schemes.push_back(Summarise(std::move(result)));
        }
    }
    return schemes;
}

} // namespace ns3::magp
