// SPDX-License-Identifier: GPL-2.0-only

#include "input.h"

#include "output.h"

#include "ns3/magp-error.h"
#include "ns3/magp-plan-file.h"

#include <cctype>
#include <set>
#include <sstream>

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

/// @return whether a list for --columns names any of @p wanted, with or without a unit
bool
Names(std::string list, const std::set<std::string>& wanted)
{
    std::transform(list.begin(), list.end(), list.begin(), [](unsigned char c) {
        return c == ';' ? ',' : std::tolower(c);
    });
    std::istringstream items(list);
    for (std::string item; std::getline(items, item, ',');)
    {
        item.erase(0, item.rfind('=') + 1);
        item.erase(0, item.find_first_not_of(' '));
        if (wanted.count(item.substr(0, item.find_first_of("_ ("))) > 0)
        {
            return true;
        }
    }
    return false;
}

} // namespace

struct InputFlags::Files
{
    NetworkFile network;
    std::vector<Demand> demands;
    std::vector<std::string> demandNotes;
};

bool
InputFlags::ColumnsAreTheSchedules() const
{
    const std::string list = m_network.GetColumns().value_or("");
    const bool alone = !m_network.GetPath() && !m_demands.GetPath();
    return m_expectsSchedule && (alone || (Names(list, {"time", "start", "duration", "end"}) &&
                                           !Names(list, {"cost", "length", "capacity", "rate"})));
}

InputFlags::Files
InputFlags::Read(bool networkColumns, bool demandColumns) const
{
    Files files{m_network.Load(networkColumns), {}, {}};
    const std::string columns = demandColumns ? m_network.GetColumns().value_or("") : "";
    files.demands = m_demands.Load(files.network,
                                   m_demands.Defaults(m_network.RateUnitBps().value_or(1)),
                                   {columns, {}, m_network.RateUnitBps()},
                                   files.demandNotes);
    return files;
}

InputFlags::Files
InputFlags::Read() const
{
    const FlagText& list = m_network.GetColumns();
    if (!list || ColumnsAreTheSchedules())
    {
        return Read(false, false);
    }
    if (!m_demands.GetPath() || !m_network.GetPath())
    {
        return Read(!m_demands.GetPath(), m_demands.GetPath().has_value());
    }
    // A list that could describe either file is the network's, unless only the demands take it.
    const bool first = Names(*list, {"rate", "q", "mfp", "max", "floor"}) ||
                       (Names(*list, {"availability"}) && list->find('=') == std::string::npos);
    std::string fault;
    for (const bool forDemands : {first, !first})
    {
        try
        {
            Files files = Read(!forDemands, forDemands);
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

void
InputFlags::Declare(Flags& flags)
{
    m_network.Declare(flags);
    m_demands.Declare(flags);
    m_rates.Declare(flags);
}

// Notes wait until all is read, so that bad input gives its one message and nothing else.
Input
InputFlags::Load(std::optional<double> meanRepairS) const
{
    Seed();
    FailureRates rates = Rates();
    rates.meanRepairS = meanRepairS.value_or(rates.meanRepairS);
    const FlagText& demandFile = m_demands.GetPath();
    Files files = Read();
    NetworkFile& file = files.network;
    std::vector<Demand>& demands = files.demands;

    WarnOfNotes(m_network.GetPath().value_or(file.network.name), file.notes);
    WarnOfNotes(demandFile.value_or(m_network.GetPath().value_or("")), files.demandNotes);
    WarnIfPIsOff(file.network, rates);
    const auto hasTargets = [](const Demand& demand) { return demand.HasTargets(); };
    bool assumed = file.network.lengthsAssumed && !rates.cutsPerLinkYear &&
                   std::any_of(demands.begin(), demands.end(), hasTargets);
    const auto& links = file.network.GetLinks();
    assumed = assumed && std::any_of(links.begin(), links.end(), [](const Link& link) {
                  return !link.reliability.HasOwnRate();
              });
    if (assumed)
    {
        Warn("availability rests on assumed lengths; give real ones, an mtbf, or --cuts-per-link");
    }
    return {std::move(file.network), std::move(demands)};
}

std::vector<ScheduledCut>
InputFlags::LoadSchedule(const std::string& path, const Network& network) const
{
    std::vector<std::string> notes;
    auto cuts = ReadSchedule(path,
                             network,
                             &notes,
                             ColumnsAreTheSchedules() ? m_network.GetColumns().value_or("") : "");
    WarnOfNotes(path, notes);
    return cuts;
}

void
InputFlags::DeclareForPlan(Flags& flags)
{
    flags.Group("Targets to judge every demand by (default: its own)");
    m_demands.DeclareTargets(flags);
    m_rates.Declare(flags);
}

Plan
InputFlags::LoadPlanFile(const std::string& path)
{
    Plan plan = LoadPlan(path);
    m_rates.SetDefaults(plan.rates);
    plan.rates = Rates();
    for (DemandPlan& one : plan.demands)
    {
        m_demands.SetTargets(one.demand);
        CheckDemand(plan.network, one.demand);
    }
    return plan;
}

uint64_t
InputFlags::Seed() const
{
    return m_demands.Seed();
}

double
InputFlags::Scale() const
{
    return m_demands.Scale();
}

FailureRates
InputFlags::Rates() const
{
    return m_rates.Rates();
}

bool
InputFlags::HasRepair() const
{
    return m_rates.HasRepair();
}

std::optional<std::string>
InputFlags::GivenPlanningFlag() const
{
    GivenFlags given = m_network.Given();
    given.emplace_back("--columns", m_network.GetColumns() && !ColumnsAreTheSchedules());
    const auto flag = FirstGiven(given);
    return flag ? flag : FirstGiven(m_demands.Given());
}

} // namespace ns3::magp::cli
