// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_IP_REROUTING_H
#define MAGP_IP_REROUTING_H

#include "ns3/magp-fabric.h"

namespace ns3::magp
{

/**
 * @ingroup magp
 * Lets ns-3's own routing react to cuts, for comparison with protection. A @p convergence time
 * after a link changes, its IPv4 interfaces go down or up, and global routes are computed again.
 * Dynamic routing protocols hear of the interfaces, and take their own time on top. IPv6 is left
 * alone, as ns-3 erases the addresses of an IPv6 interface that goes down.
 */
void EnableIpRerouting(Ptr<Fabric> fabric, Time convergence);

} // namespace ns3::magp

#endif // MAGP_IP_REROUTING_H
