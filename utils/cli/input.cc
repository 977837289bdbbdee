// SPDX-License-Identifier: GPL-2.0-only

#include "input.h"

#include "../../model/support/magp-strings.h"
#include "output.h"

#include "ns3/magp-error.h"
#include "ns3/magp-plan-file.h"
#include "ns3/magp-text-table.h"

#include <algorithm>
#include <cmath>
#include <functional>

namespace ns3::magp::cli
{

namespace
{

void
WarnOfNotes(const std::string& file, const std::vector<std::string>& notes)
{
    const std::string prefix = file.substr(file.rfind('/') + 1) + ": ";
    for (const std::string& note : notes)
    {
        // The summary speaks of capacities, if they change the plan.
        if (note.rfind("plans keep within", 0) != 0)
        {
            Warn(prefix + WithFlagNames(note));
        }
    }
}

void
WarnIfPIsOff(const Network& network, const FailureRates& rates)
{
    const auto& links = network.GetLinks();
    if (std::none_of(links.begin(), links.end(), [](const Link& link) {
            return link.reliability.HasOwnRate();
        }))
    {
        return;
    }
    const std::vector<CutLaw> laws = LawsOf(network, rates);
    const double total = CutsPerYear(network, rates);
    for (CutId cut : network.CutIds())
    {
        if (std::abs(network.CutProbability(cut) * total - laws[cut].perYear) >
            0.01 * laws[cut].perYear)
        {
            Warn(Printable(network.CutName(cut)) +
                 " has p = " + FixedPoint(network.CutProbability(cut), 4) +
                 ", but at these rates " + FixedPoint(laws[cut].perYear / total, 4) +
                 " of the cuts; mfp goes by p, and availability by the rates");
            return;
        }
    }
}

/// @return whether a list for --columns names any of the @p wanted words, with or without a unit
bool
Names(const std::string& list, std::string_view wanted)
{
    const std::vector<std::string> items = io::Split(io::Lower(list), ",;");
    return std::any_of(items.begin(), items.end(), [&](const std::string& item) {
        const std::string_view name = io::Trim(std::string_view(item).substr(item.rfind('=') + 1));
        return io::IsOneOf(name.substr(0, name.find_first_of("_ (")), wanted);
    });
}

struct Files
{
    NetworkFile network;
    std::vector<Demand> demands;
    std::vector<std::string> demandNotes;
};

/// The file that --columns is taken to describe.
enum class Described
{
    NEITHER,
    NETWORK,
    DEMANDS
};

Files
ReadFiles(const Arguments& arguments, Described described)
{
    Arguments plain = arguments;
    plain.values["--columns"].reset();
    Files files{LoadNetwork(described == Described::NETWORK ? arguments : plain), {}, {}};
    files.demands = LoadDemands(described == Described::DEMANDS ? arguments : plain,
                                files.network,
                                files.demandNotes);
    return files;
}

/// Reads with --columns for the file that needs it.
Files
ReadFiles(const Arguments& arguments)
{
    const FlagText& list = arguments["--columns"];
    if (!list || ColumnsAreTheSchedules(arguments))
    {
        return ReadFiles(arguments, Described::NEITHER);
    }
    if (!arguments.Has("--demands") || !arguments.Has("network"))
    {
        return ReadFiles(arguments,
                         arguments.Has("--demands") ? Described::DEMANDS : Described::NETWORK);
    }
    // A list that could describe either file is the network's, unless only the demands take it.
    const bool first = Names(*list, "rate q mfp max floor") ||
                       (Names(*list, "availability") && list->find('=') == std::string::npos);
    std::string fault;
    for (const bool forDemands : {first, !first})
    {
        try
        {
            Files files =
                ReadFiles(arguments, forDemands ? Described::DEMANDS : Described::NETWORK);
            (forDemands ? files.demandNotes : files.network.notes)
                .emplace_back("read with --columns");
            return files;
        }
        catch (const Error& error)
        {
            if (fault.empty())
            {
                fault = error.what();
            }
            else if (fault != error.what())
            {
                fault.append("; or if --columns is for the ")
                    .append(forDemands ? "demands: " : "network: ")
                    .append(error.what());
            }
        }
    }
    throw Error(fault);
}

} // namespace

bool
ColumnsAreTheSchedules(const Arguments& arguments)
{
    const std::string list = arguments["--columns"].value_or("");
    const bool alone = !arguments.Has("network") && !arguments.Has("--demands");
    return arguments.Has("--schedule") && (alone || (Names(list, "time start duration end") &&
                                                     !Names(list, "cost length capacity rate")));
}

bool
RestsOnAssumedLengths(const Network& network, const FailureRates& rates)
{
    const auto goesByLength = [](const Link& link) { return !link.reliability.HasOwnRate(); };
    return network.lengthsAssumed && !rates.cutsPerLinkYear &&
           std::any_of(network.GetLinks().begin(), network.GetLinks().end(), goesByLength);
}

// Notes wait until all is read, so that bad input gives its one message and nothing else.
Input
LoadInput(const Arguments& arguments, const FailureRates& rates)
{
    ReadSeed(arguments);
    auto [file, demands, demandNotes] = ReadFiles(arguments);
    const FlagText& path = arguments["network"];
    WarnOfNotes(path.value_or(file.network.name), file.notes);
    WarnOfNotes(arguments["--demands"].value_or(path.value_or("")), demandNotes);
    WarnIfPIsOff(file.network, rates);
    if (std::any_of(demands.begin(), demands.end(), std::mem_fn(&Demand::HasTargets)) &&
        RestsOnAssumedLengths(file.network, rates))
    {
        Warn("availability rests on assumed lengths; give real ones, an mtbf, or --cuts-per-link");
    }
    return {std::move(file.network), std::move(demands)};
}

std::vector<ScheduledCut>
LoadSchedule(const Arguments& arguments, const Network& network)
{
    const std::string path = arguments["--schedule"].value();
    const std::string columns =
        ColumnsAreTheSchedules(arguments) ? arguments["--columns"].value_or("") : "";
    std::vector<std::string> notes;
    auto cuts = ReadSchedule(path, network, &notes, columns);
    WarnOfNotes(path, notes);
    return cuts;
}

Plan
LoadPlanFile(const Arguments& arguments, const std::string& path)
{
    Plan plan = LoadPlan(path);
    plan.rates = ReadRates(arguments, plan.rates);
    for (DemandPlan& one : plan.demands)
    {
        SetTargets(arguments, one.demand);
        CheckDemand(plan.network, one.demand);
    }
    return plan;
}

} // namespace ns3::magp::cli
