// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_REDUCED_NETWORK_H
#define MAGP_REDUCED_NETWORK_H

#include "../../magp-targets.h"

#include <array>
#include <deque>
#include <functional>

namespace ns3::magp
{

/// By ArcId, the fraction of a demand that each arc can carry.
using Capacities = std::vector<double>;

/// Max-flow on links with a capacity each way. A search makes millions of these on a few edges,
/// with links going down and up, so it allocates nothing once it is built.
class EdgeFlow
{
  public:
    struct Edge
    {
        std::array<uint32_t, 2> ends{};
        std::array<double, 2> capacity{}; ///< From each end.
        double flow = 0;                  ///< From the first end.
        int down = 0;                     ///< How many cuts have taken it out.
        int open = 0;                     ///< How many may yet. Edges with none are preferred.
    };

    /// Call it once the edges are in place.
    void Index(size_t nodes, uint32_t source, uint32_t target);

    /// @return how much of @p amount can be sent. Edge::flow then says how.
    double Send(double amount);

    /// Looks for one path of edges that each have room for @p amount, and puts it into Edge::flow.
    bool SendWhole(double amount);

    std::vector<Edge> edges;

  private:
    double Augment(double most, double least);

    // An arc is twice an edge's index, plus the end that it leaves.
    std::vector<uint32_t> m_firstArc; ///< By node, into m_arcs.
    std::vector<uint32_t> m_arcs;
    std::vector<uint32_t> m_via;
    std::vector<uint32_t> m_sure;
    std::vector<uint32_t> m_queue;
    uint32_t m_source = 0;
    uint32_t m_target = 0;
};

/// The links that one demand has capacity on, with each chain of links in series reduced to one
/// edge. Its groups are the cuts that it sums over.
class ReducedNetwork : public CutSetSum
{
  public:
    /// Cuts that take out the same edges.
    struct Group
    {
        std::vector<uint32_t> edges;
        std::vector<CutId> cuts;
        double down = 0; ///< The share of time that any of them is under arc.
    };

    /// The states in which these groups are down, and some others are known to be up.
    struct Failure
    {
        std::vector<uint32_t> groups;
        double chance = 0;
    };

    ReducedNetwork(const Network& network,
                   const Demand& demand,
                   const std::vector<CutLaw>& laws,
                   const Capacities& capacities);

    void SetDown(uint32_t group, bool down);

    /**
     * Takes a flow that works, and splits the states on which of its groups is the first down.
     * @param serves says whether the edges that are up serve the demand, and leaves Edge::flow set
     * @param failures if not null, gains the classes that are not served
     */
    Unavailability Split(const std::function<bool()>& serves,
                         Limits& limits,
                         std::vector<Failure>* failures = nullptr);

    /// Splits ever more finely on max-flow, from @p limits on, until @p isDone or out of states.
    Unavailability Bound(double level,
                         Limits limits,
                         const std::function<bool(const Unavailability&)>& isDone,
                         std::vector<Failure>* failures = nullptr);

    EdgeFlow flow;
    std::vector<std::vector<ArcId>> chains; ///< By edge, from its first end.
    std::vector<Group> groups;              ///< First one for each edge.

  private:
    void AddRisks(const Network& network, const Demand& demand, const std::vector<CutLaw>& laws);
    bool Visit(std::vector<uint32_t>& reliesOn) override;
    void Change(uint32_t group, State from, State to) override;

    std::vector<std::vector<uint32_t>> m_risksOn;    ///< By edge, its other groups.
    const std::function<bool()>* m_serves = nullptr; ///< These two are Split()'s, while it runs.
    std::vector<Failure>* m_failures = nullptr;
};

} // namespace ns3::magp

#endif // MAGP_REDUCED_NETWORK_H
