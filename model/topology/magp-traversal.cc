// SPDX-License-Identifier: GPL-2.0-only

#include "magp-traversal.h"

#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <boost/property_map/function_property_map.hpp>

namespace ns3::magp
{

namespace
{

/// A Network as Boost.Graph sees one, without a copy. Its edges are the arcs.
struct NetworkView
{
    using vertex_descriptor = uint32_t;
    using edge_descriptor = ArcId;
    using directed_category = boost::directed_tag;
    using edge_parallel_category = boost::allow_parallel_edge_tag;
    using traversal_category = boost::incidence_graph_tag;
    using out_edge_iterator = std::vector<ArcId>::const_iterator;
    using degree_size_type = size_t;

    const Network& network;
};

auto
out_edges(uint32_t node, const NetworkView& view)
{
    const std::vector<ArcId>& arcs = view.network.ArcsFrom(NodeId{node});
    return std::pair(arcs.begin(), arcs.end());
}

[[maybe_unused]] size_t
out_degree(uint32_t node, const NetworkView& view)
{
    return view.network.ArcsFrom(NodeId{node}).size();
}

uint32_t
source(ArcId arc, const NetworkView& view)
{
    return view.network.Tail(arc);
}

uint32_t
target(ArcId arc, const NetworkView& view)
{
    return view.network.Head(arc);
}

struct ForestRecorder : boost::default_bfs_visitor
{
    void tree_edge(ArcId arc, const NetworkView& view) const
    {
        const NodeId parent = view.network.Tail(arc);
        const NodeId child = view.network.Head(arc);
        forest->order.push_back(child);
        forest->component[child] = forest->component[parent];
        forest->depth[child] = forest->depth[parent] + 1;
        forest->up[child] = Reverse(arc);
    }

    Forest* forest;
};

struct ViaRecorder : boost::default_dijkstra_visitor
{
    void edge_relaxed(ArcId arc, const NetworkView& view) const
    {
        via[view.network.Head(arc)] = arc;
    }

    ArcId* via;
};

} // namespace

Forest
SpanningForest(const Network& network)
{
    const size_t size = network.GetNodes().size();
    Forest forest{{},
                  std::vector<uint32_t>(size),
                  std::vector<uint32_t>(size),
                  std::vector<std::optional<ArcId>>(size)};
    std::vector colors(size, boost::white_color);
    boost::queue<uint32_t> queue;
    uint32_t components = 0;
    for (NodeId root : network.NodeIds())
    {
        if (colors[root] == boost::white_color)
        {
            forest.order.push_back(root);
            forest.component[root] = components++;
            boost::breadth_first_visit(NetworkView{network},
                                       root,
                                       queue,
                                       ForestRecorder{{}, &forest},
                                       colors.data());
        }
    }
    return forest;
}

Distances
DistancesFrom(const Network& network, NodeId root, const std::function<double(ArcId)>& weightOf)
{
    const size_t size = network.GetNodes().size();
    Distances found{std::vector(size, UNLIMITED), std::vector<ArcId>(size)};
    found.distance[root] = 0;
    boost::dijkstra_shortest_paths_no_color_map_no_init(
        NetworkView{network},
        root,
        boost::dummy_property_map(),
        found.distance.data(),
        boost::make_function_property_map<ArcId>(std::cref(weightOf)),
        boost::typed_identity_property_map<uint32_t>(),
        std::less<>(),
        std::plus<>(),
        UNLIMITED,
        0.0,
        ViaRecorder{{}, found.via.data()});
    return found;
}

} // namespace ns3::magp
