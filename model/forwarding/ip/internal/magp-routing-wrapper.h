// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_ROUTING_WRAPPER_H
#define MAGP_ROUTING_WRAPPER_H

#include "../magp-ip-family.h"

#include "ns3/magp-compat.h"
#include "ns3/magp-error.h"

namespace ns3::magp
{

/**
 * Takes the place of a node's routing protocol, and passes everything on to it.
 *
 * Scripts look for their protocols through the stack, so this shows them as a list does: those of
 * the list that it wraps, at the same indices, or the one protocol.
 */
template <typename Family>
class RoutingWrapperBase : public Family::List
{
  public:
    using Protocol = typename Family::Protocol;

    void Wrap(Ptr<typename Family::Stack> stack)
    {
        m_stack = stack;
        m_inner = stack->GetRoutingProtocol();
        if (!m_inner)
        {
            throw Error("node " + std::to_string(stack->template GetObject<Node>()->GetId()) +
                        " has an IP stack with no routing protocol");
        }
        m_list = DynamicCast<typename Family::List>(m_inner);
        if (!m_list)
        {
            m_inner->AggregateObject(this);
        } // So that GetObject() still finds it.
        stack->SetRoutingProtocol(this);
    }

    /// Lets go of the node. It may be part of the node's aggregate, and so cannot be disposed of.
    void Release()
    {
        m_stack = nullptr;
        m_inner = nullptr;
        m_list = nullptr;
    }

    void AddRoutingProtocol(Ptr<Protocol> protocol, int16_t priority) override
    {
        if (!m_list)
        {
            throw Error(
                "a routing protocol cannot be added, as the node was set up without a list");
        }
        m_list->AddRoutingProtocol(protocol, priority);
    }

    uint32_t GetNRoutingProtocols() const override
    {
        return m_list ? m_list->GetNRoutingProtocols() : 1;
    }

    Ptr<Protocol> GetRoutingProtocol(uint32_t index, int16_t& priority) const override
    {
        priority = 0;
        return m_list ? m_list->GetRoutingProtocol(index, priority) : m_inner;
    }

    void NotifyInterfaceUp(uint32_t interface) override
    {
        m_inner->NotifyInterfaceUp(interface);
    }

    void NotifyInterfaceDown(uint32_t interface) override
    {
        m_inner->NotifyInterfaceDown(interface);
    }

    void NotifyAddAddress(uint32_t interface, typename Family::InterfaceAddress address) override
    {
        m_inner->NotifyAddAddress(interface, address);
    }

    void NotifyRemoveAddress(uint32_t interface, typename Family::InterfaceAddress address) override
    {
        m_inner->NotifyRemoveAddress(interface, address);
    }

    void PrintRoutingTable(Ptr<OutputStreamWrapper> stream, Time::Unit unit) const override
    {
        m_inner->PrintRoutingTable(stream, unit);
    }

  protected:
    Ptr<typename Family::Stack> m_stack;
    Ptr<Protocol> m_inner;

  private:
    Ptr<typename Family::List> m_list;
};

/// Adds the methods whose names differ between the IP versions.
template <typename Family>
class RoutingWrapper;

template <>
class RoutingWrapper<Ipv4Family> : public RoutingWrapperBase<Ipv4Family>
{
    void SetIpv4(Ptr<Ipv4> /* stack */) override
    {
    }
};

template <>
class RoutingWrapper<Ipv6Family> : public RoutingWrapperBase<Ipv6Family>
{
    void SetIpv6(Ptr<Ipv6> /* stack */) override
    {
    }

    void NotifyAddRoute(Ipv6Address to,
                        Ipv6Prefix mask,
                        Ipv6Address via,
                        uint32_t interface,
                        Ipv6Address prefix) override
    {
        m_inner->NotifyAddRoute(to, mask, via, interface, prefix);
    }

    void NotifyRemoveRoute(Ipv6Address to,
                           Ipv6Prefix mask,
                           Ipv6Address via,
                           uint32_t interface,
                           Ipv6Address prefix) override
    {
        m_inner->NotifyRemoveRoute(to, mask, via, interface, prefix);
    }
};

} // namespace ns3::magp

#endif // MAGP_ROUTING_WRAPPER_H
