// SPDX-License-Identifier: GPL-2.0-only

#include "magp-ip-probes.h"

#include "../forwarding/ip/magp-ip-family.h"

#include "ns3/inet-socket-address.h"
#include "ns3/inet6-socket-address.h"
#include "ns3/magp-error.h"
#include "ns3/socket.h"
#include "ns3/udp-socket-factory.h"

namespace ns3::magp
{

namespace
{

void
Discard(Ptr<Socket> socket)
{
    while (socket->Recv())
    {
    }
}

} // namespace

IpProbes::IpProbes() = default;

IpProbes::~IpProbes() = default;

Ptr<Socket>
IpProbes::SocketOn(Ptr<Node> node, bool ipv6)
{
    Ptr<Socket>& socket = m_sockets[{node->GetId(), ipv6}];
    if (!socket)
    {
        if (!node->GetObject<UdpSocketFactory>())
        {
            throw Error("probes without tunnels need an internet stack on node " +
                        std::to_string(node->GetId()));
        }
        socket = Socket::CreateSocket(node, UdpSocketFactory::GetTypeId());
        socket->Bind(ipv6 ? Address(Inet6SocketAddress(IP_PROBE_PORT))
                          : Address(InetSocketAddress(IP_PROBE_PORT)));
        socket->SetRecvCallback(MakeCallback(&Discard));
    }
    return socket;
}

bool
IpProbes::Send(Ptr<Node> source, Ptr<Node> target, const PacketName& name)
{
    // Only interfaces that are up count, as routes to the others are withdrawn.
    const auto ipv4 = GlobalAddresses<Ipv4Family>(target, true);
    const auto ipv6 =
        ipv4.empty() ? GlobalAddresses<Ipv6Family>(target, true) : std::vector<Ipv6Address>();
    const bool overIpv6 = !ipv6.empty();
    SocketOn(target, overIpv6);
    if (ipv4.empty() && !overIpv6)
    {
        return false;
    }
    const auto packet = Create<Packet>(8);
    packet->AddByteTag(MeterTag(name));
    const Address to = overIpv6 ? Address(Inet6SocketAddress(ipv6.front(), IP_PROBE_PORT))
                                : Address(InetSocketAddress(ipv4.front(), IP_PROBE_PORT));
    return SocketOn(source, overIpv6)->SendTo(packet, 0, to) >= 0;
}

} // namespace ns3::magp
