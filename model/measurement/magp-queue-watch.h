// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_QUEUE_WATCH_H
#define MAGP_QUEUE_WATCH_H

#include "ns3/magp-fabric.h"
#include "ns3/magp-link-queue.h"

#include <map>

namespace ns3::magp
{

/**
 * Watches overloaded queues while fractions are counted. A queue that is still filling hides part
 * of its overload, and a slight one takes seconds to fill. So a queue that does not yet lose what
 * its probes exceed its rate by is moved on to the backlog at which it will.
 */
class QueueWatch
{
  public:
    QueueWatch(const Fabric& fabric, Steps interval, double resolution);

    /// Adds @p arcs, and counts afresh on all from @p from on.
    void Watch(const std::vector<ArcId>& arcs, Steps from);

    /// Takes a sample. Call it once an interval.
    void Sample(Steps now);

    bool IsIdle() const
    {
        return m_queues.empty();
    }

    bool HasSeenEnough() const;

    /// @return true if a queue was not steady, so that fractions must be counted again. Otherwise
    /// the watch ends.
    bool SkipAhead();

  private:
    /// Sums from which the slope of a line through the samples follows.
    struct Sums
    {
        LinkQueue::ProbeLoad first;
        LinkQueue::ProbeLoad plain;
        LinkQueue::ProbeLoad byIndex;
    };

    const Fabric& m_fabric;
    Steps m_interval;
    double m_resolution;
    std::map<LinkQueue*, Sums> m_queues;
    Steps m_from = 0;
    double m_samples = 0;
    uint32_t m_skips = 0;
};

} // namespace ns3::magp

#endif // MAGP_QUEUE_WATCH_H
