// SPDX-License-Identifier: GPL-2.0-only

#include "../model/planning/magp-evaluator.h"
#include "magp-network-plan-cases.h"
#include "magp-simulation-test.h"

#include "ns3/magp-availability.h"
#include "ns3/magp-expectation.h"
#include "ns3/magp-nsfnet.h"

#include <set>

namespace ns3::magp::test
{

namespace
{

/// Calls @p check on plans of every scheme, dedicated and shared, with and without shared risks.
void
ForRandomPlans(unsigned seeds, const std::function<void(const Plan&)>& check)
{
    std::set<Scheme> schemes;
    bool fallbacks = false;
    for (unsigned seed = 0; seed < seeds; ++seed)
    {
        NetworkCase made = RandomNetworkCase(seed, {6, 4, false, seed % 3 == 0, seed % 4 == 0});
        if (seed % 2 == 1)
        {
            made.demands[0].availability = 0.999999999;
        }
        for (const char* algorithm : {"optimal", "spmag", "1+q", "1+1", "bypass", "reroute"})
        {
            const Plan plan =
                MakePlan(made.network, made.demands, PlannedBy(algorithm, seed % 5 < 2, true));
            for (const DemandPlan& one : plan.demands)
            {
                schemes.insert(one.scheme);
                fallbacks = fallbacks || !one.fallbacks.empty();
            }
            check(plan);
        }
    }
    MAGP_CHECK(schemes.size() == 4 && fallbacks);
}

/// @return the fraction that the evaluator gives @p demand while @p down is down
double
Delivered(Evaluator& evaluator, DemandId demand, const LinkSet& down)
{
    for (uint32_t index : evaluator.Evaluate(down).diversions)
    {
        if (evaluator.GetDiversion(index).demand == demand)
        {
            return evaluator.GetDiversion(index).routing.delivered;
        }
    }
    return 1;
}

void
BothFindTheSameFractions()
{
    ForRandomPlans(30, [](const Plan& plan) {
        const Network& network = plan.network;
        const PlanVerification verified = VerifyPlan(plan, 1);
        Evaluator evaluator(plan);
        for (DemandId id : Ids<DemandId>(plan.demands.size()))
        {
            Promise evaluated;
            for (CutId cut : network.CutIds())
            {
                if (!IsExempt(network, plan.demands[id].demand, cut))
                {
                    const double fraction = Delivered(evaluator, id, network.DownUnder(cut));
                    evaluated.minFraction = std::min(evaluated.minFraction, fraction);
                    evaluated.failureProbability +=
                        fraction < 1 - FRACTION_SLACK ? network.CutProbability(cut) : 0;
                }
            }
            if (!plan.demands[id].tunnels.empty())
            {
                const Promise& found = verified.demands[id].tunnels;
                MAGP_CHECK_NEAR(evaluated.minFraction, found.minFraction, 1e-9);
                MAGP_CHECK_NEAR(evaluated.failureProbability, found.failureProbability, 1e-9);
            }
        }
    });
}

/// @return by arc, the load of those demands of @p plan whose own end node @p cut takes down
std::vector<double>
UsualLoadsOfExempt(Plan plan, CutId cut)
{
    for (DemandPlan& one : plan.demands)
    {
        one.demand.rateBps *= IsExempt(plan.network, one.demand, cut) ? 1 : 0;
    }
    Evaluator evaluator(plan);
    return evaluator.LoadsBps(evaluator.Evaluate({}));
}

/// @return @p plan with no more reserved than the evaluator says that single cuts need
Plan
ReservedByTheEvaluator(Plan plan)
{
    Evaluator evaluator(plan);
    const Network& network = plan.network;
    const NetworkState usual = evaluator.Evaluate({});
    const std::vector<double> usualBps = evaluator.LoadsBps(usual);
    plan.shared = true;
    for (ArcId arc : network.ArcIds())
    {
        plan.capacity[arc] = {usualBps[arc] - usual.spareBps[arc], usual.spareBps[arc]};
    }
    for (CutId cut : network.CutIds())
    {
        const NetworkState state = evaluator.Evaluate(network.DownUnder(cut));
        const std::vector<double> loadsBps = evaluator.LoadsBps(state);
        const std::vector<double> exemptBps = UsualLoadsOfExempt(plan, cut);
        for (ArcId arc : network.ArcIds())
        {
            // Tunnels keep their primary capacity under a cut. Routers use what others have left,
            // but the verifier does not count on that of a demand whose end has failed.
            const double pooledBps = loadsBps[arc] + exemptBps[arc] - usualBps[arc];
            double& spareBps = plan.capacity[arc].spareBps;
            spareBps =
                std::max(spareBps, plan.algorithm == "reroute" ? pooledBps : state.spareBps[arc]);
        }
    }
    return plan;
}

/// The verifier accepts what the evaluator says is needed, and not a thousandth less on any arc.
void
BothFindTheSameLoads()
{
    ForRandomPlans(12, [](const Plan& planned) {
        Plan plan = planned;
        for (DemandPlan& one : plan.demands)
        {
            one.demand.availability.reset(); // Loads under single cuts are all that is compared.
        }
        plan = ReservedByTheEvaluator(plan);
        const std::vector<std::string> faults = VerifyPlan(plan, 1).faults;
        MAGP_CHECK_EQ(plan.algorithm + (faults.empty() ? "" : faults[0]), plan.algorithm);
        for (Reservation& held : plan.capacity)
        {
            const Reservation enough = held;
            for (double* bps : {&held.primaryBps, &held.spareBps})
            {
                if (*bps > 1)
                {
                    *bps *= 0.999;
                    MAGP_CHECK_EQ(plan.algorithm +
                                      std::to_string(VerifyPlan(plan, 1).faults.size()),
                                  plan.algorithm + "1");
                    held = enough;
                }
            }
        }
    });
}

/// @return the least that @p room has across any division of the nodes between the demand's ends
double
MinimumCut(const Network& network, const Demand& demand, const std::function<double(ArcId)>& room)
{
    double least = UNLIMITED;
    for (uint32_t side = 0; side < 1U << network.GetNodes().size(); ++side)
    {
        const auto isNear = [&](NodeId node) { return (side >> node & 1) != 0; };
        double across = 0;
        for (ArcId arc : network.ArcIds())
        {
            across += isNear(network.Tail(arc)) && !isNear(network.Head(arc)) ? room(arc) : 0;
        }
        least = isNear(demand.source) && !isNear(demand.target) ? std::min(least, across) : least;
    }
    return least;
}

/// The verifier knows single cuts alone, so under several the check is max-flow min-cut.
void
LoadsCarryTheFractionUnderSeveralCuts()
{
    std::mt19937 bits(1);
    ForRandomPlans(12, [&](const Plan& whole) {
        const Network& network = whole.network;
        const auto anyLink = [&] {
            return static_cast<LinkId>(bits() % network.GetLinks().size());
        };
        for (const DemandPlan& one : whole.demands)
        {
            const Plan plan = PlanOfOne(network, one);
            Evaluator evaluator(plan);
            for (int i = 0; i < 10 && !one.tunnels.empty(); ++i)
            {
                const LinkSet down({anyLink(), anyLink(), anyLink()});
                const double delivered = Delivered(evaluator, DemandId{0}, down);
                const std::vector<double> loadsBps = evaluator.LoadsBps(evaluator.Evaluate(down));
                const double carried = MinimumCut(network, one.demand, [&](ArcId arc) {
                    return down.Cuts(arc) ? 0 : loadsBps[arc] / one.demand.rateBps;
                });
                MAGP_CHECK_NEAR(delivered, std::min(1.0, carried), 1e-9);
            }
        }
    });
}

/// A further cut can help a demand, by moving it off a detour that is broken farther on.
void
ExpectedDowntimeIsASumOverAllStates()
{
    ForRandomPlans(24, [](const Plan& plan) {
        const Network& network = plan.network;
        Conditions conditions; // Switching takes no time, and each link is down for some percent.
        conditions.cutsPerYear = 300;
        conditions.repair.meanS = 43200;
        conditions.delaysS.resize(network.GetLinks().size());
        const ProtectionRules rules(plan);
        const Expectation expectation(rules, conditions);
        Evaluator evaluator(plan);
        const DemandId id{0};
        double lost = 0;
        for (uint32_t state = 0; state < 1U << network.GetNCuts(); ++state)
        {
            double chance = 1;
            LinkSet down;
            for (CutId cut : network.CutIds())
            {
                const double share = conditions.LawOf(network, cut).Down();
                const bool underWay = (state >> cut & 1) != 0;
                chance *= underWay ? share : 1 - share;
                down.Add(underWay ? network.DownUnder(cut) : LinkSet());
            }
            lost += Delivered(evaluator, id, down) < 1 - FRACTION_SLACK ? chance : 0;
        }
        if (!plan.demands[id].tunnels.empty())
        {
            const double expected = expectation.PerYear(id, true).belowFullS / SECONDS_PER_YEAR;
            MAGP_CHECK_NEAR(expected, lost, lost * 0.005 + 1e-12);
        }
    });
}

/// Bypasses contend for shared spare as other detours do, whether they meet their targets or not.
void
SharedPlansStateWhatIsVerified()
{
    int crowded = 0;
    for (const auto& [algorithm, target] :
         {std::pair{"bypass", 0.9995}, {"bypass", 0.999999}, {"1+q", 0.9999}, {"shortest", 0.9999}})
    {
        const auto demands = RandomDemands(Nsfnet(), 20, 1, {{}, {}, 1e6, 0.5, 0, target});
        const Plan plan = MakePlan(Nsfnet(), demands, PlannedBy(algorithm, true));
        const PlanVerification verified = VerifyPlan(plan, 1);
        for (size_t i = 0; i < demands.size(); ++i)
        {
            const DemandPlan& one = plan.demands[i];
            const Unavailability stated = one.availability.value().full;
            const Unavailability found = verified.demands[i].availability.value().full;
            MAGP_CHECK(stated.low <= found.high && found.low <= stated.high);
            MAGP_CHECK(stated.high <= found.high + 0.1 * (1 - target));
            MAGP_CHECK_EQ(one.status != Status::INFEASIBLE, verified.demands[i].faults.empty());
            if (one.reason.find("its availability") == 0)
            {
                MAGP_CHECK_HAS(one.reason, FormatAvailability(stated.high));
            }
            crowded += found.low > AvailabilityOf(plan.network, one, plan.rates).full.high ? 1 : 0;
        }
    }
    MAGP_CHECK(crowded > 0);
}

Suite g_evaluatorSuite(
    "magp-evaluator",
    {{"evaluator and verifier find the same fractions", BothFindTheSameFractions},
     {"evaluator and verifier find the same loads", BothFindTheSameLoads},
     {"loads carry the fraction under several cuts", LoadsCarryTheFractionUnderSeveralCuts},
     {"expected downtime is a sum over all states", ExpectedDowntimeIsASumOverAllStates},
     {"shared plans state what is verified", SharedPlansStateWhatIsVerified}});

} // namespace

} // namespace ns3::magp::test
