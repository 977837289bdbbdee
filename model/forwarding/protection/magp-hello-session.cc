// SPDX-License-Identifier: GPL-2.0-only

#include "magp-hello-session.h"

#include "ns3/magp-compat.h"
#include "ns3/node.h"

namespace ns3::magp
{

namespace
{

constexpr size_t HELLO_BYTES = 24;
constexpr uint8_t DETECTION_TIME_EXPIRED = 1;
constexpr uint8_t NEIGHBOUR_SIGNALLED_DOWN = 3;

} // namespace

HelloSession::HelloSession(Port& port,
                           uint32_t discriminator,
                           Settings settings,
                           Ptr<UniformRandomVariable> jitter,
                           std::function<void(bool)> changed)
    : m_port(port),
      m_discriminator(discriminator + 2), // Never 0, and the two ends differ in the last bit.
      m_farDiscriminator(m_discriminator ^ 1),
      m_settings(std::move(settings)),
      m_jitter(jitter),
      m_changed(std::move(changed))
{
    const uint32_t context = port.GetDevice()->GetNode()->GetId();
    const Time firstWait = port.GetDelay() + m_settings.interval * m_settings.multiplier;
    m_deadline = Simulator::Now() + firstWait;
    m_check = Simulator::Schedule(firstWait, &HelloSession::CheckDeadline, this);
    Simulator::ScheduleWithContext(context, Seconds(0), &HelloSession::Send, this);
}

void
HelloSession::Send()
{
    const auto interval = static_cast<uint32_t>(m_settings.interval.GetMicroSeconds());
    std::vector<uint8_t> body;
    PutBytes(body, 1 << 5 | m_diagnostic, 1); // Version 1.
    PutBytes(body, m_state << 6, 1);
    PutBytes(body, m_settings.multiplier, 1);
    PutBytes(body, HELLO_BYTES, 1);
    for (uint32_t field : {m_discriminator, m_farDiscriminator, interval, interval, 0U})
    {
        PutBytes(body, field, 4);
    }
    m_port.SendFrame(MakeControlFrame(HELLO_CHANNEL, body));

    // Section 6.8.7 shortens each interval by up to 25%, and by at least 10% for a multiplier of 1.
    const double scale = m_jitter->GetValue(0.75, m_settings.multiplier == 1 ? 0.9 : 1.0);
    Simulator::Schedule(TimeStep(scale * m_settings.interval.GetTimeStep()),
                        &HelloSession::Send,
                        this);
}

void
HelloSession::Receive(const uint8_t* body, size_t size)
{
    if (size < HELLO_BYTES)
    {
        return;
    }
    m_farDiscriminator = GetBytes(body + 4, 4);
    m_deadline = Simulator::Now() + m_settings.interval * body[2];
    if (!IsPending(m_check))
    {
        CheckDeadline();
    }
    const auto far = static_cast<State>(body[1] >> 6);
    if (m_state == UP && far == DOWN)
    {
        Enter(DOWN, NEIGHBOUR_SIGNALLED_DOWN);
    }
    else if (m_state == DOWN && far == DOWN)
    {
        Enter(INIT, m_diagnostic);
    }
    else if ((m_state == DOWN && far == INIT) || (m_state == INIT && far != DOWN))
    {
        Enter(UP, 0);
    }
}

// Hellos only move the deadline, so that the timer is not rescheduled for each of them.
void
HelloSession::CheckDeadline()
{
    if (Simulator::Now() < m_deadline)
    {
        m_check =
            Simulator::Schedule(m_deadline - Simulator::Now(), &HelloSession::CheckDeadline, this);
        return;
    }
    m_farDiscriminator = 0;
    Enter(DOWN, DETECTION_TIME_EXPIRED);
}

void
HelloSession::Enter(State state, uint8_t diagnostic)
{
    const bool wasUp = m_state == UP;
    m_state = state;
    m_diagnostic = diagnostic;
    if (wasUp != (state == UP))
    {
        m_changed(!wasUp);
    }
}

} // namespace ns3::magp
