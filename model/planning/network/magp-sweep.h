// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_SWEEP_H
#define MAGP_SWEEP_H

#include "ns3/magp-planner.h"

#include <iosfwd>

namespace ns3::magp
{

/// The half of the guarantee that a sweep varies. Each demand keeps its own other half.
enum class SweptParameter
{
    MFP,
    Q,
    AVAILABILITY ///< In place of mfp.
};

/// What to sweep.
struct SweepOptions
{
    SweptParameter parameter = SweptParameter::MFP;
    std::vector<double> values;
    std::vector<std::string> algorithms{"optimal"};
    PlanOptions planning; ///< All but `algorithm` and `share`. Progress is that of the whole sweep.
};

/// One algorithm at one value. Costs are per unit of demand, and means are not weighted by rate.
struct SweepPoint
{
    double value = 0;
    size_t infeasible = 0; ///< Demands whose guarantee is not met.
    size_t lowered = 0;    ///< Demands whose guarantee best effort lowered.
    size_t proven = 0;     ///< Demands with the status OPTIMAL.
    size_t counted = 0;    ///< The compared demands that have tunnels, which the means are over.
    std::optional<double> meanCost;
    /// (1+1 - cost) / (1+1 - shortest), on the means of the counted demands.
    std::optional<double> saving;
};

/// One algorithm at every value.
struct SweepCurve
{
    std::string algorithm;
    std::vector<SweepPoint> points;
};

/**
 * @ingroup magp
 * Cost and saving against mfp or q, with each demand planned by itself on unlimited links.
 *
 * Only demands that have two link-disjoint paths are compared, as the others have no cost of 1+1.
 */
struct Sweep
{
    Network network; ///< Without its capacities.
    SweptParameter parameter = SweptParameter::MFP;
    std::optional<double> fixed; ///< The other parameter, if it is the same for all demands.
    size_t demands = 0;
    size_t compared = 0;
    std::optional<double> meanShortestCost;
    std::optional<double> meanOnePlusOneCost;
    std::vector<SweepCurve> curves;
};

/// @return the fractions in a list of values and FIRST:LAST:STEP ranges, such as "0:0.3:0.05,50%"
std::vector<double> ParseSweepValues(const std::string& text, const std::string& what);

Sweep RunSweep(const Network& network,
               const std::vector<Demand>& demands,
               const SweepOptions& options);

/// @return "mfp", "q" or "availability"
std::string NameOf(SweptParameter parameter);

/// Prints a row for each algorithm and value.
void PrintSweep(std::ostream& out, const Sweep& sweep);

/// @return the text of a "magp-sweep" file
std::string SweepToJson(const Sweep& sweep);

/// @return a table with a row for each algorithm and value
std::string SweepToCsv(const Sweep& sweep);

} // namespace ns3::magp

#endif // MAGP_SWEEP_H
