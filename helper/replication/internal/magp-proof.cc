// SPDX-License-Identifier: GPL-2.0-only

#include "magp-proof.h"

#include "../../../model/planning/magp-allocation.h"
#include "../../../model/planning/magp-evaluator.h"
#include "../../../model/planning/magp-targets.h"
#include "../../../model/planning/schemes/magp-scheme.h"
#include "magp-workers.h"

#include "ns3/magp-text.h"

#include <algorithm>
#include <functional>
#include <sstream>

namespace ns3::magp
{

namespace
{

constexpr size_t MOST_SETS = 30000;
constexpr size_t SETS_IN_JOINT_BATCH = 32;
constexpr size_t MOST_SETS_IN_BATCH = 1024;

/// The bounds end no farther apart than this share of a target's downtime, or of what was counted.
constexpr double WIDEST_BOUNDS = 0.05;
/// A demand that is still undecided when they are this near is too close to call.
constexpr double NARROWEST_BOUNDS = 1e-4;

void
Write(std::ostream& out, const SetTally& tally)
{
    out << tally.sets << ' ' << FormatNumber(tally.tried) << ' ' << FormatNumber(tally.belowFull)
        << ' ' << FormatNumber(tally.belowFloor) << ' ' << FormatNumber(tally.heldFull) << ' '
        << FormatNumber(tally.heldFloor) << ' ' << tally.packets.sent << ' '
        << tally.packets.received << ' ' << tally.packets.sentBytes << ' '
        << tally.packets.receivedBytes << ' ' << tally.packets.reordered << ' ';
    for (uint64_t dropped : tally.packets.dropped)
    {
        out << dropped << ' ';
    }
}

void
ReadAndAdd(std::istream& in, SetTally& total)
{
    SetTally part;
    in >> part.sets >> part.tried >> part.belowFull >> part.belowFloor >> part.heldFull >>
        part.heldFloor >> part.packets.sent >> part.packets.received >> part.packets.sentBytes >>
        part.packets.receivedBytes >> part.packets.reordered;
    for (uint64_t& dropped : part.packets.dropped)
    {
        in >> dropped;
    }
    total.sets += part.sets;
    total.tried += part.tried;
    total.belowFull += part.belowFull;
    total.belowFloor += part.belowFloor;
    total.heldFull += part.heldFull;
    total.heldFloor += part.heldFloor;
    total.packets.Add(part.packets);
}

class Prover
{
  public:
    Prover(const Replications& replications, const std::vector<CutLaw>& laws)
        : m_replications(replications),
          m_conditions(replications.GetConditions()),
          m_plan(replications.GetRules().GetPlan()),
          m_laws(laws)
    {
        m_rates.delayPerKmS = m_plan.rates.delayPerKmS;
        m_rates.reactionS = m_conditions.reactionS;
        m_rates.waitToRestoreS = m_conditions.waitToRestoreS;
        for (DemandId id : Ids<DemandId>(m_plan.demands.size()))
        {
            const DemandPlan& one = m_plan.demands[id];
            FailureRates timing = m_rates;
            timing.reactionS += SchemeOf(one).ConvergenceS(m_conditions.convergenceS);
            m_switching.push_back(SwitchoverShare(m_plan.network,
                                                  one.demand,
                                                  laws,
                                                  timing,
                                                  LinksOfTunnels(one).primaries,
                                                  replications.GetRules().Of(id).GetWatched()));
        }
    }

    bool AreApart() const
    {
        const std::vector<Reservation> most = MostAsked(m_plan);
        for (ArcId arc : m_plan.network.ArcIds())
        {
            const Reservation& held = m_plan.capacity[arc];
            if (Exceeds(most[arc].primaryBps + most[arc].spareBps,
                        std::min(m_plan.network.CapacityBps(arc),
                                 m_conditions.tightLinks ? held.primaryBps + held.spareBps
                                                         : UNLIMITED)))
            {
                return false;
            }
        }
        return true;
    }

    /// @return the tally of a demand before any set is tried
    SetTally Start(size_t id, bool apart) const
    {
        SetTally tally;
        tally.untriedWeight = apart ? 1 : MostHoldingFactor(m_laws, m_rates);
        tally.switchingAllowed = m_switching[id];
        return tally;
    }

    bool IsDecided(size_t id, const SetTally& tally) const
    {
        const double open = (1 - tally.tried) * tally.untriedWeight;
        bool decided = true;
        for (const Target& target : m_plan.demands[id].tunnels.empty()
                                        ? std::vector<Target>()
                                        : TargetsOf(m_plan.demands[id].demand))
        {
            const double below = target.IsFloor() ? tally.belowFloor : tally.belowFull;
            const double most =
                below + (target.IsFloor() ? tally.heldFloor : tally.heldFull) + m_switching[id];
            decided = decided && (open <= std::max(NARROWEST_BOUNDS * target.budget, 1e-13) ||
                                  (open <= WIDEST_BOUNDS * std::max(target.budget, below) &&
                                   (below > target.budget || most + open <= target.budget)));
        }
        return decided;
    }

    SetTally ProveAlone(DemandId id) const
    {
        const Network& network = m_plan.network;
        const DemandPlan& one = m_plan.demands[id];
        std::vector<SetTally> total(1);
        if (IsDecided(id, total[0]))
        {
            return total[0];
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
        LikeliestSets sets(m_laws, cuts);
        for (size_t made = 0; made < MOST_SETS && sets.GetRest() > 0 && !IsDecided(id, total[0]);)
        {
            std::vector<CutSet> batch;
            for (const double until = sets.GetRest() / 2;
                 batch.size() < MOST_SETS_IN_BATCH && sets.GetRest() > 0 &&
                 (batch.size() < cuts.size() || sets.GetRest() > until);)
            {
                batch.push_back(sets.Next().value());
            }
            made += batch.size();
            Count(rules, batch, false, total);
        }
        return total[0];
    }

    /// Adds what the demands of @p rules get under @p sets to @p tallies.
    void Count(const std::shared_ptr<const ProtectionRules>& rules,
               std::vector<CutSet> sets,
               bool amongAllCuts,
               std::vector<SetTally>& tallies) const
    {
        std::sort(sets.begin(), sets.end(), [](const CutSet& a, const CutSet& b) {
            return a.cuts < b.cuts;
        });
        const Replications::Trial trial = m_replications.Try(rules, sets);
        for (size_t id = 0; id < tallies.size(); ++id)
        {
            const Demand& demand = rules->GetPlan().demands[id].demand;
            const double endsUp =
                amongAllCuts ? ChanceEndsAreUp(m_plan.network, m_laws, demand) : 1;
            const auto isExempt = [&](CutId cut) { return IsExempt(m_plan.network, demand, cut); };
            SetTally& tally = tallies[id];
            tally.packets.Add(trial.tally.probes[id].packets);
            for (size_t i = 0; i < sets.size(); ++i)
            {
                if (const auto fraction = trial.fractions[i][id];
                    fraction && std::none_of(sets[i].cuts.begin(), sets[i].cuts.end(), isExempt))
                {
                    const double chance = sets[i].chance / endsUp;
                    const double most =
                        *fraction > 0 ? *fraction + m_conditions.resolution + 1e-12 : 0;
                    ++tally.sets;
                    tally.tried += chance;
                    tally.belowFull += most < 1 ? chance : 0;
                    tally.belowFloor += most < demand.q ? chance : 0;
                    if (amongAllCuts && most < 1)
                    {
                        // What its own tunnels would have carried was lost to others' detours.
                        const DemandRules& own = rules->Of(static_cast<DemandId>(id));
                        const double alone =
                            own.Respond(
                                   own.Watching(LinksOf(m_plan.network, sets[i].cuts).GetLinks()))
                                .delivered +
                            FRACTION_SLACK;
                        const double held =
                            chance * (HoldingFactor(sets[i].cuts, m_laws, m_rates) - 1);
                        tally.heldFull += alone >= 1 ? held : 0;
                        tally.heldFloor += most < demand.q && alone >= demand.q ? held : 0;
                    }
                }
            }
        }
    }

  private:
    const Replications& m_replications;
    const Conditions& m_conditions;
    const Plan& m_plan;
    const std::vector<CutLaw>& m_laws;
    std::vector<double> m_switching;
    FailureRates m_rates; ///< For its times of switching.
};

} // namespace

std::vector<SetTally>
ProveTargets(const Replications& replications,
             const std::vector<CutLaw>& laws,
             unsigned jobs,
             const std::function<void(double, double)>& progress)
{
    const Prover prover(replications, laws);
    const bool apart = prover.AreApart();
    std::vector<SetTally> total;
    while (total.size() < replications.GetRules().GetPlan().demands.size())
    {
        total.push_back(prover.Start(total.size(), apart));
    }
    std::vector<CutSet> sets;
    for (LikeliestSets all(laws); !apart && sets.size() < MOST_SETS && all.GetRest() > 0;)
    {
        sets.push_back(all.Next().value());
    }
    Work work{apart ? total.size() : (sets.size() + SETS_IN_JOINT_BATCH - 1) / SETS_IN_JOINT_BATCH};
    work.produce = [&](uint64_t index) {
        std::vector<SetTally> tallies(apart ? 1 : total.size());
        if (apart)
        {
            tallies[0] = prover.ProveAlone(static_cast<DemandId>(index));
        }
        else
        {
            const size_t first = index * SETS_IN_JOINT_BATCH;
            prover.Count(replications.ShareRules(),
                         {sets.begin() + first,
                          sets.begin() + std::min(sets.size(), first + SETS_IN_JOINT_BATCH)},
                         true,
                         tallies);
        }
        std::ostringstream record;
        for (const SetTally& tally : tallies)
        {
            Write(record, tally);
        }
        return record.str();
    };
    size_t records = 0;
    work.consume = [&](const std::string& record) {
        std::istringstream in(record);
        size_t decided = apart ? records : 0;
        for (size_t id = decided; id < (apart ? records + 1 : total.size()); ++id)
        {
            ReadAndAdd(in, total[id]);
            decided += apart || prover.IsDecided(id, total[id]) ? 1 : 0;
        }
        ++records;
        if (progress)
        {
            progress(decided, total.size());
        }
        return decided < total.size();
    };
    DoWork(work, jobs);
    return total;
}

} // namespace ns3::magp
