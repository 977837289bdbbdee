// SPDX-License-Identifier: GPL-2.0-only

#include "magp-expectation.h"
#include "magp-result.h"

#include <numeric>

namespace ns3::magp
{

void
AddExpected(Result& result, const ProtectionRules& rules, const std::vector<ScheduledCut>& schedule)
{
    // Only the module's own process has a law to work from. The cuts of any other are a schedule,
    // where they are known.
    const bool custom = !result.conditions.customProcess.empty();
    if ((custom && schedule.empty()) || !result.conditions.uniform)
    {
        return;
    }
    const Expectation expectation(rules, result.conditions);
    const auto cuts =
        static_cast<double>(std::accumulate(result.cuts.begin(), result.cuts.end(), uint64_t{0}));
    for (DemandId id : Ids<DemandId>(result.demands.size()))
    {
        if (rules.Of(id).GetUsual().delivered < 1 - FRACTION_SLACK)
        {
            continue;
        }
        Delivery& probes = result.demands[id].probes;
        ExpectedDowntime total;
        if (result.years > 0 && !custom)
        {
            const ExpectedDowntime perYear = expectation.PerYear(id, result.overlap);
            probes.belowFull.expectedPerYearS = perYear.belowFullS;
            probes.belowFloor.expectedPerYearS = perYear.belowFloorS;
            total = {perYear.belowFullS * result.years, perYear.belowFloorS * result.years};
        }
        if (result.sampling == Sampling::SCHEDULE || custom)
        {
            const double times = custom ? 1 : std::max<double>(1, result.replications);
            total = expectation.OfSchedule(id, schedule, result.simulatedS / times);
            total = {times * total.belowFullS, times * total.belowFloorS};
        }
        else if (result.sampling == Sampling::EXHAUSTIVE)
        {
            total = expectation.OfEach(id, [&](CutId cut) { return result.cuts[cut]; });
        }
        else if (result.sampling == Sampling::DRAWN)
        {
            total = expectation.OfEach(id, [&](CutId cut) {
                return cuts * (cut < result.conditions.shares.size()
                                   ? result.conditions.shares[cut]
                                   : result.plan.network.CutProbability(cut));
            });
        }
        probes.belowFull.expectedS = total.belowFullS;
        probes.belowFloor.expectedS = total.belowFloorS;
    }
}

} // namespace ns3::magp
