// SPDX-License-Identifier: GPL-2.0-only

#include "magp-sampling-method.h"

#include "../support/magp-strings.h"
#include "magp-statistics.h"

#include "ns3/magp-text-table.h"
#include "ns3/magp-text.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::magp
{

namespace
{

/// Enough to pay for setting a replication up, and few enough to share the work out evenly.
constexpr double CUTS_PER_REPLICATION = 64;
/// The most work of a run with a precision, unless it gives its own years.
constexpr double DEFAULT_MOST_YEARS = 10000;

double
MostYears(const SamplingTask& task)
{
    return task.years > 0 ? task.years : DEFAULT_MOST_YEARS;
}

/// @return the most time from one cut to the next, when they are made back to back
double
CycleS(const Conditions& conditions)
{
    return conditions.repair.meanS * conditions.SlowestRepair() + conditions.QuietS();
}

/// @return the workload of @p cuts that take @p seconds, divided among the replications
Workload
Divided(const SamplingTask& task, double cuts, double seconds)
{
    return {std::max(cuts / CUTS_PER_REPLICATION, seconds / task.longestS),
            seconds,
            seconds / std::max<double>(1, task.askedReplications),
            CycleS(task.conditions)};
}

/// @return how many of @p total cuts the replications before @p index make
uint64_t
CutsBefore(const SamplingTask& task, uint64_t total, uint64_t index)
{
    return total / task.replications * index + std::min(total % task.replications, index);
}

/// @return the variance of the total of @p outages, from its spread over the replications
double
VarianceBetween(const Tally& tally, const OutageTally& outages)
{
    const auto n = static_cast<double>(tally.replications);
    const double spread =
        std::max(0.0, outages.replicationSquares - outages.seconds * outages.seconds / n);
    return StudentInflation(tally.replications) * spread * n / (n - 1);
}

std::string
InYears(double years)
{
    return io::FourDecimals(years) + (years == 1 ? " year" : " years");
}

/// The cuts that the user lists. Each replication makes them all.
class ScheduledSampling : public SamplingMethod
{
  public:
    ScheduledSampling()
        : SamplingMethod("schedule", Choice::BY_THE_USER, Clock::CUTS)
    {
    }

    Workload EstimateWork(const SamplingTask& task) const override
    {
        return {1, LengthS(task) * std::max<double>(1, task.askedReplications), 0, LengthS(task)};
    }

    Timeline Draw(const SamplingTask& task,
                  FailureProcess& /* process */,
                  uint64_t /* index */) const override
    {
        Timeline timeline;
        timeline.cuts = task.schedule;
        std::stable_sort(timeline.cuts.begin(),
                         timeline.cuts.end(),
                         [](const auto& a, const auto& b) { return a.startS < b.startS; });
        timeline.lengthS = LengthS(task);
        return timeline;
    }

    std::string Describe(const Result& result) const override
    {
        return " in " + FormatDuration(result.simulatedS);
    }

  private:
    static double LengthS(const SamplingTask& task)
    {
        // A longer wait to restore loses nothing, and would cost continuous probing dear.
        constexpr double LONGEST_WAIT_S = 10;
        constexpr double MARGIN_S = 0.5;
        double lastS = 0;
        for (const ScheduledCut& cut : task.schedule)
        {
            lastS =
                std::max(lastS, cut.startS + (std::isfinite(cut.durationS) ? cut.durationS : 0));
        }
        const double waitS = task.conditions.waitToRestoreS;
        const double settledS = lastS + (waitS <= LONGEST_WAIT_S ? waitS : 0) +
                                task.conditions.shortestJudgedS + MARGIN_S;
        return task.durationS > 0 ? task.durationS : settledS;
    }
};

/// Each link and risk once. Replications that were asked for repeat that, and others divide it.
class ExhaustiveSampling : public SamplingMethod
{
  public:
    ExhaustiveSampling()
        : SamplingMethod("exhaustive", Choice::EACH_IN_TURN, Clock::CUTS)
    {
    }

    Workload EstimateWork(const SamplingTask& task) const override
    {
        Workload work = Divided(task, task.laws.size(), task.laws.size() * CycleS(task.conditions));
        work.eachS = work.seconds;
        work.seconds *= std::max<double>(1, task.askedReplications);
        return work;
    }

    Timeline Draw(const SamplingTask& task, FailureProcess& process, uint64_t index) const override
    {
        const uint64_t all = task.laws.size();
        const uint64_t first = CutsBefore(task, all, index);
        return task.askedReplications > 0
                   ? process.Exhaustive(0, all)
                   : process.Exhaustive(first, CutsBefore(task, all, index + 1) - first);
    }

    std::string Describe(const Result& result) const override
    {
        const uint64_t each = CountAll(result.cuts) / std::max<size_t>(1, result.cuts.size());
        return ", " + (each > 1 ? io::Grouped(each) : "one") + " for each link" +
               (result.plan.network.GetRisks().empty() ? "" : " and risk");
    }

    ExpectedDowntime Expect(const Result& result,
                            const Expectation& expectation,
                            DemandId demand,
                            const ExpectedDowntime& /* perYear */) const override
    {
        return expectation.OfEach(demand, [&](CutId cut) { return result.cuts[cut]; });
    }

    Uncertainty UncertaintyOf(const Result& /* result */,
                              const Tally& /* tally */,
                              const OutageTally& /* outages */,
                              std::optional<double> /* repairS */) const override
    {
        return {}; // Nothing is left to chance.
    }
};

/// A number of cuts, drawn from p one at a time.
class DrawnSampling : public SamplingMethod
{
  public:
    DrawnSampling()
        : SamplingMethod("drawn", Choice::AT_RANDOM, Clock::CUTS)
    {
    }

    std::string WhyUnfit(const SamplingTask& task) const override
    {
        if (task.cuts == 0)
        {
            return "the number of cuts must be at least 1";
        }
        return task.askedReplications > task.cuts ? "there are fewer cuts than replications" : "";
    }

    Workload EstimateWork(const SamplingTask& task) const override
    {
        return Divided(task, task.cuts, task.cuts * CycleS(task.conditions));
    }

    Timeline Draw(const SamplingTask& task, FailureProcess& process, uint64_t index) const override
    {
        return process.Drawn(CutsBefore(task, task.cuts, index + 1) -
                             CutsBefore(task, task.cuts, index));
    }

    std::string Describe(const Result& /* result */) const override
    {
        return " drawn from p";
    }

    ExpectedDowntime Expect(const Result& result,
                            const Expectation& expectation,
                            DemandId demand,
                            const ExpectedDowntime& /* perYear */) const override
    {
        const std::vector<double>& shares = result.conditions.shares;
        const auto cuts = static_cast<double>(CountAll(result.cuts));
        return expectation.OfEach(demand, [&](CutId cut) {
            return cuts *
                   (cut < shares.size() ? shares[cut] : result.plan.network.CutProbability(cut));
        });
    }
};

/// The cuts as they come over a span of years, which the replications divide.
class YearsSampling : public SamplingMethod
{
  public:
    YearsSampling()
        : SamplingMethod("years", Choice::AT_RANDOM, Clock::LIVED_YEARS)
    {
    }

    std::string WhyUnfit(const SamplingTask& task) const override
    {
        return task.years == 0 && task.precision == 0 ? "the number of years must be more than 0"
                                                      : "";
    }

    Workload EstimateWork(const SamplingTask& task) const override
    {
        return Divided(task,
                       MostYears(task) * task.conditions.cutsPerYear,
                       MostYears(task) * SECONDS_PER_YEAR);
    }

    Timeline Draw(const SamplingTask& task, FailureProcess& process, uint64_t index) const override
    {
        const double years = MostYears(task) / task.replications;
        return process.Years(years, task.overlap, years * SECONDS_PER_YEAR * index);
    }

    std::string Describe(const Result& result) const override
    {
        return " in " + InYears(result.years);
    }

    // The outages of a user's own process may come in clusters, which vary more than as many
    // independent ones would.
    Uncertainty UncertaintyOf(const Result& result,
                              const Tally& tally,
                              const OutageTally& outages,
                              std::optional<double> repairS) const override
    {
        constexpr uint64_t LEAST_REPLICATIONS_FOR_SPREAD = 5;
        if (result.conditions.customProcess.empty())
        {
            return SamplingMethod::UncertaintyOf(result, tally, outages, repairS);
        }
        const double within = StudentInflation(tally.replications * (VARIANCE_BATCHES - 1) + 1) *
                              outages.batchVariance;
        const double between = tally.replications >= LEAST_REPLICATIONS_FOR_SPREAD
                                   ? VarianceBetween(tally, outages)
                                   : 0;
        return {std::max({outages.squares, within, between}),
                std::max(repairS.value_or(0), outages.largest)};
    }
};

/**
 * Strata that stand for years, until a precision is met. With overlap they are sets of cuts, in the
 * rounds of OverlapStrata, if those suit the times. Otherwise each replication is one year of
 * FailureProcess::Stratified().
 */
class StratifiedSampling : public SamplingMethod
{
  public:
    StratifiedSampling()
        : SamplingMethod("stratified", Choice::EACH_IN_TURN, Clock::WEIGHTED_YEARS)
    {
    }

    std::string WhyUnfit(const SamplingTask& task) const override
    {
        return task.precision == 0 ? "the precision must be more than 0 and less than 1" : "";
    }

    // Strata let traffic return before the next cut, and so miss what held spare costs others.
    std::optional<Sampling> Prepare(SamplingTask& task) const override
    {
        constexpr double MOST_CUTS_IN_A_WAIT = 0.001;
        const Conditions& conditions = task.conditions;
        const OverlapStrata::Pace pace{conditions.shortestJudgedS,
                                       conditions.QuietS(),
                                       task.longestS,
                                       task.sharesSpare ? conditions.waitToRestoreS : 0};
        if (task.overlap && OverlapStrata::Suits(task.laws, pace) &&
            OverlapStrata::UnseenShare(task.laws, pace) <= task.precision)
        {
            task.strata = std::make_shared<OverlapStrata>(task.laws,
                                                          pace,
                                                          task.seed,
                                                          MostYears(task) * conditions.cutsPerYear);
            return std::nullopt;
        }
        const double cutsInAWait = pace.holdsSpareS * conditions.cutsPerYear / SECONDS_PER_YEAR;
        const bool missesHeldSpare = cutsInAWait > (task.overlap ? 0 : MOST_CUTS_IN_A_WAIT);
        return missesHeldSpare ? std::optional(Sampling::YEARS) : std::nullopt;
    }

    // It may make as many cuts as plain years would.
    Workload EstimateWork(const SamplingTask& task) const override
    {
        const double cycleS = CycleS(task.conditions);
        const double byLinks =
            std::max<double>(LEAST_REPLICATIONS_FOR_PRECISION,
                             MostYears(task) * task.conditions.cutsPerYear / task.laws.size() /
                                 (task.overlap ? 1 + 2 * FORCED_PER_CUT : 1));
        return {task.strata ? task.strata->GetMostParts() : byLinks,
                task.laws.size() * cycleS * LEAST_REPLICATIONS_FOR_PRECISION,
                0,
                cycleS};
    }

    Timeline Draw(const SamplingTask& task, FailureProcess& process, uint64_t index) const override
    {
        return task.strata ? task.strata->GetPart(index) : process.Stratified(task.overlap);
    }

    // A round stands for years only when it is whole.
    Pause PauseAfter(const SamplingTask& task, uint64_t replications) const override
    {
        if (!task.strata)
        {
            return SamplingMethod::PauseAfter(task, replications);
        }
        if (!task.strata->EndsRoundAt(replications))
        {
            return Pause::NONE;
        }
        return task.strata->HasRoundAt(replications) ? Pause::TO_REVIEW : Pause::FINAL;
    }

    std::string Describe(const Result& result) const override
    {
        return " weighted to stand for " + InYears(result.years);
    }

    Uncertainty UncertaintyOf(const Result& /* result */,
                              const Tally& tally,
                              const OutageTally& outages,
                              std::optional<double> repairS) const override
    {
        if (tally.drawnWorthS > 0)
        {
            // Of the sets of cuts, only those that were drawn vary.
            return {outages.drawnSquares,
                    repairS ? tally.drawnWorthS : 0,
                    outages.seconds - outages.drawnS,
                    tally.unseenShare * outages.overlapS};
        }
        return {tally.replications > 1 ? VarianceBetween(tally, outages) : outages.squares,
                tally.largestOverlapWeight * repairS.value_or(0)};
    }
};

} // namespace

std::string
SamplingMethod::WhyUnfit(const SamplingTask& /* task */) const
{
    return "";
}

std::optional<Sampling>
SamplingMethod::Prepare(SamplingTask& /* task */) const
{
    return std::nullopt;
}

// Judging a tally takes time, so it is done only when the run has grown by a tenth.
SamplingMethod::Pause
SamplingMethod::PauseAfter(const SamplingTask& task, uint64_t replications) const
{
    uint64_t review = LEAST_REPLICATIONS_FOR_PRECISION;
    while (review < replications)
    {
        review += std::max<uint64_t>(2, review / 10);
    }
    return task.precision > 0 && review == replications ? Pause::TO_REVIEW : Pause::NONE;
}

ExpectedDowntime
SamplingMethod::Expect(const Result& result,
                       const Expectation& /* expectation */,
                       DemandId /* demand */,
                       const ExpectedDowntime& perYear) const
{
    return {perYear.belowFullS * result.years, perYear.belowFloorS * result.years};
}

// Outages come independently of each other.
Uncertainty
SamplingMethod::UncertaintyOf(const Result& /* result */,
                              const Tally& /* tally */,
                              const OutageTally& outages,
                              std::optional<double> repairS) const
{
    return {outages.squares, repairS.value_or(outages.largest)};
}

const SamplingMethod&
MethodOf(Sampling sampling)
{
    static const ScheduledSampling scheduled;
    static const ExhaustiveSampling exhaustive;
    static const DrawnSampling drawn;
    static const YearsSampling years;
    static const StratifiedSampling stratified;
    const std::array<const SamplingMethod*, 5> inOrder{&scheduled,
                                                       &exhaustive,
                                                       &drawn,
                                                       &years,
                                                       &stratified};
    return *inOrder.at(static_cast<size_t>(sampling));
}

std::string
DescribeCuts(const Result& result)
{
    const Conditions& conditions = result.conditions;
    std::string text =
        "Cuts: " + io::Grouped(CountAll(result.cuts)) + MethodOf(result.sampling).Describe(result);
    if (result.years > 0)
    {
        text += " (" + FixedPoint(conditions.cutsPerYear, conditions.cutsPerYear < 1 ? 3 : 1) +
                " a year, " + FormatDuration(conditions.MeanRepairS()) + " to repair)";
    }
    return text + (conditions.customProcess.empty() ? "" : ", made by " + conditions.customProcess);
}

uint64_t
CountAll(const std::vector<uint64_t>& counts)
{
    return std::accumulate(counts.begin(), counts.end(), uint64_t{0});
}

} // namespace ns3::magp
