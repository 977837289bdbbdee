// SPDX-License-Identifier: GPL-2.0-only

#include "../../magp-allocation.h"
#include "../../magp-shortfall.h"
#include "magp-paper-program.h"
#include "magp-problem.h"

#include <algorithm>

namespace ns3::magp
{
namespace
{

/**
 * The guarantee depends only on each arc's primary and spare together, and the solver splits them
 * as it likes, loops included. So the primary is chosen anew: the cheapest path that has room for
 * the whole demand. If there is none, TunnelsWithin() finds several.
 */
std::vector<Allocation>
AllocationIn(const Problem& problem, const PaperProgram& part, const Solution& solution)
{
    const Graph& graph = problem.graph;
    std::vector<Allocation> allocation;
    std::vector<double> weights(graph.Costs().size(), UNLIMITED);
    for (ArcId arc : graph.ArcIds())
    {
        const double capacity = Snap(std::min(1.0, part.CapacityIn(solution, arc)), problem.q);
        if (capacity > 0 && graph.Tail(arc) != graph.Head(arc))
        {
            allocation.push_back({arc, 0, capacity});
            weights[arc] = capacity == 1 ? graph.Costs()[arc] : UNLIMITED;
        }
    }
    const Tree tree = graph.ShortestPaths(problem.target, Direction::TO_ROOT, weights);
    if (tree.distance[problem.source] != UNLIMITED)
    {
        const Path primary = graph.PathToRoot(tree, problem.source);
        for (Allocation& entry : allocation)
        {
            if (std::find(primary.begin(), primary.end(), entry.arc) != primary.end())
            {
                entry = {entry.arc, 1, 0};
            }
        }
    }
    return allocation;
}

Answer
SolvePaperProgram(const Problem& problem, bool bifurcated)
{
    const Graph& graph = problem.graph;
    PaperProgram part(problem.network, problem.demand, graph.Costs());
    const std::string obstacle =
        WhyUnprotectable(problem.network, problem.demand, part.GetSeparators());
    if (!obstacle.empty())
    {
        if (!problem.options.bestEffort)
        {
            return {{}, 0, obstacle};
        }
        part.ExcuseSeparators();
    }
    LinearProgram program;
    part.AddTo(program, bifurcated);
    Solution solution = Solve(program, problem.options.workLimit);
    while (!solution.values.empty() && part.RowAgainstExcess(solution))
    {
        program.rows.push_back(part.RowAgainstExcess(solution).value());
        solution = Solve(program, problem.options.workLimit);
    }
    const double bound = solution.lowerBound - graph.Cost(problem.bridges);
    if (solution.values.empty())
    {
        if (solution.proven || !problem.network.GetRisks().empty())
        {
            return {{},
                    0,
                    solution.proven ? "the solver found no plan"
                                    : "the solver found no plan within the work limit"};
        }
        Answer heuristic = PlanSpmag(problem);
        heuristic.lowerBound = bound;
        return heuristic;
    }
    Answer answer{AllocationIn(problem, part, solution)};
    answer.lowerBound = solution.proven ? CostIn(graph, answer.allocation) : bound;
    return answer;
}

} // namespace

Answer
PlanMilp(const Problem& problem)
{
    return SolvePaperProgram(problem, false);
}

Answer
PlanBifurcatedMilp(const Problem& problem)
{
    Answer split = SolvePaperProgram(problem, true);
    if (!split.failure.empty() || !problem.network.GetRisks().empty())
    {
        return split;
    }
    // Split the primary only where that saves something.
    Answer single = PlanOptimal(problem);
    if (single.failure.empty() &&
        CostIn(problem.graph, single.allocation) <=
            CostIn(problem.graph, split.allocation) * (1 + COST_TOLERANCE))
    {
        split.allocation = std::move(single.allocation);
    }
    return split;
}

} // namespace ns3::magp
