// SPDX-License-Identifier: GPL-2.0-only

#include "magp-failure-injector.h"

#include "magp-failure-process.h"

#include "ns3/log.h"
#include "ns3/magp-compat.h"
#include "ns3/magp-error.h"
#include "ns3/magp-text.h"

#include <cmath>

namespace ns3::magp
{

NS_LOG_COMPONENT_DEFINE("MagpFailureInjector");
NS_OBJECT_ENSURE_REGISTERED(FailureInjector);

namespace
{

Time
TimeAt(double seconds)
{
    return TimeStep(std::llround(seconds * StepsPerSecond()));
}

} // namespace

TypeId
FailureInjector::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::magp::FailureInjector")
            .SetParent<Object>()
            .SetGroupName("Magp")
            .AddAttribute("FailureProcess",
                          "The class that draws cuts: ns3::magp::FailureProcess, or a subclass.",
                          TypeIdValue(FailureProcess::GetTypeId()),
                          MakeTypeIdAccessor(&FailureInjector::m_processType),
                          MakeTypeIdChecker())
            .AddTraceSource(
                "Cut",
                "A link or a shared risk fails. Its links lose their signal just after this.",
                MakeTraceSourceAccessor(&FailureInjector::m_cutTrace),
                "ns3::magp::FailureInjector::CutTracedCallback")
            .AddTraceSource("Repair",
                            "A link or a shared risk is repaired.",
                            MakeTraceSourceAccessor(&FailureInjector::m_repairTrace),
                            "ns3::magp::FailureInjector::CutTracedCallback")
            .AddTraceSource("Notice",
                            "A cut or a repair is ten seconds away, or less. Only measurement may "
                            "listen, so that probes are in flight when it comes.",
                            MakeTraceSourceAccessor(&FailureInjector::m_noticeTrace),
                            "ns3::magp::FailureInjector::NoticeTracedCallback");
    return tid;
}

FailureInjector::FailureInjector(Ptr<Fabric> fabric)
    : m_fabric(fabric)
{
}

void
FailureInjector::DoDispose()
{
    m_fabric = nullptr;
    m_repairs.clear();
    Object::DoDispose();
}

const std::vector<ScheduledCut>&
FailureInjector::GetSchedule() const
{
    return m_schedule;
}

TypeId
FailureInjector::GetProcessType() const
{
    return m_processType;
}

void
FailureInjector::Schedule(const ScheduledCut& cut)
{
    if (cut.cut >= m_fabric->GetNetwork().GetNCuts())
    {
        throw Error("there is no link or risk number " + std::to_string(cut.cut) + " to cut");
    }
    const std::string what = "the cut of " + m_fabric->GetNetwork().CutName(cut.cut);
    if (!(cut.durationS >= 0) || !(cut.startS >= Simulator::Now().GetSeconds()))
    {
        throw Error(what + " starts in the past or has a negative duration");
    }
    const bool repaired = std::isfinite(cut.durationS);
    const double horizon = 0.99 * Time::Max().GetSeconds();
    if (cut.startS + (repaired ? cut.durationS : 0) > horizon)
    {
        throw Error(what + " lies beyond the " + FormatDuration(horizon) +
                    " that one ns-3 simulation can span");
    }
    m_schedule.push_back(cut);
    ScheduleChange(cut.cut, TimeAt(cut.startS), false);
    m_repairs.push_back(repaired ? ScheduleChange(cut.cut, TimeAt(cut.startS + cut.durationS), true)
                                 : Events{});
}

void
FailureInjector::Repair(CutId cut, Time at)
{
    if (cut >= m_fabric->GetNetwork().GetNCuts())
    {
        throw Error("there is no link or risk number " + std::to_string(cut) + " to repair");
    }
    const std::string what = "the repair of " + m_fabric->GetNetwork().CutName(cut) + " at " +
                             FormatDuration(at.GetSeconds());
    if (at < Simulator::Now())
    {
        throw Error(what + " is in the past");
    }
    std::optional<std::pair<int, size_t>> best; // A rank, and the place in the schedule.
    for (size_t i = 0; i < m_schedule.size(); ++i)
    {
        const ScheduledCut& one = m_schedule[i];
        const bool open = !std::isfinite(one.durationS);
        if (one.cut == cut && TimeAt(one.startS) <= at && (open || IsPending(m_repairs[i].back())))
        {
            const int rank = open ? 2 : TimeAt(one.startS) <= Simulator::Now() ? 1 : 0;
            if (!best || std::pair(rank, one.startS) >
                             std::pair(best->first, m_schedule[best->second].startS))
            {
                best = {rank, i};
            }
        }
    }
    if (!best)
    {
        throw Error(what + " has nothing to repair: every cut of it starts later, or is over");
    }
    const size_t i = best->second;
    for (const EventId& event : m_repairs[i])
    {
        Simulator::Remove(event);
    }
    m_schedule[i].durationS = std::max(0.0, at.GetSeconds() - m_schedule[i].startS);
    m_repairs[i] = ScheduleChange(cut, at, true);
}

FailureInjector::Events
FailureInjector::ScheduleChange(CutId cut, Time at, bool repair)
{
    at = Max(at, Simulator::Now());
    const Time wait = at - Simulator::Now();
    return {Simulator::Schedule(Max(wait - Seconds(10), Seconds(0)),
                                &FailureInjector::Notify,
                                this,
                                cut,
                                at),
            Simulator::Schedule(wait, &FailureInjector::Change, this, cut, repair)};
}

void
FailureInjector::Notify(CutId cut, Time at)
{
    m_noticeTrace(cut, at);
}

void
FailureInjector::Change(CutId cut, bool repair)
{
    NS_LOG_INFO((repair ? "repair of " : "cut of ")
                << Printable(m_fabric->GetNetwork().CutName(cut)));
    (repair ? m_repairTrace : m_cutTrace)(cut);
    for (LinkId link : m_fabric->GetNetwork().CutLinks(cut))
    {
        repair ? m_fabric->Repair(link) : m_fabric->Cut(link);
    }
}

} // namespace ns3::magp
