// SPDX-License-Identifier: GPL-2.0-only

#include "magp-target-sharing.h"

#include "../../magp-targets.h"
#include "magp-ledger.h"

#include "ns3/magp-protection-rules.h"

#include <algorithm>
#include <map>
#include <queue>

namespace ns3::magp
{

namespace
{

constexpr size_t MOST_SETS = 200000;
constexpr size_t MOST_SETS_TIMES_DEMANDS = 60000000;

/// Sets of cuts are listed until the rest would take this share of any demand's slack.
constexpr double REST_OF_SLACK = 0.1;

class SpareTrimmer
{
  public:
    explicit SpareTrimmer(Plan& plan)
        : m_plan(plan),
          m_laws(LawsOf(plan.network, plan.rates)),
          m_asks(plan.network.GetNArcs())
    {
        double least = 1;
        for (const DemandPlan& one : plan.demands)
        {
            Member& member =
                m_members.emplace_back(Member{DemandRules(plan.network, one),
                                              ChanceEndsAreUp(plan.network, m_laws, one.demand)});
            if (!one.availability || one.status == Status::INFEASIBLE)
            {
                continue;
            }
            // A level with no target has room for anything, but its figure must still be true.
            Demand both = one.demand;
            both.availability = both.availability.value_or(-1);
            both.floorAvailability =
                both.q > 0 ? std::optional(both.floorAvailability.value_or(-1)) : std::nullopt;
            for (const Target& target : TargetsOf(both))
            {
                const double slack =
                    target.budget * (1 - 1e-4) - ((*one.availability).*target.figure).high;
                member.accounts.push_back({target, slack});
                least = std::min(least, std::max(slack, 1e-3 * target.budget));
            }
        }
        LikeliestSets sets(m_laws);
        const size_t most = std::min(MOST_SETS, MOST_SETS_TIMES_DEMANDS / m_members.size());
        const double holding = MostHoldingFactor(m_laws, plan.rates);
        while (m_sets.size() < most &&
               holding * sets.GetRest() > std::max(REST_OF_SLACK * least, 1e-14))
        {
            AddSet(sets.Next().value());
        }
        m_rest = holding * sets.GetRest();
    }

    void Trim()
    {
        const std::vector<Reservation> dedicated = Reserve(m_plan.network, m_plan.demands, false);
        m_plan.capacity = Reserve(m_plan.network, m_plan.demands, true);
        m_least = m_plan.capacity;
        ChargeTheRest(dedicated);
        std::priority_queue<std::pair<double, ArcId>> steps;
        for (ArcId arc : m_plan.network.ArcIds())
        {
            std::sort(m_asks[arc].begin(), m_asks[arc].end());
            steps.emplace(UNLIMITED, arc);
        }
        while (!steps.empty())
        {
            const ArcId arc = steps.top().second;
            steps.pop();
            const double worth = Step(arc, false);
            if (worth > 0 && (steps.empty() || worth >= steps.top().first))
            {
                Step(arc, true);
            }
            if (worth > 0)
            {
                steps.emplace(worth, arc);
            }
        }
        for (ArcId arc : m_plan.network.ArcIds())
        {
            m_plan.capacity[arc].spareBps =
                std::min(dedicated[arc].spareBps,
                         std::max(m_least[arc].spareBps,
                                  m_asks[arc].empty() ? 0 : m_asks[arc].back().first));
        }
    }

  private:
    /// What one demand does under some of the sets.
    struct Diversion
    {
        DemandId demand{};
        double delivered = 0;
        std::map<ArcId, double> spare;
    };

    struct Account
    {
        Target target;
        double slack = 0;
    };

    struct Member
    {
        DemandRules rules;
        double endsUp = 1;
        std::vector<Account> accounts{};
        std::map<std::vector<LinkId>, uint32_t>
            byDown{}; ///< Its diversions, by the watched links down.
        std::map<std::vector<double>, uint32_t> byFlows{};
    };

    struct Set
    {
        double chance = 0;
        double held = 0;              ///< With the wait to restore.
        std::vector<uint32_t> served; ///< The diversions that no overloaded arc has spoiled.
    };

    uint32_t DiversionOf(DemandId id, const LinkSet& down)
    {
        Member& member = m_members[id];
        const auto [known, isNew] =
            member.byDown.try_emplace(member.rules.Watching(down.GetLinks()));
        if (isNew)
        {
            const Routing routing = member.rules.Respond(known->first);
            const auto [same, isFirst] =
                member.byFlows.try_emplace(routing.flows, m_diversions.size());
            if (isFirst)
            {
                m_diversions.push_back({id, routing.delivered, member.rules.SpareUnder(routing)});
            }
            known->second = same->second;
        }
        return known->second;
    }

    void AddSet(const CutSet& cuts)
    {
        const LinkSet down = LinksOf(m_plan.network, cuts.cuts);
        Set set{cuts.chance, cuts.chance * HoldingFactor(cuts.cuts, m_laws, m_plan.rates), {}};
        std::vector<double> asked(m_asks.size());
        for (DemandId id : Ids<DemandId>(m_members.size()))
        {
            const auto& tunnels = m_plan.demands[id].tunnels;
            if (std::any_of(tunnels.begin(), tunnels.end(), [&](const Tunnel& one) {
                    return !one.span && down.Cuts(one.arcs);
                }))
            {
                for (const auto& [arc, load] :
                     m_diversions[set.served.emplace_back(DiversionOf(id, down))].spare)
                {
                    asked[arc] += load * m_plan.demands[id].demand.rateBps;
                }
            }
        }
        for (size_t arc = 0; arc < asked.size(); ++arc)
        {
            if (asked[arc] > 0)
            {
                m_asks[arc].emplace_back(asked[arc], m_sets.size());
            }
        }
        m_sets.push_back(std::move(set));
    }

    void Charge(DemandId id, Account& account, double low, double high)
    {
        Unavailability& lost = m_plan.demands[id].availability.value().*account.target.figure;
        lost = {lost.low + low / m_members[id].endsUp, lost.high + high / m_members[id].endsUp};
        account.slack -= high / m_members[id].endsUp;
    }

    /// The sets that were not listed count as lost. A demand that cannot afford that shares no arc.
    void ChargeTheRest(const std::vector<Reservation>& dedicated)
    {
        for (DemandId id : Ids<DemandId>(m_members.size()))
        {
            auto& accounts = m_members[id].accounts;
            const auto affords = [&](const Account& one) {
                return one.slack > 2 * m_rest / m_members[id].endsUp;
            };
            if (std::all_of(accounts.begin(), accounts.end(), affords))
            {
                for (Account& account : accounts)
                {
                    Charge(id, account, 0, m_rest);
                    account.slack -=
                        m_rest; // So that the verifier and the proof need not list more.
                }
                continue;
            }
            for (const Allocation& use : m_plan.demands[id].allocation)
            {
                m_least[use.arc] = dedicated[use.arc];
            }
        }
    }

    /// Lowers @p arc to the next load that is asked of it, if @p take.
    /// @return the cost saved for the slack used, or 0 if that cannot be done
    double Step(ArcId arc, bool take)
    {
        auto& asks = m_asks[arc];
        if (asks.empty() || asks.back().first <= m_least[arc].spareBps * (1 + FRACTION_SLACK))
        {
            return 0;
        }
        const double top = asks.back().first;
        const auto first = std::lower_bound(asks.begin(),
                                            asks.end(),
                                            std::pair(top * (1 - 2 * FRACTION_SLACK), uint32_t{0}));
        const double next =
            std::max(m_least[arc].spareBps, first == asks.begin() ? 0 : (first - 1)->first);
        const auto isSpared = [&](uint32_t diversion) {
            return m_diversions[diversion].spare.count(arc) == 0;
        };
        std::map<std::pair<DemandId, size_t>, Unavailability> charges;
        for (auto ask = first; ask != asks.end(); ++ask)
        {
            Set& set = m_sets[ask->second];
            const auto spoiled = std::partition(set.served.begin(), set.served.end(), isSpared);
            std::for_each(spoiled, set.served.end(), [&](uint32_t index) {
                const Diversion& one = m_diversions[index];
                const auto& accounts = m_members[one.demand].accounts;
                for (size_t i = 0; i < accounts.size(); ++i)
                {
                    if (one.delivered >= accounts[i].target.level - FRACTION_SLACK)
                    {
                        Unavailability& charge = charges[{one.demand, i}];
                        charge = {charge.low + set.chance, charge.high + set.held};
                    }
                }
            });
            set.served.erase(take ? spoiled : set.served.end(), set.served.end());
        }
        double used = 1e-12;
        for (const auto& [key, charge] : charges)
        {
            Account& account = m_members[key.first].accounts[key.second];
            if (charge.high > account.slack * m_members[key.first].endsUp)
            {
                return 0;
            }
            used += charge.high / account.slack;
            if (take)
            {
                Charge(key.first, account, charge.low, charge.high);
            }
        }
        asks.erase(take ? first : asks.end(), asks.end());
        return (top - next) * m_plan.network.Cost(arc) / used;
    }

    Plan& m_plan;
    std::vector<CutLaw> m_laws;
    std::vector<Member> m_members;
    std::vector<Diversion> m_diversions;
    std::vector<Set> m_sets;
    std::vector<std::vector<std::pair<double, uint32_t>>>
        m_asks; ///< By arc: bit/s and set, ascending.
    std::vector<Reservation> m_least;
    double m_rest = 1;
};

} // namespace

void
ShareWithinTargets(Plan& plan)
{
    SpareTrimmer(plan).Trim();
    plan.shared = true;
    for (DemandPlan& one : plan.demands)
    {
        one.status = one.status == Status::OPTIMAL ? Status::FEASIBLE : one.status;
        one.lowerBound.reset(); // What it costs alone says nothing of the whole.
    }
}

} // namespace ns3::magp
