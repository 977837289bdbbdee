// SPDX-License-Identifier: GPL-2.0-only

#include "magp-result.h"

#include "internal/magp-judging.h"
#include "magp-statistics.h"

#include "ns3/magp-failure-rates.h"

#include <algorithm>
#include <cmath>

namespace ns3::magp
{

namespace
{

Switchovers
Percentiles(const TrafficTally& traffic)
{
    Switchovers result;
    for (const auto& [cut, effect] : traffic.effects)
    {
        result.maxS = std::max(result.maxS, effect.maxSwitchoverS);
    }
    for (const auto& [bin, count] : traffic.switchovers)
    {
        result.count += count;
        result.overBudget +=
            bin * SWITCHOVER_BIN_S > SWITCHOVER_BUDGET_S + SWITCHOVER_BIN_S / 2 ? count : 0;
    }
    for (const auto& [share, value] :
         {std::pair{0.5, &result.medianS}, {0.95, &result.p95S}, {0.99, &result.p99S}})
    {
        double below = 0;
        for (auto bin = traffic.switchovers.begin();
             bin != traffic.switchovers.end() && below < share * result.count;
             ++bin)
        {
            *value = std::min(bin->first * SWITCHOVER_BIN_S, result.maxS);
            below += bin->second;
        }
    }
    return result;
}

/// Turns what one stream of packets got into figures.
class DeliveryCounter
{
  public:
    DeliveryCounter(const Result& result, const Tally& tally)
        : m_result(result),
          m_setsAreHeld(tally.drawnWorthS > 0),
          m_network(result.plan.network),
          m_allJudged(CountAll(result.judged))
    {
    }

    Downtime Total(const OutageTally& outages) const
    {
        Downtime downtime;
        const bool raw = MethodOf(m_result.sampling).HasUnweightedTotals();
        downtime.measuredS = raw ? outages.rawS : outages.seconds;
        downtime.outages = raw ? outages.rawCount : outages.count;
        downtime.longestOutageS = m_setsAreHeld ? std::nan("") : outages.longestS;
        downtime.overlapS = outages.overlapS;
        return downtime;
    }

    Delivery Count(const Demand& demand, const TrafficTally& traffic, bool applications) const
    {
        if (traffic.packets.sent == 0)
        {
            return {};
        }
        Delivery delivery{traffic.packets,
                          m_allJudged,
                          0,
                          1.0,
                          {},
                          Total(traffic.belowFull),
                          Total(traffic.belowFloor),
                          Percentiles(traffic),
                          traffic.effects};
        delivery.unsteady = traffic.unsteady;
        AddService(m_result, traffic.quality, applications, delivery);
        for (const auto& [cut, effect] : traffic.effects)
        {
            delivery.cutsJudged -= effect.unsettled;
            if (!IsExempt(m_network, demand, cut))
            {
                delivery.cutsDegrading += effect.degraded;
                delivery.minFraction = std::min(*delivery.minFraction, effect.minFraction);
            }
        }
        if (delivery.cutsJudged == 0)
        {
            delivery.minFraction.reset();
        }
        else if (MethodOf(m_result.sampling).choice == SamplingMethod::Choice::EACH_IN_TURN)
        {
            // The sum is exact, but for the cuts that could not be judged.
            const double p = DegradingP(m_network, demand, delivery);
            delivery.failureProbability = {p, p, p};
            for (CutId cut : m_network.CutIds())
            {
                delivery.failureProbability->high +=
                    WasJudged(m_result, delivery, cut) ? 0 : m_network.CutProbability(cut);
            }
        }
        else
        {
            const Interval interval = ClopperPearson(delivery.cutsDegrading, delivery.cutsJudged);
            delivery.failureProbability = {static_cast<double>(delivery.cutsDegrading) /
                                               delivery.cutsJudged,
                                           interval.low,
                                           interval.high};
        }
        return delivery;
    }

  private:
    const Result& m_result;
    bool m_setsAreHeld;
    const Network& m_network;
    uint64_t m_allJudged;
};

} // namespace

const char*
VerdictName(Verdict verdict)
{
    return std::array{"holds", "violated", "inconclusive"}.at(static_cast<size_t>(verdict));
}

std::optional<double>
Delivery::WorstDelayUnderCutS() const
{
    std::optional<double> worst;
    for (const auto& [cut, service] : underCut)
    {
        worst = service.delay ? std::max(worst.value_or(0), service.delay->meanS) : worst;
    }
    return worst;
}

size_t
Result::Count(Verdict verdict) const
{
    return std::count_if(demands.begin(), demands.end(), [&](const DemandResult& demand) {
        return demand.verdict == verdict;
    });
}

Result
Judge(const Plan& plan,
      const Conditions& conditions,
      const Tally& tally,
      Sampling sampling,
      bool overlap)
{
    const bool weighted = MethodOf(sampling).clock == SamplingMethod::Clock::WEIGHTED_YEARS;
    const double simulatedS = weighted ? tally.years * SECONDS_PER_YEAR : tally.simulatedS;
    Result result{plan,
                  conditions,
                  sampling,
                  overlap,
                  tally.replications,
                  simulatedS,
                  tally.years,
                  tally.cuts,
                  tally.judged,
                  tally.overlapS,
                  tally.overlaps};
    // A user's own process has no law, so its rates are those that were seen.
    if (!conditions.customProcess.empty() && tally.years > 0)
    {
        const auto cuts = static_cast<double>(CountAll(tally.cuts));
        result.overlap = true;
        result.conditions.ownRepairS.clear();
        result.conditions.cutsPerYear = cuts / tally.years;
        result.conditions.repair = tally.cutS > 0 ? RepairMoments{tally.cutS / std::max(cuts, 1.0),
                                                                  tally.cutSquares / tally.cutS}
                                                  : conditions.repair;
    }
    const DeliveryCounter counter(result, tally);

    for (DemandId id : Ids<DemandId>(plan.demands.size()))
    {
        const DemandPlan& planned = plan.demands[id];
        DemandResult& got = result.demands.emplace_back();
        got.planned = PromiseOf(plan.network, planned);
        got.probes = counter.Count(planned.demand, tally.probes[id], false);
        DecideVerdict(result, planned, got);
        AddPerYear(result, tally, id, got);
        if (id < tally.applications.size())
        {
            got.applications = counter.Count(planned.demand, tally.applications[id], true);
        }
        result.packets.Add(got.probes.packets);
        result.packets.Add(got.applications.packets);
    }
    JudgeTargetsByYears(result, tally);
    return result;
}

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
    const SamplingMethod& sampling = MethodOf(result.sampling);
    const Expectation expectation(rules, result.conditions);
    for (DemandId id : Ids<DemandId>(result.demands.size()))
    {
        if (!rules.Of(id).GetUsual().Reaches(1))
        {
            continue;
        }
        Delivery& probes = result.demands[id].probes;
        ExpectedDowntime total;
        if (custom || sampling.choice == SamplingMethod::Choice::BY_THE_USER)
        {
            const double times = custom ? 1 : std::max<double>(1, result.replications);
            total = expectation.OfSchedule(id, schedule, result.simulatedS / times);
            total = {times * total.belowFullS, times * total.belowFloorS};
        }
        else
        {
            ExpectedDowntime perYear;
            if (result.years > 0)
            {
                perYear = expectation.PerYear(id, result.overlap);
                probes.belowFull.expectedPerYearS = perYear.belowFullS;
                probes.belowFloor.expectedPerYearS = perYear.belowFloorS;
            }
            total = sampling.Expect(result, expectation, id, perYear);
        }
        probes.belowFull.expectedS = total.belowFullS;
        probes.belowFloor.expectedS = total.belowFloorS;
    }
}

} // namespace ns3::magp
