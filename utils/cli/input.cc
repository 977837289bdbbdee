// SPDX-License-Identifier: GPL-2.0-only

#include "input.h"

#include "output.h"

#include "ns3/magp-plan-file.h"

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
        Warn(prefix + note);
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

} // namespace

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
    NetworkFile file = m_network.Load(demandFile.has_value());
    const Demand like = m_demands.Defaults();
    const std::string columns =
        m_network.ColumnsOf(NetworkFlags::Described::DEMAND_FILE, demandFile.has_value());
    std::vector<std::string> demandNotes;
    std::vector<Demand> demands = m_demands.Load(file, like, {columns, rates}, demandNotes);

    WarnOfNotes(m_network.GetPath().value_or(file.network.name), file.notes);
    WarnOfNotes(demandFile.value_or(m_network.GetPath().value_or("")), demandNotes);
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
                             m_network.ColumnsOf(NetworkFlags::Described::SCHEDULE_FILE, false));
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
    const auto flag = FirstGiven(m_network.Given());
    return flag ? flag : FirstGiven(m_demands.Given());
}

} // namespace ns3::magp::cli
