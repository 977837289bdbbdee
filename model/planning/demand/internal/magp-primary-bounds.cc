// SPDX-License-Identifier: GPL-2.0-only

#include "magp-primary-bounds.h"

#include <algorithm>

namespace ns3::magp
{
namespace
{

/// Rises from 0 at the source to its highest at the target.
using Potential = std::vector<double>;

/// @return the shortest-path potential, and then the dual solution of the cheapest pair
std::pair<Potential, Potential>
PotentialsFrom(const Problem& problem, const Tree& first, Direction direction)
{
    const bool backwards = direction == Direction::TO_ROOT;
    const NodeId end = backwards ? problem.source : problem.target;
    const Tree second = SecondPaths(problem.graph, first, direction, end);
    const double near = first.distance[end];
    const double far = near + second.distance[end];
    Potential single;
    Potential paired;
    for (size_t node = 0; node < first.distance.size(); ++node)
    {
        const double one = std::min(first.distance[node], near);
        const double two =
            std::min(first.distance[node] + std::min(second.distance[node], second.distance[end]),
                     far);
        single.push_back(backwards ? near - one : one);
        paired.push_back(backwards ? far - two : two);
    }
    return {single, paired};
}

Potential
Midway(Potential a, const Potential& b)
{
    std::transform(a.begin(), a.end(), b.begin(), a.begin(), [](double x, double y) {
        return (x + y) / 2;
    });
    return a;
}

/// A bound that still depends on which links of the primary have full protection.
struct TwoWeights
{
    double base = 0;
    std::vector<double> floor; ///< Each arc's weight with the floor alone.
    std::vector<double> extra; ///< What full protection adds to it.
};

class BoundMaker
{
  public:
    BoundMaker(const Problem& problem, uint64_t& work)
        : m_problem(problem),
          m_graph(problem.graph),
          m_work(work)
    {
    }

    /// The floor alone costs q times a pair through the primary, and 1 - q times the primary.
    PrimaryBound ForFloor(const Potential& potential) const
    {
        const double q = m_problem.q;
        TwoWeights pair = Weigh(potential, 1);
        for (ArcId arc : m_graph.ArcIds())
        {
            const double cost = m_graph.Costs()[arc];
            pair.floor[arc] = cost == UNLIMITED ? cost : q * pair.floor[arc] + (1 - q) * cost;
        }
        return Finish(q * pair.base, std::move(pair.floor));
    }

    /// Puts a price on probability in place of the budget, and seeks the best price as LARAC does.
    PrimaryBound ForBudget(const Potential& potential) const
    {
        constexpr int MOST_PRICES = 6;
        const TwoWeights weights = Weigh(potential, m_problem.q);
        PrimaryBound best = AtPrice(weights, 0);
        Line risky = LineOf(weights, best, 0);
        Line safe = LineOf(weights, best, UNLIMITED);
        for (int round = 0; round < MOST_PRICES && risky.p > m_problem.budget; ++round)
        {
            const double price = std::max(0.0, (safe.weight - risky.weight) / (risky.p - safe.p));
            PrimaryBound bound = AtPrice(weights, price);
            const Line line = LineOf(weights, bound, price);
            const bool settled = line.weight + price * line.p >=
                                 (safe.weight + price * safe.p) * (1 - COST_TOLERANCE);
            (line.p > m_problem.budget ? risky : safe) = line;
            if (bound.From(m_problem.source) > best.From(m_problem.source))
            {
                best = std::move(bound);
            }
            if (settled)
            {
                break;
            }
        }
        return best;
    }

  private:
    /// The weight and the unprotected probability of one choice of primary and protection.
    struct Line
    {
        double weight = 0;
        double p = 0;
    };

    TwoWeights Weigh(const Potential& potential, double q) const
    {
        const std::vector<double>& costs = m_graph.Costs();
        TwoWeights weights{(1 + q) * potential[m_problem.target],
                           std::vector<double>(costs.size()),
                           std::vector<double>(costs.size())};
        for (ArcId arc : m_graph.ArcIds())
        {
            const double rise = potential[m_graph.Head(arc)] - potential[m_graph.Tail(arc)];
            if (rise >= 0)
            {
                weights.base -= std::max(0.0, rise - costs[arc]);
                weights.floor[arc] = std::max(0.0, costs[arc] - rise);
                weights.extra[arc] = (1 - q) * rise;
                continue;
            }
            // The primary leaves the other direction unused, so that one's discount comes back.
            const double weight =
                costs[arc] + std::max(0.0, -rise - costs[Reverse(arc)]) + (1 - q) * rise;
            weights.base += std::min(0.0, weight); // Only where directions differ in cost.
            weights.floor[arc] = std::max(0.0, weight);
        }
        return weights;
    }

    bool StaysUnprotected(const TwoWeights& weights, ArcId arc, double price) const
    {
        const double p = m_graph.P(arc);
        return p == 0 || (p <= m_problem.budget && price * p < weights.extra[arc]);
    }

    PrimaryBound AtPrice(const TwoWeights& weights, double price) const
    {
        std::vector<double> priced = weights.floor;
        for (ArcId arc : m_graph.ArcIds())
        {
            priced[arc] +=
                StaysUnprotected(weights, arc, price) ? price * m_graph.P(arc) : weights.extra[arc];
        }
        return Finish(weights.base - price * m_problem.budget, std::move(priced));
    }

    Line LineOf(const TwoWeights& weights, const PrimaryBound& bound, double price) const
    {
        Line line;
        for (ArcId arc : m_graph.PathToRoot(bound.toTarget, m_problem.source))
        {
            const bool unprotected = StaysUnprotected(weights, arc, price);
            line.weight += weights.floor[arc] + (unprotected ? 0 : weights.extra[arc]);
            line.p += unprotected ? m_graph.P(arc) : 0;
        }
        return line;
    }

    PrimaryBound Finish(double base, std::vector<double> weights) const
    {
        m_work += weights.size();
        Tree tree = m_graph.ShortestPaths(m_problem.target, Direction::TO_ROOT, weights);
        return {base, std::move(weights), std::move(tree)};
    }

    const Problem& m_problem;
    const Graph& m_graph;
    uint64_t& m_work;
};

} // namespace

std::vector<PrimaryBound>
FindPrimaryBounds(const Problem& problem, uint64_t& work)
{
    const Graph& graph = problem.graph;
    const Tree fromSource =
        graph.ShortestPaths(problem.source, Direction::FROM_ROOT, graph.Costs());
    const auto [singleOut, pairOut] = PotentialsFrom(problem, fromSource, Direction::FROM_ROOT);
    const auto [singleIn, pairIn] = PotentialsFrom(problem, problem.toTarget, Direction::TO_ROOT);
    const BoundMaker maker(problem, work);
    std::vector<PrimaryBound> bounds;
    bounds.push_back(maker.ForFloor(pairOut));
    bounds.push_back(maker.ForFloor(pairIn));
    bounds.push_back(maker.ForBudget(Midway(pairOut, pairIn)));
    bounds.push_back(maker.ForBudget(pairOut));
    bounds.push_back(maker.ForBudget(pairIn));
    bounds.push_back(maker.ForBudget(Midway(singleOut, singleIn)));
    return bounds;
}

} // namespace ns3::magp
