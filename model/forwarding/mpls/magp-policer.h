// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_POLICER_H
#define MAGP_POLICER_H

#include "ns3/magp-frame.h"

#include <algorithm>

namespace ns3::magp
{

/**
 * @ingroup magp
 * A token bucket whose lowest part, the reserve, only priority traffic may use. Other traffic
 * cannot drain that, so priority traffic within the rate always passes.
 */
class Policer
{
  public:
    /// Sets the rate, the bucket's depth and reserve, and the tokens that it holds now.
    void Set(double bitsPerSecond, double depth, double reserve, double tokens)
    {
        // The margin keeps rounding from dropping traffic at exactly the rate.
        m_bitsPerStep = bitsPerSecond * (1 + 1e-9) / StepsPerSecond();
        m_depth = depth;
        m_reserve = reserve;
        m_tokens = tokens;
        m_at = NowSteps();
    }

    bool Allows(const Frame& frame, Steps now)
    {
        m_tokens = std::min(m_depth, m_tokens + m_bitsPerStep * (now - m_at));
        m_at = now;
        return m_tokens - frame.bits >= (frame.HasPriority() ? 0 : m_reserve);
    }

    /// Pays for a frame that Allows() has just let through.
    void Charge(const Frame& frame)
    {
        m_tokens -= frame.bits;
    }

  private:
    double m_bitsPerStep = 0;
    double m_depth = 0;
    double m_reserve = 0;
    double m_tokens = 0;
    Steps m_at = 0;
};

} // namespace ns3::magp

#endif // MAGP_POLICER_H
