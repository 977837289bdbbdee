// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_OBSTACLES_H
#define MAGP_OBSTACLES_H

#include "magp-router.h"

namespace ns3::magp
{

/// @return "no room on" and the first few of @p arcs, each with its direction and what is free
std::string NoRoomOn(const Network& network, const Ledger& ledger, std::vector<ArcId> arcs);

/// @return a line that says why @p demand cannot have its guarantee
std::string Explain(const Network& network,
                    const Ledger& ledger,
                    const Demand& demand,
                    const Obstacle& obstacle);

/// Takes the tunnels of @p plan away and makes it INFEASIBLE, under the guarantee first asked for.
void Refuse(DemandPlan& plan, std::string reason);

/// Lowers the guarantee of @p plan, keeping the one first asked for. Its tunnels are yet to be
/// made.
void LowerGuaranteeTo(DemandPlan& plan, Guarantee reachable, std::string reason);

} // namespace ns3::magp

#endif // MAGP_OBSTACLES_H
