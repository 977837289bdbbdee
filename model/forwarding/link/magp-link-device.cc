// SPDX-License-Identifier: GPL-2.0-only

#include "magp-link-device.h"

#include "../magp-attribute-guard.h"
#include "magp-fast-lane.h"

#include "ns3/magp-label-header.h"
#include "ns3/magp-label-switch.h"
#include "ns3/node.h"
#include "ns3/trace-source-accessor.h"
#include "ns3/uinteger.h"

#include <utility>

namespace ns3::magp
{

NS_OBJECT_ENSURE_REGISTERED(LinkDevice);

namespace
{

constexpr uint16_t ETHER_IPV4 = 0x0800;
constexpr uint16_t ETHER_IPV6 = 0x86DD;

bool
HoldsIpv6(const Frame& frame)
{
    uint8_t first = 0;
    frame.packet->CopyData(&first, 1);
    return first >> 4 == 6;
}

/// @return the frame as it is on the wire. (ns3::PppHeader cannot print the MPLS protocol.)
Ptr<Packet>
OnTheWire(const Frame& frame)
{
    const bool labelled = frame.entry.label != NO_LABEL;
    std::vector<uint8_t> ppp;
    PutBytes(ppp, labelled ? 0x0281 : HoldsIpv6(frame) ? 0x0057 : 0x0021, 2);
    auto inner = frame.packet->Copy();
    if (labelled)
    {
        inner->AddHeader(LabelHeader::Of(frame));
    }
    auto wire = Create<Packet>(ppp.data(), ppp.size());
    wire->AddAtEnd(inner);
    return wire;
}

} // namespace

TypeId
LinkDevice::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::magp::LinkDevice")
            .SetParent<NetDevice>()
            .SetGroupName("Magp")
            .AddConstructor<LinkDevice>()
            .AddAttribute(
                "DataRate",
                "The rate of a link that has no capacity and is not tight. Zero means no limit.",
                DataRateValue(DataRate(0)),
                FixedWithRates(
                    "DataRate",
                    MakeDataRateAccessor(&LinkDevice::SetDataRate, &LinkDevice::GetDataRate)),
                MakeDataRateChecker())
            .AddAttribute(
                "QueueBytes",
                "The size of the queue for application packets.",
                UintegerValue(150000),
                MakeUintegerAccessor(&LinkDevice::SetQueueBytes, &LinkDevice::GetQueueBytes),
                MakeUintegerChecker<uint32_t>())
            .AddAttribute(
                "Mtu",
                "The largest IP packet. A label comes on top.",
                UintegerValue(1500),
                FixedFrom(Stage::INSTALLED, "Mtu", MakeUintegerAccessor(&LinkDevice::m_mtu)),
                MakeUintegerChecker<uint16_t>(68))
            .AddTraceSource("MacTx",
                            "A frame, from its PPP header on, is handed to the device.",
                            MakeTraceSourceAccessor(&LinkDevice::m_txTrace),
                            "ns3::Packet::TracedCallback")
            .AddTraceSource("PhyRxEnd",
                            "A frame, from its PPP header on, has arrived.",
                            MakeTraceSourceAccessor(&LinkDevice::m_rxTrace),
                            "ns3::Packet::TracedCallback")
            .AddTraceSource("MacTxDrop",
                            "A frame handed to the device is lost, to a full queue or to a cut.",
                            MakeTraceSourceAccessor(&LinkDevice::m_dropTrace),
                            "ns3::Packet::TracedCallback");
    return tid;
}

LinkDevice::LinkDevice()
    : m_wake(MakeEvent(&LinkDevice::DeliverDue, this), false),
      m_address(Mac48Address::Allocate())
{
}

void
LinkDevice::Join(Ptr<LinkDevice> a, Ptr<LinkDevice> b, Ptr<LinkChannel> channel)
{
    for (const auto& [near, far] : {std::pair{a, b}, std::pair{b, a}})
    {
        channel->Attach(near);
        near->m_channel = channel;
        near->m_delay = channel->GetDelay().GetTimeStep();
        near->m_far = PeekPointer(far);
        near->m_farContext = far->GetNode()->GetId();
    }
}

void
LinkDevice::DoDispose()
{
    m_wake->Cancel();
    m_flights = {};
    m_node = nullptr;
    m_channel = nullptr;
    m_receive.Nullify();
    m_promiscReceive.Nullify();
    NetDevice::DoDispose();
}

void
LinkDevice::SetDataRate(DataRate rate)
{
    m_dataRate = rate;
    m_chargeHeaders = true;
    m_queue.SetRate(rate.GetBitRate() == 0 ? std::numeric_limits<double>::infinity()
                                           : static_cast<double>(rate.GetBitRate()));
}

DataRate
LinkDevice::GetDataRate() const
{
    return m_dataRate;
}

void
LinkDevice::SetPayloadRate(double bitsPerSecond)
{
    m_chargeHeaders = false;
    m_queue.SetRate(bitsPerSecond);
}

void
LinkDevice::SetQueueBytes(uint32_t bytes)
{
    m_queueBytes = bytes;
    m_queue.SetLimit(8.0 * bytes);
}

uint32_t
LinkDevice::GetQueueBytes() const
{
    return m_queueBytes;
}

LinkQueue&
LinkDevice::GetQueue()
{
    return m_queue;
}

Time
LinkDevice::GetDelay() const
{
    return TimeStep(m_delay);
}

Ptr<NetDevice>
LinkDevice::GetDevice()
{
    return this;
}

void
LinkDevice::SetCarrier(bool up)
{
    m_carrier = up;
    if (!up)
    {
        ++m_cuts;
        m_queue.Clear();
        for (RingQueue<Flight> lost = std::exchange(m_flights, {}); !lost.IsEmpty(); lost.Pop())
        {
            Drop(lost[0].frame, DROP_LINK_DOWN);
        }
    }
    m_linkChanged();
    if (onCarrier)
    {
        onCarrier(up);
    }
}

void
LinkDevice::SendFrame(Frame&& frame)
{
    if (!m_txTrace.IsEmpty())
    {
        m_txTrace(OnTheWire(frame));
    }
    if (!m_carrier)
    {
        Drop(frame, DROP_LINK_DOWN);
        return;
    }
    if (frame.entry.label == CONTROL_LABEL)
    {
        Simulator::ScheduleWithContext(m_farContext,
                                       TimeStep(m_delay),
                                       &LinkDevice::DeliverControl,
                                       this,
                                       frame,
                                       m_cuts);
        return;
    }
    const Steps now = NowSteps();
    Steps arrival = now + m_delay;
    if (!m_queue.IsUnlimited())
    {
        const double headerBits = m_chargeHeaders ? 16 + 8 * frame.GetShimBytes() : 0;
        const auto wait = m_queue.Admit(frame, headerBits, now);
        if (!wait)
        {
            Drop(frame, DROP_QUEUE_FULL);
            return;
        }
        arrival += *wait;
    }
    // Frames mostly arrive in the order sent. Those that wait less, in another backlog, overtake.
    size_t place = m_flights.GetSize();
    for (m_flights.Push(); place > 0 && m_flights[place - 1].arrival > arrival; --place)
    {
        m_flights[place] = std::move(m_flights[place - 1]);
    }
    if (place < 3 && m_far->m_switch != nullptr)
    {
        __builtin_prefetch(m_far->m_switch->GetAddress(frame.entry.label, false));
    }
    __builtin_prefetch(&m_flights[place + 2]);
    m_flights[place].frame = std::move(frame);
    m_flights[place].arrival = arrival;
    WakeAt(arrival, now);
}

void
LinkDevice::WakeAt(Steps arrival, Steps now)
{
    if (m_wakeAt < 0 || arrival < m_wakeAt)
    {
        m_wakeAt = arrival;
        if (FastLane* lane = FastLane::GetOpen())
        {
            lane->At(
                arrival,
                [](void* device) { static_cast<LinkDevice*>(device)->DeliverDue(); },
                this);
            return;
        }
        Simulator::ScheduleWithContext(m_farContext, TimeStep(arrival - now), GetPointer(m_wake));
    }
}

Frame
LinkDevice::TakeFirst()
{
    Frame frame = m_flights[0].frame;
    m_flights[0].frame.packet = nullptr;
    m_flights.Pop();
    // Thousands of demands do not fit the processor's cache, so fetch what the next frames need.
    const size_t flights = m_far->m_switch != nullptr ? m_flights.GetSize() : 0;
    if (flights > 0)
    {
        __builtin_prefetch(m_far->m_switch->GetAddress(m_flights[0].frame.entry.label, true));
    }
    if (flights > 2)
    {
        __builtin_prefetch(m_far->m_switch->GetAddress(m_flights[2].frame.entry.label, false));
        __builtin_prefetch(&m_flights[4]);
    }
    return frame;
}

void
LinkDevice::DeliverDue()
{
    const Steps now = NowSteps();
    if (now != m_wakeAt)
    {
        return; // An earlier arrival took this event's place.
    }
    while (!m_flights.IsEmpty() && m_flights[0].arrival <= now)
    {
        m_far->Receive(TakeFirst());
    }
    m_wakeAt = -1;
    if (!m_flights.IsEmpty())
    {
        WakeAt(m_flights[0].arrival, now);
    }
}

void
LinkDevice::DeliverControl(Frame frame, uint32_t cutsWhenSent)
{
    if (cutsWhenSent == m_cuts)
    {
        m_far->Receive(std::move(frame));
    }
    else
    {
        Drop(frame, DROP_LINK_DOWN);
    }
}

void
LinkDevice::Receive(Frame&& frame)
{
    NS_ASSERT_MSG(m_carrier, "nothing crosses a cut link");
    if (!m_rxTrace.IsEmpty())
    {
        m_rxTrace(OnTheWire(frame));
    }
    if (frame.entry.label != NO_LABEL)
    {
        m_switch->Receive(std::move(frame), *this);
        return;
    }
    const uint16_t protocol = HoldsIpv6(frame) ? ETHER_IPV6 : ETHER_IPV4;
    if (!m_promiscReceive.IsNull())
    {
        m_promiscReceive(this, frame.packet, protocol, m_far->m_address, m_address, PACKET_HOST);
    }
    m_receive(this, frame.packet, protocol, m_far->m_address);
}

void
LinkDevice::Drop(const Frame& frame, DropReason reason)
{
    if (!m_dropTrace.IsEmpty())
    {
        m_dropTrace(OnTheWire(frame));
    }
    if (m_switch != nullptr)
    {
        m_switch->Drop(frame, reason);
    }
}

bool
LinkDevice::Send(Ptr<Packet> packet, const Address& /* to */, uint16_t protocol)
{
    if (m_far == nullptr || (protocol != ETHER_IPV4 && protocol != ETHER_IPV6))
    {
        return false;
    }
    SendFrame({packet, {}, 8.0 * packet->GetSize()});
    return m_carrier;
}

bool
LinkDevice::SendFrom(Ptr<Packet> /* packet */,
                     const Address& /* from */,
                     const Address& /* to */,
                     uint16_t /* protocol */)
{
    return false;
}

void
LinkDevice::AddLinkChangeCallback(Callback<void> callback)
{
    m_linkChanged.ConnectWithoutContext(callback);
}

Ptr<Node>
LinkDevice::GetNode() const
{
    return m_node;
}

void
LinkDevice::SetNode(Ptr<Node> node)
{
    m_node = node;
}

void
LinkDevice::SetReceiveCallback(ReceiveCallback callback)
{
    m_receive = callback;
}

void
LinkDevice::SetPromiscReceiveCallback(PromiscReceiveCallback callback)
{
    m_promiscReceive = callback;
}

} // namespace ns3::magp
