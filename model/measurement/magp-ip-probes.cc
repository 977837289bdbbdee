// SPDX-License-Identifier: GPL-2.0-only

#include "magp-ip-probes.h"

#include "../forwarding/ip/magp-ip-family.h"

#include "ns3/inet-socket-address.h"
#include "ns3/inet6-socket-address.h"
#include "ns3/magp-error.h"
#include "ns3/socket.h"
#include "ns3/udp-socket-factory.h"

#include <optional>

namespace ns3::magp
{

namespace
{

/// @return a global address on an interface that is up, as routes to the others are withdrawn
template <typename Family>
std::optional<typename Family::Address>
ReachableAddress(Ptr<Node> node)
{
    const auto addresses = GlobalAddresses<Family>(node, true);
    return addresses.empty() ? std::nullopt : std::optional(addresses.front());
}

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
    const auto ipv4 = ReachableAddress<Ipv4Family>(target);
    const auto ipv6 = ipv4 ? std::nullopt : ReachableAddress<Ipv6Family>(target);
    SocketOn(target, ipv6.has_value());
    if (!ipv4 && !ipv6)
    {
        return false;
    }
    const auto packet = Create<Packet>(8);
    packet->AddByteTag(MeterTag(name));
    const Address to = ipv4 ? Address(InetSocketAddress(*ipv4, IP_PROBE_PORT))
                            : Address(Inet6SocketAddress(*ipv6, IP_PROBE_PORT));
    return SocketOn(source, ipv6.has_value())->SendTo(packet, 0, to) >= 0;
}

} // namespace ns3::magp
