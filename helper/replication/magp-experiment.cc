// SPDX-License-Identifier: GPL-2.0-only

#include "magp-experiment.h"

#include "../magp-simulator-check.h"
#include "internal/magp-proof.h"
#include "internal/magp-replications.h"
#include "internal/magp-workers.h"
#include "magp-result-file.h"

#include "ns3/hash.h"
#include "ns3/magp-error.h"
#include "ns3/magp-plan-file.h"
#include "ns3/magp-text.h"
#include "ns3/node-list.h"
#include "ns3/rng-seed-manager.h"

#include <cmath>
#include <sstream>

namespace ns3::magp
{

namespace
{

/// @return all that the result depends on, an item to a line
std::string
Describe(const Plan& plan, const Experiment& experiment)
{
    // The empty tally tells apart builds that keep different records.
    const std::string build = MAGP_VERSION + TallyToText({0, 0, 0, {}, {}, 0, 0, 0, 0, {{}}});
    return ExperimentToJson(experiment) + "plan " + std::to_string(Hash64(PlanToJson(plan))) +
           "\nbuild " + std::to_string(Hash64(build)) + "\ntime resolution " +
           std::to_string(Time::GetResolution()) +
           (experiment.pcapFolder.empty() ? "\nno pcap\n" : "\npcap\n");
}

void
CheckExperiment(const Experiment& experiment)
{
    CheckSimulator();
    const SamplingMethod& sampling = MethodOf(experiment.sampling);
    const bool timed = sampling.clock != SamplingMethod::Clock::CUTS;
    const bool listed = sampling.choice == SamplingMethod::Choice::BY_THE_USER;
    const std::string unfit = sampling.WhyUnfit(TaskOf(experiment));
    const std::pair<bool, const char*> faults[] = {
        {!unfit.empty(), unfit.c_str()},
        {!(experiment.years >= 0), "the number of years must be more than 0"},
        {!(experiment.precision >= 0 && experiment.precision < 1),
         "the precision must be more than 0 and less than 1"},
        {!timed && (experiment.overlap || experiment.precision > 0),
         "overlap and precision are for a run over years"},
        {experiment.replications > 0 &&
             (experiment.precision > 0 || !experiment.pcapFolder.empty()),
         "the number of replications cannot be given with a precision, or with pcap files"},
        {(experiment.setUp || experiment.links) && !experiment.checkpoint.empty(),
         "a checkpoint cannot tell whether setUp or links have changed, so it cannot go with them"},
        {!(experiment.warmUpS >= 0 && experiment.warmUpS < 1e5) ||
             (experiment.warmUpS > 0 && (timed || listed)),
         "a warm-up is from 0 to 100,000 s, and for exhaustive or drawn cuts"},
        {experiment.briefCuts && timed, "cuts cannot be brief in a run over years"},
        {!(experiment.durationS >= 0 && experiment.durationS < LongestScheduleS()),
         "a schedule's duration must be from 0 to 280 years, or less at a finer "
         "Time::SetResolution"},
        {SimulatorType().find("Realtime") != std::string::npos,
         "RunExperiment skips years of simulated time, so SimulatorImplementationType cannot be "
         "the real-time one"},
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

/// Runs the replications and adds them up in their order, whoever ran them, until there are enough.
Tally
RunReplications(const Replications& replications,
                const Experiment& experiment,
                Checkpoint* checkpoint,
                const std::function<Result(const Tally&)>& judge)
{
    Tally total;
    const SamplingMethod& sampling = MethodOf(replications.GetSampling());
    Work work{replications.GetCount(), checkpoint};
    work.produce = [&](uint64_t index) {
        // Applications draw on streams that ns-3 numbers as they are made, and so need a fresh
        // start.
        const auto run = [&] { return TallyToText(replications.Run(index)); };
        return experiment.setUp || experiment.links ? ProduceInFork(index, run) : run();
    };
    work.consume = [&](const std::string& record) {
        total.Add(ParseTally(record));
        if (experiment.progress)
        {
            experiment.progress(total.replications, replications.GetCount());
        }
        using Pause = SamplingMethod::Pause;
        const Pause pause = sampling.PauseAfter(replications.GetTask(), total.replications);
        return pause == Pause::NONE ||
               (pause == Pause::TO_REVIEW && !MeetsPrecision(judge(total), experiment.precision));
    };
    DoWork(work, experiment.jobs);
    return total;
}

} // namespace

// The inverse of how a replication sets RngSeed and RngRun from a seed, where RngRun fits.
uint64_t
SeedOf(const Experiment& experiment)
{
    if (experiment.seed < SEED_FROM_NS3)
    {
        return experiment.seed;
    }
    const uint64_t seed = RngSeedManager::GetSeed();
    const uint64_t run = RngSeedManager::GetRun();
    const uint64_t own = run >> 24 == 0
                             ? (seed - 1) << 24 | run
                             : Hash64(std::to_string(seed) + " " + std::to_string(run)) >> 12;
    return own + (experiment.seed - SEED_FROM_NS3);
}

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
    text << std::hex << Hash64(Describe(plan, experiment));
    return text.str();
}

Result
RunExperiment(const Plan& plan, const Experiment& experiment)
{
    CheckStructure(plan);
    if (CountRanks() > 1)
    {
        RequireSameOnAllRanks(Describe(plan, experiment));
    }
    CheckExperiment(experiment);
    const Replications replications(plan, experiment);
    const auto judge = [&](const Tally& tally) {
        return Judge(plan,
                     replications.GetConditions(),
                     tally,
                     replications.GetSampling(),
                     experiment.overlap);
    };
    if (replications.GetSampling() != experiment.sampling && experiment.notify && IsLeadProcess())
    {
        experiment.notify("drawing plain years, which is slower: shared spare that is held during "
                          "the wait to restore matters at this precision");
    }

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
    const SamplingMethod& sampling = MethodOf(replications.GetSampling());
    Tally total =
        RunReplications(replications, experiment, checkpoint ? &*checkpoint : nullptr, judge);

    // After an exhaustive run, sets of cuts prove the targets. Brief cuts stand for no years,
    // and so cannot be weighted.
    std::vector<SetTally> sets;
    if (sampling.HasUnweightedTotals() && !experiment.briefCuts && !experiment.links &&
        plan.HasTargets())
    {
        sets = ProveTargets(replications, experiment.jobs, experiment.progress);
    }
    if (!IsLeadProcess())
    {
        return {};
    }

    // The verdicts rest on packets alone. What the plan expects is put beside them.
    if (sampling.clock == SamplingMethod::Clock::LIVED_YEARS && experiment.precision == 0)
    {
        total.years = experiment.years; // The parts add up to it but for rounding.
        total.simulatedS = experiment.years * SECONDS_PER_YEAR;
    }
    Result result = judge(total);
    const bool listed = sampling.choice == SamplingMethod::Choice::BY_THE_USER;
    AddExpected(result,
                *replications.GetRules(),
                listed ? experiment.schedule : std::vector<ScheduledCut>());
    JudgeTargetsBySets(result, total, sets);
    if (checkpoint)
    {
        checkpoint->Remove();
    }
    return result;
}

} // namespace ns3::magp
