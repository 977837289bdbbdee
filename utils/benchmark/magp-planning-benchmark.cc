// SPDX-License-Identifier: GPL-2.0-only

// Times the planners against the paper's methods, in CPU time on one core. Exits with 1 if two
// methods disagree on a cost or a ratio misses its target.

#include "../../model/planning/graph/magp-disjoint-pair.h"
#include "../../model/planning/solver/magp-linear-program.h"

#include "ns3/command-line.h"
#include "ns3/magp-demands.h"
#include "ns3/magp-error.h"
#include "ns3/magp-network-reader.h"
#include "ns3/magp-planner.h"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/r_c_shortest_paths.hpp>
#include <cstdio>
#include <ctime>
#include <sys/resource.h>

using namespace ns3::magp;

namespace
{

template <typename Work>
double
CpuSeconds(const Work& work)
{
    const std::clock_t start = std::clock();
    work();
    return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

struct TimedPlans
{
    std::vector<DemandPlan> plans;
    double seconds = 0;
};

/// Each repeat starts from nothing, and goes all the way to tunnels.
TimedPlans
TimePlans(const Network& network,
          const std::vector<Demand>& demands,
          const char* algorithm,
          int repeats = 1)
{
    PlanOptions options;
    options.algorithm = algorithm;
    options.jobs = 1;
    TimedPlans timed;
    for (int i = 0; i < repeats; ++i)
    {
        timed.seconds +=
            CpuSeconds([&] { timed.plans = PlanEach(network, demands, options); }) / repeats;
    }
    return timed;
}

bool
ReportRatio(const std::string& what, double slow, double fast, double target, bool sameCosts)
{
    std::printf("%-46s %8.2f s %9.3f ms %7.0f %7.0f%s\n",
                what.c_str(),
                slow,
                1e3 * fast,
                slow / fast,
                target,
                sameCosts ? "" : "  COSTS DIFFER");
    return sameCosts && slow / fast >= target;
}

/// The costs of optimal may differ from those of milp by the fraction @p within.
bool
AgainstMilp(const std::string& what,
            const Network& network,
            const std::vector<Demand>& demands,
            int repeats,
            double within)
{
    const TimedPlans slow = TimePlans(network, demands, "milp");
    const TimedPlans fast = TimePlans(network, demands, "optimal", repeats);
    const auto sameCost = [&](const DemandPlan& a, const DemandPlan& b) {
        return std::abs(a.cost - b.cost) < 1e-5 + within * a.cost;
    };
    return ReportRatio(
        "milp : optimal, " + what + ", " + std::to_string(demands.size()) + " demands",
        slow.seconds,
        fast.seconds,
        100,
        std::equal(slow.plans.begin(), slow.plans.end(), fast.plans.begin(), sameCost));
}

bool
OptimalAgainstMilp(const std::string& folder, const std::string& name, size_t stride)
{
    const Network network = ReadNetwork(folder + "/reference/" + name + ".csv").network;
    const auto all = ReadDemands(folder + "/reference/" + name + "-optimal.csv", network);
    std::vector<Demand> demands;
    for (size_t i = 0; i < all.size(); i += stride)
    {
        demands.push_back(all[i]);
    }
    return AgainstMilp(name, network, demands, 20, 0);
}

/// The search is not exact, so its costs may be a tenth above the solver's.
bool
TargetsAgainstMilp(const std::string& folder)
{
    const Network network = ReadNetwork(folder + "/reference/nsfnet.csv").network;
    Demand like;
    like.availability = 0.9999;
    return AgainstMilp("nsfnet at 99.99%", network, RandomDemands(network, 10, 1, like), 10, 0.1);
}

/// The paper's SPAG: a disjoint pair between every two nodes, then a constrained shortest path.
class PaperSpag
{
  public:
    explicit PaperSpag(const Graph& graph)
        : m_steps(graph.GetNNodes())
    {
        for (ArcId arc : graph.ArcIds())
        {
            AddStep(graph.Tail(arc), graph.Head(arc), {graph.Costs()[arc], graph.P(arc)});
        }
        // To be fair to it, each unordered pair takes only Suurballe's second search.
        for (NodeId a : Ids<NodeId>(graph.GetNNodes()))
        {
            const Tree first = graph.ShortestPaths(a, Direction::FROM_ROOT, graph.Costs());
            for (NodeId b : Ids<NodeId>(a))
            {
                if (first.distance[b] != UNLIMITED)
                {
                    const double cost =
                        2 * first.distance[b] +
                        SecondPaths(graph, first, Direction::FROM_ROOT, b).distance[b];
                    AddStep(a, b, {cost, 0});
                    AddStep(b, a, {cost, 0});
                }
            }
        }
    }

    double Cost(NodeId source, NodeId target, double mfp) const
    {
        using Edge = Steps::edge_descriptor;
        const auto extend = [mfp](const Steps& steps, Spent& next, const Spent& last, Edge edge) {
            next = {last.first + steps[edge].spent.first, last.second + steps[edge].spent.second};
            return next.second <= mfp + PROBABILITY_SLACK;
        };
        const auto dominates = [](const Spent& a, const Spent& b) {
            return a.first <= b.first && a.second <= b.second;
        };
        std::vector<std::vector<Edge>> paths;
        std::vector<Spent> totals;
        boost::r_c_shortest_paths(m_steps,
                                  get(boost::vertex_index, m_steps),
                                  get(&Step::index, m_steps),
                                  source,
                                  target,
                                  paths,
                                  totals,
                                  Spent(),
                                  extend,
                                  dominates);
        return totals.empty() ? UNLIMITED : std::min_element(totals.begin(), totals.end())->first;
    }

  private:
    using Spent = std::pair<double, double>; ///< Cost and probability.

    struct Step
    {
        size_t index = 0;
        Spent spent;
    };

    using Steps =
        boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property, Step>;

    void AddStep(NodeId from, NodeId to, Spent spent)
    {
        add_edge(from, to, Step{m_nSteps++, spent}, m_steps);
    }

    Steps m_steps;
    size_t m_nSteps = 0;
};

/// Takes the longest of 20 random demands, at half the mfp that its shortest path would need.
bool
SpagAgainstThePaper(const std::string& folder)
{
    const Network network =
        ReadNetwork(folder + "/networks/node-link-json/gabriel/500-0.json").network;
    const auto candidates = PlanEach(network, RandomDemands(network, 20, 1), {"shortest"});
    const DemandPlan& longest =
        *std::max_element(candidates.begin(), candidates.end(), [](const auto& a, const auto& b) {
            return a.onePlusOneCost < b.onePlusOneCost;
        });
    Demand demand = longest.demand;
    demand.q = 0;
    demand.mfp = PromiseOf(network, longest).failureProbability / 2;
    double cost = 0;
    const double slow = CpuSeconds([&] {
        const Graph graph(network);
        cost = PaperSpag(graph).Cost(graph.StandIn(demand.source),
                                     graph.StandIn(demand.target),
                                     demand.mfp);
    });
    const TimedPlans fast = TimePlans(network, {demand}, "spag", 10);
    const bool same = std::abs(fast.plans[0].cost - cost) < 1e-5;
    return ReportRatio("paper's SPAG : spag, 500 nodes, 1 demand", slow, fast.seconds, 200, same);
}

/// Plans at q = 0.5, except for spag, which gives no floor.
void
PlanTheWorld(const std::string& folder, size_t count, double mfp)
{
    const Network network =
        ReadNetwork(folder + "/networks/node-link-json/backbone/world.json").network;
    for (const std::string algorithm : {"spag", "spmag", "optimal"})
    {
        Demand like;
        like.q = algorithm == "spag" ? 0 : 0.5;
        like.mfp = mfp;
        const TimedPlans timed =
            TimePlans(network, RandomDemands(network, count, 1, like), algorithm.c_str());
        size_t planned = 0;
        size_t proven = 0;
        double cost = 0;
        double bound = 0;
        for (const DemandPlan& plan : timed.plans)
        {
            planned += plan.status != Status::INFEASIBLE ? 1 : 0;
            proven += plan.status == Status::OPTIMAL ? 1 : 0;
            cost += plan.status != Status::INFEASIBLE ? plan.cost : 0;
            bound += plan.lowerBound.value_or(0);
        }
        std::printf("%-9s %6g %8zu %8zu %7zu %10.3f %6.2f%% %7.1f s\n",
                    algorithm.c_str(),
                    mfp,
                    count,
                    planned,
                    proven,
                    cost / planned,
                    100 * (1 - bound / cost),
                    timed.seconds);
    }
}

} // namespace

int
main(int argc, char** argv)
try
{
    const char* data = std::getenv("MAGP_TEST_DATA");
    std::string folder = data != nullptr ? data : "";
    bool full = false;
    ns3::CommandLine cmd(__FILE__);
    cmd.AddValue("data", "The folder of public test files (MAGP_TEST_DATA)", folder);
    cmd.AddValue("full", "Use every reference demand, and 1,000 at the tight mfp too", full);
    cmd.Parse(argc, argv);
    if (folder.empty())
    {
        throw Error("name the folder of public test files with --data or MAGP_TEST_DATA");
    }
    RequireSolver("this benchmark");

    std::printf("%-46s %10s %12s %7s %7s\n", "Slow : fast", "Slow", "Fast", "Ratio", "Target");
    bool met = OptimalAgainstMilp(folder, "nsfnet", full ? 1 : 10);
    met = OptimalAgainstMilp(folder, "nobel-eu", full ? 1 : 10) && met;
    met = TargetsAgainstMilp(folder) && met;
    met = SpagAgainstThePaper(folder) && met;

    std::printf("\nOn world     mfp  Demands  Planned  Proven  Mean cost     Gap       CPU\n");
    PlanTheWorld(folder, 1000, 0.05);
    PlanTheWorld(folder, full ? 1000 : 100, 0.003);
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    std::printf("\nPeak memory: %ld MB\n", usage.ru_maxrss / 1024);
    return met ? 0 : 1;
}

catch (const Error& error)
{
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
}
