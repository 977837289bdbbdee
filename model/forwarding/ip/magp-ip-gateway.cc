// SPDX-License-Identifier: GPL-2.0-only

#include "magp-ip-gateway.h"

#include "internal/magp-steering.h"

#include "ns3/uinteger.h"

namespace ns3::magp
{

NS_OBJECT_ENSURE_REGISTERED(IpGateway);

namespace
{

/// One IP version's side of a gateway.
template <typename Family>
class StackSide
{
  public:
    /// @p ingress is null unless a demand starts here with this version.
    void Attach(Ptr<Node> node, Ingress* ingress)
    {
        m_stack = node->GetObject<typename Family::Stack>();
        TypeId nix;
        m_routesAtSource =
            TypeId::LookupByNameFailSafe(Family::IS_IPV6 ? "ns3::Ipv6NixVectorRouting"
                                                         : "ns3::Ipv4NixVectorRouting",
                                         &nix) &&
            node->GetObject<Object>(nix);
        if (m_stack && ingress != nullptr)
        {
            Steer(ingress);
        }
    }

    void Release()
    {
        if (m_steering)
        {
            m_steering->Release();
        }
        m_steering = nullptr;
        m_stack = nullptr;
    }

    /// Hands IP a packet that came by @p device. @return false if no interface can take it
    bool Receive(Ptr<Packet> packet, typename Family::Address destination, Ptr<NetDevice> device)
    {
        device = m_stack ? ChooseDevice(destination, device) : nullptr;
        if (!device)
        {
            return false;
        }
        // A nix vector holds the hops from the packet's origin, which the tunnel has not followed.
        const bool afresh = m_routesAtSource && m_stack->GetInterfaceForAddress(destination) < 0;
        if (afresh && !m_steering)
        {
            Steer(nullptr);
        }
        if (afresh)
        {
            m_steering->routeAfresh = true;
        }
        m_stack->Receive(device,
                         packet,
                         Family::Stack::PROT_NUMBER,
                         m_linkAddress,
                         m_linkAddress,
                         NetDevice::PACKET_HOST);
        if (afresh)
        {
            m_steering->routeAfresh = false;
        }
        return true;
    }

  private:
    void Steer(Ingress* ingress)
    {
        m_steering = CreateObject<Steering<Family>>();
        m_steering->Attach(m_stack, ingress);
    }

    /// @return the device of the last link if its interface takes the packet; else the one that is
    /// addressed, as a strong end system takes no other; else any that is up
    Ptr<NetDevice> ChooseDevice(typename Family::Address destination,
                                Ptr<NetDevice> lastDevice) const
    {
        const auto isUp = [&](int32_t interface) {
            return interface > 0 && m_stack->IsUp(interface);
        };
        const int32_t last = m_stack->GetInterfaceForDevice(lastDevice);
        if constexpr (!Family::IS_IPV6)
        {
            if (isUp(last) && m_stack->IsDestinationAddress(destination, last))
            {
                return lastDevice;
            }
        }
        const int32_t addressed = m_stack->GetInterfaceForAddress(destination);
        if (isUp(addressed))
        {
            return m_stack->GetNetDevice(addressed);
        }
        if (isUp(last))
        {
            return lastDevice;
        }
        for (uint32_t any = 1; any < m_stack->GetNInterfaces(); ++any)
        {
            if (isUp(any) && !DynamicCast<LoopbackNetDevice>(m_stack->GetNetDevice(any)))
            {
                return m_stack->GetNetDevice(any);
            }
        }
        return nullptr;
    }

    Ptr<typename Family::Stack> m_stack;
    Ptr<Steering<Family>> m_steering;
    Address m_linkAddress = Mac48Address::GetBroadcast();
    bool m_routesAtSource = false;
};

} // namespace

struct IpGateway::Stacks
{
    bool Receive(Ptr<Packet> packet, Ptr<NetDevice> device)
    {
        std::array<uint8_t, 40> header{};
        packet->CopyData(header.data(), header.size());
        return header[0] >> 4 == 6
                   ? ipv6.Receive(packet, Ipv6Address::Deserialize(&header[24]), device)
                   : ipv4.Receive(packet, Ipv4Address::Deserialize(&header[16]), device);
    }

    StackSide<Ipv4Family> ipv4;
    StackSide<Ipv6Family> ipv6;
};

TypeId
IpGateway::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::magp::IpGateway")
            .SetParent<Object>()
            .SetGroupName("Magp")
            .AddConstructor<IpGateway>()
            .AddAttribute("PriorityDscp",
                          "Packets with this DSCP or a higher one survive when only the floor "
                          "fits. The default takes in EF, the usual mark of voice.",
                          UintegerValue(40),
                          MakeUintegerAccessor(&IpGateway::m_priorityDscp),
                          MakeUintegerChecker<uint8_t>(0, 64));
    return tid;
}

IpGateway::IpGateway() = default;

IpGateway::~IpGateway() = default;

void
IpGateway::DoDispose()
{
    if (m_stacks)
    {
        m_stacks->ipv4.Release();
        m_stacks->ipv6.Release();
    }
    Object::DoDispose();
}

void
IpGateway::Start(const Fabric& fabric, NodeId node, const Tunnels& tunnels, Classifier classifier)
{
    Hook(fabric, node, &tunnels, std::move(classifier));
    LabelSwitch& labelSwitch = fabric.GetSwitch(node);
    labelSwitch.onPop = [this, &labelSwitch](Ptr<Packet> packet, Port& from) {
        if (!m_stacks->Receive(packet, from.GetDevice()))
        {
            labelSwitch.Drop({packet, {}}, DROP_NO_ROUTE);
        }
    };
}

void
IpGateway::Start(const Fabric& fabric, NodeId node, Classifier classifier)
{
    Hook(fabric, node, nullptr, std::move(classifier));
}

void
IpGateway::Hook(const Fabric& fabric, NodeId id, const Tunnels* tunnels, Classifier classifier)
{
    const Ptr<Node> node = fabric.GetNodes().Get(id);
    const bool ipv6 = classifier.HasIpv6();
    Ptr<Ingress> ingress;
    if (!classifier.IsEmpty())
    {
        ingress = CreateObject<Ingress>(fabric,
                                        id,
                                        tunnels,
                                        std::move(classifier),
                                        std::cref(m_priorityDscp));
        node->AddDevice(ingress);
    }
    m_stacks = std::make_unique<Stacks>();
    m_stacks->ipv4.Attach(node, PeekPointer(ingress));
    m_stacks->ipv6.Attach(node, ipv6 ? PeekPointer(ingress) : nullptr);
}

} // namespace ns3::magp
