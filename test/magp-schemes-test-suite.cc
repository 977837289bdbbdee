// SPDX-License-Identifier: GPL-2.0-only

// 1+1, 1:1, facility backup and rerouting, by themselves and side by side.

#include "magp-simulation-test.h"

#include "ns3/magp-comparison.h"
#include "ns3/magp-helper.h"
#include "ns3/magp-label-switch.h"
#include "ns3/magp-nsfnet.h"
#include "ns3/magp-plan-costs.h"
#include "ns3/magp-plan-file.h"
#include "ns3/magp-plan-verifier.h"
#include "ns3/magp-probe.h"

#include <set>

namespace ns3::magp::test
{
namespace
{

using Pops = std::map<std::pair<DemandId, uint32_t>, int>;

void
CountPop(Pops* pops, Ptr<const Packet> packet)
{
    const PacketName name = ReadProbe(*packet);
    ++(*pops)[{name.demand, name.number}];
}

void
OnePlusOneDeliversEachPacketOnce()
{
    const Network apart = NetworkFromRows({{"s", "t", 2}, {"s", "b", 30000}, {"b", "t", 30000}});
    for (const Network& network : {Nsfnet(), apart})
    {
        MagpHelper magp;
        magp.Build(network);
        magp.Install(ParsePlan(
            PlanToJson(MakePlan(network,
                                RandomDemands(network, 3 * (network.GetNodes().size() / 3), 1),
                                PlanOptions{"1+1"})),
            "plan"));
        Pops pops;
        for (NodeId node : network.NodeIds())
        {
            magp.GetNodes().Get(node)->GetObject<LabelSwitch>()->TraceConnectWithoutContext(
                "Pop",
                MakeBoundCallback(&CountPop, &pops));
        }
        magp.CutEachLink();
        Simulator::Run();
        Simulator::Destroy();
        const Result result = magp.GetResult();
        MAGP_CHECK_EQ(result.Count(Verdict::HOLDS), result.demands.size());
        MAGP_CHECK_EQ(pops.size(), result.packets.sent);
        MAGP_CHECK_EQ(result.packets.received, result.packets.sent);
        MAGP_CHECK(
            std::all_of(pops.begin(), pops.end(), [](const auto& one) { return one.second == 1; }));
    }
}

void
SharingMakesOnePlusOneSwitch()
{
    const Plan plan = MakePlan(Ring(), {FromSToT(Ring(), 1, 0)}, PlanOptions{"1+1", true});
    MAGP_CHECK_EQ(plan.algorithm, "1:1");
    MAGP_CHECK(RunExhaustive(plan).packets.dropped[DROP_LINK_DOWN] > 0);
    MAGP_CHECK_HAS(PlanToJson(plan), "\"version\": 1");
}

void
EachSchemeSwitchesInItsOwnTime()
{
    // News of a-t takes 2 ms to s. Under rerouting, a sends packets back until s has converged.
    for (const auto& [algorithm, seconds] :
         {std::pair{"1+1", 0.0}, {"bypass", 0.010}, {"1:1", 0.012}, {"reroute", 0.110}})
    {
        const Delivery got = RunSchedule(PlanFor(Ring(), 1, 0, algorithm),
                                         {{CutId{1}, 1, 1}},
                                         {{"ConvergenceTime", "100ms"}})
                                 .demands[0]
                                 .probes;
        MAGP_CHECK_NEAR(got.switchovers.maxS, seconds + 0.0005, 0.00051);
        MAGP_CHECK_NEAR(got.belowFull.measuredS, got.belowFull.expectedS.value(), 0.001);
    }
}

bool
AreParted(const Network& network, const Demand& demand, const LinkSet& down)
{
    std::set reached{demand.source};
    for (size_t round = 0; round < network.GetNodes().size(); ++round)
    {
        for (ArcId arc : network.ArcIds())
        {
            reached.insert(!down.Cuts(arc) && reached.count(network.Tail(arc)) != 0
                               ? network.Head(arc)
                               : demand.source);
        }
    }
    return reached.count(demand.target) == 0;
}

void
RandomNetworksGetWhatWasPlanned()
{
    RandomCases cases(14);
    for (int i = 0; i < 90; ++i)
    {
        const Network network = cases.NextNetwork(6, i % 2);
        const std::vector demands{cases.NextDemand(network),
                                  cases.NextDemand(network),
                                  cases.NextDemand(network)};
        const std::string algorithm = std::array{"1+1", "bypass", "reroute"}.at(i % 3);
        const Plan plan =
            ParsePlan(PlanToJson(MakePlan(network, demands, PlanOptions{algorithm, false, true})),
                      "plan");
        const PlanVerification found = VerifyPlan(plan);
        MAGP_CHECK(found.faults.empty());
        const Result result =
            RunExhaustive(plan, {{"TightLinks", "true"}, {"ConvergenceTime", "20ms"}});
        MAGP_CHECK_EQ(Unaccounted(result.packets), 0);
        for (size_t d = 0; d < demands.size(); ++d)
        {
            if (const DemandResult& got = result.demands[d]; !plan.demands[d].tunnels.empty())
            {
                MAGP_CHECK(found.demands[d].faults.empty() && got.verdict == Verdict::HOLDS);
                MAGP_CHECK_NEAR(got.probes.failureProbability->measured,
                                got.planned.failureProbability,
                                1e-9);
            }
        }
    }
}

void
ReroutingCostsWhatSingleCutsNeed()
{
    // Each link of a ring of four carries one demand. A cut sends it the other way round.
    const Network ring =
        NetworkFromRows({{"a", "b", 1}, {"b", "c", 1}, {"c", "d", 1}, {"d", "a", 1}});
    std::vector<Demand> demands;
    for (const Link& link : ring.GetLinks())
    {
        demands.push_back({link.source, link.target, 1e6, 1, 0});
    }
    MAGP_CHECK_NEAR(TotalCost(MakePlan(ring, demands, PlanOptions{"reroute"})), 8e6, 1e-3);
    MAGP_CHECK_NEAR(TotalCost(MakePlan(ring, demands, PlanOptions{"bypass"})), 16e6, 1e-3);
    MAGP_CHECK_NEAR(TotalCost(MakePlan(ring, demands, PlanOptions{"bypass", true})), 8e6, 1e-3);
}

void
ReroutingReachesTheCeiling()
{
    const Network network = Nsfnet();
    const Plan plan = MakePlan(network, RandomDemands(network, 4, 2), PlanOptions{"reroute"});
    Experiment experiment;
    experiment.sampling = Sampling::SCHEDULE;
    experiment.attributes = {{"ConvergenceTime", "30ms"}, {"ProbeInterval", "2ms"}};
    RandomCases cases(3);
    std::vector<double> apartS(plan.demands.size());
    for (int round = 0; round < 25; ++round)
    {
        LinkSet down;
        while (down.GetLinks().size() < 7)
        {
            down.Add(static_cast<LinkId>(cases.Below(21)));
        }
        for (LinkId link : down)
        {
            experiment.schedule.push_back({CutOf(link), 200.0 * round + 1, 100});
        }
        for (size_t i = 0; i < apartS.size(); ++i)
        {
            apartS[i] += AreParted(network, plan.demands[i].demand, down) ? 100 : 0;
        }
    }
    const Result result = RunExperiment(plan, experiment);
    for (size_t i = 0; i < apartS.size(); ++i)
    {
        MAGP_CHECK_NEAR(result.demands[i].probes.belowFull.measuredS, apartS[i] + 2, 2);
    }
    MAGP_CHECK(*std::max_element(apartS.begin(), apartS.end()) >= 200);
}

void
AComparisonCarriesEveryDemandUnderTheSameCuts()
{
    const Network spur =
        NetworkFromRows({{"s", "a", 400}, {"a", "t", 600}, {"s", "t", 2000, 3}, {"t", "u", 100}});
    const std::vector<Demand> demands{FromSToT(spur, 0.5, 0.5), {NodeId{0}, NodeId{3}}};
    Experiment experiment;
    experiment.sampling = Sampling::YEARS;
    experiment.years = 8;
    experiment.overlap = true;
    const auto schemes = CompareSchemes(spur, demands, {}, experiment);
    for (const SchemeResult& scheme : schemes)
    {
        MAGP_CHECK(scheme.result.cuts == schemes[0].result.cuts && scheme.result.cuts[3] > 0);
        MAGP_CHECK_EQ(scheme.carried, 2);
        MAGP_CHECK(scheme.result.demands[1].verdict == Verdict::VIOLATED);
        MAGP_CHECK_NEAR(scheme.minFraction.value(), 0, 0);
    }
    MAGP_CHECK_NEAR(schemes[1].lostSwitchingPerCut, 0, 1);
    MAGP_CHECK(schemes[4].lostSwitchingPerCut > 5 * schemes[2].lostSwitchingPerCut);
    MAGP_CHECK_NEAR(schemes[2].meanExtraDelayS.value(), 0.005, 1e-6);
}

Suite g_schemesSuite("magp-schemes",
                     {{"1+1 delivers each packet once", OnePlusOneDeliversEachPacketOnce},
                      {"sharing makes 1+1 switch", SharingMakesOnePlusOneSwitch},
                      {"each scheme switches in its own time", EachSchemeSwitchesInItsOwnTime},
                      {"random networks get what was planned", RandomNetworksGetWhatWasPlanned},
                      {"rerouting costs what single cuts need", ReroutingCostsWhatSingleCutsNeed},
                      {"rerouting reaches the ceiling", ReroutingReachesTheCeiling},
                      {"a comparison carries every demand under the same cuts",
                       AComparisonCarriesEveryDemandUnderTheSameCuts}});

} // namespace
} // namespace ns3::magp::test
