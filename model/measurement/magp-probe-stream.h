// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_PROBE_STREAM_H
#define MAGP_PROBE_STREAM_H

#include "magp-delivery-meter.h"

namespace ns3::magp
{

struct ProberSettings;

/// What a change leaves one demand's probes to measure.
struct Remeasurement
{
    /// What can thin the probes, which says how many must be counted.
    enum class Loss
    {
        ANYTHING,
        POLICERS,      ///< Policers alone.
        ROUND_POLICERS ///< Policers alone, to a fraction that half a window shows exactly.
    };

    Steps from = 0; ///< When the change has run its course.
    Loss loss = Loss::ANYTHING;
    uint64_t route = 0;    ///< LoadMap::GetWayKey().
    bool contends = false; ///< Others on a full link must probe along with it.
};

/// The probes of one demand: whether they are being sent, and when they have told enough.
class ProbeStream
{
  public:
    enum class Activity
    {
        PAUSED,
        PROBING,
        CONTENDING ///< It goes on until all that share its full links are done.
    };

    /// @p itsMeter and @p settings must outlive the stream.
    ProbeStream(DeliveryMeter* itsMeter, Steps longest, const ProberSettings& settings);

    /// Has the meter count afresh. Call it after SendUntil().
    void Remeasure(Steps now, const Remeasurement& task);

    /// Keeps probes going until @p until at least. @return whether they were paused
    bool SendUntil(Steps until);

    bool IsDone(Steps now) const
    {
        return now > m_busyUntil && meter->IsDone();
    }

    /// @return whether all probes of the window have been sent. More would still be in flight when
    /// it settles, and count for nothing.
    bool HasSentEnough(Steps now)
    {
        return now >= m_enoughFrom && now > m_busyUntil && StillExpectsNoLoss(now);
    }

    /// Stops the probes, and has the meter's fraction hold until the next change.
    void Pause();

    Activity GetActivity() const
    {
        return m_activity;
    }

    DeliveryMeter* const meter; ///< Null for a demand that is not probed.
    const Steps latency;        ///< Of its longest route.
    Steps routeLatency;         ///< Of its present one.

  private:
    bool StillExpectsNoLoss(Steps now);

    const ProberSettings& m_settings;
    Activity m_activity = Activity::PAUSED;
    Steps m_busyUntil = 0;
    Steps m_windowStart = 0;
    Steps m_enoughFrom = INT64_MAX; ///< When a route that loses nothing has had all its probes.
    uint64_t m_route = 0;
    std::vector<uint64_t> m_lossless; ///< The routes on which it has lost nothing.
};

} // namespace ns3::magp

#endif // MAGP_PROBE_STREAM_H
