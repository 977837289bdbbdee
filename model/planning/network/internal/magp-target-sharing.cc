// SPDX-License-Identifier: GPL-2.0-only

#include "magp-target-sharing.h"

#include "../../magp-evaluator.h"
#include "../../magp-targets.h"
#include "magp-ledger.h"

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
/// For that, no slack counts as less than this share of its budget.
constexpr double LEAST_SLACK = 1e-3;
constexpr double LEAST_REST = 1e-14;

/// One level of one demand, and the share of time that it may still lose.
struct Account
{
    Target target;
    double slack = 0;
};

/// A level with no target has room for anything, but its figure must be true all the same. A demand
/// that misses its target already has no accounts, and so no say in the spare.
std::vector<Account>
AccountsOf(const DemandPlan& plan)
{
    constexpr double ANY_LOSS = -1; // As a target, it allows more than all of the time.
    if (!plan.availability || plan.status == Status::INFEASIBLE)
    {
        return {};
    }
    Demand both = plan.demand;
    both.availability = both.availability.value_or(ANY_LOSS);
    if (both.q > 0)
    {
        both.floorAvailability = both.floorAvailability.value_or(ANY_LOSS);
    }
    std::vector<Account> accounts;
    for (const Target& target : TargetsOf(both))
    {
        accounts.push_back(
            {target, target.budget * BUDGET_MARGIN - (*plan.availability.*target.figure).high});
    }
    return accounts;
}

/// Lowers the spare on one arc after another, for as long as every demand can afford the sets of
/// cuts that then overload it.
class SpareTrimmer
{
  public:
    explicit SpareTrimmer(Plan& plan)
        : m_plan(plan),
          m_laws(LawsOf(plan.network, plan.rates)),
          m_evaluator(plan),
          m_asks(plan.network.GetNArcs())
    {
        double leastSlack = 1;
        for (const DemandPlan& one : plan.demands)
        {
            m_members.push_back(
                {ChanceEndsAreUp(plan.network, m_laws, one.demand), AccountsOf(one)});
            for (const Account& account : m_members.back().accounts)
            {
                leastSlack = std::min(leastSlack,
                                      std::max(account.slack, LEAST_SLACK * account.target.budget));
            }
        }
        LikeliestSets sets(m_laws);
        const size_t most = std::min(MOST_SETS, MOST_SETS_TIMES_DEMANDS / m_members.size());
        const double holding = MostHoldingFactor(m_laws, plan.rates);
        while (m_sets.size() < most &&
               holding * sets.GetRest() > std::max(REST_OF_SLACK * leastSlack, LEAST_REST))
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

        // The step that saves most for its slack goes first. Its worth falls as others are taken.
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
            const double worth = Step(arc, Move::WEIGH);
            if (worth > 0 && (steps.empty() || worth >= steps.top().first))
            {
                Step(arc, Move::TAKE);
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
    enum class Move
    {
        WEIGH,
        TAKE
    };

    struct Member
    {
        double endsUp = 1;
        std::vector<Account> accounts;
    };

    struct Set
    {
        double chance = 0;
        double held = 0;              ///< With the wait to restore.
        std::vector<uint32_t> served; ///< The diversions that no overloaded arc has spoiled.
    };

    void AddSet(const CutSet& cuts)
    {
        NetworkState state = m_evaluator.Evaluate(LinksOf(m_plan.network, cuts.cuts));
        for (ArcId arc : m_plan.network.ArcIds())
        {
            if (state.spareBps[arc] > 0)
            {
                m_asks[arc].emplace_back(state.spareBps[arc], m_sets.size());
            }
        }
        const double held = cuts.chance * HoldingFactor(cuts.cuts, m_laws, m_plan.rates);
        m_sets.push_back({cuts.chance, held, std::move(state.diversions)});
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
                    // So that the verifier and the proof need not list more.
                    account.slack -= m_rest;
                }
                continue;
            }
            for (const Allocation& use : m_plan.demands[id].allocation)
            {
                m_least[use.arc] = dedicated[use.arc];
            }
        }
    }

    /// Weighs lowering @p arc to the next load that is asked of it, or takes that step.
    /// @return the cost saved for the slack used, or 0 if that cannot be done
    double Step(ArcId arc, Move move)
    {
        const bool take = move == Move::TAKE;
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
            return m_evaluator.GetDiversion(diversion).spare.count(arc) == 0;
        };

        // Under the sets that ask the most, every diversion over the arc is then lost.
        std::map<std::pair<DemandId, size_t>, Unavailability> charges;
        for (auto ask = first; ask != asks.end(); ++ask)
        {
            Set& set = m_sets[ask->second];
            const auto spoiled = std::partition(set.served.begin(), set.served.end(), isSpared);
            std::for_each(spoiled, set.served.end(), [&](uint32_t index) {
                const Diversion& one = m_evaluator.GetDiversion(index);
                const auto& accounts = m_members[one.demand].accounts;
                for (size_t i = 0; i < accounts.size(); ++i)
                {
                    if (one.routing.Reaches(accounts[i].target.level))
                    {
                        Unavailability& charge = charges[{one.demand, i}];
                        charge = {charge.low + set.chance, charge.high + set.held};
                    }
                }
            });
            set.served.erase(take ? spoiled : set.served.end(), set.served.end());
        }

        // Each demand must be able to afford its part.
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
    Evaluator m_evaluator;
    std::vector<Member> m_members;
    std::vector<Set> m_sets;
    /// By arc: bit/s and set, ascending.
    std::vector<std::vector<std::pair<double, uint32_t>>> m_asks;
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
