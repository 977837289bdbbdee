// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_TARGETS_H
#define MAGP_TARGETS_H

// What an availability target means, for the planners and the verifier alike.

#include "magp-cut-sets.h"
#include "magp-protection-rules.h"

namespace ns3::magp
{

/// Planned figures keep this far within a budget, so that a sum in another order agrees.
constexpr double BUDGET_MARGIN = 1 - 1e-4;

/// One of a demand's two targets.
struct Target
{
    double level = 1;  ///< The fraction of the rate that counts as served.
    double budget = 0; ///< The share of time that it may not be.
    Unavailability AvailabilityFigures::*figure = &AvailabilityFigures::full;

    bool IsFloor() const
    {
        return figure == &AvailabilityFigures::floor;
    }

    std::string Name() const
    {
        return IsFloor() ? "floor availability" : "availability";
    }
};

std::vector<Target> TargetsOf(const Demand& demand);

/**
 * @return the share of time allowed for switchovers. Each cut of @p primary may cost the reaction
 * and twice the primary's delay, and so may each cut and repair of @p used while another is down.
 */
double SwitchoverShare(const Network& network,
                       const Demand& demand,
                       const std::vector<CutLaw>& laws,
                       const FailureRates& rates,
                       const LinkSet& primary,
                       const LinkSet& used);

/// @return the share of time that the demand of @p rules spends below each level once switching is
/// over, to within @p error of that share. It leaves out contention, the demand's own end nodes,
/// and AvailabilityFigures::disconnected.
AvailabilityFigures ShareBelow(const DemandRules& rules,
                               const std::vector<CutLaw>& laws,
                               double error);

/// @return how much longer than @p cuts last their detours hold shared spare, as a factor
double HoldingFactor(const std::vector<CutId>& cuts,
                     const std::vector<CutLaw>& laws,
                     const FailureRates& rates);

/// @return the most that this is for three cuts, which is taken for the sets that are not listed
double MostHoldingFactor(const std::vector<CutLaw>& laws, const FailureRates& rates);

/// @return the ceiling as a percentage, which is never 100% where the ends can be parted
std::string FormatCeiling(const AvailabilityFigures& figures);

/// @return how @p figures miss a target of @p demand, or "" if they meet all
std::string ShortfallOf(const AvailabilityFigures& figures, const Demand& demand);

} // namespace ns3::magp

#endif // MAGP_TARGETS_H
