// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_SEGMENT_GUIDE_H
#define MAGP_SEGMENT_GUIDE_H

#include "magp-problem.h"

namespace ns3::magp
{

/// Steers the search for a path of unprotected links and protected segments.
struct Guide
{
    double price = 0;         ///< What a unit of probability is charged.
    std::vector<double> toGo; ///< By node: at most the least cost plus charge to the target.
};

/// A segment has two links at each end, so it ends at the source, the target or a junction.
/// @return the nodes where one can end, ascending
std::vector<NodeId> SegmentEnds(const Problem& problem);

/**
 * Seeks the price that gives the highest lower bound, as LARAC does. The problem must have a pair,
 * and its shortest path must exceed the budget.
 */
Guide FindGuide(const Problem& problem);

} // namespace ns3::magp

#endif // MAGP_SEGMENT_GUIDE_H
