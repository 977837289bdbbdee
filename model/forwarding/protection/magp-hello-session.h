// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_HELLO_SESSION_H
#define MAGP_HELLO_SESSION_H

#include "ns3/magp-port.h"
#include "ns3/random-variable-stream.h"

namespace ns3::magp
{

/// The associated channel type of BFD without IP or UDP headers (RFC 5885).
constexpr uint16_t HELLO_CHANNEL = 0x0007;

/**
 * @ingroup magp
 * One end of an asynchronous BFD session (RFC 5880) on one link.
 *
 * Both ends are configured alike and start in the Up state, so there is no negotiation, and the
 * interval does not slow down while the session is down.
 */
class HelloSession
{
  public:
    /// What both ends are configured with.
    struct Settings
    {
        Time interval;
        uint8_t multiplier;
    };

    /// Starts sending on @p port. @p changed hears when the session goes down or comes up.
    HelloSession(Port& port,
                 uint32_t discriminator,
                 Settings settings,
                 Ptr<UniformRandomVariable> jitter,
                 std::function<void(bool up)> changed);

    /// Takes a control packet from the far end.
    void Receive(const uint8_t* body, size_t size);

  private:
    enum State : uint8_t
    {
        DOWN = 1,
        INIT = 2,
        UP = 3
    };

    void Send();
    void CheckDeadline();
    void Enter(State state, uint8_t diagnostic);

    Port& m_port;
    uint32_t m_discriminator;
    uint32_t m_farDiscriminator;
    Settings m_settings;
    Ptr<UniformRandomVariable> m_jitter;
    std::function<void(bool)> m_changed;
    State m_state = UP;
    uint8_t m_diagnostic = 0;
    Time m_deadline;
    EventId m_check;
};

} // namespace ns3::magp

#endif // MAGP_HELLO_SESSION_H
