// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_PLACER_H
#define MAGP_PLACER_H

#include "magp-placement.h"
#include "magp-router.h"

#include "ns3/magp-planner.h"

namespace ns3::magp
{

/**
 * Fits demands into a placement and improves it by local search, for the algorithms that look for
 * the cheapest plan. No step puts out a demand that was placed, or lowers its guarantee.
 */
class Placer
{
  public:
    /// @p alone holds each demand's plan on an empty, unlimited network. One with no tunnels is
    /// never placed.
    Placer(const Network& network, const std::vector<DemandPlan>& alone, Placement& placement);

    /// Places, in order, each demand that lacks its guarantee and can have it as things stand.
    /// @return whether there was one
    bool Fill();
    /// @return those that lack it, but would have it if they were alone on the network
    std::vector<size_t> CrowdedOut() const;
    /// Moves other demands out of their way. @return whether any gained
    bool MakeRoom();
    /// Reroutes demands, alone and a few at a time, keeping each change that costs no more.
    void Improve(const std::function<void(size_t done, size_t total)>& progress);
    /// Gives those that still lack it the nearest guarantee that fits. @return whether any gained
    bool PlaceWithLowerGuarantees();
    /// @return why a demand that is not placed does not fit
    std::string WhyNot(size_t demand);

  private:
    bool IsLacking(size_t demand) const;
    /// @return the plan to route from, after taking out any that the demand has for less
    DemandPlan TakeOut(size_t demand);
    bool Place(size_t demand, DemandPlan plan, const Router::SearchSettings& settings);
    bool Displace(size_t demand);
    bool IsAtItsBest(size_t demand) const;
    /// @return @p demand and up to @p others that have capacity where it has, or would like to
    std::vector<size_t> Neighbours(size_t demand, size_t others);
    /// One move of the local search. @return whether it lowered the cost
    bool Step(size_t demand, size_t pass);
    Router::SearchSettings RandomSettings();
    /// @return whether routing @p demands again lowered the cost
    bool Rebuild(const std::vector<size_t>& demands, bool perturb);

    const Network& m_network;
    const std::vector<DemandPlan>& m_alone;
    Placement& m_placement;
    const Ledger& m_ledger;
    Router m_router;
    SearchRandom m_random;
};

} // namespace ns3::magp

#endif // MAGP_PLACER_H
