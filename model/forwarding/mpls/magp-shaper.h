// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_SHAPER_H
#define MAGP_SHAPER_H

#include "magp-branch.h"

#include <deque>

namespace ns3::magp
{

/**
 * @ingroup magp
 * Holds back the TCP segments that exceed a branch's rate, and offers them again in order.
 *
 * Dropping them instead would lose whole windows at a time, and TCP would spend most of its life
 * waiting for timeouts. The way is chosen when a segment leaves, so a switch moves these too.
 */
class Shaper
{
  public:
    /// Takes a frame and the hop that it is to go to, or null and the reason if it is dropped.
    using Outlet = std::function<void(const Hop* hop, Frame&& frame, DropReason reason)>;

    Shaper(Branch& branch, double limitBits, Outlet outlet);
    Shaper(const Shaper&) = delete;
    Shaper& operator=(const Shaper&) = delete;

    void Offer(Frame&& frame);

    /// Hears of each frame that goes on after a wait.
    std::function<void(const Frame& frame)> onHeld;

  private:
    bool SignalsCongestion(Time waited);
    void Release();

    Branch& m_branch;
    double m_limitBits;
    Outlet m_outlet;
    std::deque<std::pair<Frame, Time>> m_waiting; ///< Each with the time that it came.
    double m_bits = 0;
    Time m_quietUntil;
};

} // namespace ns3::magp

#endif // MAGP_SHAPER_H
