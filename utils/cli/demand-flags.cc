// SPDX-License-Identifier: GPL-2.0-only

#include "demand-flags.h"

#include "../../model/support/magp-units.h"
#include "output.h"

#include "ns3/magp-error.h"
#include "ns3/magp-experiment.h"
#include "ns3/magp-limits.h"
#include "ns3/magp-lookup.h"
#include "ns3/magp-text.h"

#include <set>

namespace ns3::magp::cli
{

namespace
{

NodeId
NodeFlag(const Network& network, const std::string& name, const std::string& flag)
{
    try
    {
        return RequireNode(network, name);
    }
    catch (const Error& error)
    {
        throw Error(flag + ": " + error.what());
    }
}

} // namespace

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
OneWayDemands(const std::vector<Demand>& demands)
{
    std::set<std::pair<NodeId, NodeId>> pairs;
    for (const Demand& demand : demands)
    {
        pairs.emplace(demand.source, demand.target);
    }
    std::vector<Demand> lone;
    std::copy_if(demands.begin(), demands.end(), std::back_inserter(lone), [&](const Demand& one) {
        return pairs.count({one.target, one.source}) == 0;
    });
    return lone;
}

void
DemandFlags::Declare(Flags& flags)
{
    DeclareDemands(flags);
    DeclareGuarantee(flags);
}

void
DemandFlags::DeclareDemands(Flags& flags)
{
    flags.Group("Demands (default: the network file's own, else all pairs)");
    flags.Value("--from", "NODE", m_from, "The source of one demand");
    flags.Value("--to", "NODE", m_to, "Its target");
    flags.Value("--demands",
                "FILE",
                m_demands,
                "A table (source,target,rate,q,mfp), a traffic matrix, or a network file's");
    flags.Value("--matrix",
                "N|peak|busiest",
                m_matrix,
                "Of a series of matrices: one, each pair's peak, or the one with most");
    flags.Switch("--all-pairs", m_allPairs, "Each pair of nodes once");
    flags.Value("--random-demands", "N", m_randomDemands, "N pairs of nodes, drawn with --seed");
    flags.Value("--rate", "RATE", m_rate, "The rate of demands that have none (default: 1Mbps)");
    flags.Switch("--both-ways", m_bothWays, "Add the way back for each demand that has none");
    flags.Value("--scale", "FACTOR", m_scale, "Multiply every demand's rate");
    flags.Value("--seed",
                "N",
                m_seed,
                "The seed of all that is random (default: 1, or by RngSeed and RngRun)");
}

void
DemandFlags::DeclareGuarantee(Flags& flags)
{
    flags.Group("Guarantee (a demand file's columns win)");
    flags.Value("--q",
                "FRACTION",
                m_q,
                "The floor that every single cut must leave (default: 0.5)");
    flags.Value("--mfp",
                "FRACTION",
                m_mfp,
                "The share of cuts that may leave less than the full rate (default: 0.05)");
    DeclareTargets(flags);
}

void
DemandFlags::DeclareTargets(Flags& flags)
{
    flags.Value("--availability",
                "FRACTION",
                m_availability,
                "Instead of --mfp: the share of time at the full rate, such as 99.99%");
    flags.Value("--max-downtime",
                "TIME",
                m_maxDowntime,
                "Instead of --mfp: the time a year below the full rate, such as 4h");
    flags.Value("--floor-availability",
                "FRACTION",
                m_floorAvailability,
                "The share of time at q or more, such as 99.999%");
}

Demand
DemandFlags::Defaults(double rateUnitBps) const
{
    Demand like;
    SetTargets(like);
    like.rateBps = m_rate ? ParseRate(*m_rate, "--rate") * (io::ToNumber(*m_rate) ? rateUnitBps : 1)
                          : like.rateBps;
    if (like.rateBps == 0 || like.rateBps > MAX_RATE_BPS)
    {
        throw Error("--rate must be above 0 and at most 1e18 bps");
    }
    like.q = m_q ? ParseFraction(*m_q, "--q") : like.q;
    like.mfp = m_mfp ? ParseFraction(*m_mfp, "--mfp") : like.mfp;
    return like;
}

std::vector<Demand>
DemandFlags::Load(const NetworkFile& file,
                  const Demand& like,
                  DemandFileOptions options,
                  std::vector<std::string>& notes) const
{
    if (m_matrix && !m_demands)
    {
        throw Error("--matrix chooses from a file of traffic matrices; give that with --demands");
    }
    options.matrix = m_matrix.value_or("");
    std::vector<Demand> demands = Choose(file, like, options, notes);
    if (m_bothWays)
    {
        for (Demand back : OneWayDemands(demands))
        {
            std::swap(back.source, back.target);
            demands.push_back(back);
        }
    }
    const double scale = Scale();
    for (Demand& demand : demands)
    {
        demand.rateBps *= scale;
        CheckDemand(file.network, demand);
    }
    return demands;
}

double
DemandFlags::Scale() const
{
    const double scale = m_scale ? ParseNumber(*m_scale, "--scale") : 1;
    return scale > 0 ? scale : throw Error("--scale must be above 0");
}

std::vector<Demand>
DemandFlags::Choose(const NetworkFile& file,
                    const Demand& like,
                    const DemandFileOptions& options,
                    std::vector<std::string>& notes) const
{
    AllowOneOf({{"--from", m_from.has_value()},
                {"--demands", m_demands.has_value()},
                {"--all-pairs", m_allPairs},
                {"--random-demands", m_randomDemands.has_value()}});
    const Network& network = file.network;
    if (m_from.has_value() != m_to.has_value())
    {
        throw Error("--from and --to must be given together");
    }
    if (m_from)
    {
        Demand demand = like;
        demand.source = NodeFlag(network, *m_from, "--from");
        demand.target = NodeFlag(network, *m_to, "--to");
        CheckDemand(network, demand);
        return {demand};
    }
    if (m_demands)
    {
        return ReadDemands(*m_demands, network, like, &notes, options);
    }
    if (m_randomDemands)
    {
        const uint64_t count = ParseCount(*m_randomDemands, "--random-demands");
        if (count == 0)
        {
            throw Error("--random-demands must be at least 1");
        }
        return RandomDemands(network, count, Seed(), like);
    }
    if (m_allPairs || file.demands.empty())
    {
        return AllPairs(network, like);
    }
    if (m_rate)
    {
        notes.emplace_back("--rate was not used, as the file's demands have their own rates");
    }
    std::vector<Demand> demands;
    for (const Demand& own : file.demands)
    {
        demands.push_back({own.source,
                           own.target,
                           own.rateBps,
                           like.q,
                           like.mfp,
                           like.availability,
                           like.floorAvailability});
    }
    return demands;
}

uint64_t
DemandFlags::Seed() const
{
    return m_seed ? ParseCount(*m_seed, "--seed") : SeedOf({});
}

bool
DemandFlags::SetTargets(Demand& demand) const
{
    AllowOneOf({{"--mfp", m_mfp.has_value()},
                {"--availability", m_availability.has_value()},
                {"--max-downtime", m_maxDowntime.has_value()}});
    if (m_availability)
    {
        demand.availability = ParseFraction(*m_availability, "--availability");
    }
    if (m_maxDowntime)
    {
        demand.availability = AvailabilityForDowntime(*m_maxDowntime);
    }
    if (m_floorAvailability)
    {
        demand.floorAvailability = ParseFraction(*m_floorAvailability, "--floor-availability");
    }
    return m_availability || m_maxDowntime || m_floorAvailability;
}

GivenFlags
DemandFlags::Given() const
{
    return {{"--from", m_from.has_value()},
            {"--to", m_to.has_value()},
            {"--demands", m_demands.has_value()},
            {"--all-pairs", m_allPairs},
            {"--random-demands", m_randomDemands.has_value()},
            {"--matrix", m_matrix.has_value()},
            {"--both-ways", m_bothWays},
            {"--scale", m_scale.has_value()},
            {"--rate", m_rate.has_value()},
            {"--q", m_q.has_value()},
            {"--mfp", m_mfp.has_value()}};
}

} // namespace ns3::magp::cli
