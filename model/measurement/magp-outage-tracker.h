// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_OUTAGE_TRACKER_H
#define MAGP_OUTAGE_TRACKER_H

#include "ns3/magp-frame.h"

#include <vector>

namespace ns3::magp
{

/// A stretch of sending time in which less than some level was delivered.
struct Outage
{
    Steps start = 0;
    Steps end = 0;
    bool continues = false; ///< It is a later part of the outage before it.
};

/**
 * @ingroup magp
 * Finds the times when a stream of packets was delivered at less than a level, from their fates.
 *
 * It keeps the deficit: how many packets short of the level delivery has fallen. An outage runs
 * from the loss that opens a deficit to the packet after the deficit's peak. So an evenly thinned
 * stream is one outage, and a stream thinned exactly to the level is none.
 */
class OutageTracker
{
  public:
    /// Delivery counts as below @p level when it is short by more than @p resolution.
    OutageTracker(double level, double resolution);

    /// Takes the next packet, in the order sent.
    void Add(Steps sent, bool delivered);
    /// Takes it that @p fraction is delivered from @p from until the next packet.
    void Hold(Steps from, double fraction);
    /// Says that a new cut has come, so later losses are another outage unless they follow closely.
    void Separate();

    /// @return whether delivery has fallen short, and has not yet made up for it
    bool IsOpen() const
    {
        return m_open;
    }

    /// @return every outage. One that is still open ends at @p end.
    const std::vector<Outage>& Finish(Steps end);

  private:
    void Open(Steps at);
    void Close();

    double m_threshold;
    double m_tolerance; ///< The deficit that even thinning can reach.
    uint32_t m_patience;
    bool m_open = false;
    bool m_endsAtNext = false;
    bool m_separated = false;
    Outage m_current;
    double m_deficit = 0;
    double m_peak = 0;
    uint32_t m_sincePeak = 0;
    uint64_t m_sinceOutage = UINT32_MAX;
    uint32_t m_lostRun = 0;
    uint32_t m_deliveredRun = 0;
    uint32_t m_lastGap = 0; ///< The packets delivered between the last two losses.
    std::vector<Outage> m_outages;
};

} // namespace ns3::magp

#endif // MAGP_OUTAGE_TRACKER_H
