// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_IP_PROBES_H
#define MAGP_IP_PROBES_H

#include "magp-probe.h"

#include "ns3/node.h"

#include <map>

namespace ns3
{
class Socket;
}

namespace ns3::magp
{

/**
 * @ingroup magp
 * Sends probes as ordinary UDP, for measuring a network that has no tunnels.
 */
class IpProbes
{
  public:
    IpProbes();
    ~IpProbes();

    /// Sends over IPv4 if @p target has such an address, else IPv6. @return false with no route
    bool Send(Ptr<Node> source, Ptr<Node> target, const PacketName& name);

  private:
    Ptr<Socket> SocketOn(Ptr<Node> node, bool ipv6);

    std::map<std::pair<uint32_t, bool>, Ptr<Socket>> m_sockets; ///< By node and IP version.
};

} // namespace ns3::magp

#endif // MAGP_IP_PROBES_H
