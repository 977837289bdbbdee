// SPDX-License-Identifier: GPL-2.0-only

#include "magp-deployment.h"

#include "../model/forwarding/ip/magp-ip-family.h"
#include "../model/planning/schemes/magp-scheme.h"
#include "../model/results/magp-sampling-method.h"
#include "magp-fabric-builder.h"

#include "ns3/magp-error.h"
#include "ns3/magp-fault-detector.h"
#include "ns3/magp-ip-gateway.h"
#include "ns3/magp-link-channel.h"
#include "ns3/magp-link-device.h"
#include "ns3/magp-protection-switch.h"
#include "ns3/object-factory.h"

#include <sstream>

namespace ns3::magp
{

namespace
{

std::vector<std::string>
AddressesOf(Ptr<Node> node)
{
    std::vector<std::string> texts;
    const auto add = [&](const auto& addresses) {
        for (const auto& address : addresses)
        {
            std::ostringstream text;
            text << address;
            texts.push_back(text.str());
        }
    };
    add(GlobalAddresses<Ipv4Family>(node));
    add(GlobalAddresses<Ipv6Family>(node));
    return texts;
}

/// A selector that names no destination means the target's own addresses, and one that names no
/// address at all means traffic between the two nodes themselves.
TrafficSelector
Completed(TrafficSelector selector, Ptr<Node> source, Ptr<Node> target)
{
    if (selector.HasDestination())
    {
        return selector;
    }
    for (const std::string& address :
         selector.HasSource() ? std::vector<std::string>() : AddressesOf(source))
    {
        selector.From(address);
    }
    for (const std::string& address : AddressesOf(target))
    {
        selector.To(address);
    }
    return selector;
}

Ptr<FailureProcess>
MakeProcess(TypeId type, const Settings& settings)
{
    if (type != FailureProcess::GetTypeId() &&
        !(type.IsChildOf(FailureProcess::GetTypeId()) && type.HasConstructor()))
    {
        throw Error(type.GetName() + " cannot be the FailureProcess: its TypeId needs "
                                     "SetParent<magp::FailureProcess>() and AddConstructor()");
    }
    const auto process = ObjectFactory(type.GetName()).Create<FailureProcess>();
    settings.ApplyTo(*process);
    return process;
}

} // namespace

Deployment::Deployment(Ptr<Fabric> fabric, const Settings& settings)
    : m_fabric(fabric),
      m_injector(settings.Make<FailureInjector>(fabric)),
      m_process(MakeProcess(m_injector->GetProcessType(), settings)),
      m_monitor(settings.Make<Monitor>())
{
    // On a node, Config paths can reach them.
    for (const Ptr<Object>& object :
         std::vector<Ptr<Object>>{m_fabric, m_injector, m_process, m_monitor})
    {
        fabric->GetNodes().Get(0)->AggregateObject(object);
    }
    for (NodeId node : fabric->GetNetwork().NodeIds())
    {
        fabric->GetNodes().Get(node)->AggregateObject(CreateObject<NodeStage>());
    }
    SizeLinks(*m_fabric, {}, false, Seconds(0));
}

Deployment::~Deployment() = default;

void
Deployment::KeepAlive()
{
    Simulator::ScheduleDestroy(&Deployment::Destroy, shared_from_this());
}

// The nodes have been disposed of by now, but what the monitor counted is plain data.
void
Deployment::Destroy(std::shared_ptr<Deployment> deployment)
{
    if (deployment->m_measuring)
    {
        deployment->m_timeline = deployment->GetTimeline();

        deployment->m_finalTally = deployment->GetTally();
    }
    deployment->m_tunnels.reset();
    deployment->m_detectors.clear();
    deployment->m_fabric = nullptr;
    deployment->m_injector = nullptr;
    deployment->m_process = nullptr;
    deployment->m_monitor = nullptr;
}

Fabric&
Deployment::GetFabric() const
{
    if (!m_fabric)
    {
        throw Error("the simulator has been destroyed; use a new MagpHelper for a new run");
    }
    return *m_fabric;
}

std::vector<Ptr<Object>>
Deployment::GetConfigurable() const
{
    Fabric& fabric = GetFabric();
    std::vector<Ptr<Object>> objects{m_fabric, m_process, m_monitor};
    for (NodeId node : fabric.GetNetwork().NodeIds())
    {
        objects.emplace_back(&fabric.GetSwitch(node));
    }
    for (ArcId arc : fabric.GetNetwork().ArcIds())
    {
        objects.emplace_back(fabric.GetPort(arc).GetDevice());
    }
    return objects;
}

void
Deployment::Apply(const Settings& settings)
{
    for (const Ptr<Object>& object : GetConfigurable())
    {
        settings.ApplyTo(*object);
    }
    SizeLinks(*m_fabric, {}, false, Seconds(0));
    if (m_firstStream)
    {
        AssignStreams(*m_firstStream);
    }
}

void
Deployment::StartNode(NodeId id, const Settings& settings)
{
    const auto protection = settings.Make<ProtectionSwitch>();
    const auto signalling = settings.Make<FaultSignalling>();
    const auto detector = m_detectors.emplace_back(settings.Make<FaultDetector>());
    const Ptr<Node> node = m_fabric->GetNodes().Get(id);
    for (const Ptr<Object>& object : std::vector<Ptr<Object>>{protection, signalling, detector})
    {
        node->AggregateObject(object);
    }
    // This is how news of a cut reaches the switch, and not only a trace.
    signalling->TraceConnectWithoutContext(
        "Learn",
        MakeCallback(&ProtectionSwitch::Learn, PeekPointer(protection)));
    signalling->Start(*m_fabric, id, *m_rules);
    detector->Start(*m_fabric, id, signalling);
}

void
Deployment::Install(std::shared_ptr<const ProtectionRules> rules,
                    bool withTunnels,
                    std::vector<TrafficSelector> selectors,
                    const Settings& settings)
{
    settings.CheckNoneIsLost(FailureProcess::GetTypeId(), m_process->GetInstanceTypeId());
    const Plan& plan = rules->GetPlan();
    GetFabric().SetNetwork(plan.network);
    m_rules = std::move(rules);
    m_selectors = std::move(selectors);
    m_selectors.resize(plan.demands.size());

    Monitor::Subject subject{m_fabric, m_injector};
    for (const DemandPlan& demand : plan.demands)
    {
        subject.demands.push_back(demand.demand);
    }
    for (NodeId node : plan.network.NodeIds())
    {
        m_fabric->GetNodes().Get(node)->AggregateObject(settings.Make<IpGateway>());
    }
    m_conditions.tunnels = withTunnels;
    if (withTunnels)
    {
        for (NodeId node : plan.network.NodeIds())
        {
            StartNode(node, settings);
        }

        // Shared spare on wide links would hide the contention that overlapping cuts cause.
        m_conditions.tightLinks = (m_fabric->WantsTightLinks() || plan.shared) &&
                                  m_fabric->GetLinkDevice(ArcId{0}) != nullptr;

        m_conditions.hellos = m_detectors.front()->UsesHellos();

        subject.tunnels = &m_tunnels.emplace(m_fabric, m_rules);
    }
    SizeLinks(*m_fabric, plan, m_conditions.tightLinks, m_monitor->GetProbeInterval());
    m_monitor->Start(subject);
    m_conditions.continuous = m_monitor->GetProbing() == PROBE_CONTINUOUSLY;
    m_conditions.probeIntervalS = m_monitor->GetProbeInterval().GetSeconds();
    m_conditions.resolution = m_monitor->GetResolution();

    for (LinkId link : plan.network.LinkIds())
    {
        m_conditions.delaysS.push_back(m_fabric->GetPort(ForwardArc(link)).GetDelay().GetSeconds());
    }
    for (ArcId arc : plan.network.ArcIds())
    {
        LinkDevice* device = m_fabric->GetLinkDevice(arc);
        m_conditions.arcCapacitiesBps.push_back(device != nullptr ? device->GetQueue().GetRate()
                                                                  : plan.network.CapacityBps(arc));
    }
    ReadTimers();
    SetStage(Stage::INSTALLED);
    Simulator::ScheduleNow(&Deployment::Begin, this);
    m_measuring = true;
    if (m_firstStream)
    {
        AssignStreams(*m_firstStream);
    }
}

void
Deployment::SetStage(Stage stage)
{
    for (NodeId id : m_fabric->GetNetwork().NodeIds())
    {
        const auto node = m_fabric->GetNodes().Get(id)->GetObject<NodeStage>();
        node->stage = stage;
        node->ratesFixed = m_conditions.tightLinks || m_monitor->GetProbing() != PROBE_OFF;
    }
}

/// Works out all that follows from the attributes which may change until the simulation runs.
void
Deployment::ReadTimers()
{
    std::array<Time, 5> longest;
    auto& [reaction, meanReaction, recovery, waitToRestore, convergence] = longest;
    const bool rerouted = AnyIsRouted(m_rules->GetPlan());
    m_conditions.uniform = true;
    for (const Ptr<FaultDetector>& detector : m_detectors)
    {
        TimeValue wait;
        detector->GetObject<ProtectionSwitch>()->GetAttribute("WaitToRestore", wait);
        TimeValue converging;
        detector->GetObject<ProtectionSwitch>()->GetAttribute("ConvergenceTime", converging);
        const std::array own{detector->GetLongestReaction(),
                             detector->GetMeanReaction(),
                             detector->GetMeanRecovery(),
                             wait.Get(),
                             rerouted ? converging.Get() : Seconds(0)};
        m_conditions.uniform =
            m_conditions.uniform && (detector == m_detectors.front() || own == longest);
        std::transform(own.begin(),
                       own.end(),
                       longest.begin(),
                       longest.begin(),
                       [](const Time& a, const Time& b) { return Max(a, b); });
    }
    // Until it has returned, traffic from the last cut still holds spare that the next may need.
    m_monitor->SetTiming(reaction + convergence,
                         m_rules->GetPlan().shared ? waitToRestore : Seconds(0));
    m_monitor->SetWaitToRestore(waitToRestore);
    m_conditions.reactionS = meanReaction.GetSeconds();
    m_conditions.convergenceS = convergence.GetSeconds();
    m_conditions.recoveryS = recovery.GetSeconds();
    m_conditions.waitToRestoreS = waitToRestore.GetSeconds();
    m_conditions.shortestJudgedS = m_monitor->GetShortestJudgedCut().GetSeconds();
    m_process->Prepare(m_fabric->GetNetwork(), Seconds(m_conditions.QuietS()));
    m_conditions.cutsPerYear = m_process->GetCutsPerYear();
    m_conditions.shares = m_process->GetShares();
    m_conditions.ownRepairS = m_process->GetOwnRepairTimes();
}

// Runs when the simulation starts, so that the script may set timers and assign addresses after
// installing.
void
Deployment::Begin()
{
    if (Time::GetResolution() != m_resolution)
    {
        throw Error("call Time::SetResolution before Build() or Adopt()");
    }
    ReadTimers();
    SetStage(Stage::RUNNING);
    ConnectIp();
}

void
Deployment::ConnectIp()
{
    const NodeContainer& nodes = m_fabric->GetNodes();
    const auto hasIp = [](const Ptr<Node>& node) {
        return node->GetObject<Ipv4>() || node->GetObject<Ipv6>();
    };
    if (std::none_of(nodes.Begin(), nodes.End(), hasIp))
    {
        return;
    }
    std::vector<Classifier> classifiers(nodes.GetN());
    for (DemandId id : Ids<DemandId>(m_selectors.size()))
    {
        const Demand& demand = m_rules->GetPlan().demands[id].demand;
        const auto selector =
            Completed(m_selectors[id], nodes.Get(demand.source), nodes.Get(demand.target));
        if (selector.HasDestination())
        {
            classifiers[demand.source].Add(id, selector);
        }
    }
    for (NodeId node : m_fabric->GetNetwork().NodeIds())
    {
        const auto gateway = nodes.Get(node)->GetObject<IpGateway>();
        m_tunnels ? gateway->Start(*m_fabric, node, *m_tunnels, classifiers[node])
                  : gateway->Start(*m_fabric, node, classifiers[node]);
    }
    m_monitor->WatchApplications(std::move(classifiers));
}

void
Deployment::Generate(Generator generator)
{
    GetFabric();
    if (m_generator)
    {
        throw Error("cuts have already been drawn for this run; add others with Cut()");
    }
    m_generator = std::move(generator);
    Simulator::ScheduleNow(&Deployment::Draw, this);
}

bool
Deployment::HasCuts() const
{
    return m_generator || !m_injector->GetSchedule().empty();
}

void
Deployment::Draw()
{
    m_measuring ? ReadTimers() : m_process->Prepare(m_fabric->GetNetwork(), Seconds(1));
    if (m_firstStream)
    {
        m_process->AssignStreams(*m_firstStream); // RepairTime may be a new variable by now.
    }
    Inject(m_generator(*m_process));
}

void
Deployment::Inject(Timeline timeline)
{
    m_timeline = std::move(timeline);
    m_firstDrawn = m_injector->GetSchedule().size();
    for (const ScheduledCut& cut : m_timeline.cuts)
    {
        m_injector->Schedule(cut);
    }
    const bool listed = MethodOf(m_timeline.sampling).choice == SamplingMethod::Choice::BY_THE_USER;
    m_conditions.repair = listed ? RepairMoments{} : m_process->GetRepairMoments();
    if (m_measuring)
    {
        m_monitor->StopAt(Seconds(m_timeline.lengthS));
    }
}

int64_t
Deployment::AssignStreams(int64_t stream)
{
    const int64_t nodes = GetFabric().GetNodes().GetN();
    m_firstStream = stream;
    const int64_t used = m_process->AssignStreams(stream);
    for (size_t node = 0; node < m_detectors.size(); ++node)
    {
        m_detectors[node]->AssignStreams(stream + used + node);
    }
    return used + nodes;
}

FailureRates
Deployment::GetRates(const Settings& settings) const
{
    FailureRates rates = m_process->GetRates();
    TimeValue wait;
    settings.Make<ProtectionSwitch>()->GetAttribute("WaitToRestore", wait);
    rates.waitToRestoreS = wait.Get().GetSeconds();
    settings.Make<ProtectionSwitch>()->GetAttribute("ConvergenceTime", wait);
    rates.convergenceS = wait.Get().GetSeconds();
    rates.reactionS = settings.Make<FaultDetector>()->GetLongestReaction().GetSeconds();
    rates.delayPerKmS = settings.Make<LinkChannel>()->GetDelayPerKm().GetSeconds();
    return rates;
}

const Conditions&
Deployment::GetConditions() const
{
    return m_conditions;
}

Timeline
Deployment::GetTimeline() const
{
    if (m_finalTally)
    {
        return m_timeline;
    }
    std::vector<ScheduledCut> cuts = m_injector->GetSchedule();

    const bool ranWhole = m_timeline.lengthS > 0 && Simulator::Now() >= Seconds(m_timeline.lengthS);
    if (ranWhole && cuts == m_timeline.cuts)
    {
        return m_timeline;
    }
    Timeline timeline;
    if (ranWhole && MethodOf(m_timeline.sampling).clock == SamplingMethod::Clock::LIVED_YEARS)
    {
        timeline = m_timeline;
        timeline.customProcess = m_process->GetInstanceTypeId().GetName() + " and the script";
        std::rotate(cuts.begin(),
                    cuts.begin() + m_firstDrawn,
                    cuts.end()); // Carried cuts come first.
    }
    timeline.cuts = std::move(cuts);
    return timeline;
}

Tally
Deployment::GetTally() const
{
    return m_finalTally ? *m_finalTally : m_monitor->GetTally(GetTimeline());
}

} // namespace ns3::magp
