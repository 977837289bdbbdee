// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_PROBLEM_H
#define MAGP_PROBLEM_H

#include "../../graph/magp-disjoint-pair.h"

#include "ns3/magp-algorithm.h"

#include <algorithm>
#include <deque>

namespace ns3::magp
{

/// The slack in a budget: a little under the verifier's, as sums in another order round otherwise.
constexpr double BUDGET_SLACK = 0.999 * PROBABILITY_SLACK;

/// Costs within this ratio of each other are equal.
constexpr double COST_TOLERANCE = 1e-9;

/// One demand, with what every algorithm needs worked out. A path exists.
struct Problem
{
    const Network& network;
    const Demand& demand;
    const PlanOptions& options;

    // Unless it says otherwise, the rest is the part of the demand that lies between its bridges.
    const Graph& graph;
    const PairCostTable& pairCosts;
    NodeId source{};
    NodeId target{};
    double q = 0;
    double budget = 0; ///< The most that p may sum to over links without full protection.
    Tree toTarget;
    std::optional<DisjointPair> pair; ///< Missing only where arcs are barred.
    Path bridges;                     ///< Those that the demand crosses, in order.

    /// @return the most steps of a search. The default takes about a tenth of a second.
    uint64_t WorkLimit() const
    {
        return options.workLimit != 0 ? std::min<uint64_t>(options.workLimit, UINT64_MAX / 4)
                                      : 3'000'000;
    }
};

/// What an algorithm gives, bridges aside: capacity, which is then turned into tunnels.
struct Answer
{
    std::vector<Allocation> allocation;
    double lowerBound = 0; ///< No single-path plan that meets the guarantee costs less.
    std::string failure;   ///< Set if there is no allocation, to say why.
};

/// The failure of an algorithm that barred arcs leave with no way to protect a demand.
Answer TooFewLinks();

/// A primary that visits no node twice, and which of its links have full protection.
struct ProtectedPath
{
    Path primary;
    std::vector<bool> full;
    std::optional<double>
        lowerBound; ///< On the cost with no floor, unless this path has the least.
};

/**
 * The cheapest plan with no floor: a path of unprotected links and, if @p withSegments, of
 * protected segments, whose unprotected links keep to the budget.
 */
std::optional<ProtectedPath> FindSegmentedPath(const Problem& problem, bool withSegments);

/// @return the path with the cheapest spare that leaves @p q under the cuts of its other links
Answer WithSpare(const Graph& graph, const ProtectedPath& path, double q);

/// @return the cost of @p allocation by the graph's costs
double CostIn(const Graph& graph, const std::vector<Allocation>& allocation);

/// A cheapest plan is made of whole multiples of q and 1, so whole costs give it a coarse grain.
/// @return a number that its cost is a multiple of, or 0
double CostStep(const Graph& graph, double q);

/// SPAG, from the path that FindSegmentedPath() gave.
Answer WithoutFloor(const Graph& graph, const ProtectedPath& path);

/// SPMAG, from the path that FindSegmentedPath() gave.
Answer AddFloor(const Problem& problem, const ProtectedPath& path);

Answer PlanShortest(const Problem& problem);
Answer PlanOnePlusOne(const Problem& problem);
Answer PlanOnePlusQ(const Problem& problem);
Answer PlanCsp(const Problem& problem);
Answer PlanSpag(const Problem& problem);
Answer PlanSpmag(const Problem& problem);
Answer PlanOptimal(const Problem& problem);
Answer PlanMilp(const Problem& problem);
Answer PlanBifurcatedMilp(const Problem& problem);

/// What operators run. These two use nothing that a user's algorithm could not.
Algorithm BypassAlgorithm();
Algorithm RerouteAlgorithm();

/// @return @p algorithm, made to send on its detours all the time wherever they allow it.
/// @p sharedForm is its Algorithm::sharedForm.
Algorithm Duplicating(Algorithm algorithm, std::string sharedForm);

/// @return the functions above, in the form that RegisterAlgorithm() takes
std::deque<Algorithm> BuiltInAlgorithms();

} // namespace ns3::magp

#endif // MAGP_PROBLEM_H
