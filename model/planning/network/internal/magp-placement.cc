// SPDX-License-Identifier: GPL-2.0-only

#include "magp-placement.h"

#include "ns3/assert.h"

#include <utility>

namespace ns3::magp
{

Placement::Placement(const Network& network, size_t demands, bool shared)
    : m_ledger(network, shared),
      m_slots(demands)
{
}

Placement::Slot
Placement::Exchange(size_t demand, Slot slot)
{
    m_rise -= m_ledger.Remove(m_slots[demand].footprint);
    m_rise += m_ledger.Add(slot.footprint);
    return std::exchange(m_slots[demand], std::move(slot));
}

void
Placement::Put(size_t demand, DemandPlan plan)
{
    NS_ASSERT_MSG(!m_slots[demand].plan, "a demand is placed once");
    Footprint footprint = m_ledger.FootprintOf(plan);
    m_undo.emplace_back(demand, Exchange(demand, {std::move(plan), std::move(footprint)}));
}

DemandPlan
Placement::Take(size_t demand)
{
    return m_undo.emplace_back(demand, Exchange(demand, {})).second.plan.value();
}

void
Placement::Commit()
{
    m_undo.clear();
    m_rise = 0;
}

void
Placement::Rollback()
{
    for (auto change = m_undo.rbegin(); change != m_undo.rend(); ++change)
    {
        Exchange(change->first, std::move(change->second));
    }
    Commit();
}

std::optional<size_t>
Placement::FindUser(ArcId arc, size_t start) const
{
    for (size_t i = 0; i < m_slots.size(); ++i)
    {
        const size_t demand = (start + i) % m_slots.size();
        for (const Allocation& use : m_slots[demand].footprint.allocation)
        {
            if (use.arc == arc)
            {
                return demand;
            }
        }
    }
    return {};
}

} // namespace ns3::magp
