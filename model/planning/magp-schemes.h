// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_SCHEMES_H
#define MAGP_SCHEMES_H

// Where traffic goes under the schemes that decide for themselves: bypass and rerouting.

#include "magp-plan.h"

#include <array>

namespace ns3::magp
{

/// By Scheme, as plan files have them.
inline constexpr std::array<const char*, 4> SCHEME_NAMES{"switched",
                                                         "duplicated",
                                                         "bypassed",
                                                         "rerouted"};

constexpr const char* NOTE_ON_SHARED_COPIES =
    "1+1 uses its spare all the time, so with sharing it is planned as 1:1";

/// @return whether the demand has one route in each state, which RouteUnder() gives
inline bool
TakesOneRoute(const DemandPlan& plan)
{
    return !plan.tunnels.empty() &&
           (plan.scheme == Scheme::BYPASSED || plan.scheme == Scheme::REROUTED);
}

/// @return whether any demand of @p plan uses @p scheme
bool Uses(const Plan& plan, Scheme scheme);

/// @return by node, the first arc of its shortest path to @p target without @p down. Ties go to the
/// lowest arc, so a cut changes no route that does not cross it.
std::vector<std::optional<ArcId>> NextHopsTo(const Network& network,
                                             NodeId target,
                                             const LinkSet& down);

/// @return the detour that bypasses the arc at @p place of the primary, if there is one
std::optional<uint32_t> BypassAt(const DemandPlan& plan, uint32_t place);

/// @return the arcs that the traffic takes without @p down, or none if it does not arrive
std::vector<ArcId> RouteUnder(const Network& network, const DemandPlan& plan, const LinkSet& down);

/// Makes the tunnels and their Tunnel::onCut say what RouteUnder() does under each single cut.
void FollowScheme(const Network& network, DemandPlan& plan);

/// @return why the tunnels of @p plan do not suit its scheme, or ""
std::string WhyUnfitForScheme(const DemandPlan& plan);

} // namespace ns3::magp

#endif // MAGP_SCHEMES_H
