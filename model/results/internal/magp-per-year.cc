// SPDX-License-Identifier: GPL-2.0-only

#include "magp-judging.h"

#include "ns3/magp-failure-rates.h"
#include "ns3/magp-statistics.h"

#include <algorithm>

namespace ns3::magp
{

namespace
{

/// What is known of the outages that a run may not have seen.
struct Unseen
{
    bool canBeLong = true; ///< One as long as a repair can come.
    double tooShortS = 0;  ///< What those too short to see can add up to.
};

/// @return the mean length of the repair that is under way at a random moment, on the slowest link
double
LongestRepairS(const Conditions& conditions)
{
    const auto& own = conditions.ownRepairS;
    const RepairMoments& usual = conditions.repair;
    const bool allOwn =
        !own.empty() && usual.meanS > 0 && std::count(own.begin(), own.end(), std::nullopt) == 0;
    return usual.sizeBiasedS *
           (allOwn ? std::max_element(own.begin(), own.end())->value_or(0) / usual.meanS
                   : conditions.SlowestRepair());
}

/// Scales the @p outages below one level to a year, with an interval.
Estimate
PerYear(const Result& run,
        const Tally& tally,
        const OutageTally& outages,
        Unseen unseen,
        size_t together = 1)
{
    const SamplingMethod& sampling = MethodOf(run.sampling);
    const Conditions& conditions = run.conditions;
    if (outages.atRestS > tally.atRestS / 2)
    {
        // It is short with nothing cut. Only a run of plain years has lived through all that time.
        const double atRest =
            std::max(0.0, SECONDS_PER_YEAR - conditions.cutsPerYear * conditions.MeanRepairS());
        const double skipped = sampling.clock == SamplingMethod::Clock::LIVED_YEARS ? 0 : atRest;
        const double measured = std::min(SECONDS_PER_YEAR, outages.seconds / tally.years + skipped);
        return {measured, std::min(measured, atRest), SECONDS_PER_YEAR};
    }
    // Of a user's own process, nothing rules a long outage out.
    const bool canBeLong = unseen.canBeLong || !conditions.customProcess.empty();
    const Uncertainty noise = sampling.UncertaintyOf(
        run,
        tally,
        outages,
        canBeLong ? std::optional(LongestRepairS(conditions)) : std::nullopt);
    const Interval interval =
        GammaInterval(outages.seconds - noise.certainS, noise.variance, noise.unseenS, together);

    // Each end of an outage is known to a probe interval, or a few where the stream is thinned.
    const double blur = 2 * conditions.probeIntervalS * outages.count + 1e-5 * outages.seconds;
    const auto yearly = [&](double seconds) {
        return std::clamp(seconds / tally.years, 0.0, SECONDS_PER_YEAR);
    };
    return {yearly(outages.seconds),
            yearly(noise.certainS + interval.low - blur),
            yearly(noise.certainS + interval.high + blur + (unseen.tooShortS + noise.overlookedS))};
}

} // namespace

Estimate
JointlyPerYear(const Result& run, const Tally& tally, const OutageTally& outages, size_t together)
{
    return PerYear(run, tally, outages, {}, together);
}

void
AddPerYear(const Result& run, const Tally& tally, DemandId id, DemandResult& result)
{
    const Network& network = run.plan.network;
    const Demand& demand = run.plan.demands[id].demand;
    const TrafficTally& traffic = tally.probes[id];
    if (tally.years <= 0 || traffic.packets.sent == 0)
    {
        return;
    }
    // Long outages are ruled out only if cuts come one at a time, and each was seen to be harmless.
    double lowest = run.overlap || result.verdict != Verdict::HOLDS ? 0 : 1;
    for (const auto& [cut, effect] : traffic.effects)
    {
        lowest = std::min(lowest, effect.minFraction);
    }
    for (size_t cut = network.GetLinks().size(); cut < network.GetNCuts(); ++cut)
    {
        lowest = IsExempt(network, demand, static_cast<CutId>(cut)) ? 0 : lowest;
    }
    const double resolution = run.conditions.resolution;
    result.probes.belowFull.perYearS =
        PerYear(run, tally, traffic.belowFull, {lowest < 1 - resolution});
    // A blackout shows below the floor once it has cost two packets, which is slow at a low one.
    const double unseenS =
        demand.q > resolution ? 2 * run.conditions.probeIntervalS / (demand.q - resolution) : 0;
    const double missed = std::max(0.0, traffic.belowFull.count - traffic.belowFloor.count);
    result.probes.belowFloor.perYearS =
        PerYear(run, tally, traffic.belowFloor, {lowest < demand.q - resolution, missed * unseenS});
    if (tally.drawnWorthS > 0 && traffic.packets.dropped[DROP_QUEUE_FULL] > 0 && demand.q > 0 &&
        demand.q < 1)
    {
        // Two demands in one queue get about half each. One trial of a set cannot tell on which
        // side of such a floor that is.
        Estimate& floor = result.probes.belowFloor.perYearS.value();
        const double spared = traffic.belowFull.overlapS - traffic.belowFloor.overlapS;
        floor.low = std::max(0.0, floor.low - traffic.belowFloor.overlapS / tally.years);
        floor.high = std::min(SECONDS_PER_YEAR, floor.high + std::max(0.0, spared) / tally.years);
    }
}

} // namespace ns3::magp
