// SPDX-License-Identifier: GPL-2.0-only

#include "magp-probe-stream.h"

#include "magp-prober.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::magp
{

ProbeStream::ProbeStream(DeliveryMeter* itsMeter, Steps longest, const ProberSettings& settings)
    : meter(itsMeter),
      latency(longest),
      routeLatency(longest),
      m_settings(settings)
{
}

void
ProbeStream::Remeasure(Steps now, const Remeasurement& task)
{
    meter->Disturb(now, task.from);
    m_route = task.route;
    m_windowStart = std::max(m_windowStart, task.from);
    NS_ASSERT_MSG(m_activity != Activity::PAUSED, "a fraction is counted from probes");
    m_activity = task.contends ? Activity::CONTENDING : m_activity;
    const bool contends = m_activity == Activity::CONTENDING;

    // The less there is that could thin the probes, the fewer it takes to show that nothing does.
    DeliveryMeter::Evidence evidence = DeliveryMeter::WHOLE_WINDOW;
    if (task.loss == Remeasurement::Loss::ROUND_POLICERS)
    {
        const bool known =
            !contends && std::count(m_lossless.begin(), m_lossless.end(), m_route) > 0;
        evidence = known ? DeliveryMeter::FEW_WITHOUT_LOSS : DeliveryMeter::HALF_WINDOW;
    }
    meter->SetEvidence(evidence);
    const bool expectsNoLoss = task.loss != Remeasurement::Loss::ANYTHING && m_route != 0 &&
                               !contends && !m_settings.continuous;
    m_enoughFrom = expectsNoLoss
                       ? m_windowStart + meter->CountNeededWithoutLoss() * m_settings.interval
                       : INT64_MAX;
}

bool
ProbeStream::SendUntil(Steps until)
{
    m_busyUntil = std::max(m_busyUntil, until);
    const bool wasPaused = m_activity == Activity::PAUSED;
    m_activity = wasPaused ? Activity::PROBING : m_activity;
    return wasPaused;
}

bool
ProbeStream::StillExpectsNoLoss(Steps now)
{
    meter->Advance(now);
    if (meter->IsDone() || now <= m_enoughFrom + latency)
    {
        return true;
    }
    // The route lost some after all. Its policers have filled meanwhile, so the count starts again.
    m_enoughFrom = INT64_MAX;
    meter->SetEvidence(DeliveryMeter::WHOLE_WINDOW);
    meter->Disturb(now,
                   now + std::llround(PROBE_DEPTH / m_settings.resolution * m_settings.interval));
    return false;
}

void
ProbeStream::Pause()
{
    constexpr size_t MOST_ROUTES = 32;
    if (m_route != 0 && meter->GetSettledFraction() == 1.0 && m_lossless.size() < MOST_ROUTES &&
        std::count(m_lossless.begin(), m_lossless.end(), m_route) == 0)
    {
        m_lossless.push_back(m_route);
    }
    meter->Pause();
    m_activity = Activity::PAUSED;
}

} // namespace ns3::magp
