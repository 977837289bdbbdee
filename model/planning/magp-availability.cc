// SPDX-License-Identifier: GPL-2.0-only

#include "magp-availability.h"

#include "../support/magp-threads.h"
#include "../topology/magp-traversal.h"
#include "magp-protection-rules.h"
#include "magp-schemes.h"
#include "magp-shortfall.h"
#include "magp-targets.h"

#include <algorithm>
#include <functional>
#include <map>

namespace ns3::magp
{

namespace
{

constexpr double RELATIVE_ERROR = 1e-5;
constexpr double LEAST_ERROR = 1e-14;
constexpr uint64_t MOST_STATES = 400000;
/// The most arcs that the searches for a ceiling may scan.
constexpr uint64_t MOST_ARC_VISITS = 40000000;
constexpr uint64_t MOST_SETS_TIMES_DEMANDS = 200000000;

/// What happens in one state of the network, and in all in which more is down but not `reliesOn`.
struct Outcome
{
    bool served = false;
    std::vector<LinkId> reliesOn;
};

/// Adds up the chance that a demand is not served, over disjoint classes of states.
class StateSum
{
  public:
    using Oracle = std::function<Outcome(const LinkSet& down)>;

    StateSum(const Network& network, const Demand& demand, const std::vector<CutLaw>& laws)
        : m_network(network),
          m_laws(laws),
          m_cutsOn(network.GetLinks().size()),
          m_decided(laws.size())
    {
        for (CutId cut : network.CutIds())
        {
            for (LinkId link :
                 IsExempt(network, demand, cut) ? std::vector<LinkId>() : network.CutLinks(cut))
            {
                m_cutsOn[link].push_back(cut);
            }
        }
    }

    /// @return whether the link is up in every state of the class being looked at
    bool IsSure(LinkId link) const
    {
        return std::all_of(m_cutsOn[link].begin(), m_cutsOn[link].end(), [&](CutId cut) {
            return m_decided[cut];
        });
    }

    Unavailability Sum(const Oracle& oracle, uint64_t mostStates)
    {
        Unavailability best{0, 1};
        m_statesLeft = mostStates;
        for (m_least = 1e-4;
             m_statesLeft > 0 &&
             best.high - best.low > std::max(RELATIVE_ERROR * best.low, LEAST_ERROR);
             m_least /= 30)
        {
            m_sum = {};
            Descend(oracle, {}, 1);
            best = {std::max(best.low, m_sum.low), std::min(best.high, m_sum.high)};
        }
        return best;
    }

  private:
    void Descend(const Oracle& oracle, const LinkSet& down, double chance)
    {
        if (chance < m_least || m_statesLeft == 0)
        {
            m_sum.high += chance;
            return;
        }
        --m_statesLeft;
        const Outcome outcome = oracle(down);
        std::vector<CutId> decided;
        for (LinkId link : outcome.reliesOn)
        {
            for (CutId cut : m_cutsOn[link])
            {
                if (!m_decided[cut])
                {
                    m_decided[decided.emplace_back(cut)] = true;
                    LinkSet more = down;
                    more.Add(m_network.DownUnder(cut));
                    Descend(oracle, more, chance * m_laws[cut].Down());
                    chance *= 1 - m_laws[cut].Down();
                }
            }
        }
        for (CutId cut : decided)
        {
            m_decided[cut] = false;
        }
        m_sum.low += outcome.served ? 0 : chance;
        m_sum.high += outcome.served ? 0 : chance;
    }

    const Network& m_network;
    const std::vector<CutLaw>& m_laws;
    std::vector<std::vector<CutId>> m_cutsOn; ///< By link.
    std::vector<bool> m_decided;              ///< By cut: it is known to be up, or to be down.
    double m_least = 0;
    uint64_t m_statesLeft = 0;
    Unavailability m_sum;
};

/// @return the links of the shortest path that avoids the links of weight UNLIMITED, if there is
/// one
Outcome
PathOutcome(const Network& network,
            const Demand& demand,
            const std::function<double(ArcId)>& weightOf)
{
    const Distances found = DistancesFrom(network, demand.source, weightOf);
    Outcome outcome{found.distance[demand.target] != UNLIMITED, {}};
    for (NodeId node = demand.target; outcome.served && node != demand.source;
         node = network.Tail(found.via[node]))
    {
        outcome.reliesOn.push_back(LinkOf(found.via[node]));
    }
    return outcome;
}

/// @return the links of the detours in @p routing, and of the primaries wherever those carry any
std::vector<LinkId>
LinksInUse(const DemandPlan& plan, const Routing& routing)
{
    std::vector<LinkId> links;
    std::transform(routing.route.begin(), routing.route.end(), std::back_inserter(links), LinkOf);
    for (size_t i = 1; i < plan.tunnels.size(); ++i)
    {
        for (ArcId arc : routing.flows[i] > 0 ? RouteOf(plan, i) : std::vector<ArcId>())
        {
            links.push_back(LinkOf(arc));
        }
    }
    if (links.empty())
    {
        std::transform(plan.tunnels[0].arcs.begin(),
                       plan.tunnels[0].arcs.end(),
                       std::back_inserter(links),
                       LinkOf);
    }
    return links;
}

AvailabilityFigures
FiguresOf(const Network& network,
          const DemandPlan& plan,
          const std::vector<CutLaw>& laws,
          const FailureRates& rates)
{
    StateSum states(network, plan.demand, laws);
    AvailabilityFigures figures{{1, 1}, {1, 1}, DisconnectedShare(network, plan.demand, laws)};
    if (plan.tunnels.empty())
    {
        return figures;
    }
    const DemandRules rules(network, plan);
    LinkSet primaries;
    LinkSet used;
    for (const Tunnel& tunnel : plan.tunnels)
    {
        for (ArcId arc : tunnel.arcs)
        {
            (tunnel.span ? used : primaries).Add(LinkOf(arc));
        }
    }
    used.Add(primaries);
    FailureRates timing = rates;
    timing.reactionS += plan.scheme == Scheme::REROUTED ? rates.convergenceS : 0;
    const double switching = SwitchoverShare(network, plan.demand, laws, timing, primaries, used);
    const auto below = [&](double level) -> Unavailability {
        const Unavailability sum =
            plan.scheme == Scheme::REROUTED
                ? figures.disconnected
                : states.Sum(
                      [&](const LinkSet& down) -> Outcome {
                          const Routing routing = rules.Respond(rules.Watching(down.GetLinks()));
                          const bool served = routing.delivered >= level - FRACTION_SLACK;
                          if (!plan.fallbacks.empty() || plan.tunnels.size() == 1 ||
                              TakesOneRoute(plan))
                          {
                              return {served,
                                      served ? LinksInUse(plan, routing) : std::vector<LinkId>()};
                          }
                          // Without fallbacks, any further cut can change the answer, even for the
                          // better.
                          const auto weightOf = [&](ArcId arc) {
                              return used.Cuts(arc) && !down.Cuts(arc) ? 1 : UNLIMITED;
                          };
                          return {served,
                                  routing.delivered > 0 ||
                                          PathOutcome(network, plan.demand, weightOf).served
                                      ? rules.GetWatched()
                                      : std::vector<LinkId>()};
                      },
                      MOST_STATES);
        return {std::min(1.0, sum.low + switching), std::min(1.0, sum.high + switching)};
    };
    figures.full = below(1);
    figures.floor = plan.demand.q > FRACTION_SLACK ? below(plan.demand.q) : Unavailability{};
    return figures;
}

/// Adds the time that demands lose to each other's use of shared spare.
class Contention
{
  public:
    Contention(const Plan& plan, const std::vector<CutLaw>& laws)
        : m_plan(plan),
          m_laws(laws),
          m_rules(plan),
          m_exposed(plan.demands.size())
    {
        std::vector<double> dedicated(plan.capacity.size());
        for (const DemandPlan& one : plan.demands)
        {
            m_endsUp.push_back(ChanceEndsAreUp(plan.network, laws, one.demand));
            for (const Allocation& use : one.allocation)
            {
                dedicated[use.arc] += one.demand.rateBps * use.spare;
            }
        }
        for (size_t i = 0; i < m_exposed.size(); ++i)
        {
            for (const Allocation& use : plan.demands[i].allocation)
            {
                m_exposed[i] = m_exposed[i] || Exceeds(dedicated[use.arc], use.arc);
            }
        }
    }

    void AddTo(std::vector<AvailabilityFigures>& figures) const
    {
        LikeliestSets sets(m_laws);
        const uint64_t most = std::min(MOST_STATES, MOST_SETS_TIMES_DEMANDS / figures.size());
        const double holding = MostHoldingFactor(m_laws, m_plan.rates);
        for (uint64_t count = 0; count < most && !IsDecided(figures, holding * sets.GetRest());
             ++count)
        {
            Add(sets.Next().value(), figures);
        }
        for (size_t i = 0; i < figures.size(); ++i)
        {
            for (Unavailability* lost : {&figures[i].full, &figures[i].floor})
            {
                lost->high = std::min(
                    1.0,
                    lost->high + (m_exposed[i] ? holding * sets.GetRest() / m_endsUp[i] : 0));
            }
        }
    }

  private:
    bool Exceeds(double spareBps, ArcId arc) const
    {
        return spareBps > m_plan.capacity[arc].spareBps * (1 + FRACTION_SLACK);
    }

    bool IsDecided(const std::vector<AvailabilityFigures>& figures, double rest) const
    {
        for (size_t i = 0; i < figures.size() && rest > LEAST_ERROR; ++i)
        {
            for (const Target& target :
                 m_exposed[i] ? TargetsOf(m_plan.demands[i].demand) : std::vector<Target>())
            {
                const double lost = (figures[i].*target.figure).high;
                if (lost <= target.budget && lost + rest / m_endsUp[i] > target.budget)
                {
                    return false;
                }
            }
            if (m_exposed[i] && rest > 0.01 * figures[i].full.low)
            {
                return false;
            }
        }
        return true;
    }

    void Add(const CutSet& set, std::vector<AvailabilityFigures>& figures) const
    {
        const LinkSet down = LinksOf(m_plan.network, set.cuts);
        std::vector<double> asked(m_plan.capacity.size());
        std::vector<std::tuple<DemandId, double, std::map<ArcId, double>>> diverted;
        for (DemandId id : Ids<DemandId>(figures.size()))
        {
            const auto& tunnels = m_plan.demands[id].tunnels;
            if (std::any_of(tunnels.begin(), tunnels.end(), [&](const Tunnel& one) {
                    return !one.span && down.Cuts(one.arcs);
                }))
            {
                const DemandRules& rules = m_rules.Of(id);
                const Routing routing = rules.Respond(rules.Watching(down.GetLinks()));
                for (const auto& [arc, load] : std::get<2>(
                         diverted.emplace_back(id, routing.delivered, rules.SpareUnder(routing))))
                {
                    asked[arc] += load * m_plan.demands[id].demand.rateBps;
                }
            }
        }
        for (const auto& [id, delivered, spare] : diverted)
        {
            const double q = m_plan.demands[id].demand.q;
            const bool crowded = std::any_of(spare.begin(), spare.end(), [&](const auto& use) {
                return Exceeds(asked[use.first], use.first);
            });
            for (const auto& [level, lost] :
                 {std::pair{1.0, &figures[id].full}, {q, &figures[id].floor}})
            {
                if (crowded && level > FRACTION_SLACK && delivered >= level - FRACTION_SLACK)
                {
                    lost->low += set.chance / m_endsUp[id];
                    lost->high +=
                        set.chance / m_endsUp[id] * HoldingFactor(set.cuts, m_laws, m_plan.rates);
                }
            }
        }
    }

    const Plan& m_plan;
    const std::vector<CutLaw>& m_laws;
    ProtectionRules m_rules;
    std::vector<bool> m_exposed; ///< By demand: it uses an arc with less spare than all could ask.
    std::vector<double> m_endsUp;
};

} // namespace

Unavailability
DisconnectedShare(const Network& network, const Demand& demand, const std::vector<CutLaw>& laws)
{
    StateSum states(network, demand, laws);
    return states.Sum(
        [&](const LinkSet& down) {
            return PathOutcome(network, demand, [&](ArcId arc) {
                return down.Cuts(arc) ? UNLIMITED : states.IsSure(LinkOf(arc)) ? 0 : 1;
            });
        },
        MOST_ARC_VISITS / std::max<size_t>(network.GetNArcs(), 1));
}

AvailabilityFigures
AvailabilityOf(const Network& network, const DemandPlan& plan, const FailureRates& rates)
{
    return FiguresOf(network, plan, LawsOf(network, rates), rates);
}

std::vector<AvailabilityFigures>
AvailabilityOf(const Plan& plan, unsigned jobs)
{
    const std::vector<CutLaw> laws = LawsOf(plan.network, plan.rates);
    std::vector<AvailabilityFigures> figures(plan.demands.size());
    ForEachIndex(figures.size(), jobs, [&](size_t i) {
        figures[i] = FiguresOf(plan.network, plan.demands[i], laws, plan.rates);
    });
    if (plan.shared && !figures.empty())
    {
        Contention(plan, laws).AddTo(figures);
    }
    return figures;
}

void
JudgeTargets(Plan& plan, unsigned jobs)
{
    const auto figures =
        plan.HasTargets() ? AvailabilityOf(plan, jobs) : std::vector<AvailabilityFigures>();
    for (size_t i = 0; i < figures.size(); ++i)
    {
        DemandPlan& one = plan.demands[i];
        one.availability = one.demand.HasTargets() ? std::optional(figures[i]) : std::nullopt;
        if (const std::string shortfall = ShortfallOf(figures[i], one.demand);
            !shortfall.empty() && !one.tunnels.empty())
        {
            one.status = Status::INFEASIBLE;
            one.reason = shortfall;
        }
        else if (one.status == Status::INFEASIBLE && one.demand.HasTargets() &&
                 ShortfallOf(plan.network, one).empty())
        {
            one.status = Status::FEASIBLE; // It missed an earlier target.
            one.reason.clear();
        }
    }
}

} // namespace ns3::magp
