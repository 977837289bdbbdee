// SPDX-License-Identifier: GPL-2.0-only

#include "magp-monitor.h"

#include "../forwarding/magp-attribute-guard.h"
#include "magp-packet-tracker.h"
#include "magp-periods.h"

#include "ns3/double.h"
#include "ns3/log.h"
#include "ns3/magp-compat.h"
#include "ns3/magp-error.h"
#include "ns3/magp-protection-switch.h"
#include "ns3/magp-text.h"

#include <cmath>

namespace ns3::magp
{

NS_LOG_COMPONENT_DEFINE("MagpMonitor");
NS_OBJECT_ENSURE_REGISTERED(Monitor);

namespace
{

constexpr Steps MOST_PROBES_TO_REACT = 500000;

/// TCP's backlog from a cut can wait this long in a shaper after the repair.
constexpr double BACKLOG_S = 3;
/// Allowed for in the time that a cut takes to measure, as changes fall between probes.
constexpr Steps SPARE_PROBES = 12;

/// @return @p asked, or a finer resolution where a floor could not be told from 0 or from 1 by it
double
ResolutionFor(const std::vector<Demand>& demands, double asked)
{
    double margin = 1;
    for (const Demand& demand : demands)
    {
        margin = demand.q > 0 && demand.q < 1 ? std::min({margin, demand.q, 1 - demand.q}) : margin;
    }
    for (double finer : {0.005, 0.002, 0.001, 0.0005, 0.0002, 0.0001})
    {
        asked = 3 * asked > margin + 1e-9 ? std::min(asked, finer) : asked;
    }
    return asked;
}

} // namespace

TypeId
Monitor::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::magp::Monitor")
            .SetParent<Object>()
            .SetGroupName("Magp")
            .AddConstructor<Monitor>()
            .AddAttribute(
                "Probing",
                "When probes are sent. Auto is FastForward on the module's own links, "
                "and Off on stock ones, where probes take real capacity.",
                EnumValue(PROBE_AUTO),
                FixedFrom(Stage::INSTALLED, "Probing", EnumAccessor(&Monitor::m_probing, 0)),
                MakeEnumChecker(PROBE_AUTO,
                                "Auto",
                                PROBE_OFF,
                                "Off",
                                PROBE_FAST_FORWARD,
                                "FastForward",
                                PROBE_CONTINUOUSLY,
                                "Continuous"))
            .AddAttribute(
                "ProbeInterval",
                "The time between one demand's probes, and so the resolution of measured times.",
                TimeValue(MicroSeconds(500)),
                FixedFrom(Stage::INSTALLED,
                          "ProbeInterval",
                          MakeTimeAccessor(&Monitor::m_interval)),
                MakeTimeChecker(MicroSeconds(1), Seconds(1)))
            .AddAttribute("Resolution",
                          "The resolution of settled fractions. Each is counted over 2 / "
                          "Resolution probes or more.",
                          DoubleValue(0.01),
                          FixedFrom(Stage::INSTALLED,
                                    "Resolution",
                                    MakeDoubleAccessor(&Monitor::m_resolution)),
                          MakeDoubleChecker<double>(1e-5, 0.01))
            .AddAttribute(
                "SettleTime",
                "The least time after a cut or a repair before a fraction counts as "
                "settled. With tunnels, detection and hold-off are always allowed for. "
                "Without, zero means one second.",
                TimeValue(Seconds(0)),
                FixedFrom(Stage::INSTALLED, "SettleTime", MakeTimeAccessor(&Monitor::m_settleTime)),
                MakeTimeChecker(Seconds(0)))
            .AddAttribute(
                "LossTimeout",
                "The time after which a packet is lost if nothing has reported its fate.",
                TimeValue(Seconds(10)),
                FixedFrom(Stage::INSTALLED, "LossTimeout", MakeTimeAccessor(&Monitor::m_timeout)),
                MakeTimeChecker(MilliSeconds(1)))
            .AddTraceSource("Fate",
                            "A probe or an application's packet has arrived or is lost. It fires "
                            "once for each.",
                            MakeTraceSourceAccessor(&Monitor::m_fateTrace),
                            "ns3::magp::Monitor::FateTracedCallback");
    return tid;
}

void
Monitor::DoDispose()
{
    m_prober.reset();
    if (m_tracker)
    {
        m_tracker->Dispose();
    }
    m_subject = {};
    Object::DoDispose();
}

Probing
Monitor::GetProbing() const
{
    return m_probing;
}

std::optional<double>
Monitor::GetSettledFraction(DemandId demand) const
{
    return m_tracker ? m_tracker->probeMeters.at(demand).GetSettledFraction() : std::nullopt;
}

Time
Monitor::GetProbeInterval() const
{
    return m_interval;
}

double
Monitor::GetResolution() const
{
    return m_resolution;
}

Time
Monitor::GetShortestJudgedCut() const
{
    return TimeStep(m_shortestJudged);
}

void
Monitor::Start(Subject subject)
{
    m_subject = std::move(subject);
    if (m_probing == PROBE_AUTO)
    {
        m_probing =
            m_subject.fabric->GetLinkDevice(ArcId{0}) != nullptr ? PROBE_FAST_FORWARD : PROBE_OFF;
    }
    m_resolution = ResolutionFor(m_subject.demands, m_resolution);
    m_periods = std::make_shared<Periods>();
    MakeMeters();
    m_log.emplace(m_subject.fabric->GetNetwork().GetNCuts(), 0, 0);
    SetTiming(m_subject.reaction, m_subject.isolation);
    Listen();
    if (m_probing != PROBE_OFF)
    {
        StartProber();
    }
}

void
Monitor::SetTiming(Time reaction, Time isolation)
{
    const bool unknown = m_subject.tunnels == nullptr && m_settleTime.IsZero();
    m_reaction = Max(unknown ? Seconds(1) : m_settleTime, reaction).GetTimeStep();
    if (m_reaction / m_interval.GetTimeStep() > MOST_PROBES_TO_REACT)
    {
        throw Error("detection, hold-off, convergence and SettleTime last more than 500,000 probe "
                    "intervals; "
                    "shorten them, or lengthen ProbeInterval");
    }
    m_shortestJudged = m_subject.demands.empty() ? 0 : m_reaction + m_measuringTime;
    m_log->SetLimits(m_shortestJudged, isolation.GetTimeStep());
    if (m_prober)
    {
        m_prober->SetReaction(m_reaction);
    }
}

void
Monitor::SetWaitToRestore(Time wait)
{
    m_waitToRestore = wait.GetTimeStep();
    if (m_prober && m_waitToRestore < m_measuringTime)
    {
        m_prober->ExpectQuickReturns();
    }
}

void
Monitor::MakeMeters()
{
    Time everyLink;
    for (LinkId link : m_subject.fabric->GetNetwork().LinkIds())
    {
        everyLink += m_subject.fabric->GetPort(ForwardArc(link)).GetDelay();
    }
    const auto window = static_cast<uint32_t>(std::ceil(2 / m_resolution));
    const Steps interval = m_interval.GetTimeStep();
    std::vector<MeterSettings> settings;
    for (DemandId id : Ids<DemandId>(m_subject.demands.size()))
    {
        const Demand& demand = m_subject.demands[id];
        const Time route = m_subject.tunnels != nullptr ? m_subject.tunnels->GetLatency(id)
                                                        : Min(everyLink, Seconds(0.5));
        if (route * 2 > m_timeout)
        {
            throw Error("a route from " + m_subject.fabric->GetNetwork().NodeName(demand.source) +
                        " takes " + std::to_string(route.GetSeconds()) +
                        " s, too long for LossTimeout; are the lengths in km?");
        }
        const Steps latency = route.GetTimeStep() + interval;
        settings.push_back({demand.q,
                            m_resolution,
                            window,
                            interval,
                            latency,
                            m_timeout.GetTimeStep(),
                            m_periods.get(),
                            demand.rateBps * m_interval.GetSeconds()});
        // Time to signal, to empty a policer, to send a window and for it to arrive.
        const double excess = demand.q < 1 ? std::max(1 - demand.q, m_resolution / 2) : 1;
        const Steps probes = window + SPARE_PROBES + std::llround(PROBE_DEPTH / excess);
        m_measuringTime = std::max(m_measuringTime, 2 * latency + probes * interval);
    }
    const auto isAtRest = [this] {
        return m_log->IsAtRestSince(NowSteps() - m_reaction - Seconds(BACKLOG_S).GetTimeStep());
    };
    m_tracker =
        std::make_shared<PacketTracker>(PacketTracker::Host{m_subject, m_fateTrace, isAtRest},
                                        std::move(settings));
}

void
Monitor::Listen()
{
    m_subject.injector->TraceConnectWithoutContext("Notice", MakeCallback(&Monitor::Noticed, this));
    m_subject.injector->TraceConnectWithoutContext("Cut", MakeCallback(&Monitor::CutBegins, this));
    m_subject.injector->TraceConnectWithoutContext("Repair", MakeCallback(&Monitor::CutEnds, this));
    Fabric& fabric = *m_subject.fabric;
    fabric.TraceConnectWithoutContext("LinkState", MakeCallback(&Monitor::LinkChanged, this));
    for (NodeId node : fabric.GetNetwork().NodeIds())
    {
        if (const auto protection = fabric.GetNodes().Get(node)->GetObject<ProtectionSwitch>())
        {
            protection->TraceConnectWithoutContext("Switch",
                                                   MakeCallback(&Monitor::Switched, this));
            protection->onTimer = [this](DemandId demand, Time at) {
                if (m_prober)
                {
                    m_prober->ExpectSwitch(demand, at.GetTimeStep());
                }
            };
        }
    }
}

void
Monitor::StartProber()
{
    const Tunnels* tunnels = m_subject.tunnels;
    std::vector<Prober::Stream> streams;
    for (DemandId id : Ids<DemandId>(m_subject.demands.size()))
    {
        const bool unplanned =
            tunnels != nullptr && !tunnels->Carries(id) &&
            tunnels->GetRules().GetPlan().demands[id].status == Status::INFEASIBLE;
        streams.push_back(
            {unplanned ? nullptr : &m_tracker->probeMeters[id], m_tracker->GetLatency(id)});
    }

    const ProberSettings settings{m_probing == PROBE_CONTINUOUSLY,
                                  m_interval.GetTimeStep(),
                                  m_reaction,
                                  m_resolution};
    m_prober.emplace(*m_subject.fabric,
                     tunnels,
                     streams,
                     settings,
                     [tracker = m_tracker.get()](DemandId demand, Steps now) {
                         tracker->SendProbe(demand, now);
                     });
    m_prober->Start();
}

void
Monitor::WatchApplications(std::vector<Classifier> classifiers)
{
    m_tracker->WatchApplications(std::move(classifiers));
}

void
Monitor::Noticed(CutId cut, Time at)
{
    for (LinkId link :
         m_prober ? m_subject.fabric->GetNetwork().CutLinks(cut) : std::vector<LinkId>())
    {
        m_prober->Expect(link, at.GetTimeStep());
    }
}

void
Monitor::EndState()
{
    if (const auto cut = m_log->EndState(NowSteps()))
    {
        NS_LOG_LOGIC("the cut of " << Printable(m_subject.fabric->GetNetwork().CutName(*cut))
                                   << " was alone for long enough to be judged");
        for (auto* meters : {&m_tracker->probeMeters, &m_tracker->applicationMeters})
        {
            for (DeliveryMeter& meter : *meters)
            {
                meter.JudgeCut(NowSteps(), *cut);
            }
        }
    }
}

void
Monitor::CutBegins(CutId cut)
{
    m_announcedAt = NowSteps();
    if (m_stoppedAt)
    {
        return;
    }
    EndState();
    m_log->Cut(cut);
    m_periods->Cut(cut, NowSteps());
    for (auto* meters : {&m_tracker->probeMeters, &m_tracker->applicationMeters})
    {
        for (DeliveryMeter& meter : *meters)
        {
            meter.BeginCut(NowSteps());
        }
    }
}

void
Monitor::CutEnds(CutId /* cut */)
{
    m_announcedAt = NowSteps();
    if (!m_stoppedAt)
    {
        EndState();
        m_log->Repair(NowSteps());
        m_periods->Repair(NowSteps(), m_waitToRestore + m_shortestJudged);
    }
}

void
Monitor::LinkChanged(LinkId link, bool /* up */)
{
    if (m_announcedAt != NowSteps() && !m_stoppedAt)
    {
        EndState(); // One link of a shared risk was repaired ahead of the others.
    }
    if (m_prober)
    {
        m_prober->LinkChanged(link);
    }
    for (DemandId i : Ids<DemandId>(m_tracker->applicationMeters.size()))
    {
        m_tracker->applicationMeters[i].Disturb(NowSteps(),
                                                NowSteps() + m_reaction + m_tracker->GetLatency(i));
    }
}

void
Monitor::Switched(DemandId demand, bool /* usual */)
{
    if (m_prober)
    {
        m_prober->Switched(demand);
    }
    if (!m_tracker->applicationMeters.empty())
    {
        m_tracker->applicationMeters[demand].Disturb(NowSteps(), NowSteps());
    }
}

void
Monitor::StopAt(Time time)
{
    Simulator::Schedule(time - Simulator::Now(), &Monitor::Stop, this);
}

void
Monitor::Stop()
{
    EndState();
    m_stoppedAt = m_stoppedAt.value_or(NowSteps());
    m_tracker->Stop();
    if (m_prober)
    {
        m_prober->Stop();
    }
}

// It works on copies, so that the simulation can go on afterwards.
Tally
Monitor::GetTally(const Timeline& timeline) const
{
    const Steps end = m_stoppedAt.value_or(NowSteps());
    CutLog log = *m_log;
    const auto lastCut = log.EndState(end);
    Tally tally = log.Count(timeline, end);
    const auto read = [&](const DeliveryMeter& running) {
        DeliveryMeter meter = running.Snapshot();
        if (lastCut)
        {
            meter.JudgeCut(end, *lastCut);
        }
        TrafficTally traffic = log.Weigh(meter.Finish(end, NowSteps()), timeline);
        traffic.quality = meter.FinishQuality(end, [&](Steps time) {
            return timeline.WeightAt(time / StepsPerSecond());
        });
        return traffic.packets.sent > 0 ? traffic : TrafficTally{};
    };
    std::transform(m_tracker->probeMeters.begin(),
                   m_tracker->probeMeters.end(),
                   std::back_inserter(tally.probes),
                   read);
    std::transform(m_tracker->applicationMeters.begin(),
                   m_tracker->applicationMeters.end(),
                   std::back_inserter(tally.applications),
                   read);
    return tally;
}

} // namespace ns3::magp
