// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/planning/magp-targets.h"
#include "../../model/support/magp-json.h"
#include "command.h"
#include "input.h"
#include "output.h"
#include "plan-tables.h"

#include "ns3/magp-error.h"
#include "ns3/magp-plan-verifier.h"
#include "ns3/magp-text.h"

#include <algorithm>
#include <numeric>

namespace ns3::magp::cli
{
namespace
{

const char*
VerdictOf(const Verification& found)
{
    return found.faults.empty() ? "holds" : "violated";
}

Json
PromiseJson(const Promise& promise)
{
    return {{"min_fraction", promise.minFraction},
            {"failure_probability", promise.failureProbability}};
}

std::string
VerificationJson(const Plan& plan, const PlanVerification& found)
{
    Json demands = Json::array();
    for (size_t i = 0; i < plan.demands.size(); ++i)
    {
        const Demand& demand = plan.demands[i].demand;
        demands.push_back({{"source", plan.network.NodeName(demand.source)},
                           {"target", plan.network.NodeName(demand.target)},
                           {"q", demand.q},
                           {"mfp", demand.mfp},
                           {"allocation", PromiseJson(found.demands[i].allocation)},
                           {"tunnels", PromiseJson(found.demands[i].tunnels)},
                           {"faults", found.demands[i].faults},
                           {"verdict", VerdictOf(found.demands[i])}});
        if (const auto& figures = found.demands[i].availability)
        {
            const auto bounds = [](const Unavailability& lost) {
                return Json{{"low", 1 - lost.high}, {"high", 1 - lost.low}};
            };
            Json& json = demands.back();
            json["availability"] = bounds(figures->full);
            json["availability"]["target"] = OrNull(demand.availability);
            json["floor_availability"] = bounds(figures->floor);
            json["floor_availability"]["target"] = OrNull(demand.floorAvailability);
            json["ceiling"] = bounds(figures->disconnected);
        }
    }
    return DumpJson({{"format", "magp-verification"},
                     {"version", 1},
                     {"verdict", found.Holds() ? "holds" : "violated"},
                     {"capacity_faults", found.faults},
                     {"demands", std::move(demands)}});
}

std::string
VerificationCsv(const Plan& plan, const PlanVerification& found)
{
    const bool withTargets = plan.HasTargets();
    std::string text;
    for (size_t i = 0; i < plan.demands.size(); ++i)
    {
        const Demand& demand = plan.demands[i].demand;
        const auto& [allocation, tunnels, faults, availability] = found.demands[i];
        std::string all;
        for (const std::string& fault : faults)
        {
            all += (all.empty() ? "" : "; ") + fault;
        }
        CsvCells cells{
            {"source", CsvField(plan.network.NodeName(demand.source))},
            {"target", CsvField(plan.network.NodeName(demand.target))},
            {"q", FormatNumber(demand.q)},
            {"mfp", FormatNumber(demand.mfp)},
            {"allocation_min_fraction", FormatNumber(allocation.minFraction)},
            {"allocation_failure_probability", FormatNumber(allocation.failureProbability)},
            {"tunnels_min_fraction", FormatNumber(tunnels.minFraction)},
            {"tunnels_failure_probability", FormatNumber(tunnels.failureProbability)},
            {"verdict", VerdictOf(found.demands[i])},
            {"faults", CsvField(all)}};
        if (withTargets)
        {
            AddTargetCells(cells, demand, availability);
        }
        AppendCsvRow(text, cells);
    }
    return text;
}

void
PrintFaults(const std::vector<std::string>& faults, size_t maxLines)
{
    for (size_t i = 0; i < faults.size() && i < maxLines; ++i)
    {
        std::cout << (i == 0 ? "\n" : "") << Printable(faults[i]) << "\n";
    }
    if (faults.size() > maxLines)
    {
        std::cout << "... and " << faults.size() - maxLines << " more (--all lists them)\n";
    }
}

void
PrintVerification(const Plan& plan, const PlanVerification& found, size_t maxRows)
{
    // What falls short comes first, as the table may be cut off.
    std::vector<size_t> order(plan.demands.size());
    std::iota(order.begin(), order.end(), 0);
    const auto firstSound = std::stable_partition(order.begin(), order.end(), [&](size_t i) {
        return !found.demands[i].faults.empty();
    });
    TextTable table({"Source",
                     "Target",
                     ">q",
                     ">Max-flow",
                     ">Tunnels",
                     ">mfp",
                     ">Max-flow",
                     ">Tunnels",
                     "Verdict"});
    std::vector<std::string> lines;
    for (size_t i : order)
    {
        const Demand& demand = plan.demands[i].demand;
        const auto& [allocation, tunnels, faults, availability] = found.demands[i];
        const std::string& source = plan.network.NodeName(demand.source);
        const std::string& target = plan.network.NodeName(demand.target);
        table.Add({source,
                   target,
                   FixedPoint(demand.q, 3),
                   FixedPoint(allocation.minFraction, 3),
                   FixedPoint(tunnels.minFraction, 3),
                   FixedPoint(demand.mfp, 4),
                   FixedPoint(allocation.failureProbability, 4),
                   FixedPoint(tunnels.failureProbability, 4),
                   VerdictOf(found.demands[i])});
        for (const std::string& fault : faults)
        {
            lines.push_back(source);
            lines.back().append(" to ").append(target).append(": ").append(fault);
        }
    }
    table.Print(std::cout, maxRows, HINT_ALL);
    if (plan.HasTargets())
    {
        Plan judged = plan;
        for (size_t i = 0; i < order.size(); ++i)
        {
            judged.demands[i].availability = found.demands[i].availability;
        }
        std::cout << "\nAt " << FixedPoint(CutsPerYear(plan.network, plan.rates), 2)
                  << " cuts a year, and " << FormatDuration(plan.rates.meanRepairS)
                  << " to repair a link that has no mttr:\n";
        PlanTargetTable(judged).Print(std::cout, maxRows, HINT_ALL);
    }
    PrintFaults(lines, maxRows);
    PrintFaults(found.faults, maxRows);
    std::cout << "\nThe guarantee holds for " << order.end() - firstSound << " of " << order.size()
              << " demands under all " << plan.network.GetNCuts()
              << (plan.HasTargets() ? " cuts and the sets of them" : " cuts") << ". The capacity "
              << (found.faults.empty() ? "is enough" : "is not enough") << ".\n";
    const auto lowered = std::count_if(plan.demands.begin(), plan.demands.end(), [](const auto& d) {
        return d.requested.has_value();
    });
    if (lowered > 0)
    {
        std::cout << "For " << lowered << " of them, best effort lowered what was asked for.\n";
    }
}

class VerifyCommand : public Command
{
  public:
    void Declare(Flags& flags) override
    {
        flags.Value("plan", "PLAN.json", m_path, "A plan, as `magp plan --json` saves it");
        flags.Value("--jobs", "N", m_jobs, "Worker threads (one a core)");
        m_input.DeclareForPlan(flags);
        m_output.Declare(flags);
        flags.Examples("  magp plan --json=plan.json && magp verify plan.json\n");
    }

    ExitCode Run() override
    {
        if (!m_path)
        {
            throw Error("name the plan to verify, as in: magp verify plan.json");
        }
        const uint64_t jobs = m_jobs ? ParseCount(*m_jobs, "--jobs") : 0;
        m_output.Check();
        const Plan plan = m_input.LoadPlanFile(*m_path);
        const PlanVerification found = VerifyPlan(plan, std::min<uint64_t>(jobs, 1024));
        m_output.WriteCsv([&] { return VerificationCsv(plan, found); });
        m_output.WriteJson([&] { return VerificationJson(plan, found); });
        if (m_output.PrintsTable())
        {
            PrintVerification(plan, found, m_output.MaxRows());
        }
        return found.Holds() ? DONE : NOT_MET;
    }

  private:
    std::optional<std::string> m_path;
    std::optional<std::string> m_jobs;
    InputFlags m_input;
    OutputFlags m_output;
};

} // namespace

std::unique_ptr<Command>
MakeVerifyCommand()
{
    return std::make_unique<VerifyCommand>();
}

} // namespace ns3::magp::cli
