// SPDX-License-Identifier: GPL-2.0-only

// With nothing cut, protection must change nothing but the bytes of its headers. So the plain run
// of each script pads the same packets by as many bytes on the same links, which IP then trims.
// Both runs have the same timing to the nanosecond, and the tolerance for every figure is zero.

#include "magp-drawn-script.h"

#include "ns3/error-model.h"
#include "ns3/nix-vector-routing.h"

namespace ns3::magp::test
{
namespace
{

constexpr uint32_t TUNNEL_HEADER_BYTES = 24;

void
PadAsATunnelWould(Ptr<const Packet> frame)
{
    std::array<uint8_t, 46> bytes{};
    frame->CopyData(bytes.data(), bytes.size());
    const bool ipv6 = bytes[2] >> 4 == 6;
    const auto isProtected = [&](size_t at) {
        return (bytes[at] << 8 | (bytes[at + 1] & 0xFE)) == DrawnScript::FIRST_PORT;
    };
    if (isProtected(ipv6 ? 42 : 22) || isProtected(ipv6 ? 44 : 24))
    {
        ConstCast<Packet>(frame)->AddAtEnd(Create<Packet>(TUNNEL_HEADER_BYTES));
    }
}

/// What a user would publish of a run.
struct Outcome
{
    std::string figures;
    uint64_t marks = 0;
    uint64_t drops = 0;
    uint64_t received = 0;
};

Outcome
RunDrawn(uint32_t seed, bool protect)
{
    std::mt19937 random(seed);
    ScriptChoices choices;
    choices.queueDisc = std::array{"Fifo", "PfifoFast", "Red", "CoDel", "FqCoDel", "Pie"}[seed % 6];
    const std::string transport = std::array{"Udp", "Cubic", "Dctcp", "Bbr"}[seed / 6 % 4];
    choices.ipv6 = random() % 2 == 0;
    choices.routes = static_cast<RouteKind>(choices.ipv6 ? 1 + random() % 2 : random() % 3);
    choices.fromHosts = random() % 2 == 0;
    choices.ecn = random() % 2 == 0;
    choices.bottleneck = 1 + random() % 2;
    const uint32_t bytes = random() % 3 == 0 ? 400 : 1500;

    // A voice flow, the main one, and unprotected traffic that overloads the bottleneck.
    DrawnScript script(choices);
    const bool udp = transport == "Udp";
    script.AddUdp(DrawnScript::FIRST_PORT + 1, 200, Evenly(2.0003, 4, 0.02), 0x10);
    script.AddUdp(6000, 1000, Evenly(2.5001, 3.5, 8000 / (udp ? 3e6 : 1.5e6)));
    if (udp)
    {
        script.AddUdp(DrawnScript::FIRST_PORT, bytes, Evenly(2, 4, 8 * bytes / 2e6));
    }
    else
    {
        script.AddTcp(transport, DrawnScript::FIRST_PORT, bytes, 2, 4);
    }

    MagpHelper magp;
    if (protect)
    {
        script.Protect(
            magp,
            udp ? 2100000 : DrawnScript::BOTTLENECK_BPS,
            1,
            0,
            TrafficSelector().Port(DrawnScript::FIRST_PORT).Port(DrawnScript::FIRST_PORT + 1));
        magp.Install();
    }
    for (uint32_t device = 0; device < 4 && !protect; ++device)
    {
        script.links[1 + device / 2]
            .Get(device % 2)
            ->TraceConnectWithoutContext("MacTx", MakeCallback(&PadAsATunnelWould));
    }
    DrawnScript::Run(4.5);

    Outcome outcome;
    std::ostringstream figures;
    figures << "script " << seed << ":";
    for (const auto& [port, flow] : script.Flows())
    {
        figures << " port " << port << " sent " << flow.txPackets << " got " << flow.rxBytes
                << " B, delay " << flow.delaySum.GetNanoSeconds() << ";";
        outcome.received += port == DrawnScript::FIRST_PORT ? flow.rxBytes : 0;
    }
    for (uint32_t disc = 0; disc < 4; ++disc)
    {
        const QueueDisc::Stats stats = script.discs[1 + disc / 2].Get(disc % 2)->GetStats();
        figures << " marked " << stats.nTotalMarkedPackets << " dropped "
                << stats.nTotalDroppedPackets << ";";
        outcome.marks += stats.nTotalMarkedPackets;
        outcome.drops += stats.nTotalDroppedPackets;
    }
    outcome.figures = figures.str();
    MAGP_CHECK(!protect ||
               magp.GetResult().demands[0].applications.packets.receivedBytes > outcome.received);
    return outcome;
}

void
DrawnScriptsFareAlike()
{
    uint32_t marking = 0;
    uint32_t dropping = 0;
    for (uint32_t seed = 0; seed < Scaled(48); ++seed)
    {
        const Outcome plain = RunDrawn(seed, false);
        MAGP_CHECK_EQ(RunDrawn(seed, true).figures, plain.figures);
        MAGP_CHECK(plain.received > 20000);
        marking += plain.marks > 0 ? 1 : 0;
        dropping += plain.drops > 0 ? 1 : 0;
    }
    MAGP_CHECK(marking >= 10 && dropping >= 15);
}

void
ScriptsRandomStreamsStayItsOwn()
{
    DrawnScript script({});
    const uint64_t before = RngSeedManager::GetNextStreamIndex();
    MagpHelper magp;
    magp.Set("Detection", StringValue("Hello"));
    magp.Set("RepairTime", StringValue("ExponentialRandomVariable[Mean=60]"));
    script.Protect(magp, 1000000, 1, 0, {});
    magp.Install();
    MAGP_CHECK_EQ(RngSeedManager::GetNextStreamIndex(), before + 1);
}

void
RoutingProtocolsCanStillBeFound()
{
    for (RouteKind routes : {RouteKind::STATIC, RouteKind::RIP, RouteKind::NIX})
    {
        DrawnScript script({routes});
        const auto stack = script.Sender()->GetObject<Ipv4>();
        const auto before = stack->GetRoutingProtocol();
        MagpHelper magp;
        script.Protect(magp, 1000000, 1, 0, {});
        magp.Install();
        DrawnScript::Run(1);
        const auto now = stack->GetRoutingProtocol();
        int16_t priority = 0;
        if (routes == RouteKind::RIP)
        {
            MAGP_CHECK(DynamicCast<Ipv4ListRouting>(now)->GetRoutingProtocol(1, priority) ==
                       script.Sender()->GetObject<Rip>());
        }
        else if (routes == RouteKind::NIX)
        {
            MAGP_CHECK(Ipv4RoutingHelper::GetRouting<Ipv4NixVectorRouting>(now) == before);
        }
        else
        {
            MAGP_CHECK(Ipv4StaticRoutingHelper().GetStaticRouting(stack) == before &&
                       now->GetObject<Ipv4StaticRouting>() == before);
        }
    }
}

void
ErrorModelCanChangeDuringACut()
{
    DrawnScript script({});
    const auto sink = script.AddUdp(DrawnScript::FIRST_PORT, 128, Evenly(1, 6, 0.001));
    MagpHelper magp;
    script.Protect(magp, 2000000, 0, 1, {});
    magp.Install();
    magp.Cut(LinkId{0}, Seconds(2), Seconds(2));
    const auto runUntil = [&](double seconds) {
        Simulator::Stop(Seconds(seconds) - Simulator::Now());
        Simulator::Run();
        return sink->GetTotalRx() / 100;
    };
    runUntil(2.5);
    const auto errors =
        CreateObjectWithAttributes<RateErrorModel>("ErrorUnit", StringValue("ERROR_UNIT_PACKET"));
    errors->AssignStreams(1);
    script.links[1].Get(1)->SetAttribute("ReceiveErrorModel", PointerValue(errors));
    const uint64_t before = runUntil(3);
    Config::Set("/NodeList/2/DeviceList/*/ReceiveErrorModel/ErrorRate", DoubleValue(0.5));
    MAGP_CHECK_EQ(runUntil(4), before);
    MAGP_CHECK_NEAR(runUntil(7) - before, 1000, 100);
    MAGP_CHECK_NEAR(magp.GetResult().packets.dropped[DROP_LINK_DOWN], 2002, 1);
}

Suite g_transparencySuite(
    "magp-transparency",
    {{"drawn scripts fare alike", DrawnScriptsFareAlike},
     {"a script's random streams stay its own", ScriptsRandomStreamsStayItsOwn},
     {"routing protocols can still be found", RoutingProtocolsCanStillBeFound},
     {"an error model can change during a cut", ErrorModelCanChangeDuringACut}});

} // namespace
} // namespace ns3::magp::test
