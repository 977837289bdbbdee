// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_PERIODS_H
#define MAGP_PERIODS_H

#include "ns3/magp-frame.h"
#include "ns3/magp-ids.h"

#include <vector>

namespace ns3::magp
{

/// A run's time, divided at each cut, at each repair, and where all has returned to normal.
class Periods
{
  public:
    enum Kind : uint8_t
    {
        NORMAL,
        ONE_CUT, ///< From a cut until its repair, with no other under way.
        RETURN,  ///< From that repair until traffic has returned.
        OTHER    ///< The same for cuts that coincide.
    };

    struct Period
    {
        Steps start = 0;
        Kind kind = NORMAL;
        CutId cut{};
    };

    void Cut(CutId cut, Steps now);

    /// @p returning is the longest that traffic takes to return.
    void Repair(Steps now, Steps returning);

    const Period& operator[](size_t index) const
    {
        return m_periods[index];
    }

    size_t GetCount() const
    {
        return m_periods.size();
    }

    Steps EndOf(size_t index) const
    {
        return index + 1 < m_periods.size() ? m_periods[index + 1].start : INT64_MAX;
    }

  private:
    std::vector<Period> m_periods{Period()};
    size_t m_underWay = 0;
};

} // namespace ns3::magp

#endif // MAGP_PERIODS_H
