// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_DEMAND_H
#define MAGP_DEMAND_H

#include "magp-network.h"

namespace ns3::magp
{

/// The slack allowed when a sum of p is compared with mfp.
constexpr double PROBABILITY_SLACK = 1e-9;

/**
 * @ingroup magp
 * Traffic in one direction between two nodes, and the guarantee that it asks for.
 */
struct Demand
{
    NodeId source{};
    NodeId target{};
    double rateBps = 1e6;
    double q = 0.5;    ///< The floor: every single cut must leave this fraction.
    double mfp = 0.05; ///< The most that p may sum to over the cuts that leave less than 1.

    /// The least share of time at the full rate, under any number of cuts at once. It replaces mfp.
    std::optional<double> availability{};
    /// The least share of time at q or more.
    std::optional<double> floorAvailability{};

    bool HasTargets() const
    {
        return availability || floorAvailability;
    }
};

/// No plan survives the failure of a demand's own end node, so guarantees leave that cut out.
inline bool
IsExempt(const Network& network, const Demand& demand, CutId cut)
{
    const auto node = network.CutNode(cut);
    return node == demand.source || node == demand.target;
}

/// Throws unless the ends are two nodes of the network, the rate is positive, and q and mfp are in
/// 0..1.
void CheckDemand(const Network& network, const Demand& demand);

// The demands made here take the rate and the guarantee of `like`.

/// @return each pair of nodes once, from the earlier node to the later
std::vector<Demand> AllPairs(const Network& network, const Demand& like = {});

/// @return pairs drawn evenly from those that a path joins. None repeats until all are drawn.
std::vector<Demand> RandomDemands(const Network& network,
                                  size_t count,
                                  uint64_t seed,
                                  const Demand& like = {});

} // namespace ns3::magp

#endif // MAGP_DEMAND_H
