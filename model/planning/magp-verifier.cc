// SPDX-License-Identifier: GPL-2.0-only

#include "magp-verifier.h"

#include "magp-allocation.h"
#include "magp-shortfall.h"
#include "schemes/magp-scheme.h"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/edmonds_karp_max_flow.hpp>
#include <map>

namespace ns3::magp
{
namespace
{

/// Max-flows inside an allocation. It shares no code with the planners, so that it can check them.
class AllocationFlow
{
  public:
    AllocationFlow(const Network& network, const DemandPlan& plan)
        : m_graph(2),
          m_vertices{{plan.demand.source, 0}, {plan.demand.target, 1}}
    {
        for (const Allocation& entry : plan.allocation)
        {
            const size_t tail = VertexOf(network.Tail(entry.arc));
            const size_t head = VertexOf(network.Head(entry.arc));
            const Edge edge = add_edge(tail, head, m_graph).first;
            const Edge reverse = add_edge(head, tail, m_graph).first;
            m_graph[edge] = {std::min(1.0, entry.primary + entry.spare), 0, reverse};
            m_graph[reverse] = {0, 0, edge};
            m_edges.emplace(LinkOf(entry.arc), edge);
        }
        m_intact = MaxFlow();
    }

    /// @return the fraction of the demand that gets through without @p down
    double Without(const LinkSet& down)
    {
        std::vector<std::pair<Edge, double>> removed;
        for (LinkId link : down)
        {
            for (auto [entry, end] = m_edges.equal_range(link); entry != end; ++entry)
            {
                removed.emplace_back(entry->second, m_graph[entry->second].capacity);
                m_graph[entry->second].capacity = 0;
            }
        }
        const double flow = removed.empty() ? m_intact : MaxFlow();
        for (const auto& [edge, capacity] : removed)
        {
            m_graph[edge].capacity = capacity;
        }
        return flow;
    }

  private:
    using Edge =
        boost::adjacency_list_traits<boost::vecS, boost::vecS, boost::directedS>::edge_descriptor;

    struct EdgeFlow
    {
        double capacity = 0;
        double residual = 0;
        Edge reverse;
    };

    size_t VertexOf(NodeId node)
    {
        const auto [entry, isNew] = m_vertices.emplace(node, num_vertices(m_graph));
        if (isNew)
        {
            add_vertex(m_graph);
        }
        return entry->second;
    }

    double MaxFlow()
    {
        std::vector<boost::default_color_type> colours(num_vertices(m_graph));
        std::vector<Edge> entries(num_vertices(m_graph));
        return boost::edmonds_karp_max_flow(m_graph,
                                            0,
                                            1,
                                            get(&EdgeFlow::capacity, m_graph),
                                            get(&EdgeFlow::residual, m_graph),
                                            get(&EdgeFlow::reverse, m_graph),
                                            colours.data(),
                                            entries.data());
    }

    boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property, EdgeFlow>
        m_graph;
    std::map<NodeId, size_t> m_vertices;
    std::multimap<LinkId, Edge> m_edges;
    double m_intact = 0;
};

/// @return the cut that leaves the least, if any leaves less than 1
std::optional<CutId>
CheckEveryCut(const Network& network, const Demand& demand, AllocationFlow& flow, Promise& promise)
{
    std::optional<CutId> worst;
    for (CutId cut : network.CutIds())
    {
        const double left =
            IsExempt(network, demand, cut) ? 1 : flow.Without(network.DownUnder(cut));
        if (left < 1 - FRACTION_SLACK)
        {
            worst = left < promise.minFraction ? cut : worst;
            promise.minFraction = std::min(promise.minFraction, left);
            promise.failureProbability += network.CutProbability(cut);
        }
    }
    return worst;
}

std::optional<CutId>
WorstCutOfTunnels(const Network& network, const DemandPlan& plan, double minFraction)
{
    for (CutId cut : CutsThatMatter(network, plan))
    {
        if (Total(SharesUnder(network, plan, cut)) == minFraction &&
            !IsExempt(network, plan.demand, cut))
        {
            return cut;
        }
    }
    return std::nullopt;
}

/// @return a line on the first arc where the tunnels need more than is allocated, or ""
std::string
FirstOverload(const Network& network, const DemandPlan& plan)
{
    std::map<ArcId, Allocation> allocated;
    for (const Allocation& entry : plan.allocation)
    {
        allocated[entry.arc] = entry;
    }
    for (const Allocation& needed : AllocationFor(network, plan))
    {
        const double has = allocated[needed.arc].primary + allocated[needed.arc].spare;
        if (needed.primary + needed.spare > has + FRACTION_SLACK)
        {
            return "its tunnels put " + ShortNumber(needed.primary + needed.spare) + " on " +
                   network.LinkName(LinkOf(needed.arc)) + " from " +
                   network.NodeName(network.Tail(needed.arc)) + ", where it has " +
                   ShortNumber(has);
        }
    }
    return "";
}

/// The checks above read Tunnel::onCut, which in some schemes only describes what the nodes do.
/// @return the first cut for which it describes something else
std::optional<CutId>
FirstMisdescribedCut(const Network& network, const DemandPlan& plan)
{
    const ProtectionScheme& scheme = SchemeOf(plan);
    if (scheme.decider == ProtectionScheme::Decider::ON_CUT)
    {
        return std::nullopt;
    }
    const auto routesUnder = [&](const DemandPlan& one, CutId cut) {
        std::map<std::vector<ArcId>, double> routes;
        const std::vector<double> shares = SharesUnder(network, one, cut);
        for (size_t i = 0; i < shares.size(); ++i)
        {
            if (shares[i] > 0)
            {
                routes[RouteOf(one, i)] += shares[i];
            }
        }
        return routes;
    };
    DemandPlan followed = plan;
    scheme.FillOnCut(network, followed);
    for (CutId cut : CutsThatMatter(network, plan))
    {
        if (routesUnder(plan, cut) != routesUnder(followed, cut))
        {
            return cut;
        }
    }
    return std::nullopt;
}

} // namespace

Verification
VerifyDemand(const Network& network, const DemandPlan& plan)
{
    Verification result;
    const auto report = [&](const std::string& fault, std::optional<CutId> worst = {}) {
        if (!fault.empty())
        {
            result.faults.push_back(fault +
                                    (worst ? " (worst cut: " + network.CutName(*worst) + ")" : ""));
        }
    };
    AllocationFlow flow(network, plan);
    const auto worst = CheckEveryCut(network, plan.demand, flow, result.allocation);
    result.tunnels = PromiseOf(network, plan);
    report(ShortfallOf(network, plan),
           WorstCutOfTunnels(network, plan, result.tunnels.minFraction));
    if (plan.tunnels.empty() && plan.allocation.empty())
    {
        return result;
    }
    if (const std::string text = ShortfallOf(result.allocation, plan.demand); !text.empty())
    {
        report("its allocation " + text, worst);
    }
    report(FirstOverload(network, plan));
    if (const auto cut = FirstMisdescribedCut(network, plan))
    {
        report(std::string("on_cut differs from the ") +
                   (plan.fallbacks.empty() ? "routes of its scheme" : "fallbacks") +
                   ", which are what the nodes follow",
               cut);
    }
    const double cost = CostOf(network, plan.allocation);
    if (std::abs(cost - plan.cost) > 1e-6 * cost)
    {
        report("its cost is given as " + ShortNumber(plan.cost) + ", but its allocation costs " +
               ShortNumber(cost));
    }
    return result;
}

} // namespace ns3::magp
