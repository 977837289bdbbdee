// SPDX-License-Identifier: GPL-2.0-only

#include "magp-target-problem.h"

#include "../../../topology/magp-traversal.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3::magp
{

namespace
{

constexpr uint64_t MOST_STATES_TO_ASSESS = 200000;

/// A broken floor under a single cut weighs as much as missing a target e^this times over.
constexpr double EXCESS_OF_BROKEN_FLOOR = 1;

double
ExcessOf(double value, double most)
{
    return value > most ? 1e-3 + std::log((value + 1e-18) / (std::max(most, 0.0) + 1e-18)) : 0;
}

/// Checks q and, unless an availability replaces it, mfp.
void
AssessSingleCuts(const TargetProblem& problem, ReducedNetwork& reduced, Assessment& found)
{
    const Demand& demand = problem.demand;
    const double needed = demand.availability ? demand.q : 1;
    double degrading = 0;
    std::vector<Shortage> degraded;
    for (uint32_t index = 0; index < reduced.groups.size() && needed > FRACTION_SLACK; ++index)
    {
        const std::vector<CutId>& cuts = reduced.groups[index].cuts;
        reduced.SetDown(index, true);
        const double left = reduced.flow.Send(needed);
        reduced.SetDown(index, false);
        if (left < demand.q - FRACTION_SLACK)
        {
            found.shortages.push_back({{cuts}, demand.q, EXCESS_OF_BROKEN_FLOOR * cuts.size()});
            found.excess += found.shortages.back().weight;
        }
        if (left < 1 - FRACTION_SLACK && !demand.availability)
        {
            Shortage& shortage = degraded.emplace_back(Shortage{{cuts}, 1, 0});
            for (CutId cut : cuts)
            {
                shortage.weight += problem.network.CutProbability(cut);
            }
            degrading += shortage.weight;
        }
    }
    if (const double excess = ExcessOf(degrading, demand.mfp + PROBABILITY_SLACK / 2); excess > 0)
    {
        found.excess += excess;
        for (Shortage& shortage : degraded)
        {
            shortage.weight *= excess / degrading;
            found.shortages.push_back(std::move(shortage));
        }
    }
}

/// @return a quick figure that the allowance for switchovers does not exceed
double
MostSwitching(const TargetProblem& problem, const ReducedNetwork& reduced)
{
    double cuts = 0;
    double delayS = 0;
    for (const ReducedNetwork::Group& group : reduced.groups)
    {
        for (CutId cut : group.cuts)
        {
            cuts += problem.laws[cut].perYear;
            delayS += cut < problem.network.GetLinks().size()
                          ? problem.network.GetLinks()[cut].DelayS(problem.rates.delayPerKmS)
                          : 0;
        }
    }
    return 3 * cuts * (problem.rates.reactionS + 2 * delayS) / SECONDS_PER_YEAR;
}

/// @return the least capacity that links with these shares of time @p down must have between them
double
CapacityAcross(const TargetProblem& problem, std::vector<double> down)
{
    std::sort(down.begin(), down.end());
    const auto links = static_cast<double>(down.size());
    // With the primary's link and k - 1 others down, the rest must carry the level.
    const auto spareFor = [&](double level, size_t k) {
        return k > 0 && k < down.size() ? level * (links - 1) / (links - k) : 0;
    };
    double spare = spareFor(problem.demand.q, 1);
    for (const Target& target : TargetsOf(problem.demand))
    {
        size_t k = 0;
        for (double chance = 1; k < down.size() && (chance *= down[k]) > target.budget;)
        {
            ++k;
        }
        spare = std::max(spare, spareFor(target.level, k));
    }
    return 1 + spare;
}

} // namespace

double
TargetProblem::CostOf(const Capacities& capacities) const
{
    double cost = 0;
    for (size_t arc = 0; arc < capacities.size(); ++arc)
    {
        cost += capacities[arc] > 0 ? capacities[arc] * costs[arc] : 0;
    }
    return cost;
}

Capacities
TargetProblem::Everything() const
{
    Capacities capacities;
    for (double cost : costs)
    {
        capacities.push_back(cost == UNLIMITED ? 0 : 1);
    }
    return capacities;
}

std::vector<ArcId>
TargetProblem::PrimaryIn(const Capacities& capacities) const
{
    const Distances found = DistancesFrom(network, demand.source, [&](ArcId arc) {
        return capacities[arc] >= 1 - FRACTION_SLACK ? laws[LinkOf(arc)].perYear + 1e-9 : UNLIMITED;
    });
    std::vector<ArcId> path;
    for (NodeId node = demand.target; found.distance[node] != UNLIMITED && node != demand.source;
         node = network.Tail(path.back()))
    {
        path.push_back(found.via[node]);
    }
    std::reverse(path.begin(), path.end());
    return path;
}

double
TargetProblem::SwitchingIn(const Capacities& capacities) const
{
    LinkSet primary;
    LinkSet used;
    for (ArcId arc : PrimaryIn(capacities))
    {
        primary.Add(LinkOf(arc));
    }
    for (ArcId arc : network.ArcIds())
    {
        if (capacities[arc] > 0)
        {
            used.Add(LinkOf(arc));
        }
    }
    return SwitchoverShare(network, demand, laws, rates, primary, used);
}

Assessment
Assess(const TargetProblem& problem, const Capacities& capacities, bool inFull)
{
    ReducedNetwork reduced(problem.network, problem.demand, problem.laws, capacities);
    if (!reduced.flow.SendWhole(1))
    {
        return {UNLIMITED, false, {}};
    }
    Assessment found;
    AssessSingleCuts(problem, reduced, found);
    const double mostSwitching = MostSwitching(problem, reduced);
    std::optional<double> switching;
    for (const Target& target : TargetsOf(problem.demand))
    {
        if (found.excess > 0 && !inFull)
        {
            break;
        }
        const double budget = target.budget * BUDGET_MARGIN;
        const auto roomFor = [&](const Unavailability& lost) {
            if (!switching && lost.low <= budget && lost.high + mostSwitching > budget)
            {
                switching = problem.SwitchingIn(capacities);
            }
            return budget - switching.value_or(0);
        };
        const auto isDecided = [&](const Unavailability& lost) {
            return lost.high <= roomFor(lost) || lost.low > roomFor(lost);
        };
        std::vector<ReducedNetwork::Failure> failures;
        const Unavailability lost = reduced.Bound(
            target.level,
            {std::max(budget, 1e-12) / 300, inFull ? 1 : budget, MOST_STATES_TO_ASSESS},
            isDecided,
            inFull ? &failures : nullptr);
        const double excess = ExcessOf(lost.high, roomFor(lost));
        found.excess += excess;
        for (size_t i = 0; excess > 0 && i < failures.size(); ++i)
        {
            Shortage& shortage = found.shortages.emplace_back(
                Shortage{{}, target.level, excess * failures[i].chance / lost.low});
            for (uint32_t group : failures[i].groups)
            {
                shortage.groups.push_back(reduced.groups[group].cuts);
            }
        }
    }
    return found;
}

// The nodes within any distance of one end form a cut, and an arc costs at least as much as the
// range of distances over which it crosses one.
double
LayerBound(const TargetProblem& problem)
{
    const Network& network = problem.network;
    double best = 0;
    for (const bool backwards : {false, true})
    {
        const auto costOf = [&](ArcId arc) {
            return problem.costs[backwards ? Reverse(arc) : arc];
        };
        const auto distance =
            DistancesFrom(network,
                          backwards ? problem.demand.target : problem.demand.source,
                          costOf)
                .distance;
        const double farthest = distance[backwards ? problem.demand.source : problem.demand.target];
        const std::set<double> radii(distance.begin(), distance.end());
        double bound = 0;
        for (auto radius = radii.begin(); *radius < farthest; ++radius)
        {
            std::vector<double> down;
            for (ArcId arc : network.ArcIds())
            {
                if (distance[network.Tail(arc)] <= *radius &&
                    distance[network.Head(arc)] > *radius && costOf(arc) != UNLIMITED)
                {
                    down.push_back(problem.laws[LinkOf(arc)].Down());
                }
            }
            bound += (*std::next(radius) - *radius) * CapacityAcross(problem, down);
        }
        best = std::max(best, bound);
    }
    return best;
}

} // namespace ns3::magp
