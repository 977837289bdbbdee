// SPDX-License-Identifier: GPL-2.0-only

#include "magp-small-flow.h"

#include "../magp-allocation.h"

#include <algorithm>

namespace ns3::magp
{

double
TotalShare(const std::vector<PathShare>& paths)
{
    double total = 0;
    for (const PathShare& path : paths)
    {
        total += path.share;
    }
    return total;
}

SmallFlow::SmallFlow(const Network& network,
                     const Demand& demand,
                     std::vector<Allocation> allocation)
    : m_allocation(std::move(allocation))
{
    std::sort(m_allocation.begin(), m_allocation.end(), [](const auto& a, const auto& b) {
        return a.arc < b.arc;
    });
    std::vector<NodeId> nodes{demand.source, demand.target};
    for (const Allocation& entry : m_allocation)
    {
        nodes.insert(nodes.end(), {network.Tail(entry.arc), network.Head(entry.arc)});
    }
    std::sort(nodes.begin(), nodes.end());
    nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
    const auto local = [&](NodeId node) {
        return static_cast<uint32_t>(std::lower_bound(nodes.begin(), nodes.end(), node) -
                                     nodes.begin());
    };
    m_source = local(demand.source);
    m_target = local(demand.target);
    m_edgesFrom.resize(nodes.size());
    m_entry.resize(nodes.size());
    m_queued.resize(nodes.size());
    for (const Allocation& entry : m_allocation)
    {
        const uint32_t tail = local(network.Tail(entry.arc));
        const uint32_t head = local(network.Head(entry.arc));
        // Positive costs keep the flow free of cycles.
        for (const int64_t cost : {int64_t{1}, static_cast<int64_t>(nodes.size())})
        {
            m_edgesFrom[tail].push_back(m_edges.size());
            m_edges.push_back({tail, head, cost, 0});
            m_edgesFrom[head].push_back(m_edges.size());
            m_edges.push_back({head, tail, -cost, 0});
        }
    }
    Reset();
}

/// @return the place of the first entry that is not before @p arc
size_t
SmallFlow::EntryOf(ArcId arc) const
{
    const auto before = [](const Allocation& entry, ArcId id) { return entry.arc < id; };
    return std::lower_bound(m_allocation.begin(), m_allocation.end(), arc, before) -
           m_allocation.begin();
}

void
SmallFlow::SetPrimaries(const std::vector<PathShare>& primaries)
{
    for (Allocation& entry : m_allocation)
    {
        entry = {entry.arc, 0, entry.primary + entry.spare};
    }
    for (const PathShare& path : primaries)
    {
        for (ArcId arc : path.arcs)
        {
            m_allocation[EntryOf(arc)].primary += path.share;
            m_allocation[EntryOf(arc)].spare -= path.share;
        }
    }
}

void
SmallFlow::Reset()
{
    for (size_t i = 0; i < m_allocation.size(); ++i)
    {
        m_edges[4 * i].room = m_allocation[i].primary;
        m_edges[4 * i + 1].room = 0;
        m_edges[4 * i + 2].room = m_allocation[i].spare;
        m_edges[4 * i + 3].room = 0;
    }
}

void
SmallFlow::Reserve(const PathShare& path)
{
    for (ArcId arc : path.arcs)
    {
        m_edges[4 * EntryOf(arc)].room -= path.share;
    }
}

void
SmallFlow::Bar(LinkId link)
{
    for (size_t i = EntryOf(ForwardArc(link));
         i < m_allocation.size() && LinkOf(m_allocation[i].arc) == link;
         ++i)
    {
        m_edges[4 * i].room = 0;
        m_edges[4 * i + 2].room = 0;
    }
}

/// Sends what it can of @p amount on one cheapest path, by Bellman-Ford, and returns how much.
double
SmallFlow::Augment(double amount)
{
    m_distance.assign(m_edgesFrom.size(), INT64_MAX);
    m_distance[m_source] = 0;
    m_queue.assign(1, m_source);
    for (size_t next = 0; next < m_queue.size(); ++next)
    {
        const uint32_t node = m_queue[next];
        m_queued[node] = false;
        for (uint32_t index : m_edgesFrom[node])
        {
            const Edge& edge = m_edges[index];
            if (edge.room > FLOW_NOISE && m_distance[node] + edge.cost < m_distance[edge.head])
            {
                m_distance[edge.head] = m_distance[node] + edge.cost;
                m_entry[edge.head] = index;
                if (!m_queued[edge.head])
                {
                    m_queued[edge.head] = true;
                    m_queue.push_back(edge.head);
                }
            }
        }
    }
    if (m_distance[m_target] == INT64_MAX)
    {
        return 0;
    }
    for (uint32_t node = m_target; node != m_source; node = m_edges[m_entry[node]].tail)
    {
        amount = std::min(amount, m_edges[m_entry[node]].room);
    }
    for (uint32_t node = m_target; node != m_source; node = m_edges[m_entry[node]].tail)
    {
        m_edges[m_entry[node]].room -= amount;
        m_edges[m_entry[node] ^ 1U].room += amount;
    }
    return amount;
}

/// Follows the largest flow out of each node. @p flow is by entry, and has no cycles.
PathShare
SmallFlow::TakeWidest(std::vector<double>& flow) const
{
    PathShare path{{}, 1};
    for (uint32_t node = m_source; node != m_target;)
    {
        std::optional<uint32_t> widest;
        for (uint32_t index : m_edgesFrom[node])
        {
            if (index % 4 == 0 && flow[index / 4] > (widest ? flow[*widest] : FLOW_NOISE))
            {
                widest = index / 4;
            }
        }
        if (!widest || path.arcs.size() == flow.size()) // Only noise is left.
        {
            return {};
        }
        path.arcs.push_back(m_allocation[*widest].arc);
        path.share = std::min(path.share, flow[*widest]);
        node = m_edges[4 * *widest].head;
    }
    for (ArcId arc : path.arcs)
    {
        flow[EntryOf(arc)] -= path.share;
    }
    return path;
}

std::vector<PathShare>
SmallFlow::Send(double amount, const std::vector<PathShare>& preferred)
{
    for (double sent = 1; sent > 0 && amount > FLOW_NOISE; amount -= sent)
    {
        sent = Augment(amount);
    }
    std::vector<double> flow(m_allocation.size());
    for (size_t i = 0; i < flow.size(); ++i)
    {
        flow[i] = m_edges[4 * i + 1].room + m_edges[4 * i + 3].room;
    }
    std::vector<PathShare> paths = preferred;
    for (PathShare& path : paths)
    {
        for (ArcId arc : path.arcs)
        {
            path.share = std::min(path.share, flow[EntryOf(arc)]);
        }
        for (ArcId arc : path.arcs)
        {
            flow[EntryOf(arc)] -= path.share;
        }
    }
    for (PathShare path = TakeWidest(flow); path.share > 0; path = TakeWidest(flow))
    {
        paths.push_back(std::move(path));
    }
    return paths;
}

} // namespace ns3::magp
