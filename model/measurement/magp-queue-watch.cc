// SPDX-License-Identifier: GPL-2.0-only

#include "magp-queue-watch.h"

#include "ns3/magp-link-device.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace ns3::magp
{

namespace
{
/// Queues in a row settle one after another, and loss at one changes the load on the next.
constexpr uint32_t MOST_SKIPS = 12;

constexpr std::array PARTS{&LinkQueue::ProbeLoad::onPrimaries,
                           &LinkQueue::ProbeLoad::onDetours,
                           &LinkQueue::ProbeLoad::lost};
} // namespace

QueueWatch::QueueWatch(const Fabric& fabric, Steps interval, double resolution)
    : m_fabric(fabric),
      m_interval(interval),
      m_resolution(resolution)
{
}

void
QueueWatch::Watch(const std::vector<ArcId>& arcs, Steps from)
{
    for (ArcId arc : arcs)
    {
        m_queues.try_emplace(&m_fabric.GetLinkDevice(arc)->GetQueue());
        m_skips = 0;
    }
    m_from = std::max(m_from, from);
    m_samples = 0;
}

void
QueueWatch::Sample(Steps now)
{
    if (now < m_from)
    {
        return;
    }
    for (auto& [queue, sums] : m_queues)
    {
        sums = m_samples > 0 ? sums : Sums{queue->GetProbeBits(), {}, {}};
        for (const auto part : PARTS)
        {
            const double bits = queue->GetProbeBits().*part - sums.first.*part;
            sums.plain.*part += bits;
            sums.byIndex.*part += m_samples * bits;
        }
    }
    ++m_samples;
}

bool
QueueWatch::HasSeenEnough() const
{
    return m_queues.empty() || m_samples * m_resolution >= 2;
}

bool
QueueWatch::SkipAhead()
{
    const double n = m_samples;
    const double seconds = m_interval / StepsPerSecond();
    bool skipped = false;
    for (const auto& [queue, sums] : m_queues)
    {
        LinkQueue::ProbeLoad seen;
        for (const auto part : PARTS)
        {
            seen.*part = (sums.byIndex.*part - (n - 1) / 2 * sums.plain.*part) * 12 /
                         (n * (n * n - 1)) / seconds;
        }
        const double excess = std::max(0.0, seen.onPrimaries + seen.onDetours - queue->GetRate());
        const double losing = seen.onDetours > 0 ? seen.onDetours : seen.onPrimaries;
        if (std::abs(excess - seen.lost) > m_resolution / 2 * std::max(losing, excess) &&
            m_skips < MOST_SKIPS)
        {
            queue->SkipToSteadyLoss(seen);
            skipped = true;
        }
    }
    ++m_skips;
    if (!skipped)
    {
        m_queues.clear();
    }
    return skipped;
}

} // namespace ns3::magp
