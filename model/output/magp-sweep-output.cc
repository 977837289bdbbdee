// SPDX-License-Identifier: GPL-2.0-only

#include "../support/magp-strings.h"
#include "../topology/magp-network-json.h"
#include "internal/magp-figures.h"

#include "ns3/magp-algorithm.h"
#include "ns3/magp-sweep.h"
#include "ns3/magp-text-table.h"

#include <ostream>

namespace ns3::magp
{

namespace
{

Figures
DescribePoint(const Sweep& sweep, const SweepCurve& curve, const SweepPoint& point)
{
    const bool overQ = sweep.parameter == SweptParameter::Q;
    const bool overTargets = sweep.parameter == SweptParameter::AVAILABILITY;
    const std::optional<double> mfp = overQ ? sweep.fixed : point.value;
    Figures figures;
    figures.Given(InCsv("algorithm"), curve.algorithm);
    figures.Given("q", overQ ? point.value : sweep.fixed);
    figures.Given("mfp", overTargets ? std::nullopt : mfp);
    figures.Given("mean_cost", point.meanCost);
    figures.Given("saving", point.saving);
    figures.Given("counted", point.counted);
    figures.Given("infeasible", point.infeasible);
    figures.Given("lowered", point.lowered);
    figures.Given("proven", point.proven);
    figures.Given(InCsv("mean_shortest_cost"), sweep.meanShortestCost);
    figures.Given(InCsv("mean_one_plus_one_cost"), sweep.meanOnePlusOneCost);
    if (overTargets)
    {
        figures.Given("availability", point.value);
    }
    return figures;
}

/// @return what a reader of the mean cost at @p point must know
std::string
NotesOn(const Sweep& sweep, const SweepCurve& curve, const SweepPoint& point)
{
    const size_t unproven = sweep.demands - point.proven - point.infeasible - point.lowered;
    std::vector<std::string> notes;
    for (const auto& [count, what] :
         {std::pair{point.infeasible, " infeasible"},
          {point.lowered, " lowered"},
          {sweep.compared - point.counted, " not in the mean"},
          {RequireAlgorithm(curve.algorithm).exact ? unproven : 0, " not proven"}})
    {
        if (count > 0)
        {
            notes.push_back(std::to_string(count) + what);
        }
    }
    return io::Joined(notes);
}

} // namespace

std::string
SweepToJson(const Sweep& sweep)
{
    Json curves = Json::array();
    for (const SweepCurve& curve : sweep.curves)
    {
        Json points = Json::array();
        for (const SweepPoint& point : curve.points)
        {
            points.push_back(DescribePoint(sweep, curve, point).ToJson());
        }
        curves.push_back({{"algorithm", curve.algorithm}, {"points", std::move(points)}});
    }
    return DumpJson({{"format", "magp-sweep"},
                     {"version", sweep.parameter == SweptParameter::AVAILABILITY ? 2 : 1},
                     {"parameter", NameOf(sweep.parameter)},
                     {"demands", sweep.demands},
                     {"compared", sweep.compared},
                     {"mean_shortest_cost", OrNull(sweep.meanShortestCost)},
                     {"mean_one_plus_one_cost", OrNull(sweep.meanOnePlusOneCost)},
                     {"algorithms", std::move(curves)},
                     {"network", NetworkToJson(sweep.network)}});
}

std::string
SweepToCsv(const Sweep& sweep)
{
    std::string text;
    for (const SweepCurve& curve : sweep.curves)
    {
        for (const SweepPoint& point : curve.points)
        {
            AppendCsvRow(text, DescribePoint(sweep, curve, point).ToCsv());
        }
    }
    return text;
}

void
PrintSweep(std::ostream& out, const Sweep& sweep)
{
    const auto cost = [](std::optional<double> mean) { return mean ? FixedPoint(*mean, 3) : "-"; };
    const std::string other = sweep.parameter == SweptParameter::Q ? "mfp" : "q";
    out << io::Counted(sweep.demands, "demand") << " at "
        << (sweep.fixed ? other + " = " + FormatNumber(*sweep.fixed) : "their own " + other)
        << ". Mean cost per unit: shortest " << cost(sweep.meanShortestCost) << ", 1+1 "
        << cost(sweep.meanOnePlusOneCost) << ".\n";
    if (sweep.compared < sweep.demands)
    {
        out << "The means leave out the " << sweep.demands - sweep.compared
            << " with no two disjoint paths.\n";
    }
    TextTable table({"Algorithm", NameOf(sweep.parameter), ">Mean cost", ">Saving", ""});
    for (const SweepCurve& curve : sweep.curves)
    {
        for (const SweepPoint& point : curve.points)
        {
            table.Add({curve.algorithm,
                       sweep.parameter == SweptParameter::AVAILABILITY
                           ? FormatAvailability(1 - point.value)
                           : FormatNumber(point.value),
                       cost(point.meanCost),
                       point.saving ? FixedPoint(100 * *point.saving, 1) + "%" : "-",
                       NotesOn(sweep, curve, point)});
        }
    }
    out << "\n";
    table.Print(out);
    out << "\nSaving is (1+1 - cost) / (1+1 - shortest).\n";
}

} // namespace ns3::magp
