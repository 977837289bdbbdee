// SPDX-License-Identifier: GPL-2.0-only

#include "input.h"
#include "plan-flags.h"

#include "ns3/magp-error.h"
#include "ns3/magp-sweep.h"

#include <algorithm>
#include <set>
#include <sstream>
#include <utility>

namespace ns3::magp::cli
{

namespace
{

bool
IsRange(const FlagText& text)
{
    return text && text->find_first_of(":,") != std::string::npos;
}

/// Moves the range into @p options. A plain value takes its place, so that other flags still clash.
void
TakeRange(Arguments& arguments, SweepOptions& options)
{
    const bool overQ = IsRange(arguments["--q"]);
    const bool overTargets = arguments.Has("--availability") || arguments.Has("--max-downtime");
    if (overQ && IsRange(arguments["--mfp"]))
    {
        throw Error("give a range for --mfp or for --q, not for both");
    }
    if (overQ && overTargets)
    {
        throw Error("give a range for --q or a list of targets, not both");
    }
    if (overQ || overTargets)
    {
        options.parameter = overQ ? SweptParameter::Q : SweptParameter::AVAILABILITY;
    }
    if (arguments.Has("--max-downtime"))
    {
        std::set<double> values;
        std::istringstream times(std::exchange(arguments.values["--max-downtime"], "0s").value());
        for (std::string time; std::getline(times >> std::ws, time, ',');)
        {
            values.insert(AvailabilityForDowntime(time));
        }
        options.values.assign(values.begin(), values.end());
        return;
    }
    const std::string flag = "--" + NameOf(options.parameter);
    options.values =
        ParseSweepValues(std::exchange(arguments.values[flag], "0").value_or("0:0.3:0.05"), flag);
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

ExitCode
RunSweepVerb(const Arguments& given)
{
    Arguments arguments = given;
    SweepOptions options;
    TakeRange(arguments, options);
    options.algorithms = ReadAlgorithms(arguments, options.algorithms);
    options.planning = ReadPlanOptions(arguments);
    const Outputs outputs(arguments);
    options.planning.rates = ReadRates(arguments);
    const Input input = LoadInput(arguments, options.planning.rates);
    if (input.network.HasCapacities())
    {
        Warn("a sweep plans each demand by itself, and ignores the links' capacities");
    }

    Progress progress("sweeping");
    options.planning.progress = progress.Callback();
    const Sweep sweep = RunSweep(input.network, input.demands, options);
    progress.Clear();
    outputs.Write("--csv", [&] { return SweepToCsv(sweep); });
    outputs.WriteJson([&] { return SweepToJson(sweep); });
    outputs.Print([&](std::ostream& out) { PrintSweep(out, sweep); });
    return AllFeasible(sweep) ? DONE : NOT_MET;
}

} // namespace

Verb
SweepVerb()
{
    return {"sweep",
            "Show cost and saving against mfp or q",
            RunSweepVerb,
            {NetworkFlags(),
             DemandFlags(),
             {GUARANTEE_TITLE,
              {{"--q", "RANGE", "The floor, or a range of them to sweep (0.5)"},
               {"--mfp",
                "RANGE",
                "The maximum failure probability: FIRST:LAST:STEP, or a list (0:0.3:0.05; 0.05 "
                "when q is swept)"},
               {"--availability",
                "LIST",
                "Instead of --mfp: the targets to sweep, such as 99.9%,99.99%"},
               {"--max-downtime", "LIST", "The same as times a year, such as 8h,1h,5min"},
               {"--floor-availability",
                "FRACTION",
                "The share of time at q or more, such as 99.999%"}}},
             RateFlags(),
             {"Planning",
              {{"--algorithm", "A,B", "The algorithms to compare (optimal)"},
               {"--best-effort", SWITCH, "Protect all that can be protected"},
               {"--work-limit", "N", "The most work on one demand"},
               JobsFlag()}},
             OutputFlags({HtmlFlag()})},
            "  magp sweep --q=0.5 --mfp=0:0.3:0.05 --algorithm=optimal,spmag\n"
            "  magp sweep network.gml --q=0:1:0.25 --mfp=0.1 --csv=costs.csv\n"};
}

} // namespace ns3::magp::cli
