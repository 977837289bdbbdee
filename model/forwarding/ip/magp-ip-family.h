// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_IP_FAMILY_H
#define MAGP_IP_FAMILY_H

#include "ns3/ipv4-l3-protocol.h"
#include "ns3/ipv4-list-routing.h"
#include "ns3/ipv4-route.h"
#include "ns3/ipv6-l3-protocol.h"
#include "ns3/ipv6-list-routing.h"
#include "ns3/ipv6-route.h"
#include "ns3/node.h"

namespace ns3::magp
{

/// The ns-3 classes of IPv4, so that code for both versions is written once.
struct Ipv4Family
{
    using Stack = Ipv4L3Protocol;
    using Protocol = Ipv4RoutingProtocol;
    using List = Ipv4ListRouting;
    using Route = Ipv4Route;
    using Header = Ipv4Header;
    using Address = Ipv4Address;
    using InterfaceAddress = Ipv4InterfaceAddress;
    static constexpr bool IS_IPV6 = false;
};

/// The ns-3 classes of IPv6.
struct Ipv6Family
{
    using Stack = Ipv6L3Protocol;
    using Protocol = Ipv6RoutingProtocol;
    using List = Ipv6ListRouting;
    using Route = Ipv6Route;
    using Header = Ipv6Header;
    using Address = Ipv6Address;
    using InterfaceAddress = Ipv6InterfaceAddress;
    static constexpr bool IS_IPV6 = true;
};

/// @return the global addresses of @p node, or with @p onlyUp those of its interfaces that are up
template <typename Family>
std::vector<typename Family::Address>
GlobalAddresses(Ptr<Node> node, bool onlyUp = false)
{
    std::vector<typename Family::Address> addresses;
    const auto stack = node->GetObject<typename Family::Stack>();
    for (uint32_t i = 1; stack && i < stack->GetNInterfaces(); ++i)
    {
        for (uint32_t j = 0; (!onlyUp || stack->IsUp(i)) && j < stack->GetNAddresses(i); ++j)
        {
            const auto address = stack->GetAddress(i, j);
            if (address.GetScope() == Family::InterfaceAddress::GLOBAL &&
                !address.GetAddress().IsLocalhost())
            {
                addresses.push_back(address.GetAddress());
            }
        }
    }
    return addresses;
}

/// @return the stack of the device's node and the device's interface in it, or -1 for that
template <typename Family>
std::pair<Ptr<typename Family::Stack>, int32_t>
InterfaceOf(Ptr<NetDevice> device)
{
    const auto stack = device->GetNode()->GetObject<typename Family::Stack>();
    return {stack, stack ? stack->GetInterfaceForDevice(device) : -1};
}

} // namespace ns3::magp

#endif // MAGP_IP_FAMILY_H
