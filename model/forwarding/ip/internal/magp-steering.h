// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_STEERING_H
#define MAGP_STEERING_H

#include "../magp-ip-family.h"

#include "ns3/magp-compat.h"
#include "ns3/magp-error.h"
#include "ns3/magp-ip-port.h"
#include "ns3/magp-traffic-selector.h"

namespace ns3::magp
{

/// The routing protocol that leads a demand's packets to the virtual device.
template <typename Family>
class Steering : public Family::Protocol
{
  public:
    using Header = typename Family::Header;
    using Route = typename Family::Route;
    template <size_t N>
    using Parameter = RouteInputParameter<typename Family::Protocol, N>;

    /// Puts this protocol first on @p stack. @p device is null where no demand starts.
    void Attach(Ptr<typename Family::Stack> stack,
                const Classifier& classifier,
                Ptr<NetDevice> device)
    {
        m_stack = stack;
        m_classifier = &classifier;
        m_device = device;
        m_list = DynamicCast<typename Family::List>(stack->GetRoutingProtocol());
        if (m_list)
        {
            m_list->AddRoutingProtocol(this, INT16_MAX);
        }
        else
        {
            // The node has one protocol and no list. A list would initialise that protocol again.
            m_only = stack->GetRoutingProtocol();
            stack->SetRoutingProtocol(this);
        }
    }

    /// @return the route that a packet has without tunnels, or null
    Ptr<Route> OrdinaryRoute(Ptr<Packet> packet, const Header& header, Ptr<NetDevice> oif = nullptr)
    {
        Socket::SocketErrno error = Socket::ERROR_NOTERROR;
        m_standingAside = true;
        const auto route = m_stack->GetRoutingProtocol()->RouteOutput(packet, header, oif, error);
        m_standingAside = false;
        return route;
    }

    Ptr<Route> RouteOutput(Ptr<Packet> packet,
                           const Header& header,
                           Ptr<NetDevice> oif,
                           Socket::SocketErrno& error) override
    {
        if (oif || !Steers(header))
        {
            error = Socket::ERROR_NOROUTETOHOST;
            return m_only ? m_only->RouteOutput(packet, header, oif, error) : nullptr;
        }
        const auto route = ToDevice(header);
        const auto ordinary = OrdinaryRoute(packet, header);
        route->SetSource(ordinary ? ordinary->GetSource() : AnySource());
        error = Socket::ERROR_NOTERROR;
        return route;
    }

    bool RouteInput(Ptr<const Packet> packet,
                    const Header& header,
                    Ptr<const NetDevice> from,
                    Parameter<3> forward,
                    Parameter<4> multicast,
                    Parameter<5> deliver,
                    Parameter<6> fail) override
    {
        if constexpr (Family::IS_IPV6)
        {
            if (Steers(header))
            {
                forward(from, ToDevice(header), packet, header);
                return true;
            }
        }
        else if (IpPort::IsOuterHeader(header))
        {
            return true; // The port has taken its own copy.
        }
        else if (Steers(header))
        {
            forward(ToDevice(header), packet, header);
            return true;
        }
        return m_only &&
               m_only->RouteInput(packet, header, from, forward, multicast, deliver, fail);
    }

    void NotifyInterfaceUp(uint32_t interface) override
    {
        Relay(&Family::Protocol::NotifyInterfaceUp, interface);
    }

    void NotifyInterfaceDown(uint32_t interface) override
    {
        Relay(&Family::Protocol::NotifyInterfaceDown, interface);
    }

    void NotifyAddAddress(uint32_t interface, typename Family::InterfaceAddress address) override
    {
        Relay(&Family::Protocol::NotifyAddAddress, interface, address);
    }

    void NotifyRemoveAddress(uint32_t interface, typename Family::InterfaceAddress address) override
    {
        Relay(&Family::Protocol::NotifyRemoveAddress, interface, address);
    }

    void PrintRoutingTable(Ptr<OutputStreamWrapper> stream, Time::Unit unit) const override
    {
        Relay(&Family::Protocol::PrintRoutingTable, stream, unit);
    }

  protected:
    /// Passes a call on to the protocol that this one replaced, if it replaced one.
    template <typename Method, typename... Args>
    void Relay(Method method, Args... args) const
    {
        if (m_only)
        {
            (PeekPointer(m_only)->*method)(args...);
        }
    }

    void DoDispose() override
    {
        m_stack = nullptr;
        m_list = nullptr;
        m_only = nullptr;
        m_device = nullptr;
        Family::Protocol::DoDispose();
    }

    Ptr<typename Family::Stack> m_stack;

  private:
    bool Steers(const Header& header) const
    {
        const auto destination = header.GetDestination();
        return m_device && !m_standingAside && !destination.IsMulticast() &&
               m_classifier->Reaches(ToBytes(destination)) &&
               m_stack->GetInterfaceForAddress(destination) < 0;
    }

    Ptr<Route> ToDevice(const Header& header) const
    {
        const auto route = Create<Route>();
        route->SetSource(header.GetSource());
        route->SetDestination(header.GetDestination());
        route->SetGateway(header.GetDestination());
        route->SetOutputDevice(m_device);
        return route;
    }

    /// @return an address of this node, for traffic that has no ordinary route to take one from
    auto AnySource() const
    {
        const auto addresses = GlobalAddresses<Family>(m_device->GetNode());
        return addresses.empty() ? m_stack->GetAddress(0, 0).GetAddress() : addresses.front();
    }

    const Classifier* m_classifier = nullptr;
    Ptr<typename Family::List> m_list;
    Ptr<typename Family::Protocol> m_only;
    Ptr<NetDevice> m_device;
    bool m_standingAside = false;
};

} // namespace ns3::magp

#endif // MAGP_STEERING_H
