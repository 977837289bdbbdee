// SPDX-License-Identifier: GPL-2.0-only

#include "magp-source-pauses.h"

#include <algorithm>
#include <utility>

namespace ns3::magp
{

namespace
{

// A gap between two packets, as a multiple of the source's mean gap. Random sending at a steady
// mean rate spends 0.3% of its time in gaps above the second.
constexpr double LONG_GAP = 4;
constexpr double SILENT_GAP = 8;

/// Shorter gaps are part of a bursty source's sending, as those between the frames of a video are.
constexpr double SHORTEST_SILENCE_S = 0.1;

constexpr double GAPS_IN_MEAN = 16;

/// No shorter gap is a pause, or ends a burst.
constexpr double SHORTEST_PAUSE_S = 0.005;

// A burst that is this brief, or this small, is one act of sending: a frame, or the ticks of a few
// clients.
constexpr double LONGEST_FRAME_S = 0.05;
constexpr uint32_t MOST_PACKETS_IN_TICK = 4;

} // namespace

double
SourcePauses::Pace::Scale() const
{
    return std::max<double>(mean, *std::max_element(latest.begin(), latest.end()));
}

void
SourcePauses::Pace::Learn(Steps gap, bool silent)
{
    latest[count++ % latest.size()] = gap;
    if (!silent)
    {
        mean += (gap - mean) / (mean > 0 ? GAPS_IN_MEAN : 1);
    }
}

bool
SourcePauses::Note(const Packet& packet, bool inOutage)
{
    const std::optional<Packet> last = std::exchange(m_last, packet);
    if (!last)
    {
        m_burstStart = packet.sent;
        return false;
    }
    const Steps gap = packet.sent - last->sent;
    const bool endsBurst =
        gap > LONG_GAP * m_packets.Scale() && gap >= SHORTEST_PAUSE_S * StepsPerSecond();
    const bool endsFrame = endsBurst && m_packets.count > 0 &&
                           (m_burstPackets <= MOST_PACKETS_IN_TICK ||
                            last->sent - m_burstStart <= LONGEST_FRAME_S * StepsPerSecond());
    Pace& pace = endsFrame ? m_frames : m_packets;
    const double scale = std::max(m_packets.Scale(), pace.Scale());
    const bool isLong = endsBurst && gap > LONG_GAP * scale;
    const bool silent = gap > SILENT_GAP * scale && gap >= SHORTEST_SILENCE_S * StepsPerSecond();
    m_burstStart = endsBurst ? packet.sent : m_burstStart;
    m_burstPackets = endsBurst ? 1 : m_burstPackets + 1;

    // TCP that waits to send a lost segment again has not fallen silent.
    const bool stalled = last->toBeResent && packet.tcp && (!packet.opens || last->opens);
    if (isLong && inOutage && !stalled)
    {
        const auto mean = static_cast<Steps>(std::max(m_packets.mean, pace.mean));
        m_gaps.push_back({last->sent + mean, packet.sent, silent});
    }
    pace.Learn(gap, silent);
    return isLong;
}

std::vector<Outage>
SourcePauses::RemoveFrom(const std::vector<Outage>& outages) const
{
    std::vector<Outage> parts;
    auto gap = m_gaps.begin();
    for (const Outage& outage : outages)
    {
        parts.push_back(outage);
        for (; gap != m_gaps.end() && gap->end <= outage.end; ++gap)
        {
            if (gap->start >= outage.start && (gap->silent || gap->end == outage.end))
            {
                parts.back().end = gap->start;
                parts.push_back({gap->end, outage.end, true});
            }
        }
    }
    return parts;
}

} // namespace ns3::magp
