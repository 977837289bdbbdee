// SPDX-License-Identifier: GPL-2.0-only

#include "magp-link-channel.h"

#include "../magp-attribute-guard.h"

#include "ns3/magp-error.h"
#include "ns3/magp-text.h"

#include <cmath>

namespace ns3::magp
{

NS_OBJECT_ENSURE_REGISTERED(LinkChannel);

TypeId
LinkChannel::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::magp::LinkChannel")
            .SetParent<Channel>()
            .SetGroupName("Magp")
            .AddConstructor<LinkChannel>()
            .AddAttribute(
                "DelayPerKm",
                "The propagation delay of one km of link.",
                TimeValue(MicroSeconds(5)),
                FixedFrom(Stage::BUILT, "DelayPerKm", MakeTimeAccessor(&LinkChannel::m_delayPerKm)),
                MakeTimeChecker(TimeStep(1), Seconds(1)))
            .AddAttribute("Delay",
                          "The propagation delay of the link.",
                          TypeId::ATTR_GET,
                          TimeValue(Seconds(0)),
                          MakeTimeAccessor(&LinkChannel::GetDelay),
                          MakeTimeChecker());
    return tid;
}

void
LinkChannel::Attach(Ptr<NetDevice> device)
{
    m_devices.push_back(device);
}

void
LinkChannel::SetLength(double km)
{
    if (km * m_delayPerKm.GetSeconds() > 1000)
    {
        throw Error("a link of " + FormatNumber(km) +
                    " km is too long to simulate; are the lengths in km?");
    }
    m_delay = TimeStep(std::llround(km * m_delayPerKm.GetTimeStep()));
}

Time
LinkChannel::GetDelayPerKm() const
{
    return m_delayPerKm;
}

Time
LinkChannel::GetDelay() const
{
    return m_delay;
}

std::size_t
LinkChannel::GetNDevices() const
{
    return m_devices.size();
}

Ptr<NetDevice>
LinkChannel::GetDevice(std::size_t i) const
{
    return m_devices.at(i);
}

void
LinkChannel::DoDispose()
{
    m_devices.clear();
    Channel::DoDispose();
}

} // namespace ns3::magp
