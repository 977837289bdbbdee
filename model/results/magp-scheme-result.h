// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_SCHEME_RESULT_H
#define MAGP_SCHEME_RESULT_H

#include "magp-result.h"

namespace ns3::magp
{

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
    /// Over all demands. It includes what a floor leaves out for as long as a cut lasts.
    double lostPerCut = 0;
    double lostSwitchingPerCut = 0;
    std::optional<double> normalDelayS{}; ///< The mean over the demands.
    /// What a cut adds to the delay of a demand that it moves: over all packets that arrive, and
    /// for the worst cut.
    std::optional<double> meanExtraDelayS{};
    std::optional<double> worstExtraDelayS{};
};

/// Prints a table with a row for each scheme.
std::ostream& operator<<(std::ostream& out, const std::vector<SchemeResult>& schemes);

std::string ComparisonToCsv(const std::vector<SchemeResult>& schemes);

} // namespace ns3::magp

#endif // MAGP_SCHEME_RESULT_H
