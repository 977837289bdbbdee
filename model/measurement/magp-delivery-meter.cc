// SPDX-License-Identifier: GPL-2.0-only

#include "magp-delivery-meter.h"

#include "magp-quality-meter.h"

#include "ns3/log.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace ns3::magp
{

NS_LOG_COMPONENT_DEFINE("MagpDeliveryMeter");

DeliveryMeter::DeliveryMeter(const MeterSettings& settings)
    : m_settings(settings),
      m_window(settings.interval > 0 ? settings.window : 0),
      m_belowFull(1, settings.resolution),
      m_belowFloor(settings.floor, settings.resolution)
{
    if (settings.periods != nullptr)
    {
        m_quality = std::make_shared<QualityMeter>(*settings.periods,
                                                   settings.interval,
                                                   settings.probeBits);
    }
}

uint32_t
DeliveryMeter::Send(Steps now, uint32_t bytes)
{
    Advance(now);
    ++m_reading.packets.sent;
    m_reading.packets.sentBytes += bytes;
    m_samples.Push() = {{now}, -1, bytes};
    return m_firstNumber + m_samples.GetSize() - 1;
}

DeliveryMeter::Sample*
DeliveryMeter::FindInFlight(uint32_t number)
{
    const uint32_t index = number - m_firstNumber;
    return index < m_samples.GetSize() && m_samples[index].knownAt < 0 ? &m_samples[index]
                                                                       : nullptr;
}

std::optional<DeliveryMeter::Pending>
DeliveryMeter::Peek(uint32_t number)
{
    const Sample* sample = FindInFlight(number);
    return sample != nullptr ? std::optional(Pending{sample->fate, sample->bytes}) : std::nullopt;
}

void
DeliveryMeter::Receive(uint32_t number, Steps now)
{
    if (Sample* sample = FindInFlight(number))
    {
        sample->fate.delivered = true;
        sample->knownAt = now;
        const Traits& traits = sample->traits;
        if (m_quality)
        {
            sample->arrival =
                m_quality->Receive({traits.flow,
                                    number,
                                    traits.payloadBytes,
                                    traits.tcp ? std::optional(traits.tcpSequence) : std::nullopt,
                                    traits.opens},
                                   now - sample->fate.sent);
        }
        m_reading.packets.reordered += sample->arrival.reordered ? 1 : 0;
        ++m_reading.packets.received;
        m_reading.packets.receivedBytes += sample->bytes;
    }
}

void
DeliveryMeter::Drop(uint32_t number, DropReason reason, Steps now)
{
    if (Sample* sample = FindInFlight(number))
    {
        sample->knownAt = now;
        sample->lostTo = reason;
        sample->counts = sample->counts && reason != DROP_TCP_SIGNAL && reason != DROP_IN_FLIGHT &&
                         !(reason == DROP_TTL && sample->traits.shortLived);
        ++m_reading.packets.dropped[reason];
    }
}

void
DeliveryMeter::SetTraits(uint32_t number, const Traits& traits)
{
    if (Sample* sample = FindInFlight(number))
    {
        sample->traits = traits;
    }
}

void
DeliveryMeter::Grow(uint32_t number, uint32_t bytes)
{
    m_reading.packets.sentBytes += bytes;
    if (Sample* sample = FindInFlight(number))
    {
        sample->bytes += bytes;
        sample->traits.payloadBytes += bytes;
    }
}

void
DeliveryMeter::NotePolicedAtRest()
{
    ++m_reading.packets.policedAtRest;
}

void
DeliveryMeter::SetDivertedAt(uint32_t number, Steps divertedAt)
{
    if (Sample* sample = FindInFlight(number))
    {
        sample->fate.divertedAt = divertedAt;
    }
}

void
DeliveryMeter::AddCopy(uint32_t number)
{
    if (Sample* sample = FindInFlight(number))
    {
        ++sample->otherCopies;
    }
}

std::optional<DropReason>
DeliveryMeter::EndCopy(uint32_t number, std::optional<DropReason> reason)
{
    Sample* sample = FindInFlight(number);
    if (sample == nullptr)
    {
        return std::nullopt;
    }
    sample->lostTo = reason.value_or(sample->lostTo);
    if (sample->otherCopies == 0)
    {
        return sample->lostTo;
    }
    --sample->otherCopies;
    return std::nullopt;
}

void
DeliveryMeter::Disturb(Steps now, Steps until)
{
    AddMark({Mark::DISTURB, now, until, {}});
}

void
DeliveryMeter::BeginCut(Steps now)
{
    AddMark({Mark::BEGIN, now, 0, {}});
}

void
DeliveryMeter::JudgeCut(Steps now, CutId cut)
{
    AddMark({Mark::JUDGE, now, 0, cut});
}

void
DeliveryMeter::AddMark(const Mark& mark)
{
    m_marks.push_back(mark);
    Advance(mark.at);
}

// A packet whose fate came after a change may have been touched by it, so it counts as later.
void
DeliveryMeter::Advance(Steps now)
{
    while (!m_samples.IsEmpty())
    {
        Sample& sample = m_samples[0];
        if (sample.knownAt < 0)
        {
            if (now - sample.fate.sent < m_settings.timeout)
            {
                return;
            }
            if (onTimeout)
            {
                onTimeout(m_firstNumber);
            }
            Drop(m_firstNumber, DROP_TIMED_OUT, sample.fate.sent + m_settings.latency);
        }
        while (!m_marks.empty() && m_marks.front().at <= sample.knownAt)
        {
            Apply(m_marks.front());
            m_marks.pop_front();
        }
        if (sample.counts)
        {
            Count(sample);
        }
        else if (m_quality && sample.lostTo == DROP_TCP_SIGNAL)
        {
            m_quality->Add(sample.fate.sent, sample.knownAt, nullptr);
        }
        m_samples.Pop();
        ++m_firstNumber;
    }
    for (; !m_marks.empty(); m_marks.pop_front())
    {
        Apply(m_marks.front());
    }
}

void
DeliveryMeter::Apply(const Mark& mark)
{
    switch (mark.kind)
    {
    case Mark::DISTURB:
        m_windowStart = std::max(m_windowStart, mark.until);
        m_window.Restart();
        m_paused = false;
        break;
    case Mark::BEGIN:
        m_transient.Begin(mark.at);
        m_belowFull.Separate();
        m_belowFloor.Separate();
        break;
    case Mark::JUDGE:
        RecordEffect(mark.cut);
        break;
    }
}

void
DeliveryMeter::Count(Sample& sample)
{
    Fate& fate = sample.fate;
    const Traits& traits = sample.traits;
    const bool toBeResent = !fate.delivered && traits.resent;
    fate.afterPause =
        m_settings.interval == 0 &&
        m_pauses.Note({fate.sent, traits.tcp, traits.opens, toBeResent}, m_belowFull.IsOpen());
    m_lastSent = fate.sent;
    m_belowFull.Add(fate.sent, fate.delivered);
    m_belowFloor.Add(fate.sent, fate.delivered);
    m_transient.Add(fate, m_windowStart);

    // The window that settles the fraction also stands for the delay while probes pause.
    const bool inWindow = !m_paused && fate.sent >= m_windowStart;
    if (m_quality)
    {
        if (inWindow && m_window.GetCount() == 0)
        {
            m_quality->StartWindow();
        }
        m_quality->Add(fate.sent, sample.knownAt, fate.delivered ? &sample.arrival : nullptr);
        m_quality->SetStalled(toBeResent);
    }
    if (inWindow)
    {
        CountInWindow(sample);
    }
}

void
DeliveryMeter::CountInWindow(const Sample& sample)
{
    using State = SettlingWindow::State;
    const State before = m_window.GetState();
    m_window.Add({sample.bytes,
                  sample.fate.delivered,
                  !sample.fate.delivered && sample.lostTo == DROP_QUEUE_FULL});
    if (m_window.GetCount() == 0)
    {
        m_windowStart = m_lastSent + 1; // It was thrown away, and the next begins here.
    }
    if (m_window.GetState() == State::COUNTING)
    {
        return;
    }
    if (m_window.GetState() == State::UNSTEADY && before == State::COUNTING)
    {
        NS_LOG_WARN("delivery has not settled, and is taken to stay at " << m_window.GetFraction());
        ++m_reading.unsteady;
    }
    if (m_quality)
    {
        m_quality->Settle(m_window.GetFraction());
    }
    // Applications have a fraction early, but their transient runs for a whole window.
    if (m_settings.interval > 0 || m_window.GetCount() >= m_settings.window)
    {
        m_transient.End();
    }
}

void
DeliveryMeter::RecordEffect(CutId cut)
{
    m_transient.End();
    // A count that never steadied shows no guarantee kept, but it can show the floor broken.
    const bool settled = m_window.GetState() == SettlingWindow::State::SETTLED;
    const double fraction = settled ? m_window.GetFraction() : m_window.GetBestFraction();
    const bool alwaysBelowFloor = m_window.GetState() == SettlingWindow::State::UNSTEADY &&
                                  FallsShort(fraction, m_settings.floor, m_settings.resolution);
    if (!settled && !alwaysBelowFloor)
    {
        ++m_reading.effects[cut].unsettled;
        return;
    }
    const bool degraded = FallsShort(fraction, 1, m_settings.resolution);
    const auto switchover = m_transient.FindSwitchover(degraded ? fraction : 1);
    if (fraction >= 1 && !switchover)
    {
        return; // The cut did nothing, and so has no entry.
    }
    CutEffect& effect = m_reading.effects[cut];
    effect.degraded += degraded ? 1 : 0;
    effect.minFraction = std::min(effect.minFraction, fraction);
    if (switchover)
    {
        effect.maxSwitchoverS = std::max(effect.maxSwitchoverS, switchover->second);
        m_reading.switchovers.push_back(*switchover);
    }
    if (effect.series.percent.empty() && m_settings.interval > 0)
    {
        effect.series = m_transient.ToSeries(m_settings.interval);
    }
}

void
DeliveryMeter::Pause()
{
    m_belowFull.Hold(m_lastSent, m_window.GetFraction());
    m_belowFloor.Hold(m_lastSent, m_window.GetFraction());
    m_paused = true;
    if (m_quality)
    {
        m_quality->Hold(m_window.GetFraction());
    }
    for (size_t i = 0; i < m_samples.GetSize(); ++i)
    {
        m_samples[i].counts = false;
    }
}

DeliveryMeter
DeliveryMeter::Snapshot() const
{
    DeliveryMeter copy = *this;
    copy.onTimeout = nullptr;
    copy.m_quality = m_quality ? std::make_shared<QualityMeter>(*m_quality) : nullptr;
    return copy;
}

Reading
DeliveryMeter::Finish(Steps end, Steps now)
{
    // What is still in flight has no fate. Each is counted as such, and left out of the fractions.
    for (Advance(now); !m_samples.IsEmpty(); Advance(now))
    {
        Drop(m_firstNumber, DROP_IN_FLIGHT, m_samples[0].fate.sent);
    }
    NS_ASSERT_MSG(m_reading.packets.sent == std::accumulate(m_reading.packets.dropped.begin(),
                                                            m_reading.packets.dropped.end(),
                                                            m_reading.packets.received),
                  "every packet is accounted for");
    const Steps last = m_settings.interval > 0 ? end : m_lastSent;
    m_reading.belowFull = m_pauses.RemoveFrom(m_belowFull.Finish(last));
    m_reading.belowFloor = m_pauses.RemoveFrom(m_belowFloor.Finish(last));
    return std::move(m_reading);
}

QualityTally
DeliveryMeter::FinishQuality(Steps end, const std::function<double(Steps)>& weightAt)
{
    return m_quality ? m_quality->Finish(end, weightAt) : QualityTally();
}

} // namespace ns3::magp
