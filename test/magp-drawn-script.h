// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_DRAWN_SCRIPT_H
#define MAGP_DRAWN_SCRIPT_H

#include "magp-test.h"

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/flow-monitor-module.h"
#include "ns3/internet-module.h"
#include "ns3/magp-helper.h"
#include "ns3/nix-vector-helper.h"
#include "ns3/olsr-helper.h"
#include "ns3/point-to-point-module.h"
#include "ns3/traffic-control-module.h"

#include <random>

namespace ns3::magp::test
{

enum class RouteKind
{
    GLOBAL,
    STATIC,
    NIX,
    RIP,
    OLSR
};

/// The choices that make up a user's script.
struct ScriptChoices
{
    RouteKind routes = RouteKind::GLOBAL;
    bool ipv6 = false;
    bool fromHosts = false; ///< Traffic runs between the hosts, and not between their routers.
    bool ecn = false;
    std::string queueDisc = "FqCoDel";
    uint32_t bottleneck = 1; ///< The link, 1 or 2, that runs at BOTTLENECK_BPS.
};

/**
 * A script on stock ns-3. Nodes 0 to 4 are a chain, joined by links 0 to 3: a host, three routers
 * and a host. Links 4 to 6 are a longer way from the first router to the last.
 */
class DrawnScript
{
  public:
    static constexpr uint64_t BOTTLENECK_BPS = 4000000;
    static constexpr uint16_t FIRST_PORT = 5000; ///< This one and the next are protected.

    explicit DrawnScript(const ScriptChoices& chosen)
        : choices(chosen),
          nodes(7)
    {
        Ipv4AddressGenerator::Reset();
        Ipv6AddressGenerator::Reset();
        InstallStacks();
        for (const auto& [a, b] : {std::pair{0, 1}, {1, 2}, {2, 3}, {3, 4}, {1, 5}, {5, 6}, {6, 3}})
        {
            Join(a, b);
        }
        InternetStackHelper().AssignStreams(nodes, 1000);
        if (choices.routes == RouteKind::GLOBAL)
        {
            Ipv4GlobalRoutingHelper::PopulateRoutingTables();
        }
        for (uint32_t node = 0; node <= 4; ++node)
        {
            if (choices.routes == RouteKind::STATIC ||
                (choices.routes > RouteKind::NIX && node % 4 == 0))
            {
                AddStaticRoutes(node);
            }
        }
        m_flows = m_flowHelper.InstallAll();
    }

    ~DrawnScript()
    {
        Simulator::Destroy();
        Config::Reset();
    }

    Ptr<Node> Sender() const
    {
        return nodes.Get(choices.fromHosts ? 0 : 1);
    }

    Ptr<Node> Receiver() const
    {
        return nodes.Get(choices.fromHosts ? 4 : 3);
    }

    /// @return the receiver's address on the link between the last router and its host
    Address To(uint16_t port) const
    {
        const uint32_t end = choices.fromHosts ? 1 : 0;
        return choices.ipv6 ? Address(Inet6SocketAddress(m_ipv6[3].GetAddress(end, 1), port))
                            : Address(InetSocketAddress(m_ipv4[3].GetAddress(end), port));
    }

    Ptr<PacketSink> AddSink(const char* factory, uint16_t port) const
    {
        const Address any =
            choices.ipv6 ? Address(Inet6SocketAddress(port)) : Address(InetSocketAddress(port));
        return DynamicCast<PacketSink>(PacketSinkHelper(factory, any).Install(Receiver()).Get(0));
    }

    /// Sends a datagram of @p bytes, with its IP header, at each of @p times.
    Ptr<PacketSink> AddUdp(uint16_t port,
                           uint32_t bytes,
                           const std::vector<double>& times,
                           uint8_t tos = 0) const
    {
        const auto socket = Socket::CreateSocket(Sender(), UdpSocketFactory::GetTypeId());
        for (double time : times)
        {
            Simulator::Schedule(Seconds(time),
                                &DrawnScript::SendUdp,
                                socket,
                                To(port),
                                bytes - HeaderBytes() - 8,
                                static_cast<uint8_t>(tos | (choices.ecn ? 2 : 0)));
        }
        return AddSink("ns3::UdpSocketFactory", port);
    }

    /// Sends as fast as it can, in packets of @p bytes.
    void AddTcp(const std::string& variant,
                uint16_t port,
                uint32_t bytes,
                double start,
                double stop) const
    {
        Config::SetDefault("ns3::TcpSocket::SegmentSize",
                           UintegerValue(bytes - HeaderBytes() - 32));
        Config::SetDefault("ns3::TcpSocketBase::UseEcn", StringValue(choices.ecn ? "On" : "Off"));
        Config::SetDefault("ns3::TcpSocketState::EnablePacing", BooleanValue(variant == "Bbr"));
        Config::Set("/NodeList/*/$ns3::TcpL4Protocol/SocketType",
                    StringValue("ns3::Tcp" + variant));
        ApplicationContainer source =
            BulkSendHelper("ns3::TcpSocketFactory", To(port)).Install(Sender());
        source.Start(Seconds(start));
        source.Stop(Seconds(stop));
        AddSink("ns3::TcpSocketFactory", port);
    }

    /// Adopts the routers, and adds a demand each way between the outer two.
    void Protect(MagpHelper& magp,
                 uint64_t rateBps,
                 double q,
                 double mfp,
                 TrafficSelector traffic) const
    {
        magp.Adopt(
            NodeContainer(nodes.Get(1), nodes.Get(2), nodes.Get(3), nodes.Get(5), nodes.Get(6)));
        if (choices.fromHosts)
        {
            traffic.From(choices.ipv6 ? "2001:1::/64" : "10.1.0.0/24")
                .To(choices.ipv6 ? "2001:1:0:3::/64" : "10.1.3.0/24");
        }
        magp.ProtectBothWays(nodes.Get(1), nodes.Get(3), DataRate(rateBps), q, mfp, traffic);
    }

    /// @return FlowMonitor's figures, added up by source port or destination port: the one that is
    /// a sink's, negated for replies
    std::map<int, FlowMonitor::FlowStats> Flows()
    {
        std::map<int, FlowMonitor::FlowStats> flows;
        for (const auto& [id, stats] : m_flows->GetFlowStats())
        {
            const auto keyOf = [](const auto& flow) {
                return flow.destinationPort < 49152 ? flow.destinationPort : -flow.sourcePort;
            };
            const int key =
                choices.ipv6 ? keyOf(DynamicCast<Ipv6FlowClassifier>(m_flowHelper.GetClassifier6())
                                         ->FindFlow(id))
                             : keyOf(DynamicCast<Ipv4FlowClassifier>(m_flowHelper.GetClassifier())
                                         ->FindFlow(id));
            flows[key].txPackets += stats.txPackets;
            flows[key].rxPackets += stats.rxPackets;
            flows[key].rxBytes += stats.rxBytes;
            flows[key].delaySum += stats.delaySum;
        }
        return flows;
    }

    static void Run(double seconds)
    {
        Simulator::Stop(Seconds(seconds));
        Simulator::Run();
    }

    uint32_t HeaderBytes() const
    {
        return choices.ipv6 ? 40 : 20;
    }

    ScriptChoices choices;
    NodeContainer nodes;
    std::vector<NetDeviceContainer> links;
    std::vector<QueueDiscContainer> discs;

  private:
    static void SendUdp(Ptr<Socket> socket, Address to, uint32_t bytes, uint8_t tos)
    {
        const auto packet = Create<Packet>(bytes);
        SocketIpTosTag ipv4;
        ipv4.SetTos(tos);
        SocketIpv6TclassTag ipv6;
        ipv6.SetTclass(tos);
        Inet6SocketAddress::IsMatchingType(to) ? packet->AddPacketTag(ipv6)
                                               : packet->AddPacketTag(ipv4);
        socket->SetPriority(Socket::IpTos2Priority(tos));
        socket->SendTo(packet, 0, to);
    }

    void InstallStacks()
    {
        Config::SetDefault("ns3::Ipv6::IpForward", BooleanValue(true));
        InternetStackHelper stack;
        Ipv4ListRoutingHelper ipv4;
        Ipv6ListRoutingHelper ipv6;
        ipv4.Add(Ipv4StaticRoutingHelper(), 10);
        ipv6.Add(Ipv6StaticRoutingHelper(), 10);
        if (choices.routes == RouteKind::STATIC)
        {
            stack.SetRoutingHelper(Ipv4StaticRoutingHelper());
        }
        else if (choices.routes == RouteKind::NIX)
        {
            choices.ipv6 ? stack.SetRoutingHelper(Ipv6NixVectorHelper())
                         : stack.SetRoutingHelper(Ipv4NixVectorHelper());
        }
        else if (choices.routes != RouteKind::GLOBAL)
        {
            choices.routes == RouteKind::OLSR ? ipv4.Add(OlsrHelper(), 0)
            : choices.ipv6                    ? ipv6.Add(RipNgHelper(), 0)
                                              : ipv4.Add(RipHelper(), 0);
            stack.SetRoutingHelper(ipv4);
            stack.SetRoutingHelper(ipv6);
        }
        stack.SetIpv4StackInstall(!choices.ipv6);
        stack.SetIpv6StackInstall(choices.ipv6);
        stack.Install(nodes);
        for (uint32_t i = 0; choices.ipv6 && i < nodes.GetN(); ++i)
        {
            nodes.Get(i)->GetObject<Ipv6>()->SetAttribute("StrongEndSystemModel",
                                                          BooleanValue(false));
        }
    }

    void Join(uint32_t a, uint32_t b)
    {
        const size_t index = links.size();
        PointToPointHelper link;
        link.SetDeviceAttribute(
            "DataRate",
            DataRateValue(DataRate(BOTTLENECK_BPS * (index == choices.bottleneck ? 1
                                                     : index == 0 || index == 3  ? 250
                                                                                 : 5))));
        link.SetChannelAttribute("Delay", StringValue("2ms"));
        link.SetQueue("ns3::DropTailQueue", "MaxSize", StringValue("3p"));
        links.push_back(link.Install(nodes.Get(a), nodes.Get(b)));

        TrafficControlHelper control;
        const std::string type = "ns3::" + choices.queueDisc + "QueueDisc";
        if (choices.queueDisc == "Fifo" || choices.queueDisc == "PfifoFast")
        {
            control.SetRootQueueDisc(type, "MaxSize", StringValue("60p"));
        }
        else
        {
            control.SetRootQueueDisc(type,
                                     "MaxSize",
                                     StringValue("200p"),
                                     "UseEcn",
                                     BooleanValue(choices.ecn));
        }
        discs.push_back(index == 0 || index == 3
                            ? TrafficControlHelper::Default().Install(links.back())
                            : control.Install(links.back()));
        for (uint32_t end : {0, 1})
        {
            if (const auto red = DynamicCast<RedQueueDisc>(discs.back().Get(end)))
            {
                red->AssignStreams(2 * index + end);
            }
            if (const auto pie = DynamicCast<PieQueueDisc>(discs.back().Get(end)))
            {
                pie->AssignStreams(2 * index + end);
            }
        }
        if (choices.ipv6)
        {
            m_ipv6.push_back(
                Ipv6AddressHelper(Network6(index), Ipv6Prefix(64)).Assign(links.back()));
        }
        else
        {
            m_ipv4.push_back(
                Ipv4AddressHelper(Network4(index), "255.255.255.0").Assign(links.back()));
        }
    }

    static Ipv4Address Network4(size_t link)
    {
        return {("10.1." + std::to_string(link) + ".0").c_str()};
    }

    static Ipv6Address Network6(size_t link)
    {
        return {("2001:1:0:" + std::to_string(link) + "::").c_str()};
    }

    /// RouteKind each network along the chain.
    void AddStaticRoutes(uint32_t node)
    {
        for (uint32_t network = 0; network < links.size(); ++network)
        {
            const bool right = node == 0 || (node < 4 && network >= node);
            const uint32_t link = right ? node : node - 1;
            const uint32_t own = right ? 0 : 1;
            if (network == link || (network > 3 && node % 4 != 0) ||
                (node % 4 != 0 && network + 1 - node <= 1))
            {
                continue;
            }
            if (choices.ipv6)
            {
                Ipv6StaticRoutingHelper()
                    .GetStaticRouting(nodes.Get(node)->GetObject<Ipv6>())
                    ->AddNetworkRouteTo(Network6(network),
                                        Ipv6Prefix(64),
                                        m_ipv6[link].GetAddress(1 - own, 1),
                                        m_ipv6[link].GetInterfaceIndex(own));
            }
            else
            {
                Ipv4StaticRoutingHelper()
                    .GetStaticRouting(nodes.Get(node)->GetObject<Ipv4>())
                    ->AddNetworkRouteTo(Network4(network),
                                        "255.255.255.0",
                                        m_ipv4[link].GetAddress(1 - own),
                                        m_ipv4[link].Get(own).second);
            }
        }
    }

    std::vector<Ipv4InterfaceContainer> m_ipv4;
    std::vector<Ipv6InterfaceContainer> m_ipv6;
    FlowMonitorHelper m_flowHelper;
    Ptr<FlowMonitor> m_flows;
};

/// @return the times from @p start until @p stop, @p gap apart
inline std::vector<double>
Evenly(double start, double stop, double gap)
{
    std::vector<double> times;
    for (int i = 0; start + i * gap < stop - 1e-9; ++i)
    {
        times.push_back(start + i * gap);
    }
    return times;
}

/// @return how many scripts to draw: @p usual, times MAGP_TEST_SCALE if that is set
inline uint32_t
Scaled(uint32_t usual)
{
    const char* scale = std::getenv("MAGP_TEST_SCALE");
    return usual * (scale != nullptr ? std::max(1, std::atoi(scale)) : 1);
}

} // namespace ns3::magp::test

#endif // MAGP_DRAWN_SCRIPT_H
