// SPDX-License-Identifier: GPL-2.0-only

#include "magp-ingress.h"

#include "../magp-ip-family.h"

#include "ns3/magp-text.h"

#include <iostream>

namespace ns3::magp
{

namespace
{

/// Leaves room for labels and an outer header within the 16 bits of an IP length.
constexpr uint16_t LARGEST_TUNNEL_MTU = UINT16_MAX - 28;

std::vector<ArcId>
PrimaryArcsOf(const Tunnels& tunnels, DemandId demand)
{
    std::vector<ArcId> arcs;
    for (const Tunnel& tunnel : tunnels.GetRules().GetPlan().demands[demand].tunnels)
    {
        if (!tunnel.span)
        {
            arcs.insert(arcs.end(), tunnel.arcs.begin(), tunnel.arcs.end());
        }
    }
    return arcs;
}

template <typename Family>
bool
IsSetDown(Ptr<NetDevice> device)
{
    const auto [stack, interface] = InterfaceOf<Family>(device);
    return interface >= 0 && !stack->IsUp(interface);
}

} // namespace

Ingress::Ingress(const Fabric& fabric,
                 NodeId node,
                 const Tunnels* tunnels,
                 Classifier classifier,
                 const uint8_t& priorityDscp)
    : m_fabric(fabric),
      m_node(node),
      m_tunnels(tunnels),
      m_classifier(std::move(classifier)),
      m_priorityDscp(priorityDscp)
{
}

bool
Ingress::Choose(const IpSummary& packet)
{
    m_chosen = HasTunnels() ? m_classifier.Classify(packet) : std::nullopt;
    if (!m_chosen || !m_tunnels->Carries(*m_chosen))
    {
        m_chosen.reset();
        SetMtu(UINT16_MAX);
        return false;
    }
    m_trafficClass = packet.dscp >= m_priorityDscp ? CLASS_PRIORITY : 0;
    Sender& sender = m_senders[*m_chosen];
    if (NowSteps() >= sender.nextCheck)
    {
        sender = {LARGEST_TUNNEL_MTU, NowSteps() + MilliSeconds(100).GetTimeStep()};
        for (ArcId arc : PrimaryArcsOf(*m_tunnels, *m_chosen))
        {
            sender.mtu = std::min(sender.mtu, m_fabric.GetPort(arc).GetDevice()->GetMtu());
        }
        m_tunnels->ReadRates(*m_chosen);
        WarnOfInterfacesDown(*m_chosen);
    }
    SetMtu(sender.mtu);
    return true;
}

void
Ingress::NoteBound(const IpSummary& packet)
{
    const auto demand =
        HasTunnels() && !m_warnedOfBound ? m_classifier.Classify(packet) : std::nullopt;
    if (demand && m_tunnels->Carries(*demand))
    {
        m_warnedOfBound = true;
        std::cerr << "magp: packets from " << Printable(m_fabric.GetNetwork().NodeName(m_node))
                  << " are not protected, as their socket is bound to a device, or is raw and "
                     "bound to an address\n";
    }
}

// A script that fails links in the usual way would otherwise look perfectly protected.
void
Ingress::WarnOfInterfacesDown(DemandId demand)
{
    for (ArcId arc : PrimaryArcsOf(*m_tunnels, demand))
    {
        for (ArcId end : {arc, Reverse(arc)})
        {
            const Ptr<NetDevice> device = m_fabric.GetPort(end).GetDevice();
            if (!m_fabric.WasEverCut(LinkOf(arc)) &&
                (IsSetDown<Ipv4Family>(device) || IsSetDown<Ipv6Family>(device)) &&
                !m_warned.Cuts(arc))
            {
                m_warned.Add(LinkOf(arc));
                std::cerr << "magp: SetDown does not stop the tunnels on "
                          << Printable(m_fabric.GetNetwork().LinkName(LinkOf(arc)))
                          << "; fail a link with MagpHelper::Cut\n";
            }
        }
    }
}

bool
Ingress::Send(Ptr<Packet> packet, const Address& /* to */, uint16_t /* protocol */)
{
    Frame frame{packet, {NO_LABEL, m_trafficClass}, 8.0 * packet->GetSize()};
    m_chosen ? m_tunnels->Send(*m_chosen, std::move(frame))
             : m_fabric.GetSwitch(m_node).Drop(frame, DROP_NO_ROUTE);
    return true;
}

} // namespace ns3::magp
