// SPDX-License-Identifier: GPL-2.0-only

#include "magp-ip-tap.h"

#include "ns3/ipv4-l3-protocol.h"
#include "ns3/ipv6-l3-protocol.h"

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
IpTap::Name(const Header& header, const Packet& payload, bool forwarded)
{
    if (m_classifier.IsEmpty())
    {
        return;
    }
    const IpSummary summary = Summarise(header, payload);
    const auto demand = m_classifier.Classify(summary);
    if (!demand || summary.IsIcmpError())
    {
        return;
    }
    const bool mayHaveName = forwarded || summary.destinationPort == IP_PROBE_PORT;
    for (const PacketName& name :
         mayHaveName ? MeterTag::NamesOn(payload) : std::vector<PacketName>())
    {
        if (name.probe || (forwarded && name.demand == *demand &&
                           (!m_listener.isInFlight || m_listener.isInFlight(name))))
        {
            return;
        }
    }
    const uint32_t bytes = header.GetSerializedSize() + payload.GetSize();
    std::optional<PacketName> name = m_fragmentNames.Recall(summary);
    if (name)
    {
        if (m_listener.grown)
        {
            m_listener.grown(*name, summary.fragmentBytes);
        }
    }
    else if (!summary.laterFragment)
    {
        name = {*demand, m_listener.sent(*demand, bytes), false};
        m_fragmentNames.Remember(summary, *name);
        if (m_listener.described)
        {
            m_listener.described(*name, summary);
        }
    }
    if (name)
    {
        payload.AddByteTag(MeterTag(*name));
    }
}

template <typename Header>
void
IpTap::Sent(const Header& header, Ptr<const Packet> payload, uint32_t /* interface */)
{
    Name(header, *payload, false);
}

bool
IpTap::IsLastPiece(const PacketName& name, const IpSummary& fragment)
{
    constexpr size_t MOST = 4096; // A datagram that has lost a piece is never finished.
    if (m_pieces.size() >= MOST)
    {
        m_pieces.erase(m_pieces.begin());
    }
    auto& [seen, whole] = m_pieces[{name.demand, name.number}];
    seen += fragment.fragmentBytes;
    whole = fragment.moreFragments ? whole : fragment.fragmentOffset + fragment.fragmentBytes;
    return seen == whole && m_pieces.erase({name.demand, name.number}) != 0;
}

template <typename Header>
void
IpTap::Forwarded(const Header& header, Ptr<const Packet> payload, uint32_t /* interface */)
{
    m_current = PeekPointer(payload);
    for (const PacketName& name : MeterTag::NamesOn(*payload))
    {
        const IpSummary summary = Summarise(header, *payload);
        if (!summary.IsFragment() || IsLastPiece(name, summary))
        {
            m_listener.passed(name);
        }
    }
    Name(header, *payload, true);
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
    if (reason == Stack::DROP_NO_ROUTE || reason == Stack::DROP_ROUTE_ERROR)
    {
        Name(header, *payload, true); // It was offered, though IP never forwarded it.
    }
    m_current = PeekPointer(payload);
    DropReason ours = reason == Stack::DROP_TTL_EXPIRED ? DROP_TTL : DROP_NO_ROUTE;
    ours = reason == Stack::DROP_INTERFACE_DOWN ? DROP_LINK_DOWN : ours;
    for (const PacketName& name : MeterTag::NamesOn(*payload))
    {
        m_listener.dropped(name, ours);
    }
}

} // namespace ns3::magp
