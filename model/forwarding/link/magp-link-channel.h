// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_LINK_CHANNEL_H
#define MAGP_LINK_CHANNEL_H

#include "ns3/channel.h"
#include "ns3/net-device.h"
#include "ns3/nstime.h"

#include <vector>

namespace ns3::magp
{

/**
 * @ingroup magp
 * The fibre between two LinkDevice objects. It makes them known to the rest of ns-3 as neighbours.
 */
class LinkChannel : public Channel
{
  public:
    static TypeId GetTypeId();

    void Attach(Ptr<NetDevice> device);
    /// Sets the delay from the DelayPerKm attribute. Call it before the devices are joined.
    void SetLength(double km);

    /// Sets the delay whatever the length.
    void SetDelay(Time delay)
    {
        m_delay = delay;
    }

    Time GetDelay() const;
    Time GetDelayPerKm() const;

    std::size_t GetNDevices() const override;
    Ptr<NetDevice> GetDevice(std::size_t i) const override;

  private:
    void DoDispose() override;

    Time m_delayPerKm;
    Time m_delay;
    std::vector<Ptr<NetDevice>> m_devices;
};

} // namespace ns3::magp

#endif // MAGP_LINK_CHANNEL_H
