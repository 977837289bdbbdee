// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_PLAN_JSON_H
#define MAGP_PLAN_JSON_H

#include "../topology/magp-network-json.h"
#include "magp-plan.h"

#include <array>

namespace ns3::magp
{

constexpr const char* PLAN_FORMAT = "magp-plan";
/// Version 2 has availability targets or fallbacks. A plan with neither is written as version 1.
constexpr unsigned PLAN_VERSION = 2;

unsigned VersionOf(const Plan& plan);
/// In the order of Status.
inline constexpr std::array STATUS_NAMES{"optimal", "feasible", "infeasible"};

/// @return a "magp-plan" object, for a file of its own or to go inside another
Json PlanJson(const Plan& plan);

/// The reverse of PlanJson(). Throws Error on a broken structure.
Plan PlanFromJson(const Json& json);

} // namespace ns3::magp

#endif // MAGP_PLAN_JSON_H
