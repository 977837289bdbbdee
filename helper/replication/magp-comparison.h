// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_COMPARISON_H
#define MAGP_COMPARISON_H

#include "magp-experiment.h"
#include "magp-result-file.h"

#include "ns3/magp-network-planner.h"
#include "ns3/magp-scheme-result.h"

namespace ns3::magp
{

/// What to compare.
struct CompareOptions
{
    std::vector<std::string> algorithms{"optimal", "1+1", "1:1", "bypass", "reroute"};

    /// All but `algorithm`. `1+1` cannot share, and stays dedicated.
    NetworkPlanOptions planning{};
};

/**
 * @ingroup magp
 * Plans @p demands with each algorithm, and puts every plan through the very same cuts.
 *
 * A scheme that cannot meet a guarantee carries the demand as well as it can, and is judged by what
 * was asked. Under mpirun, only the first rank gets any results.
 */
std::vector<SchemeResult> CompareSchemes(const Network& network,
                                         const std::vector<Demand>& demands,
                                         const CompareOptions& options = {},
                                         const Experiment& experiment = {});

/// @return the text of a "magp-comparison" file
std::string ComparisonToJson(const std::vector<SchemeResult>& schemes,
                             const Experiment* experiment = nullptr,
                             const RunNotes& run = {});

} // namespace ns3::magp

#endif // MAGP_COMPARISON_H
