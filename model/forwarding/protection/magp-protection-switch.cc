// SPDX-License-Identifier: GPL-2.0-only

#include "magp-protection-switch.h"

#include "../magp-attribute-guard.h"

#include "ns3/log.h"
#include "ns3/magp-compat.h"

namespace ns3::magp
{

NS_LOG_COMPONENT_DEFINE("MagpProtectionSwitch");
NS_OBJECT_ENSURE_REGISTERED(ProtectionSwitch);

namespace
{
void
Tell(const std::function<void(LinkId, bool)>* listener, LinkId link, bool down)
{
    (*listener)(link, down);
}
} // namespace

TypeId
ProtectionSwitch::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::magp::ProtectionSwitch")
            .SetParent<Object>()
            .SetGroupName("Magp")
            .AddConstructor<ProtectionSwitch>()
            .AddAttribute("WaitToRestore",
                          "How long fully protected traffic stays on its detours after a repair.",
                          TimeValue(Seconds(300)),
                          FixedFrom(Stage::RUNNING,
                                    "WaitToRestore",
                                    MakeTimeAccessor(&ProtectionSwitch::m_waitToRestore)),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("ConvergenceTime",
                          "For rerouted demands: from when a node hears of a change until it "
                          "forwards on the new shortest paths.",
                          TimeValue(MilliSeconds(200)),
                          FixedFrom(Stage::RUNNING,
                                    "ConvergenceTime",
                                    MakeTimeAccessor(&ProtectionSwitch::m_convergenceTime)),
                          MakeTimeChecker(Seconds(0)))
            .AddTraceSource("Switch",
                            "This node has moved a demand's traffic between its tunnels.",
                            MakeTraceSourceAccessor(&ProtectionSwitch::m_switchTrace),
                            "ns3::magp::ProtectionSwitch::SwitchTracedCallback");
    return tid;
}

void
ProtectionSwitch::Add(DemandId demand,
                      const DemandRules& rules,
                      const BranchPoint& point,
                      Branch& branch)
{
    branch.SetShares(rules.SharesAt(point, rules.GetUsual()), false);
    if (point.tunnels.size() > 1)
    {
        m_branches.push_back({demand, &rules, &point, &branch, {}, rules.GetUsual().delivered});
        for (LinkId link : rules.GetWatched())
        {
            m_watchers[link].push_back(&m_branches.back());
        }
    }
}

void
ProtectionSwitch::AddListener(std::function<void(LinkId, bool)> listener, bool converges)
{
    m_listeners.emplace_back(std::move(listener), converges);
}

void
ProtectionSwitch::ReportSwitch(DemandId demand, bool usual) const
{
    m_switchTrace(demand, usual);
}

EventId
ProtectionSwitch::ApplyLater(Time wait, ManagedBranch& managed, const Routing& routing)
{
    if (onTimer && managed.branch->GetShares() != managed.rules->SharesAt(*managed.point, routing))
    {
        onTimer(managed.demand, Simulator::Now() + wait);
    }
    return Simulator::Schedule(wait, &ProtectionSwitch::Apply, this, &managed, routing);
}

void
ProtectionSwitch::Learn(LinkId link, bool down)
{
    for (const auto& [listener, converges] : m_listeners)
    {
        converges ? void(Simulator::Schedule(m_convergenceTime, &Tell, &listener, link, down))
                  : listener(link, down);
    }
    if (const auto watchers = m_watchers.find(link); watchers != m_watchers.end())
    {
        for (ManagedBranch* managed : watchers->second)
        {
            Update(*managed, link, down);
        }
    }
}

void
ProtectionSwitch::Update(ManagedBranch& managed, LinkId link, bool down)
{
    NS_ASSERT_MSG(managed.down.Contains(link) != down, "a switch hears only of changes");
    down ? managed.down.Add(link) : managed.down.Remove(link);

    const Routing routing = managed.rules->Respond(managed.down);
    const bool usual = routing.flows == managed.rules->GetUsual().flows;
    const bool gains = routing.delivered > managed.delivered + FRACTION_SLACK;
    const bool moves =
        managed.branch->GetShares() != managed.rules->SharesAt(*managed.point, routing);
    const Time allHeard = Seconds(1); // The links of a shared risk are heard of one by one.
    const bool partlyRepaired = !down && !usual && !gains;
    const bool switchesNow = down || gains || !moves || Simulator::Now() < managed.noWaitUntil;
    managed.interim.Cancel();
    if (partlyRepaired)
    {
        // More repairs may follow at once, and traffic should not move for each of them.
        managed.interim = ApplyLater(allHeard, managed, routing);
    }
    else if (switchesNow)
    {
        // A node that was cut off first hears old news of faults, which must not make it wait.
        managed.noWaitUntil = !down && gains ? Simulator::Now() + allHeard : managed.noWaitUntil;
        managed.restore.Cancel();
        Apply(&managed, routing);
    }
    else if (!IsPending(managed.restore))
    {
        // Wait to restore. With every primary up, nodes whose timers differ still deliver.
        managed.restore = ApplyLater(m_waitToRestore, managed, routing);
    }
}

void
ProtectionSwitch::Apply(ManagedBranch* managed, const Routing& routing)
{
    managed->delivered = routing.delivered;
    const auto shares = managed->rules->SharesAt(*managed->point, routing);
    if (shares != managed->branch->GetShares())
    {
        NS_LOG_INFO(managed->rules->Describe(*managed->point, routing));
        managed->branch->SetShares(shares, routing.delivered < 1 - FRACTION_SLACK);
        m_switchTrace(managed->demand, routing.flows == managed->rules->GetUsual().flows);
    }
}

} // namespace ns3::magp
