// SPDX-License-Identifier: GPL-2.0-only

#include "magp-label-switch.h"

#include "../magp-attribute-guard.h"
#include "magp-eliminator.h"

#include "ns3/log.h"
#include "ns3/magp-compat.h"
#include "ns3/magp-error.h"
#include "ns3/magp-ip-summary.h"
#include "ns3/trace-source-accessor.h"
#include "ns3/uinteger.h"

#include <utility>

namespace ns3::magp
{

NS_LOG_COMPONENT_DEFINE("MagpLabelSwitch");
NS_OBJECT_ENSURE_REGISTERED(LabelSwitch);

namespace
{

void
SwapAndSend(const Hop& hop, Frame&& frame)
{
    if (hop.diverts && frame.divertedAt == 0)
    {
        frame.divertedAt = NowSteps();
    }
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
    onCopy = nullptr;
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
    return AddEntry({Entry::SWAP, hop});
}

uint32_t
LabelSwitch::AddBranchLabel(Branch* branch)
{
    return AddEntry({Entry::DIVIDE, {}, branch});
}

uint32_t
LabelSwitch::AddPop()
{
    return AddEntry({Entry::POP});
}

uint32_t
LabelSwitch::AddUnstack()
{
    return AddEntry({Entry::UNSTACK});
}

void
LabelSwitch::SetSwap(uint32_t label, const std::optional<Hop>& hop)
{
    m_table.at(label - FIRST_LABEL) = {hop ? Entry::SWAP : Entry::DISCARD, hop.value_or(Hop())};
}

void
LabelSwitch::Eliminate(uint32_t label)
{
    m_table.at(label - FIRST_LABEL).eliminator =
        m_eliminators.emplace_back(std::make_shared<Eliminator>()).get();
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
    if (entry.eliminator != nullptr && !IsFirstCopy(*entry.eliminator, frame))
    {
        return;
    }
    if (entry.action == Entry::POP)
    {
        Pop(frame, from);
    }
    else if (entry.action == Entry::UNSTACK)
    {
        frame.entry.label = std::exchange(frame.innerLabel, NO_LABEL);
        Receive(std::move(frame), from);
    }
    else if (entry.action == Entry::DISCARD || --frame.entry.ttl == 0)
    {
        Drop(frame, entry.action == Entry::DISCARD ? DROP_NO_ROUTE : DROP_TTL);
    }
    else if (entry.action == Entry::DIVIDE)
    {
        Divide(*entry.branch, std::move(frame));
    }
    else
    {
        Forward(entry.hop, std::move(frame));
    }
}

bool
LabelSwitch::IsFirstCopy(Eliminator& eliminator, Frame& frame) const
{
    const bool first = eliminator.IsFirst(std::exchange(frame.sequence, 0));
    if (!first && onCopy)
    {
        onCopy(frame, false);
    }
    return first;
}

void
LabelSwitch::Forward(const Hop& hop, Frame&& frame)
{
    hop.side == nullptr || hop.side->use == SideHop::IDLE ? SwapAndSend(hop, std::move(frame))
                                                          : ForwardAside(hop, std::move(frame));
}

void
LabelSwitch::ForwardAside(const Hop& hop, Frame&& frame)
{
    SideHop& side = *hop.side;
    if (side.use == SideHop::BYPASS)
    {
        frame.innerLabel = hop.label;
        SwapAndSend(side.hop, std::move(frame));
        return;
    }
    frame.sequence = side.sequence = side.sequence % LAST_SEQUENCE + 1;
    Frame copy = frame;
    copy.packet = frame.packet->Copy();
    if (onCopy)
    {
        onCopy(copy, true);
    }
    SwapAndSend(hop, std::move(frame));
    SwapAndSend(side.hop, std::move(copy));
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
    if (hop->port != nullptr)
    {
        Forward(*hop, std::move(frame));
        return;
    }
    const Entry& own = m_table[hop->label - FIRST_LABEL];
    own.action == Entry::SWAP ? Forward(own.hop, std::move(frame)) : Drop(frame, DROP_NO_ROUTE);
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
