// SPDX-License-Identifier: GPL-2.0-only

#include "magp-fabric-builder.h"

#include "../model/forwarding/ip/magp-ip-family.h"
#include "magp-simulator-check.h"

#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4-global-routing-helper.h"
#include "ns3/ipv6-address-helper.h"
#include "ns3/magp-error.h"
#include "ns3/magp-link-device.h"
#include "ns3/names.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/point-to-point-net-device.h"

#include <cmath>
#include <set>

namespace ns3::magp
{

namespace
{

Ptr<LinkChannel>
ChannelFor(const Link& link, const Settings& settings)
{
    const auto channel = settings.Make<LinkChannel>();
    link.delayS ? channel->SetDelay(Seconds(*link.delayS)) : channel->SetLength(link.lengthKm);
    return channel;
}

NodeContainer
MakeNodes(const Network& network)
{
    CheckSimulator();
    if (network.GetLinks().empty())
    {
        throw Error("the network has no links");
    }
    NodeContainer nodes;
    nodes.Create(network.GetNodes().size());
    return nodes;
}

Ptr<Fabric>
Assemble(const Network& network,
         const NodeContainer& nodes,
         const std::vector<Ptr<NetDevice>>& devices,
         const Settings& settings)
{
    for (NodeId node : network.NodeIds())
    {
        nodes.Get(node)->AggregateObject(settings.Make<LabelSwitch>());
    }
    return settings.Make<Fabric>(network, nodes, devices);
}

double
RateOf(Ptr<NetDevice> device)
{
    DataRateValue rate;
    device->GetAttribute("DataRate", rate);
    return static_cast<double>(rate.Get().GetBitRate());
}

/// @return the metric that the device's IPv4 or else its IPv6 interface was given, or the default
/// of 1
double
MetricOf(Ptr<NetDevice> device)
{
    const auto [ipv4, interface4] = InterfaceOf<Ipv4Family>(device);
    const auto [ipv6, interface6] = InterfaceOf<Ipv6Family>(device);
    const double metric6 = interface6 >= 0 ? ipv6->GetMetric(interface6) : 1;
    return interface4 >= 0 && ipv4->GetMetric(interface4) != 1 ? ipv4->GetMetric(interface4)
                                                               : metric6;
}

void
ReadEnds(Link& link, Ptr<NetDevice> source, Ptr<NetDevice> target, bool withCosts)
{
    const auto ifOther = [](double value, double usual) {
        return value != usual ? std::optional(value) : std::nullopt;
    };
    link.capacityBps = RateOf(source);
    link.reverseCapacityBps = ifOther(RateOf(target), link.capacityBps);
    if (withCosts)
    {
        link.cost = MetricOf(source);
        link.reverseCost = ifOther(MetricOf(target), link.cost);
    }
}

} // namespace

Ptr<Fabric>
BuildFabric(const Network& network, const Settings& settings, PointToPointHelper links)
{
    const NodeContainer nodes = MakeNodes(network);
    std::vector<Ptr<NetDevice>> devices;
    for (LinkId id : network.LinkIds())
    {
        const Link& link = network.GetLinks()[id];
        links.SetChannelAttribute("Delay", TimeValue(ChannelFor(link, settings)->GetDelay()));
        const NetDeviceContainer ends =
            links.Install(nodes.Get(link.source), nodes.Get(link.target));
        for (ArcId arc : {ForwardArc(id), Reverse(ForwardArc(id))})
        {
            devices.push_back(ends.Get(arc % 2));
            if (const double bps = network.CapacityBps(arc); bps != UNLIMITED)
            {
                devices.back()->SetAttribute(
                    "DataRate",
                    DataRateValue(
                        DataRate(std::max<int64_t>(1, std::llround(std::min(bps, 1e18))))));
            }
        }
    }
    return Assemble(network, nodes, devices, settings);
}

Ptr<Fabric>
BuildFabric(const Network& network, const Settings& settings)
{
    const NodeContainer nodes = MakeNodes(network);
    std::vector<Ptr<NetDevice>> devices;
    for (const Link& link : network.GetLinks())
    {
        const auto addDevice = [&](NodeId node) {
            const auto device = settings.Make<LinkDevice>();
            nodes.Get(node)->AddDevice(device);
            devices.emplace_back(device);
            return device;
        };
        const auto a = addDevice(link.source);
        const auto b = addDevice(link.target);
        LinkDevice::Join(a, b, ChannelFor(link, settings));
    }
    return Assemble(network, nodes, devices, settings);
}

Ptr<Fabric>
AdoptFabric(const NodeContainer& nodes, const Settings& settings)
{
    CheckSimulator();
    Network network;
    NodeContainer distinct;
    std::map<uint32_t, NodeId> ids;
    std::map<uint32_t, Ptr<Channel>> channels;
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        const Ptr<Node> node = nodes.Get(i);
        if (ids.count(node->GetId()) != 0)
        {
            continue;
        }
        if (node->GetObject<LabelSwitch>())
        {
            throw Error("node " + std::to_string(node->GetId()) +
                        " already belongs to a MagpHelper");
        }
        const std::string name = Names::FindName(node);
        ids[node->GetId()] =
            network.AddNode(name.empty() ? "n" + std::to_string(node->GetId()) : name);
        distinct.Add(node);
        for (uint32_t d = 0; d < node->GetNDevices(); ++d)
        {
            const auto device = DynamicCast<PointToPointNetDevice>(node->GetDevice(d));
            if (device && device->GetChannel() && device->GetChannel()->GetNDevices() == 2)
            {
                channels[device->GetChannel()->GetId()] = device->GetChannel();
            }
        }
    }
    const double secondsPerKm = settings.Make<LinkChannel>()->GetDelayPerKm().GetSeconds();
    if (secondsPerKm == 0)
    {
        throw Error("DelayPerKm is less than one step at this Time::SetResolution");
    }
    std::vector<Ptr<NetDevice>> devices;
    for (const auto& [id, channel] : channels)
    {
        const auto a = ids.find(channel->GetDevice(0)->GetNode()->GetId());
        const auto b = ids.find(channel->GetDevice(1)->GetNode()->GetId());
        if (a == ids.end() || b == ids.end() || a == b)
        {
            continue;
        }
        TimeValue delay;
        channel->GetAttribute("Delay", delay);
        Link link{a->second, b->second, delay.Get().GetSeconds() / secondsPerKm};
        ReadEnds(link, channel->GetDevice(0), channel->GetDevice(1), true);
        network.AddLink(link);
        devices.push_back(channel->GetDevice(0));
        devices.push_back(channel->GetDevice(1));
    }
    if (devices.empty())
    {
        throw Error("no point-to-point link joins two of the nodes; install the links before "
                    "adopting them");
    }
    network.Normalise();
    return Assemble(network, distinct, devices, settings);
}

void
ReadAdoptedAgain(Fabric& fabric, const LinkSet& withOwnCost)
{
    Network network = fabric.GetNetwork();
    for (LinkId id : network.LinkIds())
    {
        const ArcId arc = ForwardArc(id);
        if (fabric.GetLinkDevice(arc) != nullptr)
        {
            return;
        }
        Link link = network.GetLinks()[id];
        ReadEnds(link,
                 fabric.GetPort(arc).GetDevice(),
                 fabric.GetPort(Reverse(arc)).GetDevice(),
                 !withOwnCost.Contains(id));
        network.SetLink(id, link);
    }
    fabric.SetNetwork(network);
}

void
InstallInternet(const Fabric& fabric)
{
    if (fabric.GetNodes().Get(0)->GetObject<Ipv4>())
    {
        throw Error("InstallInternet is for a built network that has no IP stacks yet");
    }
    InternetStackHelper().Install(fabric.GetNodes());
    Ipv4AddressHelper ipv4("10.128.0.0", "255.255.255.252");
    Ipv6AddressHelper ipv6(Ipv6Address("fd00:128::"), Ipv6Prefix(64));
    for (LinkId link : fabric.GetNetwork().LinkIds())
    {
        NetDeviceContainer ends(fabric.GetPort(ForwardArc(link)).GetDevice());
        ends.Add(fabric.GetPort(Reverse(ForwardArc(link))).GetDevice());
        ipv4.Assign(ends);
        ipv4.NewNetwork();
        auto interfaces = ipv6.Assign(ends);
        interfaces.SetForwarding(0, true);
        interfaces.SetForwarding(1, true);
        ipv6.NewNetwork();
    }
    Ipv4GlobalRoutingHelper::PopulateRoutingTables();
}

void
SizeLinks(const Fabric& fabric, const Plan& plan, bool tight, Time probeInterval)
{
    const Network& network = fabric.GetNetwork();
    std::vector<double> crossingBps(network.GetNArcs());
    std::vector<double> mergingBits(network.GetNArcs());
    for (const DemandPlan& demand : plan.demands)
    {
        std::set<ArcId> arcs;
        Time longest;
        for (const Tunnel& tunnel : demand.tunnels)
        {
            arcs.insert(tunnel.arcs.begin(), tunnel.arcs.end());
            Time delay;
            for (ArcId arc : tunnel.arcs)
            {
                delay += fabric.GetPort(arc).GetDelay();
            }
            longest = Max(longest, delay);
        }
        for (ArcId arc : arcs)
        {
            crossingBps[arc] += demand.demand.rateBps;
            mergingBits[arc] +=
                demand.tunnels.size() > 1 ? demand.demand.rateBps * longest.GetSeconds() : 0;
        }
    }
    for (ArcId arc : network.ArcIds())
    {
        LinkDevice* device = fabric.GetLinkDevice(arc);
        if (device == nullptr)
        {
            continue;
        }
        const double reserved =
            tight ? plan.capacity[arc].primaryBps + plan.capacity[arc].spareBps : UNLIMITED;
        if (const double rate = std::min(reserved, network.CapacityBps(arc)); rate != UNLIMITED)
        {
            device->SetPayloadRate(rate);
        }
        device->GetQueue().SetProbeAllowance(PROBE_DEPTH * crossingBps[arc] *
                                                 probeInterval.GetSeconds(),
                                             mergingBits[arc]);
    }
}

} // namespace ns3::magp
