// SPDX-License-Identifier: GPL-2.0-only

#include "experiment-flags.h"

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

void
ExperimentFlags::Declare(Flags& flags)
{
    DeclareFailures(flags);
    DeclareBehaviour(flags);
}

void
ExperimentFlags::DeclareFailures(Flags& flags)
{
    flags.Group("Failures");
    flags.Switch("--exhaustive", m_exhaustive, "Cut each link and risk once (the default)");
    flags.Value("--failures", "N", m_failures, "Draw N cuts from p, one at a time");
    flags.Value("--schedule",
                "FILE",
                m_schedule,
                "Cut as a table of time, source, target and duration says");
    flags.Value("--duration",
                "TIME",
                m_duration,
                "When a schedule's run ends (default: once all has settled)");
    flags.Value("--years",
                "Y",
                m_years,
                "Live through Y years; with --precision, the most work to do");
    flags.Switch("--overlap", m_overlap, "Links fail independently, so cuts can coincide");
    flags.Value("--precision",
                "SHARE",
                m_precision,
                "Run until every demand's downtime is known this well, such as 5%");
    flags.Switch("--plain-sampling", m_plainSampling, "With --precision: do not stratify by link");
    flags.Value("--repair-distribution",
                "NAME",
                m_repairDistribution,
                "constant (the default) or exponential, with the mean of --repair; or any ns-3 "
                "variable in seconds, such as 'ns3::WeibullRandomVariable[Scale=40000|Shape=2]'");
}

void
ExperimentFlags::DeclareBehaviour(Flags& flags)
{
    flags.Group("Switching and measurement");
    flags.Switch("--tight-links", m_tightLinks, "Run each link at exactly what the plan reserves");
    flags.Switch("--continuous", m_continuous, "Probe all the time, in place of fast-forward");
    flags.Value("--detection-time",
                "TIME",
                m_detectionTime,
                "Time to notice a loss of signal (default: 10ms)");
    flags.Value("--hello-interval",
                "TIME",
                m_helloInterval,
                "Detect cuts by hellos, sent this often");
    flags.Value("--hello-multiplier",
                "N",
                m_helloMultiplier,
                "Missed hellos that mean a cut (default: 3)");
    flags.Value("--hold-off",
                "TIME",
                m_holdOff,
                "Wait this long before acting on a cut (default: 0)");
    flags.Value("--wait-to-restore",
                "TIME",
                m_waitToRestore,
                "Stay on detours after a repair (default: 300s)");
    flags.Value("--convergence-time",
                "TIME",
                m_convergenceTime,
                "For reroute: from hearing of a change to forwarding by it (default: 200ms)");
    flags.Value("--probe-interval",
                "TIME",
                m_probeInterval,
                "Time between a demand's probes (default: 0.5ms)");
    flags.Value("--resolution",
                "SHARE",
                m_resolution,
                "Of settled fractions: 0.01 (the default) or finer");
    flags.Value("--delay-per-km", "TIME", m_delayPerKm, "Propagation delay (default: 5us)");
    flags.Value("--pcap", "DIR", m_pcap, "Write a pcap file for each link");
}

bool
ExperimentFlags::NamesVariable() const
{
    return m_repairDistribution && m_repairDistribution != "constant" &&
           m_repairDistribution != "exponential";
}

std::optional<double>
ExperimentFlags::MeanRepairS(const InputFlags& input) const
{
    if (!NamesVariable())
    {
        return std::nullopt;
    }
    const auto variable = ParseRandomVariable(*m_repairDistribution);
    if (input.HasRepair())
    {
        throw Error("--repair cannot go with an ns-3 variable, which has its own mean");
    }
    variable->SetStream(0);
    return MomentsOf(*variable).meanS;
}

FailureRates
ExperimentFlags::Rates(const InputFlags& input) const
{
    const auto seconds = [](const Text& text, const char* flag, double usual) {
        return text ? ParseDuration(*text, flag) : usual;
    };
    const FailureRates usual;
    FailureRates rates = input.Rates();
    rates.meanRepairS = MeanRepairS(input).value_or(rates.meanRepairS);
    const bool hellos = m_helloInterval || m_helloMultiplier;
    if (hellos || m_holdOff || m_detectionTime)
    {
        rates.reactionS =
            seconds(m_holdOff, "--hold-off", 0) +
            (hellos ? seconds(m_helloInterval, "--hello-interval", 0.01) *
                          ParseCount(m_helloMultiplier.value_or("3"), "--hello-multiplier")
                    : seconds(m_detectionTime, "--detection-time", usual.reactionS));
    }
    rates.convergenceS = seconds(m_convergenceTime, "--convergence-time", rates.convergenceS);
    rates.delayPerKmS = seconds(m_delayPerKm, "--delay-per-km", rates.delayPerKmS);
    rates.waitToRestoreS = seconds(m_waitToRestore, "--wait-to-restore", rates.waitToRestoreS);
    return rates;
}

void
ExperimentFlags::ChooseSampling(Experiment& experiment,
                                const InputFlags& input,
                                const Network& network) const
{
    const bool timed = m_years || m_precision;
    if (int{m_exhaustive} + int{m_failures.has_value()} + int{m_schedule.has_value()} + int{timed} >
        1)
    {
        throw Error(
            "give only one of --exhaustive, --failures, --schedule, and --years or --precision");
    }
    for (const auto& [misplaced, message] :
         {std::pair{m_overlap && !timed, "--overlap needs --years or --precision"},
          {m_duration && !m_schedule, "--duration needs --schedule"},
          {m_plainSampling && !m_precision, "--plain-sampling needs --precision"},
          {m_repairDistribution && m_schedule,
           "a schedule has its own repair times; leave out --repair-distribution"}})
    {
        if (misplaced)
        {
            throw Error(message);
        }
    }
    const auto positive = [](double value, const std::string& flag) {
        return value > 0 ? value : throw Error(flag + " must be above 0");
    };
    if (m_failures)
    {
        experiment.sampling = Sampling::DRAWN;
        positive(experiment.cuts = ParseCount(*m_failures, "--failures"), "--failures");
    }
    else if (m_schedule)
    {
        experiment.sampling = Sampling::SCHEDULE;
        experiment.schedule = input.LoadSchedule(*m_schedule, network);
        experiment.durationS =
            m_duration ? positive(ParseDuration(*m_duration, "--duration"), "--duration") : 0;
    }
    else if (timed)
    {
        double underWay = 0;
        for (const CutLaw& law : LawsOf(network, Rates(input)))
        {
            underWay += law.Odds();
        }
        const bool stratify = m_precision && !m_plainSampling &&
                              (!m_overlap || underWay < MOST_CUTS_UNDER_WAY_TO_STRATIFY);
        experiment.sampling = stratify ? Sampling::STRATIFIED : Sampling::YEARS;
        experiment.overlap = m_overlap;
        experiment.years = m_years ? positive(ParseNumber(*m_years, "--years"), "--years") : 0;
        experiment.precision =
            m_precision ? positive(ParseFraction(*m_precision, "--precision"), "--precision") : 0;
    }
    const bool steady = m_continuous || m_helloInterval || m_helloMultiplier;
    experiment.briefCuts =
        steady && !timed && !m_schedule && !input.HasRepair() && !m_repairDistribution;
}

void
ExperimentFlags::AddAttributes(Experiment& experiment, const InputFlags& input) const
{
    const auto set = [&](const std::string& flag, const std::string& name, const Text& value) {
        try
        {
            if (value)
            {
                Settings().Set(name, StringValue(*value));
                experiment.attributes.emplace_back(name, *value);
            }
        }
        catch (const Error& error)
        {
            throw Error(flag + ": " + error.what());
        }
    };
    const auto when = [](bool condition, const std::string& value) {
        return condition ? Text(value) : std::nullopt;
    };
    const bool hellos = m_helloInterval || m_helloMultiplier;
    if (hellos && m_detectionTime)
    {
        throw Error("--detection-time is for loss of signal, and cannot go with hellos");
    }
    const FailureRates rates = input.Rates();
    const std::string mean = FormatNumber(rates.meanRepairS);
    const std::string repair = NamesVariable() ? *m_repairDistribution
                               : m_repairDistribution == "exponential"
                                   ? "ns3::ExponentialRandomVariable[Mean=" + mean + "]"
                                   : "ns3::ConstantRandomVariable[Constant=" + mean + "]";
    // Packets that never pause cannot sit through the usual five minutes after each of many cuts.
    const bool hurried = (m_continuous || hellos) && !m_schedule && !m_years && !m_precision;

    set("--cut-rate",
        "CutsPer1000KmYear",
        FormatNumber(rates.cutsPerLinkYear == 0.0 ? 0 : rates.cutsPer1000KmYear));
    set("--cuts-per-link",
        "CutsPerLinkYear",
        when(rates.cutsPerLinkYear.has_value(), FormatNumber(rates.cutsPerLinkYear.value_or(0))));
    set("--repair-distribution", "RepairTime", repair);
    set("--tight-links", "TightLinks", when(m_tightLinks, "true"));
    set("--continuous", "Probing", when(m_continuous, "Continuous"));
    set("--detection-time", "DetectionTime", m_detectionTime);
    set("--hello-interval", "Detection", when(hellos, "Hello"));
    set("--hello-interval", "HelloInterval", m_helloInterval);
    set("--hello-multiplier", "HelloMultiplier", m_helloMultiplier);
    set("--hold-off", "HoldOff", m_holdOff);
    set("--wait-to-restore",
        "WaitToRestore",
        m_waitToRestore ? m_waitToRestore : when(hurried, "100ms"));
    set("--convergence-time", "ConvergenceTime", m_convergenceTime);
    set("--probe-interval", "ProbeInterval", m_probeInterval);
    set("--resolution",
        "Resolution",
        m_resolution ? Text(FormatNumber(ParseFraction(*m_resolution, "--resolution")))
                     : std::nullopt);
    set("--delay-per-km", "DelayPerKm", m_delayPerKm);
}

Experiment
ExperimentFlags::Make(const InputFlags& input, const Network& network) const
{
    Experiment experiment;
    experiment.seed = input.Seed();
    experiment.pcapFolder = m_pcap.value_or("");
    ChooseSampling(experiment, input, network);
    AddAttributes(experiment, input);
    const auto goesByLength = [](const Link& link) { return !link.reliability.HasOwnRate(); };
    if (network.lengthsAssumed &&
        std::any_of(network.GetLinks().begin(), network.GetLinks().end(), goesByLength) &&
        !m_schedule && !experiment.briefCuts && !input.Rates().cutsPerLinkYear)
    {
        Warn("downtime a year rests on assumed lengths; give real ones, or --cuts-per-link");
    }
    return experiment;
}

} // namespace ns3::magp::cli
