// SPDX-License-Identifier: GPL-2.0-only

// Times the packet path against what users do without the module: stock ns-3 with global routing,
// constant-rate UDP, SetDown and recomputed routes. Every figure is a ratio from this one run.

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/magp-module.h"
#include "ns3/point-to-point-module.h"

#include <chrono>
#include <ctime>
#include <iostream>

using namespace ns3;
using namespace ns3::magp;

namespace
{

constexpr uint32_t PAYLOAD_BYTES = 8; // What a probe carries.

double
CpuSeconds(const std::function<void()>& work)
{
    const std::clock_t start = std::clock();
    work();
    return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

double
WallSeconds(const std::function<void()>& work)
{
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// A network on stock devices, with global routes.
struct Stock
{
    explicit Stock(const Network& network)
        : nodes(network.GetNodes().size())
    {
        InternetStackHelper().Install(nodes);
        PointToPointHelper helper;
        helper.SetDeviceAttribute("DataRate", StringValue("10Gbps"));
        Ipv4AddressHelper addresses("10.0.0.0", "255.255.255.252");
        for (const Link& link : network.GetLinks())
        {
            helper.SetChannelAttribute("Delay",
                                       TimeValue(NanoSeconds(std::llround(5000 * link.lengthKm))));
            links.push_back(
                addresses.Assign(helper.Install(nodes.Get(link.source), nodes.Get(link.target))));
            addresses.NewNetwork();
        }
        Ipv4GlobalRoutingHelper::PopulateRoutingTables();
    }

    NodeContainer nodes;
    std::vector<Ipv4InterfaceContainer> links;
};

/// Sends UDP at the probes' rate between two nodes that have IP stacks.
void
AddUdp(Ptr<Node> from, Ptr<Node> to, uint16_t port, ApplicationContainer& sinks)
{
    const InetSocketAddress address(to->GetObject<Ipv4>()->GetAddress(1, 0).GetLocal(), port);
    OnOffHelper source("ns3::UdpSocketFactory", address);
    source.SetConstantRate(DataRate(2000 * 8 * PAYLOAD_BYTES), PAYLOAD_BYTES);
    source.Install(from);
    sinks.Add(PacketSinkHelper("ns3::UdpSocketFactory", address).Install(to));
}

/// Runs for @p seconds. @return the CPU time for each packet that reached @p sinks
double
CpuPerPacket(double seconds, const ApplicationContainer& sinks)
{
    Simulator::Stop(Seconds(seconds));
    const double cpu = CpuSeconds(Simulator::Run);
    const uint64_t packets = DynamicCast<PacketSink>(sinks.Get(0))->GetTotalRx() / PAYLOAD_BYTES;
    Simulator::Destroy();
    return cpu / packets;
}

/// @return the CPU time that the same UDP application takes for each packet along a chain
double
ChainCost(uint32_t hops, bool labels, double seconds)
{
    Network chain;
    chain.AddNode("0");
    for (uint32_t i = 1; i <= hops; ++i)
    {
        chain.AddLink({NodeId{i - 1}, chain.AddNode(std::to_string(i)), 100, 1, 0, 10e9});
    }
    ApplicationContainer sinks;
    if (!labels)
    {
        const Stock stock(chain);
        AddUdp(stock.nodes.Get(0), stock.nodes.Get(hops), 9, sinks);
        return CpuPerPacket(seconds, sinks);
    }
    MagpHelper helper;
    helper.Set("Probing", StringValue("Off"));
    helper.Build(chain);
    helper.InstallInternet();
    helper.AddDemands({{NodeId{0}, NodeId{hops}, 1e6, 0, 1}});
    helper.Install();
    AddUdp(helper.GetNodes().Get(0), helper.GetNodes().Get(hops), 9, sinks);
    return CpuPerPacket(seconds, sinks);
}

/// The difference between a long chain and a short one leaves the transit hops alone.
void
CompareHops(TextTable& table)
{
    const auto hop = [](bool labels) {
        return (ChainCost(18, labels, 20) - ChainCost(2, labels, 20)) / 16;
    };
    const double stock = hop(false);
    const double labels = hop(true);
    table.Add({"a transit hop (CPU)",
               FormatDuration(stock),
               FormatDuration(labels),
               FixedPoint(stock / labels, 1)});
}

/// @return the CPU time of a script that sends UDP round a ring of stock links, @p hops one way and
/// one more the other
double
ScriptCpu(uint32_t hops, bool protect)
{
    Network ring;
    for (uint32_t i = 0; i <= 2 * hops; ++i)
    {
        ring.AddNode(std::to_string(i));
    }
    for (uint32_t i = 0; i <= 2 * hops; ++i)
    {
        ring.AddLink({NodeId{i}, NodeId{(i + 1) % (2 * hops + 1)}, 100});
    }
    const Stock stock(ring);
    ApplicationContainer sinks;
    AddUdp(stock.nodes.Get(0), stock.nodes.Get(hops), 9, sinks);
    MagpHelper helper;
    if (protect)
    {
        helper.Adopt(stock.nodes);
        helper.Protect(stock.nodes.Get(0), stock.nodes.Get(hops), DataRate("1Mbps"), 1, 0);
        helper.Install();
    }
    return CpuPerPacket(20, sinks);
}

void
CompareScripts(TextTable& table)
{
    for (uint32_t hops : {1, 3})
    {
        double plain = UNLIMITED;
        double tunnelled = UNLIMITED;
        for (int round = 0; round < 5; ++round)
        {
            plain = std::min(plain, ScriptCpu(hops, false));
            tunnelled = std::min(tunnelled, ScriptCpu(hops, true));
        }
        table.Add({"a packet over " + std::to_string(hops) +
                       " stock links, protected against plain (CPU)",
                   FormatDuration(tunnelled),
                   FormatDuration(plain),
                   FixedPoint(tunnelled / plain, 2)});
    }
}

void
SetLink(Ipv4InterfaceContainer link, bool up)
{
    for (auto end = link.Begin(); end != link.End(); ++end)
    {
        up ? end->first->SetUp(end->second) : end->first->SetDown(end->second);
    }
    Ipv4GlobalRoutingHelper::RecomputeRoutingTables();
}

/// @return the CPU time that stock ns-3 takes for a simulated second, from a short stretch
double
StockCpuPerSecond(const Plan& plan, double seconds)
{
    const Stock stock(plan.network);
    ApplicationContainer sinks;
    for (const DemandPlan& one : plan.demands)
    {
        AddUdp(stock.nodes.Get(one.demand.source),
               stock.nodes.Get(one.demand.target),
               1000 + sinks.GetN(),
               sinks);
    }
    Simulator::Schedule(Seconds(0.4 * seconds), &SetLink, stock.links.back(), false);
    Simulator::Schedule(Seconds(0.6 * seconds), &SetLink, stock.links.back(), true);
    Simulator::Stop(Seconds(seconds));
    const double cpu = CpuSeconds(Simulator::Run);
    Simulator::Destroy();
    return cpu / seconds;
}

void
CompareYears(TextTable& table, double years)
{
    const Network network = Nsfnet();
    const Plan plan = MakePlan(network, AllPairs(network));
    Experiment experiment;
    experiment.sampling = Sampling::YEARS;
    const auto run = [&](double span, unsigned jobs) {
        return [&, span, jobs] {
            experiment.years = span;
            experiment.jobs = jobs;
            RunExperiment(plan, experiment);
        };
    };
    const double stock = StockCpuPerSecond(plan, 2) * SECONDS_PER_YEAR;
    const double tenth = CpuSeconds(run(years / 10, 1));
    double whole = 0;
    const double oneJob = WallSeconds([&] { whole = CpuSeconds(run(years, 1)); });
    const double twoJobs = WallSeconds(run(years, 2));
    table.Add({"a year of NSFNET (CPU; stock scaled from 2 s)",
               FormatDuration(stock),
               FormatDuration(whole / years),
               FixedPoint(stock / (whole / years) / 1e6, 0) + " million"});
    table.Add({"one job against two (wall)",
               FormatDuration(oneJob),
               FormatDuration(twoJobs),
               FixedPoint(oneJob / twoJobs, 2)});
    table.Add({FormatNumber(years) + " years against a tenth (CPU)",
               FormatDuration(whole),
               FormatDuration(tenth),
               FixedPoint(whole / tenth, 1)});
}

} // namespace

int
main(int argc, char* argv[])
{
    double years = 200;
    CommandLine cmd(__FILE__);
    cmd.AddValue("years", "The length of the long runs", years);
    cmd.Parse(argc, argv);

    TextTable table({"what", ">first", ">second", ">ratio"});
    CompareHops(table);
    CompareScripts(table);
    CompareYears(table, years);
    std::cout << "Where it is not said otherwise, stock ns-3 is first and magp second.\n";
    table.Print(std::cout);
}
