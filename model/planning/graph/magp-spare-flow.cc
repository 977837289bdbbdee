// SPDX-License-Identifier: GPL-2.0-only

#include "magp-spare-flow.h"

#include <algorithm>

namespace ns3::magp
{
namespace
{

/// What subtraction may leave of a flow that is really gone.
constexpr double ROUNDING = 1e-13;

} // namespace

SpareFlow::SpareFlow(const Graph& graph)
    : m_graph(graph),
      m_arcCost(graph.Costs()),
      m_flow(m_arcCost.size()),
      m_potential(graph.GetNNodes()),
      m_search(graph.GetNNodes())
{
}

void
SpareFlow::Set(double& value, double to)
{
    m_log.emplace_back(&value, value);
    value = to;
}

void
SpareFlow::Undo(size_t mark)
{
    for (; m_log.size() > mark; m_log.pop_back())
    {
        *m_log.back().first = m_log.back().second;
    }
}

void
SpareFlow::SetPrimary(const Path& primary)
{
    Undo(0);
    m_primary = primary;
    m_cost = m_graph.Cost(primary);
    for (ArcId arc : primary)
    {
        Set(m_arcCost[arc], UNLIMITED);
        Set(m_arcCost[Reverse(arc)], 0);
    }
}

/// Dijkstra's method in reduced costs, as far as @p reach. Finding a path updates the potentials.
bool
SpareFlow::FindPath(NodeId from, NodeId to, double reach)
{
    m_search.Begin();
    m_search.Offer(from, 0);
    m_search.Run([&](NodeId node) {
        const double distance = m_search.Distance(node);
        if (distance >= m_search.Distance(to))
        {
            return false;
        }
        m_work += m_graph.ArcsFrom(node).size();
        for (const auto& [arc, head] : m_graph.ArcsFrom(node))
        {
            const double cost =
                m_flow[Reverse(arc)] > 0 ? -m_arcCost[Reverse(arc)] : m_arcCost[arc];
            const double next =
                distance + std::max(0.0, cost + m_potential[node] - m_potential[head]);
            if (next < reach)
            {
                m_search.Offer(head, next, arc);
            }
        }
        return true;
    });
    const double found = m_search.Distance(to);
    if (found == UNLIMITED)
    {
        return false;
    }
    for (NodeId node : m_search.GetReached())
    {
        if (m_search.Distance(node) < found)
        {
            Set(m_potential[node], m_potential[node] + m_search.Distance(node) - found);
        }
    }
    return true;
}

/// Sends what it can of @p amount along the path just found, and returns how much that was.
double
SpareFlow::Augment(NodeId from, NodeId to, double amount)
{
    for (NodeId node = to; node != from; node = m_graph.Tail(m_search.Via(node)))
    {
        const double against = m_flow[Reverse(m_search.Via(node))];
        amount = against > 0 ? std::min(amount, against) : amount;
    }
    double unitCost = 0;
    for (NodeId node = to; node != from; node = m_graph.Tail(m_search.Via(node)))
    {
        const ArcId arc = m_search.Via(node);
        double& against = m_flow[Reverse(arc)];
        if (against > 0)
        {
            unitCost -= m_arcCost[Reverse(arc)];
            Set(against, against - amount > ROUNDING ? against - amount : 0);
        }
        else
        {
            unitCost += m_arcCost[arc];
            Set(m_flow[arc], m_flow[arc] + amount);
        }
    }
    Set(m_cost, m_cost + amount * unitCost);
    return amount;
}

bool
SpareFlow::Raise(size_t first, size_t last, double amount, double limit)
{
    while (first < last && amount > ROUNDING)
    {
        const NodeId from = m_graph.Tail(m_primary[first]);
        const NodeId to = m_graph.Head(m_primary[last - 1]);
        // Later paths cost no less than this one, so all that is left pays at least its price.
        const double reach = (limit - m_cost) / amount - (m_potential[to] - m_potential[from]);
        if (!FindPath(from, to, reach))
        {
            return false;
        }
        amount -= Augment(from, to, amount);
    }
    return m_cost < limit;
}

std::vector<Allocation>
SpareFlow::GetAllocation() const
{
    std::vector<Allocation> allocation;
    std::vector<bool> onPrimary(m_flow.size() / 2);
    for (ArcId arc : m_primary)
    {
        allocation.push_back({arc, 1, 0});
        onPrimary[LinkOf(arc)] = true;
    }
    for (ArcId arc : m_graph.ArcIds())
    {
        if (m_flow[arc] > 0 && !onPrimary[LinkOf(arc)])
        {
            allocation.push_back({arc, 0, std::min(1.0, m_flow[arc])});
        }
    }
    return allocation;
}

} // namespace ns3::magp
