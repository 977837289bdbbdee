// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_PLANNING_TEST_H
#define MAGP_PLANNING_TEST_H

#include "../model/planning/solver/magp-linear-program.h"
#include "magp-test.h"

#include "ns3/magp-plan-file.h"
#include "ns3/magp-planner.h"
#include "ns3/magp-verifier.h"

#include <random>

namespace ns3::magp::test
{

/// A link for NetworkFromRows().
struct LinkRow
{
    const char* source;
    const char* target;
    double lengthKm;
    double cost = 1;
};

/// @return a network with p in proportion to length, and nodes in the order they are first named
inline Network
NetworkFromRows(std::initializer_list<LinkRow> rows)
{
    Network network;
    const auto nodeOf = [&](const char* name) {
        const auto known = network.FindNode(name);
        return known ? *known : network.AddNode(name);
    };
    for (const LinkRow& row : rows)
    {
        network.AddLink({nodeOf(row.source), nodeOf(row.target), row.lengthKm, row.cost});
    }
    network.Normalise();
    return network;
}

/// The paper's Fig. 1.
inline Network
PaperFigureOne()
{
    return NetworkFromRows({{"s", "v", 1}, {"s", "v", 1}, {"v", "t", 1}, {"v", "t", 1}});
}

/// The shortest path, s a b t, leaves no disjoint path.
inline Network
TrapNetwork()
{
    return NetworkFromRows(
        {{"s", "a", 1}, {"a", "b", 8}, {"b", "t", 1}, {"s", "b", 5, 3}, {"a", "t", 5, 3}});
}

/// @return the demand between the nodes named s and t
inline Demand
FromSToT(const Network& network, double q, double mfp)
{
    return {network.FindNode("s").value(), network.FindNode("t").value(), 1e6, q, mfp};
}

inline DemandPlan
PlanBy(const std::string& algorithm,
       const Network& network,
       const Demand& demand,
       bool bestEffort = false)
{
    PlanOptions options;
    options.algorithm = algorithm;
    options.bestEffort = bestEffort;
    return PlanEach(network, {demand}, options).front();
}

/// @return a plan of one demand that reserves nothing
inline Plan
PlanOfOne(const Network& network, const DemandPlan& plan)
{
    return {network, "", false, {plan}, std::vector<Reservation>(network.GetNArcs())};
}

/// @return whether there is a solver, after reporting a skip if not
inline bool
SolverOrSkip()
{
    if (!HaveSolver())
    {
        Skip("this build has no CBC");
    }
    return HaveSolver();
}

/// Small random multigraphs and demands, with ties, zeros and now and then a bridge.
class RandomCases
{
  public:
    explicit RandomCases(uint32_t seed)
        : m_random(seed)
    {
    }

    uint32_t Below(size_t count)
    {
        return m_random() % count;
    }

    double Fraction()
    {
        return m_random() / 4294967296.0;
    }

    /// @return a connected network of 2 to @p mostNodes nodes
    Network NextNetwork(size_t mostNodes, size_t nRisks = 0)
    {
        Network network;
        const size_t nNodes = 2 + std::max(Below(mostNodes - 1), Below(mostNodes - 1));
        for (size_t i = 0; i < nNodes; ++i)
        {
            network.AddNode("n" + std::to_string(i));
        }
        const uint32_t costKind = Below(4);
        const size_t nLinks = nNodes + nNodes / 3 + Below(nNodes);
        for (uint32_t i = 1; i <= nLinks; ++i)
        {
            const uint32_t a = i < nNodes ? i : Below(nNodes);
            const uint32_t b =
                i < nNodes ? i - 1 - Below(std::min(i, 2U)) : (a + 1 + Below(nNodes - 1)) % nNodes;
            const double cost = costKind == 0   ? 1
                                : costKind == 1 ? Below(4)
                                : costKind == 2 ? 1 << Below(4)
                                                : 10 * Fraction();
            network.AddLink({NodeId{a}, NodeId{b}, static_cast<double>(Below(8)), cost});
        }
        for (size_t i = 0; i < nRisks; ++i)
        {
            const std::string name = "risk " + std::to_string(i);
            network.AddRisk(
                Below(2) == 0
                    ? Risk{name, {}, NodeId{Below(nNodes)}, 0.05}
                    : Risk{name, {LinkId{Below(nLinks)}, LinkId{Below(nLinks)}}, {}, 0.05});
        }
        network.Normalise();
        return network;
    }

    Demand NextDemand(const Network& network)
    {
        const size_t nNodes = network.GetNodes().size();
        const uint32_t source = Below(nNodes);
        const uint32_t target = (source + 1 + Below(nNodes - 1)) % nNodes;
        const double q = Below(3) == 0 ? Fraction() : Below(11) / 10.0;
        // Some budgets are met exactly by one or two links.
        const auto anyP = [&] { return network.GetLinks()[Below(network.GetLinks().size())].p; };
        const double mfp = Below(2) == 0   ? 0.3 * Fraction()
                           : Below(2) == 0 ? anyP()
                                           : anyP() + anyP();
        return {NodeId{source}, NodeId{target}, 1e6, q, std::min(1.0, mfp)};
    }

  private:
    std::mt19937 m_random;
};

/// Checks all that must be true of any planner's plan.
inline void
CheckSound(const Network& network, const DemandPlan& plan)
{
    CheckStructure(PlanOfOne(network, plan));
    const Verification found = VerifyDemand(network, plan);
    if (plan.status == Status::INFEASIBLE)
    {
        MAGP_CHECK(!found.faults.empty() && !plan.reason.empty());
        return;
    }
    MAGP_CHECK_EQ(found.faults.empty() ? "" : found.faults.front(), "");
    MAGP_CHECK(plan.lowerBound.value_or(0) <= plan.cost);
    for (const Tunnel& tunnel : plan.tunnels)
    {
        for (const auto& [cut, share] : tunnel.onCut)
        {
            MAGP_CHECK(share == 0 || share == 1 || (share > 1e-7 && share < 1 - 1e-7));
        }
    }
}

/// Checks that the tunnels deliver all that the allocation allows.
inline void
CheckNothingWasted(const Network& network, const DemandPlan& plan)
{
    const Verification found = VerifyDemand(network, plan);
    if (plan.scheme == Scheme::BYPASSED)
    {
        return; // A bypass has no other to fall back on, whatever capacity is left.
    }
    MAGP_CHECK_NEAR(found.tunnels.minFraction, found.allocation.minFraction, 1e-7);
    MAGP_CHECK_NEAR(found.tunnels.failureProbability, found.allocation.failureProbability, 1e-12);
}

} // namespace ns3::magp::test

#endif // MAGP_PLANNING_TEST_H
