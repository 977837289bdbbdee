// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_SMALL_FLOW_H
#define MAGP_SMALL_FLOW_H

#include "magp-graph.h"

#include "ns3/magp-plan.h"

namespace ns3::magp
{

/// A path, and the fraction of a demand on it.
struct PathShare
{
    Path arcs;
    double share = 0;
};

/// @return the fraction of the demand that @p paths carry together
double TotalShare(const std::vector<PathShare>& paths);

/**
 * Flows of one demand inside its own allocation, in time that does not grow with the network.
 *
 * With Boost's successive_shortest_path_nonnegative_weights, planning NSFNET takes 1.3 times as
 * long.
 *
 * Capacity is used up by Reserve() and Bar(), until Reset().
 */
class SmallFlow
{
  public:
    SmallFlow(const Network& network, const Demand& demand, std::vector<Allocation> allocation);

    /// Makes the primary part of the allocation just what @p primaries use, and the rest spare.
    void SetPrimaries(const std::vector<PathShare>& primaries);

    void Reset();
    void Reserve(const PathShare& path);
    void Bar(LinkId link);

    /**
     * Sends as much as fits of @p amount, on the least spare and then the fewest arcs.
     * @return the flow as paths: what it holds of each of @p preferred, and then the widest
     */
    std::vector<PathShare> Send(double amount, const std::vector<PathShare>& preferred = {});

  private:
    /// Each entry of the allocation has four: primary, its residual, spare, and its residual.
    struct Edge
    {
        uint32_t tail;
        uint32_t head;
        int64_t cost;
        double room;
    };

    size_t EntryOf(ArcId arc) const;
    double Augment(double amount);
    PathShare TakeWidest(std::vector<double>& flow) const;

    std::vector<Allocation> m_allocation; ///< Ascending by arc.
    std::vector<Edge> m_edges;
    std::vector<std::vector<uint32_t>> m_edgesFrom;
    uint32_t m_source = 0;
    uint32_t m_target = 0;

    // Scratch space for Augment().
    std::vector<int64_t> m_distance;
    std::vector<uint32_t> m_entry;
    std::vector<uint32_t> m_queue;
    std::vector<bool> m_queued;
};

} // namespace ns3::magp

#endif // MAGP_SMALL_FLOW_H
