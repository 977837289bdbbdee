// SPDX-License-Identifier: GPL-2.0-only

#include "magp-sweep.h"

#include "../../support/magp-strings.h"
#include "magp-network-planner.h"

#include "ns3/magp-error.h"
#include "ns3/magp-text.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace ns3::magp
{
namespace
{

constexpr size_t MAX_SWEEP_VALUES = 10'000;

void
AppendRange(std::vector<double>& values, const std::string& text, const std::string& what)
{
    const std::vector<std::string> parts = io::Split(text, ":");
    if (parts.size() != 3)
    {
        throw Error(what + ": write a range as FIRST:LAST:STEP, not '" + Printable(text) + "'");
    }
    const double first = ParseFraction(parts[0], what);
    const double last = ParseFraction(parts[1], what);
    const double step = ParseFraction(parts[2], what);
    if (step == 0 || last < first)
    {
        throw Error(what + ": the range '" + Printable(text) + "' must rise, by a step above 0");
    }
    const double steps = std::floor((last - first) / step + 1e-9);
    if (values.size() + steps >= MAX_SWEEP_VALUES)
    {
        throw Error(what + ": a sweep takes at most " + std::to_string(MAX_SWEEP_VALUES) +
                    " values");
    }
    for (int i = 0; i <= steps; ++i)
    {
        // Three steps of 0.05 are 0.15, and not the number next to it.
        values.push_back(std::min(last, std::round((first + i * step) * 1e14) / 1e14));
    }
}

SweepPoint
PointOf(double value, const std::vector<DemandPlan>& plans)
{
    SweepPoint point{value};
    double cost = 0;
    double shortest = 0;
    double onePlusOne = 0;
    for (const DemandPlan& plan : plans)
    {
        point.infeasible += plan.status == Status::INFEASIBLE ? 1 : 0;
        point.proven += plan.status == Status::OPTIMAL ? 1 : 0;
        point.lowered += plan.requested ? 1 : 0;
        if (!plan.tunnels.empty() && plan.onePlusOneCost)
        {
            ++point.counted;
            cost += plan.cost;
            shortest += plan.shortestCost.value_or(0);
            onePlusOne += *plan.onePlusOneCost;
        }
    }
    if (point.counted > 0)
    {
        point.meanCost = cost / point.counted;
    }
    if (onePlusOne > shortest)
    {
        const double saving = (onePlusOne - cost) / (onePlusOne - shortest);
        point.saving = std::abs(saving) < 1e-12 ? 0 : saving;
    }
    return point;
}

void
SetComparisons(Sweep& sweep, const std::vector<DemandPlan>& plans)
{
    double shortest = 0;
    double onePlusOne = 0;
    for (const DemandPlan& plan : plans)
    {
        if (plan.onePlusOneCost)
        {
            ++sweep.compared;
            shortest += plan.shortestCost.value_or(0);
            onePlusOne += *plan.onePlusOneCost;
        }
    }
    if (sweep.compared > 0)
    {
        sweep.meanShortestCost = shortest / sweep.compared;
        sweep.meanOnePlusOneCost = onePlusOne / sweep.compared;
    }
}

std::optional<double>
CommonValue(const std::vector<Demand>& demands, double Demand::*member)
{
    const double first = demands.front().*member;
    const auto same = [&](const Demand& demand) { return demand.*member == first; };
    return std::all_of(demands.begin(), demands.end(), same) ? std::optional(first) : std::nullopt;
}

} // namespace

std::vector<double>
ParseSweepValues(const std::string& text, const std::string& what)
{
    std::vector<double> values;
    for (const std::string& item : io::Split(text, ","))
    {
        if (item.find(':') == std::string::npos)
        {
            values.push_back(ParseFraction(item, what));
        }
        else
        {
            AppendRange(values, item, what);
        }
    }
    std::sort(values.begin(), values.end());
    values.erase(std::unique(values.begin(), values.end()), values.end());
    return values;
}

Sweep
RunSweep(const Network& network, const std::vector<Demand>& demands, const SweepOptions& options)
{
    if (demands.empty() || options.values.empty() || options.algorithms.empty())
    {
        throw Error("a sweep needs at least one demand, one value and one algorithm");
    }
    for (const std::string& algorithm : options.algorithms)
    {
        const Planner trial(network, {algorithm}); // Refuses a wrong name before the work starts.
    }
    const bool overMfp = options.parameter != SweptParameter::Q;
    if (options.parameter != SweptParameter::AVAILABILITY &&
        std::any_of(demands.begin(), demands.end(), [](const Demand& one) {
            return one.availability;
        }))
    {
        throw Error("a sweep over " + NameOf(options.parameter) +
                    " takes no availability; sweep the availability itself");
    }
    Sweep sweep{network.WithoutCapacities(),
                options.parameter,
                CommonValue(demands, overMfp ? &Demand::q : &Demand::mfp),
                demands.size()};
    const size_t nPoints = options.algorithms.size() * options.values.size();
    size_t pointsDone = 0;
    PlanOptions planning = options.planning;
    planning.share = false;
    planning.progress = [&](size_t done, size_t total) {
        if (options.planning.progress)
        {
            options.planning.progress(pointsDone * total + done, nPoints * total);
        }
    };
    std::vector<Demand> varied = demands;
    for (const std::string& algorithm : options.algorithms)
    {
        planning.algorithm = algorithm;
        SweepCurve& curve = sweep.curves.emplace_back(SweepCurve{algorithm});
        for (double value : options.values)
        {
            for (Demand& demand : varied)
            {
                if (options.parameter == SweptParameter::AVAILABILITY)
                {
                    demand.availability = value;
                    continue;
                }
                (overMfp ? demand.mfp : demand.q) = value;
            }
            const Plan plan = MakePlan(sweep.network, varied, planning);
            curve.points.push_back(PointOf(value, plan.demands));
            if (pointsDone++ == 0)
            {
                SetComparisons(sweep, plan.demands);
            }
        }
    }
    return sweep;
}

std::string
NameOf(SweptParameter parameter)
{
    return std::array{"mfp", "q", "availability"}.at(static_cast<size_t>(parameter));
}

} // namespace ns3::magp
