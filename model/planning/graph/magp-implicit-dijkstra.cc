// SPDX-License-Identifier: GPL-2.0-only

#include "magp-implicit-dijkstra.h"

#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <boost/iterator/counting_iterator.hpp>
#include <boost/property_map/function_property_map.hpp>

namespace ns3::magp
{

namespace
{

constexpr ImplicitDijkstra::Key UNREACHED{UNLIMITED, {}};

/// As much of the graph as Boost needs at one time: the edges out of one node.
struct OfferedEdges
{
    using vertex_descriptor = uint32_t;
    using edge_descriptor = const ImplicitDijkstra::Edge*;
    using directed_category = boost::directed_tag;
    using edge_parallel_category = boost::allow_parallel_edge_tag;
    using traversal_category = boost::incidence_graph_tag;
    using out_edge_iterator = boost::counting_iterator<edge_descriptor>;

    const std::vector<ImplicitDijkstra::Edge>& edges;
    uint32_t root;
};

auto
out_edges(uint32_t /* node */, const OfferedEdges& graph)
{
    const OfferedEdges::out_edge_iterator first(graph.edges.data());
    return std::pair(first, first + graph.edges.size());
}

/// An edge's weight is a whole path's length, as if it came from the root.
uint32_t
source(OfferedEdges::edge_descriptor /* edge */, const OfferedEdges& graph)
{
    return graph.root;
}

uint32_t
target(OfferedEdges::edge_descriptor edge, const OfferedEdges& /* graph */)
{
    return edge->key.second;
}

} // namespace

struct ImplicitDijkstra::Visitor : boost::default_dijkstra_visitor
{
    void examine_vertex(uint32_t node, const OfferedEdges& graph) const
    {
        if (node != graph.root)
        {
            search->m_offers.clear();
            *ended = *ended || !(*visit)(NodeId{node});
        }
    }

    void edge_relaxed(const Edge* edge, const OfferedEdges& /* graph */) const
    {
        search->m_via[edge->key.second] = edge->via;
    }

    void discover_vertex(uint32_t node, const OfferedEdges& /* graph */) const
    {
        search->m_reached.push_back(NodeId{node});
    }

    ImplicitDijkstra* search;
    const std::function<bool(NodeId)>* visit;
    bool* ended;
};

ImplicitDijkstra::ImplicitDijkstra(size_t nodes)
    : m_keys(nodes + 1, UNREACHED),
      m_via(nodes)
{
}

void
ImplicitDijkstra::Begin()
{
    for (NodeId node : m_reached)
    {
        m_keys[node] = UNREACHED;
    }
    m_reached.clear();
    m_offers.clear();
}

void
ImplicitDijkstra::Close(NodeId node)
{
    m_keys[node] = {-1, node};
    m_reached.push_back(node);
}

[[gnu::flatten]] void
ImplicitDijkstra::Search(const std::function<bool(NodeId)>& visit)
{
    const OfferedEdges graph{m_offers, static_cast<uint32_t>(m_via.size())};
    const size_t rootPlace = m_reached.size();
    m_keys[graph.root] = {};
    // Boost returns at the first node that is not nearer than infinity, which spares an exception.
    bool ended = false;
    const auto nearer = [&ended](const Key& a, const Key& b) {
        return !ended && (a.first != b.first ? a.first < b.first : a.second < b.second);
    };
    boost::dijkstra_shortest_paths_no_color_map_no_init(
        graph,
        graph.root,
        boost::dummy_property_map(),
        m_keys.data(),
        boost::make_function_property_map<const Edge*>([](const Edge* edge) { return edge->key; }),
        boost::typed_identity_property_map<uint32_t>(),
        nearer,
        [](const Key& /* start */, const Key& whole) { return whole; },
        UNREACHED,
        Key{},
        Visitor{{}, this, &visit, &ended});
    m_reached.erase(m_reached.begin() + rootPlace);
}

} // namespace ns3::magp
