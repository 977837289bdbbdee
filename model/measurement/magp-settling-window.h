// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It is installed because a public header includes it.

#ifndef MAGP_SETTLING_WINDOW_H
#define MAGP_SETTLING_WINDOW_H

#include <cstdint>

namespace ns3::magp
{

/**
 * Counts the packets of one stream after a change, until the fraction that they deliver is known.
 *
 * Probes are counted in windows. A window whose halves differ is thrown away, as delivery is still
 * changing, and another is begun. Applications' packets cannot be asked for, so a few must do.
 */
class SettlingWindow
{
  public:
    /// How few probes may settle a fraction, if they agree and no queue has dropped any.
    enum class Shortcut : uint8_t
    {
        NONE,
        HALF_WINDOW, ///< Only policers can thin the stream, and they do so to within one packet.
        LEAD_IN ///< As few as the lead-in has, if none is lost: the route has lost none before.
    };

    enum class State : uint8_t
    {
        COUNTING,
        SETTLED,
        UNSTEADY ///< No window was steady, so the count was given up.
    };

    /// One packet, as far as it matters here.
    struct Packet
    {
        uint32_t bytes;
        bool delivered;
        bool queueWasFull;
    };

    /// @param size the probes in a window, or 0 for applications
    explicit SettlingWindow(uint32_t size)
        : m_size(size)
    {
    }

    /// Forgets all that was counted.
    void Restart();

    void Add(const Packet& packet);

    /// @return how many probes settle a fraction if none is lost
    uint32_t CountNeededWithoutLoss() const;

    /// @return the packets in the present window, which is 0 just after one was thrown away
    uint64_t GetCount() const
    {
        return m_window.count;
    }

    State GetState() const
    {
        return m_state;
    }

    /// @return the fraction of the bytes that arrived. It means nothing while counting goes on.
    double GetFraction() const
    {
        return m_fraction;
    }

    /// @return the highest fraction that any count of whole windows has shown since Restart()
    double GetBestFraction() const
    {
        return m_bestFraction;
    }

    Shortcut shortcut = Shortcut::NONE;

  private:
    /// Packets counted together.
    struct Count
    {
        uint64_t count = 0;
        double sent = 0;
        double delivered = 0;
        int queueDrops = 0;
    };

    bool TakesShortcut() const;
    void EndWindow();

    uint32_t m_size;
    State m_state = State::COUNTING;
    Count m_window;
    Count m_firstQuarter;
    Count m_firstHalf;
    double m_fraction = 0;
    double m_bestFraction = 0;
    uint32_t m_retries = 0;
    int m_lastQueueDrops = 0; ///< In the window before.
};

} // namespace ns3::magp

#endif // MAGP_SETTLING_WINDOW_H
