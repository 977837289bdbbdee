// SPDX-License-Identifier: GPL-2.0-only

#include "magp-ip-port.h"

#include "magp-ip-summary.h"

#include "ns3/channel.h"
#include "ns3/error-model.h"
#include "ns3/ipv4-queue-disc-item.h"
#include "ns3/magp-label-header.h"
#include "ns3/magp-label-switch.h"
#include "ns3/node.h"
#include "ns3/point-to-point-net-device.h"
#include "ns3/pointer.h"
#include "ns3/queue-disc.h"
#include "ns3/traffic-control-layer.h"

#include <utility>

namespace ns3::magp
{

namespace
{

constexpr uint16_t OUTER_PROTOCOL = 0x0800;
constexpr uint32_t CONTROL_LANE = 8;
/// 169.254.128.0. The third byte also holds a lane, so that a flow-queueing disc keeps priority
/// traffic, probes and control frames out of the bulk traffic's queue.
constexpr uint32_t OUTER_NETWORK = 0xA9FE8000;
constexpr uint8_t NETWORK_CONTROL_DSCP = 48;

/// Loses every packet.
class CutErrorModel : public ErrorModel
{
    bool DoCorrupt(Ptr<Packet> /* packet */) override
    {
        return true;
    }

    void DoReset() override
    {
    }
};

/// Carries the parts of a Frame that are not on the wire across a stock device.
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

/// @return a lost packet, with whatever headers it has by now, as a frame
Frame
LostFrame(Ptr<const Packet> packet)
{
    FrameTag tag;
    packet->PeekPacketTag(tag);
    tag.frame.packet = packet->Copy();
    return tag.frame;
}

} // namespace

IpPort::IpPort(Ptr<PointToPointNetDevice> device, bool firstEnd)
    : m_device(device),
      m_firstEnd(firstEnd)
{
    device->GetNode()->RegisterProtocolHandler(MakeCallback(&IpPort::Receive, this),
                                               OUTER_PROTOCOL,
                                               device);
    device->TraceConnectWithoutContext("PhyRxDrop", MakeCallback(&IpPort::LostOnLink, this));
    device->TraceConnectWithoutContext("MacTxDrop", MakeCallback(&IpPort::LostInQueue, this));
    // Queue discs come with addresses, which the script may not have assigned yet.
    Simulator::ScheduleNow(&IpPort::WatchQueueDisc, this);
}

IpPort::~IpPort() = default;

void
IpPort::WatchQueueDisc()
{
    const auto control = m_device->GetNode()->GetObject<TrafficControlLayer>();
    if (const auto disc = control ? control->GetRootQueueDiscOnDevice(m_device) : nullptr)
    {
        disc->TraceConnectWithoutContext("Drop", MakeCallback(&IpPort::LostInQueueDisc, this));
    }
}

bool
IpPort::IsOuterHeader(const Ipv4Header& header)
{
    const uint32_t lane = (header.GetDestination().Get() - OUTER_NETWORK) >> 8;
    return header.GetProtocol() == MPLS_IN_IP && lane <= CONTROL_LANE;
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
    if (up)
    {
        m_device->SetReceiveErrorModel(m_usersErrorModel);
    }
    else
    {
        PointerValue current;
        m_device->GetAttribute("ReceiveErrorModel", current);
        m_usersErrorModel = current.Get<ErrorModel>();
        m_device->SetReceiveErrorModel(CreateObject<CutErrorModel>());
    }
    if (onCarrier)
    {
        onCarrier(up);
    }
}

void
IpPort::SendFrame(Frame&& frame)
{
    if (!m_carrier)
    {
        // The error model alone would let it through if the repair came while it was in flight.
        m_switch->Drop(frame, DROP_LINK_DOWN);
        return;
    }
    const bool control = frame.entry.label == CONTROL_LABEL;
    const uint32_t network =
        OUTER_NETWORK + ((control ? CONTROL_LANE : frame.entry.trafficClass) << 8);
    Ipv4Header header;
    header.SetSource(Ipv4Address(network + (m_firstEnd ? 1 : 2)));
    header.SetDestination(Ipv4Address(network + (m_firstEnd ? 2 : 1)));
    header.SetProtocol(MPLS_IN_IP);
    header.SetTtl(255);
    header.SetTos((control ? NETWORK_CONTROL_DSCP : Summarise(*frame.packet).dscp) << 2);
    header.SetIdentification(m_identification++);
    header.EnableChecksum();

    const Ptr<Packet> packet = std::exchange(frame.packet, nullptr);
    packet->AddHeader(LabelHeader(frame.entry));
    FrameTag tag;
    tag.frame = frame;
    packet->AddPacketTag(tag);

    const uint32_t size = packet->GetSize();
    const uint32_t room = m_device->GetMtu() - header.GetSerializedSize();
    if (size <= room)
    {
        Transmit(packet, header);
        return;
    }
    for (uint32_t offset = 0, step = room & ~7U; offset < size; offset += step)
    {
        header.SetFragmentOffset(offset);
        offset + step < size ? header.SetMoreFragments() : header.SetLastFragment();
        Transmit(packet->CreateFragment(offset, std::min(step, size - offset)), header);
    }
}

void
IpPort::Transmit(Ptr<Packet> payload, Ipv4Header header)
{
    header.SetPayloadSize(payload->GetSize());
    if (const auto control = m_device->GetNode()->GetObject<TrafficControlLayer>())
    {
        control->Send(
            m_device,
            Create<Ipv4QueueDiscItem>(payload, m_device->GetBroadcast(), OUTER_PROTOCOL, header));
    }
    else
    {
        payload->AddHeader(header);
        m_device->Send(payload, m_device->GetBroadcast(), OUTER_PROTOCOL);
    }
}

void
IpPort::Receive(Ptr<NetDevice> /* device */,
                Ptr<const Packet> packet,
                uint16_t /* protocol */,
                const Address& /* from */,
                const Address& /* to */,
                NetDevice::PacketType /* type */)
{
    FrameTag tag;
    if (!packet->PeekPacketTag(tag))
    {
        return; // Ordinary traffic.
    }
    Ipv4Header header;
    Ptr<Packet> payload = packet->Copy();
    payload->RemoveHeader(header);
    if (!IsOuterHeader(header) || !(payload = Reassemble(payload, header)))
    {
        return;
    }
    LabelHeader label;
    payload->RemoveHeader(label);
    payload->RemovePacketTag(tag);
    m_switch->Receive({payload, label.GetEntry(), tag.frame.bits, tag.frame.divertedAt}, *this);
}

Ptr<Packet>
IpPort::Reassemble(Ptr<Packet> piece, const Ipv4Header& header)
{
    if (header.GetFragmentOffset() == 0 && header.IsLastFragment())
    {
        return piece;
    }
    Pieces& pieces = m_pieces[(header.GetDestination().Get() - OUTER_NETWORK) >> 8];
    if (header.GetFragmentOffset() == 0)
    {
        pieces = {piece, header.GetIdentification()};
        return nullptr;
    }
    if (!pieces.packet || pieces.identification != header.GetIdentification() ||
        pieces.packet->GetSize() != header.GetFragmentOffset())
    {
        return nullptr; // A piece is missing, and was reported where it was lost.
    }
    pieces.packet->AddAtEnd(piece);
    return header.IsLastFragment() ? std::exchange(pieces.packet, nullptr) : nullptr;
}

void
IpPort::LostOnLink(Ptr<const Packet> packet)
{
    m_switch->Drop(LostFrame(packet), m_carrier ? DROP_CORRUPTED : DROP_LINK_DOWN);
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
