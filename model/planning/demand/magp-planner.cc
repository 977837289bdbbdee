// SPDX-License-Identifier: GPL-2.0-only

#include "magp-planner.h"

#include "../../support/magp-threads.h"
#include "../availability/magp-target-planner.h"
#include "../magp-allocation.h"
#include "../magp-plan-structure.h"
#include "../magp-shortfall.h"
#include "../schemes/magp-scheme.h"
#include "../solver/magp-linear-program.h"
#include "internal/magp-problem.h"

#include "ns3/magp-error.h"

#include <algorithm>

namespace ns3::magp
{
namespace
{

std::vector<CutId>
CutsAlong(const Path& path)
{
    std::vector<CutId> cuts;
    for (ArcId arc : path)
    {
        cuts.push_back(CutOf(LinkOf(arc)));
    }
    return cuts;
}

/// Keeps every sum of costs finite, as UNLIMITED stands for no path.
void
CheckCosts(const std::vector<double>& costs)
{
    constexpr double MAX_COST = 1e100;
    for (double cost : costs)
    {
        if (!(cost >= 0) || (cost > MAX_COST && cost != UNLIMITED))
        {
            throw Error("an arc's cost is " + ShortNumber(cost) + "; it must be from 0 to 1e100");
        }
    }
}

} // namespace

/// Does what all algorithms have in common: bridges, tunnels and the status.
class Planner::Impl
{
  public:
    Impl(const Network& planned, const PlanOptions& chosen)
        : network(planned),
          options(chosen),
          algorithm(RequireAlgorithm(chosen.algorithm)),
          ownGraph(planned),
          ownPairCosts(ownGraph)
    {
        if (algorithm.needsSolver)
        {
            RequireSolver("the algorithm " + algorithm.name);
        }
    }

    DemandPlan Run(const Demand& demand, const Graph& graph, const PairCostTable& pairCosts) const
    {
        CheckDemand(network, demand);
        // An availability target is planned for from a plan for single cuts.
        if (demand.HasTargets())
        {
            using Method = TargetPlanner::Method;
            Method method = Method::AS_GIVEN;
            if (algorithm.extendsToTargets)
            {
                method = algorithm.needsSolver ? Method::SOLVER : Method::SEARCH;
            }
            const TargetPlanner targets(network,
                                        options.rates,
                                        method,
                                        options.bestEffort,
                                        options.workLimit);
            return targets.PlanDemand(demand,
                                      Run(targets.Relaxed(demand), graph, pairCosts),
                                      graph.Costs());
        }

        // All algorithms start from the shortest path, its bridges and the cheapest disjoint pair.
        DemandPlan plan;
        plan.demand = demand;
        Problem problem{network, demand, options, graph, pairCosts};
        problem.source = graph.StandIn(demand.source);
        problem.target = graph.StandIn(demand.target);
        problem.toTarget = graph.ShortestPaths(problem.target, Direction::TO_ROOT, graph.Costs());
        const double distance = problem.toTarget.distance[problem.source];
        const Path& bridges = problem.bridges =
            distance == UNLIMITED ? Path() : graph.BridgesBetween(demand.source, demand.target);
        if (distance + graph.Cost(bridges) == UNLIMITED)
        {
            plan.reason = "no path leads from " + network.NodeName(demand.source) + " to " +
                          network.NodeName(demand.target);
            return plan;
        }
        plan.shortestCost = distance + graph.Cost(bridges);
        problem.pair = FindDisjointPair(graph, problem.toTarget, problem.source);
        if (problem.pair && bridges.empty())
        {
            plan.onePlusOneCost = problem.pair->cost;
        }
        problem.q = demand.q > FRACTION_SLACK ? demand.q : 0;
        // The searches divide by sums of p that exceed the budget, so it is never quite 0.
        problem.budget = std::max(1e-15, demand.mfp + BUDGET_SLACK - graph.P(bridges));
        plan.reason = WhyUnprotectable(network, demand, CutsAlong(bridges));
        if (options.bestEffort || algorithm.baseline || plan.reason.empty())
        {
            AskAlgorithm(plan, problem);
        }
        return plan;
    }

    const Network& network;
    PlanOptions options;
    const Algorithm& algorithm;
    Graph ownGraph;
    PairCostTable ownPairCosts;

  private:
    /// Completes the tunnels by their scheme. Throws Error if they cannot be what their author
    /// meant.
    void CheckProposed(DemandPlan& plan) const
    {
        try
        {
            CheckTunnels(network, plan);
            SchemeOf(plan).FillOnCut(network, plan);
            if (const double usual = Total(UsualShares(plan)); usual < 1 - FRACTION_SLACK)
            {
                throw Error("the primaries' shares sum to " + ShortNumber(usual) + ", not to 1");
            }
            if (const auto idle = FindIdleDetour(plan))
            {
                throw Error("tunnels[" + std::to_string(*idle) +
                            "] is a detour with no share in onCut; MakeTunnels() works shares out");
            }
        }
        catch (const Error& error)
        {
            throw Error("the algorithm " + algorithm.name + ", from " +
                        network.NodeName(plan.demand.source) + " to " +
                        network.NodeName(plan.demand.target) + ": " + error.what());
        }
    }

    /// Gives @p plan the algorithm's tunnels, with their cost and status.
    void AskAlgorithm(DemandPlan& plan, const Problem& problem) const
    {
        Proposal proposal =
            algorithm.plan({network, plan.demand, options, problem.graph.Costs(), problem});
        if (proposal.tunnels.empty())
        {
            if (plan.reason.empty() || options.bestEffort)
            {
                plan.reason =
                    proposal.failure.empty() ? algorithm.name + " found no plan" : proposal.failure;
            }
            return;
        }
        plan.tunnels = std::move(proposal.tunnels);
        plan.scheme = proposal.scheme;
        CheckProposed(plan);
        Allocate(network, plan);
        const double least = std::max(proposal.lowerBound, plan.shortestCost.value());
        const bool proven = CostIn(problem.graph, plan.allocation) <= least * (1 + COST_TOLERANCE);
        const std::string shortfall = ShortfallOf(network, plan);
        if (shortfall.empty())
        {
            plan.status = proven ? Status::OPTIMAL : Status::FEASIBLE;
            if (proven || proposal.lowerBound > 0)
            {
                plan.lowerBound = proven ? plan.cost : std::min(plan.cost, least);
            }
        }
        else if (options.bestEffort)
        {
            plan.reason = plan.reason.empty()
                              ? shortfall
                              : "no detour can go around " +
                                    NameSeparators(network, CutsAlong(problem.bridges));
            LowerGuarantee(network, plan);
        }
        else if (plan.reason.empty())
        {
            plan.reason = shortfall + Hint(plan);
        }
    }

    /// @return what to add to the reason why @p plan falls short
    std::string Hint(const DemandPlan& plan) const
    {
        const std::string& name = algorithm.name;
        if (SchemeOf(plan).decider == ProtectionScheme::Decider::NODES)
        {
            return "";
        }
        if (algorithm.baseline)
        {
            return "; " + name + " plans for only part of the guarantee, and optimal for all of it";
        }
        return network.GetRisks().empty() || !algorithm.ignoresRisks
                   ? ""
                   : "; " + name + " alone does not plan for shared risks";
    }
};

Planner::Planner(const Network& network, const PlanOptions& options)
    : m_impl(std::make_unique<Impl>(network, options))
{
}

Planner::~Planner() = default;

DemandPlan
Planner::PlanDemand(const Demand& demand) const
{
    return m_impl->Run(demand, m_impl->ownGraph, m_impl->ownPairCosts);
}

DemandPlan
Planner::PlanDemand(const Demand& demand, const std::vector<double>& arcCosts) const
{
    if (arcCosts.size() != m_impl->network.GetNArcs())
    {
        throw Error("there must be one cost for each direction of each link");
    }
    CheckCosts(arcCosts);
    const Graph graph = m_impl->ownGraph.WithCosts(arcCosts);
    DemandPlan plan = m_impl->Run(demand, graph, PairCostTable(graph));
    plan.status = plan.status == Status::OPTIMAL ? Status::FEASIBLE : plan.status;
    plan.lowerBound.reset();
    plan.shortestCost.reset();
    plan.onePlusOneCost.reset();
    return plan;
}

bool
Planner::IsBaseline() const
{
    return m_impl->algorithm.baseline;
}

std::vector<DemandPlan>
PlanEach(const Network& network, const std::vector<Demand>& demands, const PlanOptions& options)
{
    const Planner planner(network, options);
    std::vector<DemandPlan> plans(demands.size());
    const auto planOne = [&](size_t index) {
        DemandPlan& plan = plans[index];
        plan = planner.PlanDemand(demands[index]);
        if (plan.status == Status::INFEASIBLE && !planner.IsBaseline())
        {
            RemoveTunnels(plan);
        }
    };
    ForEachIndex(demands.size(),
                 RequireAlgorithm(options.algorithm).threadSafe ? options.jobs : 1,
                 planOne,
                 options.progress);
    return plans;
}

} // namespace ns3::magp
