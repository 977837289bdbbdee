// SPDX-License-Identifier: GPL-2.0-only

#include "magp-proof.h"

#include "../../../model/planning/magp-allocation.h"
#include "../../../model/planning/magp-evaluator.h"
#include "../../../model/planning/magp-targets.h"
#include "../../../model/planning/schemes/magp-scheme.h"
#include "magp-workers.h"

#include "ns3/log.h"

#include <algorithm>
#include <boost/algorithm/hex.hpp>

namespace ns3::magp
{

NS_LOG_COMPONENT_DEFINE("MagpProof");

namespace
{

constexpr size_t MOST_SETS = 30000;
/// The bounds end no farther apart than this share of a target's downtime, or of what was counted.
constexpr double WIDEST_BOUNDS = 0.05;
/// A demand that is still undecided when they are this near is too close to call.
constexpr double NARROWEST_BOUNDS = 1e-4;
/// No sum of chances is exact beyond this.
constexpr double LEAST_CHANCE = 1e-13;

/// Tallies cross from one process to another as the hexadecimal digits of their bytes.
std::string
ToRecord(const std::vector<SetTally>& tallies)
{
    static_assert(std::is_trivially_copyable_v<SetTally>);
    return boost::algorithm::hex(std::string(reinterpret_cast<const char*>(tallies.data()),
                                             tallies.size() * sizeof(SetTally)));
}

std::vector<SetTally>
FromRecord(const std::string& record)
{
    std::vector<SetTally> tallies(record.size() / 2 / sizeof(SetTally));
    boost::algorithm::unhex(record, reinterpret_cast<char*>(tallies.data()));
    return tallies;
}

/// Makes sets of cuts happen in tasks that any worker can do, and adds up what probes got.
class TargetProof
{
  public:
    explicit TargetProof(const Replications& replications)
        : m_replications(replications),
          m_conditions(replications.GetConditions()),
          m_plan(replications.GetRules()->GetPlan()),
          m_laws(replications.GetTask().laws),
          m_total(m_plan.demands.size())
    {
        m_rates.delayPerKmS = m_plan.rates.delayPerKmS;
        m_rates.waitToRestoreS = m_conditions.waitToRestoreS;
        for (DemandId id : Ids<DemandId>(m_total.size()))
        {
            const DemandPlan& one = m_plan.demands[id];
            m_rates.reactionS =
                m_conditions.reactionS + SchemeOf(one).ConvergenceS(m_conditions.convergenceS);
            m_total[id].switchingAllowed =
                SwitchoverShare(m_plan.network,
                                one.demand,
                                m_laws,
                                m_rates,
                                LinksOfTunnels(one).primaries,
                                replications.GetRules()->Of(id).GetWatched());
        }
    }

    virtual ~TargetProof() = default;

    virtual uint64_t CountTasks() const = 0;

    /// @return what task @p index adds to the tallies of the demands that it is for
    virtual std::vector<SetTally> Perform(uint64_t index) const = 0;

    /// Takes what Perform() gave, in the order of the tasks. @return how many demands are done
    virtual size_t Take(uint64_t index, const std::vector<SetTally>& tallies) = 0;

    const std::vector<SetTally>& GetTotal() const
    {
        return m_total;
    }

  protected:
    /// @return whether the sets that @p tally lacks can change no verdict of the demand
    bool IsDecided(size_t id, const SetTally& tally) const
    {
        const DemandPlan& plan = m_plan.demands[id];
        const std::vector<Target> targets = TargetsOf(plan.demand);
        const double open = (1 - tally.tried) * tally.untriedWeight;
        return plan.tunnels.empty() ||
               std::all_of(targets.begin(), targets.end(), [&](const Target& target) {
                   const double below = target.IsFloor() ? tally.belowFloor : tally.belowFull;
                   const double most = below +
                                       (target.IsFloor() ? tally.heldFloor : tally.heldFull) +
                                       tally.switchingAllowed;
                   const bool tooClose =
                       open <= std::max(NARROWEST_BOUNDS * target.budget, LEAST_CHANCE);
                   const bool narrow = open <= WIDEST_BOUNDS * std::max(target.budget, below);
                   return tooClose ||
                          (narrow && (below > target.budget || most + open <= target.budget));
               });
    }

    /// Makes @p sets happen to the demands of @p rules, and adds what they get to @p tallies.
    void Try(const std::shared_ptr<const ProtectionRules>& rules,
             std::vector<CutSet> sets,
             std::vector<SetTally>& tallies) const
    {
        // In this order, neighbors share most of their cuts.
        std::sort(sets.begin(), sets.end(), [](const CutSet& a, const CutSet& b) {
            return a.cuts < b.cuts;
        });
        const Replications::Trial trial = m_replications.Try(rules, sets);
        for (DemandId id : Ids<DemandId>(tallies.size()))
        {
            const Demand& demand = rules->GetPlan().demands[id].demand;
            const auto isExempt = [&](CutId cut) { return IsExempt(m_plan.network, demand, cut); };
            tallies[id].packets.Add(trial.tally.probes[id].packets);
            for (size_t i = 0; i < sets.size(); ++i)
            {
                const auto fraction = trial.fractions[i][id];
                if (fraction && std::none_of(sets[i].cuts.begin(), sets[i].cuts.end(), isExempt))
                {
                    // A level counts as reached if the fraction is within the resolution of it.
                    const double most =
                        *fraction > 0 ? *fraction + m_conditions.resolution + 1e-12 : 0;
                    Count(id, rules->Of(id), sets[i], most, tallies[id]);
                }
            }
        }
    }

    /// Adds to @p tally that under @p set a demand got no more than the fraction @p most.
    virtual void Count(DemandId /* id */,
                       const DemandRules& rules,
                       const CutSet& set,
                       double most,
                       SetTally& tally) const
    {
        ++tally.sets;
        tally.tried += set.chance;
        tally.belowFull += most < 1 ? set.chance : 0;
        tally.belowFloor += most < rules.GetPlan().demand.q ? set.chance : 0;
    }

    const Replications& m_replications;
    const Conditions& m_conditions;
    const Plan& m_plan;
    const std::vector<CutLaw>& m_laws;
    FailureRates m_rates;          ///< For its times of switching.
    std::vector<SetTally> m_total; ///< By demand.
};

/// For demands that cannot crowd each other. Each is a task, under the cuts of its own tunnels.
class SeparateProof : public TargetProof
{
  public:
    using TargetProof::TargetProof;

    uint64_t CountTasks() const override
    {
        return m_total.size();
    }

    std::vector<SetTally> Perform(uint64_t index) const override
    {
        constexpr size_t MOST_SETS_IN_BATCH = 1024;
        const Network& network = m_plan.network;
        const DemandPlan& one = m_plan.demands[index];
        std::vector<SetTally> tallies{m_total[index]};
        if (IsDecided(index, tallies[0]))
        {
            return tallies;
        }
        Plan alone{network,
                   m_plan.algorithm,
                   false,
                   {one},
                   std::vector<Reservation>(network.GetNArcs())};
        for (const Allocation& use : AllocationFor(network, one))
        {
            alone.capacity[use.arc] = {one.demand.rateBps * use.primary,
                                       one.demand.rateBps * use.spare};
        }
        const auto rules = std::make_shared<const ProtectionRules>(std::move(alone));
        std::vector<CutId> cuts;
        for (CutId cut : network.CutIds())
        {
            if (!IsExempt(network, one.demand, cut) &&
                !rules->Of(DemandId{0}).Watching(network.CutLinks(cut)).empty())
            {
                cuts.push_back(cut);
            }
        }
        // Each batch halves the chance that is left, as setting a trial up takes time.
        LikeliestSets sets(m_laws, cuts);
        for (size_t made = 0;
             made < MOST_SETS && sets.GetRest() > 0 && !IsDecided(index, tallies[0]);)
        {
            std::vector<CutSet> batch;
            for (const double until = sets.GetRest() / 2;
                 batch.size() < MOST_SETS_IN_BATCH && sets.GetRest() > 0 &&
                 (batch.size() < cuts.size() || sets.GetRest() > until);)
            {
                batch.push_back(sets.Next().value());
            }
            made += batch.size();
            Try(rules, batch, tallies);
        }
        return tallies;
    }

    size_t Take(uint64_t index, const std::vector<SetTally>& tallies) override
    {
        m_total[index] = tallies.at(0);
        return index + 1;
    }
};

/// For demands that can crowd each other. A task is a batch of sets, for all of them at once.
class JointProof : public TargetProof
{
  public:
    explicit JointProof(const Replications& replications)
        : TargetProof(replications)
    {
        for (size_t id = 0; id < m_total.size(); ++id)
        {
            m_total[id].untriedWeight = MostHoldingFactor(m_laws, m_rates);
            m_endsUp.push_back(ChanceEndsAreUp(m_plan.network, m_laws, m_plan.demands[id].demand));
        }
        for (LikeliestSets all(m_laws); m_sets.size() < MOST_SETS && all.GetRest() > 0;)
        {
            m_sets.push_back(all.Next().value());
        }
    }

    uint64_t CountTasks() const override
    {
        return (m_sets.size() + SETS_IN_BATCH - 1) / SETS_IN_BATCH;
    }

    std::vector<SetTally> Perform(uint64_t index) const override
    {
        std::vector<SetTally> tallies(m_total.size());
        const size_t end = std::min<size_t>(m_sets.size(), (index + 1) * SETS_IN_BATCH);
        Try(m_replications.GetRules(),
            {m_sets.begin() + index * SETS_IN_BATCH, m_sets.begin() + end},
            tallies);
        return tallies;
    }

    size_t Take(uint64_t /* index */, const std::vector<SetTally>& tallies) override
    {
        size_t decided = 0;
        for (size_t id = 0; id < m_total.size(); ++id)
        {
            SetTally& total = m_total[id];
            const SetTally& part = tallies.at(id);
            total.sets += part.sets;
            total.tried += part.tried;
            total.belowFull += part.belowFull;
            total.belowFloor += part.belowFloor;
            total.heldFull += part.heldFull;
            total.heldFloor += part.heldFloor;
            total.packets.Add(part.packets);
            decided += IsDecided(id, total) ? 1 : 0;
        }
        return decided;
    }

  private:
    static constexpr size_t SETS_IN_BATCH = 32;

    void Count(DemandId id,
               const DemandRules& rules,
               const CutSet& set,
               double most,
               SetTally& tally) const override
    {
        // These sets range over the demand's own end nodes too, which its targets leave out.
        const double chance = set.chance / m_endsUp[id];
        TargetProof::Count(id, rules, {{}, chance}, most, tally);
        if (most < 1)
        {
            // What its own tunnels would have carried was lost to others' detours, which hold the
            // spare until their wait to restore is over.
            const Routing alone = rules.Respond(LinksOf(m_plan.network, set.cuts));
            const double q = rules.GetPlan().demand.q;
            const double held = chance * (HoldingFactor(set.cuts, m_laws, m_rates) - 1);
            tally.heldFull += alone.Reaches(1) ? held : 0;
            tally.heldFloor += most < q && alone.Reaches(q) ? held : 0;
        }
    }

    std::vector<CutSet> m_sets;   ///< Likeliest first.
    std::vector<double> m_endsUp; ///< By demand.
};

/// @return the cheaper proof, if every link carries all that the tunnels could ask of it at once
std::unique_ptr<TargetProof>
ChooseProof(const Replications& replications)
{
    const Plan& plan = replications.GetRules()->GetPlan();
    const std::vector<Reservation> most = MostAsked(plan);
    for (ArcId arc : plan.network.ArcIds())
    {
        if (Exceeds(most[arc].primaryBps + most[arc].spareBps,
                    replications.GetConditions().arcCapacitiesBps[arc]))
        {
            NS_LOG_INFO("proves all demands together, as they can fill link " << LinkOf(arc));
            return std::make_unique<JointProof>(replications);
        }
    }
    NS_LOG_INFO("proves each demand by itself, as none can crowd another");
    return std::make_unique<SeparateProof>(replications);
}

} // namespace

std::vector<SetTally>
ProveTargets(const Replications& replications,
             unsigned jobs,
             const std::function<void(double, double)>& progress)
{
    const std::unique_ptr<TargetProof> proof = ChooseProof(replications);
    const size_t demands = proof->GetTotal().size();
    uint64_t next = 0;
    Work work{proof->CountTasks()};
    work.produce = [&](uint64_t index) { return ToRecord(proof->Perform(index)); };
    work.consume = [&](const std::string& record) {
        const size_t decided = proof->Take(next++, FromRecord(record));
        if (progress)
        {
            progress(decided, demands);
        }
        return decided < demands;
    };
    DoWork(work, jobs);
    return proof->GetTotal();
}

} // namespace ns3::magp
