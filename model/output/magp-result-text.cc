// SPDX-License-Identifier: GPL-2.0-only

#include "../planning/magp-targets.h"
#include "../results/magp-sampling-method.h"
#include "../support/magp-strings.h"
#include "internal/magp-result-figures.h"

#include "ns3/magp-text-table.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <ostream>

namespace ns3::magp
{

namespace
{

constexpr size_t MOST_REASONS = 3;

/// @return the usual delay and the longest, of the columns that begin with @p stream
std::string
DelayCell(const Figures& figures, const std::string& stream)
{
    const std::string longest = stream + "delay_max_ms";
    return figures[longest].known
               ? figures.Text(stream + "delay_usual_ms", 1) + " / " + figures.Text(longest)
               : "-";
}

std::string
GoodputCell(const Service& service)
{
    const Figures figures = DescribeService(service);
    const std::string range =
        " (" + figures.Text("goodput_bps_low") + "-" + figures.Text("goodput_bps_high") + ")";
    return figures.Text("goodput_bps") + (service.goodputIntervalBps ? range : "");
}

/// Writes the parts of one result.
class Printer
{
  public:
    Printer(std::ostream& out, const Result& result, size_t maxRows)
        : m_out(out),
          m_result(result),
          m_sampling(MethodOf(result.sampling)),
          m_wanted(result),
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

    void Print() const
    {
        PrintCuts();
        PrintPackets();
        PrintUnsteady();
        PrintReordering();
        PrintIdle();
        if (const auto sending = Sending(&DemandResult::applications); !sending.empty())
        {
            PrintTable(sending, &Printer::ApplicationCells);
            PrintApplicationNotes(sending);
            PrintTable(sending, &Printer::ServiceCells);
        }
        if (!Sending(&DemandResult::probes).empty())
        {
            PrintTable(m_order, &Printer::GuaranteeCells);
            PrintTargets();
            if (m_sampling.clock != SamplingMethod::Clock::CUTS)
            {
                PrintTable(Sending(&DemandResult::probes), &Printer::AvailabilityCells);
            }
            PrintVerdicts();
        }
    }

  private:
    /// @return the demands whose @p stream sent any packet, in the order to show them
    std::vector<size_t> Sending(Delivery DemandResult::*stream) const
    {
        std::vector<size_t> demands;
        std::copy_if(m_order.begin(), m_order.end(), std::back_inserter(demands), [&](size_t i) {
            return (m_result.demands[i].*stream).packets.sent > 0;
        });
        return demands;
    }

    std::string Name(size_t i) const
    {
        const Demand& demand = m_result.plan.demands[i].demand;
        return m_result.plan.network.NodeName(demand.source) + " > " +
               m_result.plan.network.NodeName(demand.target);
    }

    /// @return the decimals that the resolution of fractions is good for
    int FractionDecimals() const
    {
        return static_cast<int>(std::ceil(-std::log10(m_result.conditions.resolution) - 1e-9));
    }

    void PrintTable(const std::vector<size_t>& demands,
                    TextCells (Printer::*cellsOf)(size_t, const Figures&) const) const
    {
        m_out << "\n";
        PrintRows(m_out, demands.size(), m_maxRows, "", [&](size_t row) {
            return (this->*cellsOf)(demands[row], DescribeDemand(m_result, demands[row], m_wanted));
        });
    }

    void PrintCuts() const
    {
        const uint64_t judged = CountAll(m_result.judged);
        m_out << DescribeCuts(m_result)
              << (m_result.conditions.tightLinks ? ", on tight links" : "") << ".\n";
        if (judged < CountAll(m_result.cuts))
        {
            m_out << "Verdicts rest on the " << io::Grouped(judged) << " that were alone for "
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
        m_out << "Packets: " << io::Grouped(packets.sent)
              << " sent = " << io::Grouped(packets.received) << " received";
        for (size_t reason = 0; reason < DROP_REASONS; ++reason)
        {
            if (packets.dropped[reason] > 0)
            {
                m_out << " + " << io::Grouped(packets.dropped[reason]) << " "
                      << DropReasonName(static_cast<DropReason>(reason));
            }
        }
        m_out << ".\n";
    }

    void PrintUnsteady() const
    {
        std::vector<std::string> names;
        for (size_t i : m_order)
        {
            if (m_result.demands[i].probes.unsteady > 0)
            {
                names.push_back(Printable(Name(i)));
            }
        }
        if (!names.empty())
        {
            m_out
                << "Delivery did not always settle for " << io::Listed(names, MOST_REASONS)
                << ". Those times prove no guarantee, and their downtime goes by the last count.\n";
        }
    }

    std::pair<std::string, std::string> ProbabilityCell(const Figures& figures) const
    {
        const bool known = figures["failure_probability"].known;
        if (m_sampling.choice == SamplingMethod::Choice::BY_THE_USER)
        {
            return {">degrading cuts",
                    known ? figures.Text("cuts_degrading") + " of " + figures.Text("cuts_judged")
                          : "-"};
        }
        if (m_sampling.choice == SamplingMethod::Choice::EACH_IN_TURN)
        {
            return {">P measured", figures.Text("failure_probability")};
        }
        const std::string range = " (" + figures.Text("failure_probability_low", 3) + "-" +
                                  figures.Text("failure_probability_high", 3) + ")";
        return {">P measured (95%)", figures.Text("failure_probability") + (known ? range : "")};
    }

    TextCells GuaranteeCells(size_t i, const Figures& figures) const
    {
        const bool probed = m_result.demands[i].probes.packets.sent > 0;
        const bool years = m_result.years > 0;
        return {{"demand", Name(i)},
                {">mfp", figures.Text("mfp")},
                {">P planned", probed ? figures.Text("planned_failure_probability") : "-"},
                ProbabilityCell(figures),
                {">q", figures.Text("q")},
                {">q measured", figures.Text("min_fraction", FractionDecimals())},
                {years ? ">downtime/yr" : ">downtime",
                 figures.Text(years ? "downtime_per_year_s" : "downtime_s")},
                {">switchover", figures.Text("max_switchover_ms")},
                {">delay usual/max", DelayCell(figures, "")},
                {"verdict", probed ? figures.Text("verdict") : "infeasible"}};
    }

    TextCells AvailabilityCells(size_t i, const Figures& figures) const
    {
        const Downtime& full = m_result.demands[i].probes.belowFull;
        TextCells cells{{"demand", Name(i)},
                        {">expected/yr", figures.Text("downtime_per_year_expected_s")},
                        {">measured/yr", figures.Text("downtime_per_year_s")},
                        {">95% interval",
                         figures.Text("downtime_per_year_s_low") + " - " +
                             figures.Text("downtime_per_year_s_high")},
                        {">availability", figures.Text("availability")},
                        {">outages/yr", FixedPoint(full.outages / m_result.years, 2)},
                        {">below q/yr", figures.Text("below_floor_per_year_s")},
                        {">at least q", figures.Text("floor_availability")}};
        if (m_result.overlap)
        {
            cells.emplace_back(">several cuts/yr",
                               full.overlapS > 0 ? FormatDuration(full.overlapS / m_result.years)
                                                 : "0");
        }
        return cells;
    }

    /// Prints a row for each target that sets of cuts were tried for.
    void PrintTargets() const
    {
        std::vector<std::pair<size_t, Target>> rows;
        for (size_t i : m_order)
        {
            for (const Target& target : m_result.demands[i].setsTried > 0
                                            ? TargetsOf(m_result.plan.demands[i].demand)
                                            : std::vector<Target>())
            {
                rows.emplace_back(i, target);
            }
        }
        m_out << (rows.empty() ? "" : "\n");
        PrintRows(m_out, rows.size(), m_maxRows, "", [&](size_t row) -> TextCells {
            const auto& [i, target] = rows[row];
            const Figures figures = DescribeDemand(m_result, i, m_wanted);
            const std::string column = target.IsFloor() ? "floor_availability" : "availability";
            const std::string key =
                target.IsFloor() ? "floor/availability" : "full_rate/availability";
            const auto& planned = m_result.plan.demands[i].availability;
            return {{"availability", Name(i)},
                    {"of", target.IsFloor() ? "floor" : "full rate"},
                    {">target", figures.Text(column + "_target")},
                    {">planned", figures.Text(column + "_planned")},
                    {">measured at least", figures.Text(key + "/low")},
                    {">at most", figures.Text(key + "/high")},
                    {">ceiling", planned ? FormatCeiling(*planned) : "-"},
                    {">sets of cuts", figures.Text("sets_tried", 0)},
                    {"verdict", figures.Text("verdict")}};
        });
    }

    TextCells ApplicationCells(size_t i, const Figures& figures) const
    {
        return {{"applications", Name(i)},
                {">sent", figures.Text("applications_sent")},
                {">received", figures.Text("applications_received")},
                {">lowest settled", figures.Text("applications_min_fraction", FractionDecimals())},
                {">downtime", figures.Text("applications_downtime_s")},
                {">below q", figures.Text("applications_below_floor_s")},
                {">switchover", figures.Text("applications/max_switchover_ms")},
                {"", NoteOn(i)}};
    }

    TextCells ServiceCells(size_t i, const Figures& figures) const
    {
        const Delivery& got = m_result.demands[i].applications;
        const auto worst = std::min_element(
            got.underCut.begin(),
            got.underCut.end(),
            [](const auto& a, const auto& b) { return a.second.goodputBps < b.second.goodputBps; });
        const std::string variation = figures.Text("applications_delay_variation_mean_ms", 2);
        return {{"applications", Name(i)},
                {">delay usual/max", DelayCell(figures, "applications_")},
                {">variation", got.overall.delay ? variation + " ms" : variation},
                {">reordered", figures.Text("applications_reordered")},
                {">goodput Mbps", GoodputCell(got.overall)},
                {">under the worst cut",
                 worst != got.underCut.end() ? GoodputCell(worst->second) : "-"}};
    }

    /// @return a word on what keeps a demand's applications from their guarantee, or ""
    std::string NoteOn(size_t i) const
    {
        const DemandPlan& plan = m_result.plan.demands[i];
        if (plan.tunnels.empty())
        {
            return "unprotected";
        }
        if (m_result.demands[i].applications.packets.policedAtRest > 0)
        {
            return "policed";
        }
        return plan.status == Status::INFEASIBLE ? "falls short" : "";
    }

    void PrintApplicationNotes(const std::vector<size_t>& demands) const
    {
        size_t left = m_result.conditions.tunnels ? m_maxRows : 0;
        for (size_t i : demands)
        {
            if (left == 0 || NoteOn(i).empty())
            {
                continue;
            }
            --left;
            const DemandPlan& plan = m_result.plan.demands[i];
            if (plan.status == Status::INFEASIBLE)
            {
                const char* how = plan.tunnels.empty() ? " is not protected: "
                                                       : " falls short of its guarantee: ";
                m_out << Printable(Name(i) + how + plan.reason) << "\n";
            }
            if (const uint64_t policed = m_result.demands[i].applications.packets.policedAtRest)
            {
                m_out << "Warning: " << Printable(Name(i)) << " sent more than its "
                      << FormatRate(plan.demand.rateBps)
                      << ", IP headers included: " << io::Grouped(policed)
                      << " packets were policed while nothing was cut, by delay or by loss.\n";
            }
        }
    }

    /// Names the probes that a cut reorders most, if that goes on beyond a switch.
    void PrintReordering() const
    {
        constexpr double LEAST_RATIO = 0.01;
        std::tuple<double, size_t, CutId> worst{0, 0, {}};
        size_t demands = 0;
        for (size_t i : m_order)
        {
            std::tuple<double, size_t, CutId> own{0, i, {}};
            for (const auto& [cut, service] : m_result.demands[i].probes.underCut)
            {
                own = std::max(own, {service.reorderedRatio, i, cut});
            }
            demands += std::get<0>(own) >= LEAST_RATIO ? 1 : 0;
            worst = std::max(worst, own);
        }
        if (const auto [ratio, i, cut] = worst; demands > 0)
        {
            m_out << Printable("Reordering: under some cut, " + std::to_string(demands) +
                               (demands == 1 ? " demand gets" : " demands get") +
                               " 1% or more of the probes out of order. The most is " +
                               FixedPoint(100 * ratio, 0) + "%, for " + Name(i) + " under " +
                               m_result.plan.network.CutName(cut) + ".")
                  << "\n";
        }
    }

    /// Names the demands that were not measured, as their selectors may be wrong.
    void PrintIdle() const
    {
        const bool anyProbes = !Sending(&DemandResult::probes).empty();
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
    const SamplingMethod& m_sampling;
    OptionalColumns m_wanted;
    size_t m_maxRows;
    std::vector<size_t> m_order; ///< Of the demands: the worst first, unless all are shown.
};

} // namespace

void
PrintResult(std::ostream& out, const Result& result, size_t maxRows)
{
    Printer(out, result, maxRows).Print();
}

std::ostream&
operator<<(std::ostream& out, const Result& result)
{
    constexpr size_t DEFAULT_ROWS = 10;
    PrintResult(out, result, DEFAULT_ROWS);
    return out;
}

} // namespace ns3::magp
