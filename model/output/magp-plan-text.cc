// SPDX-License-Identifier: GPL-2.0-only

#include "magp-plan-text.h"

#include "../planning/magp-plan-json.h"
#include "../planning/magp-shortfall.h"
#include "../planning/magp-targets.h"
#include "../support/magp-strings.h"
#include "../topology/magp-describe.h"
#include "internal/magp-result-figures.h"

#include "ns3/magp-text-table.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <ostream>

namespace ns3::magp
{

namespace
{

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

/// @return a cost in the unit that is shown, link cost times Mbps, to at least four digits
std::string
ShownCost(double cost)
{
    const double shown = cost / 1e6;
    int decimals = 1;
    for (double least = 100; shown > 0 && shown < least && decimals < 12; least /= 10)
    {
        ++decimals;
    }
    return FixedPoint(shown, decimals);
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
    return "Optimality gap on " + io::Counted(count, "demand") + ": mean " +
           FixedPoint(100 * sum / count, 2) + "%, worst " + FixedPoint(100 * most, 2) + "%\n";
}

std::string
PlanHeading(const Plan& plan)
{
    const Network& network = plan.network;
    std::string text = network.name.empty() ? "" : Printable(network.name) + ": ";
    text += io::Counted(network.GetNodes().size(), "node") + ", " +
            io::Counted(network.GetLinks().size(), "link");
    if (!network.GetRisks().empty())
    {
        text += ", " + io::Counted(network.GetRisks().size(), "shared risk");
    }
    text += "\n" + io::Counted(plan.demands.size(), "demand");
    const char* separator = ": ";
    for (Status status : {Status::OPTIMAL, Status::FEASIBLE, Status::INFEASIBLE})
    {
        const auto has = [&](const DemandPlan& one) { return one.status == status; };
        if (const auto count = std::count_if(plan.demands.begin(), plan.demands.end(), has))
        {
            text += separator + std::to_string(count) + " " +
                    STATUS_NAMES.at(static_cast<size_t>(status));
            separator = ", ";
        }
    }
    return text + "\n" + DescribeDirection(RequestedDemands(plan)) + GapLine(plan);
}

/// @return whether several demands of @p plan have spare, and it reserves all of theirs
bool
SharesNothing(const Plan& plan)
{
    double dedicated = 0;
    size_t protectedDemands = 0;
    for (const DemandPlan& one : plan.demands)
    {
        dedicated += one.tunnels.empty() ? 0 : one.cost * one.demand.rateBps;
        protectedDemands += one.tunnels.size() > 1 ? 1 : 0;
    }
    return protectedDemands > 1 && TotalCost(plan) >= dedicated * (1 - 1e-9);
}

/// @return the algorithm's name, unless that would claim more than was proved
std::string
PlanName(const Plan& plan)
{
    const auto isUnproved = [](const DemandPlan& one) {
        return !one.tunnels.empty() && one.status != Status::OPTIMAL;
    };
    const bool unproved = plan.algorithm == "optimal" &&
                          std::any_of(plan.demands.begin(), plan.demands.end(), isUnproved);
    return (unproved ? "best found" : plan.algorithm) + (plan.shared ? ", shared" : "");
}

/// @return why @p plan can cost no less than full protection, or ""
std::string
WhyNothingIsSaved(const Plan& plan)
{
    double least = UNLIMITED;
    for (CutId cut : plan.network.CutIds())
    {
        least = std::min(least, plan.network.CutProbability(cut));
    }
    const bool bound = std::all_of(plan.demands.begin(), plan.demands.end(), [&](const auto& one) {
        const Demand& demand = one.demand;
        return !demand.HasTargets() && demand.q < 1 && demand.mfp + PROBABILITY_SLACK < least;
    });
    const bool spendsMfp = io::IsOneOf(plan.algorithm, "optimal milp milp-bifurcated spag spmag");
    return bound && spendsMfp
               ? "Partial protection saves nothing here: every cut has a p above mfp, the least "
                 "being " +
                     ShortNumber(least) + ". A larger Demand::mfp would save."
               : "";
}

/// Prints a row for each of @p carried, the worst first.
void
PrintDemands(std::ostream& out,
             const Plan& plan,
             std::vector<const DemandPlan*> carried,
             size_t maxRows)
{
    const auto badness = [](const DemandPlan* one) {
        return std::tuple(one->status == Status::INFEASIBLE,
                          one->requested.has_value(),
                          OptimalityGap(*one),
                          one->cost * one->demand.rateBps);
    };
    std::stable_sort(carried.begin(), carried.end(), [&](const DemandPlan* a, const DemandPlan* b) {
        return badness(a) > badness(b);
    });
    PrintRows(out, carried.size(), maxRows, HINT_AT_MORE_ROWS, [&](size_t row) -> TextCells {
        const DemandPlan& one = *carried[row];
        const Promise promise = PromiseOf(plan.network, one);
        const double gap = OptimalityGap(one);
        const std::string status = STATUS_NAMES.at(static_cast<size_t>(one.status));
        return {{"source", plan.network.NodeName(one.demand.source)},
                {"target", plan.network.NodeName(one.demand.target)},
                {">rate", FormatRate(one.demand.rateBps)},
                {">q", ShownFraction(one.demand.q, 2)},
                {">floor", ShownFraction(promise.minFraction, 2)},
                {">mfp", ShownFraction(one.demand.mfp, 4)},
                {">P(fail)", ShownFraction(promise.failureProbability, 4)},
                {plan.shared ? ">unshared" : ">cost", FixedPoint(one.cost, 2)},
                {">1+1", one.onePlusOneCost ? FixedPoint(*one.onePlusOneCost, 2) : "none"},
                {"status",
                 status + (one.requested ? ", lowered" : "") +
                     (gap > 0 ? ", gap " + FixedPoint(100 * gap, 2) + "%" : "")}};
    });
}

/// Prints a row for each direction of a link that is in use, the fullest first.
void
PrintLinks(std::ostream& out, const Plan& plan, size_t maxRows)
{
    const Network& network = plan.network;
    const auto reserved = [&](ArcId arc) {
        return plan.capacity[arc].primaryBps + plan.capacity[arc].spareBps;
    };
    const auto use = [&](ArcId arc) { return reserved(arc) / network.CapacityBps(arc); };
    std::vector<ArcId> arcs;
    for (ArcId arc : network.ArcIds())
    {
        if (reserved(arc) > 0)
        {
            arcs.push_back(arc);
        }
    }
    std::stable_sort(arcs.begin(), arcs.end(), [&](ArcId a, ArcId b) {
        return std::pair(use(a), reserved(a)) > std::pair(use(b), reserved(b));
    });
    PrintRows(out, arcs.size(), maxRows, HINT_AT_MORE_ROWS, [&](size_t row) -> TextCells {
        const ArcId arc = arcs[row];
        return {{"link", network.LinkName(LinkOf(arc))},
                {"from", network.NodeName(network.Tail(arc))},
                {">primary", FormatRate(plan.capacity[arc].primaryBps)},
                {">spare", FormatRate(plan.capacity[arc].spareBps)},
                {">capacity", FormatRate(network.CapacityBps(arc))},
                {">use",
                 network.CapacityBps(arc) < UNLIMITED ? FixedPoint(100 * use(arc), 1) + "%" : "-"}};
    });
}

} // namespace

void
PrintPlannedTargets(std::ostream& out, const Plan& plan, size_t maxRows)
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
    table.Print(out, maxRows, HINT_AT_MORE_ROWS);
}

void
PrintCosts(std::ostream& out, const Plan& plan, const CostComparison& costs)
{
    const auto isCarried = [](const DemandPlan& one) { return !one.tunnels.empty(); };
    const size_t carried = std::count_if(plan.demands.begin(), plan.demands.end(), isCarried);
    if (costs.demands < plan.demands.size())
    {
        out << "Total cost " << ShownCost(TotalCost(plan)) << " (link cost x Mbps), for " << carried
            << " of " << plan.demands.size() << " demands.\n";
        if (costs.demands == 0)
        {
            return;
        }
        if (costs.demands < carried)
        {
            out << "Compared on the " << costs.demands << " of them that 1+1 can protect:\n";
        }
    }
    TextTable table({"protection", ">cost x Mbps", ">above unprotected", ">saving on 1+1"});
    const double room = costs.onePlusOne - costs.unprotected;
    const auto add = [&](const std::string& name, double cost, bool saves) {
        const double above = cost - costs.unprotected;
        table.Add(
            {name,
             ShownCost(cost),
             costs.unprotected > 0 ? FixedPoint(100 * above / costs.unprotected, 1) + "%" : "",
             saves && room > 0 ? FixedPoint(100 * (1 - above / room), 1) + "%" : ""});
    };
    add("this plan (" + PlanName(plan) + ")", costs.plan, true);
    add("unprotected", costs.unprotected, false);
    add("dedicated 1+1", costs.onePlusOne, false);
    if (costs.sharedFull)
    {
        add("shared full protection", *costs.sharedFull, true);
    }
    table.Print(out);
    if (plan.HasTargets())
    {
        out << "Only this plan is made for the availability targets.\n";
    }
    if (plan.shared && plan.HasTargets() && SharesNothing(plan))
    {
        out << "Sharing saved nothing: no spare could be shared and still be shown to keep the "
               "targets.\n";
    }
    if (const std::string why = WhyNothingIsSaved(plan); !why.empty())
    {
        out << why << "\n";
    }
    if (plan.network.HasCapacities() && !plan.unhindered)
    {
        out << "Only this plan keeps to the links' capacities, which ReadOptions::ignoreCapacity "
               "lifts.\n";
    }
    if (!plan.network.GetRisks().empty())
    {
        out << "Dedicated 1+1 takes no account of shared risks.\n";
    }
}

void
PrintPlan(std::ostream& out, const Plan& plan, const CostComparison& costs, size_t maxRows)
{
    out << PlanHeading(plan);
    std::vector<const DemandPlan*> carried;
    for (const DemandPlan& one : plan.demands)
    {
        if (!one.tunnels.empty())
        {
            carried.push_back(&one);
        }
    }
    if (carried.empty())
    {
        return;
    }
    out << "\nDemands, worst and dearest first (cost per unit of rate):\n";
    PrintDemands(out, plan, carried, maxRows);
    if (plan.HasTargets())
    {
        out << "\nAvailability, nearest to its target first:\n";
        PrintPlannedTargets(out, plan, maxRows);
    }
    out << "\nLinks, fullest first:\n";
    PrintLinks(out, plan, maxRows);
    out << "\n";
    PrintCosts(out, plan, costs);
}

} // namespace ns3::magp
