// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_TRANSIENT_H
#define MAGP_TRANSIENT_H

#include "ns3/magp-frame.h"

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

} // namespace ns3::magp

#endif // MAGP_TRANSIENT_H
