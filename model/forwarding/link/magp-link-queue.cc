// SPDX-License-Identifier: GPL-2.0-only

#include "magp-link-queue.h"

#include <algorithm>
#include <cmath>

namespace ns3::magp
{

namespace
{

// Backlogs of probes, in bursts, from which each class starts to lose. One more and it loses all.
constexpr double DETOUR_LOSES_FROM = 1;
constexpr double PRIMARY_LOSES_FROM = 3;

} // namespace

void
LinkQueue::SetRate(double bitsPerSecond)
{
    m_bitsPerSecond = bitsPerSecond;
    m_bitsPerStep = bitsPerSecond / StepsPerSecond();
}

double
LinkQueue::GetRate() const
{
    return m_bitsPerSecond;
}

void
LinkQueue::SetLimit(double bits)
{
    m_limit = bits;
}

void
LinkQueue::SetProbeAllowance(double burst, double merge)
{
    m_probeBurst = burst;
    m_probeMerge = merge;
}

double
LinkQueue::SecondsToFill(double excessBps) const
{
    // The loss approaches its steady value exponentially, so allow several bursts more.
    return ((PRIMARY_LOSES_FROM + 5) * m_probeBurst + m_probeMerge) / excessBps;
}

void
LinkQueue::SkipToSteadyLoss(const ProbeLoad& seen)
{
    const auto backlogFor = [&](double lost) {
        return lost <= 0 ? 0
               : lost <= seen.onDetours * (1 + 1e-6)
                   ? m_probeBurst * (DETOUR_LOSES_FROM + lost / seen.onDetours)
                   : m_probeBurst *
                             (PRIMARY_LOSES_FROM + (lost - seen.onDetours) / seen.onPrimaries) +
                         m_probeMerge;
    };
    // Each tunnel meets the backlog at its own phase, so a loss that is seen is the better start.
    const double lostOfDetours = seen.lost / std::max(seen.onDetours, 1e-9);
    const double now = backlogFor(seen.lost);
    const bool onSlope = lostOfDetours > 0 && std::abs(lostOfDetours - 1) > 0.01 &&
                         std::abs(now - m_meanProbeBacklog) < m_probeBurst / 20;
    const double change = backlogFor(seen.onPrimaries + seen.onDetours - m_bitsPerSecond) -
                          (onSlope ? now : m_meanProbeBacklog);
    m_probes.bits = std::max(0.0, m_probes.bits + change);
    m_meanProbeBacklog = std::max(0.0, m_meanProbeBacklog + change);
}

void
LinkQueue::Clear()
{
    m_packets = {};
    m_probes = {};
}

void
LinkQueue::Drain(Backlog& backlog, Steps now) const
{
    backlog = {std::max(0.0, backlog.bits - m_bitsPerStep * (now - backlog.at)), now};
}

std::optional<Steps>
LinkQueue::AdmitPacket(const Frame& frame, double headerBits, Steps now)
{
    Drain(m_packets, now);
    const double room = !frame.IsOnDetour() ? 1 : frame.HasPriority() ? 0.75 : 0.5;
    if (m_bitsPerStep <= 0 || (m_packets.bits > 0 && m_packets.bits + frame.bits > room * m_limit))
    {
        return std::nullopt;
    }
    m_packets.bits += frame.bits + headerBits;
    return std::llround(m_packets.bits / m_bitsPerStep);
}

// Probes are periodic, so dropping at the tail would always hit the same tunnels and spare the
// rest. The packets that they stand for would share the loss. Here loss rises with the mean
// backlog, as in RED, and each label takes its part of it at even intervals.
std::optional<Steps>
LinkQueue::AdmitProbe(const Frame& frame, Steps now)
{
    if (m_bitsPerStep <= 0)
    {
        return std::nullopt;
    }
    Drain(m_probes, now);
    (frame.IsOnDetour() ? m_probeBits.onDetours : m_probeBits.onPrimaries) += frame.bits;
    const double burst = std::max(m_probeBurst, frame.bits);
    if (m_probes.bits == 0)
    {
        m_meanProbeBacklog = 0;
    }
    m_meanProbeBacklog +=
        (m_probes.bits - m_meanProbeBacklog) * std::min(1.0, 2 * frame.bits / burst);
    const double allowed =
        frame.IsOnDetour() ? DETOUR_LOSES_FROM * burst : PRIMARY_LOSES_FROM * burst + m_probeMerge;
    const double standing = m_meanProbeBacklog - allowed;
    if (standing > 0)
    {
        double& owed = m_lossOwed[uint64_t{frame.stream} << 32 | frame.entry.label];
        owed += std::min(standing / burst, 1.0);
        if (owed >= 1)
        {
            owed -= 1;
            m_probeBits.lost += frame.bits;
            return std::nullopt;
        }
    }
    m_probes.bits += frame.bits;
    // A probe stands for small packets spread over an interval, so only a standing backlog delays
    // it. Traffic on its primary does not wait behind detours.
    return standing <= 0 ? 0
                         : std::llround(std::min(StepsPerSecond() / 10, standing / m_bitsPerStep));
}

} // namespace ns3::magp
