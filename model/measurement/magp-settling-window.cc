// SPDX-License-Identifier: GPL-2.0-only

#include "magp-settling-window.h"

#include "magp-transient.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::magp
{

namespace
{

/// The halves of a window may differ by this many packets, which even thinning explains.
constexpr double STEADY_WITHIN_PACKETS = 4;
/// Random loss may never look steady, so a window starts again only so often.
constexpr uint32_t MOST_RETRIES = 10;
constexpr uint32_t LEAST_APPLICATION_PACKETS = 10;

} // namespace

void
SettlingWindow::Restart()
{
    m_state = State::COUNTING;
    m_window = {};
    m_bestFraction = 0;
    m_retries = 0;
    m_lastQueueDrops = 0;
}

uint32_t
SettlingWindow::CountNeededWithoutLoss() const
{
    if (shortcut == Shortcut::LEAD_IN)
    {
        return PROBES_PER_BIN;
    }
    return shortcut == Shortcut::HALF_WINDOW && m_size / 2 % 2 == 0 ? m_size / 2 : m_size;
}

void
SettlingWindow::Add(const Packet& packet)
{
    ++m_window.count;
    m_window.sent += packet.bytes;
    m_window.delivered += packet.delivered ? packet.bytes : 0;
    m_window.queueDrops += packet.queueWasFull ? 1 : 0;
    if (m_size == 0)
    {
        m_state = m_window.count >= LEAST_APPLICATION_PACKETS ? State::SETTLED : State::COUNTING;
    }
    else if (m_state == State::COUNTING)
    {
        m_firstQuarter = m_window.count == m_size / 4 ? m_window : m_firstQuarter;
        m_firstHalf = m_window.count == m_size / 2 ? m_window : m_firstHalf;
        if (m_window.count == m_size)
        {
            EndWindow();
        }
        else if (TakesShortcut())
        {
            m_state = State::SETTLED;
        }
    }
    else if (m_window.count % m_size != 0)
    {
        return; // Only whole windows of probes show round fractions exactly.
    }
    else
    {
        m_bestFraction = std::max(m_bestFraction, m_window.delivered / m_window.sent);
    }
    m_fraction = m_window.count > 0 ? m_window.delivered / m_window.sent : 0;
}

bool
SettlingWindow::TakesShortcut() const
{
    if (shortcut == Shortcut::LEAD_IN && m_window.count == PROBES_PER_BIN &&
        m_window.delivered == m_window.sent)
    {
        return true;
    }
    return shortcut != Shortcut::NONE && m_window.count == m_size / 2 && m_window.queueDrops == 0 &&
           m_window.count == 2 * m_firstQuarter.count &&
           m_window.delivered == 2 * m_firstQuarter.delivered;
}

void
SettlingWindow::EndWindow()
{
    const double first = m_firstHalf.delivered / m_firstHalf.sent;
    const double second =
        (m_window.delivered - m_firstHalf.delivered) / (m_window.sent - m_firstHalf.sent);
    m_bestFraction = std::max(m_bestFraction, m_window.delivered / m_window.sent);
    // Traffic that changes its route can fill a queue for a moment, so such loss must repeat.
    const bool repeats =
        std::abs(m_window.queueDrops - std::exchange(m_lastQueueDrops, m_window.queueDrops)) <= 1;
    if (repeats && std::abs(first - second) * m_firstHalf.count <= STEADY_WITHIN_PACKETS)
    {
        m_state = State::SETTLED;
    }
    else if (++m_retries > MOST_RETRIES)
    {
        m_state = State::UNSTEADY;
    }
    else
    {
        m_window = {};
    }
}

} // namespace ns3::magp
