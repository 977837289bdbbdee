// SPDX-License-Identifier: GPL-2.0-only

#include "command.h"
#include "input.h"
#include "output.h"

#include "ns3/magp-algorithm.h"
#include "ns3/magp-error.h"
#include "ns3/magp-sweep.h"
#include "ns3/magp-text.h"

#include <algorithm>
#include <set>
#include <sstream>
#include <utility>

namespace ns3::magp::cli
{
namespace
{

using OptionalText = std::optional<std::string>;

/// Where the flags that can be swept keep their text.
struct Sweepable
{
    OptionalText* q = nullptr;
    OptionalText* mfp = nullptr;
    OptionalText* availability = nullptr;
    OptionalText* downtime = nullptr;
};

/// Passes flags on, and notes the sweepable ones, so that a range can be taken out.
class RangeFlags : public Flags
{
  public:
    RangeFlags(Flags& flags, Sweepable& found)
        : m_flags(flags),
          m_found(found)
    {
    }

    void Group(const std::string& title) override
    {
        m_flags.Group(title);
    }

    void Value(const std::string& name,
               const std::string& placeholder,
               OptionalText& value,
               const std::string& help) override
    {
        if (name == "--q")
        {
            m_found.q = &value;
            m_flags.Value(name, "RANGE", value, "The floor, or a range of them to sweep (0.5)");
        }
        else if (name == "--mfp")
        {
            m_found.mfp = &value;
            m_flags.Value(name,
                          "RANGE",
                          value,
                          "The maximum failure probability: FIRST:LAST:STEP, or a list "
                          "(0:0.3:0.05; 0.05 when q is swept)");
        }
        else if (name == "--availability")
        {
            m_found.availability = &value;
            m_flags.Value(name,
                          "LIST",
                          value,
                          "Instead of --mfp: the targets to sweep, such as 99.9%,99.99%");
        }
        else if (name == "--max-downtime")
        {
            m_found.downtime = &value;
            m_flags.Value(name, "LIST", value, "The same as times a year, such as 8h,1h,5min");
        }
        else
        {
            m_flags.Value(name, placeholder, value, help);
        }
    }

    void Switch(const std::string& name, bool& value, const std::string& help) override
    {
        m_flags.Switch(name, value, help);
    }

    void Examples(const std::string& text) override
    {
        m_flags.Examples(text);
    }

  private:
    Flags& m_flags;
    Sweepable& m_found;
};

bool
IsRange(const OptionalText& text)
{
    return text && text->find_first_of(":,") != std::string::npos;
}

std::string
CostText(std::optional<double> cost)
{
    return cost ? FixedPoint(*cost, 3) : "-";
}

void
AddNote(std::string& notes, size_t count, const std::string& what)
{
    if (count > 0)
    {
        notes += (notes.empty() ? "" : ", ") + std::to_string(count) + " " + what;
    }
}

std::string
NotesOn(const Sweep& sweep, const SweepCurve& curve, const SweepPoint& point)
{
    std::string notes;
    AddNote(notes, point.infeasible, "infeasible");
    AddNote(notes, point.lowered, "lowered");
    AddNote(notes, sweep.compared - point.counted, "not in the mean");
    if (RequireAlgorithm(curve.algorithm).exact)
    {
        AddNote(notes,
                sweep.demands - point.proven - point.infeasible - point.lowered,
                "not proven");
    }
    return notes;
}

void
PrintSweep(const Sweep& sweep)
{
    const std::string other = sweep.parameter == SweptParameter::Q ? "mfp" : "q";
    std::cout << sweep.demands << (sweep.demands == 1 ? " demand" : " demands") << " at "
              << (sweep.fixed ? other + " = " + FormatNumber(*sweep.fixed) : "their own " + other)
              << ". Mean cost per unit: shortest " << CostText(sweep.meanShortestCost) << ", 1+1 "
              << CostText(sweep.meanOnePlusOneCost) << ".\n";
    if (sweep.compared < sweep.demands)
    {
        std::cout << "The means leave out the " << sweep.demands - sweep.compared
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
                       CostText(point.meanCost),
                       point.saving ? FixedPoint(100 * *point.saving, 1) + "%" : "-",
                       NotesOn(sweep, curve, point)});
        }
    }
    std::cout << "\n";
    table.Print(std::cout);
    std::cout << "\nSaving is (1+1 - cost) / (1+1 - shortest).\n";
}

bool
AllFeasible(const Sweep& sweep)
{
    return std::all_of(sweep.curves.begin(), sweep.curves.end(), [](const SweepCurve& curve) {
        return std::all_of(curve.points.begin(), curve.points.end(), [](const SweepPoint& point) {
            return point.infeasible == 0;
        });
    });
}

class SweepCommand : public Command
{
  public:
    void Declare(Flags& flags) override
    {
        RangeFlags ranges(flags, m_sweepable);
        m_input.Declare(ranges);
        flags.Group("Planning");
        flags.Value("--algorithm", "A,B", m_algorithms, "The algorithms to compare (optimal)");
        flags.Switch("--best-effort", m_bestEffort, "Protect all that can be protected");
        flags.Value("--work-limit", "N", m_workLimit, "The most work on one demand");
        flags.Value("--jobs", "N", m_jobs, "Worker threads (one a core)");
        m_output.Declare(flags);
        m_output.DeclareHtml(flags);
        flags.Examples("  magp sweep --q=0.5 --mfp=0:0.3:0.05 --algorithm=optimal,spmag\n"
                       "  magp sweep network.gml --q=0:1:0.25 --mfp=0.1 --csv=costs.csv\n");
    }

    ExitCode Run() override
    {
        SweepOptions options = TakeOptions();
        m_output.Check();
        const Input input = m_input.Load();
        options.planning.rates = m_input.Rates();
        const auto& links = input.network.GetLinks();
        if (std::any_of(links.begin(), links.end(), [](const Link& link) {
                return link.capacityBps != UNLIMITED;
            }))
        {
            Warn("a sweep plans each demand by itself, and ignores the links' capacities");
        }
        Progress progress("sweeping");
        options.planning.progress = [&](size_t done, size_t total) {
            progress.Update(done, total);
        };
        const Sweep sweep = RunSweep(input.network, input.demands, options);
        progress.Clear();
        m_output.WriteCsv([&] { return SweepToCsv(sweep); });
        m_output.WriteJson([&] { return SweepToJson(sweep); });
        if (m_output.PrintsTable())
        {
            PrintSweep(sweep);
        }
        return AllFeasible(sweep) ? DONE : NOT_MET;
    }

  private:
    /// Leaves a plain value in place of the range, so that other flags for mfp still clash with it.
    SweepOptions TakeOptions()
    {
        auto [q, mfp, availability, downtime] = m_sweepable;
        if (IsRange(*q) && IsRange(*mfp))
        {
            throw Error("give a range for --mfp or for --q, not for both");
        }
        if (IsRange(*q) && (*availability || *downtime))
        {
            throw Error("give a range for --q or a list of targets, not both");
        }
        SweepOptions options;
        options.parameter = IsRange(*q)                  ? SweptParameter::Q
                            : *availability || *downtime ? SweptParameter::AVAILABILITY
                                                         : SweptParameter::MFP;
        if (*downtime)
        {
            std::set<double> values;
            std::istringstream times(std::exchange(*downtime, "0s").value_or(""));
            for (std::string time; std::getline(times >> std::ws, time, ',');)
            {
                values.insert(AvailabilityForDowntime(time));
            }
            options.values.assign(values.begin(), values.end());
        }
        else
        {
            OptionalText& swept = IsRange(*q) ? *q : *availability ? *availability : *mfp;
            options.values = ParseSweepValues(std::exchange(swept, "0").value_or("0:0.3:0.05"),
                                              "--" + NameOf(options.parameter));
        }
        if (m_algorithms)
        {
            options.algorithms.clear();
            std::istringstream names(*m_algorithms);
            for (std::string name; std::getline(names >> std::ws, name, ',');)
            {
                options.algorithms.push_back(name);
            }
        }
        options.planning.bestEffort = m_bestEffort;
        options.planning.workLimit = m_workLimit ? ParseCount(*m_workLimit, "--work-limit") : 0;
        options.planning.jobs =
            std::min<uint64_t>(m_jobs ? ParseCount(*m_jobs, "--jobs") : 0, 1024);
        return options;
    }

    InputFlags m_input;
    OutputFlags m_output;
    Sweepable m_sweepable;
    OptionalText m_algorithms;
    OptionalText m_workLimit;
    OptionalText m_jobs;
    bool m_bestEffort = false;
};

} // namespace

std::unique_ptr<Command>
MakeSweepCommand()
{
    return std::make_unique<SweepCommand>();
}

} // namespace ns3::magp::cli
