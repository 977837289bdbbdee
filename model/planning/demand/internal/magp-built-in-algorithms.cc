// SPDX-License-Identifier: GPL-2.0-only

#include "../magp-tunnel-builder.h"
#include "magp-problem.h"

namespace ns3::magp
{

namespace
{

/// Where traffic leaves its primary.
enum class Switching
{
    NEAR_THE_CUT,
    AT_THE_SOURCE
};

/// @return an algorithm that turns the capacity which @p solve gives between bridges into tunnels
Algorithm
FromCapacity(const char* name,
             Answer (*solve)(const Problem&),
             Switching switching = Switching::NEAR_THE_CUT)
{
    Algorithm algorithm{name};
    algorithm.threadSafe = true;
    algorithm.ignoresRisks = true;
    algorithm.plan = [=](const PlanningTask& task) -> Proposal {
        const Problem& problem = task.prepared;
        Answer answer = solve(problem);
        if (!answer.failure.empty())
        {
            return {{}, 0, answer.failure};
        }
        for (ArcId arc : problem.bridges)
        {
            answer.allocation.push_back({arc, 1, 0});
        }
        return {switching == Switching::AT_THE_SOURCE && problem.bridges.empty()
                    ? EndToEndTunnels(task.network, answer.allocation)
                    : TunnelsWithin(task.network, task.demand, answer.allocation),
                answer.lowerBound > 0 ? answer.lowerBound + problem.graph.Cost(problem.bridges)
                                      : 0};
    };
    return algorithm;
}

Algorithm
AsBaseline(Algorithm algorithm)
{
    algorithm.baseline = true;
    return algorithm;
}

Algorithm
AsExact(Algorithm algorithm, Rerouting rerouting)
{
    algorithm.exact = true;
    algorithm.rerouting = rerouting;
    algorithm.extendsToTargets = rerouting != Rerouting::BY_ITSELF;
    return algorithm;
}

Algorithm
AsProgram(Algorithm algorithm, bool splitsPrimary)
{
    algorithm.ignoresRisks = false;
    algorithm.needsSolver = true;
    algorithm.splitsPrimary = splitsPrimary;
    return AsExact(std::move(algorithm),
                   splitsPrimary ? Rerouting::BY_ITSELF : Rerouting::BY_SOLVER);
}

} // namespace

std::deque<Algorithm>
BuiltInAlgorithms()
{
    return {AsBaseline(FromCapacity("shortest", PlanShortest)),
            Duplicating(FromCapacity("1+1", PlanOnePlusOne, Switching::AT_THE_SOURCE), "1:1"),
            AsBaseline(FromCapacity("1+q", PlanOnePlusQ, Switching::AT_THE_SOURCE)),
            AsBaseline(FromCapacity("csp", PlanCsp)),
            AsBaseline(FromCapacity("spag", PlanSpag)),
            FromCapacity("spmag", PlanSpmag),
            AsExact(FromCapacity("optimal", PlanOptimal), Rerouting::BY_SEARCH),
            AsProgram(FromCapacity("milp", PlanMilp), false),
            AsProgram(FromCapacity("milp-bifurcated", PlanBifurcatedMilp), true),
            FromCapacity("1:1", PlanOnePlusOne, Switching::AT_THE_SOURCE),
            BypassAlgorithm(),
            RerouteAlgorithm()};
}

} // namespace ns3::magp
