// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_SPARE_FLOW_H
#define MAGP_SPARE_FLOW_H

#include "magp-graph.h"
#include "magp-implicit-dijkstra.h"

#include "ns3/magp-plan.h"

namespace ns3::magp
{

/**
 * The cheapest spare capacity for one primary, as the fraction that each of its links must keep
 * under its own cut is raised.
 *
 * This is a min-cost flow with no capacities, in which moving backwards along the primary is free
 * (the manual has the proof). Raising links sends flow around them by successive shortest paths.
 * Raises can be undone, for a search.
 *
 * Boost's min-cost flow starts afresh each time, so raising link after link takes 1.7 times as long
 * on NSFNET and 4.6 times on 500 nodes.
 */
class SpareFlow
{
  public:
    explicit SpareFlow(const Graph& graph);

    /// Starts again, with no spare, on a path that visits no node twice.
    void SetPrimary(const Path& primary);

    /**
     * Makes the primary's links from @p first up to, but not including, @p last keep @p amount
     * more.
     * @return false, leaving a state to be undone, if it cannot be or the cost would reach @p limit
     */
    bool Raise(size_t first, size_t last, double amount, double limit = UNLIMITED);

    /// @return the cost of primary and spare
    double Cost() const
    {
        return m_cost;
    }

    /// @return how much more than it must the primary's link @p place keeps
    double Surplus(size_t place) const
    {
        return m_flow[Reverse(m_primary[place])];
    }

    /// @return a dual price: any raises cost at least the sum of their amounts times these
    double Price(size_t place) const
    {
        return m_potential[m_graph.Head(m_primary[place])] -
               m_potential[m_graph.Tail(m_primary[place])];
    }

    std::vector<Allocation> GetAllocation() const;

    /// @return a point that Undo() can go back to
    size_t Mark() const
    {
        return m_log.size();
    }

    void Undo(size_t mark);

    /// @return how many arcs have been looked at so far
    uint64_t GetWork() const
    {
        return m_work;
    }

  private:
    void Set(double& value, double to);
    bool FindPath(NodeId from, NodeId to, double reach);
    double Augment(NodeId from, NodeId to, double amount);

    const Graph& m_graph;
    Path m_primary;
    double m_cost = 0;
    std::vector<double> m_arcCost;
    std::vector<double> m_flow;
    std::vector<double> m_potential;
    std::vector<std::pair<double*, double>> m_log; ///< What was changed, and its former value.
    uint64_t m_work = 0;

    ImplicitDijkstra m_search;
};

} // namespace ns3::magp

#endif // MAGP_SPARE_FLOW_H
