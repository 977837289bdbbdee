// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_PROTECTION_H
#define MAGP_PROTECTION_H

#include "../../graph/magp-small-flow.h"
#include "magp-ledger.h"

namespace ns3::magp
{

/// A way round one cut, and the fraction of the demand that takes it.
using Detour = PathShare;

/// One cut that hits a primary, and what is done about it.
struct Cover
{
    CutId cut{};
    /// Later cuts of the very same links. No node can tell them apart, so they get one answer.
    std::vector<CutId> twins;
    uint32_t first = 0;    ///< The first arc of the primary that the cut takes out, by place.
    uint32_t last = 0;     ///< The last such arc.
    double p = 0;          ///< With that of its twins.
    bool degraded = false; ///< The cut leaves only the floor.
    double floor = 0;      ///< At least the demand's q.
    /// Each leaves the primary at or before place `first`, and is back after place `last`.
    std::vector<Detour> detours;
    std::vector<ArcShare> bought; ///< The spare that the detours need and the ledger lacks.

    /// @return what the detours must carry together
    double Level() const
    {
        return degraded ? floor : 1;
    }
};

/// A demand's plan, cut by cut: the form in which it is worked on.
struct Protection
{
    std::vector<ArcId> primary;
    std::vector<Cover> covers; ///< Ascending by cut.
    double cost = 0;           ///< What it adds to the ledger, per unit of the demand.
};

/// @return empty covers, with no places, for those of @p cuts that are not exempt
std::vector<Cover> CoversFor(const Network& network,
                             const Demand& demand,
                             const std::vector<CutId>& cuts);

/// @return CoversFor() the cuts that hit @p primary, with their places on it
std::vector<Cover> CoversOf(const Network& network,
                            const Demand& demand,
                            const std::vector<ArcId>& primary);

/// @return the nodes of @p path, by place
std::vector<NodeId> NodesAlong(const Network& network, const std::vector<ArcId>& path);

/// Gives @p plan the tunnels of @p protection, which meet its guarantee, with their
/// allocation, cost and status.
void SetTunnels(const Network& network, const Protection& protection, DemandPlan& plan);

} // namespace ns3::magp

#endif // MAGP_PROTECTION_H
