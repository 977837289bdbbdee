// SPDX-License-Identifier: GPL-2.0-only

#include "magp-fabric.h"

#include "magp-attribute-guard.h"

#include "ns3/boolean.h"
#include "ns3/magp-error.h"
#include "ns3/magp-ip-port.h"
#include "ns3/magp-link-device.h"
#include "ns3/point-to-point-net-device.h"

namespace ns3::magp
{

NS_OBJECT_ENSURE_REGISTERED(Fabric);

TypeId
Fabric::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::magp::Fabric")
            .SetParent<Object>()
            .SetGroupName("Magp")
            .AddAttribute("TightLinks",
                          "Run each direction of the module's own links at exactly what the plan "
                          "reserves, plus headers. A plan that shares spare always does.",
                          BooleanValue(false),
                          FixedFrom(Stage::INSTALLED,
                                    "TightLinks",
                                    MakeBooleanAccessor(&Fabric::m_tightLinks)),
                          MakeBooleanChecker())
            .AddTraceSource("LinkState",
                            "A link has lost or regained its signal.",
                            MakeTraceSourceAccessor(&Fabric::m_linkStateTrace),
                            "ns3::magp::Fabric::LinkStateTracedCallback");
    return tid;
}

Fabric::Fabric(Network network, NodeContainer nodes, const std::vector<Ptr<NetDevice>>& devices)
    : m_network(std::move(network)),
      m_nodes(std::move(nodes)),
      m_devices(devices),
      m_causes(m_network.GetLinks().size()),
      m_everCut(m_causes.size())
{
    for (NodeId node : m_network.NodeIds())
    {
        m_switches.push_back(m_nodes.Get(node)->GetObject<LabelSwitch>());
    }
    for (ArcId arc : m_network.ArcIds())
    {
        Port* port = GetLinkDevice(arc);
        if (port == nullptr)
        {
            const auto device = DynamicCast<PointToPointNetDevice>(devices[arc]);
            port = m_stockPorts.emplace_back(std::make_unique<IpPort>(device, arc % 2 == 0)).get();
        }
        port->SetSwitch(&GetSwitch(m_network.Tail(arc)));
        m_ports.push_back(port);
    }
}

void
Fabric::DoDispose()
{
    m_injector = nullptr;
    m_ports.clear();
    m_stockPorts.clear();
    m_devices.clear();
    m_switches.clear();
    m_nodes = {};
    Object::DoDispose();
}

void
Fabric::SetNetwork(const Network& network)
{
    bool same = network.GetNodes().size() == m_network.GetNodes().size() &&
                network.GetNArcs() == m_network.GetNArcs();
    for (ArcId arc : m_network.ArcIds())
    {
        same = same && network.Tail(arc) == m_network.Tail(arc);
    }
    if (!same)
    {
        throw Error("the network's nodes and links differ from those that were built or adopted");
    }
    if (network.GetNCuts() < m_network.GetNCuts())
    {
        throw Error("the network lacks shared risks that were added before, which cuts may name");
    }
    m_network = network;
}

LinkDevice*
Fabric::GetLinkDevice(ArcId arc) const
{
    return dynamic_cast<LinkDevice*>(PeekPointer(m_devices[arc]));
}

uint16_t
Fabric::GetMtu() const
{
    uint16_t mtu = UINT16_MAX;
    for (const auto& device : m_devices)
    {
        mtu = std::min(mtu, device->GetMtu());
    }
    return mtu;
}

void
Fabric::Cut(LinkId link)
{
    m_injector ? m_injector(link, false) : ChangeCauses(link, false);
}

void
Fabric::Repair(LinkId link)
{
    m_injector ? m_injector(link, true) : ChangeCauses(link, true);
}

void
Fabric::ChangeCauses(LinkId link, bool repair)
{
    m_everCut[link] = m_everCut[link] || !repair;
    if (repair ? m_causes[link] > 0 && --m_causes[link] == 0 : ++m_causes[link] == 1)
    {
        SetCarrier(link, repair);
    }
}

void
Fabric::SetCarrier(LinkId link, bool up)
{
    m_ports[ForwardArc(link)]->SetCarrier(up);
    m_ports[Reverse(ForwardArc(link))]->SetCarrier(up);
    m_linkStateTrace(link, up);
}

} // namespace ns3::magp
