// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_CONNECTIVITY_H
#define MAGP_CONNECTIVITY_H

#include "magp-network.h"

namespace ns3::magp
{

/// @return for each node, the number of its connected component, counted from 0 in node order
std::vector<uint32_t> FindComponents(const Network& network);

/// @return how many connected components there are; a node with no link is one
size_t CountComponents(const Network& network);

/// @return the links whose cut splits a component, ascending. A link with a twin is never one.
std::vector<LinkId> FindBridges(const Network& network);

/**
 * @param network the network
 * @param source where the path starts
 * @param target where it ends
 * @param weights by ArcId: never negative, and UNLIMITED for an arc that may not be used
 * @return the arcs of the path of least weight, or none if there is no path
 */
std::vector<ArcId> ShortestPath(const Network& network,
                                NodeId source,
                                NodeId target,
                                const std::vector<double>& weights);

} // namespace ns3::magp

#endif // MAGP_CONNECTIVITY_H
