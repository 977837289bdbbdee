// SPDX-License-Identifier: GPL-2.0-only

#include "magp-simulation-test.h"

#include "ns3/magp-algorithm.h"
#include "ns3/magp-connectivity.h"
#include "ns3/magp-helper.h"
#include "ns3/magp-lookup.h"
#include "ns3/magp-nsfnet.h"
#include "ns3/magp-plan-costs.h"
#include "ns3/magp-plan-verifier.h"
#include "ns3/magp-routes.h"
#include "ns3/magp-sweep.h"

#include <set>
#include <thread>

namespace ns3::magp::test
{
namespace
{

/// The shortest path, and the shortest that is left beside it.
Proposal
TwoShortestPaths(const PlanningTask& task)
{
    std::vector<double> costs = task.arcCosts;
    const auto primary = ShortestPath(task.network, task.demand.source, task.demand.target, costs);
    for (ArcId arc : primary)
    {
        costs[arc] = costs[Reverse(arc)] = UNLIMITED;
    }
    const auto backup = ShortestPath(task.network, task.demand.source, task.demand.target, costs);
    return backup.empty() ? Proposal{{}, 0, "trapped"}
                          : Proposal{MakeTunnels(task.network, task.demand, primary, {{backup}})};
}

PlanOptions
Registered(const std::string& name, std::function<Proposal(const PlanningTask&)> plan)
{
    RegisterAlgorithm({name, std::move(plan)});
    return {name};
}

void
RegisteredPlannerWorksEverywhere()
{
    const PlanOptions options = Registered("two-paths", TwoShortestPaths);
    const Demand demand = FromSToT(Ring(), 0.5, 0.1);
    const Plan plan = MakePlan(Ring(), {demand}, options);
    MAGP_CHECK_EQ(plan.demands[0].cost, 6.0);
    MAGP_CHECK(VerifyPlan(plan).Holds());
    MAGP_CHECK_EQ(ParsePlan(PlanToJson(plan), "plan").algorithm, "two-paths");
    MAGP_CHECK_EQ(*RunExhaustive(plan).demands[0].probes.minFraction, 1.0);
    MAGP_CHECK_EQ(
        MakePlan(TrapNetwork(), {FromSToT(TrapNetwork(), 1, 0)}, options).demands[0].reason,
        "trapped");

    SweepOptions sweep;
    sweep.values = {1};
    sweep.algorithms = {"two-paths", "optimal"};
    const Sweep swept = RunSweep(Ring(), {demand}, sweep);
    MAGP_CHECK_EQ(swept.curves[0].points[0].meanCost.value(), 6.0);
    MAGP_CHECK_EQ(swept.curves[1].points[0].meanCost.value(), 4.0);

    MagpHelper helper;
    helper.Build(Ring());
    helper.AddDemands({demand});
    MAGP_CHECK_EQ(helper.Install(options).algorithm, "two-paths");
    helper.CutEachLink();
    Simulator::Run();
    MAGP_CHECK_EQ(helper.GetResult().Count(Verdict::HOLDS), 1);
    Simulator::Destroy();
}

void
RegisteredPlannerKeepsToCapacitiesAndShares()
{
    PlanOptions options = Registered("two-paths-again", TwoShortestPaths);
    Network network = Nsfnet();
    const std::vector<Demand> demands = RandomDemands(network, 30, 1);
    const Plan wide = MakePlan(network, demands, options);
    for (LinkId id : network.LinkIds())
    {
        Link link = network.GetLinks()[id];
        link.capacityBps = 5e6;
        network.SetLink(id, link);
    }
    const Plan thin = MakePlan(network, demands, options);
    MAGP_CHECK(VerifyPlan(thin).faults.empty());
    size_t moved = 0;
    for (size_t i = 0; i < demands.size(); ++i)
    {
        moved += thin.demands[i].cost > wide.demands[i].cost ? 1 : 0;
    }
    MAGP_CHECK(moved > 0);
    options.share = true;
    MAGP_CHECK(TotalCost(MakePlan(Nsfnet(), demands, options)) < 0.9 * TotalCost(wide));
}

void
PlannerRunsOnOneThreadUnlessItAllowsMore()
{
    static std::set<std::thread::id> threads;
    PlanOptions options = Registered("stateful", [](const PlanningTask& task) {
        threads.insert(std::this_thread::get_id());
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
        return TwoShortestPaths(task);
    });
    options.jobs = 4;
    MakePlan(Nsfnet(), AllPairs(Nsfnet()), options);
    MAGP_CHECK_EQ(threads.size(), 1);
}

void
PlannersMistakesAreNamed()
{
    MAGP_CHECK_HAS(ErrorOf([] { Registered("optimal", TwoShortestPaths); }), "already registered");
    MAGP_CHECK_HAS(ErrorOf([] { Registered("empty", {}); }), "a function that plans");
    const auto errorAfter = [](const std::string& name, void (*spoil)(std::vector<Tunnel>&)) {
        const PlanOptions options = Registered(name, [=](const PlanningTask& task) {
            Proposal proposal = TwoShortestPaths(task);
            spoil(proposal.tunnels);
            return proposal;
        });
        return ErrorOf([&] { MakePlan(Ring(), {FromSToT(Ring(), 1, 0)}, options); });
    };
    MAGP_CHECK_HAS(errorAfter("short", [](auto& tunnels) { tunnels[0].arcs.pop_back(); }),
                   "the algorithm short, from s to t: tunnels[0]: the path is broken");
    MAGP_CHECK_HAS(errorAfter("idle", [](auto& tunnels) { tunnels[1].onCut.clear(); }),
                   "no share in onCut");
    MAGP_CHECK_HAS(errorAfter("thin", [](auto& tunnels) { tunnels[0].share = 0.5; }), "sum to 0.5");
}

void
SharesAndCapacityFollowFromRoutes()
{
    const Network network = TrapNetwork();
    const auto path = [&](const std::vector<std::string>& nodes) {
        return PathThrough(network, nodes);
    };
    Routes routes{FromSToT(network, 0.5, 0.1),
                  path({"s", "a", "b", "t"}),
                  {{path({"s", "b"}), 0.5}, {path({"a", "t"}), 0.5}}};
    // Both halves go round a--b. The first alone goes round s--a, and the second round b--t.
    Plan plan = PlanFromRoutes(network, {routes});
    MAGP_CHECK_EQ(plan.demands[0].cost, 6.0);
    MAGP_CHECK_EQ(plan.capacity[6].spareBps, 5e5);
    MAGP_CHECK(plan.demands[0].status == Status::FEASIBLE && VerifyPlan(plan).Holds());
    const auto effects = RunExhaustive(plan).demands[0].probes.effects;
    MAGP_CHECK_NEAR(effects.at(CutId{0}).minFraction, 0.5, 0.005);
    MAGP_CHECK_EQ(effects.at(CutId{1}).minFraction, 1.0);

    routes.backups.pop_back();
    plan = PlanFromRoutes(network, {routes});
    MAGP_CHECK_HAS(plan.demands[0].reason, "can drop to 0");
    MAGP_CHECK_EQ(RunExhaustive(plan).Count(Verdict::VIOLATED), 1);
}

void
RoutesHeedRisksTwinsAndCapacity()
{
    Network network = NetworkFromRows({{"s", "t", 1}, {"s", "t", 1}, {"s", "t", 1}});
    network.SetLink(LinkId{2}, {NodeId{0}, NodeId{1}, 1, 1, 1.0 / 3, 1.5e6});
    network.AddRisk({"duct", {LinkId{0}, LinkId{1}}, {}, 0.1});
    network.Normalise();
    const auto along = [&](uint32_t link) {
        return PathThrough(network, {"s", "t"}, {LinkId{link}});
    };
    MAGP_CHECK_HAS(ErrorOf([&] { PathThrough(network, {"s", "t"}); }), "several links join");
    const Routes routes{FromSToT(network, 1, 0), along(0), {{along(1)}, {along(2)}}};
    const Plan plan = PlanFromRoutes(network, {routes, routes});
    MAGP_CHECK(SharesUnder(network, plan.demands[0], CutId{0}) == (std::vector{0.0, 1.0, 0.0}));
    MAGP_CHECK(SharesUnder(network, plan.demands[0], CutId{3}) == (std::vector{0.0, 0.0, 1.0}));
    MAGP_CHECK(plan.demands[0].status == Status::FEASIBLE);
    MAGP_CHECK_HAS(plan.demands[1].reason, "no room on s--t #2");
}

void
BadRoutesAreNamed()
{
    const Network network = Ring();
    const auto errorOf = [&](const std::vector<std::string>& primary,
                             const std::vector<std::string>& backup,
                             double share = 1) {
        return ErrorOf([&] {
            MakeTunnels(network,
                        FromSToT(network, 1, 0),
                        PathThrough(network, primary),
                        {{PathThrough(network, backup), share}});
        });
    };
    Network raw;
    raw.AddLink({raw.AddNode("s"), raw.AddNode("t")});
    MAGP_CHECK_HAS(ErrorOf([&] { PlanFromRoutes(raw, {}); }), "Normalise");
    MAGP_CHECK_EQ(errorOf({"s", "a", "t"}, {"s", "b", "t"}), "no error");
    MAGP_CHECK_HAS(errorOf({"s", "t"}, {"s", "b", "t"}), "no link joins 's' and 't'");
    MAGP_CHECK_HAS(errorOf({"s", "a"}, {"s", "b", "t"}), "the primary of the demand from s to t");
    MAGP_CHECK_HAS(errorOf({"s", "b", "s", "a", "t"}, {"s", "b", "t"}), "visits a node twice");
    MAGP_CHECK_HAS(errorOf({"s", "a", "t"}, {"t", "b", "s"}), "to a later one");
    MAGP_CHECK_HAS(errorOf({"s", "a", "t"}, {"s", "b"}), "to a later one");
    MAGP_CHECK_HAS(errorOf({"s", "a", "t"}, {"s", "a", "t"}), "no cut would use it");
    MAGP_CHECK_HAS(errorOf({"s", "a", "t"}, {"s", "b", "t"}, 1.5), "at most 1");
}

Suite g_ownPlannerSuite(
    "magp-own-planner",
    {{"a registered planner works everywhere", RegisteredPlannerWorksEverywhere},
     {"it keeps to capacities, and shares", RegisteredPlannerKeepsToCapacitiesAndShares},
     {"it runs on one thread", PlannerRunsOnOneThreadUnlessItAllowsMore},
     {"its mistakes are named", PlannersMistakesAreNamed},
     {"shares and capacity follow from routes", SharesAndCapacityFollowFromRoutes},
     {"routes heed risks, twins and capacity", RoutesHeedRisksTwinsAndCapacity},
     {"bad routes are named", BadRoutesAreNamed}});

} // namespace
} // namespace ns3::magp::test
