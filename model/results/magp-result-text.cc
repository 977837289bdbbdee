// SPDX-License-Identifier: GPL-2.0-only

#include "internal/magp-rounding.h"
#include "magp-result.h"
#include "magp-target-verdict.h"

#include "ns3/magp-failure-rates.h"
#include "ns3/magp-text-table.h"
#include "ns3/magp-text.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <ostream>

namespace ns3::magp
{

namespace
{

constexpr size_t MOST_REASONS = 3;

std::string
Grouped(uint64_t count)
{
    std::string digits = std::to_string(count);
    for (size_t end = digits.size(); end > 3; end -= 3)
    {
        digits.insert(end - 3, ",");
    }
    return digits;
}

std::string
DurationCell(std::optional<double> seconds)
{
    return !seconds ? "-" : *seconds == 0 ? "0" : FormatDuration(*seconds);
}

std::string
SwitchoverCell(const Delivery& delivery)
{
    return delivery.switchovers.count > 0 ? FixedPoint(1000 * delivery.switchovers.maxS, 1) + " ms"
                                          : "-";
}

std::string
FractionCell(const Delivery& delivery, double resolution)
{
    return delivery.minFraction
               ? FixedPoint(*delivery.minFraction,
                            static_cast<int>(std::ceil(-std::log10(resolution) - 1e-9)))
               : "-";
}

std::string
AvailabilityCell(double secondsPerYear)
{
    return FormatAvailability(secondsPerYear / SECONDS_PER_YEAR);
}

/// Writes the parts of one result.
class Printer
{
  public:
    Printer(std::ostream& out, const Result& result, size_t maxRows)
        : m_out(out),
          m_result(result),
          m_maxRows(maxRows),
          m_order(result.demands.size())
    {
        std::iota(m_order.begin(), m_order.end(), 0);
        const auto rank = [&](size_t i) {
            const DemandResult& demand = result.demands[i];
            const Downtime& downtime = demand.probes.belowFull;
            const double seconds =
                downtime.perYearS ? downtime.perYearS->measured : downtime.measuredS;
            return std::pair(demand.verdict == Verdict::VIOLATED,
                             seconds + demand.applications.belowFull.measuredS);
        };
        if (m_order.size() > maxRows)
        {
            std::stable_sort(m_order.begin(), m_order.end(), [&](size_t a, size_t b) {
                return rank(a) > rank(b);
            });
        }
    }

    void PrintCuts() const
    {
        const uint64_t cuts =
            std::accumulate(m_result.cuts.begin(), m_result.cuts.end(), uint64_t{0});
        const uint64_t judged =
            std::accumulate(m_result.judged.begin(), m_result.judged.end(), uint64_t{0});
        const std::string years =
            FourDecimals(m_result.years) + (m_result.years == 1 ? " year" : " years");
        const std::array<std::string, 5> ways{
            " in " + FormatDuration(m_result.simulatedS),
            ", one for each link" +
                std::string(m_result.plan.network.GetRisks().empty() ? "" : " and risk"),
            " drawn from p",
            " in " + years,
            " weighted to stand for " + years};
        m_out << "Cuts: " << Grouped(cuts) << ways.at(static_cast<size_t>(m_result.sampling));
        if (m_result.years > 0)
        {
            m_out << " ("
                  << FixedPoint(m_result.conditions.cutsPerYear,
                                m_result.conditions.cutsPerYear < 1 ? 3 : 1)
                  << " a year, " << FormatDuration(m_result.conditions.MeanRepairS())
                  << " to repair)";
        }
        if (!m_result.conditions.customProcess.empty())
        {
            m_out << ", made by " << m_result.conditions.customProcess;
        }
        m_out << (m_result.conditions.tightLinks ? ", on tight links" : "") << ".\n";
        if (judged < cuts)
        {
            m_out << "Verdicts rest on the " << Grouped(judged) << " that were alone for "
                  << FormatDuration(m_result.conditions.shortestJudgedS) << " or more.\n";
        }
        if (m_result.overlaps > 0)
        {
            m_out << "Several cuts were under way for " << FormatDuration(m_result.overlapS) << ", "
                  << FixedPoint(100 * m_result.overlapS / m_result.simulatedS, 3)
                  << "% of the time.\n";
        }
    }

    void PrintPackets() const
    {
        const PacketCounts& packets = m_result.packets;
        m_out << "Packets: " << Grouped(packets.sent) << " sent = " << Grouped(packets.received)
              << " received";
        for (size_t reason = 0; reason < DROP_REASONS; ++reason)
        {
            if (packets.dropped[reason] > 0)
            {
                m_out << " + " << Grouped(packets.dropped[reason]) << " "
                      << DropReasonName(static_cast<DropReason>(reason));
            }
        }
        m_out << ".\n";
    }

    void PrintGuarantees() const
    {
        const bool sampled =
            m_result.sampling == Sampling::DRAWN || m_result.sampling == Sampling::YEARS;
        const bool perYear = m_result.years > 0;
        // Cuts that the user chose say nothing of a probability.
        const bool chosen = m_result.sampling == Sampling::SCHEDULE;
        TextTable table({"demand",
                         ">mfp",
                         ">P planned",
                         chosen    ? ">degrading cuts"
                         : sampled ? ">P measured (95%)"
                                   : ">P measured",
                         ">q",
                         ">q measured",
                         perYear ? ">downtime/yr" : ">downtime",
                         ">switchover",
                         "verdict"});
        for (size_t i : m_order)
        {
            const DemandResult& demand = m_result.demands[i];
            const Delivery& probes = demand.probes;
            const Demand& asked = m_result.plan.demands[i].demand;
            const auto& p = probes.failureProbability;
            const auto& yearly = probes.belowFull.perYearS;
            const bool probed = probes.packets.sent > 0;
            table.Add(
                {Name(i),
                 FourDecimals(asked.mfp),
                 probed && m_result.conditions.tunnels
                     ? FixedPoint(demand.planned.failureProbability, 4)
                     : "-",
                 !p ? "-"
                 : chosen
                     ? Grouped(probes.cutsDegrading) + " of " + Grouped(probes.cutsJudged)
                     : FixedPoint(p->measured, 4) + (sampled ? " (" + FixedPoint(p->low, 3) + "-" +
                                                                   FixedPoint(p->high, 3) + ")"
                                                             : ""),
                 FourDecimals(asked.q),
                 FractionCell(probes, m_result.conditions.resolution),
                 !probed ? "-"
                         : DurationCell(yearly ? yearly->measured : probes.belowFull.measuredS),
                 SwitchoverCell(probes),
                 probed ? VerdictName(demand.verdict) : "infeasible"});
        }
        Print(table);
        PrintTargets(m_out, m_result, m_order, m_maxRows);
    }

    void PrintAvailability() const
    {
        const bool overlap = m_result.overlap;
        TextTable table({"demand",
                         ">expected/yr",
                         ">measured/yr",
                         ">95% interval",
                         ">availability",
                         ">outages/yr",
                         ">below q/yr",
                         ">at least q",
                         overlap ? ">several cuts/yr" : ""});
        for (size_t i : m_order)
        {
            const Downtime& full = m_result.demands[i].probes.belowFull;
            const Downtime& floor = m_result.demands[i].probes.belowFloor;
            if (full.perYearS)
            {
                table.Add(
                    {Name(i),
                     DurationCell(full.expectedPerYearS),
                     DurationCell(full.perYearS->measured),
                     DurationCell(full.perYearS->low) + " - " + DurationCell(full.perYearS->high),
                     AvailabilityCell(full.perYearS->measured),
                     FixedPoint(full.outages / m_result.years, 2),
                     DurationCell(floor.perYearS->measured),
                     AvailabilityCell(floor.perYearS->measured),
                     overlap ? DurationCell(full.overlapS / m_result.years) : ""});
            }
        }
        Print(table);
    }

    void PrintApplications() const
    {
        TextTable table({"applications",
                         ">sent",
                         ">received",
                         ">lowest settled",
                         ">downtime",
                         ">below q",
                         ">switchover",
                         ""});
        for (size_t i : m_order)
        {
            const Delivery& got = m_result.demands[i].applications;
            if (got.packets.sent > 0)
            {
                table.Add({Name(i),
                           Grouped(got.packets.sent),
                           Grouped(got.packets.received),
                           FractionCell(got, m_result.conditions.resolution),
                           DurationCell(got.belowFull.measuredS),
                           DurationCell(got.belowFloor.measuredS),
                           SwitchoverCell(got),
                           NoteOn(i)});
            }
        }
        Print(table);
        size_t left = m_maxRows;
        for (size_t i : m_order)
        {
            const DemandPlan& plan = m_result.plan.demands[i];
            const PacketCounts& packets = m_result.demands[i].applications.packets;
            if (left == 0 || packets.sent == 0 || !m_result.conditions.tunnels || NoteOn(i).empty())
            {
                continue;
            }
            --left;
            if (plan.status == Status::INFEASIBLE)
            {
                m_out << Printable(Name(i) +
                                   (plan.tunnels.empty() ? " is not protected: "
                                                         : " falls short of its guarantee: ") +
                                   plan.reason)
                      << "\n";
            }
            if (packets.policedAtRest > 0)
            {
                m_out << "Warning: " << Printable(Name(i)) << " sent more than its "
                      << FormatRate(plan.demand.rateBps)
                      << ", IP headers included: " << Grouped(packets.policedAtRest)
                      << " packets were policed while nothing was cut.\n";
            }
        }
    }

    /// Names the demands that were not measured, as their selectors may be wrong.
    void PrintIdle() const
    {
        const bool anyProbes = Any(&DemandResult::probes);
        size_t left = m_maxRows;
        for (size_t i : m_order)
        {
            const DemandResult& demand = m_result.demands[i];
            const DemandPlan& plan = m_result.plan.demands[i];
            if (demand.probes.packets.sent + demand.applications.packets.sent > 0 || left == 0)
            {
                continue;
            }
            if (m_result.conditions.tunnels && plan.tunnels.empty())
            {
                if (!anyProbes) // Otherwise the table of guarantees lists it.
                {
                    --left;
                    m_out << Printable(Name(i) + " is not protected: " + plan.reason) << "\n";
                }
            }
            else
            {
                --left;
                m_out << Printable(Name(i))
                      << " chose no packet. Traffic of hosts behind its ends needs a "
                         "TrafficSelector with their prefixes.\n";
            }
        }
    }

    void PrintVerdicts() const
    {
        size_t probed = 0;
        size_t slow = 0;
        double worst = 0;
        for (const DemandResult& demand : m_result.demands)
        {
            probed += demand.probes.packets.sent > 0 ? 1 : 0;
            slow += demand.probes.switchovers.overBudget > 0 ? 1 : 0;
            worst = std::max(worst, demand.probes.switchovers.maxS);
        }
        const size_t holds = m_result.Count(Verdict::HOLDS);
        const size_t violated = m_result.Count(Verdict::VIOLATED);
        m_out << "\nVerdict: " << holds << " of " << m_result.demands.size() << " guarantees hold";
        for (const auto& [count, word] : {std::pair{violated, "violated"},
                                          {probed - holds - violated, "inconclusive"},
                                          {m_result.demands.size() - probed, "infeasible"}})
        {
            m_out << (count > 0 ? ", " + std::to_string(count) + " " + word : "");
        }
        m_out << ".";
        if (worst > 0)
        {
            m_out << " Worst switchover " << FixedPoint(1000 * worst, 1) << " ms"
                  << (slow > 0 ? ", over the 50 ms budget for " + std::to_string(slow) : "") << ".";
        }
        m_out << "\n";
        PrintReasons(violated > 0 ? Verdict::VIOLATED : Verdict::INCONCLUSIVE);
    }

    bool Any(Delivery DemandResult::*stream) const
    {
        return std::any_of(
            m_result.demands.begin(),
            m_result.demands.end(),
            [&](const DemandResult& demand) { return (demand.*stream).packets.sent > 0; });
    }

  private:
    std::string Name(size_t i) const
    {
        const Demand& demand = m_result.plan.demands[i].demand;
        return m_result.plan.network.NodeName(demand.source) + " > " +
               m_result.plan.network.NodeName(demand.target);
    }

    std::string NoteOn(size_t i) const
    {
        const DemandPlan& plan = m_result.plan.demands[i];
        return plan.tunnels.empty()                                         ? "unprotected"
               : m_result.demands[i].applications.packets.policedAtRest > 0 ? "policed"
               : plan.status == Status::INFEASIBLE                          ? "falls short"
                                                                            : "";
    }

    void Print(const TextTable& table) const
    {
        m_out << "\n";
        table.Print(m_out, m_maxRows);
    }

    void PrintReasons(Verdict verdict) const
    {
        size_t left = m_order.size() > m_maxRows ? MOST_REASONS : SIZE_MAX;
        for (size_t i : m_order)
        {
            const DemandResult& demand = m_result.demands[i];
            if (demand.verdict == verdict && demand.probes.packets.sent > 0 && left > 0)
            {
                --left;
                m_out << "  "
                      << Printable(Name(i) + " is " + VerdictName(verdict) + ": " + demand.reason)
                      << "\n";
            }
        }
    }

    std::ostream& m_out;
    const Result& m_result;
    size_t m_maxRows;
    std::vector<size_t> m_order; ///< Of the demands: the worst first, unless all are shown.
};

} // namespace

void
PrintResult(std::ostream& out, const Result& result, size_t maxRows)
{
    const Printer printer(out, result, maxRows);
    printer.PrintCuts();
    printer.PrintPackets();
    printer.PrintIdle();
    if (printer.Any(&DemandResult::applications))
    {
        printer.PrintApplications();
    }
    if (printer.Any(&DemandResult::probes))
    {
        printer.PrintGuarantees();
        if (result.sampling == Sampling::YEARS || result.sampling == Sampling::STRATIFIED)
        {
            printer.PrintAvailability();
        }
        printer.PrintVerdicts();
    }
}

std::ostream&
operator<<(std::ostream& out, const Result& result)
{
    PrintResult(out, result, 10);
    return out;
}

} // namespace ns3::magp
