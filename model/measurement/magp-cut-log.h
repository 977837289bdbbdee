// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_CUT_LOG_H
#define MAGP_CUT_LOG_H

#include "magp-delivery-meter.h"

#include "ns3/magp-timeline.h"

namespace ns3::magp
{

/**
 * @ingroup magp
 * Notes which cuts are under way, to tell single cuts from overlapping ones, and weighs what the
 * meters read by the part of the timeline in which it fell.
 */
class CutLog
{
  public:
    /**
     * A cut is judged if it came when nothing else was down and stayed alone for @p shortest, and
     * if that ended @p isolation or more after the repair before it.
     */
    CutLog(size_t cuts, Steps shortest, Steps isolation);

    /// Ends the present state of the network. @return the cut to judge by it, if there is one
    std::optional<CutId> EndState(Steps now);
    /// Changes what the constructor was given, before any cut has ended.
    void SetLimits(Steps shortest, Steps isolation);

    /// @return whether nothing has been cut from @p time until now
    bool IsAtRestSince(Steps time) const;

    /// Each follows EndState().
    void Cut(CutId cut);
    void Repair(Steps now);

    /// @return a tally of the cuts alone, after EndState() at @p end
    Tally Count(const Timeline& timeline, Steps end) const;
    TrafficTally Weigh(Reading reading, const Timeline& timeline) const;

  private:
    OutageTally Weigh(const std::vector<Outage>& outages, const Timeline& timeline) const;

    Steps m_shortest;
    Steps m_isolation;
    std::vector<uint64_t> m_cuts;
    std::vector<uint64_t> m_judged;
    uint32_t m_underWay = 0;
    std::optional<CutId> m_alone;
    Steps m_since = 0;
    std::optional<Steps> m_lastRepair;
    std::vector<Outage> m_overlaps; ///< The times under several cuts.
    std::vector<Outage> m_rests;    ///< The times under none.
};

} // namespace ns3::magp

#endif // MAGP_CUT_LOG_H
