// SPDX-License-Identifier: GPL-2.0-only

#include "magp-planning-test.h"

#include "ns3/magp-demands.h"
#include "ns3/magp-nsfnet.h"

#include <algorithm>

namespace ns3::magp::test
{
namespace
{

/// Two rings joined by the bridge b--c, whose p is 0.1.
Network
RingsAndBridge()
{
    return NetworkFromRows({{"s", "b", 2},
                            {"s", "x", 1},
                            {"x", "b", 1},
                            {"b", "c", 1},
                            {"c", "t", 3},
                            {"c", "y", 1},
                            {"y", "t", 1}});
}

void
FigureOneCostsThreePlusQ()
{
    const Network network = PaperFigureOne();
    for (double q : {0.0, 0.1, 0.5, 0.9, 1.0})
    {
        for (const char* algorithm : {"spmag", "optimal"})
        {
            const DemandPlan plan = PlanBy(algorithm, network, FromSToT(network, q, 0.25));
            MAGP_CHECK_NEAR(plan.cost, 3 + q, 1e-12);
            MAGP_CHECK_EQ(plan.onePlusOneCost.value(), 4);
            MAGP_CHECK_EQ(plan.shortestCost.value(), 2);
            CheckSound(network, plan);
        }
    }
}

void
OnePlusOneSwitchesAtTheSource()
{
    const Network network = PaperFigureOne();
    const DemandPlan plan = PlanBy("1+1", network, FromSToT(network, 0.5, 0));
    MAGP_CHECK_EQ(plan.tunnels.size(), 2);
    MAGP_CHECK_EQ(plan.tunnels.at(1).span.value().branch, 0);
    MAGP_CHECK_EQ(plan.tunnels.at(1).span.value().rejoin, 2);
    const Network rings = NetworkFromRows({{"s", "x", 1}, {"x", "t", 1}, {"s", "t", 1}});
    MAGP_CHECK_EQ(PlanBy("1+1", rings, FromSToT(rings, 1, 0)).tunnels.at(0).arcs.size(), 1);
}

void
BaselinesKeepTheirTunnels()
{
    const Network network = PaperFigureOne();
    for (const auto& [algorithm, cost] : {std::pair{"shortest", 2}, {"1+q", 3}, {"spag", 3}})
    {
        const DemandPlan plan = PlanBy(algorithm, network, FromSToT(network, 0.5, 0.25));
        MAGP_CHECK(plan.status == Status::INFEASIBLE && !plan.tunnels.empty());
        MAGP_CHECK_EQ(plan.cost, cost);
        MAGP_CHECK_HAS(plan.reason, algorithm);
    }
    MAGP_CHECK(PlanBy("1+q", network, FromSToT(network, 0.5, 0.5)).status == Status::FEASIBLE);
}

void
CspAvoidsRiskyLinks()
{
    const Network network = NetworkFromRows({{"s", "t", 8}, {"s", "x", 1}, {"x", "t", 1}});
    MAGP_CHECK_EQ(PlanBy("csp", network, FromSToT(network, 0, 0.8)).cost, 1);
    MAGP_CHECK_EQ(PlanBy("csp", network, FromSToT(network, 0, 0.2)).cost, 2);
    MAGP_CHECK_HAS(PlanBy("csp", network, FromSToT(network, 0, 0.1)).reason, "every path");
}

void
TrafficSplitsOverTwoDetours()
{
    const Network network = TrapNetwork();
    for (double mfp : {0.1, 0.5})
    {
        const DemandPlan plan =
            PlanBy(mfp < 0.5 ? "optimal" : "spmag", network, FromSToT(network, 0.5, mfp));
        MAGP_CHECK_EQ(plan.cost, 6);
        MAGP_CHECK(SharesUnder(network, plan, CutId{1}) == (std::vector{0.0, 0.5, 0.5}));
        MAGP_CHECK_EQ(plan.tunnels.at(1).span.value().branch, 0);
        MAGP_CHECK_EQ(plan.tunnels.at(2).span.value().branch, 1);
        CheckSound(network, plan);
    }
}

void
LinksThatNeverFailStillKeepTheFloor()
{
    const Network network = NetworkFromRows({{"s", "t", 0}, {"s", "t", 1, 10}});
    MAGP_CHECK_EQ(PlanBy("optimal", network, FromSToT(network, 0, 0)).cost, 1);
    MAGP_CHECK_EQ(PlanBy("optimal", network, FromSToT(network, 0.3, 0)).cost, 4);
    MAGP_CHECK_EQ(PlanBy("optimal", network, FromSToT(network, 1, 1)).cost, 11);
}

/// The solver's own tolerance is far wider than the slack allowed in mfp.
void
MfpIsKeptToItsSlack()
{
    const Network network = PaperFigureOne();
    for (const std::string algorithm : {"optimal", "milp", "milp-bifurcated"})
    {
        if (algorithm == "optimal" || SolverOrSkip())
        {
            MAGP_CHECK_EQ(PlanBy(algorithm, network, FromSToT(network, 0.5, 0.25 - 5e-10)).cost,
                          3.5);
            MAGP_CHECK_EQ(PlanBy(algorithm, network, FromSToT(network, 0.5, 0.25 - 2e-9)).cost, 4);
        }
    }
}

/// Left to itself, CBC takes every cost here for a multiple of 4, and stops at 12.
void
SolverFindsSavingsOfLessThanALink()
{
    Network network;
    const NodeId t = network.AddNode("t");
    const NodeId s = network.AddNode("s");
    network.AddLink({s, t, 0, 8});
    network.AddLink({s, t, 1, 4});
    network.Normalise();
    if (SolverOrSkip())
    {
        MAGP_CHECK_NEAR(PlanBy("milp", network, FromSToT(network, 0.7, 0.2262)).cost, 10.8, 1e-9);
    }
}

void
PrimarySplitsWhereThatIsCheaper()
{
    if (!SolverOrSkip())
    {
        return;
    }
    const Network network = NetworkFromRows({{"s", "t", 1}, {"s", "t", 1}, {"s", "t", 1}});
    const DemandPlan split = PlanBy("milp-bifurcated", network, FromSToT(network, 1, 0));
    MAGP_CHECK_EQ(split.cost, 1.5);
    MAGP_CHECK(split.tunnels.at(0).share == 0.5 && split.tunnels.at(1).share == 0.5);
    CheckSound(network, split);
    MAGP_CHECK_EQ(PlanBy("milp-bifurcated", network, FromSToT(network, 0, 1)).tunnels.size(), 1);
}

void
BridgesAreNamed()
{
    const Network network = RingsAndBridge();
    for (const auto& [q, mfp] : {std::pair{0.5, 1.0}, {0.0, 0.09}})
    {
        const DemandPlan plan = PlanBy("optimal", network, FromSToT(network, q, mfp));
        MAGP_CHECK(plan.status == Status::INFEASIBLE && plan.tunnels.empty());
        MAGP_CHECK_HAS(plan.reason, "bridge b--c");
        MAGP_CHECK_HAS(plan.reason, "PlanOptions::bestEffort");
        MAGP_CHECK_EQ(plan.shortestCost.value(), 3);
        MAGP_CHECK(!plan.onePlusOneCost);
    }
    // With no floor the bridge just uses up part of mfp.
    MAGP_CHECK_EQ(PlanBy("optimal", network, FromSToT(network, 0, 0.1)).cost, 7);
    MAGP_CHECK_EQ(PlanBy("optimal", network, FromSToT(network, 0, 0.6)).cost, 3);
}

void
BestEffortProtectsTheRest()
{
    const Network network = RingsAndBridge();
    for (const std::string algorithm : {"optimal", "spmag", "milp"})
    {
        if (algorithm == "milp" && !SolverOrSkip())
        {
            continue;
        }
        const DemandPlan loose = PlanBy(algorithm, network, FromSToT(network, 0.5, 0.9), true);
        MAGP_CHECK(loose.status == Status::FEASIBLE);
        MAGP_CHECK_EQ(loose.cost, 5);
        MAGP_CHECK_EQ(loose.demand.q, 0);
        MAGP_CHECK_NEAR(loose.demand.mfp, 0.6, 1e-12);
        MAGP_CHECK_EQ(loose.requested.value().q, 0.5);
        MAGP_CHECK_HAS(loose.reason, "b--c");
        MAGP_CHECK_EQ(SharesUnder(network, loose, CutId{0}).at(1), 0.5);
        CheckSound(network, loose);

        const DemandPlan tight = PlanBy(algorithm, network, FromSToT(network, 0.5, 0.01), true);
        MAGP_CHECK_EQ(tight.cost, 7);
        MAGP_CHECK_NEAR(tight.demand.mfp, 0.1, 1e-12);
        MAGP_CHECK(!PlanBy(algorithm, network, FromSToT(network, 0, 0.1), true).requested);
    }
}

void
DisconnectedPairsAreInfeasible()
{
    const Network network = NetworkFromRows({{"s", "a", 1}, {"b", "t", 1}});
    const DemandPlan plan = PlanBy("shortest", network, FromSToT(network, 0, 1), true);
    MAGP_CHECK(plan.status == Status::INFEASIBLE && !plan.shortestCost);
    MAGP_CHECK_HAS(plan.reason, "no path leads from s to t");
}

void
SharedRisksAreNeverOverlooked()
{
    Network network = NetworkFromRows({{"s", "t", 1}, {"s", "t", 1}, {"s", "t", 1, 5}});
    network.AddRisk({"duct", {LinkId{0}, LinkId{1}}, {}, 0.25});
    network.AddRisk({"node s", {}, NodeId{0}, 0.25});
    network.Normalise();
    const Demand demand = FromSToT(network, 1, 0);
    const DemandPlan blind = PlanBy("optimal", network, demand);
    MAGP_CHECK(blind.status == Status::INFEASIBLE && blind.tunnels.empty());
    MAGP_CHECK_HAS(blind.reason, "shared risks");
    if (SolverOrSkip())
    {
        MAGP_CHECK_EQ(PlanBy("milp", network, demand).cost, 6);
    }
}

void
ArcsCanBePricedAndBarred()
{
    const Network network = NetworkFromRows({{"s", "t", 1}, {"s", "t", 1, 2}, {"s", "t", 1, 4}});
    const Planner planner(network, {});
    const Demand demand = FromSToT(network, 0.5, 1);
    MAGP_CHECK_EQ(planner.PlanDemand(demand, {1, UNLIMITED, 2, 2, 4, 4}).cost, 2);
    MAGP_CHECK_EQ(planner.PlanDemand(demand, {UNLIMITED, 1, 9, 2, 4, 4}).cost, 5);
    const DemandPlan stuck = planner.PlanDemand(demand, {1, 1, UNLIMITED, 1, UNLIMITED, 1});
    MAGP_CHECK(stuck.status == Status::INFEASIBLE);
    MAGP_CHECK_HAS(ErrorOf([&] { planner.PlanDemand(demand, {1}); }), "one cost");
}

/// With doubled links that cost what they measure, the choice of links to protect is subset sum.
void
SubsetSumEndsWithABound()
{
    RandomCases random(8);
    Network network;
    network.AddNode("s");
    double length = 0;
    for (uint32_t i = 1; i <= 32; ++i)
    {
        const double km = 1 + random.Fraction();
        const Link link{NodeId{i - 1}, network.AddNode(i < 32 ? std::to_string(i) : "t"), km, km};
        network.AddLink(link);
        network.AddLink(link);
        length += km;
    }
    network.Normalise();
    PlanOptions options;
    options.workLimit = 100'000;
    const DemandPlan plan = Planner(network, options).PlanDemand(FromSToT(network, 0, 0.2));
    CheckSound(network, plan);
    MAGP_CHECK(plan.status == Status::FEASIBLE);
    MAGP_CHECK_NEAR(plan.lowerBound.value(), 1.6 * length, 1e-6);
    MAGP_CHECK_NEAR(plan.cost, 1.6 * length, 0.01 * length);
}

void
BadRequestsAreRefused()
{
    const Network network = PaperFigureOne();
    MAGP_CHECK_HAS(ErrorOf([&] { PlanBy("best", network, FromSToT(network, 0, 0)); }), "spmag");
    MAGP_CHECK_HAS(ErrorOf([&] { PlanBy("spag", network, FromSToT(network, 2, 0)); }), "q");
}

void
WorkersChangeNothing()
{
    const Network network = Nsfnet();
    std::vector<std::string> texts;
    for (unsigned jobs : {1, 3})
    {
        size_t last = 0;
        PlanOptions options;
        options.jobs = jobs;
        options.progress = [&](size_t done, size_t /* total */) {
            last += done == last + 1 ? 1 : 0;
        };
        Plan plan = PlanOfOne(network, {});
        plan.demands = PlanEach(network, AllPairs(network), options);
        texts.push_back(PlanToJson(plan));
        MAGP_CHECK_EQ(last, 91);
    }
    MAGP_CHECK(texts[0] == texts[1]);
}

Suite g_plannerSuite("magp-planner",
                     {{"Fig. 1 costs 3 + q", FigureOneCostsThreePlusQ},
                      {"1+1 switches at the source", OnePlusOneSwitchesAtTheSource},
                      {"baselines keep their tunnels", BaselinesKeepTheirTunnels},
                      {"csp avoids risky links", CspAvoidsRiskyLinks},
                      {"traffic splits over two detours", TrafficSplitsOverTwoDetours},
                      {"links with p = 0 keep the floor", LinksThatNeverFailStillKeepTheFloor},
                      {"mfp is kept to its slack", MfpIsKeptToItsSlack},
                      {"the solver finds small savings", SolverFindsSavingsOfLessThanALink},
                      {"the primary splits where that is cheaper", PrimarySplitsWhereThatIsCheaper},
                      {"bridges are named", BridgesAreNamed},
                      {"best effort protects the rest", BestEffortProtectsTheRest},
                      {"disconnected pairs are infeasible", DisconnectedPairsAreInfeasible},
                      {"shared risks are never overlooked", SharedRisksAreNeverOverlooked},
                      {"arcs can be priced and barred", ArcsCanBePricedAndBarred},
                      {"subset sum ends with a bound", SubsetSumEndsWithABound},
                      {"bad requests are refused", BadRequestsAreRefused},
                      {"workers change nothing", WorkersChangeNothing}});

} // namespace
} // namespace ns3::magp::test
