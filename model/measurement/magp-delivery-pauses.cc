// SPDX-License-Identifier: GPL-2.0-only

#include "magp-delivery-meter.h"

#include <algorithm>
#include <utility>

namespace ns3::magp
{

namespace
{

// A gap between two packets, as a multiple of the source's usual one. Random sending at a steady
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
DeliveryMeter::Pauses::Pace::Scale() const
{
    return std::max<double>(usual, *std::max_element(latest.begin(), latest.end()));
}

void
DeliveryMeter::Pauses::Pace::Learn(Steps gap, bool silent)
{
    latest[count++ % latest.size()] = gap;
    if (!silent)
    {
        usual += (gap - usual) / (usual > 0 ? GAPS_IN_MEAN : 1);
    }
}

bool
DeliveryMeter::Pauses::Note(const Sample& sample, bool inOutage)
{
    const std::optional<Sample> last = std::exchange(m_last, sample);
    if (!last)
    {
        m_burstStart = sample.fate.sent;
        return false;
    }
    const Steps gap = sample.fate.sent - last->fate.sent;
    const bool endsBurst =
        gap > LONG_GAP * m_packets.Scale() && gap >= SHORTEST_PAUSE_S * StepsPerSecond();
    const bool endsFrame = endsBurst && m_packets.count > 0 &&
                           (m_burstPackets <= MOST_PACKETS_IN_TICK ||
                            last->fate.sent - m_burstStart <= LONGEST_FRAME_S * StepsPerSecond());
    Pace& pace = endsFrame ? m_frames : m_packets;
    const double scale = std::max(m_packets.Scale(), pace.Scale());
    const bool isLong = endsBurst && gap > LONG_GAP * scale;
    const bool silent = gap > SILENT_GAP * scale && gap >= SHORTEST_SILENCE_S * StepsPerSecond();
    m_burstStart = endsBurst ? sample.fate.sent : m_burstStart;
    m_burstPackets = endsBurst ? 1 : m_burstPackets + 1;

    // TCP that waits to send a lost segment again has not fallen silent.
    const bool stalled = !last->fate.delivered && last->traits.resent && sample.traits.tcp &&
                         (!sample.traits.opens || last->traits.opens);
    if (isLong && inOutage && !stalled)
    {
        const auto usual = static_cast<Steps>(std::max(m_packets.usual, pace.usual));
        m_gaps.push_back({last->fate.sent + usual, sample.fate.sent, silent});
    }
    pace.Learn(gap, silent);
    return isLong;
}

std::vector<Outage>
DeliveryMeter::Pauses::RemoveFrom(const std::vector<Outage>& outages) const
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
