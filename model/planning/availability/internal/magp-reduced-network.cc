// SPDX-License-Identifier: GPL-2.0-only

#include "magp-reduced-network.h"

#include <algorithm>
#include <functional>
#include <numeric>

namespace ns3::magp
{

namespace
{

constexpr uint32_t NOWHERE = UINT32_MAX;
constexpr double NO_FLOW = 1e-9;

} // namespace

void
EdgeFlow::Index(size_t nodes, uint32_t source, uint32_t target)
{
    m_source = source;
    m_target = target;
    m_firstArc.assign(nodes + 1, 0);
    for (const Edge& edge : edges)
    {
        ++m_firstArc[edge.ends[0]];
        ++m_firstArc[edge.ends[1]];
    }
    std::partial_sum(m_firstArc.begin(), m_firstArc.end(), m_firstArc.begin());
    m_arcs.resize(2 * edges.size());
    for (uint32_t arc = 0; arc < m_arcs.size(); ++arc)
    {
        m_arcs[--m_firstArc[edges[arc / 2].ends[arc % 2]]] = arc;
    }
    m_via.resize(nodes);
    m_sure.reserve(m_arcs.size() + 1);
    m_queue.reserve(m_arcs.size() + 1);
}

// Breadth first, but over sure edges before any other.
double
EdgeFlow::Augment(double most, double least)
{
    const auto roomOn = [&](uint32_t arc) {
        const Edge& edge = edges[arc / 2];
        return arc % 2 == 0 ? edge.capacity[0] - edge.flow : edge.capacity[1] + edge.flow;
    };
    const auto headOf = [&](uint32_t arc) { return edges[arc / 2].ends[1 - arc % 2]; };
    std::fill(m_via.begin(), m_via.end(), NOWHERE);
    m_via[m_source] = 0;
    m_sure.clear();
    m_queue.clear();
    size_t next = 0;
    for (uint32_t node = m_source; node != m_target;)
    {
        for (uint32_t i = m_firstArc[node]; i < m_firstArc[node + 1]; ++i)
        {
            const uint32_t arc = m_arcs[i];
            if (edges[arc / 2].down == 0 && m_via[headOf(arc)] == NOWHERE && roomOn(arc) >= least)
            {
                (edges[arc / 2].open == 0 ? m_sure : m_queue).push_back(arc);
            }
        }
        while (m_via[node] != NOWHERE && (!m_sure.empty() || next < m_queue.size()))
        {
            const uint32_t arc = m_sure.empty() ? m_queue[next++] : m_sure.back();
            m_sure.resize(m_sure.size() - (m_sure.empty() ? 0 : 1));
            if (m_via[headOf(arc)] == NOWHERE)
            {
                m_via[headOf(arc)] = arc;
                node = NOWHERE - headOf(arc); // Marks it as newly reached.
                break;
            }
        }
        if (node < m_via.size())
        {
            return 0;
        }
        node = NOWHERE - node;
    }
    for (uint32_t node = m_target; node != m_source; node = headOf(m_via[node] ^ 1U))
    {
        most = std::min(most, roomOn(m_via[node]));
    }
    for (uint32_t node = m_target; node != m_source; node = headOf(m_via[node] ^ 1U))
    {
        edges[m_via[node] / 2].flow += m_via[node] % 2 == 0 ? most : -most;
    }
    return most;
}

double
EdgeFlow::Send(double amount)
{
    for (Edge& edge : edges)
    {
        edge.flow = 0;
    }
    double sent = 0;
    while (sent < amount - NO_FLOW)
    {
        const double more = Augment(amount - sent, NO_FLOW);
        if (more == 0)
        {
            break;
        }
        sent += more;
    }
    return sent;
}

bool
EdgeFlow::SendWhole(double amount)
{
    Send(0);
    return Augment(amount, amount - NO_FLOW) > 0;
}

ReducedNetwork::ReducedNetwork(const Network& network,
                               const Demand& demand,
                               const std::vector<CutLaw>& laws,
                               const Capacities& capacities)
{
    const auto isUsed = [&](ArcId arc) { return capacities[arc] + capacities[Reverse(arc)] > 0; };
    std::vector<uint32_t> degree(network.GetNodes().size());
    std::vector<ArcId> arcs;
    for (LinkId link : network.LinkIds())
    {
        if (const ArcId arc = ForwardArc(link); isUsed(arc))
        {
            ++degree[network.Tail(arc)];
            ++degree[network.Head(arc)];
            arcs.insert(arcs.end(), {arc, Reverse(arc)});
        }
    }
    std::vector<uint32_t> place(degree.size(), NOWHERE);
    place[demand.source] = 0;
    place[demand.target] = 1;
    uint32_t nodes = 2;
    for (ArcId arc : arcs)
    {
        const NodeId tail = network.Tail(arc);
        place[tail] = place[tail] == NOWHERE && degree[tail] != 2 ? nodes++ : place[tail];
    }
    std::vector<bool> taken(network.GetLinks().size());
    for (ArcId arc : arcs)
    {
        if (taken[LinkOf(arc)] || place[network.Tail(arc)] == NOWHERE)
        {
            continue;
        }
        EdgeFlow::Edge edge{{place[network.Tail(arc)], NOWHERE}, {1, 1}, 0, 0, 1};
        Group& group = groups.emplace_back(Group{{static_cast<uint32_t>(chains.size())}, {}, 0});
        std::vector<ArcId>& chain = chains.emplace_back();
        while (edge.ends[1] == NOWHERE)
        {
            taken[LinkOf(chain.emplace_back(arc))] = true;
            group.cuts.push_back(CutOf(LinkOf(arc)));
            group.down += (1 - group.down) * laws[LinkOf(arc)].Down();
            edge.capacity = {std::min(edge.capacity[0], capacities[arc]),
                             std::min(edge.capacity[1], capacities[Reverse(arc)])};
            edge.ends[1] = place[network.Head(arc)];
            for (ArcId next : network.ArcsFrom(network.Head(arc)))
            {
                arc = isUsed(next) && !taken[LinkOf(next)] ? next : arc;
            }
        }
        flow.edges.push_back(edge);
    }
    flow.Index(nodes, 0, 1);
    m_risksOn.resize(chains.size());
    if (!network.GetRisks().empty())
    {
        AddRisks(network, demand, laws);
    }
    std::vector<double> down(groups.size());
    std::transform(groups.begin(), groups.end(), down.begin(), std::mem_fn(&Group::down));
    SetCuts(std::move(down));
}

void
ReducedNetwork::AddRisks(const Network& network,
                         const Demand& demand,
                         const std::vector<CutLaw>& laws)
{
    std::vector<uint32_t> edgeOf(network.GetLinks().size(), NOWHERE);
    for (uint32_t edge = 0; edge < chains.size(); ++edge)
    {
        for (ArcId arc : chains[edge])
        {
            edgeOf[LinkOf(arc)] = edge;
        }
    }
    auto next = static_cast<uint32_t>(edgeOf.size());
    for (const Risk& risk : network.GetRisks())
    {
        const CutId cut{next++};
        std::vector<uint32_t> hit;
        for (LinkId link : risk.links)
        {
            if (edgeOf[link] != NOWHERE &&
                std::find(hit.begin(), hit.end(), edgeOf[link]) == hit.end())
            {
                hit.push_back(edgeOf[link]);
            }
        }
        if (hit.empty() || IsExempt(network, demand, cut))
        {
            continue;
        }
        for (size_t i = 0; hit.size() > 1 && i < hit.size(); ++i)
        {
            m_risksOn[hit[i]].push_back(groups.size());
            ++flow.edges[hit[i]].open;
        }
        Group& group = hit.size() == 1 ? groups[hit[0]] : groups.emplace_back(Group{hit, {}, 0});
        group.cuts.push_back(cut);
        group.down += (1 - group.down) * laws[cut].Down();
    }
}

void
ReducedNetwork::SetDown(uint32_t group, bool down)
{
    for (uint32_t edge : groups[group].edges)
    {
        flow.edges[edge].down += down ? 1 : -1;
    }
}

void
ReducedNetwork::Change(uint32_t group, State from, State to)
{
    for (uint32_t edge : groups[group].edges)
    {
        flow.edges[edge].down += int{to == State::DOWN} - int{from == State::DOWN};
        flow.edges[edge].open += int{to == State::OPEN} - int{from == State::OPEN};
    }
}

// A flow that works relies on the groups of the edges that it uses, which are taken likeliest
// first.
bool
ReducedNetwork::Visit(std::vector<uint32_t>& reliesOn)
{
    if (!(*m_serves)())
    {
        if (m_failures != nullptr)
        {
            m_failures->push_back({GetSet(), GetChance()});
        }
        return false;
    }
    const size_t first = reliesOn.size();
    const auto take = [&](uint32_t group) {
        if (IsOpen(group))
        {
            reliesOn.push_back(group);
        }
    };
    for (uint32_t edge = 0; edge < chains.size(); ++edge)
    {
        if (std::abs(flow.edges[edge].flow) > NO_FLOW)
        {
            take(edge);
            std::for_each(m_risksOn[edge].begin(), m_risksOn[edge].end(), take);
        }
    }
    std::sort(reliesOn.begin() + first, reliesOn.end(), [&](uint32_t a, uint32_t b) {
        return std::pair(groups[a].down, a) > std::pair(groups[b].down, b);
    });
    return true;
}

Unavailability
ReducedNetwork::Split(const std::function<bool()>& serves,
                      Limits& limits,
                      std::vector<Failure>* failures)
{
    m_serves = &serves;
    m_failures = failures;
    return Sum(limits);
}

Unavailability
ReducedNetwork::Bound(double level,
                      Limits limits,
                      const std::function<bool(const Unavailability&)>& isDone,
                      std::vector<Failure>* failures)
{
    const std::function<bool()> serves = [&] { return flow.Send(level) >= level - FRACTION_SLACK; };
    Unavailability best{0, 1};
    std::vector<Failure> found;
    do
    {
        found.clear();
        const Unavailability sum = Split(serves, limits, failures != nullptr ? &found : nullptr);
        if (failures != nullptr && sum.low >= best.low)
        {
            failures->swap(found);
        }
        best = {std::max(best.low, sum.low), std::min(best.high, sum.high)};
        limits.least /= 50;
    } while (limits.states > 0 && best.high - best.low > 1e-15 && !isDone(best));
    return best;
}

} // namespace ns3::magp
