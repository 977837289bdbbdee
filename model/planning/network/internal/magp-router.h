// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_ROUTER_H
#define MAGP_ROUTER_H

#include "magp-detour-finder.h"
#include "magp-search-random.h"
#include "magp-spare-sketch.h"

namespace ns3::magp
{

/// Why a demand's guarantee cannot be met.
struct Obstacle
{
    std::optional<Guarantee> reachable; ///< The nearest that can be, if the full rate has a path.
    std::optional<CutId> belowFloor;    ///< The worst cut, if one leaves less than the floor.
    std::vector<CutId> belowFull;       ///< The cuts that leave less than the full rate.
    std::vector<ArcId> full;            ///< The arcs that are in the way for lack of room.
};

/**
 * Plans one demand at the extra cost that it causes in a ledger, within the room that is left.
 *
 * The cost is a heuristic's, but a plan is found whenever one exists. What can be carried under a
 * cut is a max-flow over room and pooled spare, which is the same for every primary that fits. So
 * any such primary will do, with a detour of its own for each cut.
 */
class Router
{
  public:
    Router(const Network& network, const Ledger& ledger);

    /// @return what stands in the way of @p demand, or nothing if Route() will succeed
    std::optional<Obstacle> FindObstacle(const Demand& demand);

    /// How a demand is routed. The last two perturb a local search that is stuck.
    struct SearchSettings
    {
        int tries = 0;           ///< The other primaries to try.
        bool newPrimary = false; ///< Start from another primary than the plan's, or the cheapest.
        double spreadAbove = 1;  ///< See DetourFinder::SpreadAbove().
    };

    /// @return the best found on the primary of @p plan, if it has one, and on some others
    std::optional<Protection> Route(const DemandPlan& plan, const SearchSettings& settings);

    /// @return a measure of the time spent so far, which repeats exactly
    uint64_t GetWork() const
    {
        return m_search.GetWork();
    }

  private:
    bool HasRoom(ArcId arc, const Demand& demand) const;
    /// @return the cheapest path with room, or with @p like given, some cheap path that differs
    std::vector<ArcId> FindPrimary(const Demand& demand, const std::vector<ArcId>& like);
    /// Replaces @p best with any cheaper protection of @p primary, starting also from @p plan.
    void Protect(const DemandPlan& plan,
                 const std::vector<ArcId>& primary,
                 std::optional<Protection>& best);
    /// Marks the cuts that cannot have the full rate. @return whether the guarantee allows that
    bool MarkDegradedCuts(const DemandPlan& plan,
                          std::vector<Cover>& covers,
                          std::vector<double>& savings);
    Sketch SketchOf(const DemandPlan& plan, const std::vector<Cover>& covers);
    Protection RouteEachCut(const Demand& demand, Protection protection, const Sketch& sketch);
    /// Counts the spare and the detours of every cover but @p except as the demand's own.
    void MarkHeld(const std::vector<Cover>& covers, const Cover* except);
    void Reroute(std::vector<Cover>& covers, Cover& cover);
    void UpgradeForFree(Protection& protection);

    const Network& m_network;
    const Ledger& m_ledger;
    ArcSearch m_search;
    SparePrices m_prices;
    DetourFinder m_finder;
    SearchRandom m_random;
    double m_meanCost = 0;
    uint64_t m_deadline = 0; ///< The work at which Route() stops looking for better.
};

} // namespace ns3::magp

#endif // MAGP_ROUTER_H
