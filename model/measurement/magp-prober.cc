// SPDX-License-Identifier: GPL-2.0-only

#include "magp-prober.h"

#include "../forwarding/link/magp-fast-lane.h"
#include "magp-probe-stream.h"
#include "magp-queue-watch.h"

#include "ns3/log.h"

#include <algorithm>
#include <cmath>

namespace ns3::magp
{

NS_LOG_COMPONENT_DEFINE("MagpProber");

Prober::Prober(const Fabric& fabric,
               const Tunnels* tunnels,
               const std::vector<Stream>& streams,
               const ProberSettings& settings,
               std::function<void(DemandId, Steps)> send)
    : m_settings(settings),
      m_send(std::move(send)),
      m_queues(std::make_unique<QueueWatch>(fabric, settings.interval, settings.resolution)),
      m_ownLinks(fabric.GetLinkDevice(ArcId{0}) != nullptr)
{
    if (tunnels != nullptr)
    {
        m_loads.emplace(fabric, *tunnels);
    }
    for (const Stream& stream : streams)
    {
        m_streams.emplace_back(stream.meter, stream.latency, m_settings);
        m_longestLatency = std::max(m_longestLatency, stream.latency);
    }
}

Prober::~Prober() = default;

std::vector<DemandId>
Prober::Everyone() const
{
    std::vector<DemandId> everyone;
    for (DemandId demand : Ids<DemandId>(m_streams.size()))
    {
        everyone.push_back(demand);
    }
    return everyone;
}

Steps
Prober::LeadIn() const
{
    return static_cast<Steps>(PROBES_PER_BIN) * m_settings.interval;
}

void
Prober::Start()
{
    Remeasure(Everyone(), Change::START);
}

void
Prober::Stop()
{
    m_clock = Clock::STOPPED;
}

void
Prober::Expect(LinkId link, Steps at)
{
    const Steps wait = at - m_longestLatency - LeadIn() - NowSteps();
    Simulator::Schedule(TimeStep(std::max<Steps>(wait, 0)), &Prober::Anticipate, this, link, at);
}

void
Prober::Anticipate(LinkId link, Steps at)
{
    for (DemandId demand : m_loads ? m_loads->ConcernedBy(link) : Everyone())
    {
        ExpectSwitch(demand, at);
    }
}

void
Prober::ExpectSwitch(DemandId demand, Steps at)
{
    const Steps wait = at - m_streams[demand].routeLatency - LeadIn() - NowSteps();
    Simulator::Schedule(TimeStep(std::max<Steps>(wait, 0)), &Prober::SendUntil, this, demand, at);
}

void
Prober::LinkChanged(LinkId link)
{
    Remeasure(m_loads && !m_settings.continuous ? m_loads->ConcernedBy(link) : Everyone(),
              Change::LINK);
}

void
Prober::Switched(DemandId demand)
{
    Remeasure({demand}, Change::SWITCH);
}

void
Prober::ExpectQuickReturns()
{
    if (m_loads)
    {
        m_loads->ExpectQuickReturns();
    }
}

void
Prober::Remeasure(const std::vector<DemandId>& changed, Change change)
{
    if (m_clock == Clock::STOPPED)
    {
        return;
    }
    const LoadMap::Reach reach = m_loads ? m_loads->Update(changed) : LoadMap::Reach{changed};
    NS_LOG_LOGIC("a change to " << changed.size() << " demands reaches " << reach.demands.size()
                                << ", and overloads " << reach.overloaded.size() << " arcs");
    const bool onlyPolicersDrop =
        m_loads && m_ownLinks && m_queues->IsIdle() && reach.overloaded.empty();
    const Steps now = NowSteps();
    Steps latest = now;
    for (DemandId demand : reach.demands)
    {
        ProbeStream& stream = m_streams[demand];
        if (stream.meter == nullptr)
        {
            continue;
        }
        // A policer passes more than its rate until its bucket is empty.
        const double excess =
            m_loads ? std::max(m_loads->GetLeastExcess(demand), m_settings.resolution / 2) : 1;
        Remeasurement task{now + std::llround(PROBE_DEPTH / excess * m_settings.interval)};
        task.from += reach.overloaded.empty() ? 0 : m_longestLatency;

        // The nodes must have reacted to a link, and the packets on an old route must have arrived.
        if (change == Change::LINK)
        {
            task.from += m_settings.reaction + stream.latency;
        }
        else if (change == Change::SWITCH && now > 0 && demand == changed.front())
        {
            task.from += stream.routeLatency;
        }

        if (onlyPolicersDrop)
        {
            const bool round =
                excess == 1 || std::abs(std::remainder(excess, 2 * m_settings.resolution)) < 1e-8;
            task.loss = round ? Remeasurement::Loss::ROUND_POLICERS : Remeasurement::Loss::POLICERS;
        }
        if (m_loads)
        {
            task.route = m_loads->GetWayKey(demand);
            stream.routeLatency =
                std::min(stream.latency, m_loads->GetLatency(demand) + m_settings.interval);
        }
        task.contends = reach.contend;
        SendUntil(demand, task.from);
        stream.Remeasure(now, task);
        latest = std::max(latest, task.from);
    }
    if (reach.contend)
    {
        m_queues->Watch(reach.overloaded, latest);
    }
}

void
Prober::SendUntil(DemandId demand, Steps until)
{
    if (m_streams[demand].meter == nullptr || m_clock == Clock::STOPPED)
    {
        return;
    }
    if (m_streams[demand].SendUntil(until))
    {
        m_sending.push_back(demand);
    }
    if (m_clock == Clock::IDLE)
    {
        m_clock = Clock::TICKING;
        const Steps now = NowSteps();
        const Steps earliest = std::max(now, m_lastTick + 1);
        const Steps next =
            (earliest + m_settings.interval - 1) / m_settings.interval * m_settings.interval;
        TickAt(next);
    }
}

void
Prober::TickAt(Steps time)
{
    if (FastLane* lane = FastLane::GetOpen())
    {
        lane->At(
            time,
            [](void* prober) { static_cast<Prober*>(prober)->Tick(); },
            this);
        return;
    }
    Simulator::Schedule(TimeStep(time - NowSteps()), &Prober::Tick, this);
}

bool
Prober::AreContendersDone(Steps now)
{
    const auto contends = [&](DemandId demand) {
        return m_streams[demand].GetActivity() == ProbeStream::Activity::CONTENDING;
    };
    m_queues->Sample(now);
    if (!m_queues->HasSeenEnough())
    {
        return false;
    }
    // A queue that was still filling has hidden some of its loss, so all on it are counted again.
    if (m_queues->SkipAhead())
    {
        const Steps until = now + m_longestLatency + LeadIn();
        m_queues->Watch({}, until);
        for (DemandId demand : m_sending)
        {
            if (contends(demand))
            {
                m_streams[demand].meter->Disturb(now, until);
                SendUntil(demand, until);
            }
        }
    }
    return std::all_of(m_sending.begin(), m_sending.end(), [&](DemandId demand) {
        return !contends(demand) || m_streams[demand].IsDone(now);
    });
}

/// Sends a probe for each demand that needs one, and pauses those that are done.
void
Prober::Tick()
{
    constexpr size_t CACHE_LINE_BYTES = 64;
    const Steps now = m_lastTick = NowSteps();
    const bool contendersDone = AreContendersDone(now);
    size_t kept = 0;
    for (size_t i = 0; i < m_sending.size() && m_clock != Clock::STOPPED; ++i)
    {
        if (i + 2 < m_sending.size())
        {
            // Thousands of meters do not fit the processor's cache.
            const auto* meter = reinterpret_cast<const char*>(m_streams[m_sending[i + 2]].meter);
            for (size_t line = 0; line < sizeof(DeliveryMeter); line += CACHE_LINE_BYTES)
            {
                __builtin_prefetch(meter + line);
            }
        }
        ProbeStream& stream = m_streams[m_sending[i]];
        const bool sentEnough = stream.HasSentEnough(now);
        const bool waitsForOthers =
            !contendersDone && stream.GetActivity() == ProbeStream::Activity::CONTENDING;
        if (!m_settings.continuous && stream.IsDone(now) && !waitsForOthers)
        {
            stream.Pause();
            continue;
        }
        if (!sentEnough)
        {
            m_send(m_sending[i], now);
        }
        m_sending[kept++] = m_sending[i];
    }
    m_sending.resize(kept);
    if (m_clock == Clock::TICKING && kept > 0)
    {
        TickAt(now + m_settings.interval);
    }
    else if (m_clock == Clock::TICKING)
    {
        m_clock = Clock::IDLE;
    }
}

} // namespace ns3::magp
