// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/planning/magp-plan-json.h"
#include "../../model/planning/schemes/magp-scheme.h"
#include "../../model/results/magp-result-json.h"
#include "../../model/support/magp-json.h"
#include "../../model/support/magp-units.h"
#include "../../model/topology/magp-network-json.h"
#include "internal/magp-result-parts.h"
#include "magp-comparison.h"

#include "ns3/magp-error.h"
#include "ns3/magp-text-table.h"
#include "ns3/magp-text.h"

#include <numeric>
#include <ostream>

namespace ns3::magp
{

namespace
{
/// @return the figures of one scheme, in the order and by the names that JSON and CSV have
Json
FiguresOf(const SchemeResult& scheme)
{
    const Result& result = scheme.result;
    const auto milliseconds = [](std::optional<double> seconds) {
        return seconds ? Json(std::round(*seconds * 1e9) / 1e6 + 0.0) : Json();
    };
    const std::string period = result.years > 0 ? "_per_year_s" : "_s";
    return {{"algorithm", result.plan.algorithm},
            {"shared", result.plan.shared},
            {"cost_bps", scheme.costBps},
            {"demands", result.demands.size()},
            {"carried", scheme.carried},
            {"holds", result.Count(Verdict::HOLDS)},
            {"violated", result.Count(Verdict::VIOLATED)},
            {"mean_downtime" + period, OrNull(scheme.meanDowntimeS)},
            {"worst_downtime" + period, OrNull(scheme.worstDowntimeS)},
            {"min_fraction", OrNull(scheme.minFraction)},
            {"max_switchover_ms", milliseconds(scheme.maxSwitchoverS)},
            {"lost_per_cut", scheme.lostPerCut},
            {"lost_in_switching_per_cut", scheme.lostSwitchingPerCut},
            {"normal_delay_ms", milliseconds(scheme.normalDelayS)},
            {"mean_extra_delay_ms", milliseconds(scheme.meanExtraDelayS)},
            {"worst_extra_delay_ms", milliseconds(scheme.worstExtraDelayS)}};
}

std::string
PacketsCell(double packets)
{
    return packets >= 1e6 ? FixedPoint(packets / 1e6, 1) + " million"
                          : FixedPoint(packets, packets > 0 && packets < 10 ? 1 : 0);
}

void
PrintNotes(std::ostream& out, const std::vector<SchemeResult>& schemes)
{
    const Result& first = schemes.front().result;
    const bool probed =
        std::any_of(first.demands.begin(), first.demands.end(), [](const DemandResult& one) {
            return one.probes.packets.sent > 0;
        });
    out << "\nDowntime is the time below the full rate: the mean of the demands, and the worst.\n"
        << "Extra delay is the mean for a demand while a cut moves it.\n";
    if (probed)
    {
        out << "Packets lost are for all demands together, at "
            << FormatNumber(std::round(1 / first.conditions.probeIntervalS)) << " a second each.\n";
    }
    if (first.plan.HasTargets() && first.sampling == Sampling::EXHAUSTIVE && first.years > 0)
    {
        out << "The downtime includes cuts that coincide. The columns after it are for single "
               "cuts.\n";
    }
    else if (first.years > 0 && !first.overlap)
    {
        out << "Cuts came one at a time, so the downtime leaves out those that coincide.\n";
    }
    for (const SchemeResult& scheme : schemes)
    {
        const Result& result = scheme.result;
        if (const size_t decided = result.Count(Verdict::HOLDS) + result.Count(Verdict::VIOLATED);
            probed && decided < scheme.carried)
        {
            out << Printable(result.plan.algorithm) << " is inconclusive for "
                << scheme.carried - decided << " of the demands.\n";
        }
        if (AnyIsRouted(result.plan) && schemes.size() > 1 &&
            std::none_of(schemes.begin(), schemes.end(), [](const SchemeResult& one) {
                return one.result.plan.shared;
            }))
        {
            out << "Rerouting pools its spare by nature. The others do so only if they are told to "
                   "share.\n";
        }
        if (const size_t all = scheme.result.demands.size(); scheme.carried < all)
        {
            out << Printable(scheme.result.plan.algorithm) << " carries only " << scheme.carried
                << " of the " << all << " demands, and its figures are for those.\n";
        }
    }
}
} // namespace

std::ostream&
operator<<(std::ostream& out, const std::vector<SchemeResult>& schemes)
{
    if (schemes.empty())
    {
        return out;
    }
    const auto duration = [](std::optional<double> seconds) {
        return !seconds ? "-" : *seconds == 0 ? "0" : FormatDuration(*seconds);
    };
    const auto milliseconds = [](double seconds) {
        return seconds > 0 ? FixedPoint(1000 * seconds, 1) + " ms" : "0";
    };
    TextTable table({"scheme",
                     ">cost x Mbps",
                     schemes.front().result.years > 0 ? ">downtime/yr" : ">downtime",
                     ">worst",
                     ">lowest",
                     ">switchover",
                     ">lost a cut",
                     ">in switching",
                     ">extra delay",
                     ">hold"});
    for (const SchemeResult& scheme : schemes)
    {
        const Result& result = scheme.result;
        table.Add(
            {result.plan.algorithm + (result.plan.shared ? ", shared" : ""),
             FixedPoint(scheme.costBps / 1e6, scheme.costBps < 1e7 ? 3 : 1),
             duration(scheme.meanDowntimeS),
             duration(scheme.worstDowntimeS),
             scheme.minFraction ? FixedPoint(*scheme.minFraction, 2) : "-",
             milliseconds(scheme.maxSwitchoverS),
             PacketsCell(scheme.lostPerCut),
             PacketsCell(scheme.lostSwitchingPerCut),
             scheme.meanExtraDelayS ? FixedPoint(1000 * *scheme.meanExtraDelayS, 1) + " ms" : "-",
             std::to_string(result.Count(Verdict::HOLDS)) + "/" +
                 std::to_string(result.demands.size())});
    }
    out << DescribeCuts(schemes.front().result) << ", the same for every scheme.\n\n";
    table.Print(out);
    PrintNotes(out, schemes);
    return out;
}

std::string
ComparisonToCsv(const std::vector<SchemeResult>& schemes)
{
    std::string text;
    for (const SchemeResult& scheme : schemes)
    {
        CsvCells cells;
        const Json figures = FiguresOf(scheme);
        for (const auto& item : figures.items())
        {
            const Json& value = item.value();
            cells.emplace_back(item.key(),
                               value.is_null()     ? ""
                               : value.is_string() ? CsvField(value.get<std::string>())
                               : value.is_number() ? FormatNumber(value.get<double>())
                                                   : value.dump());
        }
        AppendCsvRow(text, cells);
    }
    return text;
}

std::string
ComparisonToJson(const std::vector<SchemeResult>& schemes,
                 const Experiment* experiment,
                 const RunNotes& run)
{
    if (schemes.empty())
    {
        throw Error("the comparison has no schemes; under mpirun, only the lead process has them");
    }
    const Result& first = schemes.front().result;
    Json json{{"format", "magp-comparison"},
              {"version", 1},
              {"network", NetworkToJson(first.plan.network)},
              {"cuts", DescribeCuts(first)},
              {"years", first.years},
              {"overlap", first.overlap},
              {"experiment", experiment != nullptr ? ExperimentJson(*experiment) : Json()},
              {"run", RunJson(run)},
              {"schemes", Json::array()}};
    for (const SchemeResult& scheme : schemes)
    {
        Json figures = FiguresOf(scheme);
        figures["result"] = ResultJson(scheme.result, experiment);
        json["schemes"].push_back(std::move(figures));
    }
    return DumpJson(json);
}

} // namespace ns3::magp
