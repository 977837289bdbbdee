// SPDX-License-Identifier: GPL-2.0-only

#include "magp-fast-lane.h"

#include "ns3/object-factory.h"
#include "ns3/priority-queue-scheduler.h"

namespace ns3::magp
{

namespace
{
/// A scheduler that can be asked for its next event, as the simulator cannot.
class OpenScheduler : public PriorityQueueScheduler
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::magp::OpenScheduler")
                                .SetParent<PriorityQueueScheduler>()
                                .SetGroupName("Magp")
                                .AddConstructor<OpenScheduler>();
        return tid;
    }

    OpenScheduler()
    {
        g_latest = this;
    }

    static inline const Scheduler* g_latest = nullptr;
};
} // namespace

FastLane::FastLane()
{
    ObjectFactory factory;
    factory.SetTypeId(OpenScheduler::GetTypeId());
    Simulator::SetScheduler(factory);
    g_open = this;
}

FastLane::~FastLane()
{
    g_open = nullptr;
    g_laneNow = -1;
}

void
FastLane::RunAt(Steps time)
{
    m_runsAt = time;
    Simulator::Schedule(TimeStep(time) - Simulator::Now(), &FastLane::Run, this);
}

void
FastLane::Run()
{
    const Steps now = NowSteps();
    if (now != m_runsAt)
    {
        return; // An earlier event has taken this one's place.
    }
    const Scheduler& others = *OpenScheduler::g_latest;
    const Steps until =
        others.IsEmpty() ? INT64_MAX : std::max<Steps>(others.PeekNext().key.m_ts, now + 1);
    m_runsAt = -1;
    while (!m_events.empty() && m_events.top().time < until)
    {
        const Event event = m_events.top();
        m_events.pop();
        g_laneNow = event.time;
        event.action(event.object);
    }
    g_laneNow = -1;
    m_runsAt = INT64_MAX;
    if (!m_events.empty())
    {
        RunAt(m_events.top().time);
    }
}

} // namespace ns3::magp
