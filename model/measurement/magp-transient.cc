// SPDX-License-Identifier: GPL-2.0-only

#include "magp-transient.h"

#include <algorithm>
#include <cmath>

namespace ns3::magp
{

// Sums delivered - pace over the packets from the first loss on, with a pace a little under the
// settled fraction. The sum falls until delivery settles and rises from then on.
std::optional<Steps>
FindSettling(const std::vector<Fate>& fates, double settled, Steps settledBy)
{
    const bool whole = settled >= 1;
    const double pace = whole ? 1 : settled - std::min(settled / 2, 0.05);
    double sum = 0;
    double lowest = whole ? 0 : -1.5 * (1 - settled);
    std::optional<size_t> turn;
    bool anyLost = false;
    for (size_t i = 0; i < fates.size() && fates[i].sent < settledBy; ++i)
    {
        anyLost = anyLost || !fates[i].delivered;
        const double delivered = fates[i].delivered ? 1 : 0;
        sum += anyLost ? delivered - pace : 0;
        if (sum < lowest)
        {
            lowest = sum;
            turn = i + 1;
        }
    }
    // At a low floor the dip is too slight to see, but the first packet on a detour tells the same.
    if (const auto lost = std::find_if(fates.begin(),
                                       fates.end(),
                                       [](const Fate& fate) { return !fate.delivered; });
        !turn && !whole)
    {
        const auto back =
            std::find_if(lost, fates.end(), [](const Fate& fate) { return fate.divertedAt != 0; });
        if (back != fates.end() && fates.front().divertedAt == 0)
        {
            turn = back - fates.begin();
        }
    }
    if (!turn || settled <= 0)
    {
        return std::nullopt;
    }
    // Where traffic is split, the branch that switched last is the one nearest the source.
    constexpr int ENOUGH_FOR_EVERY_WAY = 8;
    std::optional<Steps> sent;
    std::optional<Steps> diverted;
    for (size_t i = *turn, seen = 0; i < fates.size() && seen < ENOUGH_FOR_EVERY_WAY; ++i)
    {
        if (fates[i].afterPause && seen == 0)
        {
            return std::nullopt;
        }
        if (fates[i].delivered)
        {
            ++seen;
            sent = sent.value_or(fates[i].sent);
            if (fates[i].divertedAt != 0)
            {
                diverted = std::min(diverted.value_or(INT64_MAX), fates[i].divertedAt);
            }
        }
    }
    return diverted ? diverted : sent;
}

Series
MakeSeries(const std::vector<Fate>& fates, Steps cutAt, Steps interval)
{
    constexpr size_t MOST_BINS = 60;

    const size_t perBin = PROBES_PER_BIN * (1 + fates.size() / (PROBES_PER_BIN * MOST_BINS));
    Series series;
    if (!fates.empty())
    {
        series.startS = (fates.front().sent - cutAt) / StepsPerSecond();
        series.binS = perBin * interval / StepsPerSecond();
    }
    for (size_t i = 0; i + perBin <= fates.size(); i += perBin)
    {
        if (fates[i + perBin - 1].sent - fates.front().sent >=
            static_cast<Steps>(i + perBin) * interval)
        {
            break; // The probes paused.
        }
        const auto delivered = std::count_if(&fates[i], &fates[i] + perBin, [](const Fate& fate) {
            return fate.delivered;
        });
        series.percent.push_back(std::lround(100.0 * delivered / perBin));
    }
    return series;
}

void
TransientLog::Begin(Steps cutAt)
{
    m_open = true;
    m_cutAt = cutAt;
    m_fates.clear();
    m_leadIn.assign(m_latest.begin(), m_latest.end());
    std::rotate(m_leadIn.begin(), m_leadIn.begin() + m_counted % PROBES_PER_BIN, m_leadIn.end());
}

std::optional<std::pair<Steps, double>>
TransientLog::FindSwitchover(double settled) const
{
    if (const auto settling = FindSettling(m_fates, settled, m_settledBy))
    {
        return std::pair(m_cutAt, std::max<Steps>(0, *settling - m_cutAt) / StepsPerSecond());
    }
    return std::nullopt;
}

Series
TransientLog::ToSeries(Steps interval) const
{
    // The lead-in is left out unless it runs straight into the transient.
    const bool adjoins = !m_fates.empty() && m_fates.front().sent - m_leadIn.at(0).sent ==
                                                 static_cast<Steps>(PROBES_PER_BIN) * interval;
    std::vector<Fate> fates = adjoins ? m_leadIn : std::vector<Fate>();
    fates.insert(fates.end(), m_fates.begin(), m_fates.end());
    return MakeSeries(fates, m_cutAt, interval);
}

} // namespace ns3::magp
