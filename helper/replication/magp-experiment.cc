// SPDX-License-Identifier: GPL-2.0-only

#include "magp-experiment.h"

#include "../magp-deployment.h"
#include "internal/magp-checkpoint.h"
#include "internal/magp-workers.h"
#include "magp-result-file.h"

#include "ns3/hash.h"
#include "ns3/magp-error.h"
#include "ns3/magp-fabric-builder.h"
#include "ns3/magp-plan-file.h"
#include "ns3/magp-text.h"
#include "ns3/magp-tracing.h"
#include "ns3/node-list.h"
#include "ns3/object-factory.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/string.h"

#include <cmath>
#include <sstream>

namespace ns3::magp
{

namespace
{

/// Enough to pay for setting a replication up, and few enough to share the work out evenly.
constexpr double CUTS_PER_REPLICATION = 64;
/// Well within the 292 years of ns-3's clock, and the 136 of a pcap file's.
constexpr double LONGEST_REPLICATION_S = 100 * SECONDS_PER_YEAR;
constexpr uint64_t MOST_REPLICATIONS = 1 << 26;
constexpr uint64_t LEAST_REPLICATIONS_FOR_PRECISION = 10;
constexpr double DEFAULT_MOST_YEARS = 10000;
/// Packets that hellos or continuous probes may take before a run is refused as a mistake.
constexpr double MOST_STEADY_PACKETS = 1e10;
/// Later replications of a long run add no picture of a cut, which keeps their records small.
constexpr uint64_t REPLICATIONS_WITH_SERIES = 16;

/// Puts ns-3's global random state and the simulator back as they were.
class SimulatorScope
{
  public:
    /// Each seed and replication has its own substream of ns-3's generator.
    SimulatorScope(uint64_t seed, uint64_t replication)
    {
        RngSeedManager::SetSeed(1 + (seed >> 24) % 4000000000);
        RngSeedManager::SetRun((seed & 0xFFFFFF) * MOST_REPLICATIONS + replication);
        // The default scheduler allocates for every event, which costs a tenth of the run.
        Simulator::SetScheduler(ObjectFactory("ns3::PriorityQueueScheduler"));
    }

    ~SimulatorScope()
    {
        Simulator::Destroy();
        RngSeedManager::SetSeed(m_seed);
        RngSeedManager::SetRun(m_run);
    }

  private:
    uint32_t m_seed = RngSeedManager::GetSeed();
    uint64_t m_run = RngSeedManager::GetRun();
};

/// Divides an experiment into replications, and runs any one of them.
class Replications
{
  public:
    Replications(const Plan& plan, const Experiment& experiment)
        : m_experiment(experiment),
          m_rules(std::make_shared<ProtectionRules>(plan))
    {
        const SimulatorScope scope(0, 0);
        const auto deployment = Deploy();
        m_conditions = deployment->GetConditions();
        m_conditions.repair = deployment->GetProcess()->GetRepairMoments();
        if (experiment.briefCuts)
        {
            const double briefS = m_conditions.shortestJudgedS + 0.3;
            m_conditions.repair = {briefS, briefS};
        }
        Divide();
    }

    const Conditions& GetConditions() const
    {
        return m_conditions;
    }

    const ProtectionRules& GetRules() const
    {
        return *m_rules;
    }

    uint64_t GetCount() const
    {
        return m_count;
    }

    Tally Run(uint64_t index) const
    {
        const SimulatorScope scope(m_experiment.seed, index);
        const auto deployment = Deploy();
        deployment->GetProcess()->SetRepairMoments(m_conditions.repair);
        if (m_experiment.briefCuts)
        {
            deployment->GetProcess()->SetAttribute(
                "RepairTime",
                StringValue("ns3::ConstantRandomVariable[Constant=" +
                            FormatNumber(m_conditions.repair.meanS) + "]"));
        }
        if (!m_experiment.pcapFolder.empty())
        {
            EnablePcap(deployment->GetFabric(), m_experiment.pcapFolder);
        }
        Timeline timeline = Draw(*deployment->GetProcess(), index);
        timeline.years = m_experiment.briefCuts ? 0 : timeline.years;
        deployment->Inject(timeline);
        // The last probes arrive, and then hellos and timers must not keep the run going.
        Simulator::Stop(Seconds(timeline.lengthS + m_conditions.shortestJudgedS + 2));
        Simulator::Run();
        Simulator::Destroy();
        Tally tally = deployment->GetTally();
        if (index >= REPLICATIONS_WITH_SERIES && m_experiment.sampling != Sampling::EXHAUSTIVE)
        {
            for (TrafficTally& traffic : tally.probes)
            {
                for (auto& [cut, effect] : traffic.effects)
                {
                    effect.series = {};
                }
            }
        }
        return tally;
    }

  private:
    std::shared_ptr<Deployment> Deploy() const
    {
        Settings settings;
        for (const auto& [name, value] : m_experiment.attributes)
        {
            settings.Set(name, StringValue(value));
        }
        auto deployment =
            std::make_shared<Deployment>(BuildFabric(m_rules->GetPlan().network, settings),
                                         settings);
        deployment->KeepAlive();
        deployment->Install(m_rules, true, {}, settings);
        deployment->AssignStreams(0);
        return deployment;
    }

    double ScheduleLength() const
    {
        double last = 0;
        for (const ScheduledCut& cut : m_experiment.schedule)
        {
            last = std::max(last, cut.startS + (std::isfinite(cut.durationS) ? cut.durationS : 0));
        }
        // A long wait to restore loses nothing, and would cost continuous probing dear.
        const double wait = m_conditions.waitToRestoreS <= 10 ? m_conditions.waitToRestoreS : 0;
        return m_experiment.durationS > 0 ? m_experiment.durationS
                                          : last + wait + m_conditions.shortestJudgedS + 0.5;
    }

    /// Sets the number of replications, which must not depend on who runs them.
    void Divide()
    {
        const Plan& plan = m_rules->GetPlan();
        const double cycleS = m_conditions.repair.meanS + m_conditions.QuietS();
        double cuts =
            m_experiment.sampling == Sampling::DRAWN ? m_experiment.cuts : plan.network.GetNCuts();
        double seconds = cuts * cycleS;
        double count = std::max(cuts / CUTS_PER_REPLICATION, seconds / LONGEST_REPLICATION_S);
        m_years = m_experiment.years > 0 ? m_experiment.years : DEFAULT_MOST_YEARS;
        if (m_experiment.sampling == Sampling::SCHEDULE)
        {
            seconds = ScheduleLength();
            count = 1;
        }
        else if (m_experiment.sampling == Sampling::YEARS)
        {
            seconds = m_years * SECONDS_PER_YEAR;
            count = std::max(m_years * m_conditions.cutsPerYear / CUTS_PER_REPLICATION,
                             seconds / LONGEST_REPLICATION_S);
        }
        else if (m_experiment.sampling == Sampling::STRATIFIED)
        {
            count = std::max<double>(LEAST_REPLICATIONS_FOR_PRECISION,
                                     m_years * m_conditions.cutsPerYear / cuts /
                                         (m_experiment.overlap ? 5 : 1));
            seconds *= LEAST_REPLICATIONS_FOR_PRECISION;
        }
        if ((m_experiment.sampling == Sampling::SCHEDULE ? seconds : cycleS) >
            2.8 * LONGEST_REPLICATION_S)
        {
            throw Error("a schedule, or one repair, cannot span more than 280 years");
        }
        if (count > MOST_REPLICATIONS / 2.0)
        {
            throw Error("the run would need more than " + std::to_string(MOST_REPLICATIONS / 2) +
                        " replications; ask for fewer cuts or years");
        }
        m_count = count <= 1 ? 1 : 2 * static_cast<uint64_t>(std::ceil(count / 2));
        CheckWork(seconds);
    }

    void CheckWork(double seconds)
    {
        const Plan& plan = m_rules->GetPlan();
        const double steady =
            (m_conditions.continuous ? plan.demands.size() / m_conditions.probeIntervalS : 0) +
            (m_conditions.hellos ? 100.0 * plan.network.GetNArcs() : 0);
        if (steady * seconds > MOST_STEADY_PACKETS)
        {
            throw Error(std::string(m_conditions.continuous ? "continuous probes" : "hellos") +
                        " cannot be fast-forwarded, and this run spans " + FormatDuration(seconds) +
                        "; use a short schedule, or shorter repairs");
        }
        if (!m_experiment.pcapFolder.empty())
        {
            if (seconds > LONGEST_REPLICATION_S || m_experiment.precision > 0)
            {
                throw Error("pcap files need a run of fixed length, and of at most 100 years");
            }
            m_count = 1;
        }
    }

    Timeline Draw(FailureProcess& process, uint64_t index) const
    {
        const auto startOf = [&](uint64_t total, uint64_t part) {
            return total / m_count * part + std::min(total % m_count, part);
        };
        const auto sizeOf = [&](uint64_t total) {
            return startOf(total, index + 1) - startOf(total, index);
        };
        const uint64_t links = m_rules->GetPlan().network.GetNCuts();
        switch (m_experiment.sampling)
        {
        case Sampling::EXHAUSTIVE:
            return process.Exhaustive(startOf(links, index), sizeOf(links));
        case Sampling::DRAWN:
            return process.Drawn(sizeOf(m_experiment.cuts));
        case Sampling::YEARS:
            return process.Years(m_years / m_count, m_experiment.overlap);
        case Sampling::STRATIFIED:
            return process.Stratified(m_experiment.overlap);
        case Sampling::SCHEDULE:
            break;
        }
        Timeline timeline;
        timeline.cuts = m_experiment.schedule;
        std::stable_sort(timeline.cuts.begin(),
                         timeline.cuts.end(),
                         [](const auto& a, const auto& b) { return a.startS < b.startS; });
        timeline.lengthS = ScheduleLength();
        return timeline;
    }

    const Experiment& m_experiment;
    std::shared_ptr<const ProtectionRules> m_rules;
    Conditions m_conditions;
    uint64_t m_count = 1;
    double m_years = 0;
};

void
CheckExperiment(const Experiment& experiment)
{
    const bool timed =
        experiment.sampling == Sampling::YEARS || experiment.sampling == Sampling::STRATIFIED;
    const std::pair<bool, const char*> faults[] = {
        {experiment.sampling == Sampling::DRAWN && experiment.cuts == 0,
         "the number of cuts must be at least 1"},
        {!(experiment.years >= 0) || (experiment.sampling == Sampling::YEARS &&
                                      experiment.years == 0 && experiment.precision == 0),
         "the number of years must be more than 0"},
        {!(experiment.precision >= 0 && experiment.precision < 1) ||
             (experiment.sampling == Sampling::STRATIFIED && experiment.precision == 0),
         "the precision must be more than 0 and less than 1"},
        {!timed && (experiment.overlap || experiment.precision > 0),
         "overlap and precision are for a run over years"},
        {experiment.briefCuts && timed, "cuts cannot be brief in a run over years"},
        {!(experiment.durationS >= 0 && experiment.durationS < 2.8 * LONGEST_REPLICATION_S),
         "a schedule's duration must be from 0 to 280 years"},
        {NodeList::GetNNodes() > 0,
         "RunExperiment needs the simulator to itself; call Simulator::Destroy first"}};
    for (const auto& [found, message] : faults)
    {
        if (found)
        {
            throw Error(message);
        }
    }
}

} // namespace

bool
MeetsPrecision(const Result& result, double precision)
{
    return std::all_of(result.demands.begin(),
                       result.demands.end(),
                       [&](const DemandResult& demand) {
                           const auto& perYear = demand.probes.belowFull.perYearS;
                           return !perYear || (perYear->high - perYear->low) / 2 <=
                                                  std::max(precision * perYear->measured, 1.0);
                       });
}

std::string
Fingerprint(const Plan& plan, const Experiment& experiment)
{
    std::ostringstream text;
    text << std::hex
         << Hash64(MAGP_VERSION + PlanToJson(plan) + ExperimentToJson(experiment) +
                   (experiment.pcapFolder.empty() ? "" : "pcap"));
    return text.str();
}

Result
RunExperiment(const Plan& plan, const Experiment& experiment)
{
    CheckExperiment(experiment);
    CheckStructure(plan);
    const Replications replications(plan, experiment);
    const auto judge = [&](const Tally& tally) {
        return Judge(plan,
                     replications.GetConditions(),
                     tally,
                     experiment.sampling,
                     experiment.overlap);
    };

    std::optional<Checkpoint> checkpoint;
    if (!experiment.checkpoint.empty() && replications.GetCount() > 1 && IsLeadProcess())
    {
        checkpoint.emplace(experiment.checkpoint, Fingerprint(plan, experiment));
        if (checkpoint->GetCount() > 0 && experiment.notify)
        {
            experiment.notify("resuming with " + std::to_string(checkpoint->GetCount()) +
                              " finished replications from " + experiment.checkpoint);
        }
    }
    Tally total;
    uint64_t nextCheck = LEAST_REPLICATIONS_FOR_PRECISION;
    Work work{replications.GetCount(), checkpoint ? &*checkpoint : nullptr};
    work.produce = [&](uint64_t index) { return TallyToText(replications.Run(index)); };
    work.consume = [&](const std::string& record) {
        total.Add(ParseTally(record));
        if (experiment.progress)
        {
            experiment.progress(total.replications, replications.GetCount());
        }
        if (experiment.precision == 0 || total.replications < nextCheck)
        {
            return true;
        }
        nextCheck += std::max<uint64_t>(2, nextCheck / 10);
        return !MeetsPrecision(judge(total), experiment.precision);
    };
    DoWork(work, experiment.jobs);
    if (!IsLeadProcess())
    {
        return {};
    }
    if (experiment.sampling == Sampling::YEARS && experiment.precision == 0)
    {
        total.years = experiment.years; // The parts add up to it but for rounding.
        total.simulatedS = experiment.years * SECONDS_PER_YEAR;
    }
    Result result = judge(total);
    AddExpected(result, replications.GetRules(), experiment.schedule);
    if (checkpoint)
    {
        checkpoint->Remove();
    }
    return result;
}

} // namespace ns3::magp
