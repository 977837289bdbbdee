// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_SCHEDULE_H
#define MAGP_SCHEDULE_H

#include "ns3/magp-network.h"

namespace ns3::magp
{

/// One cut at a set time.
struct ScheduledCut
{
    CutId cut{};
    double startS = 0;
    double durationS = 0; ///< Infinite if it is never repaired.

    bool operator==(const ScheduledCut& other) const
    {
        return cut == other.cut && startS == other.startS && durationS == other.durationS;
    }
};

/**
 * @ingroup magp
 * Reads a table of cuts: a time; a link, its source and target, a risk or a node; and a duration,
 * an end, or a later row that repairs it.
 * @param notes gains a line for each thing that was assumed or left out
 * @param columns as ReadOptions::columns
 * @return the cuts by start time. They may overlap, but never two of the same link or risk.
 */
std::vector<ScheduledCut> ReadSchedule(const std::string& path,
                                       const Network& network,
                                       std::vector<std::string>* notes = nullptr,
                                       const std::string& columns = "");

} // namespace ns3::magp

#endif // MAGP_SCHEDULE_H
