// SPDX-License-Identifier: GPL-2.0-only

// A planner of one's own: the shortest path, with a detour for the floor beside it and one for the
// full rate around each link that is too likely to fail. It is compared with the exact planner,
// and then proved with packets.

#include "ns3/magp-module.h"

#include <algorithm>
#include <iostream>

using namespace ns3::magp;

namespace
{

Proposal
PlanGreedily(const PlanningTask& task)
{
    const Network& network = task.network;
    const Demand& demand = task.demand;
    const auto primary = ShortestPath(network, demand.source, demand.target, task.arcCosts);
    std::vector<double> offPrimary = task.arcCosts;
    for (ArcId arc : primary)
    {
        offPrimary[arc] = offPrimary[Reverse(arc)] = UNLIMITED;
    }

    std::vector<Backup> backups;
    double budget = demand.mfp;
    for (ArcId arc : primary)
    {
        const double p = network.GetLinks()[LinkOf(arc)].p;
        if (p <= budget)
        {
            budget -= p;
            continue;
        }
        backups.push_back(
            {ShortestPath(network, network.Tail(arc), network.Head(arc), offPrimary)});
    }
    if (backups.size() < primary.size() && demand.q > 0)
    {
        backups.push_back(
            {ShortestPath(network, demand.source, demand.target, offPrimary), demand.q});
    }
    if (std::any_of(backups.begin(), backups.end(), [](const Backup& one) {
            return one.path.empty();
        }))
    {
        return {{}, 0, "the shortest path leaves no way round"};
    }
    return {MakeTunnels(network, demand, primary, backups)};
}

} // namespace

int
main()
{
    RegisterAlgorithm({"greedy", PlanGreedily});

    const Network network = Nsfnet();
    const std::vector<Demand> demands = AllPairs(network);
    SweepOptions sweep;
    sweep.values = {0.05, 0.1, 0.2};
    sweep.algorithms = {"greedy", "optimal"};
    for (const SweepCurve& curve : RunSweep(network, demands, sweep).curves)
    {
        for (const SweepPoint& point : curve.points)
        {
            std::cout << curve.algorithm << " at mfp " << point.value << ": mean cost "
                      << FixedPoint(point.meanCost.value_or(0), 2) << ", " << point.infeasible
                      << " infeasible\n";
        }
    }

    std::cout << "\n" << RunExperiment(MakePlan(network, demands, PlanOptions{"greedy"}), {});
}
