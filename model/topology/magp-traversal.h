// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_TRAVERSAL_H
#define MAGP_TRAVERSAL_H

#include "magp-network.h"

#include <functional>

namespace ns3::magp
{

/// A breadth-first spanning forest, with its roots in node order.
struct Forest
{
    std::vector<NodeId> order; ///< Every node, after its parent.
    std::vector<uint32_t> component;
    std::vector<uint32_t> depth;
    std::vector<std::optional<ArcId>> up; ///< The arc from each node to its parent.
};

Forest SpanningForest(const Network& network);

/// Shortest paths from one node to all.
struct Distances
{
    std::vector<double> distance; ///< UNLIMITED where there is no path.
    std::vector<ArcId> via;       ///< The last arc of the path to each node.
};

/// @p weightOf is never negative, and UNLIMITED for an arc that may not be used.
Distances DistancesFrom(const Network& network,
                        NodeId root,
                        const std::function<double(ArcId)>& weightOf);

} // namespace ns3::magp

#endif // MAGP_TRAVERSAL_H
