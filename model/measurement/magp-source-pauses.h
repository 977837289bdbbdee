// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It is installed because a public header includes it.

#ifndef MAGP_SOURCE_PAUSES_H
#define MAGP_SOURCE_PAUSES_H

#include "magp-outage-tracker.h"

#include <array>
#include <optional>

namespace ns3::magp
{

/// Finds the times in which an application sent nothing, as those are no downtime.
class SourcePauses
{
  public:
    /// One packet, as far as it matters here.
    struct Packet
    {
        Steps sent;
        bool tcp;
        bool opens;      ///< It starts a connection.
        bool toBeResent; ///< It was lost, and its sender will send it again.
    };

    /// Takes the next packet. @return whether it came after a gap that is long for its source
    bool Note(const Packet& packet, bool inOutage);

    std::vector<Outage> RemoveFrom(const std::vector<Outage>& outages) const;

  private:
    struct Gap
    {
        Steps start;
        Steps end;
        /// Otherwise it is too short to tell from a burst's, and matters only at an outage's end.
        bool silent;
    };

    /// The rhythm of a source's packets, or of its frames.
    struct Pace
    {
        double Scale() const;
        void Learn(Steps gap, bool silent);

        double mean = 0;
        std::array<Steps, 4> latest{}; ///< A ring.
        uint64_t count = 0;
    };

    std::optional<Packet> m_last;
    Pace m_packets;
    Pace m_frames;
    Steps m_burstStart = 0;
    uint32_t m_burstPackets = 1;
    std::vector<Gap> m_gaps;
};

} // namespace ns3::magp

#endif // MAGP_SOURCE_PAUSES_H
