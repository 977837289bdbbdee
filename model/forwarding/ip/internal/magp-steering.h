// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_STEERING_H
#define MAGP_STEERING_H

#include "magp-ingress.h"
#include "magp-routing-wrapper.h"

#include "ns3/ipv4-interface.h"
#include "ns3/ipv6-interface.h"

#include <utility>

namespace ns3::magp
{

/**
 * Routes a demand's packets to the node's Ingress, and leaves all others exactly as they were.
 *
 * A socket asks for a route before its packet has ports. So it gets a copy of the ordinary route,
 * which is turned to the ingress when IP has the whole packet and is about to use it.
 */
template <typename Family>
class Steering : public RoutingWrapper<Family>
{
  public:
    using Header = typename Family::Header;
    using Route = typename Family::Route;
    template <size_t N>
    using Parameter = RouteInputParameter<typename Family::Protocol, N>;

    /// @p ingress is null where no demand starts.
    void Attach(Ptr<typename Family::Stack> stack, Ingress* ingress)
    {
        m_ingress = ingress;
        if (ingress != nullptr)
        {
            // Neither of these tells the routing protocols. Some callers expect an IPv4 address.
            const auto interface = stack->GetInterface(stack->AddInterface(ingress));
            interface->SetForwarding(false);
            if constexpr (!Family::IS_IPV6)
            {
                interface->AddAddress({Ipv4Address::GetLoopback(), Ipv4Mask::GetOnes()});
            }
            interface->SetUp();
            stack->TraceConnectWithoutContext("SendOutgoing",
                                              MakeCallback(&Steering::Sending, this));
        }
        this->Wrap(stack);
    }

    /// While this is set, packets are forwarded as if they started here.
    bool routeAfresh = false;

    Ptr<Route> RouteOutput(Ptr<Packet> packet,
                           const Header& header,
                           Ptr<NetDevice> oif,
                           Socket::SocketErrno& error) override
    {
        const Ptr<Route> ordinary = this->m_inner->RouteOutput(packet, header, oif, error);
        m_pending = nullptr;
        m_bound = oif && Covers(header);
        if (oif || !Covers(header) || (!m_ingress->HasTunnels() && (ordinary || !packet)))
        {
            return ordinary;
        }
        error = Socket::ERROR_NOTERROR;
        if (!ordinary)
        {
            m_pending = Create<Route>();
            m_pending->SetDestination(header.GetDestination());
            m_pending->SetSource(AnySource());
            TurnToIngress(*m_pending);
        }
        else
        {
            m_pending = ordinary->GetReferenceCount() == 1
                            ? ordinary
                            : Create<Route>(*ordinary); // The protocol may keep its own.
        }
        m_pendingTo = header.GetDestination();
        return m_pending;
    }

    bool RouteInput(Ptr<const Packet> packet,
                    const Header& header,
                    Ptr<const NetDevice> from,
                    Parameter<3> forward,
                    Parameter<4> multicast,
                    Parameter<5> deliver,
                    Parameter<6> fail) override
    {
        Ptr<Route> route;
        const bool afresh = std::exchange(routeAfresh, false);
        const bool covered = Covers(header) && m_ingress->HasTunnels();
        if ((covered || afresh) &&
            this->m_stack->IsForwarding(this->m_stack->GetInterfaceForDevice(from)))
        {
            if (covered && m_ingress->Choose(Summarise(header, *packet)))
            {
                route = Create<Route>();
                route->SetSource(header.GetSource());
                route->SetDestination(header.GetDestination());
                TurnToIngress(*route);
            }
            else if (afresh)
            {
                Socket::SocketErrno error = Socket::ERROR_NOTERROR;
                route =
                    this->m_inner->RouteOutput(ConstCast<Packet>(packet), header, nullptr, error);
                if (!route)
                {
                    fail(packet, header, error);
                    return true;
                }
            }
        }
        if (!route)
        {
            return this->m_inner
                ->RouteInput(packet, header, from, forward, multicast, deliver, fail);
        }
        if constexpr (Family::IS_IPV6)
        {
            forward(from, route, packet, header);
        }
        else
        {
            forward(route, packet, header);
        }
        return true;
    }

  private:
    void NotifyAddAddress(uint32_t interface, typename Family::InterfaceAddress address) override
    {
        m_covered.clear();
        RoutingWrapper<Family>::NotifyAddAddress(interface, address);
    }

    void NotifyRemoveAddress(uint32_t interface, typename Family::InterfaceAddress address) override
    {
        m_covered.clear();
        RoutingWrapper<Family>::NotifyRemoveAddress(interface, address);
    }

    /// @return whether a demand of this node could choose a packet with this destination
    bool Covers(const Header& header)
    {
        const auto destination = header.GetDestination();
        const auto [entry, isNew] = m_covered.try_emplace(destination);
        if (isNew)
        {
            entry->second = m_ingress != nullptr &&
                            m_ingress->GetClassifier().Reaches(ToBytes(destination)) &&
                            !destination.IsMulticast() && !IsOwn(destination);
        }
        return entry->second;
    }

    /// @return whether the node itself takes packets for @p destination, or they stay on their link
    bool IsOwn(typename Family::Address destination) const
    {
        if constexpr (!Family::IS_IPV6)
        {
            for (uint32_t i = 0; i < this->m_stack->GetNInterfaces(); ++i)
            {
                for (uint32_t j = 0; j < this->m_stack->GetNAddresses(i); ++j)
                {
                    const Ipv4InterfaceAddress own = this->m_stack->GetAddress(i, j);
                    if (own.GetLocal() == destination ||
                        (own.GetBroadcast() == destination && own.GetMask().GetPrefixLength() < 31))
                    {
                        return true;
                    }
                }
            }
            return destination.IsBroadcast();
        }
        else
        {
            return destination.IsLinkLocal() ||
                   this->m_stack->GetInterfaceForAddress(destination) >= 0;
        }
    }

    void TurnToIngress(Route& route) const
    {
        route.SetGateway(Family::Address::GetAny());
        route.SetOutputDevice(m_ingress);
    }

    void Sending(const Header& header, Ptr<const Packet> payload, uint32_t /* interface */)
    {
        if (std::exchange(m_bound, false))
        {
            m_ingress->NoteBound(Summarise(header, *payload));
        }
        const Ptr<Route> route = std::exchange(m_pending, nullptr);
        if (route && m_pendingTo == header.GetDestination() &&
            m_ingress->Choose(Summarise(header, *payload)))
        {
            TurnToIngress(*route);
        }
    }

    /// @return an address of this node, for traffic that has no ordinary route to take one from
    auto AnySource() const
    {
        const auto addresses = GlobalAddresses<Family>(m_ingress->GetNode());
        return addresses.empty() ? this->m_stack->GetAddress(0, 0).GetAddress() : addresses.front();
    }

    Ingress* m_ingress = nullptr;
    Ptr<Route> m_pending; ///< The route last given out, until IP uses it.
    typename Family::Address m_pendingTo;
    bool m_bound = false; ///< The last route was asked for by a socket that keeps to one device.
    std::map<typename Family::Address, bool> m_covered; ///< What Covers() has found.
};

} // namespace ns3::magp

#endif // MAGP_STEERING_H
