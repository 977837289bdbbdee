// SPDX-License-Identifier: GPL-2.0-only

#include "magp-graph.h"

#include "ns3/magp-connectivity.h"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <boost/property_map/function_property_map.hpp>
#include <cstdint>
#include <utility>
#include <vector>

namespace ns3::magp
{
namespace
{

using ArcGraph = boost::compressed_sparse_row_graph<boost::directedS,
                                                    boost::no_property,
                                                    ArcId,
                                                    boost::no_property,
                                                    uint32_t,
                                                    uint32_t>;

struct ParentRecorder : boost::default_dijkstra_visitor
{
    void edge_relaxed(ArcGraph::edge_descriptor edge, const ArcGraph& graph) const
    {
        tree->toParent[target(edge, graph)] = Reverse(graph[edge]);
    }

    Tree* tree;
};

} // namespace

struct Graph::Search
{
    ArcGraph graph;
};

/// Every bridge is in any spanning forest, so one pass down the forest finds the stand-ins too.
void
Graph::Shape::FindStandIns(const Network& network)
{
    std::vector<bool> isBridge(network.GetLinks().size());
    for (LinkId link : FindBridges(network))
    {
        isBridge[link] = true;
    }
    forest = SpanningForest(network);
    standIn.resize(forest.order.size());
    parent.resize(forest.order.size());
    for (NodeId node : forest.order)
    {
        const std::optional<ArcId> up = forest.up[node];
        parent[node] = up ? network.Head(*up) : node;
        standIn[node] = up && isBridge[LinkOf(*up)] ? standIn[parent[node]] : node;
    }
}

void
Graph::Shape::IndexArcs(size_t nNodes)
{
    out.resize(nNodes);
    std::vector<std::pair<uint32_t, uint32_t>> ends;
    Path arcs;
    for (ArcId arc : Ids<ArcId>(heads.size()))
    {
        const NodeId tail = heads[Reverse(arc)];
        if (tail != heads[arc])
        {
            out[tail].push_back({arc, heads[arc]});
            ends.emplace_back(tail, heads[arc]);
            arcs.push_back(arc);
        }
    }
    search = std::make_shared<Search>(Search{ArcGraph(boost::edges_are_unsorted_multi_pass,
                                                      ends.begin(),
                                                      ends.end(),
                                                      arcs.begin(),
                                                      nNodes)});
}

Graph::Graph(const Network& network)
{
    auto shape = std::make_shared<Shape>();
    shape->FindStandIns(network);
    for (const Link& link : network.GetLinks())
    {
        shape->p.push_back(link.p);
    }
    for (ArcId arc : network.ArcIds())
    {
        shape->heads.push_back(shape->standIn[network.Head(arc)]);
        m_costs.push_back(network.Cost(arc));
    }
    shape->IndexArcs(network.GetNodes().size());
    m_shape = std::move(shape);
}

Graph::Graph(size_t nNodes,
             std::vector<NodeId> heads,
             std::vector<double> costs,
             std::vector<double> p)
    : m_costs(std::move(costs))
{
    auto shape = std::make_shared<Shape>();
    shape->heads = std::move(heads);
    shape->p = std::move(p);
    shape->IndexArcs(nNodes);
    m_shape = std::move(shape);
}

Graph
Graph::WithCosts(std::vector<double> costs) const
{
    Graph graph = *this;
    graph.m_costs = std::move(costs);
    return graph;
}

double
Graph::Cost(const Path& path) const
{
    double sum = 0;
    for (ArcId arc : path)
    {
        sum += m_costs[arc];
    }
    return sum;
}

double
Graph::P(const Path& path) const
{
    double sum = 0;
    for (ArcId arc : path)
    {
        sum += P(arc);
    }
    return sum;
}

Path
Graph::BridgesBetween(NodeId source, NodeId target) const
{
    Path rising;
    Path falling;
    while (source != target)
    {
        const bool fromSource = m_shape->forest.depth[source] >= m_shape->forest.depth[target];
        NodeId& node = fromSource ? source : target;
        const ArcId up = m_shape->forest.up[node].value();
        if (Head(up) == Tail(up))
        {
            (fromSource ? rising : falling).push_back(fromSource ? up : Reverse(up));
        }
        node = m_shape->parent[node];
    }
    rising.insert(rising.end(), falling.rbegin(), falling.rend());
    return rising;
}

Tree
Graph::ShortestPaths(NodeId root, Direction direction, const std::vector<double>& weights) const
{
    const ArcGraph& graph = m_shape->search->graph;
    Tree tree{std::vector(GetNNodes(), UNLIMITED), Path(GetNNodes()), root};
    tree.distance[root] = 0;
    // Every arc has a reverse, so a search towards the root need only swap the weights.
    const uint32_t flip = direction == Direction::TO_ROOT ? 1 : 0;
    const auto weightOf = [&](ArcGraph::edge_descriptor edge) {
        return weights[graph[edge] ^ flip];
    };
    boost::dijkstra_shortest_paths_no_color_map_no_init(
        graph,
        root,
        boost::dummy_property_map(),
        tree.distance.data(),
        boost::make_function_property_map<ArcGraph::edge_descriptor>(weightOf),
        get(boost::vertex_index, graph),
        std::less<>(),
        std::plus<>(),
        UNLIMITED,
        0.0,
        ParentRecorder{{}, &tree});
    return tree;
}

Path
Graph::PathToRoot(const Tree& tree, NodeId node) const
{
    Path path;
    for (; node != tree.root; node = Head(path.back()))
    {
        path.push_back(tree.toParent[node]);
    }
    return path;
}

} // namespace ns3::magp
