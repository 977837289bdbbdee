// SPDX-License-Identifier: GPL-2.0-only

#include "magp-expectation.h"

#include "../topology/magp-cut-sets.h"
#include "../topology/magp-traversal.h"

#include "ns3/magp-availability.h"
#include "ns3/magp-failure-rates.h"

#include <algorithm>
#include <cmath>

namespace ns3::magp
{

namespace
{

void
AddTimes(ExpectedDowntime& total, const ExpectedDowntime& part, double times)
{
    total.belowFullS += times * part.belowFullS;
    total.belowFloorS += times * part.belowFloorS;
}

} // namespace

Expectation::Expectation(const ProtectionRules& rules, const Conditions& conditions)
    : m_rules(rules),
      m_network(rules.GetPlan().network),
      m_conditions(conditions),
      m_effects(rules.GetPlan().demands.size())
{
    std::map<CutId, std::vector<DemandId>> concerned;
    for (DemandId demand : Ids<DemandId>(m_effects.size()))
    {
        for (CutId cut : CutsThatMatter(m_network, rules.GetPlan().demands[demand]))
        {
            concerned[cut].push_back(demand);
        }
    }
    for (const auto& [cut, demands] : concerned)
    {
        const News news = NewsOf(cut);
        for (DemandId demand : demands)
        {
            m_effects[demand][cut] = EffectOf(demand, cut, news);
        }
    }
}

/// @return how long news of @p subject takes from @p end to each node
std::vector<double>
Expectation::DelaysFrom(NodeId end, LinkId subject, const LinkSet& down) const
{
    const auto delayOf = [&](ArcId arc) {
        return m_rules.Relays(subject, LinkOf(arc)) && !down.Cuts(arc)
                   ? m_conditions.delaysS[LinkOf(arc)]
                   : UNLIMITED;
    };
    return DistancesFrom(m_network, end, delayOf).distance;
}

Expectation::News
Expectation::NewsOf(CutId cut) const
{
    const size_t nodes = m_network.GetNodes().size();
    const LinkSet down = m_network.DownUnder(cut);
    News news{std::vector<double>(nodes), std::vector<double>(nodes)};
    for (LinkId link : down)
    {
        const auto a = DelaysFrom(m_network.GetLinks()[link].source, link, down);
        const auto b = DelaysFrom(m_network.GetLinks()[link].target, link, down);
        for (size_t node = 0; node < nodes; ++node)
        {
            // One end's word is enough for a cut. A repair needs both, and may cross the link.
            const double first = std::min(a[node], b[node]);
            if (first != UNLIMITED)
            {
                const double second =
                    std::min(std::max(a[node], b[node]), first + m_conditions.delaysS[link]);
                news.ofCut[node] = std::max(news.ofCut[node], first);
                news.ofRepair[node] = std::max(news.ofRepair[node], second);
            }
        }
    }
    return news;
}

Expectation::Effect
Expectation::EffectOf(DemandId demand, CutId cut, const News& news) const
{
    const DemandRules& rules = m_rules.Of(demand);
    const auto& tunnels = m_rules.GetPlan().demands[demand].tunnels;
    const LinkSet down = m_network.DownUnder(cut);
    double nearEnd = UNLIMITED;
    double farEnd = 0;
    std::vector<std::vector<double>> reach; // By primary, the delay to each place.
    for (size_t t = 0; t < tunnels.size() && !tunnels[t].span; ++t)
    {
        auto& delays = reach.emplace_back(1, 0.0);
        for (ArcId arc : tunnels[t].arcs)
        {
            delays.push_back(delays.back() + m_conditions.delaysS[LinkOf(arc)]);
            if (down.Cuts(arc))
            {
                nearEnd = std::min(nearEnd, delays[delays.size() - 2]);
                farEnd = std::max(farEnd, delays.back());
            }
        }
    }
    const Routing routing = rules.Respond(rules.Watching(down.GetLinks()));
    Effect effect{routing.delivered};
    if (nearEnd == UNLIMITED)
    {
        effect.switchS = 0;
        return effect;
    }
    effect.inFlightS = effect.afterRepairS = farEnd - nearEnd;
    const Scheme scheme = m_rules.GetPlan().demands[demand].scheme;
    if (scheme != Scheme::SWITCHED)
    {
        // The node before the cut acts by itself. What it sends back is delayed, but not lost.
        const double converging = scheme == Scheme::REROUTED ? m_conditions.convergenceS : 0;
        if (routing.delivered > 0)
        {
            effect.switchS = scheme == Scheme::DUPLICATED
                                 ? 0
                                 : effect.inFlightS + m_conditions.reactionS + converging;
        }
        else if (scheme == Scheme::REROUTED)
        {
            effect.afterRepairS = farEnd + m_conditions.recoveryS + converging +
                                  news.ofRepair[m_rules.GetPlan().demands[demand].demand.source];
        }
        return effect;
    }
    double lastSwitch = -UNLIMITED;
    for (const BranchPoint& point : rules.GetPoints())
    {
        if (rules.SharesAt(point, routing) != rules.SharesAt(point, rules.GetUsual()))
        {
            const double lead = farEnd - reach[point.tunnels.front()][point.place];
            effect.switchS = lastSwitch =
                std::max(lastSwitch, lead + m_conditions.reactionS + news.ofCut[point.node]);
            effect.afterRepairS =
                std::max(effect.afterRepairS,
                         lead + m_conditions.recoveryS + news.ofRepair[point.node]);
        }
    }
    return effect;
}

ExpectedDowntime
Expectation::Below(DemandId demand, double delivered) const
{
    const double floor = m_rules.GetPlan().demands[demand].demand.q;
    return {delivered < 1 - FRACTION_SLACK ? 1.0 : 0.0,
            delivered < floor - FRACTION_SLACK ? 1.0 : 0.0};
}

ExpectedDowntime
Expectation::Transient(DemandId demand, const Effect& effect, double durationS) const
{
    const ExpectedDowntime below = Below(demand, effect.delivered);
    const bool noticed = durationS > m_conditions.reactionS;
    const double blackout = std::min(noticed || effect.switchS == 0 ? effect.switchS : UNLIMITED,
                                     durationS + effect.inFlightS);
    const double afterRepair = noticed ? effect.afterRepairS : effect.inFlightS;
    const double anyFloor = Below(demand, 0).belowFloorS;
    return {below.belowFullS > 0 ? afterRepair : blackout,
            below.belowFloorS > 0 ? afterRepair : anyFloor * blackout};
}

ExpectedDowntime
Expectation::OfEach(DemandId demand, const std::function<double(CutId)>& times) const
{
    ExpectedDowntime total;
    for (const auto& [cut, effect] : m_effects[demand])
    {
        const double repairS = m_conditions.LawOf(m_network, cut).repairS;
        AddTimes(total, Below(demand, effect.delivered), times(cut) * repairS);
        AddTimes(total, Transient(demand, effect, repairS), times(cut));
    }
    return total;
}

double
Expectation::DeliveredUnder(DemandId demand, const std::vector<CutId>& cuts) const
{
    std::vector<LinkId> down;
    for (CutId cut : cuts)
    {
        const auto links = m_network.CutLinks(cut);
        down.insert(down.end(), links.begin(), links.end());
    }
    const DemandRules& rules = m_rules.Of(demand);
    return rules.Respond(rules.Watching(down)).delivered;
}

// Walks the sets of cuts that can be under way together, from the likeliest. Further cuts never
// help, so a set that is below a level settles all its supersets. Sets whose supersets are too
// rare to matter are not extended, which leaves an error of about 0.1%.
ExpectedDowntime
Expectation::ChanceBelow(DemandId demand) const
{
    if (const DemandPlan& plan = m_rules.GetPlan().demands[demand]; plan.scheme == Scheme::REROUTED)
    {
        std::vector<CutLaw> laws;
        for (CutId cut : m_network.CutIds())
        {
            laws.push_back(m_conditions.LawOf(m_network, cut));
        }
        const double up = (1 - DisconnectedShare(m_network, plan.demand, laws).high) *
                          ChanceEndsAreUp(m_network, laws, plan.demand);
        return {1 - up, (1 - up) * Below(demand, 0).belowFloorS};
    }
    std::vector<CutId> cuts;
    for (const auto& [cut, effect] : m_effects[demand])
    {
        cuts.push_back(cut);
    }
    const size_t mattering = cuts.size(); // One of these must be among the cuts.
    for (CutId cut : m_network.CutIds())
    {
        if (m_effects[demand].count(cut) == 0 &&
            !m_rules.Of(demand).Watching(m_network.CutLinks(cut)).empty())
        {
            cuts.push_back(cut);
        }
    }
    std::vector<double> chances;
    double any = 0;
    for (CutId cut : cuts)
    {
        any += chances.emplace_back(m_conditions.LawOf(m_network, cut).Down());
    }
    const double negligible = 1e-3 * std::pow(std::min(any, 1.0) / cuts.size(), 2) / 4;

    ExpectedDowntime total;
    std::vector<CutId> set;
    const std::function<void(size_t, double, ExpectedDowntime)> extend =
        [&](size_t from, double chance, ExpectedDowntime counted) {
            for (size_t i = from; i < (set.empty() ? mattering : cuts.size());
                 chance *= 1 - chances[i++])
            {
                set.push_back(cuts[i]);
                const double both = chance * chances[i];
                ExpectedDowntime below = Below(demand, DeliveredUnder(demand, set));
                below = {std::max(below.belowFullS, counted.belowFullS),
                         std::max(below.belowFloorS, counted.belowFloorS)};
                AddTimes(total, below, both);
                AddTimes(total, counted, -both);
                const bool open =
                    below.belowFullS == 0 || below.belowFloorS < Below(demand, 0).belowFloorS;
                if (open &&
                    (set.size() == 1 || both * any > negligible * std::pow(cuts.size(), 2) / 50))
                {
                    extend(i + 1, both, below);
                }
                set.pop_back();
            }
        };
    extend(0, 1, {});
    return total;
}

ExpectedDowntime
Expectation::PerYear(DemandId demand, bool overlap) const
{
    const auto perYear = [&](CutId cut) { return m_conditions.LawOf(m_network, cut).perYear; };
    if (!overlap)
    {
        return OfEach(demand, perYear);
    }
    ExpectedDowntime total;
    AddTimes(total, ChanceBelow(demand), SECONDS_PER_YEAR);
    for (const auto& [cut, effect] : m_effects[demand])
    {
        AddTimes(total,
                 Transient(demand, effect, m_conditions.LawOf(m_network, cut).repairS),
                 perYear(cut));
    }
    return total;
}

ExpectedDowntime
Expectation::OfSchedule(DemandId demand, const std::vector<ScheduledCut>& cuts, double endS) const
{
    ExpectedDowntime total;
    std::multimap<double, std::pair<CutId, bool>> changes;
    for (const ScheduledCut& cut : cuts)
    {
        if (cut.startS >= endS || m_rules.Of(demand).Watching(m_network.CutLinks(cut.cut)).empty())
        {
            continue;
        }
        changes.insert({cut.startS, {cut.cut, true}});
        changes.insert({std::min(endS, cut.startS + cut.durationS), {cut.cut, false}});
        if (const auto effect = m_effects[demand].find(cut.cut); effect != m_effects[demand].end())
        {
            AddTimes(total, Transient(demand, effect->second, cut.durationS), 1);
        }
    }
    std::vector<CutId> underWay;
    double since = 0;
    for (const auto& [time, change] : changes)
    {
        AddTimes(total, Below(demand, DeliveredUnder(demand, underWay)), time - since);
        since = time;
        if (change.second)
        {
            underWay.push_back(change.first);
        }
        else
        {
            underWay.erase(std::find(underWay.begin(), underWay.end(), change.first));
        }
    }
    return total;
}

} // namespace ns3::magp
