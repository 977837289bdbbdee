// SPDX-License-Identifier: GPL-2.0-only

#include "magp-target-planner.h"

#include "../../support/magp-strings.h"
#include "../magp-shortfall.h"
#include "../schemes/magp-scheme.h"
#include "internal/magp-target-problem.h"

#include "ns3/magp-availability.h"

#include <algorithm>
#include <cmath>

namespace ns3::magp
{

namespace
{

/// The most edges that the search for a ceiling may scan.
constexpr uint64_t MOST_EDGE_VISITS = 5000000;

/// Best effort loses this much more time than it must, as the last part would take every link.
constexpr double BEST_EFFORT_ROOM = 1.02;

/// The time for which a demand has no path at all, and the cuts that most of it comes from.
struct Ceiling
{
    Unavailability lost;
    std::string limit;
    std::vector<CutId> separators; ///< Each leaves no path by itself.
};

Ceiling
CeilingOf(const TargetProblem& problem, const Capacities& capacities)
{
    ReducedNetwork reduced(problem.network, problem.demand, problem.laws, capacities);
    std::vector<ReducedNetwork::Failure> failures;
    const auto isFine = [](const Unavailability& lost) {
        return lost.high - lost.low <= 1e-5 * lost.low;
    };
    Ceiling ceiling{reduced.Bound(1,
                                  {1e-7, 1, 1000 + MOST_EDGE_VISITS / (reduced.chains.size() + 1)},
                                  isFine,
                                  &failures),
                    "",
                    {}};
    const auto worst =
        std::max_element(failures.begin(), failures.end(), [](const auto& a, const auto& b) {
            return a.chance < b.chance;
        });
    std::vector<std::string> names;
    for (size_t i = 0; worst != failures.end() && i < worst->groups.size(); ++i)
    {
        const std::vector<CutId>& cuts = reduced.groups[worst->groups[i]].cuts;
        const CutId likeliest = *std::max_element(cuts.begin(), cuts.end(), [&](CutId a, CutId b) {
            return problem.laws[a].Odds() < problem.laws[b].Odds();
        });
        names.push_back(problem.network.CutName(likeliest));
    }
    ceiling.limit = io::Joined(names, " and ");
    for (uint32_t group = 0; group < reduced.groups.size(); ++group)
    {
        reduced.SetDown(group, true);
        if (const std::vector<CutId>& cuts = reduced.groups[group].cuts; !reduced.flow.SendWhole(1))
        {
            ceiling.separators.insert(ceiling.separators.end(), cuts.begin(), cuts.end());
        }
        reduced.SetDown(group, false);
    }
    std::sort(ceiling.separators.begin(), ceiling.separators.end());
    return ceiling;
}

/// @return why no plan can meet the guarantee, or ""
std::string
WhyOutOfReach(const TargetProblem& problem, const Ceiling& ceiling)
{
    for (const Target& target : TargetsOf(problem.demand))
    {
        if (ceiling.lost.low > target.budget)
        {
            const bool barred =
                std::count(problem.costs.begin(), problem.costs.end(), UNLIMITED) > 0;
            return "its " + target.Name() + " cannot reach " + FormatAvailability(target.budget) +
                   (barred ? ": the links that have room give " : ": the ceiling is ") +
                   FormatAvailability(ceiling.lost.low) + ", most of all for the cut of " +
                   ceiling.limit +
                   "; PlanOptions::bestEffort plans for the nearest that it can reach";
        }
    }
    Demand single = problem.demand;
    single.mfp = single.availability ? 1 : single.mfp;
    return WhyUnprotectable(problem.network, single, ceiling.separators);
}

/// Lowers the guarantee of @p problem to what all of its links together can give.
void
LowerToReach(TargetProblem& problem, const Ceiling& ceiling)
{
    Demand& demand = problem.demand;
    const double reach = std::max(
        0.0,
        1 - BEST_EFFORT_ROOM * (ceiling.lost.high + problem.SwitchingIn(problem.Everything())));
    for (std::optional<double>* target : {&demand.availability, &demand.floorAvailability})
    {
        *target = *target ? std::optional(std::min(**target, reach)) : std::nullopt;
    }
    double p = 0;
    for (CutId cut : ceiling.separators)
    {
        p += problem.network.CutProbability(cut);
        demand.q = 0;
        demand.floorAvailability.reset();
    }
    demand.mfp = std::clamp(p, demand.mfp, 1.0);
}

} // namespace

TargetPlanner::TargetPlanner(const Network& network,
                             const FailureRates& rates,
                             Method method,
                             bool bestEffort,
                             uint64_t workLimit)
    : m_network(network),
      m_rates(rates),
      m_laws(LawsOf(network, rates)),
      m_method(method),
      m_bestEffort(bestEffort),
      m_workLimit(workLimit)
{
}

// The cuts that degrade a demand by themselves are all up for at least the time that it asks for.
Demand
TargetPlanner::Relaxed(Demand demand) const
{
    if (demand.availability)
    {
        double most = 0;
        for (CutId cut : m_network.CutIds())
        {
            const double p = m_network.CutProbability(cut);
            most =
                p > 0 ? std::max(most, p / std::max(std::log1p(m_laws[cut].Odds()), 1e-100)) : most;
        }
        demand.mfp = most > 1e50
                         ? 1
                         : std::min(1.0, -std::log(std::max(*demand.availability, 1e-100)) * most);
    }
    demand.availability.reset();
    demand.floorAvailability.reset();
    return demand;
}

DemandPlan
TargetPlanner::Judge(const Demand& demand, DemandPlan plan) const
{
    const double reachedQ = plan.demand.q;
    plan.demand.availability = demand.availability;
    plan.demand.floorAvailability = reachedQ > 0 ? demand.floorAvailability : std::nullopt;
    SetReachedMfp(m_network, plan);
    const AvailabilityFigures figures = AvailabilityOf(m_network, plan, m_rates);
    plan.availability = figures;
    plan.requested = plan.requested ? std::optional(GuaranteeOf(demand)) : std::nullopt;
    const std::string shortfall = ShortfallOf(figures, plan.demand);
    if (plan.tunnels.empty() || shortfall.empty())
    {
        return plan;
    }
    plan.lowerBound.reset();
    plan.status = m_bestEffort ? Status::FEASIBLE : Status::INFEASIBLE;
    plan.reason =
        shortfall +
        (SchemeOf(plan).IsRouted()
             ? "; the ceiling is " + FormatCeiling(figures)
             : "; this algorithm plans for single cuts, and optimal for cuts that coincide");
    for (const Target& target : m_bestEffort ? TargetsOf(plan.demand) : std::vector<Target>())
    {
        plan.requested = GuaranteeOf(demand);
        (target.IsFloor() ? plan.demand.floorAvailability : plan.demand.availability) =
            std::max(0.0,
                     1 - std::max(target.budget, (figures.*target.figure).high / BUDGET_MARGIN));
    }
    return plan;
}

DemandPlan
TargetPlanner::PlanDemand(const Demand& demand,
                          DemandPlan relaxed,
                          const std::vector<double>& costs) const
{
    if (m_method == Method::AS_GIVEN || !relaxed.shortestCost)
    {
        return Judge(demand, std::move(relaxed));
    }
    TargetProblem problem{m_network, demand, m_rates, m_laws, costs, m_workLimit};
    DemandPlan plan;
    plan.demand = demand;
    plan.shortestCost = relaxed.shortestCost;
    plan.onePlusOneCost = relaxed.onePlusOneCost;
    const Capacities everything = problem.Everything();
    const Capacities whole(costs.size(), 1);
    const Ceiling ceiling = CeilingOf(problem, everything);
    plan.availability = {{1, 1},
                         {1, 1},
                         everything == whole ? ceiling.lost : CeilingOf(problem, whole).lost};
    plan.reason = WhyOutOfReach(problem, ceiling);

    Capacities start(costs.size());
    for (const Allocation& use : relaxed.allocation)
    {
        start[use.arc] = std::min(1.0, use.primary + use.spare);
    }
    double bound =
        std::max(LayerBound(problem), relaxed.requested ? 0 : relaxed.lowerBound.value_or(0));
    const auto find = [&] {
        return m_method == Method::SOLVER ? SolveCapacities(problem, bound)
                                          : SearchCapacities(problem, start, bound);
    };
    std::optional<Capacities> capacities = plan.reason.empty() ? find() : std::nullopt;
    if (!capacities && plan.reason.empty())
    {
        plan.reason = "no plan was found: switchovers take some time, and the ceiling is " +
                      FormatAvailability(ceiling.lost.low);
    }
    if (!capacities && m_bestEffort)
    {
        plan.reason = plan.reason.substr(0, plan.reason.rfind("; PlanOptions"));
        LowerToReach(problem, ceiling);
        bound = 0;
        capacities = find();
        plan.requested = capacities ? std::optional(GuaranteeOf(demand)) : std::nullopt;
    }
    if (!capacities)
    {
        return plan;
    }
    plan.demand = problem.demand;
    BuildFallbacks(problem, *capacities, plan);
    SetReachedMfp(m_network, plan);
    if (const std::string shortfall = ShortfallOf(plan.availability.value(), plan.demand);
        !shortfall.empty())
    {
        plan.reason = shortfall;
        return plan;
    }
    const bool proven = problem.CostOf(*capacities) <= bound * (1 + 1e-7);
    plan.status = proven && !plan.requested ? Status::OPTIMAL : Status::FEASIBLE;
    const double least = proven ? plan.cost : std::min(bound, plan.cost);
    plan.lowerBound = plan.requested ? std::nullopt : std::optional(least);
    return plan;
}

} // namespace ns3::magp
