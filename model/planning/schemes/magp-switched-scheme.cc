// SPDX-License-Identifier: GPL-2.0-only

#include "magp-switched-scheme.h"

#include "../../topology/magp-traversal.h"
#include "../magp-allocation.h"

#include <algorithm>
#include <boost/container/flat_map.hpp>

namespace ns3::magp
{

namespace
{

using ByArc = boost::container::flat_map<ArcId, double>; // It is copied for each set of cuts.

/// The parts, in no order, of a route along a primary that may take several of its detours.
struct Passage
{
    std::vector<uint32_t> detours;
    std::vector<ArcId> arcs;
};

/// @return the passage along @p primary with the fewest detours, among those that have room
std::optional<Passage>
FindPassage(const std::vector<Tunnel>& tunnels,
            uint32_t primary,
            const std::vector<double>& detourRoom,
            const ByArc& arcRoom)
{
    const auto open = [&](ArcId arc) {
        const auto room = arcRoom.find(arc);
        return room != arcRoom.end() && room->second > FRACTION_SLACK;
    };
    const auto& arcs = tunnels[primary].arcs;

    // For each place along the primary: the fewest detours that reach it, and the last tunnel
    // taken.
    constexpr uint32_t UNREACHED = UINT32_MAX;

    struct Reach
    {
        uint32_t detours = UNREACHED;
        uint32_t by = 0;
    };

    std::vector<Reach> best(arcs.size() + 1);
    best[0].detours = 0;
    for (uint32_t place = 1; place <= arcs.size(); ++place)
    {
        if (open(arcs[place - 1]))
        {
            best[place] = {best[place - 1].detours, primary};
        }
        for (uint32_t t = 0; t < tunnels.size(); ++t)
        {
            const auto& span = tunnels[t].span;
            if (span && span->primary == primary && span->rejoin == place &&
                best[span->branch].detours != UNREACHED && detourRoom[t] > FRACTION_SLACK &&
                best[span->branch].detours + 1 < best[place].detours &&
                std::all_of(tunnels[t].arcs.begin(), tunnels[t].arcs.end(), open))
            {
                best[place] = {best[span->branch].detours + 1, t};
            }
        }
    }
    if (best.back().detours == UNREACHED)
    {
        return std::nullopt;
    }

    // The passage is gathered from its end back to its start.
    Passage passage;
    for (size_t place = arcs.size(); place > 0;)
    {
        const Tunnel& last = tunnels[best[place].by];
        if (!last.span)
        {
            passage.arcs.push_back(arcs[--place]);
            continue;
        }
        passage.detours.push_back(best[place].by);
        passage.arcs.insert(passage.arcs.end(), last.arcs.begin(), last.arcs.end());
        place = last.span->branch;
    }
    return passage;
}

/**
 * Answers any set of links down from a plan for single cuts. A planned cut gets the plan's answer.
 * Cuts that coincide get a planned answer that is still intact, or else the most that the
 * remaining detours can carry.
 */
class PlannedAnswers
{
  public:
    explicit PlannedAnswers(const DemandRules& rules);
    Routing operator()(const LinkSet& anyDown) const;

  private:
    Routing UseRemainingDetours(const LinkSet& down) const;

    const DemandPlan& m_plan;
    std::vector<std::vector<ArcId>> m_routes; ///< By tunnel.
    LinkSet m_watched;
    std::map<LinkSet, std::vector<double>> m_planned; ///< Shares, by the links cut.
    std::vector<double> m_mostShare;                  ///< By tunnel, over all planned cuts.
    ByArc m_mostLoad;                                 ///< Likewise by arc.
};

PlannedAnswers::PlannedAnswers(const DemandRules& rules)
    : m_plan(rules.GetPlan()),
      m_routes(RoutesOf(m_plan)),
      m_watched(rules.GetWatched()),
      m_planned{{{}, UsualShares(m_plan)}},
      m_mostShare(m_plan.tunnels.size())
{
    const Network& network = rules.GetNetwork();
    for (CutId cut : CutsThatMatter(network, m_plan))
    {
        if (IsExempt(network, m_plan.demand, cut))
        {
            continue;
        }
        // Nodes cannot tell apart two cuts of the same links, so they do the better for both.
        const auto shares = SharesUnder(network, m_plan, cut);
        const auto [known, isNew] = m_planned.emplace(network.DownUnder(cut), shares);
        if (!isNew && Total(shares) > Total(known->second))
        {
            known->second = shares;
        }
    }
    // An answer that was not planned must stay within what the planned ones reserve.
    for (const auto& [links, shares] : m_planned)
    {
        ByArc load;
        for (size_t t = 0; t < shares.size(); ++t)
        {
            m_mostShare[t] = std::max(m_mostShare[t], shares[t]);
            for (size_t i = 0; shares[t] > 0 && i < m_routes[t].size(); ++i)
            {
                const ArcId arc = m_routes[t][i];
                m_mostLoad[arc] = std::max(m_mostLoad[arc], load[arc] += shares[t]);
            }
        }
    }
}

Routing
PlannedAnswers::operator()(const LinkSet& anyDown) const
{
    const LinkSet down = anyDown.Among(m_watched);
    if (const auto planned = m_planned.find(down); planned != m_planned.end())
    {
        return RoutingOf(m_plan, planned->second);
    }
    std::vector<double> best(m_routes.size());
    std::vector<double> left;
    for (const auto& [links, shares] : m_planned)
    {
        if (!down.Includes(links))
        {
            continue;
        }
        left = shares;
        for (size_t t = 0; t < left.size(); ++t)
        {
            left[t] = left[t] > 0 && down.Cuts(m_routes[t]) ? 0 : left[t];
        }
        if (left == shares)
        {
            return RoutingOf(m_plan, shares);
        }
        if (Total(left) > Total(best))
        {
            best = left;
        }
    }
    const Routing remaining = UseRemainingDetours(down);
    return remaining.delivered > Total(best) + FRACTION_SLACK ? remaining : RoutingOf(m_plan, best);
}

// Fills one passage after another, within what the demand has reserved on each arc and detour.
Routing
PlannedAnswers::UseRemainingDetours(const LinkSet& down) const
{
    const auto& tunnels = m_plan.tunnels;
    ByArc arcRoom = m_mostLoad;
    for (LinkId link : down)
    {
        arcRoom.erase(ForwardArc(link));
        arcRoom.erase(Reverse(ForwardArc(link)));
    }
    std::vector<double> detourRoom = m_mostShare;
    Routing routing{std::vector<double>(tunnels.size()), 0};
    for (uint32_t primary = 0; primary < tunnels.size() && !tunnels[primary].span; ++primary)
    {
        while (routing.delivered < 1 - FRACTION_SLACK)
        {
            const auto passage = FindPassage(tunnels, primary, detourRoom, arcRoom);
            if (!passage)
            {
                break;
            }
            double flow = 1 - routing.delivered;
            for (uint32_t detour : passage->detours)
            {
                flow = std::min(flow, detourRoom[detour]);
            }
            for (ArcId arc : passage->arcs)
            {
                const auto uses = std::count(passage->arcs.begin(), passage->arcs.end(), arc);
                flow = std::min(flow, arcRoom[arc] / uses);
            }
            for (uint32_t detour : passage->detours)
            {
                detourRoom[detour] -= flow;
                routing.flows[detour] += flow;
            }
            for (ArcId arc : passage->arcs)
            {
                arcRoom[arc] -= flow;
            }
            routing.flows[primary] += flow;
            routing.delivered += flow;
        }
    }
    return routing;
}

} // namespace

std::string
SwitchedScheme::WhyUnfit(const DemandPlan& /* plan */) const
{
    return "";
}

Responder
SwitchedScheme::MakeResponder(const DemandRules& rules) const
{
    return PlannedAnswers(rules);
}

std::vector<LinkId>
SwitchedScheme::ReliesOn(const DemandRules& rules,
                         const Routing& routing,
                         const LinkSet& down,
                         double level) const
{
    const DemandPlan& plan = rules.GetPlan();
    if (plan.tunnels.size() == 1)
    {
        return ProtectionScheme::ReliesOn(rules, routing, down, level);
    }
    const Network& network = rules.GetNetwork();

    // With no cut, or one that breaks the usual routing, the answer is a planned one. It stands
    // until a detour that it uses is cut, or a link that has an answer of its own.
    if (const size_t count = down.GetLinks().size();
        count == 0 || (count == 1 && network.GetRisks().empty() && plan.tunnels[0].share > 0 &&
                       down.Cuts(plan.tunnels[0].arcs)))
    {
        std::vector<LinkId> links;
        for (CutId cut : CutsThatMatter(network, plan))
        {
            const std::vector<LinkId> ofCut = network.CutLinks(cut);
            links.insert(links.end(), ofCut.begin(), ofCut.end());
        }
        for (size_t t = 0; t < plan.tunnels.size(); ++t)
        {
            const std::vector<ArcId>& arcs = plan.tunnels[t].arcs;
            if (routing.flows[t] > 0)
            {
                std::transform(arcs.begin(), arcs.end(), std::back_inserter(links), LinkOf);
            }
        }
        return rules.Watching(links);
    }

    // Any further cut can change the answer, even for the better, while the tunnels hold a path.
    if (routing.delivered > 0)
    {
        return rules.GetWatched();
    }
    const LinkSet used = LinksOfTunnels(plan).all;
    const Distances found = DistancesFrom(network, plan.demand.source, [&](ArcId arc) {
        return used.Cuts(arc) && !down.Cuts(arc) ? 1 : UNLIMITED;
    });
    return found.distance[plan.demand.target] != UNLIMITED ? rules.GetWatched()
                                                           : std::vector<LinkId>();
}

Installation
SwitchedScheme::InstallationFor(const Network& network, const DemandPlan& plan) const
{
    // The source divides the demand among its primaries, and among the detours that leave there.
    BranchPoint source{plan.demand.source, 0, {}};
    std::map<std::pair<uint32_t, uint32_t>, BranchPoint> others; // By primary and place.
    for (uint32_t t = 0; t < plan.tunnels.size(); ++t)
    {
        const auto& span = plan.tunnels[t].span;
        if (!span || span->branch == 0)
        {
            source.tunnels.push_back(t);
            continue;
        }
        const BranchPoint fresh{network.Tail(plan.tunnels[t].arcs.front()),
                                span->branch,
                                {span->primary}};
        others.try_emplace({span->primary, span->branch}, fresh).first->second.tunnels.push_back(t);
    }
    using News = Installation::News;
    Installation installation{plan.tunnels.size() > 1 ? News::ALONG_TUNNELS : News::NOT_NEEDED,
                              {source}};
    for (const auto& [where, point] : others)
    {
        installation.points.push_back(point);
    }
    return installation;
}

// Each branch node that has to switch loses what it sends until the news has reached it.
Switchover
SwitchedScheme::TimeSwitchover(const DemandRules& rules,
                               const Routing& routing,
                               const CutTiming& timing) const
{
    Switchover switchover{UNLIMITED, timing.farEndS - timing.nearEndS};
    double lastS = -UNLIMITED;
    for (const BranchPoint& point : rules.GetPoints())
    {
        if (rules.SharesAt(point, routing) != rules.SharesAt(point, rules.GetUsual()))
        {
            const double inFlightS =
                timing.farEndS - timing.toPlaceS[point.tunnels.front()][point.place];
            lastS = std::max(lastS, inFlightS + timing.reactionS + timing.newsOfCutS[point.node]);
            switchover = {
                lastS,
                std::max(switchover.afterRepairS,
                         inFlightS + timing.recoveryS + timing.newsOfRepairS[point.node])};
        }
    }
    return switchover;
}

const ProtectionScheme&
GetSwitchedScheme()
{
    static const SwitchedScheme scheme;
    return scheme;
}

} // namespace ns3::magp
