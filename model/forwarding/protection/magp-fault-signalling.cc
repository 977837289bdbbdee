// SPDX-License-Identifier: GPL-2.0-only

#include "magp-fault-signalling.h"

#include "ns3/log.h"
#include "ns3/magp-text.h"
#include "ns3/uinteger.h"

namespace ns3::magp
{

NS_LOG_COMPONENT_DEFINE("MagpFaultSignalling");
NS_OBJECT_ENSURE_REGISTERED(FaultSignalling);

namespace
{

/// An associated channel type that RFC 5586 sets aside for experiments.
constexpr uint16_t FAULT_CHANNEL = 0x7FF8;
constexpr uint32_t RAPID_MESSAGES = 3;
/// The arc that leaves the announcing end (4 bytes), a sequence number (4), and 1 for down (1).
constexpr size_t REPORT_BYTES = 9;
constexpr size_t MOST_REPORTS = 128;

void
PutReport(std::vector<uint8_t>& body, ArcId end, uint32_t sequence, bool down)
{
    PutBytes(body, end, 4);
    PutBytes(body, sequence, 4);
    PutBytes(body, down ? 1 : 0, 1);
}

} // namespace

TypeId
FaultSignalling::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::magp::FaultSignalling")
            .SetParent<Object>()
            .SetGroupName("Magp")
            .AddConstructor<FaultSignalling>()
            .AddAttribute("RepeatInterval",
                          "The time between the first three messages about a change.",
                          TimeValue(MicroSeconds(3300)),
                          MakeTimeAccessor(&FaultSignalling::m_repeatInterval),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute(
                "RefreshInterval",
                "The time between later messages, which stock links need as they can lose some.",
                TimeValue(Seconds(5)),
                MakeTimeAccessor(&FaultSignalling::m_refreshInterval),
                MakeTimeChecker(MilliSeconds(1)))
            .AddAttribute("Refreshes",
                          "How many later messages follow a change on a stock link.",
                          UintegerValue(3),
                          MakeUintegerAccessor(&FaultSignalling::m_refreshes),
                          MakeUintegerChecker<uint32_t>())
            .AddTraceSource("Learn",
                            "This node has come to believe that a link is down, or up again.",
                            MakeTraceSourceAccessor(&FaultSignalling::m_learnTrace),
                            "ns3::magp::FaultSignalling::LearnTracedCallback");
    return tid;
}

void
FaultSignalling::Start(const Fabric& fabric, NodeId node, const ProtectionRules& rules)
{
    m_fabric = &fabric;
    m_node = node;
    m_rules = &rules;
    fabric.GetSwitch(node).SetControlHandler(
        FAULT_CHANNEL,
        [this](const uint8_t* body, size_t size, Port& from) { Receive(body, size, from); });
}

void
FaultSignalling::Announce(ArcId arc, bool down)
{
    NS_ASSERT_MSG(m_fabric->GetNetwork().Tail(arc) == m_node,
                  "a node announces only its own links");
    Accept(arc, {m_reports[LinkOf(arc)][arc % 2].sequence + 1, down}, nullptr);
    m_repeats[arc].Cancel();
    m_repeats[arc] = Simulator::Schedule(m_repeatInterval, &FaultSignalling::Repeat, this, arc, 1);
}

void
FaultSignalling::Repeat(ArcId arc, uint32_t sent)
{
    const Report last = m_reports[LinkOf(arc)][arc % 2];
    Accept(arc, {last.sequence + 1, last.down}, nullptr);
    const uint64_t refreshes = m_fabric->GetLinkDevice(arc) != nullptr ? 0 : m_refreshes;
    if (++sent < RAPID_MESSAGES + refreshes)
    {
        const Time wait = sent < RAPID_MESSAGES ? m_repeatInterval : m_refreshInterval;
        m_repeats[arc] = Simulator::Schedule(wait, &FaultSignalling::Repeat, this, arc, sent);
    }
}

void
FaultSignalling::Synchronise(ArcId arc)
{
    std::vector<uint8_t> body;
    const auto flush = [&] {
        m_fabric->GetPort(arc).SendFrame(MakeControlFrame(FAULT_CHANNEL, body));
        body.clear();
    };
    for (const auto& [link, ends] : m_reports)
    {
        for (ArcId end : {ForwardArc(link), Reverse(ForwardArc(link))})
        {
            const Report& report = ends[end % 2];
            if (report.sequence > 0 && m_rules->Relays(link, LinkOf(arc)))
            {
                PutReport(body, end, report.sequence, report.down);
            }
        }
        if (body.size() >= MOST_REPORTS * REPORT_BYTES)
        {
            flush();
        }
    }
    if (!body.empty())
    {
        flush();
    }
}

void
FaultSignalling::Receive(const uint8_t* body, size_t size, Port& from)
{
    for (size_t at = 0; at + REPORT_BYTES <= size; at += REPORT_BYTES)
    {
        Accept(ArcId{GetBytes(body + at, 4)},
               {GetBytes(body + at + 4, 4), body[at + 8] != 0},
               &from);
    }
}

void
FaultSignalling::Accept(ArcId end, Report report, const Port* from)
{
    const LinkId link = LinkOf(end);
    auto& ends = m_reports[link];
    if (report.sequence <= ends[end % 2].sequence)
    {
        return;
    }
    const bool wasDown = ends[0].down || ends[1].down;
    ends[end % 2] = report;

    std::vector<uint8_t> body;
    PutReport(body, end, report.sequence, report.down);
    for (ArcId arc : m_fabric->GetNetwork().ArcsFrom(m_node))
    {
        Port& port = m_fabric->GetPort(arc);
        if (&port != from && m_rules->Relays(link, LinkOf(arc)))
        {
            port.SendFrame(MakeControlFrame(FAULT_CHANNEL, body));
        }
    }
    if (wasDown != (ends[0].down || ends[1].down))
    {
        const Network& network = m_fabric->GetNetwork();
        NS_LOG_INFO(
            Printable(network.NodeName(m_node) +
                      (from == nullptr ? " announces"
                                       : " hears from " + network.NodeName(network.Tail(end))) +
                      " that " + network.LinkName(link))
            << (wasDown ? " is up" : " is down"));
        m_learnTrace(link, !wasDown);
    }
}

} // namespace ns3::magp
