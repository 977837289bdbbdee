// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_ARC_SEARCH_H
#define MAGP_ARC_SEARCH_H

#include "../../graph/magp-implicit-dijkstra.h"

#include <algorithm>

namespace ns3::magp
{

/// Cheapest paths over a network's arcs from several sources, with prices worked out on the way.
/// A source is a node that is closed: paths may start there, and none enters it.
class ArcSearch : public ImplicitDijkstra
{
  public:
    explicit ArcSearch(const Network& network)
        : ImplicitDijkstra(network.GetNodes().size()),
          m_network(network)
    {
    }

    /// Offers each arc out of @p node at @p distance plus its @p price, which may be UNLIMITED.
    template <typename Price>
    void Expand(NodeId node, double distance, const Price& price)
    {
        for (ArcId arc : m_network.ArcsFrom(node))
        {
            const NodeId head = m_network.Head(arc);
            if (Distance(head) > distance)
            {
                Offer(head, distance + price(arc), arc);
            }
        }
        ++m_work;
    }

    /// @return the cheapest path from any of @p sources to a node that @p isGoal, or an empty one
    template <typename Goal, typename Price>
    std::vector<ArcId> Find(const std::vector<NodeId>& sources,
                            const Goal& isGoal,
                            const Price& price)
    {
        Begin();
        for (NodeId source : sources)
        {
            Close(source);
        }
        for (NodeId source : sources)
        {
            Expand(source, 0, price);
        }
        std::vector<ArcId> path;
        Run([&](NodeId node) {
            if (isGoal(node))
            {
                path = PathTo(node, [&](NodeId at) { return Distance(at) < 0; });
            }
            else
            {
                Expand(node, Distance(node), price);
            }
            return path.empty();
        });
        return path;
    }

    /// @return the arcs that reached @p node, from the last node before it that @p isStart
    template <typename Start>
    std::vector<ArcId> PathTo(NodeId node, const Start& isStart) const
    {
        std::vector<ArcId> path;
        path.reserve(8);
        do
        {
            path.push_back(Via(node));
            node = m_network.Tail(path.back());
        } while (!isStart(node));
        std::reverse(path.begin(), path.end());
        return path;
    }

    /// @return the arcs that lead out of what the last search reached
    std::vector<ArcId> Frontier() const
    {
        std::vector<ArcId> arcs;
        for (ArcId arc : m_network.ArcIds())
        {
            if (Distance(m_network.Tail(arc)) != UNLIMITED &&
                Distance(m_network.Head(arc)) == UNLIMITED)
            {
                arcs.push_back(arc);
            }
        }
        return arcs;
    }

    /// @return the nodes expanded so far: a clock that reads the same on every machine
    uint64_t GetWork() const
    {
        return m_work;
    }

  private:
    const Network& m_network;
    uint64_t m_work = 0;
};

/// A number for each arc, nearly all of them zero, that is quick to clear.
class ArcValues
{
  public:
    explicit ArcValues(const Network& network)
        : m_values(network.GetNArcs())
    {
    }

    double operator[](ArcId arc) const
    {
        return m_values[arc];
    }

    /// Makes the value at least @p value.
    void Raise(ArcId arc, double value)
    {
        if (value > m_values[arc])
        {
            if (m_values[arc] == 0)
            {
                m_arcs.push_back(arc);
            }
            m_values[arc] = value;
        }
    }

    void Add(ArcId arc, double value)
    {
        Raise(arc, m_values[arc] + value);
    }

    /// Adds @p value on each of @p arcs.
    void Add(const std::vector<ArcId>& arcs, double value)
    {
        for (ArcId arc : arcs)
        {
            Add(arc, value);
        }
    }

    void Clear()
    {
        for (ArcId arc : m_arcs)
        {
            m_values[arc] = 0;
        }
        m_arcs.clear();
    }

    /// @return the arcs whose value is not zero
    const std::vector<ArcId>& Arcs() const
    {
        return m_arcs;
    }

  private:
    std::vector<double> m_values;
    std::vector<ArcId> m_arcs;
};

} // namespace ns3::magp

#endif // MAGP_ARC_SEARCH_H
