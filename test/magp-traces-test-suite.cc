// SPDX-License-Identifier: GPL-2.0-only

#include "magp-stock-network.h"

#include "ns3/magp-helper.h"
#include "ns3/magp-monitor.h"

#include <set>

namespace ns3::magp::test
{
namespace
{

/// Counts what the trace sources tell.
struct TraceCounts
{
    explicit TraceCounts(const MagpHelper& helper)
    {
        const std::string path = "/NodeList/*/$ns3::magp::";
        Config::ConnectWithoutContext(path + "LabelSwitch/Push",
                                      MakeCallback(&TraceCounts::Push, this));
        Config::ConnectWithoutContext(path + "LabelSwitch/Pop",
                                      MakeCallback(&TraceCounts::Pop, this));
        Config::ConnectWithoutContext(path + "LabelSwitch/Drop",
                                      MakeCallback(&TraceCounts::Drop, this));
        helper.GetMonitor()->TraceConnectWithoutContext("Fate",
                                                        MakeCallback(&TraceCounts::Fate, this));
    }

    void Push(Ptr<const Packet> /* packet */)
    {
        ++switched.sent;
    }

    void Pop(Ptr<const Packet> /* packet */)
    {
        ++switched.received;
    }

    void Drop(Ptr<const Packet> packet, DropReason reason)
    {
        const bool ofDemand =
            packet->GetSize() == ProbeMaker::SIZE || !MeterTag::NamesOn(*packet).empty();
        switched.dropped[reason] += ofDemand ? 1 : 0; // Router solicitations are lost too.
    }

    void Fate(const PacketFate& fate)
    {
        MAGP_CHECK(fate.packet && numbers.insert(fate.number).second);
        ++fates.sent;
        ++(fate.dropped ? fates.dropped[*fate.dropped] : fates.received);
        if (!fate.dropped)
        {
            delays[fate.diverted ? 1 : 0].insert(Simulator::Now() - fate.sentAt);
        }
    }

    void CheckAgainst(const PacketCounts& packets) const
    {
        MAGP_CHECK(packets.dropped[DROP_LINK_DOWN] > 0 && packets.dropped[DROP_POLICED] > 0);
        for (const PacketCounts& counts : {switched, fates})
        {
            MAGP_CHECK_EQ(counts.sent, packets.sent);
            MAGP_CHECK_EQ(counts.received, packets.received);
            MAGP_CHECK(counts.dropped == packets.dropped);
        }
    }

    PacketCounts switched;
    PacketCounts fates;
    std::set<uint32_t> numbers;
    std::array<std::set<Time>, 2> delays; ///< On the primary, and on the detour.
};

void
TracesFollowEveryProbe()
{
    const Network network =
        NetworkFromRows({{"s", "a", 400}, {"a", "t", 600}, {"s", "t", 1400, 3}});
    MagpHelper helper;
    helper.Build(network);
    helper.Install(PlanFor(network, 0.5, 1));
    TraceCounts counts(helper);
    helper.Cut(LinkId{1}, Seconds(1), Seconds(1));
    Simulator::Stop(Seconds(1.05));
    Simulator::Run();
    helper.GetResult(); // A look in between must not end the packets in flight.
    Simulator::Run();
    counts.CheckAgainst(helper.GetResult().packets);
    MAGP_CHECK(counts.delays[0] == std::set{MilliSeconds(5)});
    MAGP_CHECK(counts.delays[1] == std::set{MilliSeconds(7)});
    Simulator::Destroy();
}

void
TracesFollowEveryApplicationPacket()
{
    StockNetwork stock(Ring());
    const auto sink = StockNetwork::AddUdp(stock.Router("s"), stock.Router("t"), {});
    MagpHelper helper;
    helper.Adopt(stock.routers);
    helper.Protect(stock.Router("s"), stock.Router("t"), DataRate("1Mbps"), 0.5, 1);
    const Plan& plan = helper.Install();
    TraceCounts counts(helper);
    helper.Cut(LinkOf(plan.demands[0].tunnels[0].arcs[1]), Seconds(4), Seconds(2));
    StockNetwork::Run();
    counts.CheckAgainst(helper.GetResult().packets);
    MAGP_CHECK_EQ(counts.fates.sent, 1500);
    MAGP_CHECK_EQ(counts.fates.received, sink->GetTotalRx() / 472);
}

Suite g_tracesSuite("magp-traces",
                    {{"traces follow every probe", TracesFollowEveryProbe},
                     {"traces follow every application packet",
                      TracesFollowEveryApplicationPacket}});

} // namespace
} // namespace ns3::magp::test
