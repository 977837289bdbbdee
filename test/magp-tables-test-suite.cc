// SPDX-License-Identifier: GPL-2.0-only

#include "magp-input-test.h"

#include "ns3/magp-demands.h"
#include "ns3/magp-lookup.h"
#include "ns3/magp-nsfnet.h"
#include "ns3/magp-risks.h"
#include "ns3/magp-schedule.h"

#include <random>
#include <set>

namespace ns3::magp::test
{

namespace
{

/// Links 0 to 3 are A--B, B--C, C--A and C--D; cut 4 is "duct", and cut 5 is node B.
Network
KiteWithRisks()
{
    return ParseNetwork(NetworkSample("magp-network"), "f").network;
}

std::string
DemandsIn(std::string_view table)
{
    std::ostringstream text;
    const std::string error = ErrorOf([&] {
        for (const Demand& demand :
             ReadDemands(SavedInput(table), KiteWithRisks(), {{}, {}, 7, 0.7, 0.07}))
        {
            text << demand.source << ">" << demand.target << " " << FormatRate(demand.rateBps)
                 << " " << demand.q << " " << demand.mfp << "\n";
        }
    });
    return text.str().empty() ? error : text.str();
}

std::string
CutsIn(std::string_view table)
{
    std::ostringstream text;
    const std::string error = ErrorOf([&] {
        for (const ScheduledCut& cut : ReadSchedule(SavedInput(table), KiteWithRisks()))
        {
            text << cut.cut << "@" << cut.startS << "+" << cut.durationS << " ";
        }
    });
    return text.str().empty() ? error : text.str();
}

void
DemandColumnsWin()
{
    MAGP_CHECK_EQ(
        DemandsIn("source,target,rate,q,mfp,note\nC,A,10Gbps,50%,0.1,x\nA,B,,,,\nA,D,0,,,\n"),
        "2>0 10 Gbps 0.5 0.1\n0>1 7 bps 0.7 0.07\n");
    MAGP_CHECK_EQ(DemandsIn("From;To;Demand (Mbit/s);Floor (%)\nA;C;1.250,0;12,5\n"),
                  "0>2 1.25 Gbps 0.125 0.07\n");
    MAGP_CHECK_EQ(DemandsIn("A B\nC D\n"), "0>1 7 bps 0.7 0.07\n2>3 7 bps 0.7 0.07\n");
    // A downtime is a target of its own, and leaves mfp alone.
    MAGP_CHECK_EQ(DemandsIn("source,target,max_downtime\nA,B,3.195h\n"), "0>1 7 bps 0.7 0.07\n");
    MAGP_CHECK_HAS(DemandsIn("source,target\nA,B\nA,d\n"), ":3: unknown node 'd'; nearest: 'D'");
    MAGP_CHECK_HAS(DemandsIn("source,target,q\nA,B,1.5\n"), ":2: q must be between 0 and 1");
    MAGP_CHECK_HAS(DemandsIn("source,target\nA,A\n"), "from a node to itself");
    MAGP_CHECK_HAS(DemandsIn("A,B,0.5\n"), "source,target and any of rate,q,mfp");
}

void
GeneratedDemandsCoverThePairs()
{
    const Network network = Nsfnet();
    MAGP_CHECK_EQ(AllPairs(network).size(), 91);
    std::set<std::pair<NodeId, NodeId>> pairs;
    const auto demands = RandomDemands(network, 100, 5);
    for (size_t i = 0; i < 91; ++i)
    {
        CheckDemand(network, demands[i]);
        pairs.insert(std::minmax(demands[i].source, demands[i].target));
    }
    MAGP_CHECK_EQ(pairs.size(), 91);
    const auto same = [](const Demand& a, const Demand& b) {
        return a.source == b.source && a.target == b.target;
    };
    MAGP_CHECK(
        std::equal(demands.begin(), demands.end(), RandomDemands(network, 100, 5).begin(), same));
    MAGP_CHECK(
        !std::equal(demands.begin(), demands.end(), RandomDemands(network, 100, 6).begin(), same));
    for (const Demand& demand : RandomDemands(ParseNetwork("a b\nc d\n", "f").network, 8, 1))
    {
        MAGP_CHECK_EQ(demand.source / 2, demand.target / 2);
    }
    MAGP_CHECK_HAS(ErrorOf([&] { RandomDemands(network, MAX_DEMANDS + 1, 1); }), "limit");
}

void
SchedulesTakeManyForms()
{
    for (const char* table :
         {"time,link,duration\n1h,3,30min\n60,A--B,60\n",
          "start_min;from;to;end_min\n1;B;A;2\n60;C;D;90\n",
          "link\tfail time\trepair time\nA-B\t60\t120\nC--D #3\t1:00:00\t1.5h\n",
          "time,link,repair\n60,0,60\n3600,3,1800\n",
          "60 A B down\n120 A B up\n1h C D cut\n90min C D repair\n",
          "60 0 1min\n3600 3 0.5h\n"})
    {
        MAGP_CHECK_EQ(CutsIn(table), "0@60+60 3@3600+1800 ");
    }
    MAGP_CHECK_EQ(CutsIn("time,link,duration\n1,duct,2\n2,B,never\n3,1\n"),
                  "4@1+2 5@2+inf 1@3+inf ");
    MAGP_CHECK_EQ(CutsIn("time,link,duration\n0.1,0,0.2\n0.3,0,1\n"), "0@0.1+0.2 0@0.3+1 ");
}

void
FaultySchedulesAreNamed()
{
    MAGP_CHECK_HAS(CutsIn("time,link,duration\n1,4,1\n"), ":2: there is no link 4");
    MAGP_CHECK_HAS(CutsIn("time,source,target\n1,A,D\n"), "no link joins 'A' and 'D'");
    MAGP_CHECK_HAS(CutsIn("time,link,end\n5,0,5\n"), "must end after it starts");
    MAGP_CHECK_HAS(CutsIn("time,link,duration\n1,0,5\n2,0,5\n"), ":3: A--B is still cut");
    MAGP_CHECK_HAS(CutsIn("time,link,event\n1,0,up\n"), "is not cut");
    MAGP_CHECK_HAS(CutsIn("time,node\n1,A\n"), "AddNodeFailures()");
    MAGP_CHECK_HAS(CutsIn("wann,was,dauer\n1,0,5\n"), "time; link");
}

void
RisksTakeTheirShareOfP()
{
    Network network = ParseNetwork(NetworkSample("edge list"), "f").network;
    const auto refusal = [&](std::string_view table) {
        return ErrorOf([&] { ReadRisks(SavedInput(table), network); });
    };
    MAGP_CHECK_HAS(refusal("name,p,links\nx,0.6,0\ny,0.6,1\n"), ":3: risk 'y'");
    MAGP_CHECK_HAS(refusal("name,p,links\nx,0.1,0\nx,0.2,1\n"), "another p");
    MAGP_CHECK_HAS(refusal("name,p,links\nx,,0\n"), "has no p");
    ReadRisks(
        SavedInput("srlg,p,links,source,target,node\nriver,10%,0 B--C\nriver,,,D,C\n,0.1,,,,A\n"),
        network);
    AddNodeFailures(network, 0.3);
    MAGP_CHECK(network.CutLinks(CutId{4}) == std::vector({LinkId{0}, LinkId{1}, LinkId{3}}));
    MAGP_CHECK_EQ(network.CutName(CutId{5}), "node A");
    MAGP_CHECK_EQ(network.GetRisks().size(), 5);
    MAGP_CHECK_NEAR(network.GetRisks().back().p, 0.1, 1e-12);
    MAGP_CHECK_NEAR(network.GetLinks()[3].p, 0.5 * 0.4, 1e-12);
    MAGP_CHECK_HAS(ErrorOf([&] { AddNodeFailures(network, 0.6); }), "exceed 1");
}

void
DowntimeBecomesMfp()
{
    const Network network = KiteWithRisks();
    const FailureRates rates{8, {}, 3600};
    MAGP_CHECK_NEAR(CutsPerYear(network, rates), 10, 1e-12);
    MAGP_CHECK_NEAR(CutsPerYear(network, {8, 1, 3600}), 5, 1e-12);
    MAGP_CHECK_NEAR(MfpForDowntime(network, rates, 3600), 0.1, 1e-12);
    MAGP_CHECK_NEAR(MfpForAvailability(network, rates, 0.999), 0.8766, 1e-9);
    MAGP_CHECK_EQ(MfpForAvailability(network, rates, 0.9), 1.0);
}

void
NamesAreLookedUp()
{
    const Network network = Nsfnet();
    MAGP_CHECK_HAS(ErrorOf([&] { RequireNode(network, "Seatle"); }), "nearest: 'Seattle'");
    MAGP_CHECK_HAS(ErrorOf([&] { RequireNode(network, "urbana"); }), "nearest: 'Urbana-Champaign'");
    MAGP_CHECK_EQ(RequireLink(network, "San-Diego-Palo-Alto"), LinkId{0});
    const Network twins = ParseNetwork("K\xC3\xB6ln b\nK\xC3\xB6ln b\n", "f").network;
    MAGP_CHECK_HAS(ErrorOf([&] { RequireLink(twins, "b", "Ko\xCC\x88ln"); }), "its index: 0, 1");
    MAGP_CHECK_EQ(RequireLink(twins, twins.LinkName(LinkId{1})), LinkId{1});
}

void
DamagedTablesNeverCrash()
{
    std::mt19937 random(13);
    for (const auto& sample : TABLE_SAMPLES)
    {
        for (int round = 0; round < 60; ++round)
        {
            std::string text(sample.second);
            const size_t place = random() % text.size();
            text[place] = ",;\t \n\"#0-."[random() % 10];
            Network network = KiteWithRisks();
            const std::string path = SavedInput(text);
            for (const std::string& outcome : {ErrorOf([&] { ReadDemands(path, network); }),
                                               ErrorOf([&] { ReadSchedule(path, network); }),
                                               ErrorOf([&] { ReadRisks(path, network); })})
            {
                MAGP_CHECK(outcome == "no error" || outcome.rfind(path, 0) == 0);
            }
        }
    }
}

Suite g_tablesSuite("magp-tables",
                    {{"a demand file's columns win", DemandColumnsWin},
                     {"generated demands cover the pairs", GeneratedDemandsCoverThePairs},
                     {"schedules take many forms", SchedulesTakeManyForms},
                     {"faulty schedules are named", FaultySchedulesAreNamed},
                     {"risks take their share of p", RisksTakeTheirShareOfP},
                     {"downtime becomes mfp", DowntimeBecomesMfp},
                     {"names are looked up", NamesAreLookedUp},
                     {"damaged tables never crash", DamagedTablesNeverCrash}});

} // namespace

} // namespace ns3::magp::test
