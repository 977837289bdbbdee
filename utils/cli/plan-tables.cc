// SPDX-License-Identifier: GPL-2.0-only

#include "plan-tables.h"

#include "../../model/planning/magp-targets.h"
#include "plan-summary.h"

#include "ns3/magp-text.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>

namespace ns3::magp::cli
{
namespace
{

const char*
StatusWord(Status status)
{
    return std::array{"optimal", "feasible", "infeasible"}[static_cast<size_t>(status)];
}

std::string
CountOf(size_t count, const std::string& noun)
{
    return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

/// @return @p fraction with at least @p decimals, and more where it would pass for 0 or 1
std::string
ShownFraction(double fraction, int decimals)
{
    const double apart = std::min(fraction, 1 - fraction);
    while (apart > PROBABILITY_SLACK && apart * std::pow(10, decimals) < 1)
    {
        ++decimals;
    }
    return FixedPoint(fraction, decimals);
}

/// @return how far above the optimum a cost may be, as a fraction of it, or 0 if unknown
double
OptimalityGap(const DemandPlan& one)
{
    if (one.status != Status::FEASIBLE || !one.lowerBound || one.cost <= 0)
    {
        return 0;
    }
    return std::max(0.0, 1 - *one.lowerBound / one.cost);
}

std::string
GapLine(const Plan& plan)
{
    size_t count = 0;
    double sum = 0;
    double most = 0;
    for (const DemandPlan& one : plan.demands)
    {
        if (const double gap = OptimalityGap(one); gap > 0)
        {
            ++count;
            sum += gap;
            most = std::max(most, gap);
        }
    }
    if (count == 0)
    {
        return "";
    }
    return "Optimality gap on " + CountOf(count, "demand") + ": mean " +
           FixedPoint(100 * sum / count, 2) + "%, worst " + FixedPoint(100 * most, 2) + "%\n";
}

} // namespace

std::string
PlanHeading(const Plan& plan)
{
    const Network& network = plan.network;
    std::string text = network.name.empty() ? "" : Printable(network.name) + ": ";
    text += CountOf(network.GetNodes().size(), "node") + ", " +
            CountOf(network.GetLinks().size(), "link");
    if (!network.GetRisks().empty())
    {
        text += ", " + CountOf(network.GetRisks().size(), "shared risk");
    }
    text += "\n" + CountOf(plan.demands.size(), "demand");
    const char* separator = ": ";
    for (Status status : {Status::OPTIMAL, Status::FEASIBLE, Status::INFEASIBLE})
    {
        const auto has = [&](const DemandPlan& one) { return one.status == status; };
        if (const auto count = std::count_if(plan.demands.begin(), plan.demands.end(), has))
        {
            text += separator + std::to_string(count) + " " + StatusWord(status);
            separator = ", ";
        }
    }
    return text + "\n" + DescribeDirection(DemandsOf(plan)) + GapLine(plan);
}

TextTable
PlanDemandTable(const Plan& plan)
{
    std::vector<const DemandPlan*> rows;
    for (const DemandPlan& one : plan.demands)
    {
        if (!one.tunnels.empty())
        {
            rows.push_back(&one);
        }
    }
    const auto badness = [](const DemandPlan* one) {
        return std::tuple(one->status == Status::INFEASIBLE,
                          one->requested.has_value(),
                          OptimalityGap(*one),
                          one->cost * one->demand.rateBps);
    };
    std::stable_sort(rows.begin(), rows.end(), [&](const DemandPlan* a, const DemandPlan* b) {
        return badness(a) > badness(b);
    });
    TextTable table({"source",
                     "target",
                     ">rate",
                     ">q",
                     ">floor",
                     ">mfp",
                     ">P(fail)",
                     plan.shared ? ">unshared" : ">cost",
                     ">1+1",
                     "status"});
    for (const DemandPlan* one : rows)
    {
        const Demand& demand = one->demand;
        const Promise promise = PromiseOf(plan.network, *one);
        const double gap = OptimalityGap(*one);
        table.Add({plan.network.NodeName(demand.source),
                   plan.network.NodeName(demand.target),
                   FormatRate(demand.rateBps),
                   ShownFraction(demand.q, 2),
                   ShownFraction(promise.minFraction, 2),
                   ShownFraction(demand.mfp, 4),
                   ShownFraction(promise.failureProbability, 4),
                   FixedPoint(one->cost, 2),
                   one->onePlusOneCost ? FixedPoint(*one->onePlusOneCost, 2) : "none",
                   StatusWord(one->status) + std::string(one->requested ? ", lowered" : "") +
                       (gap > 0 ? ", gap " + FixedPoint(100 * gap, 2) + "%" : "")});
    }
    return table;
}

TextTable
PlanTargetTable(const Plan& plan)
{
    std::multimap<double, std::vector<std::string>, std::greater<>> rows;
    for (const DemandPlan& one : plan.demands)
    {
        for (const Target& target : one.availability && !one.tunnels.empty()
                                        ? TargetsOf(one.demand)
                                        : std::vector<Target>())
        {
            const double lost = ((*one.availability).*target.figure).high;
            rows.insert({lost / std::max(target.budget, 1e-18),
                         {plan.network.NodeName(one.demand.source),
                          plan.network.NodeName(one.demand.target),
                          target.IsFloor() ? "floor" : "full rate",
                          FormatAvailability(target.budget),
                          FormatAvailability(lost),
                          FormatDuration(lost * SECONDS_PER_YEAR),
                          FormatCeiling(*one.availability)}});
        }
    }
    TextTable table({"source", "target", "of", ">asked", ">planned", ">downtime/yr", ">ceiling"});
    for (const auto& [used, cells] : rows)
    {
        table.Add(cells);
    }
    return table;
}

TextTable
PlanLinkTable(const Plan& plan)
{
    const Network& network = plan.network;
    const auto capacity = [&](ArcId arc) { return network.CapacityBps(arc); };
    const auto reserved = [&](ArcId arc) {
        return plan.capacity[arc].primaryBps + plan.capacity[arc].spareBps;
    };
    std::vector<ArcId> arcs;
    for (ArcId arc : network.ArcIds())
    {
        if (reserved(arc) > 0)
        {
            arcs.push_back(arc);
        }
    }
    std::stable_sort(arcs.begin(), arcs.end(), [&](ArcId a, ArcId b) {
        return std::pair(reserved(a) / capacity(a), reserved(a)) >
               std::pair(reserved(b) / capacity(b), reserved(b));
    });
    TextTable table({"link", "from", ">primary", ">spare", ">capacity", ">use"});
    for (ArcId arc : arcs)
    {
        table.Add({network.LinkName(LinkOf(arc)),
                   network.NodeName(network.Tail(arc)),
                   FormatRate(plan.capacity[arc].primaryBps),
                   FormatRate(plan.capacity[arc].spareBps),
                   FormatRate(capacity(arc)),
                   capacity(arc) < UNLIMITED
                       ? FixedPoint(100 * reserved(arc) / capacity(arc), 1) + "%"
                       : "-"});
    }
    return table;
}

} // namespace ns3::magp::cli
