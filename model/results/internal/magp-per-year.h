// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_PER_YEAR_H
#define MAGP_PER_YEAR_H

#include "ns3/magp-result.h"

namespace ns3::magp
{

/// @return whether each cut was made in turn and weighted by its rate, rather than drawn
inline bool
IsWeighted(Sampling sampling)
{
    return sampling == Sampling::EXHAUSTIVE || sampling == Sampling::STRATIFIED;
}

/// Scales the outages that a run counted to a year, with intervals.
class PerYearEstimator
{
  public:
    /// Both must outlive the estimator.
    PerYearEstimator(const Result& run, const Tally& tally);

    /// Adds downtime a year to the probes of @p result, which has its verdict, if the run stands
    /// for years.
    void Add(const Demand& demand, const TrafficTally& traffic, DemandResult& result) const;

    /// @return the downtime a year in an interval that holds together with @p together others
    Estimate Jointly(const OutageTally& outages, size_t together) const;

  private:
    /**
     * @param outages those below one level
     * @param longPossible whether an outage as long as a repair can come, for all that was seen
     * @param overlookedS what outages too short to see can add up to
     */
    Estimate PerYear(const OutageTally& outages,
                     bool longPossible,
                     double overlookedS,
                     size_t together = 1) const;

    const Result& m_result;
    const Network& m_network;
    const Tally& m_tally;
    double m_inflation;
};

} // namespace ns3::magp

#endif // MAGP_PER_YEAR_H
