// SPDX-License-Identifier: GPL-2.0-only

#include "magp-periods.h"

namespace ns3::magp
{

void
Periods::Cut(CutId cut, Steps now)
{
    if (m_periods.back().start > now)
    {
        m_periods.pop_back(); // Normal running was yet to come.
    }
    if (++m_underWay > 1 && m_periods.back().kind == ONE_CUT && m_periods.back().start == now)
    {
        m_periods.back().kind = OTHER; // The first was never alone.
    }
    m_periods.push_back({now, m_underWay == 1 ? ONE_CUT : OTHER, cut});
}

void
Periods::Repair(Steps now, Steps returning)
{
    if (m_underWay == 0)
    {
        return;
    }
    const Period last = m_periods.back();
    m_periods.push_back({now, last.kind == ONE_CUT ? RETURN : OTHER, last.cut});
    if (--m_underWay == 0)
    {
        m_periods.push_back({now + returning, NORMAL});
    }
}

} // namespace ns3::magp
