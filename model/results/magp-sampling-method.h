// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_SAMPLING_METHOD_H
#define MAGP_SAMPLING_METHOD_H

#include "../failure/magp-overlap-strata.h"

#include "ns3/magp-expectation.h"
#include "ns3/magp-failure-process.h"
#include "ns3/magp-result.h"

namespace ns3::magp
{

/// No run that stops at a precision is judged on fewer replications.
constexpr uint64_t LEAST_REPLICATIONS_FOR_PRECISION = 10;

/// The cuts that a run asks for. Fields that Experiment has too mean the same there.
struct SamplingTask
{
    uint64_t cuts = 0;
    double years = 0;
    bool overlap = false;
    double precision = 0;
    std::vector<ScheduledCut> schedule;
    double durationS = 0;
    uint64_t askedReplications = 0; ///< Or 0, if the sampling is to choose.
    uint64_t seed = 0;
    double longestS = 0; ///< The most that one replication may span.
    bool sharesSpare = false;
    Conditions conditions{};
    std::vector<CutLaw> laws{};              ///< By CutId.
    uint64_t replications = 1;               ///< As many as there are in the end.
    std::shared_ptr<OverlapStrata> strata{}; ///< Set by a sampling that comes in rounds.
};

/// The size of a run.
struct Workload
{
    double replications = 1; ///< That it needs, unless a number was asked for.
    double seconds = 0;      ///< That all replications simulate together.
    double eachS = 0;        ///< That each simulates, if a number was asked for and time matters.
    double indivisibleS = 0; ///< The longest stretch that must lie within one replication.
};

/// What the interval around a total of outages is made from, in seconds.
struct Uncertainty
{
    double variance = 0;
    double unseenS = 0;     ///< The size of one more outage, which chance may have left out.
    double certainS = 0;    ///< The part of the total that another seed would not change.
    double overlookedS = 0; ///< The most that the sampling leaves out whatever the seed.
};

/**
 * One way to choose the cuts of a run, and to read its figures. There is a class for each value of
 * Sampling. The proof of availability targets, which follows an exhaustive run, is TargetProof.
 */
class SamplingMethod
{
  public:
    /// Who says which link is cut next.
    enum class Choice
    {
        BY_THE_USER, ///< So the cuts say nothing of a probability.
        AT_RANDOM,
        EACH_IN_TURN ///< Each cut is weighted by its rate, so probabilities are exact.
    };

    /// What time in the run stands for.
    enum class Clock
    {
        CUTS,          ///< Totals are for the cuts that were made, as they were made.
        LIVED_YEARS,   ///< The run lives through years, quiet times included.
        WEIGHTED_YEARS ///< Cuts come back to back, and totals are for the years that they weigh.
    };

    SamplingMethod(const char* called, Choice chosen, Clock timed)
        : name(called),
          choice(chosen),
          clock(timed)
    {
    }

    virtual ~SamplingMethod() = default;

    /// @return what is wrong with the fields that @p task has from its Experiment, or ""
    virtual std::string WhyUnfit(const SamplingTask& task) const;

    /// Completes @p task. @return the sampling to use instead, if this one would miss too much
    virtual std::optional<Sampling> Prepare(SamplingTask& task) const;

    virtual Workload EstimateWork(const SamplingTask& task) const = 0;

    /// @return the cuts of replication @p index
    virtual Timeline Draw(const SamplingTask& task,
                          FailureProcess& process,
                          uint64_t index) const = 0;

    /// What a run with a precision may do after some replications.
    enum class Pause
    {
        NONE,      ///< Go on.
        TO_REVIEW, ///< Stop if the precision is met.
        FINAL      ///< Stop.
    };

    virtual Pause PauseAfter(const SamplingTask& task, uint64_t replications) const;

    /// @return what follows the number of cuts in a summary, such as " drawn from p"
    virtual std::string Describe(const Result& result) const = 0;

    /// @return the downtime in the whole run that @p demand should see, given that in a year
    virtual ExpectedDowntime Expect(const Result& result,
                                    const Expectation& expectation,
                                    DemandId demand,
                                    const ExpectedDowntime& perYear) const;

    /// @param repairS how long an outage can be, or nothing if none outlasts a switchover
    virtual Uncertainty UncertaintyOf(const Result& result,
                                      const Tally& tally,
                                      const OutageTally& outages,
                                      std::optional<double> repairS) const;

    /// @return whether totals count each link's cut once, and figures a year count it by its rate
    bool HasUnweightedTotals() const
    {
        return choice == Choice::EACH_IN_TURN && clock == Clock::CUTS;
    }

    const char* const name; ///< In files.
    const Choice choice;
    const Clock clock;
};

const SamplingMethod& MethodOf(Sampling sampling);

/// @return the cuts of a run in words, such as "Cuts: 21, one for each link"
std::string DescribeCuts(const Result& result);

/// @return the sum of @p counts, such as Result::cuts
uint64_t CountAll(const std::vector<uint64_t>& counts);

} // namespace ns3::magp

#endif // MAGP_SAMPLING_METHOD_H
