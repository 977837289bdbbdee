// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_COMPARISON_H
#define MAGP_COMPARISON_H

#include "magp-experiment.h"
#include "magp-result-file.h"

#include "ns3/magp-network-planner.h"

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
 * One scheme's figures, over the demands that it carries. All but the cost are measured: from the
 * probes, or from the applications of a demand that has none.
 */
struct SchemeResult
{
    Result result;
    size_t carried = 0; ///< The demands that have tunnels.
    double costBps = 0; ///< As TotalCost().

    /// Below the full rate: in a year if Result::years is above 0, and else in the run.
    std::optional<double> meanDowntimeS{};
    std::optional<double> worstDowntimeS{};

    std::optional<double> minFraction{};
    double maxSwitchoverS = 0;
    double lostPerCut =
        0; ///< Over all demands. It includes what a floor leaves out for as long as a cut lasts.
    double lostSwitchingPerCut = 0;
    std::optional<double> normalDelayS{}; ///< The mean over the demands.
    /// What a cut adds to the delay of a demand that it moves: over all packets that arrive, and
    /// for the worst cut.
    std::optional<double> meanExtraDelayS{};
    std::optional<double> worstExtraDelayS{};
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

/// Prints a table with a row for each scheme.
std::ostream& operator<<(std::ostream& out, const std::vector<SchemeResult>& schemes);

std::string ComparisonToCsv(const std::vector<SchemeResult>& schemes);

/// @return the text of a "magp-comparison" file
std::string ComparisonToJson(const std::vector<SchemeResult>& schemes,
                             const Experiment* experiment = nullptr,
                             const RunNotes& run = {});

} // namespace ns3::magp

#endif // MAGP_COMPARISON_H
