// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_ROUTES_H
#define MAGP_ROUTES_H

#include "ns3/magp-plan.h"

namespace ns3::magp
{

/// A way round part of a primary, or all of it.
struct Backup
{
    std::vector<ArcId> path; ///< From a node of the primary to a later one, as PathThrough() gives.
    double share = 1;        ///< The most of the demand that it carries.
};

/**
 * @ingroup magp
 * Works out which backups carry how much under each cut and shared risk that hits @p primary.
 *
 * Those that avoid the cut are filled in the order given, until they carry the full rate. Throws
 * Error on a broken path, and on a backup that no cut would use.
 */
std::vector<Tunnel> MakeTunnels(const Network& network,
                                const Demand& demand,
                                const std::vector<ArcId>& primary,
                                const std::vector<Backup>& backups = {});

/// One demand and the paths that you chose for it.
struct Routes
{
    Demand demand;
    std::vector<ArcId> primary;
    std::vector<Backup> backups;
};

/**
 * @ingroup magp
 * Makes a plan with MakeTunnels(), and reserves just what its tunnels need.
 *
 * A demand that falls short of its guarantee, or finds no room after the earlier ones, is
 * INFEASIBLE with the reason. It keeps its tunnels, so that it can be measured.
 *
 * @param network the network
 * @param routes the demands and their paths
 * @param share whether demands share spare
 */
Plan PlanFromRoutes(const Network& network, const std::vector<Routes>& routes, bool share = false);

} // namespace ns3::magp

#endif // MAGP_ROUTES_H
