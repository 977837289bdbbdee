// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/support/magp-units.h"
#include "../../model/topology/magp-describe.h"
#include "input.h"

#include "ns3/magp-error.h"
#include "ns3/magp-experiment.h"
#include "ns3/magp-limits.h"
#include "ns3/magp-lookup.h"
#include "ns3/magp-text.h"

#include <algorithm>

namespace ns3::magp::cli
{

namespace
{

NodeId
ReadNode(const Arguments& arguments, const std::string& flag, const Network& network)
{
    try
    {
        return RequireNode(network, arguments[flag].value());
    }
    catch (const Error& error)
    {
        throw Error(flag + ": " + error.what());
    }
}

/// @return the rate and the guarantee of demands that have none of their own
Demand
ReadDefaults(const Arguments& arguments)
{
    Demand like;
    SetTargets(arguments, like);
    const bool bare = io::ToNumber(arguments["--rate"].value_or("")).has_value();
    like.rateBps = arguments.Read("--rate", ParseRate, like.rateBps) *
                   (bare ? RateUnitBps(arguments).value_or(1) : 1);
    if (like.rateBps == 0 || like.rateBps > MAX_RATE_BPS)
    {
        throw Error("--rate must be above 0 and at most 1e18 bps");
    }
    like.q = arguments.Read("--q", ParseFraction, like.q);
    like.mfp = arguments.Read("--mfp", ParseFraction, like.mfp);
    return like;
}

std::vector<Demand>
ChooseDemands(const Arguments& arguments,
              const NetworkFile& file,
              Demand like,
              std::vector<std::string>& notes)
{
    arguments.AllowOneOf({"--from", "--demands", "--all-pairs", "--random-demands"});
    const Network& network = file.network;
    if (arguments.Has("--from") != arguments.Has("--to"))
    {
        throw Error("--from and --to must be given together");
    }
    if (arguments.Has("--from"))
    {
        like.source = ReadNode(arguments, "--from", network);
        like.target = ReadNode(arguments, "--to", network);
        return {like};
    }
    if (const FlagText& path = arguments["--demands"])
    {
        DemandFileOptions options{arguments["--columns"].value_or(""), {}, RateUnitBps(arguments)};
        options.matrix = arguments["--matrix"].value_or("");
        return ReadDemands(*path, network, like, &notes, options);
    }
    if (arguments.Has("--random-demands"))
    {
        const uint64_t count = arguments.Read("--random-demands", ParseCount, 0);
        if (count == 0)
        {
            throw Error("--random-demands must be at least 1");
        }
        return RandomDemands(network, count, ReadSeed(arguments), like);
    }
    if (arguments.Has("--all-pairs") || file.demands.empty())
    {
        return AllPairs(network, like);
    }
    // The network file's own demands have ends and rates, but no guarantee.
    if (arguments.Has("--rate"))
    {
        notes.emplace_back("--rate was not used, as the file's demands have their own rates");
    }
    std::vector<Demand> demands;
    for (const Demand& own : file.demands)
    {
        like.source = own.source;
        like.target = own.target;
        like.rateBps = own.rateBps;
        demands.push_back(like);
    }
    return demands;
}

} // namespace

FlagGroup
DemandFlags()
{
    return {
        "Demands (default: the network file's own, else all pairs)",
        {{"--from", "NODE", "The source of one demand"},
         {"--to", "NODE", "Its target"},
         {"--demands",
          "FILE",
          "A table (source,target,rate,q,mfp), a traffic matrix, or a network file's"},
         {"--matrix",
          "N|peak|busiest",
          "Of a series of matrices: one, each pair's peak, or the one with most"},
         {"--all-pairs", SWITCH, "Each pair of nodes once"},
         {"--random-demands", "N", "N pairs of nodes, drawn with --seed"},
         {"--rate", "RATE", "The rate of demands that have none (default: 1Mbps)"},
         {"--both-ways", SWITCH, "Add the way back for each demand that has none"},
         {"--scale", "FACTOR", "Multiply every demand's rate"},
         {"--seed", "N", "The seed of all that is random (default: 1, or by RngSeed and RngRun)"}}};
}

FlagGroup
GuaranteeFlags()
{
    return {GUARANTEE_TITLE,
            {{"--q", "FRACTION", "The floor that every single cut must leave (default: 0.5)"},
             {"--mfp",
              "FRACTION",
              "The share of cuts that may leave less than the full rate (default: 0.05)"}}};
}

FlagGroup
TargetFlags(const char* title)
{
    return {
        title,
        {{"--availability",
          "FRACTION",
          "Instead of --mfp: the share of time at the full rate, such as 99.99%"},
         {"--max-downtime",
          "TIME",
          "Instead of --mfp: the time a year below the full rate, such as 4h"},
         {"--floor-availability", "FRACTION", "The share of time at q or more, such as 99.999%"}}};
}

double
AvailabilityForDowntime(const std::string& text)
{
    const size_t slash = text.find('/');
    const std::string per = slash == std::string::npos ? "" : text.substr(slash);
    const bool yearly = per == "/y" || per == "/yr" || per == "/year";
    return std::max(0.0,
                    1 - ParseDuration(yearly ? text.substr(0, slash) : text, "--max-downtime") /
                            SECONDS_PER_YEAR);
}

std::vector<Demand>
LoadDemands(const Arguments& arguments, const NetworkFile& file, std::vector<std::string>& notes)
{
    const Demand like = ReadDefaults(arguments);
    if (arguments.Has("--matrix") && !arguments.Has("--demands"))
    {
        throw Error("--matrix chooses from a file of traffic matrices; give that with --demands");
    }
    std::vector<Demand> demands = ChooseDemands(arguments, file, like, notes);
    for (Demand back :
         arguments.Has("--both-ways") ? OneWayDemands(demands) : std::vector<Demand>())
    {
        std::swap(back.source, back.target);
        demands.push_back(back);
    }
    const double scale = ReadScale(arguments);
    for (Demand& demand : demands)
    {
        demand.rateBps *= scale;
        CheckDemand(file.network, demand);
    }
    return demands;
}

void
SetTargets(const Arguments& arguments, Demand& demand)
{
    arguments.AllowOneOf({"--mfp", "--availability", "--max-downtime"});
    demand.availability = arguments.Read("--availability", ParseFraction, demand.availability);
    if (const FlagText& downtime = arguments["--max-downtime"])
    {
        demand.availability = AvailabilityForDowntime(*downtime);
    }
    demand.floorAvailability =
        arguments.Read("--floor-availability", ParseFraction, demand.floorAvailability);
}

uint64_t
ReadSeed(const Arguments& arguments)
{
    return arguments.Read("--seed", ParseCount, SeedOf({}));
}

double
ReadScale(const Arguments& arguments)
{
    const double scale = arguments.Read("--scale", ParseNumber, 1);
    return scale > 0 ? scale : throw Error("--scale must be above 0");
}

} // namespace ns3::magp::cli
