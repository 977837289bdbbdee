// SPDX-License-Identifier: GPL-2.0-only

#include "experiment-flags.h"

#include "../../model/support/magp-strings.h"
#include "output.h"

#include "ns3/magp-error.h"
#include "ns3/magp-settings.h"
#include "ns3/magp-text.h"
#include "ns3/string.h"

#include <iostream>
#include <sys/resource.h>

namespace ns3::magp::cli
{

namespace
{

/// Above this mean number of cuts under way, overlaps are common enough to need no forcing.
constexpr double MOST_CUTS_UNDER_WAY_TO_STRATIFY = 0.3;

/// The flags whose values are those of attributes.
constexpr std::pair<const char*, const char*> ATTRIBUTE_FLAGS[] = {
    {"--tight-links", "TightLinks"},
    {"--detection-time", "DetectionTime"},
    {"--hello-interval", "HelloInterval"},
    {"--hello-multiplier", "HelloMultiplier"},
    {"--hold-off", "HoldOff"},
    {"--wait-to-restore", "WaitToRestore"},
    {"--convergence-time", "ConvergenceTime"},
    {"--probe-interval", "ProbeInterval"},
    {"--delay-per-km", "DelayPerKm"}};

bool
UsesHellos(const Arguments& arguments)
{
    return arguments.Has("--hello-interval") || arguments.Has("--hello-multiplier");
}

bool
IsOverYears(const Arguments& arguments)
{
    return arguments.Has("--years") || arguments.Has("--precision");
}

/// @return whether packets that never pause are to go through many cuts, which must then be short
bool
IsHurried(const Arguments& arguments)
{
    return (arguments.Has("--continuous") || UsesHellos(arguments)) &&
           !arguments.Has("--schedule") && !IsOverYears(arguments);
}

/// @return --repair-distribution, if that names an ns-3 variable
FlagText
RepairVariable(const Arguments& arguments)
{
    const FlagText& name = arguments["--repair-distribution"];
    return name == "constant" || name == "exponential" ? std::nullopt : name;
}

void
CheckFailureFlags(const Arguments& arguments)
{
    const auto has = [&](const char* flag) { return int{arguments.Has(flag)}; };
    const int timed = IsOverYears(arguments) ? 1 : 0;
    for (const auto& [wrong, message] :
         {std::pair{
              has("--exhaustive") + has("--failures") + has("--schedule") + timed > 1,
              "give only one of --exhaustive, --failures, --schedule, and --years or --precision"},
          {has("--overlap") && !timed, "--overlap needs --years or --precision"},
          {has("--duration") && !has("--schedule"), "--duration needs --schedule"},
          {has("--plain-sampling") && !has("--precision"), "--plain-sampling needs --precision"},
          {has("--repair-distribution") && has("--schedule"),
           "a schedule has its own repair times; leave out --repair-distribution"},
          {has("--detection-time") && UsesHellos(arguments),
           "--detection-time is for loss of signal, and cannot go with hellos"}})
    {
        if (wrong)
        {
            throw Error(message);
        }
    }
}

void
ChooseSampling(const Arguments& arguments,
               const Network& network,
               const FailureRates& rates,
               Experiment& experiment)
{
    const auto positive = [&](const std::string& flag, auto parse) {
        const auto value = arguments.Read(flag, parse, 0);
        return value > 0 || !arguments.Has(flag) ? value : throw Error(flag + " must be above 0");
    };
    experiment.cuts = positive("--failures", ParseCount);
    experiment.durationS = positive("--duration", ParseDuration);
    experiment.years = positive("--years", ParseNumber);
    experiment.precision = positive("--precision", ParseFraction);
    experiment.overlap = arguments.Has("--overlap");
    experiment.briefCuts = IsHurried(arguments) && !arguments.Has("--repair") &&
                           !arguments.Has("--repair-distribution");
    if (arguments.Has("--failures"))
    {
        experiment.sampling = Sampling::DRAWN;
    }
    else if (arguments.Has("--schedule"))
    {
        experiment.sampling = Sampling::SCHEDULE;
        experiment.schedule = LoadSchedule(arguments, network);
    }
    else if (IsOverYears(arguments))
    {
        double underWay = 0;
        for (const CutLaw& law : LawsOf(network, WithTimes(arguments, rates)))
        {
            underWay += law.Odds();
        }
        const bool stratify = experiment.precision > 0 && !arguments.Has("--plain-sampling") &&
                              (!experiment.overlap || underWay < MOST_CUTS_UNDER_WAY_TO_STRATIFY);
        experiment.sampling = stratify ? Sampling::STRATIFIED : Sampling::YEARS;
    }
}

void
AddAttributes(const Arguments& arguments, const FailureRates& rates, Experiment& experiment)
{
    // Each value is tried at once, so that an error can name its flag.
    const auto set =
        [&](const std::string& flag, const std::string& name, const std::string& value) {
            try
            {
                Settings().Set(name, StringValue(value));
                experiment.attributes.emplace_back(name, value);
            }
            catch (const Error& error)
            {
                throw Error(flag + ": " + error.what());
            }
        };
    set("--cut-rate",
        "CutsPer1000KmYear",
        FormatNumber(rates.cutsPerLinkYear == 0.0 ? 0 : rates.cutsPer1000KmYear));
    if (rates.cutsPerLinkYear)
    {
        set("--cuts-per-link", "CutsPerLinkYear", FormatNumber(*rates.cutsPerLinkYear));
    }
    const std::string variable = arguments["--repair-distribution"] == "exponential"
                                     ? "ns3::ExponentialRandomVariable[Mean="
                                     : "ns3::ConstantRandomVariable[Constant=";
    set("--repair-distribution",
        "RepairTime",
        RepairVariable(arguments).value_or(variable + FormatNumber(rates.meanRepairS) + "]"));
    if (arguments.Has("--continuous"))
    {
        set("--continuous", "Probing", "Continuous");
    }
    if (UsesHellos(arguments))
    {
        set("--hello-interval", "Detection", "Hello");
    }
    if (IsHurried(arguments) && !arguments.Has("--wait-to-restore"))
    {
        set("--wait-to-restore", "WaitToRestore", "100ms");
    }
    if (arguments.Has("--resolution"))
    {
        set("--resolution",
            "Resolution",
            FormatNumber(arguments.Read("--resolution", ParseFraction, 0)));
    }
    for (const auto& [flag, attribute] : ATTRIBUTE_FLAGS)
    {
        if (const FlagText& value = arguments[flag])
        {
            set(flag, attribute, *value);
        }
    }
}

} // namespace

void
PrepareToSimulate()
{
    if (!IsLeadProcess())
    {
        std::cerr.setstate(std::ios::failbit);
    }
    rlimit limit{};
    if (getrlimit(RLIMIT_NOFILE, &limit) == 0)
    {
        limit.rlim_cur = limit.rlim_max;
        setrlimit(RLIMIT_NOFILE, &limit);
    }
}

FlagGroup
FailureFlags()
{
    return {"Failures",
            {{"--exhaustive", SWITCH, "Cut each link and risk once (the default)"},
             {"--failures", "N", "Draw N cuts from p, one at a time"},
             {"--schedule", "FILE", "Cut as a table of time, source, target and duration says"},
             {"--duration", "TIME", "When a schedule's run ends (default: once all has settled)"},
             {"--years", "Y", "Live through Y years; with --precision, the most work to do"},
             {"--overlap", SWITCH, "Links fail independently, so cuts can coincide"},
             {"--precision",
              "SHARE",
              "Run until every demand's downtime is known this well, such as 5%"},
             {"--plain-sampling", SWITCH, "With --precision: do not stratify by link"},
             {"--repair-distribution",
              "NAME",
              "constant (the default) or exponential, with the mean of --repair; or any ns-3 "
              "variable in seconds, such as 'ns3::WeibullRandomVariable[Scale=40000|Shape=2]'"}}};
}

FlagGroup
BehaviorFlags()
{
    return {"Switching and measurement",
            {{"--tight-links", SWITCH, "Run each link at exactly what the plan reserves"},
             {"--continuous", SWITCH, "Probe all the time, in place of fast-forward"},
             {"--detection-time", "TIME", "Time to notice a loss of signal (default: 10ms)"},
             {"--hello-interval", "TIME", "Detect cuts by hellos, sent this often"},
             {"--hello-multiplier", "N", "Missed hellos that mean a cut (default: 3)"},
             {"--hold-off", "TIME", "Wait this long before acting on a cut (default: 0)"},
             {"--wait-to-restore", "TIME", "Stay on detours after a repair (default: 300s)"},
             {"--convergence-time",
              "TIME",
              "For reroute: from hearing of a change to forwarding by it (default: 200ms)"},
             {"--probe-interval", "TIME", "Time between a demand's probes (default: 0.5ms)"},
             {"--resolution", "SHARE", "Of settled fractions: 0.01 (the default) or finer"},
             {"--delay-per-km", "TIME", "Propagation delay (default: 5us)"},
             {"--pcap", "DIR", "Write a pcap file for each link"}}};
}

FailureRates
WithTimes(const Arguments& arguments, FailureRates rates)
{
    constexpr double DEFAULT_HELLO_INTERVAL_S = 0.01;
    constexpr uint64_t DEFAULT_HELLO_MULTIPLIER = 3;
    if (const FlagText text = RepairVariable(arguments))
    {
        const auto variable = ParseRandomVariable(*text);
        if (arguments.Has("--repair"))
        {
            throw Error("--repair cannot go with an ns-3 variable, which has its own mean");
        }
        variable->SetStream(0);
        rates.meanRepairS = MomentsOf(*variable).meanS;
    }
    const auto seconds = [&](const char* flag, double otherwise) {
        return arguments.Read(flag, ParseDuration, otherwise);
    };
    if (UsesHellos(arguments))
    {
        rates.reactionS =
            seconds("--hold-off", 0) +
            seconds("--hello-interval", DEFAULT_HELLO_INTERVAL_S) *
                arguments.Read("--hello-multiplier", ParseCount, DEFAULT_HELLO_MULTIPLIER);
    }
    else if (arguments.Has("--hold-off") || arguments.Has("--detection-time"))
    {
        rates.reactionS =
            seconds("--hold-off", 0) + seconds("--detection-time", FailureRates().reactionS);
    }
    rates.convergenceS = seconds("--convergence-time", rates.convergenceS);
    rates.delayPerKmS = seconds("--delay-per-km", rates.delayPerKmS);
    rates.waitToRestoreS = seconds("--wait-to-restore", rates.waitToRestoreS);
    return rates;
}

Experiment
ReadExperiment(const Arguments& arguments, const Network& network, const FailureRates& rates)
{
    CheckFailureFlags(arguments);
    Experiment experiment;
    experiment.seed = ReadSeed(arguments);
    experiment.pcapFolder = arguments["--pcap"].value_or("");
    ChooseSampling(arguments, network, rates, experiment);
    AddAttributes(arguments, rates, experiment);
    if (RestsOnAssumedLengths(network, rates) && !arguments.Has("--schedule") &&
        !experiment.briefCuts)
    {
        Warn("downtime a year rests on assumed lengths; give real ones, or --cuts-per-link");
    }
    return experiment;
}

std::string
DescribeInput(const Network& network, size_t demands)
{
    return (network.name.empty() ? "" : Printable(network.name) + ": ") +
           std::to_string(network.GetNodes().size()) + " nodes, " +
           std::to_string(network.GetLinks().size()) + " links, " + io::Counted(demands, "demand");
}

} // namespace ns3::magp::cli
