// SPDX-License-Identifier: GPL-2.0-only

#include "magp-drawn-script.h"

#include "ns3/magp-fabric.h"

namespace ns3::magp::test
{
namespace
{

/// @return the sending times of a source that bursts and pauses at random
std::vector<double>
InBursts(std::mt19937& random, double start, double stop)
{
    std::vector<double> times;
    while (start < stop)
    {
        const double end = start + 0.05 + random() % 500 / 1000.0;
        const std::vector<double> burst = Evenly(start, end, 0.01);
        times.insert(times.end(), burst.begin(), burst.end());
        start = end + random() % 900 / 1000.0;
    }
    return times;
}

void
DrawnScriptsAreCountedAsTheyCountThemselves()
{
    uint32_t lossy = 0;
    for (uint32_t seed = 0; seed < Scaled(40); ++seed)
    {
        std::mt19937 random(seed);
        ScriptChoices choices{static_cast<RouteKind>(seed % 5)};
        const bool tunnels = seed / 5 % 2 == 0;
        choices.ipv6 = choices.routes != RouteKind::GLOBAL && choices.routes != RouteKind::OLSR &&
                       random() % 2 == 0;
        choices.fromHosts = random() % 2 == 0;
        DrawnScript script(choices);
        const uint32_t bytes = std::array{200, 1500, 3000}[random() % 3];
        const std::vector<double> times =
            InBursts(random, 25, 33); // Routing has converged by then.
        const auto sink = script.AddUdp(DrawnScript::FIRST_PORT, bytes, times);
        const bool tcp = random() % 2 == 0;
        if (tcp)
        {
            script.AddTcp("Cubic", DrawnScript::FIRST_PORT + 1, 1500, 25, 28);
        }

        MagpHelper magp;
        script.Protect(magp, 3000000, 0.5, random() % 2, {});
        tunnels ? (void)magp.Install() : magp.InstallMonitor();
        // Nix vectors do not survive a change of interfaces in every version of ns-3.
        if (!choices.ipv6 && choices.routes != RouteKind::NIX && random() % 2 == 0)
        {
            magp.EnableIpRerouting(MilliSeconds(50));
        }
        for (int cuts = 1 + random() % 3; cuts > 0; --cuts)
        {
            magp.Cut(static_cast<LinkId>(random() % 3),
                     MilliSeconds(25500 + random() % 5000),
                     MilliSeconds(1 + random() % 3000));
        }
        DrawnScript::Run(50);

        const Result result = magp.GetResult();
        auto flows = script.Flows();
        const auto describe = [&](uint64_t sent, uint64_t received) {
            return "script " + std::to_string(seed) + ": " + std::to_string(received) + " of " +
                   std::to_string(sent);
        };
        const uint64_t arrived = sink->GetTotalRx() / (bytes - script.HeaderBytes() - 8);
        const auto& [udpFlow, tcpFlow, acks] = std::tie(flows[DrawnScript::FIRST_PORT],
                                                        flows[DrawnScript::FIRST_PORT + 1],
                                                        flows[-DrawnScript::FIRST_PORT - 1]);
        const PacketCounts& out = result.demands[0].applications.packets;
        const PacketCounts& back = result.demands[1].applications.packets;
        MAGP_CHECK_EQ(describe(out.sent, out.received),
                      describe(times.size() + tcpFlow.txPackets, arrived + tcpFlow.rxPackets));
        MAGP_CHECK_EQ(describe(udpFlow.txPackets, udpFlow.rxPackets),
                      describe(times.size(), arrived));
        MAGP_CHECK_EQ(describe(back.sent, back.received), describe(acks.txPackets, acks.rxPackets));
        MAGP_CHECK(arrived > 0 && (tcpFlow.rxPackets > 0) == tcp);
        lossy += arrived < times.size() ? 1 : 0;
    }
    MAGP_CHECK(lossy >= 20);
}

/// @return what plain IP, which never reroutes here, gives @p times under a cut from 2 s to 6 s
Delivery
UnderALongCut(const std::vector<double>& times)
{
    DrawnScript script({});
    script.AddUdp(DrawnScript::FIRST_PORT, 100, times);
    MagpHelper magp;
    script.Protect(magp, 1000000, 1, 0, {});
    magp.InstallMonitor();
    magp.Cut(LinkId{0}, Seconds(2), Seconds(4));
    DrawnScript::Run(60);
    return magp.GetResult().demands[0].applications;
}

void
SilenceIsNoDowntime()
{
    std::vector<double> onOff;
    std::vector<double> video;
    std::vector<double> poisson{1};
    for (double start : Evenly(0.5, 9, 2))
    {
        const auto burst = Evenly(start, start + 1, 0.002);
        onOff.insert(onOff.end(), burst.begin(), burst.end());
    }
    for (double frame : Evenly(1, 8, 0.04))
    {
        video.insert(video.end(), 10, frame);
    }
    for (std::mt19937 random(1); poisson.back() < 8;)
    {
        poisson.push_back(poisson.back() - 0.02 * std::log((random() + 1.0) / 4294967296.0));
    }
    const Delivery bursts = UnderALongCut(onOff);
    MAGP_CHECK_NEAR(bursts.belowFull.measuredS, 2, 0.005);
    MAGP_CHECK_NEAR(bursts.belowFloor.measuredS, 2, 0.005);
    MAGP_CHECK_EQ(bursts.belowFull.outages, 1.0);
    // The gaps between frames, between random packets and between slow ones are no silence.
    MAGP_CHECK_NEAR(UnderALongCut(video).belowFull.measuredS, 4, 0.05);
    MAGP_CHECK_NEAR(UnderALongCut(poisson).belowFull.measuredS, 4, 0.2);
    MAGP_CHECK_NEAR(UnderALongCut(Evenly(0.1, 9, 0.5)).belowFull.measuredS, 4, 1e-6);
    for (const auto& [period, packets, spacing] : {std::tuple{0.1, 10, 0.0},
                                                   {0.1, 2, 0.0},
                                                   {0.5, 2, 0.05},
                                                   {0.25, 30, 0.001},
                                                   {0.2, 5, 1e-6}})
    {
        std::vector<double> frames;
        for (double frame : Evenly(0.01, 9, period))
        {
            for (int i = 0; i < packets; ++i)
            {
                frames.push_back(frame + i * spacing);
            }
        }
        MAGP_CHECK_NEAR(UnderALongCut(frames).belowFull.measuredS, 4, 1e-3);
    }
}

void
LostFrameIsDowntimeAndSwitchover()
{
    std::vector<double> video;
    for (double frame : Evenly(1, 4, 0.04))
    {
        video.insert(video.end(), 10, frame);
    }
    DrawnScript script({});
    script.AddUdp(DrawnScript::FIRST_PORT, 100, video);
    MagpHelper magp;
    script.Protect(magp, 1000000, 1, 0, {});
    magp.Install();
    magp.Cut(LinkId{0}, Seconds(1.995));
    DrawnScript::Run(60);
    const Delivery got = magp.GetResult().demands[0].applications;
    MAGP_CHECK_NEAR(got.belowFull.measuredS, 0.04, 1e-6);
    MAGP_CHECK_NEAR(got.switchovers.maxS, 0.045, 1e-6);
}

void
PolicerFollowsALinksLaterRate()
{
    DrawnScript script({});
    const auto sink = script.AddUdp(DrawnScript::FIRST_PORT, 1000, Evenly(1, 3, 0.001));
    MagpHelper magp;
    script.Protect(magp, DrawnScript::BOTTLENECK_BPS, 0, 1, {});
    magp.Install();
    script.links[1].Get(0)->SetAttribute("DataRate", StringValue("20Mbps"));
    DrawnScript::Run(4);
    MAGP_CHECK_NEAR(sink->GetTotalRx() / 972.0, 1000, 50);
    MAGP_CHECK(magp.GetResult().packets.policedAtRest > 900);
}

void
SilenceIsNoSwitchover()
{
    DrawnScript script({});
    script.AddUdp(DrawnScript::FIRST_PORT, 100, Evenly(1, 3, 0.001));
    script.AddUdp(DrawnScript::FIRST_PORT + 1, 100, Evenly(40, 41, 0.001));
    MagpHelper magp;
    script.Protect(magp, 1000000, 1, 0, {});
    magp.Install();
    magp.Cut(LinkId{0}, Seconds(2.995));
    DrawnScript::Run(60);
    const Delivery got = magp.GetResult().demands[0].applications;
    MAGP_CHECK_NEAR(got.belowFull.measuredS,
                    0.001 * (got.packets.sent - got.packets.received),
                    1e-6);
    MAGP_CHECK_EQ(got.switchovers.count, 0.0);
}

void
TracerouteCausesNoOutage()
{
    DrawnScript script({});
    const auto socket = Socket::CreateSocket(script.Sender(), UdpSocketFactory::GetTypeId());
    MagpHelper magp;
    script.Protect(magp, 1000000, 1, 0, {});
    magp.InstallMonitor();
    for (int ttl : {1, 1, 1, 2, 2, 2})
    {
        DrawnScript::Run(1);
        socket->SetIpTtl(ttl);
        socket->SendTo(Create<Packet>(10), 0, script.To(33434));
    }
    DrawnScript::Run(60);
    const Result result = magp.GetResult();
    MAGP_CHECK_EQ(result.packets.dropped[DROP_TTL], 3);
    MAGP_CHECK_EQ(result.packets.sent, 6); // The ICMP errors that come back are no application's.
    MAGP_CHECK_EQ(result.demands[0].applications.belowFull.measuredS, 0.0);
}

void
CutIsJudgedHoweverItIsMadeAndRepaired()
{
    for (int way = 0; way < 4; ++way)
    {
        DrawnScript script({});
        script.AddUdp(DrawnScript::FIRST_PORT, 125, Evenly(1, 9, 0.001));
        MagpHelper magp;
        script.Protect(magp, 1000000, 0.5, 1, {});
        const CutId duct = magp.AddRisk({"duct", {LinkId{0}, LinkId{1}}, {}, 0.1});
        magp.Install();
        const Ptr<Fabric> fabric = magp.GetFabric();
        way == 0 ? (void)Simulator::Schedule(Seconds(2), &Fabric::Cut, fabric, LinkId{0})
                 : magp.Schedule({{way == 3 ? duct : CutId{0}, 2, way == 2 ? 5 : UNLIMITED}});
        Simulator::Schedule(Seconds(4), &Fabric::Repair, fabric, LinkId{0});
        Simulator::Schedule(Seconds(4), &Fabric::Repair, fabric, LinkId{1});
        magp.Cut(LinkId{3}, Seconds(6), Seconds(2));
        DrawnScript::Run(60);
        const Result result = magp.GetResult();
        const Delivery& got = result.demands[0].applications;
        MAGP_CHECK_EQ(got.cutsJudged, 2);
        MAGP_CHECK_EQ(got.cutsDegrading, 1);
        MAGP_CHECK_NEAR(*got.minFraction, 0.5, 0.02);
        MAGP_CHECK_NEAR(*result.demands[0].probes.belowFull.expectedS, 2, 0.05);
    }
}

std::string
TableOf(uint64_t rateBps, bool tcp)
{
    DrawnScript script({});
    tcp ? script.AddTcp("Cubic", DrawnScript::FIRST_PORT, 1500, 1, 2)
        : (void)script.AddUdp(DrawnScript::FIRST_PORT, 1000, Evenly(1, 3, 0.008));
    MagpHelper magp;
    script.Protect(magp, rateBps, 0.5, 1, {});
    magp.Install();
    magp.Cut(LinkId{0}, Seconds(2), Seconds(0.5));
    DrawnScript::Run(60);
    std::ostringstream table;
    table << magp.GetResult();
    return table.str();
}

void
TableNamesTheUnprotectedAndThePoliced()
{
    MAGP_CHECK_HAS(TableOf(500000, false), "Warning: n1 > n3 sent more than its 500 kbps");
    MAGP_CHECK_HAS(TableOf(500000, true), "policed while nothing was cut");
    MAGP_CHECK_HAS(TableOf(50000000, false),
                   "unprotected\nn1 > n3 is not protected: no path can carry");
    MAGP_CHECK(TableOf(1000000, false).find("Warning") == std::string::npos);
}

Suite g_countingSuite(
    "magp-counting",
    {{"drawn scripts are counted as they count themselves",
      DrawnScriptsAreCountedAsTheyCountThemselves},
     {"silence is no downtime", SilenceIsNoDowntime},
     {"a lost frame is downtime and switchover", LostFrameIsDowntimeAndSwitchover},
     {"the policer follows a link's later rate", PolicerFollowsALinksLaterRate},
     {"silence is no switchover", SilenceIsNoSwitchover},
     {"traceroute causes no outage", TracerouteCausesNoOutage},
     {"a cut is judged however it is made and repaired", CutIsJudgedHoweverItIsMadeAndRepaired},
     {"the table names the unprotected and the policed", TableNamesTheUnprotectedAndThePoliced}});

} // namespace
} // namespace ns3::magp::test
