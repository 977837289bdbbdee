// SPDX-License-Identifier: GPL-2.0-only

#include "magp-expectation.h"

#include "../planning/magp-targets.h"
#include "../planning/schemes/magp-scheme.h"
#include "../topology/magp-traversal.h"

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
      m_laws(conditions.Laws(m_network)),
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
        CutTiming timing = TimingOf(cut);
        for (DemandId demand : demands)
        {
            m_effects[demand][cut] = EffectOf(demand, cut, timing);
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

/// @return the part of the timing that is the same for all demands
CutTiming
Expectation::TimingOf(CutId cut) const
{
    const size_t nodes = m_network.GetNodes().size();
    const LinkSet down = m_network.DownUnder(cut);
    CutTiming timing{m_conditions.reactionS, m_conditions.recoveryS, m_conditions.convergenceS};
    timing.newsOfCutS.resize(nodes);
    timing.newsOfRepairS.resize(nodes);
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
                timing.newsOfCutS[node] = std::max(timing.newsOfCutS[node], first);
                timing.newsOfRepairS[node] = std::max(timing.newsOfRepairS[node], second);
            }
        }
    }
    return timing;
}

Expectation::Effect
Expectation::EffectOf(DemandId demand, CutId cut, CutTiming& timing) const
{
    const DemandRules& rules = m_rules.Of(demand);
    const auto& tunnels = rules.GetPlan().tunnels;
    const LinkSet down = m_network.DownUnder(cut);

    // Packets are lost from the time when they would reach the cut, so its place matters.
    timing.nearEndS = UNLIMITED;
    timing.farEndS = 0;
    timing.toPlaceS.clear();
    for (size_t t = 0; t < tunnels.size() && !tunnels[t].span; ++t)
    {
        auto& delays = timing.toPlaceS.emplace_back(1, 0.0);
        for (ArcId arc : tunnels[t].arcs)
        {
            delays.push_back(delays.back() + m_conditions.delaysS[LinkOf(arc)]);
            if (down.Cuts(arc))
            {
                timing.nearEndS = std::min(timing.nearEndS, delays[delays.size() - 2]);
                timing.farEndS = std::max(timing.farEndS, delays.back());
            }
        }
    }
    const Routing routing = rules.Respond(down);
    if (timing.nearEndS == UNLIMITED)
    {
        return {routing.delivered, 0, 0, 0};
    }
    const Switchover switchover = SchemeOf(rules.GetPlan()).TimeSwitchover(rules, routing, timing);
    return {routing.delivered,
            timing.farEndS - timing.nearEndS,
            switchover.afterCutS,
            switchover.afterRepairS};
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
        const double repairS = m_laws[cut].repairS;
        AddTimes(total, Below(demand, effect.delivered), times(cut) * repairS);
        AddTimes(total, Transient(demand, effect, repairS), times(cut));
    }
    return total;
}

/// @return the share of time below each level, switchovers aside, when cuts come independently
ExpectedDowntime
Expectation::ChanceBelow(DemandId demand) const
{
    constexpr double RELATIVE_ERROR = 0.01; // Between the bounds, whose middle is taken.
    const DemandRules& rules = m_rules.Of(demand);
    const AvailabilityFigures lost = ShareBelow(rules, m_laws, RELATIVE_ERROR);
    // Targets leave the demand's own end nodes out, but its packets do not.
    const double endsUp = ChanceEndsAreUp(m_network, m_laws, rules.GetPlan().demand);
    const auto withEnds = [&](const Unavailability& share) {
        return (share.low + share.high) / 2 * endsUp + (1 - endsUp);
    };
    return {withEnds(lost.full), withEnds(lost.floor) * Below(demand, 0).belowFloorS};
}

ExpectedDowntime
Expectation::PerYear(DemandId demand, bool overlap) const
{
    const auto perYear = [&](CutId cut) { return m_laws[cut].perYear; };
    if (!overlap)
    {
        return OfEach(demand, perYear);
    }
    ExpectedDowntime total;
    AddTimes(total, ChanceBelow(demand), SECONDS_PER_YEAR);
    for (const auto& [cut, effect] : m_effects[demand])
    {
        AddTimes(total, Transient(demand, effect, m_laws[cut].repairS), perYear(cut));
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
        AddTimes(total,
                 Below(demand, m_rules.Of(demand).Respond(LinksOf(m_network, underWay)).delivered),
                 time - since);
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
