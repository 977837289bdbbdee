// SPDX-License-Identifier: GPL-2.0-only

#include "magp-label-switch.h"

#include "../magp-attribute-guard.h"

#include "ns3/log.h"
#include "ns3/magp-compat.h"
#include "ns3/magp-error.h"
#include "ns3/magp-ip-summary.h"
#include "ns3/trace-source-accessor.h"
#include "ns3/uinteger.h"

namespace ns3::magp
{

NS_LOG_COMPONENT_DEFINE("MagpLabelSwitch");
NS_OBJECT_ENSURE_REGISTERED(LabelSwitch);

namespace
{

void
SwapAndSend(const Hop& hop, Frame&& frame)
{
    frame.entry.label = hop.label;
    frame.entry.trafficClass =
        (frame.entry.trafficClass & ~CLASS_DETOUR) | (hop.onDetour ? CLASS_DETOUR : 0);
    hop.port->SendFrame(std::move(frame));
}

} // namespace

TypeId
LabelSwitch::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::magp::LabelSwitch")
            .SetParent<Object>()
            .SetGroupName("Magp")
            .AddConstructor<LabelSwitch>()
            .AddAttribute(
                "Split",
                "How application traffic is divided between tunnels.",
                EnumValue(SPLIT_TCP_PER_FLOW),
                FixedFrom(Stage::INSTALLED, "Split", EnumAccessor(&LabelSwitch::m_split, 0)),
                MakeEnumChecker(SPLIT_TCP_PER_FLOW,
                                "TcpPerFlow",
                                SPLIT_PER_PACKET,
                                "PerPacket",
                                SPLIT_PER_FLOW,
                                "PerFlow"))
            .AddAttribute("PolicerBurst",
                          "How far application traffic may run ahead of its reserved rate. Ten "
                          "full packets are always allowed.",
                          TimeValue(MilliSeconds(50)),
                          FixedFrom(Stage::INSTALLED,
                                    "PolicerBurst",
                                    MakeTimeAccessor(&LabelSwitch::m_policerBurst)),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("TcpQueueBytes",
                          "How much of a demand's TCP traffic may wait for its reserved rate. With "
                          "zero, the excess is dropped as that of other traffic is.",
                          UintegerValue(150000),
                          FixedFrom(Stage::RUNNING,
                                    "TcpQueueBytes",
                                    MakeUintegerAccessor(&LabelSwitch::m_tcpQueueBytes)),
                          MakeUintegerChecker<uint32_t>())
            .AddTraceSource("Push",
                            "An IP packet or a probe is offered to its tunnels here.",
                            MakeTraceSourceAccessor(&LabelSwitch::m_pushTrace),
                            "ns3::Packet::TracedCallback")
            .AddTraceSource("Pop",
                            "An IP packet or a probe leaves its tunnel here.",
                            MakeTraceSourceAccessor(&LabelSwitch::m_popTrace),
                            "ns3::Packet::TracedCallback")
            .AddTraceSource("Drop",
                            "A packet is lost at this node or on one of its links.",
                            MakeTraceSourceAccessor(&LabelSwitch::m_dropTrace),
                            "ns3::magp::LabelSwitch::DropTracedCallback");
    return tid;
}

void
LabelSwitch::DoDispose()
{
    m_controlHandlers.clear();
    m_shapers.clear();
    onFrameEnd = nullptr;
    onPop = nullptr;
    onHeld = nullptr;
    Object::DoDispose();
}

uint32_t
LabelSwitch::AddEntry(const Entry& entry)
{
    const uint32_t label = FIRST_LABEL + m_table.size();
    if (label >= NO_LABEL)
    {
        throw Error("more tunnels cross one node than 20-bit labels can name; use fewer demands");
    }
    m_table.push_back(entry);
    return label;
}

uint32_t
LabelSwitch::AddSwap(const Hop& hop)
{
    return AddEntry({hop, nullptr});
}

uint32_t
LabelSwitch::AddBranchLabel(Branch* branch)
{
    return AddEntry({{}, branch});
}

uint32_t
LabelSwitch::AddPop()
{
    return AddEntry({});
}

Branch*
LabelSwitch::AddBranch(const std::vector<Hop>& hops, double rateBps, uint16_t mtu, uint32_t salt)
{
    return &m_branches.emplace_back(
        hops,
        BranchSettings{rateBps, m_policerBurst.GetSeconds(), 8.0 * mtu, m_split, salt});
}

void
LabelSwitch::SetControlHandler(uint16_t channelType, ControlHandler handler)
{
    m_controlHandlers[channelType] = std::move(handler);
}

void
LabelSwitch::Push(Branch& ingress, Frame&& frame)
{
    if (!m_pushTrace.IsEmpty())
    {
        m_pushTrace(frame.packet);
    }
    Divide(ingress, std::move(frame));
}

void
LabelSwitch::Receive(Frame&& frame, Port& from)
{
    const uint32_t index = frame.entry.label - FIRST_LABEL;
    if (index >= m_table.size())
    {
        frame.entry.label == CONTROL_LABEL ? ReceiveControl(frame, from)
                                           : Drop(frame, DROP_NO_ROUTE);
        return;
    }
    const Entry& entry = m_table[index];
    if (entry.hop.port == nullptr && entry.branch == nullptr)
    {
        Pop(frame, from);
    }
    else if (--frame.entry.ttl == 0)
    {
        Drop(frame, DROP_TTL);
    }
    else if (entry.branch != nullptr)
    {
        Divide(*entry.branch, std::move(frame));
    }
    else
    {
        SwapAndSend(entry.hop, std::move(frame));
    }
}

void
LabelSwitch::Divide(Branch& branch, Frame&& frame)
{
    if (frame.IsProbe() || frame.HasPriority() || m_tcpQueueBytes == 0 ||
        (branch.IsUnpoliced() && m_shapers.count(&branch) == 0) ||
        Summarise(*frame.packet).protocol != PROTOCOL_TCP)
    {
        const Hop* hop = branch.Choose(frame);
        SendOn(hop, std::move(frame), DROP_POLICED);
        return;
    }
    const auto outlet = [this](const Hop* hop, Frame&& shaped, DropReason reason) {
        SendOn(hop, std::move(shaped), reason);
    };
    const auto [entry, isNew] =
        m_shapers.try_emplace(&branch, branch, 8.0 * m_tcpQueueBytes, outlet);
    if (isNew)
    {
        entry->second.onHeld = onHeld;
    }
    entry->second.Offer(std::move(frame));
}

void
LabelSwitch::SendOn(const Hop* hop, Frame&& frame, DropReason ifDropped)
{
    if (hop == nullptr)
    {
        Drop(frame, ifDropped);
        return;
    }
    if (hop->onDetour)
    {
        frame.divertedAt = NowSteps();
    }
    SwapAndSend(*hop, std::move(frame));
}

void
LabelSwitch::Pop(const Frame& frame, Port& from)
{
    if (!m_popTrace.IsEmpty())
    {
        m_popTrace(frame.packet);
    }
    if (onFrameEnd)
    {
        onFrameEnd(frame, std::nullopt);
    }
    if (!frame.IsProbe() && onPop)
    {
        onPop(frame.packet, from);
    }
}

void
LabelSwitch::Drop(const Frame& frame, DropReason reason)
{
    if (frame.entry.label == CONTROL_LABEL)
    {
        return;
    }
    NS_LOG_LOGIC("drops packet " << frame.packet->GetUid() << ": " << DropReasonName(reason));
    if (!m_dropTrace.IsEmpty())
    {
        m_dropTrace(frame.packet, reason);
    }
    if (onFrameEnd)
    {
        onFrameEnd(frame, reason);
    }
}

void
LabelSwitch::ReceiveControl(const Frame& frame, Port& from)
{
    std::vector<uint8_t> bytes(frame.packet->GetSize());
    frame.packet->CopyData(bytes.data(), bytes.size());
    const auto handler =
        bytes.size() < 4 ? m_controlHandlers.end() : m_controlHandlers.find(GetBytes(&bytes[2], 2));
    if (handler != m_controlHandlers.end())
    {
        handler->second(bytes.data() + 4, bytes.size() - 4, from);
    }
}

} // namespace ns3::magp
