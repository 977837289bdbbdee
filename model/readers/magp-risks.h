// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_RISKS_H
#define MAGP_RISKS_H

#include "ns3/magp-network.h"

namespace ns3::magp
{

/**
 * @ingroup magp
 * Adds the shared risks of a table with a name, p, and links, a source and target, or a node.
 * Rows with one name make one risk. The links share what is left of p, in the same proportions.
 * @param notes gains a line for each thing that was assumed or left out
 */
void ReadRisks(const std::string& path,
               Network& network,
               std::vector<std::string>* notes = nullptr);

/// Makes @p share of all cuts node failures, spread evenly over the nodes that have no risk yet.
void AddNodeFailures(Network& network, double share);

} // namespace ns3::magp

#endif // MAGP_RISKS_H
