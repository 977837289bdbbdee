// SPDX-License-Identifier: GPL-2.0-only

#include "magp-judging.h"

#include "ns3/magp-statistics.h"

#include <algorithm>
#include <cmath>

namespace ns3::magp
{

namespace
{
Spread
SpreadOf(const Distribution& values)
{
    return {values.Quantile(0.5), values.Mean(), values.Quantile(0.99), values.most};
}

Service
ServiceOf(const Quality& quality, const Repeats& goodputs)
{
    Service service{quality.seconds};
    if (quality.received > 0)
    {
        service.delay = SpreadOf(quality.delayS);
        service.variation = SpreadOf(quality.variationS);
        service.reorderedRatio = quality.reordered / quality.received;
        service.goodputBps = quality.seconds > 0 ? quality.goodBits / quality.seconds : 0;
    }
    if (const double n = goodputs.count; n > 1)
    {
        constexpr double NORMAL_QUANTILE = 1.959964;
        const double variance =
            std::max(0.0, goodputs.squares - goodputs.sum * goodputs.sum / n) / (n - 1);
        const double half =
            NORMAL_QUANTILE * std::sqrt(StudentInflation(std::llround(n)) * variance / n);
        service.goodputIntervalBps = {service.goodputBps,
                                      std::max(0.0, service.goodputBps - half),
                                      service.goodputBps + half};
    }
    return service;
}

/// Probes are also sent where a cut turns out to change nothing.
bool
Differs(const CutService& cut, const Service& normal)
{
    const auto differ = [](double a, double b) { return std::abs(a - b) > 1e-9; };
    return cut.lost > 1e-6 || cut.reordered > 0 || !cut.delay || !normal.delay ||
           differ(cut.delay->meanS, normal.delay->meanS);
}
} // namespace

void
AddService(const Result& run, const QualityTally& tally, bool applications, Delivery& delivery)
{
    const SamplingMethod& sampling = MethodOf(run.sampling);
    // Cuts that stand for years were made back to back, without the normal running between them.
    const bool compressed = run.years > 0 && sampling.clock != SamplingMethod::Clock::LIVED_YEARS;
    const double restS = std::max(0.0, run.years * SECONDS_PER_YEAR - tally.disturbed.seconds);
    const Quality& disturbed = run.years > 0 ? tally.disturbed : tally.unweighted;
    Quality all = disturbed;
    all.Add(tally.normal,
            compressed && tally.normal.seconds > 0 ? restS / tally.normal.seconds : 1);
    const auto ifApplications = [&](const Repeats& goodputs) {
        return applications ? goodputs : Repeats();
    };
    delivery.overall = ServiceOf(all, compressed ? Repeats() : ifApplications(tally.goodputsBps));
    delivery.normal = ServiceOf(tally.normal, ifApplications(tally.normalGoodputsBps));
    for (const auto& [cut, quality] : tally.cuts)
    {
        const CutService service{ServiceOf(quality.during, ifApplications(quality.goodputsBps)),
                                 quality.lost / quality.cuts,
                                 quality.lostSwitching / quality.cuts,
                                 quality.reordered / quality.cuts,
                                 quality.series};
        if (applications || Differs(service, delivery.normal))
        {
            delivery.underCut[cut] = service;
        }
    }
    const double cuts = run.years > 0 && sampling.choice == SamplingMethod::Choice::EACH_IN_TURN
                            ? run.years * run.conditions.cutsPerYear
                            : static_cast<double>(CountAll(run.cuts));
    if (cuts > 0)
    {
        delivery.lostPerCut = std::max(0.0, disturbed.sent - disturbed.received) / cuts;
        delivery.lostSwitchingPerCut =
            (run.years > 0 ? tally.lostSwitching : tally.unweightedSwitching) / cuts;
    }
}

} // namespace ns3::magp
