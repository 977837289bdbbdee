// SPDX-License-Identifier: GPL-2.0-only

#include "magp-availability.h"

#include "../support/magp-threads.h"
#include "../topology/magp-traversal.h"
#include "magp-allocation.h"
#include "magp-evaluator.h"
#include "magp-shortfall.h"
#include "magp-targets.h"
#include "schemes/magp-scheme.h"

#include <algorithm>
#include <functional>

namespace ns3::magp
{

namespace
{

/// Availability figures are summed until their bounds are this near, as a share of the time lost.
constexpr double RELATIVE_ERROR = 1e-5;
/// The same for the time lost to contention.
constexpr double CONTENTION_ERROR = 0.01;
/// No sum goes on once its bounds are this near, as a share of all time.
constexpr double LEAST_ERROR = 1e-14;
constexpr uint64_t MOST_STATES = 400000;
/// The most arcs that the searches for a ceiling may scan.
constexpr uint64_t MOST_ARC_VISITS = 40000000;
constexpr uint64_t MOST_SETS_TIMES_DEMANDS = 200000000;

/// What a demand gets under some links down, and under any more that are not in `reliesOn`.
struct Outcome
{
    bool served = false;
    std::vector<LinkId> reliesOn;
};

/// Sums the time that a demand is not served, over the cuts of all but its own end nodes.
class DemandSum : public CutSetSum
{
  public:
    using Oracle = std::function<Outcome(const LinkSet& down)>;

    DemandSum(const Network& network, const Demand& demand, const std::vector<CutLaw>& laws)
        : m_network(network),
          m_cutsOn(network.GetLinks().size())
    {
        std::vector<double> down;
        for (CutId cut : network.CutIds())
        {
            down.push_back(laws[cut].Down());
            for (LinkId link :
                 IsExempt(network, demand, cut) ? std::vector<LinkId>() : network.CutLinks(cut))
            {
                m_cutsOn[link].push_back(cut);
            }
        }
        SetCuts(std::move(down));
    }

    /// @return whether no cut of @p link is left open in the present branch
    bool IsDecided(LinkId link) const
    {
        return std::none_of(m_cutsOn[link].begin(), m_cutsOn[link].end(), [&](CutId cut) {
            return IsOpen(cut);
        });
    }

    /// Enters ever rarer branches, until the bounds are within @p error of each other.
    Unavailability Bound(Oracle oracle, double error, uint64_t mostStates)
    {
        constexpr double FIRST_LEAST = 1e-4;
        constexpr double DEEPER_BY = 30;
        constexpr uint64_t FEW_STATES =
            100; // A sum as cheap as this is not left at a coarse error.
        m_oracle = std::move(oracle);
        Unavailability best{0, 1};
        const auto needsMore = [&](uint64_t statesLeft) {
            const double wanted = mostStates - statesLeft < FEW_STATES ? RELATIVE_ERROR : error;
            return statesLeft > 0 &&
                   best.high - best.low > std::max(wanted * best.low, LEAST_ERROR);
        };
        for (Limits limits{FIRST_LEAST, 1, mostStates}; needsMore(limits.states);
             limits.least /= DEEPER_BY)
        {
            const Unavailability sum = Sum(limits);
            best = {std::max(best.low, sum.low), std::min(best.high, sum.high)};
        }
        return best;
    }

  private:
    bool Visit(std::vector<uint32_t>& reliesOn) override
    {
        LinkSet down;
        for (uint32_t cut : GetSet())
        {
            down.Add(m_network.DownUnder(CutId{cut}));
        }
        const Outcome outcome = m_oracle(down);
        for (LinkId link : outcome.reliesOn)
        {
            reliesOn.insert(reliesOn.end(), m_cutsOn[link].begin(), m_cutsOn[link].end());
        }
        return outcome.served;
    }

    const Network& m_network;
    std::vector<std::vector<CutId>> m_cutsOn; ///< By link.
    Oracle m_oracle;
};

AvailabilityFigures
FiguresOf(const Network& network,
          const DemandPlan& plan,
          const std::vector<CutLaw>& laws,
          const FailureRates& rates)
{
    AvailabilityFigures figures{{1, 1}, {1, 1}, DisconnectedShare(network, plan.demand, laws)};
    if (plan.tunnels.empty())
    {
        return figures;
    }
    const DemandRules rules(network, plan);
    const TunnelLinks links = LinksOfTunnels(plan);
    FailureRates timing = rates;
    timing.reactionS += SchemeOf(plan).ConvergenceS(rates.convergenceS);
    const double switching =
        SwitchoverShare(network, plan.demand, laws, timing, links.primaries, links.all);
    const auto lost = ShareBelow(rules, laws, RELATIVE_ERROR);
    const auto withSwitching = [&](const Unavailability& settled) {
        return Unavailability{std::min(1.0, settled.low + switching),
                              std::min(1.0, settled.high + switching)};
    };
    figures.full = withSwitching(lost.full);
    figures.floor = plan.demand.q > FRACTION_SLACK ? withSwitching(lost.floor) : Unavailability{};
    return figures;
}

/// @return whether the sets not yet listed, which take @p rest of the time, leave a target of
/// @p demand undecided or its figure too vague
bool
NeedsMoreSets(const Demand& demand, const AvailabilityFigures& figures, double rest, double endsUp)
{
    for (const Target& target : TargetsOf(demand))
    {
        if (const double lost = (figures.*target.figure).high;
            lost <= target.budget && lost + rest / endsUp > target.budget)
        {
            return true;
        }
    }
    return rest > CONTENTION_ERROR * figures.full.low;
}

/// Adds the time that demands lose to each other's use of shared spare.
void
AddContention(const Plan& plan,
              const std::vector<CutLaw>& laws,
              std::vector<AvailabilityFigures>& figures)
{
    // Only a demand on an arc with less spare than all could ask of it has anything to lose.
    const std::vector<Reservation> most = MostAsked(plan);
    std::vector<DemandId> exposed;
    std::vector<double> endsUp;
    for (DemandId id : Ids<DemandId>(figures.size()))
    {
        const DemandPlan& one = plan.demands[id];
        endsUp.push_back(ChanceEndsAreUp(plan.network, laws, one.demand));
        if (std::any_of(one.allocation.begin(), one.allocation.end(), [&](const Allocation& use) {
                return Exceeds(most[use.arc].spareBps, plan.capacity[use.arc].spareBps);
            }))
        {
            exposed.push_back(id);
        }
    }

    // A crowded demand loses each level that it would reach alone. The upper bound adds the time
    // for which others hold the spare after a repair.
    Evaluator evaluator(plan);
    LikeliestSets sets(laws);
    const double holding = MostHoldingFactor(laws, plan.rates);
    const auto needsMore = [&](DemandId id) {
        const double rest = holding * sets.GetRest();
        return rest > LEAST_ERROR &&
               NeedsMoreSets(plan.demands[id].demand, figures[id], rest, endsUp[id]);
    };
    for (uint64_t left = std::min(MOST_STATES, MOST_SETS_TIMES_DEMANDS / figures.size());
         left > 0 && std::any_of(exposed.begin(), exposed.end(), needsMore);
         --left)
    {
        const CutSet set = sets.Next().value();
        const NetworkState state = evaluator.Evaluate(LinksOf(plan.network, set.cuts));
        for (uint32_t index : state.diversions)
        {
            const Diversion& diversion = evaluator.GetDiversion(index);
            const DemandId id = diversion.demand;
            const bool crowded = evaluator.IsCrowded(state, diversion);
            for (const auto& [level, lost] : {std::pair{1.0, &figures[id].full},
                                              {plan.demands[id].demand.q, &figures[id].floor}})
            {
                if (crowded && level > FRACTION_SLACK && diversion.routing.Reaches(level))
                {
                    lost->low += set.chance / endsUp[id];
                    lost->high +=
                        set.chance / endsUp[id] * HoldingFactor(set.cuts, laws, plan.rates);
                }
            }
        }
    }

    // The sets that were not listed may all be lost.
    for (DemandId id : exposed)
    {
        for (Unavailability* lost : {&figures[id].full, &figures[id].floor})
        {
            lost->high += holding * sets.GetRest() / endsUp[id];
        }
    }
    for (AvailabilityFigures& one : figures)
    {
        one.full.high = std::min(1.0, one.full.high);
        one.floor.high = std::min(1.0, one.floor.high);
    }
}

} // namespace

Unavailability
DisconnectedShare(const Network& network, const Demand& demand, const std::vector<CutLaw>& laws)
{
    DemandSum sum(network, demand, laws);
    // The fewer undecided links a path has, the fewer branches it makes.
    const auto findPath = [&](const LinkSet& down) {
        const Distances found = DistancesFrom(network, demand.source, [&](ArcId arc) {
            const double undecided = sum.IsDecided(LinkOf(arc)) ? 0 : 1;
            return down.Cuts(arc) ? UNLIMITED : undecided;
        });
        Outcome outcome{found.distance[demand.target] != UNLIMITED, {}};
        for (NodeId node = demand.target; outcome.served && node != demand.source;
             node = network.Tail(found.via[node]))
        {
            outcome.reliesOn.push_back(LinkOf(found.via[node]));
        }
        return outcome;
    };
    return sum.Bound(findPath,
                     RELATIVE_ERROR,
                     MOST_ARC_VISITS / std::max<size_t>(network.GetNArcs(), 1));
}

AvailabilityFigures
ShareBelow(const DemandRules& rules, const std::vector<CutLaw>& laws, double error)
{
    const Demand& demand = rules.GetPlan().demand;
    const ProtectionScheme& scheme = SchemeOf(rules.GetPlan());
    const bool hasFloor = demand.q > FRACTION_SLACK;
    if (scheme.IsRouted())
    {
        // It finds a path whenever there is one.
        const Unavailability lost = DisconnectedShare(rules.GetNetwork(), demand, laws);
        return {lost, hasFloor ? lost : Unavailability{}, {}};
    }
    DemandSum sum(rules.GetNetwork(), demand, laws);
    const auto below = [&](double level) {
        const auto respond = [&](const LinkSet& down) {
            const Routing routing = rules.Respond(down);
            return Outcome{routing.Reaches(level), scheme.ReliesOn(rules, routing, down, level)};
        };
        return sum.Bound(respond, error, MOST_STATES);
    };
    return {below(1), hasFloor ? below(demand.q) : Unavailability{}, {}};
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
        AddContention(plan, laws, figures);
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
