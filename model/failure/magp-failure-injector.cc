// SPDX-License-Identifier: GPL-2.0-only

#include "magp-failure-injector.h"

#include "../forwarding/magp-attribute-guard.h"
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
                          FixedFrom(Stage::BUILT,
                                    "FailureProcess",
                                    MakeTypeIdAccessor(&FailureInjector::m_processType)),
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
    fabric->m_injector = [this](LinkId link, bool repair) { ChangeLinkNow(link, repair); };
}

void
FailureInjector::DoDispose()
{
    m_fabric->m_injector = nullptr;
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
FailureInjector::CheckExists(CutId cut) const
{
    if (cut >= m_fabric->GetNetwork().GetNCuts())
    {
        throw Error("there is no link or risk number " + std::to_string(cut));
    }
}

void
FailureInjector::Schedule(const ScheduledCut& cut)
{
    CheckExists(cut.cut);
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
                    " that one ns-3 simulation can span at this Time::SetResolution");
    }
    m_schedule.push_back(cut);
    const size_t index = m_schedule.size() - 1;
    ScheduleChange(index, TimeAt(cut.startS), false);
    m_repairs.push_back(repaired ? ScheduleChange(index, TimeAt(cut.startS + cut.durationS), true)
                                 : Events{});
}

void
FailureInjector::Repair(CutId cut, Time at)
{
    CheckExists(cut);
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
    SetRepairTime(best->second, at);
    m_repairs[best->second] = ScheduleChange(best->second, at, true);
}

/// Also takes back any repair that was scheduled.
void
FailureInjector::SetRepairTime(size_t index, Time at)
{
    for (const EventId& event : m_repairs[index])
    {
        Simulator::Remove(event);
    }
    m_schedule[index].durationS = std::max(0.0, at.GetSeconds() - m_schedule[index].startS);
}

void
FailureInjector::ChangeLinkNow(LinkId link, bool repair)
{
    if (link >= m_fabric->GetNetwork().GetLinks().size())
    {
        throw Error("there is no link number " + std::to_string(link));
    }
    if (!repair)
    {
        m_schedule.push_back({CutOf(link), Simulator::Now().GetSeconds(), UNLIMITED});
        m_repairs.emplace_back();
        Change(m_schedule.size() - 1, false);
        return;
    }
    // The link's own cut comes before a risk's, and one that has no repair before one that has.
    std::optional<size_t> best;
    const auto rank = [&](size_t index) {
        return std::pair(m_schedule[index].cut == CutOf(link),
                         !std::isfinite(m_schedule[index].durationS));
    };
    for (const auto& [index, down] : m_underWay)
    {
        best = down.Contains(link) && (!best || rank(index) > rank(*best)) ? index : best;
    }
    if (best && m_underWay[*best].GetLinks().size() == 1)
    {
        SetRepairTime(*best, Simulator::Now());
        Change(*best, true);
    }
    else if (best)
    {
        m_underWay[*best].Remove(link);
        m_fabric->ChangeCauses(link, true);
    }
}

FailureInjector::Events
FailureInjector::ScheduleChange(size_t index, Time at, bool repair)
{
    const CutId cut = m_schedule[index].cut;
    at = Max(at, Simulator::Now());
    const Time wait = at - Simulator::Now();
    return {Simulator::Schedule(Max(wait - Seconds(10), Seconds(0)),
                                &FailureInjector::Notify,
                                this,
                                cut,
                                at),
            Simulator::Schedule(wait, &FailureInjector::Change, this, index, repair)};
}

void
FailureInjector::Notify(CutId cut, Time at)
{
    m_noticeTrace(cut, at);
}

void
FailureInjector::Change(size_t index, bool repair)
{
    const CutId cut = m_schedule[index].cut;
    NS_LOG_INFO((repair ? "repair of " : "cut of ")
                << Printable(m_fabric->GetNetwork().CutName(cut)));
    const LinkSet links = repair ? m_underWay.at(index) : m_fabric->GetNetwork().DownUnder(cut);
    m_underWay.erase(index);
    (repair ? m_repairTrace : m_cutTrace)(cut);
    if (!repair)
    {
        m_underWay[index] = links;
    }
    for (LinkId link : links)
    {
        m_fabric->ChangeCauses(link, repair);
    }
}

} // namespace ns3::magp
