// SPDX-License-Identifier: GPL-2.0-only

#include "magp-verification-output.h"

#include "../support/magp-strings.h"
#include "../topology/magp-describe.h"
#include "internal/magp-result-figures.h"

#include "ns3/magp-text-table.h"

#include <algorithm>
#include <numeric>
#include <ostream>

namespace ns3::magp
{

namespace
{

Figures
DescribeVerified(const Network& network, const Demand& demand, const Verification& found)
{
    Figures figures = DescribeEnds(network, demand);
    figures.Given("q", demand.q);
    figures.Given("mfp", demand.mfp);
    for (const auto& [name, promise] :
         {std::pair<std::string, Promise>{"allocation", found.allocation},
          {"tunnels", found.tunnels}})
    {
        figures.Given({name + "/min_fraction", name + "_min_fraction"}, promise.minFraction);
        figures.Given({name + "/failure_probability", name + "_failure_probability"},
                      promise.failureProbability);
    }
    figures.Given("verdict", found.faults.empty() ? "holds" : "violated");
    std::string faults;
    for (const std::string& fault : found.faults)
    {
        faults += (faults.empty() ? "" : "; ") + fault;
    }
    figures.Given(InCsv("faults"), faults);
    figures.Given(InJson("faults"), found.faults);
    if (const auto& lost = found.availability)
    {
        for (const auto& [name, share] :
             {std::pair<std::string, Unavailability>{"availability", lost->full},
              {"floor_availability", lost->floor},
              {"ceiling", lost->disconnected}})
        {
            figures.Given(InJson(name + "/low"), 1 - share.high);
            figures.Given(InJson(name + "/high"), 1 - share.low);
        }
        figures.Given(InJson("availability/target"), demand.availability);
        figures.Given(InJson("floor_availability/target"), demand.floorAvailability);
        DescribeTargets(figures, demand, lost);
    }
    return figures;
}

void
PrintFaults(std::ostream& out, const std::vector<std::string>& faults, size_t maxRows)
{
    for (size_t i = 0; i < faults.size() && i < maxRows; ++i)
    {
        out << (i == 0 ? "\n" : "") << Printable(faults[i]) << "\n";
    }
    if (faults.size() > maxRows)
    {
        out << "... and " << faults.size() - maxRows << " more (a larger maxRows lists them)\n";
    }
}

} // namespace

std::string
VerificationToJson(const Plan& plan, const PlanVerification& found)
{
    Json demands = Json::array();
    for (size_t i = 0; i < plan.demands.size(); ++i)
    {
        demands.push_back(
            DescribeVerified(plan.network, plan.demands[i].demand, found.demands.at(i)).ToJson());
    }
    return DumpJson({{"format", "magp-verification"},
                     {"version", 1},
                     {"verdict", found.Holds() ? "holds" : "violated"},
                     {"capacity_faults", found.faults},
                     {"demands", std::move(demands)}});
}

std::string
VerificationToCsv(const Plan& plan, const PlanVerification& found)
{
    std::string text;
    for (size_t i = 0; i < plan.demands.size(); ++i)
    {
        AppendCsvRow(
            text,
            DescribeVerified(plan.network, plan.demands[i].demand, found.demands.at(i)).ToCsv());
    }
    return text;
}

void
PrintVerification(std::ostream& out,
                  const Plan& plan,
                  const PlanVerification& found,
                  size_t maxRows)
{
    // What falls short comes first, as the table may be cut off.
    std::vector<size_t> order(plan.demands.size());
    std::iota(order.begin(), order.end(), 0);
    const auto firstSound = std::stable_partition(order.begin(), order.end(), [&](size_t i) {
        return !found.demands.at(i).faults.empty();
    });
    PrintRows(out, order.size(), maxRows, HINT_AT_MORE_ROWS, [&](size_t row) -> TextCells {
        const Figures figures = DescribeVerified(plan.network,
                                                 plan.demands[order[row]].demand,
                                                 found.demands[order[row]]);
        return {{"Source", figures.Text("source")},
                {"Target", figures.Text("target")},
                {">q", figures.Text("q", 3)},
                {">Max-flow", figures.Text("allocation_min_fraction", 3)},
                {">Tunnels", figures.Text("tunnels_min_fraction", 3)},
                {">mfp", figures.Text("mfp", 4)},
                {">Max-flow", figures.Text("allocation_failure_probability", 4)},
                {">Tunnels", figures.Text("tunnels_failure_probability", 4)},
                {"Verdict", figures.Text("verdict")}};
    });

    // The availabilities shown are the verifier's, and not those that the plan claims.
    Plan judged = plan;
    std::vector<std::string> faults;
    size_t lowered = 0;
    for (size_t i : order)
    {
        judged.demands[i].availability = found.demands[i].availability;
        lowered += plan.demands[i].requested ? 1 : 0;
        for (const std::string& fault : found.demands[i].faults)
        {
            faults.push_back(DemandName(plan.network, plan.demands[i].demand) + ": " + fault);
        }
    }
    if (plan.HasTargets())
    {
        out << "\nAt " << FixedPoint(CutsPerYear(plan.network, plan.rates), 2)
            << " cuts a year, and " << FormatDuration(plan.rates.meanRepairS)
            << " to repair a link that has no mttr:\n";
        PrintPlannedTargets(out, judged, maxRows);
    }
    PrintFaults(out, faults, maxRows);
    PrintFaults(out, found.faults, maxRows);
    out << "\nThe guarantee holds for " << order.end() - firstSound << " of " << order.size()
        << " demands under all " << plan.network.GetNCuts()
        << (plan.HasTargets() ? " cuts and the sets of them" : " cuts") << ". The capacity "
        << (found.faults.empty() ? "is enough" : "is not enough") << ".\n";
    if (lowered > 0)
    {
        out << "For " << lowered << " of them, best effort lowered what was asked for.\n";
    }
}

} // namespace ns3::magp
