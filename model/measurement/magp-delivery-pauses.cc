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

} // namespace

bool
DeliveryMeter::Pauses::Note(const Sample& sample, bool inOutage)
{
    const std::optional<Sample> last = std::exchange(m_last, sample);
    if (!last)
    {
        return false;
    }
    const Steps gap = sample.fate.sent - last->fate.sent;
    const double scale = std::max<double>(m_usualGap, std::exchange(m_lastGap, gap));
    const bool isLong = gap > LONG_GAP * scale;
    const bool silent = gap > SILENT_GAP * scale && gap >= SHORTEST_SILENCE_S * StepsPerSecond();

    // TCP that waits to send a lost segment again has not fallen silent.
    const bool stalled = !last->fate.delivered && last->traits.resent && sample.traits.tcp &&
                         (!sample.traits.opens || last->traits.opens);
    if (isLong && inOutage && !stalled)
    {
        m_gaps.push_back(
            {last->fate.sent + static_cast<Steps>(m_usualGap), sample.fate.sent, silent});
    }
    if (!silent)
    {
        m_usualGap += (gap - m_usualGap) / (m_usualGap > 0 ? GAPS_IN_MEAN : 1);
    }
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
