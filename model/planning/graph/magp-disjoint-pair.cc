// SPDX-License-Identifier: GPL-2.0-only

#include "magp-disjoint-pair.h"

#include <algorithm>
#include <queue>
#include <utility>

namespace ns3::magp
{
namespace
{

/// The most costs that a PairCostTable keeps: 256 MB.
constexpr size_t MAX_KEPT_COSTS = size_t{32} << 20;

/// @return how much going along @p outward, away from the root, adds to a shortest path
double
ReducedCost(const Graph& graph, const Tree& tree, Direction direction, ArcId outward)
{
    const double from = tree.distance[graph.Tail(outward)];
    const double cost = graph.Costs()[direction == Direction::TO_ROOT ? Reverse(outward) : outward];
    if (from == UNLIMITED || cost == UNLIMITED)
    {
        return UNLIMITED;
    }
    return std::max(0.0, from + cost - tree.distance[graph.Head(outward)]);
}

/// @return the cheapest path to @p target over the arcs that @p weights allows, which it then bars
Path
TakePath(const Graph& graph, std::vector<double>& weights, NodeId source, NodeId target)
{
    Path path = graph.PathToRoot(graph.ShortestPaths(target, Direction::TO_ROOT, weights), source);
    for (ArcId arc : path)
    {
        weights[arc] = UNLIMITED;
    }
    return path;
}

/**
 * Nodes are finalized in order of their pair's reduced cost. Finalizing one takes it out of the
 * shortest-path tree, which splits its piece of the tree. Each other arc that now joins two of the
 * parts offers its head a pair. Only the smaller parts are walked, so a pass is O(m log n).
 *
 * Boost has no such pass. One of its searches for each node takes 160 times as long on 500 nodes.
 */
class SuurballeTarjan
{
  public:
    SuurballeTarjan(const Graph& graph, NodeId root, Direction direction)
        : m_graph(graph),
          m_direction(direction),
          m_tree(graph.ShortestPaths(root, direction, graph.Costs())),
          m_extra(graph.GetNNodes(), UNLIMITED)
    {
        for (double distance : m_tree.distance)
        {
            m_piece.push_back(distance == UNLIMITED ? NO_PIECE : 0);
        }
        Offer(root, 0);
    }

    std::vector<double> Run()
    {
        while (!m_queue.empty())
        {
            const NodeId node = m_queue.top().second;
            m_queue.pop();
            if (m_piece[node] != NO_PIECE)
            {
                Finalize(node);
            }
        }
        for (size_t node = 0; node < m_extra.size(); ++node)
        {
            m_extra[node] += 2 * m_tree.distance[node];
        }
        return std::move(m_extra);
    }

  private:
    static constexpr int NO_PIECE = -1;

    /// A walk over one part: the arcs by which it has reached nodes, and how many are expanded.
    struct Walk
    {
        std::vector<Graph::Out> reached;
        size_t expanded = 0;
    };

    bool LeadsToChild(const Graph::Out& out) const
    {
        return m_tree.toParent[out.head] == Reverse(out.arc) && out.head != m_tree.root;
    }

    bool StaysInPiece(NodeId node, const Graph::Out& out) const
    {
        return m_piece[out.head] != NO_PIECE &&
               (LeadsToChild(out) || LeadsToChild({Reverse(out.arc), node}));
    }

    void Offer(NodeId node, double extra)
    {
        if (extra < m_extra[node])
        {
            m_extra[node] = extra;
            m_queue.emplace(extra, node);
        }
    }

    void OfferBy(const Graph::Out& out, double extra)
    {
        if (!LeadsToChild(out))
        {
            Offer(out.head, extra + ReducedCost(m_graph, m_tree, m_direction, out.arc));
        }
    }

    /// Walks the parts around @p node in turn until one is left. The others get new numbers.
    void Split(NodeId node)
    {
        size_t active = 0;
        for (const Graph::Out& out : m_graph.ArcsFrom(node))
        {
            if (StaysInPiece(node, out))
            {
                m_walks.resize(std::max(m_walks.size(), active + 1));
                m_walks[active].reached.assign(1, out);
                m_walks[active++].expanded = 0;
            }
        }
        m_moved.clear();
        for (size_t turn = 0; active > 1; turn = turn + 1 < active ? turn + 1 : 0)
        {
            Walk& walk = m_walks[turn];
            const Graph::Out at = walk.reached[walk.expanded++];
            for (const Graph::Out& out : m_graph.ArcsFrom(at.head))
            {
                if (out.arc != Reverse(at.arc) && StaysInPiece(at.head, out))
                {
                    walk.reached.push_back(out);
                }
            }
            if (walk.expanded == walk.reached.size())
            {
                for (const Graph::Out& out : walk.reached)
                {
                    m_piece[out.head] = m_nPieces;
                    m_moved.push_back(out.head);
                }
                ++m_nPieces;
                std::swap(walk, m_walks[--active]);
            }
        }
    }

    void Finalize(NodeId node)
    {
        const int whole = std::exchange(m_piece[node], NO_PIECE);
        const int firstNew = m_nPieces;
        Split(node);
        m_moved.push_back(node);
        for (NodeId from : m_moved)
        {
            for (const Graph::Out& out : m_graph.ArcsFrom(from))
            {
                const int piece = m_piece[out.head];
                if (piece != m_piece[from] && (piece == whole || piece >= firstNew))
                {
                    OfferBy(out, m_extra[node]);
                    if (from != node)
                    {
                        OfferBy({Reverse(out.arc), from}, m_extra[node]);
                    }
                }
            }
        }
    }

    using Entry = std::pair<double, NodeId>;

    const Graph& m_graph;
    Direction m_direction;
    Tree m_tree;
    std::vector<double> m_extra; ///< What each node's pair costs above twice its distance.
    std::vector<int> m_piece;
    int m_nPieces = 1;
    std::vector<Walk> m_walks;
    std::vector<NodeId> m_moved;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> m_queue;
};

} // namespace

Tree
SecondPaths(const Graph& graph, const Tree& first, Direction direction, NodeId end)
{
    const uint32_t flip = direction == Direction::TO_ROOT ? 1 : 0;
    std::vector<double> weights(graph.Costs().size());
    for (ArcId outward : graph.ArcIds())
    {
        weights[outward ^ flip] = ReducedCost(graph, first, direction, outward);
    }
    for (ArcId inward : graph.PathToRoot(first, end))
    {
        weights[inward ^ flip] = 0;
        weights[Reverse(inward) ^ flip] = UNLIMITED;
    }
    return graph.ShortestPaths(first.root, direction, weights);
}

std::optional<DisjointPair>
FindDisjointPair(const Graph& graph, const Tree& toTarget, NodeId source)
{
    const Tree second = SecondPaths(graph, toTarget, Direction::TO_ROOT, source);
    if (second.distance[source] == UNLIMITED)
    {
        return std::nullopt;
    }
    std::vector<double> weights(graph.Costs().size(), UNLIMITED);
    for (const Tree* tree : {&toTarget, &second})
    {
        for (ArcId arc : graph.PathToRoot(*tree, source))
        {
            const bool cancels = weights[Reverse(arc)] != UNLIMITED;
            weights[arc] = cancels ? UNLIMITED : graph.Costs()[arc];
            weights[Reverse(arc)] = UNLIMITED;
        }
    }
    DisjointPair pair;
    pair.shorter = TakePath(graph, weights, source, toTarget.root);
    pair.longer = TakePath(graph, weights, source, toTarget.root);
    pair.cost = graph.Cost(pair.shorter) + graph.Cost(pair.longer);
    return pair;
}

std::vector<double>
PairCosts(const Graph& graph, NodeId root, Direction direction)
{
    return SuurballeTarjan(graph, root, direction).Run();
}

PairCostTable::PairCostTable(const Graph& graph)
    : m_graph(graph),
      m_rows(2 * graph.GetNNodes())
{
    for (ArcId arc : graph.ArcIds())
    {
        m_symmetric = m_symmetric && graph.Costs()[arc] == graph.Costs()[Reverse(arc)];
    }
}

PairCostTable::Row
PairCostTable::Get(NodeId root, Direction direction) const
{
    // Rounding must not depend on which direction was asked for first.
    direction = m_symmetric ? Direction::FROM_ROOT : direction;
    std::unique_lock lock(m_mutex);
    Row& kept = m_rows[2 * root + (direction == Direction::TO_ROOT ? 1 : 0)];
    if (kept)
    {
        return kept;
    }
    lock.unlock();
    auto row = std::make_shared<const std::vector<double>>(PairCosts(m_graph, root, direction));
    lock.lock();
    if (!kept && m_kept + row->size() <= MAX_KEPT_COSTS)
    {
        m_kept += row->size();
        kept = row;
    }
    return row;
}

} // namespace ns3::magp
