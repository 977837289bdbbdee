// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_FAILURE_RATES_H
#define MAGP_FAILURE_RATES_H

#include "magp-network.h"

namespace ns3::magp
{

/// A year of 365.25 days.
constexpr double SECONDS_PER_YEAR = 365.25 * 86400;

/**
 * @ingroup magp
 * How often cuts happen and how long they last. Which link is cut follows from p.
 */
struct FailureRates
{
    double cutsPer1000KmYear = 2.13;
    std::optional<double> cutsPerLinkYear; ///< If set, the mean for a link, whatever the lengths.
    double meanRepairS = 12 * 3600;

    // What a plan for an availability target allows for switching. They match the attributes.
    double reactionS = 0.01; ///< From a cut until its ends announce it.
    double delayPerKmS = 5e-6;
    double waitToRestoreS = 300;
    double convergenceS = 0.2; ///< What rerouting adds to the reaction.
};

/// How one link or risk fails, once its own Reliability and the FailureRates are put together.
struct CutLaw
{
    double perYear = 0; ///< For each year that it is up.
    double repairS = 0;
    bool ownRepair = false; ///< The repair time is not FailureRates::meanRepairS.

    /// @return the time down for each unit of time up
    double Odds() const
    {
        return perYear * repairS / SECONDS_PER_YEAR;
    }

    /// @return the share of time that it is down
    double Down() const
    {
        return Odds() / (1 + Odds());
    }
};

/// @return the law of each link and risk, by CutId
std::vector<CutLaw> LawsOf(const Network& network, const FailureRates& rates);

/// @return the cuts a year that @p own stands for, if it says
std::optional<double> OwnCutsPerYear(const Reliability& own, const FailureRates& rates);

/// @return 1 - @p unavailability as a percentage with two digits beyond its nines, never rounded up
std::string FormatAvailability(double unavailability);

/// @return all cuts a year, shared risks included
double CutsPerYear(const Network& network, const FailureRates& rates);

/// @return the mfp, at most 1, whose expected time below the full rate is @p secondsPerYear
double MfpForDowntime(const Network& network, const FailureRates& rates, double secondsPerYear);

/// @return the mfp, at most 1, that gives the full rate for this expected share of the time
double MfpForAvailability(const Network& network, const FailureRates& rates, double availability);

} // namespace ns3::magp

#endif // MAGP_FAILURE_RATES_H
