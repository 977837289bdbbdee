// SPDX-License-Identifier: GPL-2.0-only

#include "magp-connectivity.h"

#include "magp-traversal.h"

#include "ns3/magp-error.h"

#include <algorithm>

namespace ns3::magp
{

std::vector<uint32_t>
FindComponents(const Network& network)
{
    return SpanningForest(network).component;
}

size_t
CountComponents(const Network& network)
{
    const auto components = FindComponents(network);
    return components.empty() ? 0 : *std::max_element(components.begin(), components.end()) + 1;
}

// A link outside the forest closes a cycle, and the forest's links on no such cycle are the
// bridges. Each cycle is contracted as it is walked, so no link is walked twice. Links are known
// by index throughout, which is what keeps parallel links apart.
std::vector<LinkId>
FindBridges(const Network& network)
{
    const Forest forest = SpanningForest(network);
    std::vector<bool> bridge(network.GetLinks().size());
    std::vector<NodeId> top; // Leads to the highest node that each is contracted with.
    for (NodeId node : network.NodeIds())
    {
        top.push_back(node);
        if (forest.up[node])
        {
            bridge[LinkOf(*forest.up[node])] = true;
        }
    }
    const auto highest = [&](NodeId node) {
        while (top[node] != node)
        {
            node = top[node] = top[top[node]];
        }
        return node;
    };
    const std::vector<bool> inForest = bridge;
    for (LinkId link : network.LinkIds())
    {
        NodeId a = highest(network.GetLinks()[link].source);
        NodeId b = highest(network.GetLinks()[link].target);
        while (!inForest[link] && a != b)
        {
            NodeId& deeper = forest.depth[a] > forest.depth[b] ? a : b;
            const ArcId up = *forest.up[deeper];
            bridge[LinkOf(up)] = false;
            top[deeper] = network.Head(up);
            deeper = highest(deeper);
        }
    }
    std::vector<LinkId> bridges;
    for (LinkId link : network.LinkIds())
    {
        if (bridge[link])
        {
            bridges.push_back(link);
        }
    }
    return bridges;
}

std::vector<ArcId>
ShortestPath(const Network& network,
             NodeId source,
             NodeId target,
             const std::vector<double>& weights)
{
    if (std::max(source, target) >= network.GetNodes().size())
    {
        throw Error("a path ends at a node that does not exist");
    }
    if (weights.size() != network.GetNArcs() ||
        !std::all_of(weights.begin(), weights.end(), [](double weight) { return weight >= 0; }))
    {
        throw Error(
            "a shortest path needs a weight that is not negative for each direction of each link");
    }
    const Distances found = DistancesFrom(network, source, [&](ArcId arc) { return weights[arc]; });
    std::vector<ArcId> path;
    for (NodeId node = target; node != source && found.distance[node] != UNLIMITED;
         node = network.Tail(path.back()))
    {
        path.push_back(found.via[node]);
    }
    std::reverse(path.begin(), path.end());
    return path;
}

} // namespace ns3::magp
