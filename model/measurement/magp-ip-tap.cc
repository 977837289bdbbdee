// SPDX-License-Identifier: GPL-2.0-only

#include "magp-ip-tap.h"

#include "ns3/ipv4-l3-protocol.h"
#include "ns3/ipv6-l3-protocol.h"
#include "ns3/magp-ip-port.h"

#include <algorithm>

namespace ns3::magp
{

IpTap::IpTap(Ptr<Node> node, Classifier classifier, Listener listener)
    : m_classifier(std::move(classifier)),
      m_listener(std::move(listener))
{
    Watch<Ipv4L3Protocol, Ipv4Header>(node->GetObject<Ipv4L3Protocol>());
    Watch<Ipv6L3Protocol, Ipv6Header>(node->GetObject<Ipv6L3Protocol>());
}

template <typename Stack, typename Header>
void
IpTap::Watch(Ptr<Stack> stack)
{
    using Interface = std::conditional_t<std::is_same_v<Header, Ipv4Header>, Ipv4, Ipv6>;
    if (stack)
    {
        stack->TraceConnectWithoutContext("SendOutgoing", MakeCallback(&IpTap::Sent<Header>, this));
        stack->TraceConnectWithoutContext("UnicastForward",
                                          MakeCallback(&IpTap::Forwarded<Header>, this));
        stack->TraceConnectWithoutContext("LocalDeliver",
                                          MakeCallback(&IpTap::Delivered<Header>, this));
        stack->TraceConnectWithoutContext(
            "Drop",
            MakeCallback(&IpTap::Dropped<Stack, Interface, Header>, this));
    }
}

template <typename Header>
void
IpTap::Sent(const Header& header, Ptr<const Packet> payload, uint32_t /* interface */)
{
    if (m_classifier.IsEmpty())
    {
        return;
    }
    const auto demand = m_classifier.Classify(Summarise(header, *payload));
    if (!demand)
    {
        return;
    }
    const auto names = MeterTag::NamesOn(*payload);
    if (std::none_of(names.begin(), names.end(), [](const PacketName& name) { return name.probe; }))
    {
        const uint32_t bytes = header.GetSerializedSize() + payload->GetSize();
        payload->AddByteTag(MeterTag({*demand, m_listener.sent(*demand, bytes), false}));
    }
}

template <typename Header>
void
IpTap::Forwarded(const Header& header, Ptr<const Packet> payload, uint32_t interface)
{
    Delivered(header, payload, interface);
    Sent(header, payload, interface);
}

template <typename Header>
void
IpTap::Delivered(const Header& /* header */, Ptr<const Packet> payload, uint32_t /* interface */)
{
    m_current = PeekPointer(payload);
    for (const PacketName& name : MeterTag::NamesOn(*payload))
    {
        m_listener.passed(name);
    }
}

template <typename Stack, typename Interface, typename Header>
void
IpTap::Dropped(const Header& header,
               Ptr<const Packet> payload,
               typename Stack::DropReason reason,
               Ptr<Interface> /* stack */,
               uint32_t /* interface */)
{
    if constexpr (std::is_same_v<Header, Ipv4Header>)
    {
        if (IpPort::IsOuterHeader(header))
        {
            return; // The port has its own copy.
        }
    }
    m_current = PeekPointer(payload);
    for (const PacketName& name : MeterTag::NamesOn(*payload))
    {
        m_listener.dropped(name,
                           reason == Stack::DROP_TTL_EXPIRED      ? DROP_TTL
                           : reason == Stack::DROP_INTERFACE_DOWN ? DROP_LINK_DOWN
                                                                  : DROP_NO_ROUTE);
    }
}

} // namespace ns3::magp
