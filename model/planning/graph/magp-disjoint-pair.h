// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_DISJOINT_PAIR_H
#define MAGP_DISJOINT_PAIR_H

#include "magp-graph.h"

#include <mutex>

namespace ns3::magp
{

/// The cheapest two link-disjoint paths between two nodes.
struct DisjointPair
{
    Path shorter; ///< The cheapest path that the pair's links hold.
    Path longer;
    double cost = 0;
};

/**
 * The second search of Suurballe's method: shortest paths in what is left once the path of
 * @p first between its root and @p end carries one unit.
 * @return distances in costs reduced by @p first
 */
Tree SecondPaths(const Graph& graph, const Tree& first, Direction direction, NodeId end);

/// @return the pair from @p source to the root of @p toTarget, which reaches it, if there is one
std::optional<DisjointPair> FindDisjointPair(const Graph& graph,
                                             const Tree& toTarget,
                                             NodeId source);

/**
 * The costs of the cheapest pairs between one root and all nodes, in one pass (Suurballe and
 * Tarjan, 1984).
 * @return costs by node: UNLIMITED where there is no pair
 */
std::vector<double> PairCosts(const Graph& graph, NodeId root, Direction direction);

/// PairCosts() of each root that is asked for, kept for all threads while memory allows.
class PairCostTable
{
  public:
    using Row = std::shared_ptr<const std::vector<double>>;

    /// @p graph must outlive the table.
    explicit PairCostTable(const Graph& graph);

    Row Get(NodeId root, Direction direction) const;

  private:
    const Graph& m_graph;
    bool m_symmetric = true; ///< Then one row serves both directions.
    mutable std::mutex m_mutex;
    mutable std::vector<Row> m_rows;
    mutable size_t m_kept = 0;
};

} // namespace ns3::magp

#endif // MAGP_DISJOINT_PAIR_H
