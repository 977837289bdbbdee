// SPDX-License-Identifier: GPL-2.0-only

#include "magp-demand.h"

#include "../support/magp-strings.h"
#include "magp-connectivity.h"

#include "ns3/magp-error.h"
#include "ns3/magp-limits.h"

#include <algorithm>
#include <cmath>
#include <random>

namespace ns3::magp
{

namespace
{

Demand
DemandBetween(NodeId source, NodeId target, Demand like)
{
    like.source = source;
    like.target = target;
    return like;
}

uint64_t
PairsAmong(uint64_t nodes)
{
    return nodes * (nodes - 1) / 2;
}

/// The standard fixes the engine's output, but not that of its distributions.
uint64_t
DrawBelow(std::mt19937_64& engine, uint64_t bound)
{
    uint64_t value = engine();
    while (value >= UINT64_MAX - UINT64_MAX % bound)
    {
        value = engine();
    }
    return value % bound;
}

/// Numbers the pairs of nodes that lie in one component, without listing them.
class JoinedPairs
{
  public:
    explicit JoinedPairs(const Network& network)
        : m_members(CountComponents(network))
    {
        const auto components = FindComponents(network);
        for (NodeId node : network.NodeIds())
        {
            m_members[components[node]].push_back(node);
        }
        for (const auto& members : m_members)
        {
            m_starts.push_back(m_starts.back() + PairsAmong(members.size()));
        }
    }

    uint64_t Count() const
    {
        return m_starts.back();
    }

    std::pair<NodeId, NodeId> operator[](uint64_t index) const
    {
        const size_t component =
            std::upper_bound(m_starts.begin(), m_starts.end(), index) - m_starts.begin() - 1;
        index -= m_starts[component];
        const auto later = static_cast<uint64_t>((1 + std::sqrt(1 + 8.0 * index)) / 2);
        return {m_members[component][index - PairsAmong(later)], m_members[component][later]};
    }

  private:
    std::vector<std::vector<NodeId>> m_members;
    std::vector<uint64_t> m_starts{0};
};

} // namespace

std::vector<Demand>
AllPairs(const Network& network, const Demand& like)
{
    const uint64_t count = PairsAmong(network.GetNodes().size());
    if (count > MAX_DEMANDS)
    {
        throw Error("the network has " + std::to_string(count) +
                    " pairs of nodes, more than the limit of " +
                    io::Counted(MAX_DEMANDS, "demand") +
                    "; choose some with RandomDemands() or ReadDemands()");
    }
    std::vector<Demand> demands;
    for (NodeId source : network.NodeIds())
    {
        for (uint32_t target = source + 1; target < network.GetNodes().size(); ++target)
        {
            demands.push_back(DemandBetween(source, NodeId{target}, like));
        }
    }
    return demands;
}

std::vector<Demand>
RandomDemands(const Network& network, size_t count, uint64_t seed, const Demand& like)
{
    io::CheckLimit(count, MAX_DEMANDS, "demand");
    const JoinedPairs pairs(network);
    if (pairs.Count() == 0)
    {
        throw Error("no two nodes are joined, so no demand can be drawn");
    }
    // A Fisher-Yates shuffle that stores only the places that it has changed.
    std::mt19937_64 engine(seed);
    std::unordered_map<uint64_t, uint64_t> moved;
    const auto at = [&](uint64_t place) -> uint64_t& {
        return moved.try_emplace(place, place).first->second;
    };
    std::vector<Demand> demands;
    for (size_t i = 0; i < count; ++i)
    {
        const uint64_t place = i % pairs.Count();
        std::swap(at(place), at(place + DrawBelow(engine, pairs.Count() - place)));
        const auto [a, b] = pairs[at(place)];
        demands.push_back(engine() % 2 == 0 ? DemandBetween(a, b, like)
                                            : DemandBetween(b, a, like));
    }
    return demands;
}

void
CheckDemand(const Network& network, const Demand& demand)
{
    if (std::max(demand.source, demand.target) >= network.GetNodes().size())
    {
        throw Error("a demand ends at a node that does not exist");
    }
    const auto require = [&](bool ok, const char* cause) {
        if (!ok)
        {
            throw Error("the demand from " + io::Quoted(network.NodeName(demand.source)) + " to " +
                        io::Quoted(network.NodeName(demand.target)) + " " + cause);
        }
    };
    require(demand.source != demand.target, "has the same node at both ends");
    require(demand.rateBps > 0 && demand.rateBps <= MAX_RATE_BPS,
            "must have a rate above 0 and at most 1e18 bps");
    require(demand.q >= 0 && demand.q <= 1, "must have q between 0 and 1");
    require(demand.mfp >= 0 && demand.mfp <= 1, "must have mfp between 0 and 1");
    for (const auto& target : {demand.availability, demand.floorAvailability})
    {
        require(!target || (*target >= 0 && *target <= 1),
                "must have an availability between 0 and 1");
    }
    require(!demand.floorAvailability || demand.q > 0,
            "has a floor availability, and so needs a q above 0");
}

} // namespace ns3::magp
