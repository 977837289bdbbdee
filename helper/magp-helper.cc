// SPDX-License-Identifier: GPL-2.0-only

#include "magp-helper.h"

#include "../model/planning/magp-plan-structure.h"
#include "../model/planning/network/magp-added-risks.h"
#include "../model/topology/magp-describe.h"
#include "magp-deployment.h"
#include "magp-fabric-builder.h"
#include "magp-simulator-check.h"
#include "magp-tracing.h"

#include "ns3/magp-demands.h"
#include "ns3/magp-error.h"
#include "ns3/magp-ip-rerouting.h"
#include "ns3/magp-plan-file.h"
#include "ns3/magp-text.h"

#include <iostream>

namespace ns3::magp
{

namespace
{

/// The numbers after the last link's are those of risks, which a LinkId must not reach.
CutId
CutOfLink(const Network& network, LinkId link, const std::string& action)
{
    if (link >= network.GetLinks().size())
    {
        throw Error("there is no link number " + std::to_string(link) + " to " + action);
    }
    return CutOf(link);
}

} // namespace

MagpHelper::MagpHelper(Settings settings)
    : m_settings(std::move(settings))
{
}

MagpHelper::~MagpHelper() = default;

Deployment&
MagpHelper::Deployed() const
{
    if (!m_deployment)
    {
        throw Error("call Build() or Adopt() first");
    }
    return *m_deployment;
}

void
MagpHelper::RequireUninstalled(const std::string& action) const
{
    if (Deployed().GetRules())
    {
        throw Error("cannot " + action + " after Install()");
    }
}

void
MagpHelper::EnableLogComponents(LogLevel level)
{
    for (const auto& [name, component] : *LogComponent::GetComponentList())
    {
        if (name.rfind("Magp", 0) == 0)
        {
            component->Enable(static_cast<LogLevel>(level | LOG_PREFIX_TIME));
        }
    }
}

void
MagpHelper::Set(const std::string& name, const AttributeValue& value)
{
    if (m_deployment)
    {
        RequireUninstalled("set " + name);
        if (const std::string bare = name.substr(name.rfind(':') + 1);
            bare == "DelayPerKm" || bare == "FailureProcess")
        {
            throw Error("set " + bare + " before Build() or Adopt()");
        }
    }
    m_settings.Set(name, value);
    if (m_deployment)
    {
        m_deployment->Apply(m_settings);
    }
}

DemandId
MagpHelper::Protect(Ptr<Node> source,
                    Ptr<Node> target,
                    DataRate rate,
                    double q,
                    double mfp,
                    const TrafficSelector& traffic)
{
    AddDemands(
        {{GetNodeId(source), GetNodeId(target), static_cast<double>(rate.GetBitRate()), q, mfp}});
    m_selectors.back() = traffic;
    return static_cast<DemandId>(m_demands.size() - 1);
}

DemandId
MagpHelper::ProtectBothWays(Ptr<Node> a,
                            Ptr<Node> b,
                            DataRate rate,
                            double q,
                            double mfp,
                            const TrafficSelector& traffic)
{
    const DemandId first = Protect(a, b, rate, q, mfp, traffic);
    Protect(b, a, rate, q, mfp, traffic.Reversed());
    return first;
}

void
MagpHelper::AddDemands(const std::vector<Demand>& demands)
{
    RequireUninstalled("add a demand");
    for (const Demand& demand : demands)
    {
        CheckDemand(GetNetwork(), demand);
    }
    m_demands.insert(m_demands.end(), demands.begin(), demands.end());
    m_selectors.resize(m_demands.size());
}

void
MagpHelper::SetTarget(DemandId id, std::optional<double> Demand::*target, double availability)
{
    RequireUninstalled("set a target");
    if (id >= m_demands.size())
    {
        throw Error("there is no demand number " + std::to_string(id));
    }
    Demand demand = m_demands[id];
    demand.*target = availability;
    CheckDemand(GetNetwork(), demand);
    m_demands[id] = demand;
}

void
MagpHelper::SetAvailability(DemandId demand, double availability)
{
    SetTarget(demand, &Demand::availability, availability);
}

void
MagpHelper::SetFloorAvailability(DemandId demand, double availability)
{
    SetTarget(demand, &Demand::floorAvailability, availability);
}

const Plan&
MagpHelper::Install(const NetworkPlanOptions& options)
{
    RequireUninstalled("install");
    if (m_demands.empty())
    {
        throw Error("there is nothing to protect; call Protect() or AddDemands() first");
    }
    ReadAdoptedAgain(Deployed().GetFabric(), m_costedLinks);
    NetworkPlanOptions completed = options;
    if (std::any_of(m_demands.begin(), m_demands.end(), std::mem_fn(&Demand::HasTargets)))
    {
        completed.rates = Deployed().GetRates(m_settings);
    }
    Install(MakePlan(GetNetwork(), m_demands, completed));
    const Plan& plan = Deployed().GetRules()->GetPlan();
    if (plan.algorithm != options.algorithm)
    {
        std::cerr << "magp: " << NOTE_ON_SHARED_COPIES << "\n";
    }
    for (const DemandPlan& demand : plan.demands)
    {
        if (demand.status == Status::INFEASIBLE && demand.tunnels.empty())
        {
            std::cerr << "magp: " << DemandName(plan.network, demand.demand)
                      << " is not protected: " << Printable(demand.reason) << "\n";
            if (std::min(plan.network.ArcsFrom(demand.demand.source).size(),
                         plan.network.ArcsFrom(demand.demand.target).size()) < 2)
            {
                std::cerr << "magp: for a host, name its router and choose its traffic by prefix\n";
            }
        }
    }
    return plan;
}

/// Throws Error where installing @p plan would undo what the script has said of the network.
Plan
MagpHelper::WithAddedRisks(Plan plan) const
{
    const Network& own = GetNetwork();
    if (own.GetNArcs() != plan.network.GetNArcs())
    {
        return plan; // The fabric refuses it.
    }
    const std::string remedy =
        "; make the plan from GetNetwork(), or leave the network as the plan has it";
    if (plan.network.GetRisks().empty() && !own.GetRisks().empty())
    {
        Network network = plan.network;
        for (const Risk& risk : own.GetRisks())
        {
            network.AddRisk(risk);
        }
        network.Normalise();
        CheckAgainstRisks(plan, network);
    }
    const std::vector<Risk>& planned = plan.network.GetRisks();
    for (size_t i = 0; i < own.GetRisks().size(); ++i)
    {
        const Risk& risk = own.GetRisks()[i];
        if (i >= planned.size() || planned[i].links != risk.links ||
            std::abs(planned[i].p - risk.p) > PROBABILITY_SLACK)
        {
            throw Error("the plan has shared risks, but its risk " + std::to_string(i) +
                        " is not '" + risk.name + "' as it was added" + remedy);
        }
    }
    for (LinkId id : m_changedLinks)
    {
        const Link& set = own.GetLinks()[id];
        const Link& link = plan.network.GetLinks()[id];
        const auto partsOf = [](const Reliability& own) {
            return std::tie(own.mtbfS, own.mttrS, own.availability);
        };
        if (partsOf(set.reliability) != partsOf(link.reliability))
        {
            throw Error("the plan has another reliability for " + own.LinkName(id) +
                        " than was set" + remedy);
        }
        if (std::abs(set.lengthKm - link.lengthKm) > 1e-6 * set.lengthKm ||
            (m_givenP.count(id) != 0 && std::abs(set.p - link.p) > PROBABILITY_SLACK))
        {
            throw Error("the plan has another length or p for " + own.LinkName(id) +
                        " than was set" + remedy);
        }
    }
    return plan;
}

void
MagpHelper::CheckDemandsAreFirstOf(const Plan& plan) const
{
    for (size_t i = 0; i < m_demands.size(); ++i)
    {
        if (i >= plan.demands.size() || plan.demands[i].demand.source != m_demands[i].source ||
            plan.demands[i].demand.target != m_demands[i].target)
        {
            throw Error("demand " + std::to_string(i) + " of the helper is not demand " +
                        std::to_string(i) + " of the plan");
        }
    }
}

void
MagpHelper::Install(const Plan& plan)
{
    RequireUninstalled("install");
    CheckStructure(plan);
    CheckDemandsAreFirstOf(plan);
    for (const DemandPlan& demand : plan.demands)
    {
        if (const auto idle = FindIdleDetour(demand))
        {
            std::cerr << "magp: tunnel " << *idle << " from "
                      << DemandName(plan.network, demand.demand)
                      << " is a detour with no share in onCut, and is never used; MakeTunnels() "
                         "works shares out\n";
        }
    }
    Deployed().Install(std::make_shared<ProtectionRules>(WithAddedRisks(plan)),
                       true,
                       m_selectors,
                       m_settings);
}

void
MagpHelper::InstallMonitor()
{
    RequireUninstalled("install");
    Plan plan{GetNetwork(), "none"};
    plan.capacity.resize(plan.network.GetNArcs());
    for (const Demand& demand : m_demands)
    {
        plan.demands.push_back({demand, Status::INFEASIBLE, "no tunnels were asked for"});
    }
    Deployed().Install(std::make_shared<ProtectionRules>(plan), false, m_selectors, m_settings);
}

void
MagpHelper::EnableIpRerouting(Time convergence)
{
    magp::EnableIpRerouting(GetFabric(), convergence);
}

void
MagpHelper::Cut(LinkId link, Time at, std::optional<Time> duration)
{
    Schedule({{CutOfLink(GetNetwork(), link, "cut"),
               at.GetSeconds(),
               duration ? duration->GetSeconds() : UNLIMITED}});
}

void
MagpHelper::Repair(LinkId link, std::optional<Time> at)
{
    Repair(CutOfLink(GetNetwork(), link, "repair"), at);
}

void
MagpHelper::Repair(CutId cut, std::optional<Time> at)
{
    GetInjector()->Repair(cut, at.value_or(Simulator::Now()));
}

void
MagpHelper::Schedule(const std::vector<ScheduledCut>& cuts)
{
    for (const ScheduledCut& cut : cuts)
    {
        GetInjector()->Schedule(cut);
    }
}

void
MagpHelper::CutEachLink()
{
    Deployed().Generate([](FailureProcess& process) { return process.Exhaustive(0, SIZE_MAX); });
}

void
MagpHelper::DrawCuts(size_t count)
{
    Deployed().Generate([=](FailureProcess& process) { return process.Drawn(count); });
}

void
MagpHelper::FailForYears(double years, bool overlap)
{
    if (!(years > 0 && years * SECONDS_PER_YEAR < HorizonS()))
    {
        throw Error("one simulation spans from 0 to " + FormatDuration(HorizonS()) +
                    " at this Time::SetResolution, not " + FormatNumber(years) +
                    " years; RunExperiment() has no upper limit");
    }
    Deployed().Generate([=](FailureProcess& process) { return process.Years(years, overlap); });
}

void
MagpHelper::EnablePcap(const std::string& folder)
{
    magp::EnablePcap(Deployed().GetFabric(), folder);
}

void
MagpHelper::EnableAscii(const std::string& path)
{
    magp::EnableAscii(Deployed().GetFabric(), path);
}

int64_t
MagpHelper::AssignStreams(int64_t stream)
{
    return Deployed().AssignStreams(stream);
}

Ptr<Fabric>
MagpHelper::GetFabric() const
{
    return &Deployed().GetFabric();
}

Ptr<FailureInjector>
MagpHelper::GetInjector() const
{
    return GetFabric()->GetObject<FailureInjector>();
}

Ptr<Monitor>
MagpHelper::GetMonitor() const
{
    return GetFabric()->GetObject<Monitor>();
}

Result
MagpHelper::GetResult() const
{
    const Deployment& deployment = Deployed();
    if (!deployment.IsMeasuring())
    {
        throw Error("nothing was measured; call Install() or InstallMonitor() before the run");
    }
    const Timeline timeline = deployment.GetTimeline();
    Conditions conditions = deployment.GetConditions();
    conditions.customProcess = timeline.customProcess;
    Result result = Judge(deployment.GetRules()->GetPlan(),
                          conditions,
                          deployment.GetTally(),
                          timeline.sampling,
                          timeline.overlap);
    AddExpected(result, *deployment.GetRules(), timeline.cuts);
    return result;
}

} // namespace ns3::magp
