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
    figures.Planned(name("/expected", 0),
                    When(expected.has_value(), kind.convert(expected.value_or(0))),
                    kind.unit);
    figures.Measured(name("/measured", 1), When(known, kind.convert(seconds.measured)), kind.unit)
        .Titled(kind.title);
    figures.Measured(name("/low", 2), When(known, low), kind.unit);
    figures.Measured(name("/high", 3), When(known, high), kind.unit);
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

    figures.Planned({total + "_s/expected", total + "_expected_s"},
                    downtime.expectedS,
                    Unit::SECONDS);
    figures
        .Measured({total + "_s/measured", total + "_s"},
                  When(sent, downtime.measuredS),
                  Unit::SECONDS)
        .Titled(titled && !years ? "Downtime" : nullptr);
    if (downtime.perYearS && !MethodOf(result.sampling).HasUnweightedTotals())
    {
        figures.Measured(InJson(total + "_s/low"),
                         downtime.perYearS->low * result.years,
                         Unit::SECONDS);
        figures.Measured(InJson(total + "_s/high"),
                         downtime.perYearS->high * result.years,
                         Unit::SECONDS);
    }
    figures
        .Measured({key + "/under_several_cuts_s", total + "_under_several_cuts_s"},
                  downtime.overlapS,
                  Unit::SECONDS)
        .KnownIf(sent);
    figures.Measured({key + "/outages", total + "_outages"}, downtime.outages, Unit::COUNT)
        .KnownIf(sent);
    figures.Measured(InJson(key + "/mean_outage_s"),
                     downtime.outages > 0 ? downtime.measuredS / downtime.outages : 0,
                     Unit::SECONDS);
    figures
        .Measured({key + "/longest_outage_s", total + "_longest_s"},
                  downtime.longestOutageS,
                  Unit::SECONDS)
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
    figures.Planned({"failure_probability/planned", "planned_failure_probability"},
                    planned,
                    Unit::PROBABILITY);
    figures
        .Measured({"failure_probability/measured", "failure_probability"},
                  When(known, p.measured),
                  Unit::PROBABILITY)
        .Titled("P measured");
    figures.Measured("failure_probability/low", p.low, Unit::PROBABILITY).KnownIf(known);
    figures.Measured("failure_probability/high", p.high, Unit::PROBABILITY).KnownIf(known);
    figures.Measured(InJson("cuts_judged"), got.cutsJudged, Unit::COUNT);
    figures.Measured(InJson("cuts_degrading"), got.cutsDegrading, Unit::COUNT);
}

/// Adds how far, for how long and how often delivery fell short.
void
DescribeOutages(Figures& figures, const Result& result, const Delivery& got)
{
    figures.Measured("min_fraction", got.minFraction, Unit::FRACTION).Titled("q measured");
    figures.Measured(InJson("unsteady_counts"), When(got.unsteady > 0, got.unsteady), Unit::COUNT)
        .Optional();
    DescribeDowntime(figures, result, got, FULL_RATE);
    DescribeDowntime(figures, result, got, FLOOR);

    DescribeAvailability(figures, got, FULL_RATE, "Availability");
    DescribeAvailability(figures, got, FLOOR, nullptr);

    const Switchovers& switchovers = got.switchovers;
    const bool switched = switchovers.count > 0;
    figures.Measured(InJson("switchover_ms/count"), switchovers.count, Unit::COUNT);
    for (const auto& [name, seconds] : {std::pair<std::string, double>{"p50", switchovers.medianS},
                                        {"p95", switchovers.p95S},
                                        {"p99", switchovers.p99S}})
    {
        figures
            .Measured({"switchover_ms/" + name, name + "_switchover_ms"},
                      seconds,
                      Unit::MILLISECONDS)
            .KnownIf(switched);
    }
    figures.Measured(InJson("switchover_ms/over_budget"), switchovers.overBudget, Unit::COUNT);
    figures.Measured("max_switchover_ms", switchovers.maxS, Unit::MILLISECONDS)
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
    figures.Given(InJson(arrived ? "" : name + "_ms"), Json());
    const auto add = [&](const char* part, double seconds) -> Figure& {
        return figures
            .Measured({name + "_ms/" + part, name + "_" + part + "_ms"},
                      When(arrived, seconds),
                      Unit::MILLISECONDS)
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
    figures.Measured({"reordered/packets", "reordered"}, got.packets.reordered, Unit::COUNT)
        .KnownIf(got.overall.delay.has_value());
    figures.Measured({"lost_per_cut/packets", "lost_per_cut"}, got.lostPerCut, Unit::COUNT)
        .KnownIf(got.packets.sent > 0);
    figures.Measured(InJson("lost_per_cut/in_switching"), got.lostSwitchingPerCut, Unit::COUNT);
    figures.Measured(InCsv("delay_normal_ms"),
                     When(got.normal.delay.has_value(), got.normal.delay.value_or(Spread()).usualS),
                     Unit::MILLISECONDS);
    figures.Measured(InCsv("delay_under_worst_cut_ms"),
                     got.WorstDelayUnderCutS(),
                     Unit::MILLISECONDS);
    return figures;
}

/// @return the reason for a demand's verdict, and any doubt about its figures
std::string
ReasonWithLimits(const DemandResult& got)
{
    const std::string doubt =
        "delivery did not always settle, so some downtime goes by a last count";
    if (got.probes.unsteady == 0)
    {
        return got.reason;
    }
    return got.reason.empty() ? doubt : got.reason + "; " + doubt;
}

/// Adds what a proof or years with overlap show of a demand's targets.
void
DescribeProof(Figures& figures, const Result& result, const DemandResult& got)
{
    // A run with one cut at a time says nothing of a target.
    const auto& perYear = got.probes.belowFull.perYearS;
    const bool tested = perYear && (result.overlap || got.setsTried > 0);
    const Estimate lost = perYear.value_or(Estimate());
    figures.Measured(InCsv("availability_low"),
                     When(tested, 1 - lost.high / SECONDS_PER_YEAR),
                     Unit::AVAILABILITY);
    figures.Measured(InCsv("availability_high"),
                     When(tested, 1 - lost.low / SECONDS_PER_YEAR),
                     Unit::AVAILABILITY);
    figures.Measured({got.setsTried > 0 ? "sets_tried" : "", "sets_tried"},
                     got.setsTried,
                     Unit::COUNT);
}

} // namespace

Figures
DescribeEnds(const Network& network, const Demand& demand)
{
    Figures figures;
    figures.Given("source", network.NodeName(demand.source));
    figures.Given("target", network.NodeName(demand.target));
    return figures;
}

void
DescribeTargets(Figures& figures,
                const Demand& demand,
                const std::optional<AvailabilityFigures>& planned)
{
    const AvailabilityFigures lost = planned.value_or(AvailabilityFigures());
    const auto addPlanned = [&](const char* column, double share) {
        figures.Planned(InCsv(column), When(planned.has_value(), 1 - share), Unit::AVAILABILITY);
    };
    figures.Given(InCsv("availability_target"), demand.availability, Unit::AVAILABILITY);
    addPlanned("availability_planned", lost.full.high);
    addPlanned("availability_ceiling", lost.disconnected.low);
    figures.Given(InCsv("floor_availability_target"), demand.floorAvailability, Unit::AVAILABILITY);
    addPlanned("floor_availability_planned", lost.floor.high);
}

Figures
DescribePackets(const PacketCounts& packets)
{
    Figures figures;
    figures.Measured("sent", packets.sent, Unit::COUNT);
    figures.Measured("received", packets.received, Unit::COUNT);
    figures.Given("dropped", Json::object());
    for (size_t reason = 0; reason < DROP_REASONS; ++reason)
    {
        const std::string name = DropReasonName(static_cast<DropReason>(reason));
        figures.Measured(InJson("dropped/" + name), packets.dropped[reason], Unit::COUNT)
            .KnownIf(packets.dropped[reason] > 0)
            .Optional();
    }
    figures.Measured("policed_at_rest", packets.policedAtRest, Unit::COUNT)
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
    figures.Measured("reordered/ratio", service.reorderedRatio, Unit::FRACTION)
        .KnownIf(arrived || cut != nullptr);
    const CutService counts = cut != nullptr ? *cut : CutService();
    const auto addCount = [&](const char* key, const char* column, double packets) {
        figures.Measured({key, column}, When(cut != nullptr, packets), Unit::COUNT).Optional();
    };
    addCount("reordered/packets", "reordered", counts.reordered);
    addCount("lost/packets", "lost", counts.lost);
    addCount("lost/in_switching", "lost_in_switching", counts.lostSwitching);
    const bool ranged = service.goodputIntervalBps.has_value();
    const Estimate range = service.goodputIntervalBps.value_or(Estimate());
    figures.Measured({"goodput_bps/measured", "goodput_bps"},
                     When(service.seconds > 0, service.goodputBps),
                     Unit::BPS);
    figures.Measured("goodput_bps/low", When(ranged, range.low), Unit::BPS).Optional();
    figures.Measured("goodput_bps/high", When(ranged, range.high), Unit::BPS).Optional();
    return figures;
}

Figures
DescribeCut(CutId cut, uint64_t alone, const CutEffect& effect, const CutService* service)
{
    const uint64_t judged = alone - effect.unsettled;
    Figures figures;
    figures.Given("cut", cut);
    figures.Measured("judged", judged, Unit::COUNT);
    figures.Measured("degraded", effect.degraded, Unit::COUNT);
    figures.Measured("min_fraction", When(judged > 0, effect.minFraction), Unit::FRACTION);
    figures.Measured("max_switchover_ms", effect.maxSwitchoverS, Unit::MILLISECONDS);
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
    figures.Given(InJson("status"), STATUS_NAMES.at(static_cast<size_t>(plan.status)));
    figures.Given(InCsv("rate_bps"), plan.demand.rateBps, Unit::BPS);
    figures.Given(InCsv("q"), plan.demand.q);
    figures.Given(InCsv("mfp"), plan.demand.mfp);
    figures.Planned(InCsv("cost"), When(!plan.tunnels.empty(), plan.cost), Unit::NONE);
    figures.Planned(InCsv("one_plus_one_cost"), plan.onePlusOneCost, Unit::NONE);
    figures.Given("verdict", VerdictName(got.verdict));
    DescribeProbability(figures, got.probes, When(planned, got.planned.failureProbability));
    figures.Planned("planned_min_fraction", When(planned, got.planned.minFraction), Unit::FRACTION);
    DescribeOutages(figures, result, got.probes);
    figures.Given("reason", ReasonWithLimits(got));

    // Applications have the same figures, but CSV has only the main ones.
    Figures applications;
    Figures theirQuality;
    if (wanted.applications)
    {
        DescribeProbability(applications, got.applications, std::nullopt);
        DescribeOutages(applications, result, got.applications);
        applications.Measured(
            InCsv("max_switchover_s"),
            When(got.applications.packets.sent > 0, got.applications.switchovers.maxS),
            Unit::SECONDS);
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
    figures.Given("algorithm", result.plan.algorithm);
    figures.Given("shared", result.plan.shared);
    figures.Planned("cost_bps", scheme.costBps, Unit::COST).Titled("Cost × Mbps");
    figures.Given("demands", result.demands.size());
    figures.Planned("carried", scheme.carried, Unit::COUNT);
    figures.Measured("holds", result.Count(Verdict::HOLDS), Unit::COUNT);
    figures.Measured("violated", result.Count(Verdict::VIOLATED), Unit::COUNT);
    figures
        .Measured(years ? "mean_downtime_per_year_s" : "mean_downtime_s",
                  scheme.meanDowntimeS,
                  Unit::SECONDS)
        .Titled(years ? "Downtime a year" : "Downtime in the run");
    figures
        .Measured(years ? "worst_downtime_per_year_s" : "worst_downtime_s",
                  scheme.worstDowntimeS,
                  Unit::SECONDS)
        .Titled("Worst");
    figures.Measured("min_fraction", scheme.minFraction, Unit::FRACTION).Titled("Lowest fraction");
    figures.Measured("max_switchover_ms", scheme.maxSwitchoverS, Unit::MILLISECONDS)
        .Titled("Switchover");
    figures.Measured("lost_per_cut", scheme.lostPerCut, Unit::COUNT).Titled("Lost a cut");
    figures.Measured("lost_in_switching_per_cut", scheme.lostSwitchingPerCut, Unit::COUNT)
        .Titled("In switching");
    figures.Measured("normal_delay_ms", scheme.normalDelayS, Unit::MILLISECONDS).Titled("Delay");
    figures.Measured("mean_extra_delay_ms", scheme.meanExtraDelayS, Unit::MILLISECONDS)
        .Titled("Extra delay");
    figures.Measured("worst_extra_delay_ms", scheme.worstExtraDelayS, Unit::MILLISECONDS)
        .Titled("At most");
    const auto unsteady =
        std::count_if(result.demands.begin(), result.demands.end(), [](const DemandResult& one) {
            return one.probes.unsteady > 0;
        });
    figures.Measured("unsteady_demands", unsteady, Unit::COUNT).KnownIf(unsteady > 0).Optional();
    return figures;
}

} // namespace ns3::magp
