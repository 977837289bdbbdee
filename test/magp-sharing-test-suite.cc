// SPDX-License-Identifier: GPL-2.0-only

#include "magp-network-plan-cases.h"

#include "ns3/magp-demands.h"
#include "ns3/magp-nsfnet.h"
#include "ns3/magp-plan-file.h"

#include <map>

namespace ns3::magp::test
{
namespace
{

/// Demands a-b and c-d have a link each, and both can go round through x-y.
NetworkCase
Ladder()
{
    const Network network = LetterNetwork("ab cd ax cx xy yb yd");
    return {network, {LetterDemand(network, "ab", 1, 0), LetterDemand(network, "cd", 1, 0)}};
}

void
DisjointPrimariesShareSpare()
{
    const auto [network, demands] = Ladder();
    MAGP_CHECK_NEAR(TotalCost(MakePlan(network, demands)), 8e6, 1e-3);
    const Plan plan = MakePlan(network, demands, PlannedBy("optimal", true));
    CheckWholePlan(plan);
    MAGP_CHECK_NEAR(TotalCost(plan), 7e6, 1e-3);
    MAGP_CHECK_NEAR(plan.demands[0].cost, 4, 1e-9);
    MAGP_CHECK(plan.demands[0].status == Status::FEASIBLE);
    MAGP_CHECK_NEAR(CompareCosts(plan).onePlusOne, 8e6, 1e-3);
    MAGP_CHECK_NEAR(SharedFullProtectionCost(plan), 7e6, 1e-3);
}

void
PrimariesInOneDuctDoNotShare()
{
    auto [network, demands] = Ladder();
    network.AddRisk({"duct", {LinkId{0}, LinkId{1}}, {}, 0.1});
    network.Normalise();
    NetworkPlanOptions options = PlannedBy("1+1", true);
    MAGP_CHECK_NEAR(TotalCost(MakePlan(network, demands, options)), 8e6, 1e-3);
    options.ignoreRisks = true;
    const Plan blind = MakePlan(network, demands, options);
    CheckWholePlan(blind);
    MAGP_CHECK_NEAR(TotalCost(blind), 7e6, 1e-3);
    MAGP_CHECK(blind.demands[1].status == Status::INFEASIBLE);
}

void
VerifierSeesTooLittleCapacity()
{
    const auto [network, demands] = Ladder();
    const Plan good = MakePlan(network, demands, PlannedBy("1+1", true));
    const ArcId middle = ForwardArc(LinkId{4});
    const auto faultAfter = [&](const std::function<void(Plan&)>& harm) {
        Plan plan = good;
        harm(plan);
        const PlanVerification found = VerifyPlan(plan);
        return found.Holds() ? "holds" : found.faults.at(0);
    };
    MAGP_CHECK_EQ(faultAfter([](Plan&) {}), "holds");
    MAGP_CHECK_HAS(faultAfter([&](Plan& plan) { plan.capacity[middle].spareBps *= 0.999; }),
                   "x--y from x: a cut of a--b needs");
    MAGP_CHECK_HAS(faultAfter([](Plan& plan) { plan.capacity[0].primaryBps /= 2; }), "primaries");
    MAGP_CHECK_HAS(faultAfter([](Plan& plan) { plan.shared = false; }), "dedicated");
    MAGP_CHECK_HAS(faultAfter([&](Plan& plan) {
                       Link thin = plan.network.GetLinks()[LinkOf(middle)];
                       thin.capacityBps = 9e5;
                       plan.network.SetLink(LinkOf(middle), thin);
                   }),
                   "its capacity");
}

void
PlainPlanIsEachDemandsOwn()
{
    const auto [network, demands] = RandomNetworkCase(1, {8, 12, false, false, true});
    const Plan plan = MakePlan(network, demands);
    Plan each = plan;
    each.demands = PlanEach(network, demands);
    MAGP_CHECK_EQ(PlanToJson(plan), PlanToJson(each));
    CheckWholePlan(plan);
}

void
CheckTunnelRules(const Plan& plan)
{
    for (const DemandPlan& one : plan.demands)
    {
        // Nodes see only which links are down.
        std::map<std::vector<LinkId>, std::vector<double>> answers;
        for (CutId cut : CutsThatMatter(plan.network, one))
        {
            const std::vector<double> shares = SharesUnder(plan.network, one, cut);
            MAGP_CHECK(answers.emplace(plan.network.CutLinks(cut), shares).first->second == shares);
        }
        for (const Tunnel& tunnel : one.tunnels)
        {
            for (const auto& [cut, share] : tunnel.onCut)
            {
                MAGP_CHECK(!IsExempt(plan.network, one.demand, cut));
                MAGP_CHECK(share == 0 || share > 1e-6);
            }
        }
    }
}

/// Plans with and without sharing. @return whether sharing saved something or placed more
bool
CheckSharingGains(const NetworkCase& problem, NetworkPlanOptions options, const std::string& label)
{
    const Plan dedicated = MakePlan(problem.network, problem.demands, options);
    options.share = true;
    const Plan shared = MakePlan(problem.network, problem.demands, options);
    bool same = true;
    for (const Plan* plan : {&dedicated, &shared})
    {
        CheckWholePlan(*plan, label);
        CheckTunnelRules(*plan);
    }
    for (size_t i = 0; i < problem.demands.size(); ++i)
    {
        const DemandPlan& before = dedicated.demands[i];
        const DemandPlan& after = shared.demands[i];
        MAGP_CHECK(before.tunnels.empty() || !after.tunnels.empty());
        MAGP_CHECK(options.ignoreRisks || before.status == Status::INFEASIBLE ||
                   after.status != Status::INFEASIBLE);
        same = same && before.tunnels.empty() == after.tunnels.empty() &&
               before.demand.q == after.demand.q && before.demand.mfp == after.demand.mfp;
    }
    MAGP_CHECK(!same || TotalCost(shared) <= TotalCost(dedicated) * (1 + 1e-9));
    return !same || TotalCost(shared) < TotalCost(dedicated) * 0.99;
}

void
RandomPlansFitAndSharingNeverLoses()
{
    int gains = 0;
    for (unsigned seed = 0; seed < 22; ++seed)
    {
        const CaseShape shape{seed % 16 == 2 ? 4 : 7 + seed % 4,
                              9,
                              seed % 4 != 0,
                              seed % 3 == 0,
                              seed % 7 < 2};
        const NetworkCase problem = RandomNetworkCase(seed, shape);
        for (const char* name : {"optimal", "shortest", "1+1", "1+q", "csp", "spag", "spmag"})
        {
            NetworkPlanOptions options = PlannedBy(name, false, seed % 2 == 1);
            options.ignoreRisks = seed % 9 == 0;
            gains += CheckSharingGains(problem, options, name + (" " + std::to_string(seed)));
        }
    }
    MAGP_CHECK(gains > 50);
}

void
WorkersDoNotChangeThePlan()
{
    const auto [network, demands] = RandomNetworkCase(5, {9, 14, true, true, false});
    NetworkPlanOptions options = PlannedBy("optimal", true, true);
    const std::string one = PlanToJson(MakePlan(network, demands, options));
    options.jobs = 4;
    MAGP_CHECK(PlanToJson(MakePlan(network, demands, options)) == one);
}

void
SharingIsNearTheJointOptimum()
{
    if (!CanSolveJointly())
    {
        return;
    }
    constexpr unsigned cases = 8;
    double excess = 0;
    for (unsigned seed = 0; seed < cases; ++seed)
    {
        const auto [network, demands] = RandomNetworkCase(seed, {5, 3, false, seed % 3 == 0});
        const Plan exact = MakePlan(network, demands, PlannedBy("milp", true));
        CheckWholePlan(exact);
        for (const DemandPlan& one : exact.demands)
        {
            MAGP_CHECK(one.status != Status::FEASIBLE);
        }
        const double found = TotalCost(MakePlan(network, demands, PlannedBy("optimal", true)));
        MAGP_CHECK(found >= TotalCost(exact) * (1 - 1e-5));
        excess += found > 0 ? found / TotalCost(exact) - 1 : 0;
    }
    MAGP_CHECK(excess / cases < 0.05);
}

void
LargeJointProgramIsRefused()
{
    const NetworkCase problem = RandomNetworkCase(1, {20, 50});
    const auto plan = [&] { MakePlan(problem.network, problem.demands, PlannedBy("milp", true)); };
    MAGP_CHECK_HAS(ErrorOf(plan), "too large: 50 demands");
}

void
NsfnetSavesOverHalf()
{
    const Network network = Nsfnet();
    const Plan plan = MakePlan(network, AllPairs(network), PlannedBy("optimal", true));
    MAGP_CHECK(VerifyPlan(plan).Holds());
    const CostComparison costs = CompareCosts(plan);
    MAGP_CHECK_NEAR(costs.unprotected, 195e6, 1);
    MAGP_CHECK_NEAR(costs.onePlusOne, 524e6, 1);
    MAGP_CHECK(costs.plan - costs.unprotected <= 0.45 * (costs.onePlusOne - costs.unprotected));
    MAGP_CHECK(costs.plan < SharedFullProtectionCost(plan));
}

Suite g_sharingSuite("magp-sharing",
                     {{"disjoint primaries share spare", DisjointPrimariesShareSpare},
                      {"primaries in one duct do not share", PrimariesInOneDuctDoNotShare},
                      {"the verifier sees too little capacity", VerifierSeesTooLittleCapacity},
                      {"a plain plan is each demand's own", PlainPlanIsEachDemandsOwn},
                      {"random plans fit and sharing never loses",
                       RandomPlansFitAndSharingNeverLoses},
                      {"workers do not change the plan", WorkersDoNotChangeThePlan},
                      {"sharing is near the joint optimum", SharingIsNearTheJointOptimum},
                      {"a large joint program is refused", LargeJointProgramIsRefused},
                      {"NSFNET saves over half", NsfnetSavesOverHalf}});

} // namespace
} // namespace ns3::magp::test
