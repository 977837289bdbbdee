// SPDX-License-Identifier: GPL-2.0-only

#include "magp-plan-costs.h"

#include "internal/magp-ledger.h"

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
    Ledger compared(plan.network, plan.shared);
    bool whole = true;
    for (const DemandPlan& one : plan.demands)
    {
        if (IsCompared(one))
        {
            ++costs.demands;
            costs.unprotected += one.demand.rateBps * one.shortestCost.value_or(0);
            costs.onePlusOne += one.demand.rateBps * one.onePlusOneCost.value_or(0);
            compared.Add(compared.FootprintOf(one));
        }
        whole = whole && (IsCompared(one) || one.tunnels.empty());
    }
    costs.plan = whole ? TotalCost(plan) : CostOf(plan.network, compared.GetReserved());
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
            demands.emplace_back(one.demand).q = 1;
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
