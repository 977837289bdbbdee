// SPDX-License-Identifier: GPL-2.0-only

#include "../planning/schemes/magp-scheme.h"
#include "../results/magp-sampling-method.h"
#include "../topology/magp-network-json.h"
#include "internal/magp-result-figures.h"
#include "magp-documents.h"

#include "ns3/magp-error.h"
#include "ns3/magp-text-table.h"

#include <algorithm>
#include <cmath>
#include <ostream>

namespace ns3::magp
{

namespace
{

TextCells
SchemeCells(const SchemeResult& scheme)
{
    const Figures figures = DescribeScheme(scheme);
    const bool years = scheme.result.years > 0;
    const auto packets = [&](const char* name) {
        const auto count = figures[name].value.get<double>();
        if (count >= 1e6)
        {
            return FixedPoint(count / 1e6, 1) + " million";
        }
        return FixedPoint(count, count > 0 && count < 10 ? 1 : 0);
    };
    return {{"scheme", figures.Text("algorithm") + (scheme.result.plan.shared ? ", shared" : "")},
            {">cost x Mbps", figures.Text("cost_bps")},
            {years ? ">downtime/yr" : ">downtime",
             figures.Text(years ? "mean_downtime_per_year_s" : "mean_downtime_s")},
            {">worst", figures.Text(years ? "worst_downtime_per_year_s" : "worst_downtime_s")},
            {">lowest", figures.Text("min_fraction")},
            {">switchover", scheme.maxSwitchoverS > 0 ? figures.Text("max_switchover_ms") : "0"},
            {">lost a cut", packets("lost_per_cut")},
            {">in switching", packets("lost_in_switching_per_cut")},
            {">extra delay", figures.Text("mean_extra_delay_ms")},
            {">hold", figures.Text("holds", 0) + "/" + figures.Text("demands", 0)}};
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
    if (first.plan.HasTargets() && MethodOf(first.sampling).HasUnweightedTotals() &&
        first.years > 0)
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
        if (DescribeScheme(scheme)["unsteady_demands"].known)
        {
            out << "Delivery under " << Printable(result.plan.algorithm)
                << " did not always settle, so some of its downtime goes by a last count.\n";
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
    if (!schemes.empty())
    {
        out << DescribeCuts(schemes.front().result) << ", the same for every scheme.\n\n";
        PrintRows(out, schemes.size(), SIZE_MAX, "", [&](size_t row) {
            return SchemeCells(schemes[row]);
        });
        PrintNotes(out, schemes);
    }
    return out;
}

std::string
ComparisonToCsv(const std::vector<SchemeResult>& schemes)
{
    std::string text;
    for (const SchemeResult& scheme : schemes)
    {
        AppendCsvRow(text, DescribeScheme(scheme).ToCsv());
    }
    return text;
}

Json
ComparisonDocument(const std::vector<SchemeResult>& schemes, const Json& experiment)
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
              {"experiment", experiment},
              {"run", Json()},
              {"schemes", Json::array()}};
    for (const SchemeResult& scheme : schemes)
    {
        Json row = DescribeScheme(scheme).ToJson();
        row["result"] = ResultDocument(scheme.result, experiment);
        json["schemes"].push_back(std::move(row));
    }
    return json;
}

} // namespace ns3::magp
