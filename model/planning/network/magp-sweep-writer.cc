// SPDX-License-Identifier: GPL-2.0-only

#include "../../topology/magp-network-json.h"
#include "magp-sweep.h"

#include "ns3/magp-text.h"

namespace ns3::magp
{
namespace
{

std::string
NumberOrBlank(std::optional<double> value)
{
    return value ? FormatNumber(*value) : "";
}

/// @return a point's q and mfp
std::pair<std::optional<double>, std::optional<double>>
GuaranteeAt(const Sweep& sweep, const SweepPoint& point)
{
    if (sweep.parameter == SweptParameter::Q)
    {
        return {point.value, sweep.fixed};
    }
    return {sweep.fixed,
            sweep.parameter == SweptParameter::MFP ? std::optional(point.value) : std::nullopt};
}

Json
CurveJson(const Sweep& sweep, const SweepCurve& curve)
{
    Json points = Json::array();
    for (const SweepPoint& point : curve.points)
    {
        const auto [q, mfp] = GuaranteeAt(sweep, point);
        points.push_back({{"q", OrNull(q)},
                          {"mfp", OrNull(mfp)},
                          {"mean_cost", OrNull(point.meanCost)},
                          {"saving", OrNull(point.saving)},
                          {"counted", point.counted},
                          {"infeasible", point.infeasible},
                          {"lowered", point.lowered},
                          {"proven", point.proven}});
        if (sweep.parameter == SweptParameter::AVAILABILITY)
        {
            points.back()["availability"] = point.value;
        }
    }
    return {{"algorithm", curve.algorithm}, {"points", std::move(points)}};
}

} // namespace

std::string
SweepToJson(const Sweep& sweep)
{
    Json curves = Json::array();
    for (const SweepCurve& curve : sweep.curves)
    {
        curves.push_back(CurveJson(sweep, curve));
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
    std::string text = "algorithm,q,mfp,mean_cost,saving,counted,infeasible,lowered,proven,"
                       "mean_shortest_cost,mean_one_plus_one_cost";
    const bool targets = sweep.parameter == SweptParameter::AVAILABILITY;
    text += targets ? ",availability\n" : "\n";
    for (const SweepCurve& curve : sweep.curves)
    {
        for (const SweepPoint& point : curve.points)
        {
            const auto [q, mfp] = GuaranteeAt(sweep, point);
            text += CsvField(curve.algorithm);
            for (const auto& number : {q, mfp, point.meanCost, point.saving})
            {
                text += "," + NumberOrBlank(number);
            }
            for (size_t count : {point.counted, point.infeasible, point.lowered, point.proven})
            {
                text += "," + std::to_string(count);
            }
            text += "," + NumberOrBlank(sweep.meanShortestCost) + "," +
                    NumberOrBlank(sweep.meanOnePlusOneCost) +
                    (targets ? "," + FormatNumber(point.value) : "") + "\n";
        }
    }
    return text;
}

} // namespace ns3::magp
