// SPDX-License-Identifier: GPL-2.0-only

#include "magp-result-figures.h"

#include "../../planning/magp-plan-json.h"
#include "../../results/magp-sampling-method.h"

#include <cmath>

namespace ns3::magp
{

// Every figure of a result is described here. To add one, add it to the function for its kind: JSON
// and CSV then have it by its names, and the report's table by its title.

namespace
{

constexpr Origin PLANNED = Origin::PLANNED;
constexpr Origin MEASURED = Origin::MEASURED;

template <typename Value>
std::optional<Value>
When(bool known, const Value& value)
{
    return known ? std::optional(value) : std::nullopt;
}

/// How one of a level's figures a year is named, and how it follows from the seconds below it.
struct PerYear
{
    std::string key;
    std::array<std::string, 4> columns; ///< For expected, measured, low and high.
    Unit unit;
    double (*convert)(double seconds);
    const char* title = nullptr;
};

void
DescribePerYear(Figures& figures, const Downtime& downtime, const PerYear& kind)
{
    const bool known = downtime.perYearS.has_value();
    const auto name = [&](const char* part, size_t column) {
        return FigureName(known ? kind.key + part : "", kind.columns.at(column));
    };
    const auto& expected = downtime.expectedPerYearS;
    const Estimate seconds = downtime.perYearS.value_or(Estimate());
    const auto [low, high] = std::minmax({kind.convert(seconds.low), kind.convert(seconds.high)});
    figures.Add(name("/expected", 0),
                kind.unit,
                PLANNED,
                When(expected.has_value(), kind.convert(expected.value_or(0))));
    figures
        .Add(name("/measured", 1), kind.unit, MEASURED, When(known, kind.convert(seconds.measured)))
        .Titled(kind.title);
    figures.Add(name("/low", 2), kind.unit, MEASURED, When(known, low));
    figures.Add(name("/high", 3), kind.unit, MEASURED, When(known, high));
}

/// The names of one level: the full rate, or the floor.
struct Level
{
    Downtime Delivery::*downtime;
    const char* key;
    const char* total; ///< What the names of its time in the whole run begin with.
    const char* availability;
};

constexpr Level FULL_RATE{&Delivery::belowFull, "full_rate", "downtime", "availability"};
constexpr Level FLOOR{&Delivery::belowFloor, "floor", "below_floor", "floor_availability"};

void
DescribeDowntime(Figures& figures, const Result& result, const Delivery& got, const Level& level)
{
    const Downtime& downtime = got.*level.downtime;
    const std::string key = level.key;
    const std::string total = level.total;
    const bool sent = got.packets.sent > 0;
    const bool titled = &level == &FULL_RATE;
    const bool years = result.years > 0;

    figures.Add({total + "_s/expected", total + "_expected_s"},
                Unit::SECONDS,
                PLANNED,
                downtime.expectedS);
    figures
        .Add({total + "_s/measured", total + "_s"},
             Unit::SECONDS,
             MEASURED,
             When(sent, downtime.measuredS))
        .Titled(titled && !years ? "Downtime" : nullptr);
    if (downtime.perYearS && !MethodOf(result.sampling).HasUnweightedTotals())
    {
        figures.Add(InJson(total + "_s/low"),
                    Unit::SECONDS,
                    MEASURED,
                    downtime.perYearS->low * result.years);
        figures.Add(InJson(total + "_s/high"),
                    Unit::SECONDS,
                    MEASURED,
                    downtime.perYearS->high * result.years);
    }
    figures
        .Add({key + "/under_several_cuts_s", total + "_under_several_cuts_s"},
             Unit::SECONDS,
             MEASURED,
             downtime.overlapS)
        .KnownIf(sent);
    figures.Add({key + "/outages", total + "_outages"}, Unit::COUNT, MEASURED, downtime.outages)
        .KnownIf(sent);
    figures.Add(InJson(key + "/mean_outage_s"),
                Unit::SECONDS,
                MEASURED,
                downtime.outages > 0 ? downtime.measuredS / downtime.outages : 0);
    figures
        .Add({key + "/longest_outage_s", total + "_longest_s"},
             Unit::SECONDS,
             MEASURED,
             downtime.longestOutageS)
        .KnownIf(sent);
    const std::string perYear = total + "_per_year";
    DescribePerYear(
        figures,
        downtime,
        {key + "/downtime_per_year_s",
         {perYear + "_expected_s", perYear + "_s", perYear + "_s_low", perYear + "_s_high"},
         Unit::SECONDS,
         [](double seconds) { return seconds; },
         titled ? "Downtime a year" : nullptr});
}

void
DescribeAvailability(Figures& figures, const Delivery& got, const Level& level, const char* title)
{
    const std::string key = level.key;
    const auto availability = [](double seconds) { return 1 - seconds / SECONDS_PER_YEAR; };
    const auto nines = [](double seconds) { return -std::log10(seconds / SECONDS_PER_YEAR); };
    DescribePerYear(
        figures,
        got.*level.downtime,
        {key + "/availability", {"", level.availability}, Unit::AVAILABILITY, availability, title});
    DescribePerYear(figures, got.*level.downtime, {key + "/nines", {}, Unit::NONE, nines});
}

/// @param planned the failure probability of the plan, which only probes test
void
DescribeProbability(Figures& figures, const Delivery& got, std::optional<double> planned)
{
    const bool known = got.failureProbability.has_value();
    const Estimate p = got.failureProbability.value_or(Estimate{0, 0, 1});
    figures.Add({"failure_probability/planned", "planned_failure_probability"},
                Unit::PROBABILITY,
                PLANNED,
                planned);
    figures
        .Add({"failure_probability/measured", "failure_probability"},
             Unit::PROBABILITY,
             MEASURED,
             When(known, p.measured))
        .Titled("P measured");
    figures
        .Add({"failure_probability/low", "failure_probability_low"},
             Unit::PROBABILITY,
             MEASURED,
             p.low)
        .KnownIf(known);
    figures
        .Add({"failure_probability/high", "failure_probability_high"},
             Unit::PROBABILITY,
             MEASURED,
             p.high)
        .KnownIf(known);
    figures.Add(InJson("cuts_judged"), Unit::COUNT, MEASURED, got.cutsJudged);
    figures.Add(InJson("cuts_degrading"), Unit::COUNT, MEASURED, got.cutsDegrading);
}

/// Adds how far, for how long and how often delivery fell short.
void
DescribeOutages(Figures& figures, const Result& result, const Delivery& got)
{
    figures.Add("min_fraction", Unit::FRACTION, MEASURED, got.minFraction).Titled("q measured");
    figures
        .Add(InJson("unsteady_counts"), Unit::COUNT, MEASURED, When(got.unsteady > 0, got.unsteady))
        .Optional();
    DescribeDowntime(figures, result, got, FULL_RATE);
    DescribeDowntime(figures, result, got, FLOOR);

    DescribeAvailability(figures, got, FULL_RATE, "Availability");
    DescribeAvailability(figures, got, FLOOR, nullptr);

    const Switchovers& switchovers = got.switchovers;
    const bool switched = switchovers.count > 0;
    figures.Add(InJson("switchover_ms/count"), Unit::COUNT, MEASURED, switchovers.count);
    for (const auto& [name, seconds] : {std::pair<std::string, double>{"p50", switchovers.medianS},
                                        {"p95", switchovers.p95S},
                                        {"p99", switchovers.p99S}})
    {
        figures
            .Add({"switchover_ms/" + name, name + "_switchover_ms"},
                 Unit::MILLISECONDS,
                 MEASURED,
                 seconds)
            .KnownIf(switched);
    }
    figures.Add(InJson("switchover_ms/over_budget"), Unit::COUNT, MEASURED, switchovers.overBudget);
    figures.Add("max_switchover_ms", Unit::MILLISECONDS, MEASURED, switchovers.maxS)
        .KnownIf(switched)
        .Titled("Switchover", "switchover_ms/count");

    const Figures packets = DescribePackets(got.packets);
    figures.AddKeys("packets/", packets);
    figures.AddColumns("", packets, {"sent", "received"});
}

/// Adds @p spread under @p name, which is null if nothing @p arrived.
void
DescribeSpread(Figures& figures,
               const std::string& name,
               bool arrived,
               const Spread& spread,
               const char* titleOfMax)
{
    figures.Add(InJson(arrived ? "" : name + "_ms"), Json());
    const auto add = [&](const char* part, double seconds) -> Figure& {
        return figures
            .Add({name + "_ms/" + part, name + "_" + part + "_ms"},
                 Unit::MILLISECONDS,
                 MEASURED,
                 When(arrived, seconds))
            .Optional();
    };
    add("usual", spread.usualS);
    add("mean", spread.meanS);
    add("p99", spread.p99S);
    add("max", spread.maxS).Titled(titleOfMax);
}

/// @return how well the packets of a stream arrived, over the whole run
Figures
DescribeQuality(const Delivery& got)
{
    Figures figures = DescribeService(got.overall);
    figures.AddKeys("normal/", DescribeService(got.normal));
    figures.Add({"reordered/packets", "reordered"}, Unit::COUNT, MEASURED, got.packets.reordered)
        .KnownIf(got.overall.delay.has_value());
    figures.Add({"lost_per_cut/packets", "lost_per_cut"}, Unit::COUNT, MEASURED, got.lostPerCut)
        .KnownIf(got.packets.sent > 0);
    figures.Add(InJson("lost_per_cut/in_switching"),
                Unit::COUNT,
                MEASURED,
                got.lostSwitchingPerCut);
    figures.Add(InCsv("delay_normal_ms"),
                Unit::MILLISECONDS,
                MEASURED,
                When(got.normal.delay.has_value(), got.normal.delay.value_or(Spread()).usualS));
    figures.Add(InCsv("delay_under_worst_cut_ms"),
                Unit::MILLISECONDS,
                MEASURED,
                got.WorstDelayUnderCutS());
    return figures;
}

/// Adds what a proof or years with overlap show of a demand's targets.
void
DescribeProof(Figures& figures, const Result& result, const DemandResult& got)
{
    // A run with one cut at a time says nothing of a target.
    const auto& perYear = got.probes.belowFull.perYearS;
    const bool tested = perYear && (result.overlap || got.setsTried > 0);
    const Estimate lost = perYear.value_or(Estimate());
    figures.Add(InCsv("availability_low"),
                Unit::AVAILABILITY,
                MEASURED,
                When(tested, 1 - lost.high / SECONDS_PER_YEAR));
    figures.Add(InCsv("availability_high"),
                Unit::AVAILABILITY,
                MEASURED,
                When(tested, 1 - lost.low / SECONDS_PER_YEAR));
    figures.Add({got.setsTried > 0 ? "sets_tried" : "", "sets_tried"},
                Unit::COUNT,
                MEASURED,
                got.setsTried);
}

} // namespace

Figures
DescribeEnds(const Network& network, const Demand& demand)
{
    Figures figures;
    figures.Add("source", network.NodeName(demand.source));
    figures.Add("target", network.NodeName(demand.target));
    return figures;
}

void
DescribeTargets(Figures& figures,
                const Demand& demand,
                const std::optional<AvailabilityFigures>& planned)
{
    const AvailabilityFigures lost = planned.value_or(AvailabilityFigures());
    const auto addPlanned = [&](const char* column, double share) {
        figures.Add(InCsv(column),
                    Unit::AVAILABILITY,
                    PLANNED,
                    When(planned.has_value(), 1 - share));
    };
    figures.Add(InCsv("availability_target"),
                Unit::AVAILABILITY,
                Origin::GIVEN,
                demand.availability);
    addPlanned("availability_planned", lost.full.high);
    addPlanned("availability_ceiling", lost.disconnected.low);
    figures.Add(InCsv("floor_availability_target"),
                Unit::AVAILABILITY,
                Origin::GIVEN,
                demand.floorAvailability);
    addPlanned("floor_availability_planned", lost.floor.high);
}

Figures
DescribePackets(const PacketCounts& packets)
{
    Figures figures;
    figures.Add("sent", Unit::COUNT, MEASURED, packets.sent);
    figures.Add("received", Unit::COUNT, MEASURED, packets.received);
    figures.Add("dropped", Json::object());
    for (size_t reason = 0; reason < DROP_REASONS; ++reason)
    {
        const std::string name = DropReasonName(static_cast<DropReason>(reason));
        figures.Add(InJson("dropped/" + name), Unit::COUNT, MEASURED, packets.dropped[reason])
            .KnownIf(packets.dropped[reason] > 0)
            .Optional();
    }
    figures.Add("policed_at_rest", Unit::COUNT, MEASURED, packets.policedAtRest)
        .KnownIf(packets.policedAtRest > 0)
        .Optional();
    return figures;
}

Figures
DescribeService(const Service& service, const CutService* cut)
{
    const bool arrived = service.delay.has_value();
    Figures figures;
    DescribeSpread(figures, "delay", arrived, service.delay.value_or(Spread()), "Most delay");
    DescribeSpread(figures, "delay_variation", arrived, service.variation, nullptr);
    figures
        .Add({"reordered/ratio", "reordered_ratio"},
             Unit::FRACTION,
             MEASURED,
             service.reorderedRatio)
        .KnownIf(arrived || cut != nullptr);
    const CutService counts = cut != nullptr ? *cut : CutService();
    const auto addCount = [&](const char* key, const char* column, double packets) {
        figures.Add({key, column}, Unit::COUNT, MEASURED, When(cut != nullptr, packets)).Optional();
    };
    addCount("reordered/packets", "reordered", counts.reordered);
    addCount("lost/packets", "lost", counts.lost);
    addCount("lost/in_switching", "lost_in_switching", counts.lostSwitching);
    const bool ranged = service.goodputIntervalBps.has_value();
    const Estimate range = service.goodputIntervalBps.value_or(Estimate());
    figures.Add({"goodput_bps/measured", "goodput_bps"},
                Unit::BPS,
                MEASURED,
                When(service.seconds > 0, service.goodputBps));
    figures
        .Add({"goodput_bps/low", "goodput_bps_low"}, Unit::BPS, MEASURED, When(ranged, range.low))
        .Optional();
    figures
        .Add({"goodput_bps/high", "goodput_bps_high"},
             Unit::BPS,
             MEASURED,
             When(ranged, range.high))
        .Optional();
    return figures;
}

Figures
DescribeCut(CutId cut, uint64_t alone, const CutEffect& effect, const CutService* service)
{
    const uint64_t judged = alone - effect.unsettled;
    Figures figures;
    figures.Add("cut", cut);
    figures.Add("judged", Unit::COUNT, MEASURED, judged);
    figures.Add("degraded", Unit::COUNT, MEASURED, effect.degraded);
    figures.Add("min_fraction", Unit::FRACTION, MEASURED, When(judged > 0, effect.minFraction));
    figures.Add("max_switchover_ms", Unit::MILLISECONDS, MEASURED, effect.maxSwitchoverS);
    if (service != nullptr)
    {
        figures.AddKeys("", DescribeService(*service, service));
    }
    return figures;
}

Figures
DescribeDemand(const Result& result, size_t index, const OptionalColumns& wanted)
{
    const DemandPlan& plan = result.plan.demands[index];
    const DemandResult& got = result.demands[index];
    const bool planned = result.conditions.tunnels;

    // What was asked for, and what the probes got.
    Figures figures = DescribeEnds(result.plan.network, plan.demand);
    figures.Add(InJson("status"), STATUS_NAMES.at(static_cast<size_t>(plan.status)));
    figures.Add(InCsv("rate_bps"), Unit::BPS, Origin::GIVEN, plan.demand.rateBps);
    figures.Add(InCsv("q"), plan.demand.q);
    figures.Add(InCsv("mfp"), plan.demand.mfp);
    figures.Add(InCsv("cost"), Unit::NONE, PLANNED, When(!plan.tunnels.empty(), plan.cost));
    figures.Add(InCsv("one_plus_one_cost"), Unit::NONE, PLANNED, plan.onePlusOneCost);
    figures.Add("verdict", VerdictName(got.verdict));
    DescribeProbability(figures, got.probes, When(planned, got.planned.failureProbability));
    figures.Add("planned_min_fraction",
                Unit::FRACTION,
                PLANNED,
                When(planned, got.planned.minFraction));
    DescribeOutages(figures, result, got.probes);
    figures.Add("reason", got.reason);

    // Applications have the same figures, but CSV has only the main ones.
    Figures applications;
    Figures theirQuality;
    if (wanted.applications)
    {
        DescribeProbability(applications, got.applications, std::nullopt);
        DescribeOutages(applications, result, got.applications);
        applications.Add(
            InCsv("max_switchover_s"),
            Unit::SECONDS,
            MEASURED,
            When(got.applications.packets.sent > 0, got.applications.switchovers.maxS));
        theirQuality = DescribeQuality(got.applications);
        figures.AddColumns("applications_",
                           applications,
                           {"sent",
                            "received",
                            "min_fraction",
                            "downtime_s",
                            "below_floor_s",
                            "max_switchover_s"});
    }
    if (wanted.targets)
    {
        DescribeTargets(figures, plan.demand, plan.availability);
        DescribeProof(figures, result, got);
    }
    const std::vector<std::string> qualityColumns{"delay_usual_ms",
                                                  "delay_p99_ms",
                                                  "delay_max_ms",
                                                  "delay_normal_ms",
                                                  "delay_under_worst_cut_ms",
                                                  "delay_variation_mean_ms",
                                                  "delay_variation_max_ms",
                                                  "reordered",
                                                  "reordered_ratio",
                                                  "goodput_bps",
                                                  "lost_per_cut"};
    const Figures quality = DescribeQuality(got.probes);
    figures.AddKeys("", quality);
    figures.AddColumns("", quality, qualityColumns);
    if (wanted.applications)
    {
        figures.AddColumns("applications_", theirQuality, qualityColumns);
    }
    if (got.applications.packets.sent > 0)
    {
        figures.AddKeys("applications/", applications);
        figures.AddKeys("applications/", theirQuality);
    }
    return figures;
}

OptionalColumns::OptionalColumns(const Result& result)
    : applications(
          std::any_of(result.demands.begin(),
                      result.demands.end(),
                      [](const DemandResult& one) { return one.applications.packets.sent > 0; })),
      targets(result.plan.HasTargets())
{
}

Figures
DescribeScheme(const SchemeResult& scheme)
{
    const Result& result = scheme.result;
    const bool years = result.years > 0;
    Figures figures;
    figures.Add("algorithm", result.plan.algorithm);
    figures.Add("shared", result.plan.shared);
    figures.Add("cost_bps", Unit::COST, PLANNED, scheme.costBps).Titled("Cost × Mbps");
    figures.Add("demands", result.demands.size());
    figures.Add("carried", Unit::COUNT, PLANNED, scheme.carried);
    figures.Add("holds", Unit::COUNT, MEASURED, result.Count(Verdict::HOLDS));
    figures.Add("violated", Unit::COUNT, MEASURED, result.Count(Verdict::VIOLATED));
    figures
        .Add(years ? "mean_downtime_per_year_s" : "mean_downtime_s",
             Unit::SECONDS,
             MEASURED,
             scheme.meanDowntimeS)
        .Titled(years ? "Downtime a year" : "Downtime in the run");
    figures
        .Add(years ? "worst_downtime_per_year_s" : "worst_downtime_s",
             Unit::SECONDS,
             MEASURED,
             scheme.worstDowntimeS)
        .Titled("Worst");
    figures.Add("min_fraction", Unit::FRACTION, MEASURED, scheme.minFraction)
        .Titled("Lowest fraction");
    figures.Add("max_switchover_ms", Unit::MILLISECONDS, MEASURED, scheme.maxSwitchoverS)
        .Titled("Switchover");
    figures.Add("lost_per_cut", Unit::COUNT, MEASURED, scheme.lostPerCut).Titled("Lost a cut");
    figures.Add("lost_in_switching_per_cut", Unit::COUNT, MEASURED, scheme.lostSwitchingPerCut)
        .Titled("In switching");
    figures.Add("normal_delay_ms", Unit::MILLISECONDS, MEASURED, scheme.normalDelayS)
        .Titled("Delay");
    figures.Add("mean_extra_delay_ms", Unit::MILLISECONDS, MEASURED, scheme.meanExtraDelayS)
        .Titled("Extra delay");
    figures.Add("worst_extra_delay_ms", Unit::MILLISECONDS, MEASURED, scheme.worstExtraDelayS)
        .Titled("At most");
    return figures;
}

} // namespace ns3::magp
