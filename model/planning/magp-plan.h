// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_PLAN_H
#define MAGP_PLAN_H

#include "ns3/magp-demand.h"
#include "ns3/magp-failure-rates.h"

namespace ns3::magp
{

/// A fraction of a demand within this of 1 is the full rate, and within this of q is the floor.
constexpr double FRACTION_SLACK = 1e-7;

/// The fraction of a demand that a tunnel carries while one cut lasts.
struct CutShare
{
    CutId cut{};
    double share = 0;
};

/// Where a detour meets its primary. Place i is the node before the primary's arc i.
struct Span
{
    uint32_t primary = 0; ///< An index into DemandPlan::tunnels.
    uint32_t branch = 0;  ///< The place where the detour leaves.
    uint32_t rejoin = 0;  ///< The later place where it comes back.
};

/**
 * A primary, from a demand's source to its target, or a detour around part of one.
 *
 * Every tunnel stands for one route from source to target. A detour's route follows its primary
 * to the branch, then the detour, then the primary from the rejoin. A share is the fraction of the
 * demand that takes that whole route, so the shares under one cut add up to what is delivered.
 */
struct Tunnel
{
    std::vector<ArcId> arcs;
    std::optional<Span> span; ///< Set on a detour.
    double share = 0;         ///< While nothing is cut. A detour's is 0.
    /// Ascending by cut. Under a cut that is not listed, the tunnel keeps its usual share.
    std::vector<CutShare> onCut;
};

/// The fraction of a demand on one tunnel's route.
struct TunnelShare
{
    uint32_t tunnel = 0; ///< An index into DemandPlan::tunnels.
    double share = 0;
};

/// One way to carry a demand while its primary is broken.
using Fallback = std::vector<TunnelShare>;

/// Bounds on a share of time. Sets of cuts too rare to look at count in `high` alone.
struct Unavailability
{
    double low = 0;
    double high = 0;
};

/// The time that a demand loses when links and risks fail independently, its own end nodes aside.
struct AvailabilityFigures
{
    Unavailability full;         ///< Below the full rate, with an allowance for switchovers.
    Unavailability floor;        ///< Below q, likewise.
    Unavailability disconnected; ///< With no path at all. One less this is the ceiling.
};

/// What one arc gives one demand, per unit of that demand.
struct Allocation
{
    ArcId arc{};
    double primary = 0;
    double spare = 0;
};

enum class Status
{
    OPTIMAL,   ///< Meets the guarantee, and no plan of its kind is cheaper.
    FEASIBLE,  ///< Meets the guarantee.
    INFEASIBLE ///< Does not. A baseline still has its tunnels; other planners leave none.
};

/// How the nodes use a demand's tunnels.
enum class Scheme
{
    SWITCHED, ///< Branch nodes move traffic to detours once they have heard of a cut.
    /// Detours carry a copy all the time, and the first copy to rejoin goes on, as in 1+1. There is
    /// one primary, and its detours do not overlap.
    DUPLICATED,
    /// A detour from one end of a link to the other is that link's bypass, which all demands share
    /// under a second label (RFC 4090, facility backup). Any other detour only describes two of
    /// those in a row.
    BYPASSED,
    /// Each node forwards on the shortest path that it knows, as under OSPF. The tunnels only
    /// describe where that leads under single cuts.
    REROUTED
};

/// A floor, a maximum failure probability and any targets, as in Demand.
struct Guarantee
{
    double q = 0;
    double mfp = 0;
    std::optional<double> availability{};
    std::optional<double> floorAvailability{};
};

/// The protection of one demand. Cost and allocation are per unit, as if it shared nothing.
struct DemandPlan
{
    Demand demand;
    Status status = Status::INFEASIBLE;
    std::string reason; ///< Why the demand is infeasible, or why its guarantee was lowered.
    /// What was asked for, where best effort lowered the demand's q and mfp to what it reaches.
    std::optional<Guarantee> requested;
    double cost = 0;
    std::optional<double> lowerBound;     ///< No single-path plan costs less.
    std::optional<double> shortestCost;   ///< The cost with no protection, if a path exists.
    std::optional<double> onePlusOneCost; ///< The cost of 1+1, if two disjoint paths exist.
    std::vector<Allocation> allocation;   ///< Ascending by arc.
    std::vector<Tunnel> tunnels;          ///< Primaries first.
    /// If there are any, they decide under every set of cuts: the first that is intact carries the
    /// demand. None carries more than the one before it. Tunnel::onCut must agree with them.
    std::vector<Fallback> fallbacks{};
    std::optional<AvailabilityFigures> availability{}; ///< Set if the demand has a target.
    Scheme scheme = Scheme::SWITCHED;
};

/// What the whole plan reserves on one arc.
struct Reservation
{
    double primaryBps = 0;
    double spareBps = 0;
};

/**
 * @ingroup magp
 * Tunnels and capacity for a list of demands: what every planner gives and the installer takes.
 */
struct Plan
{
    Network network;
    std::string algorithm;
    bool shared = false;               ///< Demands share spare, as only one cut happens at a time.
    std::vector<DemandPlan> demands;   ///< By DemandId.
    std::vector<Reservation> capacity; ///< By ArcId.
    FailureRates rates{};              ///< What availability targets are judged by.
    bool unhindered = false;           ///< The links have capacities, but those moved no demand.

    /// @return whether any demand has an availability target
    bool HasTargets() const;
};

/// @return the arcs from source to target of the route that a tunnel stands for
std::vector<ArcId> RouteOf(const DemandPlan& plan, size_t tunnel);

/// @return each tunnel's share under @p cut, with 0 for any whose route crosses the cut
std::vector<double> SharesUnder(const Network& network, const DemandPlan& plan, CutId cut);

/// @return each tunnel's share in @p fallback
std::vector<double> SharesIn(const DemandPlan& plan, const Fallback& fallback);

/// Works Tunnel::onCut out from the fallbacks of @p plan, if it has any.
void FollowFallbacks(const Network& network, DemandPlan& plan);

/// @return the cuts that cross a primary or that a tunnel lists, ascending. No other matters.
std::vector<CutId> CutsThatMatter(const Network& network, const DemandPlan& plan);

/// What a demand's tunnels promise over all single cuts but its exempt ones.
struct Promise
{
    double minFraction = 1;
    double failureProbability = 0; ///< The sum of p over the cuts that leave less than 1.
};

/// @return what the tunnels deliver as they stand, whatever the status and allocation say
Promise PromiseOf(const Network& network, const DemandPlan& plan);

} // namespace ns3::magp

#endif // MAGP_PLAN_H
