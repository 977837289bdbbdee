// SPDX-License-Identifier: GPL-2.0-only

#include "magp-simulation-test.h"

#include "ns3/double.h"
#include "ns3/magp-availability.h"
#include "ns3/magp-helper.h"
#include "ns3/magp-monitor.h"
#include "ns3/magp-nsfnet.h"
#include "ns3/magp-plan-costs.h"
#include "ns3/magp-plan-file.h"
#include "ns3/magp-plan-verifier.h"
#include "ns3/magp-protection-rules.h"
#include "ns3/string.h"

namespace ns3::magp::test
{
namespace
{

Demand
Wanting(Demand demand, double availability)
{
    demand.availability = availability;
    return demand;
}

Network
GridOf(uint32_t side)
{
    Network network;
    for (uint32_t i = 0; i < side * side; ++i)
    {
        network.AddNode(i == 0 ? "s" : i + 1 == side * side ? "t" : std::to_string(i));
        for (const uint32_t back : {i % side > 0 ? 1U : 0U, i >= side ? side : 0U})
        {
            if (back > 0)
            {
                Link link{NodeId{i - back}, NodeId{i}, 100};
                link.reliability.availability = 0.9;
                network.AddLink(link);
            }
        }
    }
    network.Normalise();
    return network;
}

void
GridsHaveTheirKnownCeilings()
{
    for (const auto& [side, ceiling] : {std::pair{3U, 0.972502}, {4U, 0.975046}})
    {
        const Network grid = GridOf(side);
        const Plan plan = MakePlan(grid, {Wanting(FromSToT(grid, 0, 1), 0.98)});
        MAGP_CHECK_NEAR(1 - plan.demands[0].availability->disconnected.low, ceiling, 1e-6);
        MAGP_CHECK_NEAR(1 - AvailabilityOf(plan)[0].disconnected.low, ceiling, 1e-6);
        MAGP_CHECK_HAS(plan.demands[0].reason, "the ceiling is 97.");
    }
}

/// @return the time below the full rate, below q and with no path, over every state of the network
std::array<double, 3>
SumOverAllStates(const Network& network, const DemandPlan& plan, const FailureRates& rates)
{
    const std::vector<CutLaw> laws = LawsOf(network, rates);
    const DemandRules rules(network, plan);
    std::array<double, 3> lost{};
    for (uint32_t state = 0; state < 1U << laws.size(); ++state)
    {
        double chance = 1;
        LinkSet down;
        for (CutId cut : network.CutIds())
        {
            const double share = IsExempt(network, plan.demand, cut) ? 0 : laws[cut].Down();
            chance *= (state >> cut & 1) != 0 ? share : 1 - share;
            down.Add((state >> cut & 1) != 0 ? network.DownUnder(cut) : LinkSet());
        }
        std::set reached{plan.demand.source};
        for (size_t round = 0; round < network.GetNodes().size(); ++round)
        {
            for (ArcId arc : network.ArcIds())
            {
                reached.insert(!down.Cuts(arc) && reached.count(network.Tail(arc)) != 0
                                   ? network.Head(arc)
                                   : plan.demand.source);
            }
        }
        const double delivered = rules.Respond(rules.Watching(down.GetLinks())).delivered;
        lost[0] += delivered < 1 - 1e-6 ? chance : 0;
        lost[1] += delivered < plan.demand.q - 1e-6 ? chance : 0;
        lost[2] += reached.count(plan.demand.target) == 0 ? chance : 0;
    }
    return lost;
}

/// Links of a few km are down for some percent of the time, and switch in no time.
PlanOptions
OftenCut(const std::string& algorithm = "optimal")
{
    PlanOptions options{algorithm};
    options.rates = {5000, std::nullopt, 43200, 0, 0};
    return options;
}

/// @return a demand whose targets lie somewhere below its ceiling
Demand
DrawTargets(RandomCases& cases, const Network& network)
{
    Demand demand = cases.NextDemand(network);
    const double least =
        AvailabilityOf(network, {demand}, OftenCut().rates).disconnected.high + 1e-6;
    demand.availability = std::max(0.0, 1 - least * std::pow(30, cases.Fraction()));
    if (demand.q > 0 && cases.Below(2) == 0)
    {
        demand.floorAvailability = std::max(0.0, 1 - least * std::pow(3, cases.Fraction()));
    }
    return demand;
}

void
FiguresAgreeWithASumOverAllStates()
{
    RandomCases cases(1);
    int planned = 0;
    for (int i = 0; i < 150; ++i)
    {
        const Network network = cases.NextNetwork(5, i % 3);
        const Plan plan = MakePlan(network,
                                   {DrawTargets(cases, network)},
                                   OftenCut(i % 5 == 0 ? "1+q" : "optimal"));
        const DemandPlan& one = plan.demands[0];
        if (one.tunnels.empty())
        {
            continue;
        }
        const auto truth = SumOverAllStates(network, one, plan.rates);
        const AvailabilityFigures verified = AvailabilityOf(ParsePlan(PlanToJson(plan), "plan"))[0];
        for (const AvailabilityFigures& figures : {verified, one.availability.value()})
        {
            for (const auto& [bounds, sum] : {std::pair{figures.full, truth[0]},
                                              {figures.floor, truth[1]},
                                              {figures.disconnected, truth[2]}})
            {
                MAGP_CHECK(bounds.low <= sum + 1e-12 && sum <= bounds.high + 1e-12);
                MAGP_CHECK_NEAR(bounds.high, sum, 2e-3 * sum + 1e-12);
            }
        }
        if (one.status != Status::INFEASIBLE)
        {
            ++planned;
            MAGP_CHECK(truth[0] <= 1 - *one.demand.availability &&
                       truth[1] <= 1 - one.demand.floorAvailability.value_or(0));
            MAGP_CHECK(VerifyPlan(plan).Holds());
        }
    }
    MAGP_CHECK(planned >= 60);
}

void
SearchIsNearTheExactProgram()
{
    RandomCases cases(2);
    double ratios = 0;
    int compared = 0;
    for (int i = 0; i < 60 && SolverOrSkip(); ++i)
    {
        const Network network = cases.NextNetwork(4, i % 2);
        const Demand demand = DrawTargets(cases, network);
        const DemandPlan found = MakePlan(network, {demand}, OftenCut()).demands[0];
        const DemandPlan exact = MakePlan(network, {demand}, OftenCut("milp")).demands[0];
        MAGP_CHECK_EQ(found.tunnels.empty(), exact.tunnels.empty());
        if (exact.cost > 0)
        {
            MAGP_CHECK(exact.status == Status::OPTIMAL &&
                       found.lowerBound.value_or(0) <= exact.cost + 1e-6);
            MAGP_CHECK(exact.cost <= found.cost + 1e-6 && found.cost <= 1.15 * exact.cost);
            ratios += found.cost / exact.cost;
            ++compared;
        }
    }
    MAGP_CHECK(!HaveSolver() || (compared >= 25 && ratios <= 1.01 * compared));
}

std::vector<Demand>
SomeOfNsfnet(double availability, size_t count)
{
    return RandomDemands(Nsfnet(), count, 1, Wanting({}, availability));
}

void
PacketsProveTheTargets()
{
    const Plan plan = MakePlan(Nsfnet(), SomeOfNsfnet(0.99998, 8));
    const Result result = RunExhaustive(plan);
    const auto figures = AvailabilityOf(plan);
    MAGP_CHECK_EQ(result.Count(Verdict::HOLDS), 8);
    MAGP_CHECK_EQ(Unaccounted(result.packets), 0);
    for (size_t i = 0; i < figures.size(); ++i)
    {
        const Estimate& lost = result.demands[i].probes.belowFull.perYearS.value();
        MAGP_CHECK(lost.low <= figures[i].full.high * SECONDS_PER_YEAR &&
                   figures[i].full.low * SECONDS_PER_YEAR <= lost.high);
    }
}

void
SingleCutPlansMissJustWhereTheyShould()
{
    Plan plan = MakePlan(Nsfnet(), RandomDemands(Nsfnet(), 12, 1, {{}, {}, 1e6, 1, 0}));
    for (DemandPlan& one : plan.demands)
    {
        one.demand.availability = 0.9999;
    }
    JudgeTargets(plan);
    const Result result = RunExhaustive(plan);
    for (size_t i = 0; i < plan.demands.size(); ++i)
    {
        MAGP_CHECK(
            result.demands[i].verdict ==
            (plan.demands[i].status == Status::INFEASIBLE ? Verdict::VIOLATED : Verdict::HOLDS));
    }
    MAGP_CHECK(result.Count(Verdict::VIOLATED) > 0 && result.Count(Verdict::HOLDS) > 0);

    Experiment drawn;
    drawn.sampling = Sampling::DRAWN;
    drawn.cuts = 300;
    MAGP_CHECK_EQ(RunExperiment(plan, drawn).Count(Verdict::INCONCLUSIVE), 12);
}

/// Three sources reach t directly, or through a hub that has one link to it.
Network
Fan()
{
    return NetworkFromRows({{"a", "t", 1000},
                            {"b", "t", 1000},
                            {"c", "t", 1000},
                            {"a", "h", 10},
                            {"b", "h", 10},
                            {"c", "h", 10},
                            {"h", "t", 10}});
}

void
ContentionCountsAgainstAvailability()
{
    const Network fan = Fan();
    const auto planFor = [&](double availability) {
        std::vector<Demand> demands;
        for (const char* name : {"a", "b", "c"})
        {
            demands.push_back(
                {fan.FindNode(name).value(), fan.FindNode("t").value(), 1e6, 1, 0, availability});
        }
        PlanOptions options{"1+1", true};
        return MakePlan(fan, demands, options);
    };
    // A long link is down for 0.29% of the time, so with one of two others for 0.0017%.
    const Plan loose = planFor(0.9999);
    Plan strict = planFor(0.99999);
    MAGP_CHECK(TotalCost(loose) < TotalCost(strict));
    for (const Plan& plan : {loose, strict})
    {
        MAGP_CHECK(VerifyPlan(plan).Holds());
        MAGP_CHECK_EQ(RunExhaustive(plan).Count(Verdict::HOLDS), 3);
    }
    // Spare that stays taken for days after each repair is not there for the next cut.
    MAGP_CHECK_EQ(RunExhaustive(loose, {{"WaitToRestore", "48h"}}).Count(Verdict::HOLDS), 0);
    strict.capacity = loose.capacity;
    MAGP_CHECK(!VerifyPlan(strict).Holds());
    MAGP_CHECK_EQ(RunExhaustive(strict).Count(Verdict::VIOLATED), 3);

    // Only narrow links show the contention, and the proof has them if setUp asks for them.
    Experiment experiment;
    strict.shared = false;
    experiment.attributes = {{"Probing", "FastForward"},
                             {"RepairTime", "ns3::ConstantRandomVariable[Constant=432]"},
                             {"CutsPer1000KmYear", "213"},
                             {"WaitToRestore", "1s"}};
    MAGP_CHECK_EQ(RunExperiment(strict, experiment).Count(Verdict::VIOLATED), 0);
    experiment.setUp = [](MagpHelper& protection) {
        protection.Set("TightLinks", StringValue("true"));
    };
    MAGP_CHECK_EQ(RunExperiment(strict, experiment).Count(Verdict::VIOLATED), 3);
    experiment.setUp = [](MagpHelper& protection) {
        const NetDeviceContainer devices = protection.GetDevices();
        for (uint32_t i = 0; i < devices.GetN(); ++i)
        {
            devices.Get(i)->SetAttribute("DataRate", StringValue("1.2Mbps"));
        }
    };
    MAGP_CHECK_EQ(RunExperiment(strict, experiment).Count(Verdict::VIOLATED), 3);
}

void
CountLate(std::vector<std::array<double, 2>>* counts, const PacketFate& fate)
{
    if (fate.sentAt >= Seconds(5) && fate.sentAt < Seconds(8))
    {
        ++(*counts)[fate.demand][0];
        (*counts)[fate.demand][1] += fate.dropped ? 0 : 1;
    }
}

/// The count is of every probe sent in the last three of eight seconds under two cuts.
void
OverloadedLinksSettleWhereALongCountDoes()
{
    std::vector<Demand> demands = RandomDemands(Nsfnet(), 25, 3, {{}, {}, 1e6, 0.5, 0.05});
    for (size_t i = 0; i < demands.size(); ++i)
    {
        demands[i].rateBps *= 1 + i * i % 23;
    }
    const Plan plan = MakePlan(Nsfnet(), demands, PlanOptions{"optimal", true});
    int crowded = 0;
    for (uint32_t first = 0; first < 21; first += 2)
    {
        std::vector<std::array<double, 2>> counts(demands.size());
        std::vector<double> settled;
        for (const std::string probing : {"FastForward", "Continuous"})
        {
            MagpHelper magp;
            magp.Set("Probing", StringValue(probing));
            magp.Build(Nsfnet());
            magp.Install(plan);
            magp.Cut(LinkId{first}, Seconds(0.3));
            magp.Cut(LinkId{(first + 5) % 21}, Seconds(0.3));
            magp.GetMonitor()->TraceConnectWithoutContext("Fate",
                                                          MakeBoundCallback(&CountLate, &counts));
            Simulator::Stop(Seconds(8.2));
            Simulator::Run();
            for (size_t id = settled.size(); id < demands.size(); ++id)
            {
                settled.push_back(
                    magp.GetMonitor()->GetSettledFraction(static_cast<DemandId>(id)).value());
            }
            crowded += magp.GetResult().packets.dropped[DROP_QUEUE_FULL] > 0 ? 1 : 0;
            Simulator::Destroy();
        }
        for (size_t id = 0; id < demands.size(); ++id)
        {
            MAGP_CHECK_NEAR(settled[id], counts[id][1] / counts[id][0], 0.0101);
        }
    }
    MAGP_CHECK(crowded >= 10);
}

void
CapacitiesAndBestEffortAreKept()
{
    Network network = Nsfnet();
    for (LinkId id : network.LinkIds())
    {
        Link link = network.GetLinks()[id];
        link.capacityBps = 3e6;
        network.SetLink(id, link);
    }
    const Plan plan = MakePlan(network, SomeOfNsfnet(0.9999, 20));
    const PlanVerification found = VerifyPlan(plan);
    size_t placed = 0;
    for (size_t i = 0; i < plan.demands.size(); ++i)
    {
        placed += plan.demands[i].tunnels.empty() ? 0 : 1;
        MAGP_CHECK_EQ(found.demands[i].faults.empty(), !plan.demands[i].tunnels.empty());
    }
    MAGP_CHECK(found.faults.empty() && placed >= 6 && placed < 20);

    const Plan lowered = MakePlan(Ring(),
                                  {Wanting(FromSToT(Ring(), 0.5, 1), 1)},
                                  PlanOptions{"optimal", false, true});
    MAGP_CHECK(VerifyPlan(lowered).Holds() && lowered.demands[0].requested->availability == 1.0);
    MAGP_CHECK_NEAR(1 - *lowered.demands[0].demand.availability, 8.6e-6, 2e-7); // 0.29% twice.
}

void
EachLinkKeepsItsOwnRepairTime()
{
    Network ring = Ring();
    for (LinkId id : ring.LinkIds())
    {
        Link link = ring.GetLinks()[id];
        link.p = 0;
        link.reliability = {SECONDS_PER_YEAR / (1 + id), id == 0 ? 14 * 86400.0 : 86400.0};
        ring.SetLink(id, link);
    }
    ring.Normalise();
    MAGP_CHECK_NEAR(ring.GetLinks()[3].p, 0.4, 1e-12);
    const auto up = [](double days) { return 1 / (1 + days / 365.25); };
    const double lostS = (1 - up(14) * up(2)) * (1 - up(3) * up(4)) * SECONDS_PER_YEAR;

    Plan plan = MakePlan(ring, {Wanting(FromSToT(ring, 0, 1), 0.999)});
    MAGP_CHECK_NEAR(plan.demands[0].availability->full.high * SECONDS_PER_YEAR, lostS, 1);
    Experiment years;
    years.sampling = Sampling::YEARS;
    years.years = 1500;
    years.overlap = true;
    years.attributes = {{"ProbeInterval", "5ms"}, {"Resolution", "0.01"}};
    plan.demands[0].demand.availability = 0.9996;
    const DemandResult got = RunExperiment(plan, years).demands[0];
    MAGP_CHECK_NEAR(got.probes.belowFull.expectedPerYearS.value() / lostS, 1, 0.002);
    MAGP_CHECK_NEAR(got.probes.belowFull.perYearS->measured / lostS, 1, 0.15);
    MAGP_CHECK(got.verdict == Verdict::VIOLATED);
}

void
HelperPlansByItsAttributes()
{
    MagpHelper magp;
    magp.Set("CutsPer1000KmYear", DoubleValue(0.1));
    magp.Build(Ring());
    magp.SetAvailability(
        magp.Protect(magp.GetNode("s"), magp.GetNode("t"), DataRate("1Mbps"), 0, 0),
        0.9998);
    MAGP_CHECK_HAS(ErrorOf([&] { magp.SetFloorAvailability(DemandId{0}, 0.9); }), "q above 0");
    MAGP_CHECK_EQ(magp.Install().demands[0].tunnels.size(), 1); // It is down for 0.014%.
    Simulator::Destroy();
}

Suite g_targetsSuite(
    "magp-targets",
    {{"grids have their known ceilings", GridsHaveTheirKnownCeilings},
     {"figures agree with a sum over all states", FiguresAgreeWithASumOverAllStates},
     {"the search is near the exact program", SearchIsNearTheExactProgram},
     {"packets prove the targets", PacketsProveTheTargets},
     {"single-cut plans miss just where they should", SingleCutPlansMissJustWhereTheyShould},
     {"contention counts against availability", ContentionCountsAgainstAvailability},
     {"overloaded links settle where a long count does", OverloadedLinksSettleWhereALongCountDoes},
     {"capacities and best effort are kept", CapacitiesAndBestEffortAreKept},
     {"each link keeps its own repair time", EachLinkKeepsItsOwnRepairTime},
     {"the helper plans by its attributes", HelperPlansByItsAttributes}});

} // namespace
} // namespace ns3::magp::test
