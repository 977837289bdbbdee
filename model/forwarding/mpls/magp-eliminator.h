// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_ELIMINATOR_H
#define MAGP_ELIMINATOR_H

#include <cstdint>
#include <map>

namespace ns3::magp
{

/// Sequence numbers have 28 bits, and skip 0.
constexpr uint32_t LAST_SEQUENCE = (1U << 28) - 1;

/// Tells the first copy of each numbered frame from the second, however late that comes.
class Eliminator
{
  public:
    bool IsFirst(uint32_t sequence);

  private:
    int64_t m_next = 1; ///< Above all that have come. It counts on where the numbers wrap.
    std::map<int64_t, int64_t>
        m_gaps; ///< From the end of each run of missing numbers to its first.
};

} // namespace ns3::magp

#endif // MAGP_ELIMINATOR_H
