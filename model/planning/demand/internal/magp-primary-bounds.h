// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_PRIMARY_BOUNDS_H
#define MAGP_PRIMARY_BOUNDS_H

#include "magp-problem.h"

namespace ns3::magp
{

/// Every plan costs at least `base` plus the weights along its primary.
struct PrimaryBound
{
    double base = 0;
    std::vector<double> weights; ///< By ArcId, never negative.
    Tree toTarget;               ///< By those weights.

    /// @return the bound for any primary at all
    double From(NodeId source) const
    {
        return base + toTarget.distance[source];
    }
};

/**
 * Lower bounds from node potentials, which the manual derives. The problem must have a pair.
 * @param problem the demand
 * @param work grows by the number of arcs looked at
 */
std::vector<PrimaryBound> FindPrimaryBounds(const Problem& problem, uint64_t& work);

} // namespace ns3::magp

#endif // MAGP_PRIMARY_BOUNDS_H
