// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_LOOKUP_H
#define MAGP_LOOKUP_H

#include "magp-network.h"

namespace ns3::magp
{

/// @return the node with exactly this name. The Error for any other lists the nearest names.
NodeId RequireNode(const Network& network, const std::string& name);

/// @return the one link between two nodes, in either order. None or several are an Error.
LinkId RequireLink(const Network& network, const std::string& nameA, const std::string& nameB);

/// @return the link that @p text stands for: an index, "A--B", or "A--B #index"
LinkId RequireLink(const Network& network, const std::string& text);

/**
 * @param network the network
 * @param nodes the names of two or more nodes, each joined to the next
 * @param among the links to take where several join two of the nodes
 * @return the arcs from the first node to the last
 */
std::vector<ArcId> PathThrough(const Network& network,
                               const std::vector<std::string>& nodes,
                               const LinkSet& among = {});

} // namespace ns3::magp

#endif // MAGP_LOOKUP_H
