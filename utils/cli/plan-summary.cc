// SPDX-License-Identifier: GPL-2.0-only

#include "plan-summary.h"

#include "output.h"

#include "ns3/magp-text.h"

#include <algorithm>

namespace ns3::magp::cli
{
namespace
{

constexpr size_t USUAL_REASONS = 5;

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

void
PrintReasons(std::ostream& out,
             const Plan& plan,
             bool (*isListed)(const DemandPlan&),
             const std::string& title,
             bool all)
{
    const size_t count = std::count_if(plan.demands.begin(), plan.demands.end(), isListed);
    if (count == 0)
    {
        return;
    }
    out << "\n" << title << ": " << count << " of " << plan.demands.size() << "\n";
    size_t shown = 0;
    for (const DemandPlan& one : plan.demands)
    {
        if (isListed(one) && (all || shown < USUAL_REASONS))
        {
            ++shown;
            out << Printable("  " + plan.network.NodeName(one.demand.source) + " to " +
                             plan.network.NodeName(one.demand.target) + ": " + one.reason)
                << "\n";
        }
    }
    if (shown < count)
    {
        out << "  ... and " << count - shown << " more (--all shows them)\n";
    }
}

bool
IsInfeasible(const DemandPlan& plan)
{
    return plan.status == Status::INFEASIBLE;
}

bool
IsLowered(const DemandPlan& plan)
{
    return plan.requested && !IsInfeasible(plan);
}

} // namespace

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
    add("this plan (" + plan.algorithm + (plan.shared ? ", shared)" : ")"), costs.plan, true);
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
    if (HasCapacities(plan.network))
    {
        out << "Only this plan keeps to the links' capacities.\n";
    }
    if (!plan.network.GetRisks().empty())
    {
        out << "Dedicated 1+1 takes no account of shared risks.\n";
    }
}

void
PrintInfeasible(std::ostream& out, const Plan& plan, bool all)
{
    PrintReasons(out, plan, IsLowered, "Guarantee lowered", all);
    PrintReasons(out, plan, IsInfeasible, "Infeasible", all);
}

std::string
DescribeInput(const Network& network, size_t demands)
{
    return (network.name.empty() ? "" : Printable(network.name) + ": ") +
           std::to_string(network.GetNodes().size()) + " nodes, " +
           std::to_string(network.GetLinks().size()) + " links, " + std::to_string(demands) +
           (demands == 1 ? " demand" : " demands");
}

bool
HasCapacities(const Network& network)
{
    const auto isLimited = [](const Link& link) {
        return std::min(link.capacityBps, link.reverseCapacityBps.value_or(UNLIMITED)) < UNLIMITED;
    };
    return std::any_of(network.GetLinks().begin(), network.GetLinks().end(), isLimited);
}

size_t
CountInfeasible(const Plan& plan)
{
    return std::count_if(plan.demands.begin(), plan.demands.end(), IsInfeasible);
}

} // namespace ns3::magp::cli
