// SPDX-License-Identifier: GPL-2.0-only

#include "magp-target-verdict.h"

#include "../planning/magp-targets.h"
#include "internal/magp-judging.h"

#include <algorithm>

namespace ns3::magp
{

namespace
{

/// Lowers the verdict of @p result by what @p lost, in seconds a year, says of @p target.
void
Weigh(DemandResult& result, const Target& target, const Estimate& lost, bool canViolate)
{
    const double budgetS = target.budget * SECONDS_PER_YEAR;
    const std::string goal = "the target of " + FormatAvailability(target.budget);
    if (result.verdict != Verdict::VIOLATED && lost.low > budgetS && canViolate)
    {
        result.verdict = Verdict::VIOLATED;
        result.reason = "its " + target.Name() + " is at most " +
                        FormatAvailability(lost.low / SECONDS_PER_YEAR) + ", below " + goal;
    }
    else if (result.verdict == Verdict::HOLDS && lost.high > budgetS)
    {
        result.verdict = Verdict::INCONCLUSIVE;
        result.reason = "its " + target.Name() + " is only shown to reach " +
                        FormatAvailability(lost.high / SECONDS_PER_YEAR) + ", and not " + goal;
    }
}

bool
HasExemptCut(const Result& run, const Demand& demand)
{
    for (CutId cut : run.plan.network.CutIds())
    {
        if (IsExempt(run.plan.network, demand, cut) && run.cuts[cut] > 0)
        {
            return true;
        }
    }
    return false;
}

/// @return the seconds a year that switchovers took from one level, in an exhaustive run
Estimate
SwitchoverLoss(const Result& run,
               DemandId id,
               const TrafficTally& singles,
               double level,
               double allowance)
{
    if (run.years == 0)
    {
        return {}; // Nothing is ever cut.
    }
    const Network& network = run.plan.network;
    const DemandPlan& plan = run.plan.demands[id];
    const OutageTally& outages = level < 1 ? singles.belowFloor : singles.belowFull;
    double seconds = outages.seconds / run.years;
    double longestS = run.conditions.reactionS;
    for (const auto& [cut, effect] : singles.effects)
    {
        const CutLaw law = run.conditions.LawOf(network, cut);
        seconds -= effect.minFraction < level - run.conditions.resolution - 1e-12
                       ? law.perYear * law.repairS
                       : 0;
        longestS = std::max(longestS, effect.maxSwitchoverS);
    }
    // No single cut shows the switchovers that come while another is under way.
    LinkSet used;
    for (const Allocation& use : plan.allocation)
    {
        used.Add(LinkOf(use.arc));
    }
    double cuts = 0;
    double down = 0;
    for (CutId cut : network.CutIds())
    {
        const auto links = network.CutLinks(cut);
        if (std::any_of(links.begin(), links.end(), [&](LinkId link) {
                return used.Contains(link);
            }))
        {
            cuts += run.conditions.LawOf(network, cut).perYear;
            down = std::min(1.0, down + run.conditions.LawOf(network, cut).Down());
        }
    }
    const double blur = 2 * run.conditions.probeIntervalS * outages.count / run.years;
    seconds = std::max(seconds, 0.0);
    return {seconds,
            std::max(0.0, seconds - blur) * (1 - down),
            std::max(seconds + blur + 2 * down * cuts * longestS, allowance * SECONDS_PER_YEAR)};
}

} // namespace

void
JudgeTargetsByYears(Result& result, const Tally& tally)
{
    size_t together = 0;
    for (const DemandPlan& one : result.plan.demands)
    {
        together += TargetsOf(one.demand).size();
    }

    for (size_t id = 0; id < result.demands.size(); ++id)
    {
        const Demand& demand = result.plan.demands[id].demand;
        DemandResult& got = result.demands[id];
        for (const Target& target :
             got.probes.packets.sent > 0 ? TargetsOf(demand) : std::vector<Target>())
        {
            if (result.overlap && tally.years > 0)
            {
                // The failures of its own ends are in its downtime, but not in its target.
                const TrafficTally& probes = tally.probes[id];
                Weigh(got,
                      target,
                      JointlyPerYear(result,
                                     tally,
                                     target.IsFloor() ? probes.belowFloor : probes.belowFull,
                                     together),
                      !HasExemptCut(result, demand));
                if (got.verdict == Verdict::INCONCLUSIVE && HasExemptCut(result, demand))
                {
                    got.reason = "the failures of its own ends are in its downtime over years, but "
                                 "not in its target; an exhaustive experiment leaves them out";
                }
            }
            else if (got.verdict == Verdict::HOLDS)
            {
                got.verdict = Verdict::INCONCLUSIVE;
                got.reason = "this run does not test its " + target.Name() +
                             (MethodOf(result.sampling).HasUnweightedTotals() && tally.years == 0
                                  ? ", as its cuts were brief; give a time to repair"
                                  : "; that takes an exhaustive experiment, or years with overlap");
            }
        }
    }
}

void
JudgeTargetsBySets(Result& result, const Tally& singles, const std::vector<SetTally>& sets)
{
    for (DemandId id : Ids<DemandId>(sets.size()))
    {
        const DemandPlan& plan = result.plan.demands[id];
        DemandResult& got = result.demands[id];
        const SetTally& tally = sets[id];
        result.packets.Add(tally.packets);
        got.probes.packets.Add(tally.packets);
        if (tally.sets == 0 || !plan.demand.HasTargets())
        {
            continue;
        }
        got.setsTried = tally.sets;
        got.reason.clear();
        DecideVerdict(result, plan, got);
        const auto bound = [&](Downtime& downtime,
                               double level,
                               double below,
                               double held,
                               Unavailability AvailabilityFigures::*figure) {
            const Estimate switching =
                SwitchoverLoss(result, id, singles.probes[id], level, tally.switchingAllowed);
            const double seconds = below * SECONDS_PER_YEAR;
            const double rounding = 1e-7 * seconds;
            const double untried =
                (held + std::max(0.0, 1 - tally.tried) * tally.untriedWeight) * SECONDS_PER_YEAR;
            downtime.perYearS =
                level > 0 ? Estimate{seconds + switching.measured,
                                     seconds + switching.low,
                                     std::min(SECONDS_PER_YEAR,
                                              seconds + switching.high + untried + rounding)}
                          : Estimate{};
            const double planned = plan.availability ? ((*plan.availability).*figure).high : 1;
            downtime.expectedPerYearS =
                planned < 1 ? std::optional(planned * SECONDS_PER_YEAR) : std::nullopt;
        };
        bound(got.probes.belowFull, 1, tally.belowFull, tally.heldFull, &AvailabilityFigures::full);
        bound(got.probes.belowFloor,
              plan.demand.q,
              tally.belowFloor,
              tally.heldFloor,
              &AvailabilityFigures::floor);
        for (const Target& target : TargetsOf(plan.demand))
        {
            Weigh(
                got,
                target,
                (target.IsFloor() ? got.probes.belowFloor : got.probes.belowFull).perYearS.value(),
                true);
        }
    }
}

} // namespace ns3::magp
