// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_PORT_H
#define MAGP_PORT_H

#include "magp-frame.h"

#include "ns3/net-device.h"

#include <functional>

namespace ns3::magp
{

class LabelSwitch;

/**
 * @ingroup magp
 * One end of a link as a label switch sees it, whichever kind of device is beneath.
 */
class Port
{
  public:
    virtual ~Port() = default;

    /// Sends a labelled frame to the switch at the far end, or reports it dropped to this end's.
    virtual void SendFrame(Frame&& frame) = 0;
    /// Cuts or repairs this end of the link, and tells onCarrier.
    virtual void SetCarrier(bool up) = 0;
    virtual Time GetDelay() const = 0;
    virtual Ptr<NetDevice> GetDevice() = 0;

    bool HasCarrier() const
    {
        return m_carrier;
    }

    /// Hands what this port receives, and what it drops, to @p labelSwitch.
    void SetSwitch(LabelSwitch* labelSwitch)
    {
        m_switch = labelSwitch;
    }

    /// Hears when the signal goes or returns.
    std::function<void(bool up)> onCarrier;

  protected:
    LabelSwitch* m_switch = nullptr;
    bool m_carrier = true;
};

} // namespace ns3::magp

#endif // MAGP_PORT_H
