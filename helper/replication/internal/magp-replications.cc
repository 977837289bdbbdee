// SPDX-License-Identifier: GPL-2.0-only

#include "magp-replications.h"

#include "../../../model/forwarding/link/magp-fast-lane.h"
#include "../../magp-simulator-check.h"

#include "ns3/double.h"
#include "ns3/log.h"
#include "ns3/magp-error.h"
#include "ns3/magp-fabric-builder.h"
#include "ns3/magp-helper.h"
#include "ns3/magp-text.h"
#include "ns3/magp-tracing.h"
#include "ns3/names.h"
#include "ns3/object-factory.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/string.h"

#include <cmath>

namespace ns3::magp
{

NS_LOG_COMPONENT_DEFINE("MagpExperiment");

namespace
{

constexpr uint64_t MOST_REPLICATIONS = 1 << 26;

/// Packets that hellos or continuous probes may take before a run is refused as a mistake.
constexpr double MOST_STEADY_PACKETS = 1e10;
/// The simulated seconds of applications after which a run is refused likewise.
constexpr double MOST_APPLICATION_S = 2e5;

/// Later replications of a long run add no picture of a cut.
constexpr uint64_t REPLICATIONS_WITH_SERIES = 16;

/// Puts ns-3's global random state and the simulator back as they were.
class SimulatorScope
{
  public:
    /// Each seed and replication has its own substream of ns-3's generator.
    SimulatorScope(uint64_t seed, uint64_t replication, bool hasUsersCode = false)
        : m_hasUsersCode(hasUsersCode)
    {
        RngSeedManager::SetSeed(1 + (seed >> 24) % 4000000000);
        RngSeedManager::SetRun((seed & 0xFFFFFF) * MOST_REPLICATIONS + replication);
        // The default scheduler allocates for every event, which costs a tenth of the run.
        Simulator::SetScheduler(ObjectFactory("ns3::PriorityQueueScheduler"));
    }

    ~SimulatorScope()
    {
        Simulator::Destroy();
        if (m_hasUsersCode)
        {
            Names::Clear();
        }
        RngSeedManager::SetSeed(m_seed);
        RngSeedManager::SetRun(m_run);
    }

  private:
    bool m_hasUsersCode;
    uint32_t m_seed = RngSeedManager::GetSeed();
    uint64_t m_run = RngSeedManager::GetRun();
};

void
Postpone(Timeline& timeline, double seconds)
{
    for (ScheduledCut& cut : timeline.cuts)
    {
        cut.startS += seconds;
    }
    for (Weight& weight : timeline.weights)
    {
        weight.startS += seconds;
    }
    timeline.lengthS += seconds;
}

/// Keeps the records of a long run small.
void
LeaveOutUnread(Tally& tally, const SamplingMethod& sampling, uint64_t replication)
{
    for (TrafficTally& traffic : tally.probes)
    {
        if (sampling.clock != SamplingMethod::Clock::CUTS)
        {
            traffic.quality.unweighted = {};
        }
        if (replication < REPLICATIONS_WITH_SERIES || sampling.HasUnweightedTotals())
        {
            continue;
        }
        for (auto& [cut, effect] : traffic.effects)
        {
            effect.series = {};
        }
        for (auto& [cut, quality] : traffic.quality.cuts)
        {
            quality.series.clear();
        }
    }
}

/// A FastLane runs the events of probes without ns-3's scheduler, which is much faster.
/// @return one for this replication, or null if anything but the module could see a probe
std::unique_ptr<FastLane>
OpenLane(const Experiment& experiment)
{
    return experiment.setUp || experiment.links || !experiment.pcapFolder.empty()
               ? nullptr
               : std::make_unique<FastLane>();
}

/// A plan for availability targets is tested under what it was made for, unless the experiment says
/// otherwise.
void
SetRates(Settings& settings, const FailureRates& rates, const Experiment& experiment)
{
    const FailureRates usual;
    const auto setsReaction = [](const auto& attribute) {
        return attribute.first.find("Detection") != std::string::npos ||
               attribute.first.find("HoldOff") != std::string::npos;
    };
    const bool ownReaction =
        std::any_of(experiment.attributes.begin(), experiment.attributes.end(), setsReaction);
    for (const auto& [name, seconds, differs] :
         {std::tuple{"DetectionTime",
                     rates.reactionS,
                     !ownReaction && rates.reactionS != usual.reactionS},
          {"DelayPerKm", rates.delayPerKmS, rates.delayPerKmS != usual.delayPerKmS},
          {"ConvergenceTime", rates.convergenceS, rates.convergenceS != usual.convergenceS},
          {"WaitToRestore", rates.waitToRestoreS, rates.waitToRestoreS != usual.waitToRestoreS}})
    {
        if (differs)
        {
            settings.Set(name, StringValue(FormatNumber(seconds) + "s"));
        }
    }
    if (rates.cutsPer1000KmYear != usual.cutsPer1000KmYear || rates.cutsPerLinkYear)
    {
        settings.Set("CutsPer1000KmYear",
                     DoubleValue(rates.cutsPerLinkYear == 0.0 ? 0 : rates.cutsPer1000KmYear));
        settings.Set("CutsPerLinkYear", DoubleValue(rates.cutsPerLinkYear.value_or(0)));
    }
    if (rates.meanRepairS != usual.meanRepairS)
    {
        settings.Set("RepairTime",
                     StringValue("ns3::ConstantRandomVariable[Constant=" +
                                 FormatNumber(rates.meanRepairS) + "]"));
    }
}

/// @return 100 years, which is well within the 292 of ns-3's clock and the 136 of a pcap file's, or
/// less if the clock is finer
double
LongestReplicationS()
{
    return std::min(100 * SECONDS_PER_YEAR, HorizonS() / 2.85);
}

} // namespace

double
LongestScheduleS()
{
    return 2.8 * LongestReplicationS();
}

SamplingTask
TaskOf(const Experiment& experiment)
{
    return {experiment.cuts,
            experiment.years,
            experiment.overlap,
            experiment.precision,
            experiment.schedule,
            experiment.durationS,
            experiment.replications,
            SeedOf(experiment),
            LongestReplicationS()};
}

Replications::Replications(const Plan& plan, const Experiment& experiment)
    : m_experiment(experiment),
      m_rules(std::make_shared<ProtectionRules>(plan)),
      m_task(TaskOf(experiment))
{
    FindConditions();
    m_task.laws = m_task.conditions.Laws(plan.network);
    m_task.sharesSpare = plan.shared;
    // A user's own process follows no law that a sampling could prepare for.
    const bool custom = !m_task.conditions.customProcess.empty();
    if (const auto other = custom ? std::nullopt : MethodOf(GetSampling()).Prepare(m_task))
    {
        NS_LOG_INFO("samples by " << MethodOf(*other).name << ", as "
                                  << MethodOf(GetSampling()).name << " would miss too much");
        m_experiment.sampling = *other;
    }
    Divide();
    if (custom)
    {
        CheckRepeatable();
    }
}

/// Sets everything up once, and reads what the attributes come to.
void
Replications::FindConditions()
{
    constexpr double BRIEF_MARGIN_S = 0.3;
    const SimulatorScope scope(0, 0, m_experiment.setUp != nullptr);
    const MagpHelper helper = SetUp();
    m_settingsOfSetUp = helper.m_settings;
    const auto objects = helper.Deployed().GetConfigurable();
    for (size_t i = 0; m_experiment.setUp && i < objects.size(); ++i)
    {
        const TypeId type = objects[i]->GetInstanceTypeId();
        for (size_t index = 0; index < type.GetAttributeN(); ++index)
        {
            const auto attribute = type.GetAttribute(index);
            const auto value = attribute.checker->Create();
            if ((attribute.flags & TypeId::ATTR_SET) != 0 &&
                objects[i]->GetAttributeFailSafe(attribute.name, *value))
            {
                m_attributesOfSetUp.push_back({i, attribute.name, value});
            }
        }
    }

    const auto deployment = Install(helper, m_rules);
    Conditions& conditions = m_task.conditions = deployment->GetConditions();
    conditions.repair = deployment->GetProcess()->GetRepairMoments();
    if (MethodOf(GetSampling()).choice != SamplingMethod::Choice::BY_THE_USER)
    {
        conditions.customProcess = deployment->GetProcess()->GetCustomName();
    }
    if (m_experiment.briefCuts)
    {
        const double briefS = m_experiment.durationS > 0
                                  ? m_experiment.durationS
                                  : conditions.shortestJudgedS + BRIEF_MARGIN_S;
        conditions.repair = {briefS, briefS};
        conditions.ownRepairS.clear();
    }
}

// ns-3 numbers the streams that nobody assigns as they are made, which differs between workers.
void
Replications::CheckRepeatable() const
{
    const auto draw = [this] {
        const SimulatorScope scope(m_task.seed, 0, m_experiment.setUp != nullptr);
        const auto process = Install(SetUp(), m_rules)->GetProcess();
        process->SetRepairMoments(m_task.conditions.repair);
        return MethodOf(GetSampling()).Draw(m_task, *process, 0).cuts;
    };
    if (draw() != draw())
    {
        throw Error(m_task.conditions.customProcess +
                    " drew different cuts from the same seed; give its random variables their "
                    "streams in AssignStreams(), and keep no state between objects");
    }
}

Tally
Replications::Run(uint64_t index) const
{
    NS_LOG_INFO("replication " << index + 1 << " of " << GetCount());
    const SimulatorScope scope(m_task.seed, index);
    const auto lane = OpenLane(m_experiment);
    const auto deployment = Install(SetUp(), m_rules);
    deployment->GetProcess()->SetRepairMoments(m_task.conditions.repair);
    if (m_experiment.briefCuts)
    {
        deployment->GetProcess()->SetAttribute(
            "RepairTime",
            StringValue("ns3::ConstantRandomVariable[Constant=" +
                        FormatNumber(m_task.conditions.repair.meanS) + "]"));
        deployment->GetProcess()->IgnoreOwnRepairTimes();
    }
    if (!m_experiment.pcapFolder.empty())
    {
        EnablePcap(deployment->GetFabric(), m_experiment.pcapFolder);
    }
    Timeline timeline = MethodOf(GetSampling()).Draw(m_task, *deployment->GetProcess(), index);
    timeline.years = m_experiment.briefCuts ? 0 : timeline.years;
    Postpone(timeline, m_experiment.warmUpS);
    deployment->Inject(timeline);
    // The last probes arrive, and then hellos and timers must not keep the run going.
    Simulator::Stop(Seconds(timeline.lengthS + m_task.conditions.shortestJudgedS + 2));
    Simulator::Run();
    if (Simulator::Now() < Seconds(timeline.lengthS))
    {
        throw Error("the simulator was stopped before the last cut was measured; leave "
                    "Simulator::Stop to the experiment");
    }
    Simulator::Destroy();
    Tally tally = deployment->GetTally();
    LeaveOutUnread(tally, MethodOf(GetSampling()), index);
    return tally;
}

Replications::Trial
Replications::Try(std::shared_ptr<const ProtectionRules> rules,
                  const std::vector<CutSet>& sets) const
{
    const SimulatorScope scope(m_task.seed, 0);
    const FastLane lane;
    const size_t demands = rules->GetPlan().demands.size();
    const MagpHelper helper = Build(m_experiment.setUp ? m_settingsOfSetUp : ReadSettings());
    const auto objects = helper.Deployed().GetConfigurable();
    for (const auto& [object, name, value] : m_attributesOfSetUp)
    {
        objects[object]->SetAttribute(name, *value);
    }
    // A trial has only probes to go by, even if the replications measure only applications.
    const auto monitor = helper.GetMonitor();
    if (m_experiment.setUp && monitor->GetProbing() == PROBE_OFF)
    {
        monitor->SetAttribute("Probing", StringValue("FastForward"));
    }
    const auto deployment = Install(helper, std::move(rules));

    // Time for traffic to return, and for a queue that is barely overloaded to fill.
    const double holdS = m_task.conditions.QuietS() +
                         (m_task.conditions.continuous || m_task.conditions.hellos ? 1.5 : 30);

    // A cut that the next set has too is not repaired in between.
    Trial trial;
    Timeline timeline;
    std::map<CutId, size_t> underWay; // Into the timeline.
    for (const CutSet& set : sets)
    {
        std::map<CutId, size_t> kept;
        for (CutId cut : set.cuts)
        {
            kept[cut] = underWay.count(cut) != 0 ? underWay[cut] : timeline.cuts.size();
            if (kept[cut] == timeline.cuts.size())
            {
                timeline.cuts.push_back({cut, timeline.lengthS + 1, 0});
            }
            timeline.cuts[kept[cut]].durationS += holdS;
        }
        underWay = kept;
        timeline.lengthS += holdS;
    }
    deployment->Inject(timeline);
    for (size_t i = 1; i <= sets.size(); ++i)
    {
        Simulator::Stop(Seconds(i * holdS) - Simulator::Now());
        Simulator::Run();
        auto& fractions = trial.fractions.emplace_back();
        for (DemandId demand : Ids<DemandId>(demands))
        {
            fractions.push_back(monitor->GetSettledFraction(demand));
        }
    }
    Simulator::Stop(Seconds(m_task.conditions.shortestJudgedS + 0.5));
    Simulator::Run();
    trial.tally = deployment->GetTally();
    return trial;
}

// They are read anew each time, as a random variable among them keeps state.
Settings
Replications::ReadSettings() const
{
    Settings settings;
    if (m_rules->GetPlan().HasTargets())
    {
        SetRates(settings, m_rules->GetPlan().rates, m_experiment);
    }
    if (m_experiment.links && !m_experiment.setUp)
    {
        settings.Set("Probing", StringValue("FastForward"));
    }
    for (const auto& [name, value] : m_experiment.attributes)
    {
        settings.Set(name, StringValue(value));
    }
    return settings;
}

MagpHelper
Replications::Build(const Settings& settings) const
{
    MagpHelper helper(settings);
    const Network& network = m_rules->GetPlan().network;
    helper.Deploy([&] {
        return m_experiment.links ? BuildFabric(network, settings, *m_experiment.links)
                                  : BuildFabric(network, settings);
    });
    return helper;
}

/// @return the network, built and with the user's applications
MagpHelper
Replications::SetUp() const
{
    MagpHelper helper = Build(ReadSettings());
    if (m_experiment.setUp)
    {
        m_experiment.setUp(helper);
        if (helper.Deployed().GetRules() || helper.Deployed().HasCuts())
        {
            throw Error("setUp must neither install nor cut; the experiment does both");
        }
        helper.CheckDemandsAreFirstOf(m_rules->GetPlan());
    }
    return helper;
}

std::shared_ptr<Deployment>
Replications::Install(MagpHelper helper, std::shared_ptr<const ProtectionRules> rules)
{
    helper.Deployed().Install(std::move(rules), true, helper.m_selectors, helper.m_settings);
    helper.AssignStreams(0);
    return helper.m_deployment;
}

/// Sets the number of replications, which must not depend on who runs them.
void
Replications::Divide()
{
    const Workload work = MethodOf(GetSampling()).EstimateWork(m_task);
    const uint64_t asked = m_experiment.replications;
    if (work.indivisibleS > LongestScheduleS())
    {
        throw Error("a schedule, or one repair, cannot span more than " +
                    FormatDuration(LongestScheduleS()) + " at this Time::SetResolution");
    }
    if (asked > 0 && work.eachS > LongestReplicationS())
    {
        throw Error("each of the replications would span more than " +
                    FormatDuration(LongestReplicationS()));
    }
    if (std::max<double>(work.replications, asked) > MOST_REPLICATIONS / 2.0)
    {
        throw Error("the run would need more than " + std::to_string(MOST_REPLICATIONS / 2) +
                    " replications; ask for fewer cuts or years");
    }
    CheckWork(work.seconds);
    // An even number keeps two cores busy to the end. Pcap files cannot be divided.
    const bool single = work.replications <= 1 || !m_experiment.pcapFolder.empty();
    const uint64_t chosen =
        single ? 1 : 2 * static_cast<uint64_t>(std::ceil(work.replications / 2));
    m_task.replications = asked > 0 ? asked : chosen;
}

/// Refuses a run of @p seconds that would never end, or that its files cannot hold.
void
Replications::CheckWork(double seconds) const
{
    const Plan& plan = m_rules->GetPlan();
    const double steady =
        (m_task.conditions.continuous ? plan.demands.size() / m_task.conditions.probeIntervalS
                                      : 0) +
        (m_task.conditions.hellos ? 100.0 * plan.network.GetNArcs() : 0);
    if (steady * seconds > MOST_STEADY_PACKETS)
    {
        throw Error(std::string(m_task.conditions.continuous ? "continuous probes" : "hellos") +
                    " cannot be fast-forwarded, and this run spans " + FormatDuration(seconds) +
                    "; use a short schedule, or shorter repairs");
    }
    if (m_experiment.setUp && seconds > MOST_APPLICATION_S)
    {
        throw Error("applications cannot be fast-forwarded, and this run spans " +
                    FormatDuration(seconds) +
                    "; use a schedule, or briefCuts and a short WaitToRestore");
    }
    if (!m_experiment.pcapFolder.empty() &&
        (seconds > LongestReplicationS() || m_experiment.precision > 0))
    {
        throw Error("pcap files need a run of fixed length, and of at most " +
                    FormatDuration(LongestReplicationS()));
    }
}

} // namespace ns3::magp
