// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_TRANSIENT_H
#define MAGP_TRANSIENT_H

#include "ns3/magp-frame.h"

#include <array>
#include <optional>
#include <vector>

namespace ns3::magp
{

/// The fewest probes in a bin of a Series. As many are sent ahead of a change, to show the state
/// before.
constexpr size_t PROBES_PER_BIN = 10;

/// What became of one packet.
struct Fate
{
    Steps sent = 0;
    Steps divertedAt = 0; ///< As in Frame.
    bool delivered = false;
    bool afterPause = false; ///< Its source had sent nothing for a while.
};

/// The share of packets delivered through a cut, in equal bins of the time when they were sent.
struct Series
{
    double startS = 0; ///< From the cut. Packets sent before it can be lost in flight.
    double binS = 0;
    std::vector<uint8_t> percent;
};

/**
 * Finds when delivery settled after a cut: the moment when the first packet of the settled stream
 * was sent onto its detour, or by its source if it took none.
 *
 * @param fates the packets from those in flight at the cut on, in the order sent
 * @param settled the fraction that delivery settled at
 * @param settledBy a time by which it had
 * @return nothing if delivery never dipped below that fraction, never came back, or came back while
 * the source paused
 */
std::optional<Steps> FindSettling(const std::vector<Fate>& fates, double settled, Steps settledBy);

/// @return the packets of @p fates, sent every @p interval, in bins around the cut at @p cutAt
Series MakeSeries(const std::vector<Fate>& fates, Steps cutAt, Steps interval);

/// Keeps the fates of a stream's packets from a cut until delivery has settled.
class TransientLog
{
  public:
    /// Starts a transient, with the packets that are counted from now on.
    void Begin(Steps cutAt);

    /// Takes the next packet in the order sent. Delivery has settled by @p settledBy, if ever.
    void Add(const Fate& fate, Steps settledBy)
    {
        constexpr size_t MOST_PACKETS = 1 << 20;
        m_latest[m_counted++ % PROBES_PER_BIN] = fate;
        if (m_open)
        {
            m_fates.push_back(fate);
            m_settledBy = settledBy;
            m_open = m_fates.size() < MOST_PACKETS;
        }
    }

    void End()
    {
        m_open = false;
    }

    /// @return when the cut came, and the seconds until delivery settled at the fraction @p settled
    std::optional<std::pair<Steps, double>> FindSwitchover(double settled) const;

    /// @return the transient of probes sent every @p interval, with those just before it
    Series ToSeries(Steps interval) const;

  private:
    bool m_open = false;
    Steps m_cutAt = 0;
    Steps m_settledBy = 0;
    std::vector<Fate> m_fates;
    std::array<Fate, PROBES_PER_BIN> m_latest; ///< A ring, with the oldest at m_counted.
    uint64_t m_counted = 0;
    std::vector<Fate> m_leadIn; ///< The probes just before the transient.
};

} // namespace ns3::magp

#endif // MAGP_TRANSIENT_H
