// SPDX-License-Identifier: GPL-2.0-only

#include "../../graph/magp-small-flow.h"
#include "../../magp-allocation.h"
#include "magp-target-problem.h"

#include <algorithm>
#include <functional>
#include <map>
#include <set>

namespace ns3::magp
{

namespace
{

/// Fallbacks are added until the sets of cuts that have none are this share of the time lost.
constexpr double LEFT_OPEN = 1e-3;
constexpr size_t USUAL_MOST_FALLBACKS = 100;
constexpr uint64_t MOST_STATES = 2000000;

std::vector<Allocation>
AllocationIn(const Capacities& capacities, const std::vector<ArcId>& primary)
{
    std::vector<Allocation> allocation;
    for (ArcId arc : Ids<ArcId>(capacities.size()))
    {
        if (capacities[arc] > 0)
        {
            const bool onPrimary = std::find(primary.begin(), primary.end(), arc) != primary.end();
            allocation.push_back({arc, onPrimary ? 1.0 : 0.0, onPrimary ? 0 : capacities[arc]});
        }
    }
    return allocation;
}

/// Walks the sets of cuts from the likeliest, and adds a fallback wherever none so far is intact.
class FallbackBuilder
{
  public:
    FallbackBuilder(const TargetProblem& problem, const Capacities& capacities, DemandPlan& plan)
        : m_problem(problem),
          m_plan(plan),
          m_primary(problem.PrimaryIn(capacities)),
          m_reduced(problem.network, problem.demand, problem.laws, capacities),
          m_flow(problem.network, problem.demand, AllocationIn(capacities, m_primary))
    {
        for (uint32_t edge = 0; edge < m_reduced.chains.size(); ++edge)
        {
            for (ArcId arc : m_reduced.chains[edge])
            {
                m_edgeOf[LinkOf(arc)] = edge;
            }
        }
        plan.tunnels = {{m_primary, std::nullopt, 1}};
        plan.fallbacks.clear();
        m_routings.push_back({1, EdgesOf({{m_primary, 1}})});
    }

    /// @return the time below @p level, within @p budget if that can be shown
    Unavailability Cover(double level, double budget)
    {
        const std::function<bool()> serves = [&] { return Serve(level); };
        for (uint32_t group = 0; group < m_reduced.groups.size(); ++group)
        {
            m_reduced.SetDown(group, true);
            serves();
            m_reduced.SetDown(group, false);
        }
        Unavailability lost{0, 1};
        const size_t most = m_routings.size() + USUAL_MOST_FALLBACKS;
        const auto isEnough = [&] {
            const double open = lost.high - lost.low;
            return open < 1e-15 || ((lost.high <= budget || lost.low > budget) &&
                                    (open <= LEFT_OPEN * lost.low || m_routings.size() > most));
        };
        for (ReducedNetwork::Limits limits{1e-3, 1, MOST_STATES}; limits.states > 0 && !isEnough();
             limits.least /= 5)
        {
            const Unavailability sum = m_reduced.Split(serves, limits);
            lost =
                sum.high < lost.high ? sum : Unavailability{std::max(lost.low, sum.low), lost.high};
        }
        return lost;
    }

  private:
    /// The primary, or a fallback.
    struct EdgeRouting
    {
        double total = 0;
        std::vector<uint32_t> edges;
    };

    std::vector<uint32_t> EdgesOf(const std::vector<PathShare>& routes) const
    {
        std::set<uint32_t> edges;
        for (const PathShare& route : routes)
        {
            for (ArcId arc : route.arcs)
            {
                edges.insert(m_edgeOf.at(LinkOf(arc)));
            }
        }
        return {edges.begin(), edges.end()};
    }

    bool Serve(double level)
    {
        auto& edges = m_reduced.flow.edges;
        auto routing =
            std::find_if(m_routings.begin(), m_routings.end(), [&](const EdgeRouting& one) {
                return one.total >= level &&
                       std::all_of(one.edges.begin(), one.edges.end(), [&](uint32_t edge) {
                           return edges[edge].down == 0;
                       });
            });
        if (routing == m_routings.end())
        {
            if (m_reduced.flow.Send(level) < level - FRACTION_SLACK)
            {
                return false;
            }
            Add(level);
            routing = m_routings.end() - 1;
        }
        m_reduced.flow.Send(0);
        for (uint32_t edge : routing->edges)
        {
            edges[edge].flow = 1;
        }
        return true;
    }

    void Add(double level)
    {
        m_flow.Reset();
        for (const auto& [link, edge] : m_edgeOf)
        {
            if (m_reduced.flow.edges[edge].down > 0)
            {
                m_flow.Bar(link);
            }
        }
        const std::vector<PathShare> routes = m_flow.Send(level);
        m_routings.push_back({level, EdgesOf(routes)});
        Fallback& fallback = m_plan.fallbacks.emplace_back();
        for (const PathShare& route : routes)
        {
            const auto [tunnel, isNew] = m_tunnelOf.try_emplace(route.arcs, m_plan.tunnels.size());
            if (isNew)
            {
                m_plan.tunnels.push_back(AsDetour(route.arcs, m_primary, 0));
            }
            fallback.push_back({tunnel->second, Snap(route.share, m_problem.demand.q)});
        }
    }

    const TargetProblem& m_problem;
    DemandPlan& m_plan;
    std::vector<ArcId> m_primary;
    ReducedNetwork m_reduced;
    SmallFlow m_flow;
    std::map<LinkId, uint32_t> m_edgeOf;
    std::map<std::vector<ArcId>, uint32_t> m_tunnelOf; ///< By route.
    std::vector<EdgeRouting> m_routings;
};

} // namespace

void
BuildFallbacks(const TargetProblem& problem, const Capacities& capacities, DemandPlan& plan)
{
    const Demand& demand = problem.demand;
    const double switching = problem.SwitchingIn(capacities);
    FallbackBuilder builder(problem, capacities, plan);
    const auto cover = [&](double level, std::optional<double> target) -> Unavailability {
        const Unavailability lost =
            builder.Cover(level, target ? (1 - *target) * BUDGET_MARGIN - switching : 1);
        return {lost.low + switching, lost.high + switching};
    };
    AvailabilityFigures figures = plan.availability.value_or(AvailabilityFigures());
    figures.full = cover(1, demand.availability);
    figures.floor =
        demand.q > FRACTION_SLACK ? cover(demand.q, demand.floorAvailability) : Unavailability{};
    plan.availability = figures;
    FollowFallbacks(problem.network, plan);
    Allocate(problem.network, plan);
}

} // namespace ns3::magp
