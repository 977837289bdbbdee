// SPDX-License-Identifier: GPL-2.0-only

#include "magp-shaper.h"

namespace ns3::magp
{

Shaper::Shaper(Branch& branch, double limitBits, Outlet outlet)
    : m_branch(branch),
      m_limitBits(limitBits),
      m_outlet(std::move(outlet))
{
}

void
Shaper::Offer(Frame&& frame)
{
    if (!m_waiting.empty() && m_bits + frame.bits > m_limitBits)
    {
        m_outlet(nullptr, std::move(frame), DROP_POLICED);
        return;
    }
    m_bits += frame.bits;
    m_waiting.emplace_back(std::move(frame), Simulator::Now());
    if (m_waiting.size() == 1)
    {
        Release();
    }
}

// A long queue would delay segments past TCP's timeout when the rate falls to the floor. So, as in
// CoDel, one segment is dropped at a time, and the sender is given time to react to it.
bool
Shaper::SignalsCongestion(Time waited)
{
    constexpr size_t LEAST_WAITING = 8; // Enough to follow the loss that TCP notices it at once.
    if (waited < MilliSeconds(100) || m_waiting.size() < LEAST_WAITING ||
        Simulator::Now() < m_quietUntil)
    {
        return false;
    }
    m_quietUntil = Simulator::Now() + Seconds(2 * m_bits / std::max(m_branch.GetRateBps(), 1.0));
    return true;
}

void
Shaper::Release()
{
    const Time longestWait = Seconds(2);
    while (!m_waiting.empty())
    {
        auto& [frame, came] = m_waiting.front();
        const bool signals = SignalsCongestion(Simulator::Now() - came);
        const Hop* hop = signals ? nullptr : m_branch.Choose(frame);
        const double rate = m_branch.GetRateBps();
        if (hop == nullptr && !signals && rate > 0 && Simulator::Now() - came < longestWait)
        {
            const Time oneFrame = Max(Seconds(std::min(frame.bits / rate, 0.01)), TimeStep(1));
            Simulator::Schedule(oneFrame, &Shaper::Release, this);
            return;
        }
        m_bits -= frame.bits;
        if (hop != nullptr && came < Simulator::Now() && onHeld)
        {
            onHeld(frame);
        }
        m_outlet(hop, std::move(frame), signals ? DROP_TCP_SIGNAL : DROP_POLICED);
        m_waiting.pop_front();
    }
}

} // namespace ns3::magp
