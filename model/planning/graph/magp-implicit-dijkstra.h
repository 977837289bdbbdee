// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_IMPLICIT_DIJKSTRA_H
#define MAGP_IMPLICIT_DIJKSTRA_H

#include "ns3/magp-network.h"

#include <functional>

namespace ns3::magp
{

/**
 * Boost's Dijkstra search over a graph that is never built. The caller offers the edges out of each
 * node as the search reaches it, and ends the search when it has seen enough. Nodes at equal
 * distances come in the order of their indices, so results do not depend on Boost's version.
 */
class ImplicitDijkstra
{
  public:
    explicit ImplicitDijkstra(size_t nodes);

    /// Forgets the last search.
    void Begin();

    /// Gives @p node a distance of -1, so that no path enters it.
    void Close(NodeId node);

    /// Offers a path of length @p distance that ends with @p via. Before Run(), it is a start.
    void Offer(NodeId node, double distance, ArcId via = {})
    {
        if (distance < Distance(node))
        {
            m_offers.push_back({{distance, node}, via});
        }
    }

    /// Calls @p visit with each node, nearest first, until it returns false.
    template <typename Visit>
    void Run(const Visit& visit)
    {
        Search(std::cref(visit));
    }

    /// @return the distance so far, or UNLIMITED
    double Distance(NodeId node) const
    {
        return m_keys[node].first;
    }

    /// @return the last arc of the best path so far
    ArcId Via(NodeId node) const
    {
        return m_via[node];
    }

    /// @return the nodes that have a distance
    const std::vector<NodeId>& GetReached() const
    {
        return m_reached;
    }

    /// A distance, and the node that has it.
    using Key = std::pair<double, NodeId>;

    /// An edge out of the node that is being visited.
    struct Edge
    {
        Key key;
        ArcId via;
    };

  private:
    struct Visitor;

    void Search(const std::function<bool(NodeId)>& visit);

    std::vector<Key> m_keys; ///< By node, and then for a root whose edges are the starts.
    std::vector<ArcId> m_via;
    std::vector<NodeId> m_reached;
    std::vector<Edge> m_offers;
};

} // namespace ns3::magp

#endif // MAGP_IMPLICIT_DIJKSTRA_H
