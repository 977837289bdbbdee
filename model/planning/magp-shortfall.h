// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_SHORTFALL_H
#define MAGP_SHORTFALL_H

#include "magp-plan.h"

namespace ns3::magp
{

/// @return whether @p promise keeps the demand's floor and maximum failure probability
bool Meets(const Promise& promise, const Demand& demand);

/// @return "" if @p promise meets the guarantee, or else what it does, such as "can drop to 0.3"
std::string ShortfallOf(const Promise& promise, const Demand& demand);

/// @return "" if the plan's tunnels meet its guarantee, or else a line that says how they fail
std::string ShortfallOf(const Network& network, const DemandPlan& plan);

/// A limit that a demand may have beside q and mfp, as plan files and `requested` keep it.
struct DemandLimit
{
    const char* name; ///< In files.
    unsigned version; ///< The first version of plan files that has it.
    std::optional<double> Demand::*asked;
    std::optional<double> Guarantee::*kept;
    Unavailability AvailabilityFigures::*lost = nullptr; ///< If it is an availability target.
};

inline constexpr DemandLimit DEMAND_LIMITS[] = {{"availability",
                                                 2,
                                                 &Demand::availability,
                                                 &Guarantee::availability,
                                                 &AvailabilityFigures::full},
                                                {"floor_availability",
                                                 2,
                                                 &Demand::floorAvailability,
                                                 &Guarantee::floorAvailability,
                                                 &AvailabilityFigures::floor}};

/// @return all that @p demand asks for
Guarantee GuaranteeOf(const Demand& demand);

/// Takes the tunnels of @p plan away, and with them its capacity and its availability.
void RemoveTunnels(DemandPlan& plan);

/// Where an availability replaces the mfp of @p plan, makes the mfp what its tunnels reach.
void SetReachedMfp(const Network& network, DemandPlan& plan);

/// @return the demand of @p plan with the guarantee first asked for, if that was lowered
Demand AsRequested(const DemandPlan& plan);

/// @return AsRequested() each demand of @p plan
std::vector<Demand> RequestedDemands(const Plan& plan);

/// @return "" if the demand can bear @p separators, the cuts that part its ends, or else why not
std::string WhyUnprotectable(const Network& network,
                             const Demand& demand,
                             const std::vector<CutId>& separators);

/// Moves the guarantee to `requested`, puts what the tunnels reach in its place, and sets FEASIBLE.
void LowerGuarantee(const Network& network, DemandPlan& plan);

/// @return "the bridge A--B", "the bridges A--B and C--D", or the like for shared risks
std::string NameSeparators(const Network& network, const std::vector<CutId>& separators);

/// @return a fraction, probability or cost in a few digits, for a message
std::string ShortNumber(double value);

} // namespace ns3::magp

#endif // MAGP_SHORTFALL_H
