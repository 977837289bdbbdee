// SPDX-License-Identifier: GPL-2.0-only

// What a TCP transfer gets while its demand is at the floor, for several floors. Each of the
// replications cuts the transfer's link for 8 s, and has its own random bit errors.

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/magp-module.h"
#include "ns3/network-module.h"
#include "ns3/point-to-point-module.h"

#include <iostream>

using namespace ns3;

namespace
{

void
StartTransfer(magp::MagpHelper& protection)
{
    protection.InstallInternet();
    const NetDeviceContainer devices = protection.GetDevices();
    for (uint32_t i = 0; i < devices.GetN(); ++i)
    {
        const auto errors =
            CreateObjectWithAttributes<RateErrorModel>("ErrorRate", DoubleValue(1e-6));
        devices.Get(i)->SetAttribute("ReceiveErrorModel", PointerValue(errors));
    }
    const Ptr<Node> to = protection.GetNode("Palo-Alto");
    const InetSocketAddress address(to->GetObject<Ipv4>()->GetAddress(1, 0).GetLocal(), 5000);
    PacketSinkHelper("ns3::TcpSocketFactory", address).Install(to);
    BulkSendHelper("ns3::TcpSocketFactory", address).Install(protection.GetNode("Seattle"));
}

} // namespace

int
main(int argc, char* argv[])
{
    Config::SetDefault("ns3::TcpSocket::SegmentSize", UintegerValue(1448));
    magp::Experiment experiment;
    experiment.replications = 8;
    CommandLine cmd(__FILE__);
    cmd.AddValue("jobs", "Worker processes, or 0 for one a core", experiment.jobs);
    cmd.AddValue("replications", "Runs for each floor", experiment.replications);
    cmd.Parse(argc, argv);

    const magp::Network network = magp::Nsfnet();
    const magp::NodeId from = magp::RequireNode(network, "Seattle");
    const magp::NodeId to = magp::RequireNode(network, "Palo-Alto");
    const magp::CutId cut = magp::CutOf(magp::RequireLink(network, "Seattle", "Palo-Alto"));

    const auto links = std::make_shared<PointToPointHelper>();
    links->SetDeviceAttribute("DataRate", StringValue("100Mbps"));
    experiment.links = links;
    experiment.setUp = StartTransfer;
    experiment.sampling = magp::Sampling::SCHEDULE;
    experiment.schedule = {{cut, 2, 8}};
    experiment.durationS = 10;

    magp::TextTable table({">q", ">floor (Mbps)", ">goodput", ">95% interval", ">usual delay"});
    for (const double q : {0.25, 0.5, 0.75})
    {
        const magp::Plan plan =
            magp::MakePlan(network, {{from, to, 4e6, q, 0.05}, {to, from, 1e6, 1, 0}});
        const magp::Result result = magp::RunExperiment(plan, experiment);
        if (magp::IsLeadProcess())
        {
            const magp::CutService& got = result.demands[0].applications.underCut.at(cut);
            const magp::Estimate bps = got.goodputIntervalBps.value_or(magp::Estimate{0, NAN, NAN});
            table.Add(
                {magp::FormatNumber(q),
                 magp::FormatNumber(4 * q),
                 magp::FixedPoint(got.goodputBps / 1e6, 3),
                 magp::FixedPoint(bps.low / 1e6, 3) + " - " + magp::FixedPoint(bps.high / 1e6, 3),
                 magp::FormatDuration(got.delay.value().usualS)});
        }
    }
    if (magp::IsLeadProcess())
    {
        table.Print(std::cout);
    }
}
