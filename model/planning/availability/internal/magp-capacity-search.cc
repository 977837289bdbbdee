// SPDX-License-Identifier: GPL-2.0-only

#include "../../../topology/magp-traversal.h"
#include "magp-target-problem.h"

#include <algorithm>
#include <random>
#include <set>
#include <unordered_map>

namespace ns3::magp
{

namespace
{

constexpr uint64_t USUAL_ROUNDS = 80;
constexpr uint64_t ROUNDS_TO_RESTART = 20;
constexpr int CANDIDATES = 3;
constexpr int MOST_IDLE_STEPS = 6;

/**
 * Ruins and recreates. Each round takes some capacity away, buys the paths that mend most for their
 * cost until the guarantee is met, and then gives back all that it can do without.
 */
class CapacitySearch
{
  public:
    explicit CapacitySearch(const TargetProblem& problem)
        : m_problem(problem),
          m_network(problem.network),
          m_prices(problem.costs)
    {
        const double q = problem.demand.q;
        m_levels = {0, 0.5, q / 2, q, q > 0 ? 1 - q : 0};
        for (const Link& link : m_network.GetLinks())
        {
            m_whole.edges.push_back({{link.source, link.target}});
        }
        m_whole.Index(m_network.GetNodes().size(), problem.demand.source, problem.demand.target);
    }

    std::optional<Capacities> Run(const Capacities& start, double lowerBound)
    {
        std::optional<Capacities> best;
        double bestCost = UNLIMITED;
        Capacities current = start;
        double currentCost = UNLIMITED;
        const uint64_t rounds = m_problem.workLimit > 0
                                    ? std::clamp<uint64_t>(m_problem.workLimit / 1000, 1, 1000000)
                                    : USUAL_ROUNDS;
        for (uint64_t round = 0; round < rounds && bestCost > lowerBound * (1 + 1e-9); ++round)
        {
            Capacities trial = current;
            if (round > 0)
            {
                DrawPrices();
                if (round % ROUNDS_TO_RESTART == 0)
                {
                    std::fill(trial.begin(), trial.end(), 0);
                    currentCost = UNLIMITED;
                }
                Ruin(trial);
            }
            if (!Recreate(trial))
            {
                if (best || round < 3)
                {
                    continue;
                }
                trial = m_problem.Everything(); // The target is very near the ceiling.
                if (!Meets(trial))
                {
                    return std::nullopt;
                }
            }
            Prune(trial);
            const double cost = m_problem.CostOf(trial);
            if (cost < bestCost * (1 - 1e-9))
            {
                best = trial;
                bestCost = cost;
            }
            if (cost <= currentCost * (1 + 0.08 * Draw()))
            {
                current = std::move(trial);
                currentCost = cost;
            }
        }
        return best;
    }

  private:
    /// The standard fixes the engine's output, but not that of its distributions.
    double Draw()
    {
        return (m_random() + 0.5) / 4294967296.0;
    }

    size_t DrawBelow(size_t count)
    {
        return m_random() % count;
    }

    void DrawPrices()
    {
        for (size_t arc = 0; arc < m_prices.size(); ++arc)
        {
            m_prices[arc] = m_problem.costs[arc] * (1 + 0.6 * Draw());
        }
    }

    bool Meets(const Capacities& capacities)
    {
        const std::string_view bytes(reinterpret_cast<const char*>(capacities.data()),
                                     capacities.size() * sizeof(double));
        const auto [known, isNew] = m_met.try_emplace(std::hash<std::string_view>()(bytes));
        if (isNew)
        {
            known->second = Assess(m_problem, capacities, false).excess == 0;
        }
        return known->second;
    }

    /// @return each direction of each chain that has capacity, after levelling it to its least
    std::vector<std::vector<ArcId>> Runs(Capacities& capacities) const
    {
        const ReducedNetwork reduced(m_network, m_problem.demand, m_problem.laws, capacities);
        std::fill(capacities.begin(), capacities.end(), 0);
        std::vector<std::vector<ArcId>> runs;
        for (size_t edge = 0; edge < reduced.chains.size(); ++edge)
        {
            for (const size_t end : {0, 1})
            {
                if (const double capacity = reduced.flow.edges[edge].capacity[end]; capacity > 0)
                {
                    for (ArcId& arc : runs.emplace_back(reduced.chains[edge]))
                    {
                        arc = end == 0 ? arc : Reverse(arc);
                        capacities[arc] = capacity;
                    }
                }
            }
        }
        return runs;
    }

    void Ruin(Capacities& capacities)
    {
        const auto runs = Runs(capacities);
        for (size_t left = runs.empty() ? 0 : 1 + DrawBelow(3); left > 0; --left)
        {
            const std::vector<ArcId>& run = runs[DrawBelow(runs.size())];
            const double level =
                Draw() < 0.25
                    ? *std::prev(m_levels.lower_bound(std::max(capacities[run[0]], 1e-12)))
                    : 0;
            for (ArcId arc : run)
            {
                capacities[arc] = level;
            }
            m_prices[run[DrawBelow(run.size())]] *= 10;
        }
    }

    /// Buys the cheapest path that adds @p amount to the flow in m_whole. @return whether there is
    /// one
    bool Buy(Capacities& capacities, double amount)
    {
        const auto flowOn = [&](ArcId arc) {
            return m_whole.edges[LinkOf(arc)].flow * (arc % 2 == 0 ? 1 : -1);
        };
        const Distances found = DistancesFrom(m_network, m_problem.demand.source, [&](ArcId arc) {
            const double lacking = flowOn(arc) + amount - capacities[arc];
            const double price = lacking > FRACTION_SLACK ? lacking * m_prices[arc] + 1e-9 : 0;
            return m_whole.edges[LinkOf(arc)].down > 0 ? UNLIMITED : price;
        });
        if (found.distance[m_problem.demand.target] == UNLIMITED)
        {
            return false;
        }
        for (NodeId node = m_problem.demand.target; node != m_problem.demand.source;)
        {
            const ArcId arc = found.via[node];
            m_whole.edges[LinkOf(arc)].flow += arc % 2 == 0 ? amount : -amount;
            capacities[arc] = flowOn(arc) > capacities[arc] + FRACTION_SLACK
                                  ? std::min(1.0, flowOn(arc))
                                  : capacities[arc];
            node = m_network.Tail(arc);
        }
        return true;
    }

    /// Sets m_whole to @p capacities without @p cuts, and sends up to @p level. @return what is
    /// lacking
    double Lacking(const Capacities& capacities, const std::vector<CutId>& cuts, double level)
    {
        for (size_t link = 0; link < m_whole.edges.size(); ++link)
        {
            m_whole.edges[link].capacity = {capacities[2 * link], capacities[2 * link + 1]};
            m_whole.edges[link].down = 0;
        }
        for (LinkId link : LinksOf(m_network, cuts))
        {
            m_whole.edges[link].down = 1;
        }
        return level - m_whole.Send(level);
    }

    /// Mends one case of @p shortage, or else all cases at once. @return whether it bought anything
    bool Mend(Capacities& capacities, const Shortage& shortage)
    {
        std::vector<CutId> cuts;
        const double wholeGroups = Draw();
        for (const std::vector<CutId>& group : shortage.groups)
        {
            Draw() < wholeGroups ? void(cuts.insert(cuts.end(), group.begin(), group.end()))
                                 : cuts.push_back(group[DrawBelow(group.size())]);
        }
        const double lacking = Lacking(capacities, cuts, shortage.level);
        if (lacking <= FRACTION_SLACK)
        {
            return false;
        }
        const bool inHalves = lacking > shortage.level * 0.75 && Draw() < 0.5;
        return inHalves ? Buy(capacities, lacking / 2) && Buy(capacities, lacking / 2)
                        : Buy(capacities, lacking);
    }

    const Shortage& DrawShortage(const Assessment& state)
    {
        double left = Draw() * state.excess;
        return *std::find_if(state.shortages.begin(),
                             state.shortages.end() - 1,
                             [&](const Shortage& one) { return (left -= one.weight) <= 0; });
    }

    bool Recreate(Capacities& capacities)
    {
        Assessment state = Assess(m_problem, capacities, true);
        if (!state.hasPrimary)
        {
            Lacking(capacities, {}, 0);
            if (!Buy(capacities, 1))
            {
                return false;
            }
            state = Assess(m_problem, capacities, true);
        }
        for (int idle = 0; state.excess > 0 && idle < MOST_IDLE_STEPS && !state.shortages.empty();)
        {
            const double cost = m_problem.CostOf(capacities);
            double bestGain = 0;
            std::vector<Capacities> tried;
            std::pair<Capacities, Assessment> best;
            for (int i = 0; i < CANDIDATES; ++i)
            {
                Capacities trial = capacities;
                if (!Mend(trial, DrawShortage(state)) ||
                    std::find(tried.begin(), tried.end(), trial) != tried.end())
                {
                    continue;
                }
                Assessment after = Assess(m_problem, tried.emplace_back(trial), true);
                const double gain =
                    (state.excess - after.excess) / (m_problem.CostOf(trial) - cost + 1e-9);
                if (gain > bestGain)
                {
                    bestGain = gain;
                    best = {std::move(trial), std::move(after)};
                }
            }
            idle = bestGain > 0 ? 0 : idle + 1;
            if (bestGain > 0)
            {
                std::tie(capacities, state) = std::move(best);
            }
        }
        return state.excess == 0;
    }

    /// Lowers one run after another. In small steps, two halves can outlast one whole.
    void Prune(Capacities& capacities)
    {
        std::vector<std::pair<double, std::vector<ArcId>>> runs;
        for (std::vector<ArcId>& run : Runs(capacities))
        {
            double cost = 0;
            for (ArcId arc : run)
            {
                cost += m_problem.costs[arc];
            }
            runs.emplace_back(-cost * Draw(), std::move(run));
        }
        std::sort(runs.begin(), runs.end());
        const auto lower = [&](const std::vector<ArcId>& run, double level) {
            const double was = capacities[run[0]];
            std::for_each(run.begin(), run.end(), [&](ArcId arc) { capacities[arc] = level; });
            const bool meets = Meets(capacities);
            std::for_each(run.begin(), run.end(), [&](ArcId arc) {
                capacities[arc] = meets ? level : was;
            });
            return meets;
        };
        const auto stepDown = [&](const std::vector<ArcId>& run) {
            const auto above = m_levels.lower_bound(capacities[run[0]] - FRACTION_SLACK);
            return capacities[run[0]] > FRACTION_SLACK && lower(run, *std::prev(above));
        };
        const bool inSmallSteps = Draw() < 0.5;
        while (!runs.empty())
        {
            const auto isDone = [&](const auto& entry) {
                while (stepDown(entry.second))
                {
                    if (inSmallSteps)
                    {
                        return false;
                    }
                }
                return true;
            };
            runs.erase(std::remove_if(runs.begin(), runs.end(), isDone), runs.end());
        }
    }

    const TargetProblem& m_problem;
    const Network& m_network;
    std::vector<double> m_prices; ///< The costs, with noise.
    std::set<double> m_levels;    ///< That a capacity is lowered to.
    EdgeFlow m_whole;             ///< With an edge for each link.
    std::unordered_map<size_t, bool> m_met;
    std::mt19937 m_random{1};
};

} // namespace

std::optional<Capacities>
SearchCapacities(const TargetProblem& problem, const Capacities& start, double lowerBound)
{
    return CapacitySearch(problem).Run(start, lowerBound);
}

} // namespace ns3::magp
