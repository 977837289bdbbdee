// SPDX-License-Identifier: GPL-2.0-only

#include "magp-plan-costs.h"

#include "internal/magp-ledger.h"
#include "internal/magp-target-sharing.h"

#include <algorithm>

namespace ns3::magp
{
namespace
{

bool
IsCompared(const DemandPlan& plan)
{
    return !plan.tunnels.empty() && plan.shortestCost && plan.onePlusOneCost;
}

} // namespace

double
TotalCost(const Plan& plan)
{
    return CostOf(plan.network, plan.capacity);
}

CostComparison
CompareCosts(const Plan& plan)
{
    CostComparison costs;

    bool whole = true;
    for (const DemandPlan& one : plan.demands)
    {
        if (IsCompared(one))
        {
            ++costs.demands;
            costs.unprotected += one.demand.rateBps * one.shortestCost.value_or(0);
            costs.onePlusOne += one.demand.rateBps * one.onePlusOneCost.value_or(0);
        }
        whole = whole && (IsCompared(one) || one.tunnels.empty());
    }
    costs.plan = whole ? TotalCost(plan) : 0;
    if (!whole && costs.demands > 0)
    {
        Plan part = plan;
        part.demands.erase(
            std::remove_if(part.demands.begin(), part.demands.end(), std::not_fn(IsCompared)),
            part.demands.end());
        part.capacity = Reserve(part.network, part.demands, part.shared);
        if (plan.shared && plan.HasTargets())
        {
            ShareWithinTargets(part);
        }
        costs.plan = TotalCost(part);
    }
    return costs;
}

double
SharedFullProtectionCost(const Plan& plan, const NetworkPlanOptions& options)
{
    std::vector<Demand> demands;
    for (const DemandPlan& one : plan.demands)
    {
        if (IsCompared(one))
        {
            demands.push_back(
                {one.demand.source, one.demand.target, one.demand.rateBps, 1, one.demand.mfp});
        }
    }
    NetworkPlanOptions full;
    full.share = true;
    full.bestEffort = true;
    full.jobs = options.jobs;
    full.progress = options.progress;
    full.ignoreRisks = options.ignoreRisks;
    return TotalCost(MakePlan(plan.network.WithoutCapacities(), demands, full));
}

} // namespace ns3::magp
