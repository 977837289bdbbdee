// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_TUNNEL_BUILDER_H
#define MAGP_TUNNEL_BUILDER_H

#include "../magp-allocation.h"

namespace ns3::magp
{

/**
 * Turns capacity into tunnels.
 *
 * The primaries are the paths of a unit flow that keeps to the allocation's primary part as far as
 * it can. Under each cut that crosses one, shared risks included, the tunnels carry all that the
 * allocation allows, up to 1, on as little spare as they can. A primary and its detours together
 * never carry more than its usual share, so each branch node can switch by itself.
 *
 * @param network the network
 * @param demand the ends, and the q to snap shares to
 * @param allocation in any order, each arc once
 * @return the tunnels, primaries first
 */
std::vector<Tunnel> TunnelsWithin(const Network& network,
                                  const Demand& demand,
                                  const std::vector<Allocation>& allocation);

/// @return one primary and one end-to-end detour, from an allocation that lists two such paths
std::vector<Tunnel> EndToEndTunnels(const Network& network,
                                    const std::vector<Allocation>& allocation);

} // namespace ns3::magp

#endif // MAGP_TUNNEL_BUILDER_H
