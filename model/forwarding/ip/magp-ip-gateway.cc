// SPDX-License-Identifier: GPL-2.0-only

#include "magp-ip-gateway.h"

#include "internal/magp-steering.h"

#include "ns3/ipv4-interface.h"
#include "ns3/ipv6-interface.h"
#include "ns3/magp-text.h"
#include "ns3/uinteger.h"
#include "ns3/virtual-net-device.h"

#include <iostream>

namespace ns3::magp
{

NS_OBJECT_ENSURE_REGISTERED(IpGateway);

class IpGateway::Steering4 : public Steering<Ipv4Family>
{
  public:
    std::function<void(Ptr<NetDevice>)> onDown;

  private:
    void NotifyInterfaceDown(uint32_t interface) override
    {
        Steering::NotifyInterfaceDown(interface);
        onDown(m_stack->GetNetDevice(interface));
    }

    void SetIpv4(Ptr<Ipv4> /* stack */) override
    {
    }
};

class IpGateway::Steering6 : public Steering<Ipv6Family>
{
    void SetIpv6(Ptr<Ipv6> /* stack */) override
    {
    }

    void NotifyAddRoute(Ipv6Address to,
                        Ipv6Prefix mask,
                        Ipv6Address via,
                        uint32_t interface,
                        Ipv6Address prefix) override
    {
        Relay(&Ipv6RoutingProtocol::NotifyAddRoute, to, mask, via, interface, prefix);
    }

    void NotifyRemoveRoute(Ipv6Address to,
                           Ipv6Prefix mask,
                           Ipv6Address via,
                           uint32_t interface,
                           Ipv6Address prefix) override
    {
        Relay(&Ipv6RoutingProtocol::NotifyRemoveRoute, to, mask, via, interface, prefix);
    }
};

namespace
{

/// A script that fails links in the usual way would otherwise look perfectly protected.
void
WarnOfSetDown(const Fabric& fabric, NodeId node, Ptr<NetDevice> device)
{
    for (ArcId arc : fabric.GetNetwork().ArcsFrom(node))
    {
        if (fabric.GetPort(arc).GetDevice() == device && !fabric.WasEverCut(LinkOf(arc)))
        {
            std::cerr << "magp: Ipv4::SetDown does not stop the tunnels on "
                      << Printable(fabric.GetNetwork().LinkName(LinkOf(arc)))
                      << "; fail a link with MagpHelper::Cut\n";
        }
    }
}

/// Sends a packet that no demand chose by its ordinary route. @return false if it has none
template <typename Family>
bool
SendOrdinarily(Steering<Family>& steering, Ptr<Node> node, Ptr<Packet> packet)
{
    typename Family::Header header;
    packet->RemoveHeader(header);
    if constexpr (!Family::IS_IPV6)
    {
        if (Node::ChecksumEnabled())
        {
            header.EnableChecksum();
        }
    }
    const auto route = steering.OrdinaryRoute(packet, header);
    if (!route)
    {
        return false;
    }
    const auto stack = node->GetObject<typename Family::Stack>();
    const auto gateway = route->GetGateway();
    stack->GetInterface(stack->GetInterfaceForDevice(route->GetOutputDevice()))
        ->Send(packet, header, gateway.IsAny() ? header.GetDestination() : gateway);
    return true;
}

/// Hands a packet to IP. It comes from the interface that has its @p destination, as a strong end
/// system takes no other; or else from @p device; or else from any interface that is up.
template <typename Stack, typename Destination>
bool
ReceiveInStack(Ptr<Stack> stack, Destination destination, Ptr<NetDevice> device, Ptr<Packet> packet)
{
    if (!stack)
    {
        return false;
    }
    const int32_t addressed = stack->GetInterfaceForAddress(destination);
    const int32_t own = addressed > 0 ? addressed : stack->GetInterfaceForDevice(device);
    uint32_t interface = own > 0 && stack->IsUp(own) ? own : 1;
    while (interface < stack->GetNInterfaces() && !stack->IsUp(interface))
    {
        ++interface;
    }
    if (interface >= stack->GetNInterfaces())
    {
        return false;
    }
    device = stack->GetNetDevice(interface);
    stack->Receive(device,
                   packet,
                   Stack::PROT_NUMBER,
                   device->GetBroadcast(),
                   device->GetAddress(),
                   NetDevice::PACKET_HOST);
    return true;
}

} // namespace

TypeId
IpGateway::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::magp::IpGateway")
            .SetParent<Object>()
            .SetGroupName("Magp")
            .AddConstructor<IpGateway>()
            .AddAttribute("PriorityDscp",
                          "Packets with this DSCP or a higher one survive when only the floor "
                          "fits. The default takes in EF, the usual mark of voice.",
                          UintegerValue(40),
                          MakeUintegerAccessor(&IpGateway::m_priorityDscp),
                          MakeUintegerChecker<uint8_t>(0, 64));
    return tid;
}

IpGateway::IpGateway() = default;

IpGateway::~IpGateway() = default;

void
IpGateway::DoDispose()
{
    if (m_steering4)
    {
        m_steering4->Dispose();
    }
    if (m_steering6)
    {
        m_steering6->Dispose();
    }
    m_node = nullptr;
    Object::DoDispose();
}

Ptr<NetDevice>
IpGateway::AddVirtualDevice(uint16_t mtu)
{
    const auto device = CreateObject<VirtualNetDevice>();
    device->SetAddress(Mac48Address("02:00:00:00:00:01"));
    device->SetMtu(mtu);
    device->SetNeedsArp(false);
    device->SetSendCallback(MakeCallback(&IpGateway::Send, this));
    m_node->AddDevice(device);
    return device;
}

void
IpGateway::Start(const Fabric& fabric, NodeId node, const Tunnels& tunnels, Classifier classifier)
{
    m_node = fabric.GetNodes().Get(node);
    m_tunnels = &tunnels;
    m_switch = &fabric.GetSwitch(node);
    m_switch->onPop = [this](Ptr<Packet> packet, Port& from) { Deliver(packet, from); };
    m_classifier = std::move(classifier);
    const auto device = m_classifier.IsEmpty() ? nullptr : AddVirtualDevice(fabric.GetMtu());

    // The virtual interface does not forward and has the loopback address, so that routing
    // protocols and broadcasts pass it by.
    if (const auto stack = m_node->GetObject<Ipv4L3Protocol>())
    {
        if (device)
        {
            const uint32_t interface = stack->AddInterface(device);
            stack->SetForwarding(interface, false);
            stack->GetInterface(interface)->AddAddress(
                {Ipv4Address::GetLoopback(), Ipv4Mask::GetOnes()});
            stack->GetInterface(interface)->SetUp();
        }
        m_steering4 = CreateObject<Steering4>();
        m_steering4->onDown = [&fabric, node](Ptr<NetDevice> down) {
            WarnOfSetDown(fabric, node, down);
        };
        m_steering4->Attach(stack, m_classifier, device);
    }
    if (const auto stack = m_node->GetObject<Ipv6L3Protocol>();
        stack && device && m_classifier.HasIpv6())
    {
        const uint32_t interface = stack->AddInterface(device);
        stack->SetForwarding(interface, false);
        stack->GetInterface(interface)->SetUp();
        m_steering6 = CreateObject<Steering6>();
        m_steering6->Attach(stack, m_classifier, device);
    }
}

bool
IpGateway::Send(Ptr<Packet> packet,
                const Address& /* from */,
                const Address& /* to */,
                uint16_t /* protocol */)
{
    const IpSummary summary = Summarise(*packet);
    if (!m_classifier.Reaches(summary.destination) || summary.destination[0] == 0xFF)
    {
        return true; // IPv6 greets every interface with multicasts.
    }
    Frame frame{packet, {}, 8.0 * packet->GetSize()};
    if (const auto demand = m_classifier.Classify(summary); demand && m_tunnels->Carries(*demand))
    {
        frame.entry.trafficClass = summary.dscp >= m_priorityDscp ? CLASS_PRIORITY : 0;
        m_tunnels->Send(*demand, std::move(frame));
    }
    else if (!(summary.ipv6 ? SendOrdinarily(*m_steering6, m_node, packet)
                            : SendOrdinarily(*m_steering4, m_node, packet)))
    {
        m_switch->Drop(frame, DROP_NO_ROUTE);
    }
    return true;
}

void
IpGateway::Deliver(Ptr<Packet> packet, Port& from)
{
    const IpSummary summary = Summarise(*packet);
    const uint8_t* to = summary.destination.data();
    const bool taken = summary.ipv6 ? ReceiveInStack(m_node->GetObject<Ipv6L3Protocol>(),
                                                     Ipv6Address::Deserialize(to),
                                                     from.GetDevice(),
                                                     packet)
                                    : ReceiveInStack(m_node->GetObject<Ipv4L3Protocol>(),
                                                     Ipv4Address::Deserialize(to + 12),
                                                     from.GetDevice(),
                                                     packet);
    if (!taken)
    {
        m_switch->Drop({packet, {}}, DROP_NO_ROUTE);
    }
}

} // namespace ns3::magp
