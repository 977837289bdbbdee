// SPDX-License-Identifier: GPL-2.0-only

#include "../model/planning/graph/magp-disjoint-pair.h"
#include "../model/planning/graph/magp-layer-bound.h"
#include "magp-planning-test.h"

#include <algorithm>
#include <bitset>
#include <cstdint>
#include <vector>

namespace ns3::magp::test
{
namespace
{

/// Taken before any test can register a planner of its own.
const std::vector<std::string> BUILT_IN_NAMES = AlgorithmNames();

/// @return how many cases to try: @p usual, times MAGP_TEST_SCALE for a longer run
int
CaseCount(int usual)
{
    const char* scale = std::getenv("MAGP_TEST_SCALE");
    return scale == nullptr ? usual : usual * std::stoi(scale);
}

using LinkBits = std::bitset<32>;

bool
JoinsEnds(const Network& network, const Demand& demand, LinkBits links)
{
    std::bitset<32> reached;
    reached.set(demand.source);
    for (std::bitset<32> before; before != reached;)
    {
        before = reached;
        for (LinkId id : network.LinkIds())
        {
            const Link& link = network.GetLinks()[id];
            if (links[id] && (reached[link.source] || reached[link.target]))
            {
                reached.set(link.source).set(link.target);
            }
        }
    }
    return reached[demand.target];
}

/// With no floor, a plan is a set of links whose bridges between the ends keep to mfp.
double
CheapestLinkSet(const Network& network, const Demand& demand)
{
    double best = UNLIMITED;
    for (uint32_t bits = 0; bits < 1U << network.GetLinks().size(); ++bits)
    {
        const LinkBits links(bits);
        double cost = 0;
        for (LinkId id : network.LinkIds())
        {
            cost += links[id] ? network.GetLinks()[id].cost : 0;
        }
        if (cost >= best || !JoinsEnds(network, demand, links))
        {
            continue;
        }
        double p = 0;
        for (LinkId id : network.LinkIds())
        {
            const bool fatal = links[id] && !JoinsEnds(network, demand, LinkBits(links).reset(id));
            p += fatal ? network.GetLinks()[id].p : 0;
        }
        best = p <= demand.mfp + PROBABILITY_SLACK ? cost : best;
    }
    return best;
}

void
CheckSameCost(const DemandPlan& plan, double cost)
{
    MAGP_CHECK_EQ(plan.status == Status::INFEASIBLE, cost == UNLIMITED);
    if (cost != UNLIMITED)
    {
        MAGP_CHECK_NEAR(plan.cost, cost, 1e-6);
    }
}

double
CostOrUnlimited(const DemandPlan& plan)
{
    return plan.status == Status::INFEASIBLE ? UNLIMITED : plan.cost;
}

/// @return costs that differ by direction, with some arcs barred
std::vector<double>
RandomArcCosts(RandomCases& random, const Network& network)
{
    std::vector<double> costs(network.GetNArcs());
    std::generate(costs.begin(), costs.end(), [&] {
        return random.Below(10) == 0 ? UNLIMITED : random.Below(6);
    });
    return costs;
}

void
SpagEqualsBruteForce()
{
    RandomCases random(1);
    for (int i = 0; i < CaseCount(250); ++i)
    {
        const Network network = random.NextNetwork(6);
        Demand demand = random.NextDemand(network);
        demand.q = 0;
        CheckSameCost(PlanBy("spag", network, demand), CheapestLinkSet(network, demand));
    }
}

/// A grid with some links missing, whose lengths are whole numbers from 1 to 9.
Network
RandomGrid(RandomCases& random, uint32_t width, uint32_t nNodes, bool wholeCosts)
{
    Network network;
    for (uint32_t i = 0; i < nNodes; ++i)
    {
        network.AddNode(std::to_string(i));
        for (uint32_t back : {1U, width})
        {
            const bool rim = i < width || i + width >= nNodes;
            if (back == width ? i >= width : i % width != 0 && (rim || random.Below(3) != 0))
            {
                const double cost = 1 + 5 * random.Fraction();
                network.AddLink({NodeId{i - back},
                                 NodeId{i},
                                 1.0 + random.Below(9),
                                 wholeCosts ? std::floor(cost) : cost});
            }
        }
    }
    network.Normalise();
    return network;
}

/// The paper's table: the least cost to each node for each whole length left unprotected.
double
CostByTable(const Network& network, const Demand& demand, size_t mostKm)
{
    const Graph graph(network);
    std::vector<std::vector<double>> pairs;
    for (NodeId node : network.NodeIds())
    {
        pairs.push_back(PairCosts(graph, node, Direction::FROM_ROOT));
    }
    std::vector table(mostKm + 1, pairs[demand.source]);
    for (size_t km = 1; km <= mostKm; ++km)
    {
        for (ArcId arc : network.ArcIds())
        {
            const Link& link = network.GetLinks()[LinkOf(arc)];
            const auto length = static_cast<size_t>(link.lengthKm);
            const double cost =
                length > km ? UNLIMITED : table[km - length][network.Tail(arc)] + link.cost;
            if (cost < table[km][network.Head(arc)])
            {
                for (NodeId node : network.NodeIds())
                {
                    table[km][node] =
                        std::min(table[km][node], cost + pairs[network.Head(arc)][node]);
                }
            }
        }
    }
    return table[mostKm][demand.target];
}

/// These are large enough for the search to need its guide.
void
SpagEqualsThePapersTable()
{
    RandomCases random(7);
    for (int i = 0; i < CaseCount(6); ++i)
    {
        const Network network = RandomGrid(random, 5, 160, i % 2 == 0);
        const size_t mostKm = 10 + random.Below(70);
        const Link& link = network.GetLinks().front();
        const Demand demand{NodeId{random.Below(5)},
                            NodeId{159 - random.Below(5)},
                            1e6,
                            0,
                            mostKm * link.p / link.lengthKm};
        CheckSameCost(PlanBy("spag", network, demand), CostByTable(network, demand, mostKm));
    }
}

void
OnePassGivesEveryPair()
{
    RandomCases random(2);
    for (int i = 0; i < CaseCount(100); ++i)
    {
        const Network network = random.NextNetwork(30);
        const Graph graph =
            i % 2 == 0 ? Graph(network) : Graph(network).WithCosts(RandomArcCosts(random, network));
        const auto pairCost = [&](NodeId from, NodeId to) {
            const Tree tree = graph.ShortestPaths(to, Direction::TO_ROOT, graph.Costs());
            const auto pair = tree.distance[from] == UNLIMITED
                                  ? std::nullopt
                                  : FindDisjointPair(graph, tree, from);
            return pair ? pair->cost : 1e6;
        };
        const NodeId root = graph.StandIn(random.NextDemand(network).source);
        const auto outward = PairCosts(graph, root, Direction::FROM_ROOT);
        const auto inward = PairCosts(graph, root, Direction::TO_ROOT);
        for (NodeId node : network.NodeIds())
        {
            MAGP_CHECK_NEAR(std::min(outward[node], 1e6), pairCost(root, node), 1e-9);
            MAGP_CHECK_NEAR(std::min(inward[node], 1e6), pairCost(node, root), 1e-9);
        }
    }
}

void
EveryPlanPassesTheVerifier()
{
    RandomCases random(3);
    for (int i = 0; i < CaseCount(200); ++i)
    {
        const Network network = random.NextNetwork(i % 2 == 0 ? 14 : 6, i % 3 == 0 ? 2 : 0);
        const Demand demand = random.NextDemand(network);
        const bool bestEffort = random.Below(2) == 0;
        for (const std::string& algorithm : BUILT_IN_NAMES)
        {
            if (algorithm.find("milp") == 0 && (i % 2 == 0 || !HaveSolver()))
            {
                continue;
            }
            const DemandPlan plan = PlanBy(algorithm, network, demand, bestEffort);
            CheckSound(network, plan);
            MAGP_CHECK(!bestEffort || algorithm == "csp" || plan.status != Status::INFEASIBLE);
            // One end-to-end detour cannot change sides halfway, as a flow under a risk might.
            if (network.GetRisks().empty() || algorithm.front() != '1')
            {
                CheckNothingWasted(network, plan);
            }
        }
    }
}

void
OptimalEqualsThePapersProgram()
{
    RandomCases random(4);
    for (int i = 0; i < CaseCount(200) && SolverOrSkip(); ++i)
    {
        const Network network = random.NextNetwork(9);
        const Demand demand = random.NextDemand(network);
        const DemandPlan plan = PlanBy("optimal", network, demand, i % 2 == 0);
        CheckSameCost(plan, CostOrUnlimited(PlanBy("milp", network, demand, i % 2 == 0)));
        MAGP_CHECK(plan.status != Status::FEASIBLE || plan.requested);
    }
}

void
OptimalEqualsItAtAnyArcCosts()
{
    RandomCases random(5);
    for (int i = 0; i < CaseCount(100) && SolverOrSkip(); ++i)
    {
        const Network network = random.NextNetwork(8);
        const Demand demand = random.NextDemand(network);
        const std::vector<double> costs = RandomArcCosts(random, network);
        const auto paid = [&](const char* algorithm) {
            const DemandPlan plan = Planner(network, {algorithm}).PlanDemand(demand, costs);
            CheckSound(network, plan);
            double sum = plan.status == Status::INFEASIBLE ? -1 : 0;
            for (const Allocation& entry : plan.allocation)
            {
                sum += costs[entry.arc] * (entry.primary + entry.spare);
            }
            return sum;
        };
        MAGP_CHECK_NEAR(paid("optimal"), paid("milp"), 1e-6);
    }
}

void
BoundsHoldAtAnyWorkLimit()
{
    RandomCases random(6);
    int stopped = 0;
    for (int i = 0; i < CaseCount(150); ++i)
    {
        const Network network = random.NextNetwork(40);
        Demand demand = random.NextDemand(network);
        demand.mfp /= 4;
        const DemandPlan best = PlanBy("optimal", network, demand);
        PlanOptions options;
        options.workLimit = uint64_t{1} << random.Below(14);
        const DemandPlan hurried = Planner(network, options).PlanDemand(demand);
        CheckSound(network, hurried);
        MAGP_CHECK(hurried.lowerBound.value_or(0) <= best.cost + 1e-6);
        MAGP_CHECK(hurried.cost <= PlanBy("spmag", network, demand).cost + 1e-6);
        stopped += hurried.status == Status::FEASIBLE ? 1 : 0;
    }
    MAGP_CHECK(stopped > 0);
}

/// A bound is never reported above the plan's own cost, so a wrong one shows only while the plan is
/// not yet the cheapest. Hence the many limits, and the count of such plans.
void
BoundsAreBelowThePapersProgram()
{
    RandomCases random(8);
    int dearer = 0;
    for (int i = 0; i < CaseCount(120) && SolverOrSkip(); ++i)
    {
        const Network network =
            i % 10 == 0 ? RandomGrid(random, 3, 15, i % 20 == 0) : random.NextNetwork(10);
        const Demand demand = random.NextDemand(network);
        const double optimum = CostOrUnlimited(PlanBy("milp", network, demand));
        PlanOptions options;
        for (options.workLimit = 64; options.workLimit < 100'000; options.workLimit *= 2)
        {
            const DemandPlan plan = Planner(network, options).PlanDemand(demand);
            MAGP_CHECK(plan.lowerBound.value_or(0) <= optimum + 1e-6);
            dearer += plan.cost > optimum + 1e-6 ? 1 : 0;
        }
    }
    MAGP_CHECK(dearer > 0 || !HaveSolver());
}

/// This asks for the bound itself, with a plan to beat that is not the cheapest.
void
LayerBoundIsBelowThePapersProgram()
{
    RandomCases random(10);
    int tried = 0;
    int close = 0;
    for (int i = 0; i < CaseCount(150) && SolverOrSkip(); ++i)
    {
        const Network network =
            i % 10 == 0 ? RandomGrid(random, 3, 15, i % 20 == 0) : random.NextNetwork(9);
        const Demand demand = random.NextDemand(network);
        const Graph graph =
            i % 3 == 0 ? Graph(network).WithCosts(RandomArcCosts(random, network)) : Graph(network);
        const DemandPlan best = Planner(network, {"milp"}).PlanDemand(demand, graph.Costs());
        if (best.status == Status::INFEASIBLE || demand.q == 0 || demand.q == 1)
        {
            continue;
        }
        double optimum = 0;
        for (const Allocation& entry : best.allocation)
        {
            optimum += graph.Costs()[entry.arc] * (entry.primary + entry.spare);
        }
        const LayerProblem problem{graph,
                                   graph.StandIn(demand.source),
                                   graph.StandIn(demand.target),
                                   demand.q,
                                   demand.mfp + PROBABILITY_SLACK};
        const PrimaryBound primaryAlone{
            0,
            graph.Costs(),
            graph.ShortestPaths(problem.target, Direction::TO_ROOT, graph.Costs())};
        const double limit = optimum * (1 + 0.1 * random.Fraction()) + 1e-5;
        double bound = 0;
        for (uint64_t allowed = 1; allowed < 1'000'000; allowed *= 8)
        {
            uint64_t work = 0;
            bound =
                FindLayerBound(problem, {primaryAlone}, limit, allowed, work).From(problem.source);
            MAGP_CHECK(bound <= optimum + 1e-6);
        }
        ++tried;
        close += bound >= 0.98 * optimum ? 1 : 0;
    }
    MAGP_CHECK(2 * close >= tried);
}

/// Long grids have too many primaries to try, so the bounds here come from layers.
void
LongDemandsEndWithASmallGap()
{
    RandomCases random(9);
    double costs = 0;
    double bounds = 0;
    for (int i = 0; i < 4; ++i)
    {
        const Network network = RandomGrid(random, 5, 200, i % 2 == 0);
        const Demand demand{NodeId{0}, NodeId{199}, 1e6, 0.3 + 0.1 * i, 0.03};
        const DemandPlan plan = PlanBy("optimal", network, demand, true);
        CheckSound(network, plan);
        costs += plan.cost;
        bounds += plan.lowerBound.value_or(0);
    }
    MAGP_CHECK_NEAR(bounds / costs, 1, 0.02);
}

Suite g_plannerPropertySuite("magp-planner-property",
                             {{"spag equals brute force", SpagEqualsBruteForce},
                              {"spag equals the paper's table", SpagEqualsThePapersTable},
                              {"one pass gives every pair", OnePassGivesEveryPair},
                              {"every plan passes the verifier", EveryPlanPassesTheVerifier},
                              {"optimal equals milp", OptimalEqualsThePapersProgram},
                              {"optimal equals milp at any arc costs",
                               OptimalEqualsItAtAnyArcCosts},
                              {"bounds hold at any work limit", BoundsHoldAtAnyWorkLimit},
                              {"bounds are below milp", BoundsAreBelowThePapersProgram},
                              {"the layer bound is below milp", LayerBoundIsBelowThePapersProgram},
                              {"long demands end with a small gap", LongDemandsEndWithASmallGap}});

} // namespace
} // namespace ns3::magp::test
