// SPDX-License-Identifier: GPL-2.0-only

#include "magp-ip-port.h"

#include "internal/magp-receive-callback.h"
#include "internal/magp-stock-cutter.h"
#include "internal/magp-tunnel-item.h"
#include "magp-ip-summary.h"

#include "ns3/channel.h"
#include "ns3/magp-label-switch.h"
#include "ns3/node.h"
#include "ns3/queue-disc.h"
#include "ns3/socket.h"
#include "ns3/traffic-control-layer.h"

#include <utility>

namespace ns3::magp
{

namespace
{

constexpr uint32_t CONTROL_LANE = 8;
/// 169.254.128.0. The third byte also holds a lane, so that a flow-queueing disc keeps probes and
/// control frames apart.
constexpr uint32_t OUTER_NETWORK = 0xA9FE8000;
constexpr uint8_t NETWORK_CONTROL_DSCP = 48;

/// Carries across a stock device the parts of a Frame that the wire does not, where there are any.
class FrameTag : public Tag
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::magp::FrameTag")
                                .SetParent<Tag>()
                                .SetGroupName("Magp")
                                .AddConstructor<FrameTag>();
        return tid;
    }

    TypeId GetInstanceTypeId() const override
    {
        return GetTypeId();
    }

    uint32_t GetSerializedSize() const override
    {
        return 21;
    }

    void Serialize(TagBuffer buffer) const override
    {
        buffer.WriteU32(frame.entry.label);
        buffer.WriteU8(frame.entry.trafficClass);
        buffer.WriteDouble(frame.bits);
        buffer.WriteU64(frame.divertedAt);
    }

    void Deserialize(TagBuffer buffer) override
    {
        frame.entry.label = buffer.ReadU32();
        frame.entry.trafficClass = buffer.ReadU8();
        frame.bits = buffer.ReadDouble();
        frame.divertedAt = static_cast<Steps>(buffer.ReadU64());
    }

    void Print(std::ostream& os) const override
    {
        os << "bits " << frame.bits;
    }

    Frame frame; ///< Without its packet.
};

/// Marks a node whose traffic control layer one port already listens to.
class DropsWatched : public Object
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("ns3::magp::DropsWatched").SetParent<Object>().SetGroupName("Magp");
        return tid;
    }
};

/// @return a lost packet, with whatever headers it has by now, as a frame
Frame
LostFrame(Ptr<const Packet> packet)
{
    FrameTag tag;
    packet->PeekPacketTag(tag);
    tag.frame.packet = packet->Copy();
    return tag.frame;
}

bool
IsOuter(uint8_t protocol, uint32_t destination)
{
    return protocol == MPLS_IN_IP && (destination - OUTER_NETWORK) >> 8 <= CONTROL_LANE;
}

/// Gives a packet in transit the priority that IP forwarding would.
void
SetTransitPriority(Packet& packet, uint8_t priority)
{
    SocketPriorityTag tag;
    packet.RemovePacketTag(tag);
    if (priority != 0)
    {
        tag.SetPriority(priority);
        packet.AddPacketTag(tag);
    }
}

} // namespace

IpPort::IpPort(Ptr<PointToPointNetDevice> device, bool firstEnd)
    : m_device(device),
      m_ordinaryReceive(PeekPointer(device)->*StockReceiveCallback()),
      m_cutter(std::make_unique<StockCutter>(device)),
      m_broadcast(device->GetBroadcast()),
      m_firstEnd(firstEnd),
      m_checksums(Node::ChecksumEnabled())
{
    device->SetReceiveCallback(MakeCallback(&IpPort::Receive, this));
    device->TraceConnectWithoutContext("PhyRxDrop", MakeCallback(&IpPort::LostOnLink, this));
    device->TraceConnectWithoutContext("MacTxDrop", MakeCallback(&IpPort::LostInQueue, this));
    // Queue discs come with addresses, which the script may not have assigned yet.
    Simulator::ScheduleNow(&IpPort::Start, this);
}

IpPort::~IpPort() = default;

void
IpPort::Start()
{
    m_checksums = Node::ChecksumEnabled();
    m_control = m_device->GetNode()->GetObject<TrafficControlLayer>();
    if (const auto disc = m_control ? m_control->GetRootQueueDiscOnDevice(m_device) : nullptr)
    {
        disc->TraceConnectWithoutContext("Drop", MakeCallback(&IpPort::LostInQueueDisc, this));
    }
    else if (m_control && !m_control->GetObject<DropsWatched>())
    {
        // With no queue disc, the layer itself drops what finds the device full. ns-3.35 does not
        // tell.
        m_control->AggregateObject(CreateObject<DropsWatched>());
        m_control->TraceConnectWithoutContext("TcDrop", MakeCallback(&IpPort::LostInQueue, this));
    }
}

bool
IpPort::IsOuterHeader(const Ipv4Header& header)
{
    return IsOuter(header.GetProtocol(), header.GetDestination().Get());
}

Time
IpPort::GetDelay() const
{
    TimeValue delay;
    m_device->GetChannel()->GetAttribute("Delay", delay);
    return delay.Get();
}

Ptr<NetDevice>
IpPort::GetDevice()
{
    return m_device;
}

void
IpPort::SetCarrier(bool up)
{
    m_carrier = up;
    m_cutter->SetCut(!up);
    if (onCarrier)
    {
        onCarrier(up);
    }
}

Ipv4Header
IpPort::OuterHeader(uint32_t lane)
{
    const uint32_t network = OUTER_NETWORK + (lane << 8);
    Ipv4Header header;
    header.SetSource(Ipv4Address(network + (m_firstEnd ? 1 : 2)));
    header.SetDestination(Ipv4Address(network + (m_firstEnd ? 2 : 1)));
    header.SetProtocol(MPLS_IN_IP);
    header.SetTtl(255);
    header.SetIdentification(m_identification++);
    if (m_checksums)
    {
        header.EnableChecksum();
    }
    return header;
}

Ptr<QueueDiscItem>
IpPort::ItemOf(Ptr<Packet> packet, const Frame& frame)
{
    const LabelEntry entry = frame.entry;
    const LabelHeader labels = LabelHeader::Of(frame);
    const bool control = entry.label == CONTROL_LABEL;
    Ipv4Header outer = OuterHeader(control ? CONTROL_LANE : entry.trafficClass);
    if (control || (entry.trafficClass & CLASS_PROBE) != 0)
    {
        packet->AddHeader(labels);
        outer.SetTos(control ? NETWORK_CONTROL_DSCP << 2 : 0);
        outer.SetPayloadSize(packet->GetSize());
        return Create<Ipv4QueueDiscItem>(packet, m_broadcast, OUTER_PROTOCOL, outer);
    }
    const bool inTransit = entry.ttl != LabelEntry().ttl;
    uint8_t first = 0;
    packet->CopyData(&first, 1);
    if (first >> 4 == 6)
    {
        Ipv6Header inner;
        packet->RemoveHeader(inner);
        if (inTransit)
        {
            SetTransitPriority(*packet, 0);
        }
        return Create<TunnelItem<Ipv6QueueDiscItem>>(packet, m_broadcast, inner, labels, outer);
    }
    Ipv4Header inner;
    if (m_checksums)
    {
        inner.EnableChecksum();
    }
    packet->RemoveHeader(inner);
    if (inTransit)
    {
        SetTransitPriority(*packet, Socket::IpTos2Priority(inner.GetTos()));
    }
    return Create<TunnelItem<Ipv4QueueDiscItem>>(packet, m_broadcast, inner, labels, outer);
}

void
IpPort::SendFrame(Frame&& frame)
{
    if (!m_carrier)
    {
        m_switch->Drop(frame, DROP_LINK_DOWN);
        return;
    }
    const Ptr<Packet> packet = std::exchange(frame.packet, nullptr);
    if (frame.IsProbe() || frame.divertedAt != 0 || frame.entry.label == CONTROL_LABEL)
    {
        FrameTag tag;
        tag.frame = frame;
        packet->AddPacketTag(tag);
    }
    const Ptr<QueueDiscItem> item = ItemOf(packet, frame);
    if (m_control)
    {
        m_control->Send(m_device, item);
    }
    else
    {
        item->AddHeader();
        m_device->Send(packet, m_broadcast, OUTER_PROTOCOL);
    }
}

bool
IpPort::Receive(Ptr<NetDevice> device,
                Ptr<const Packet> packet,
                uint16_t protocol,
                const Address& from)
{
    if (m_cutter->TakeLoss())
    {
        m_switch->Drop(LostFrame(packet), DROP_LINK_DOWN);
        return true;
    }
    constexpr uint32_t OUTER_BYTES = 20;
    std::array<uint8_t, OUTER_BYTES + 12> outer{}; // With the labels.
    if (protocol != OUTER_PROTOCOL ||
        packet->CopyData(outer.data(), outer.size()) < OUTER_BYTES + 4 ||
        !IsOuter(outer[9], GetBytes(&outer[16], 4)))
    {
        return m_ordinaryReceive(device, packet, protocol, from);
    }
    Frame frame{packet->Copy()};
    LabelHeader::Read(&outer[OUTER_BYTES], frame);
    frame.packet->RemoveAtStart(OUTER_BYTES + frame.GetShimBytes());
    FrameTag tag;
    tag.frame.bits = 8.0 * frame.packet->GetSize();
    frame.packet->RemovePacketTag(tag);
    frame.bits = tag.frame.bits;
    frame.divertedAt = tag.frame.divertedAt;
    m_switch->Receive(std::move(frame), *this);
    return true;
}

void
IpPort::LostOnLink(Ptr<const Packet> packet)
{
    m_switch->Drop(LostFrame(packet), m_cutter->TakeLoss() ? DROP_LINK_DOWN : DROP_CORRUPTED);
}

void
IpPort::LostInQueue(Ptr<const Packet> packet)
{
    m_switch->Drop(LostFrame(packet), DROP_QUEUE_FULL);
}

void
IpPort::LostInQueueDisc(Ptr<const QueueDiscItem> item)
{
    LostInQueue(item->GetPacket());
}

} // namespace ns3::magp
