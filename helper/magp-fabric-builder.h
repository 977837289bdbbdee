// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_FABRIC_BUILDER_H
#define MAGP_FABRIC_BUILDER_H

#include "magp-settings.h"

#include "ns3/magp-fabric.h"
#include "ns3/magp-plan.h"

namespace ns3
{
class PointToPointHelper;
} // namespace ns3

namespace ns3::magp
{

/// Makes a node for each node of @p network, and joins them with the module's own devices.
Ptr<Fabric> BuildFabric(const Network& network, const Settings& settings);

/// The same on the stock devices of @p links. Each has the delay of its length, and its capacity as
/// its rate if it has one.
Ptr<Fabric> BuildFabric(const Network& network, const Settings& settings, PointToPointHelper links);

/**
 * Reads a network from the stock point-to-point links that have both ends among @p nodes.
 *
 * Links are numbered in the order in which they were made. A length is the channel's delay over
 * the DelayPerKm attribute, and each direction has its own device's rate as its capacity and its
 * own interface's metric as its cost. Nodes have their ns3::Names, or else "n" and their id.
 */
Ptr<Fabric> AdoptFabric(const NodeContainer& nodes, const Settings& settings);

/// Takes the rates and metrics that adopted links have by now.
void ReadAdoptedAgain(Fabric& fabric, const LinkSet& withOwnCost);

/// Gives a built fabric IP stacks, a /30 and a /64 on each link, and global IPv4 routes.
void InstallInternet(const Fabric& fabric);

/**
 * Sets the rate of each of the module's own devices: its link's capacity, and if @p tight no more
 * than @p plan reserves. Also tells each queue how many probes can arrive together.
 */
void SizeLinks(const Fabric& fabric, const Plan& plan, bool tight, Time probeInterval);

} // namespace ns3::magp

#endif // MAGP_FABRIC_BUILDER_H
