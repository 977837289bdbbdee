// SPDX-License-Identifier: GPL-2.0-only

#include "magp-fault-detector.h"

#include "../magp-attribute-guard.h"
#include "../magp-own-stream.h"
#include "magp-hello-session.h"

#include "ns3/log.h"
#include "ns3/magp-compat.h"
#include "ns3/magp-text.h"
#include "ns3/uinteger.h"

namespace ns3::magp
{

NS_LOG_COMPONENT_DEFINE("MagpFaultDetector");
NS_OBJECT_ENSURE_REGISTERED(FaultDetector);

TypeId
FaultDetector::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::magp::FaultDetector")
            .SetParent<Object>()
            .SetGroupName("Magp")
            .AddConstructor<FaultDetector>()
            .AddAttribute(
                "Detection",
                "How cuts are noticed. Hellos never stop, so they need Simulator::Stop.",
                EnumValue(DETECT_LOSS_OF_SIGNAL),
                FixedFrom(Stage::INSTALLED,
                          "Detection",
                          EnumAccessor(&FaultDetector::m_detection, 0)),
                MakeEnumChecker(DETECT_LOSS_OF_SIGNAL, "LossOfSignal", DETECT_HELLO, "Hello"))
            .AddAttribute("DetectionTime",
                          "How long the signal must be gone, or back, before a node notices.",
                          TimeValue(MilliSeconds(10)),
                          FixedFrom(Stage::RUNNING,
                                    "DetectionTime",
                                    MakeTimeAccessor(&FaultDetector::m_detectionTime)),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute(
                "HoldOff",
                "How long a detected fault must last before it is announced.",
                TimeValue(Seconds(0)),
                FixedFrom(Stage::RUNNING, "HoldOff", MakeTimeAccessor(&FaultDetector::m_holdOff)),
                MakeTimeChecker(Seconds(0)))
            .AddAttribute("HelloInterval",
                          "The time between hellos, less a jitter of up to 25%.",
                          TimeValue(MilliSeconds(10)),
                          FixedFrom(Stage::INSTALLED,
                                    "HelloInterval",
                                    MakeTimeAccessor(&FaultDetector::m_helloInterval)),
                          MakeTimeChecker(MicroSeconds(100), Seconds(3600)))
            .AddAttribute("HelloMultiplier",
                          "How many hello intervals of silence mean a fault.",
                          UintegerValue(3),
                          FixedFrom(Stage::INSTALLED,
                                    "HelloMultiplier",
                                    MakeUintegerAccessor(&FaultDetector::m_helloMultiplier)),
                          MakeUintegerChecker<uint8_t>(1));
    return tid;
}

FaultDetector::FaultDetector() = default;

FaultDetector::~FaultDetector() = default;

void
FaultDetector::DoDispose()
{
    m_watches.clear();
    m_signalling = nullptr;
    m_jitter = nullptr;
    Object::DoDispose();
}

bool
FaultDetector::UsesHellos() const
{
    return m_detection == DETECT_HELLO;
}

Time
FaultDetector::GetLongestReaction() const
{
    return m_holdOff + (UsesHellos() ? m_helloInterval * m_helloMultiplier : m_detectionTime);
}

Time
FaultDetector::GetMeanReaction() const
{
    // The silence began with the last hello: on average half a jittered interval before the cut.
    return GetLongestReaction() - (UsesHellos() ? m_helloInterval * 7 / 16 : Seconds(0));
}

Time
FaultDetector::GetMeanRecovery() const
{
    // A session comes up after a hello and an answer, and the end that sent the first needs one
    // more.
    return UsesHellos() ? m_helloInterval * 5 / 4 : m_detectionTime;
}

int64_t
FaultDetector::AssignStreams(int64_t stream)
{
    if (m_jitter)
    {
        m_jitter->SetStream(stream);
    }
    return 1;
}

void
FaultDetector::Start(const Fabric& fabric, NodeId node, Ptr<FaultSignalling> signalling)
{
    m_signalling = signalling;
    m_network = &fabric.GetNetwork();
    m_context = fabric.GetNodes().Get(node)->GetId();
    if (UsesHellos())
    {
        m_jitter = CreateOnOwnStream<UniformRandomVariable>();
        Simulator::ScheduleWithContext(m_context, Seconds(1), &FaultDetector::Refresh, this);
    }
    for (ArcId arc : fabric.GetNetwork().ArcsFrom(node))
    {
        m_watches.push_back({arc, &fabric.GetPort(arc), nullptr, false, {}, {}});
        Watch* watch = &m_watches.back();
        if (UsesHellos())
        {
            watch->hellos = std::make_unique<HelloSession>(
                *watch->port,
                arc,
                HelloSession::Settings{m_helloInterval, m_helloMultiplier},
                m_jitter,
                [this, watch](bool up) { Detected(watch, up); });
        }
        else
        {
            // The timers that follow must run in this node's context, not the injector's.
            watch->port->onCarrier = [this, watch](bool up) {
                Simulator::ScheduleWithContext(m_context,
                                               Seconds(0),
                                               &FaultDetector::CarrierChanged,
                                               this,
                                               watch,
                                               up);
            };
        }
    }
    fabric.GetSwitch(node).SetControlHandler(HELLO_CHANNEL,
                                             [this](const uint8_t* body, size_t size, Port& from) {
                                                 for (Watch& watch : m_watches)
                                                 {
                                                     if (watch.port == &from && watch.hellos)
                                                     {
                                                         watch.hellos->Receive(body, size);
                                                     }
                                                 }
                                             });
}

void
FaultDetector::CarrierChanged(Watch* watch, bool up)
{
    watch->detect.Cancel();
    watch->detect = Simulator::Schedule(m_detectionTime, &FaultDetector::Detected, this, watch, up);
}

void
FaultDetector::Detected(Watch* watch, bool up)
{
    NS_LOG_INFO(Printable(m_network->NodeName(m_network->Tail(watch->arc)) + " detects that " +
                          m_network->LinkName(LinkOf(watch->arc)))
                << (up ? " is up" : " is down"));
    if (up)
    {
        watch->holdOff.Cancel();
        Announce(watch, false);
        // Even a cut too short to be announced may have swallowed messages about other links.
        // Links that return at this same moment come first, or their old faults would be news.
        Simulator::ScheduleNow(&FaultSignalling::Synchronise,
                               PeekPointer(m_signalling),
                               watch->arc);
    }
    else if (!IsPending(watch->holdOff))
    {
        watch->holdOff =
            Simulator::Schedule(m_holdOff, &FaultDetector::Announce, this, watch, true);
    }
}

void
FaultDetector::Announce(Watch* watch, bool down)
{
    if (watch->announcedDown != down)
    {
        watch->announcedDown = down;
        m_signalling->Announce(watch->arc, down);
    }
}

// Hellos miss a very short cut altogether, so here neighbours compare notes every second.
void
FaultDetector::Refresh()
{
    for (const Watch& watch : m_watches)
    {
        m_signalling->Synchronise(watch.arc);
    }
    Simulator::Schedule(Seconds(1), &FaultDetector::Refresh, this);
}

} // namespace ns3::magp
