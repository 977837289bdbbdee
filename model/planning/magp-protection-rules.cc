// SPDX-License-Identifier: GPL-2.0-only

#include "magp-protection-rules.h"

#include "../topology/magp-describe.h"
#include "magp-schemes.h"
#include "magp-shortfall.h"

#include <algorithm>
#include <numeric>

namespace ns3::magp
{

namespace
{

double
Total(const std::vector<double>& shares)
{
    return std::accumulate(shares.begin(), shares.end(), 0.0);
}

/// One way from the start of a primary to its end.
struct Passage
{
    std::vector<uint32_t> detours;
    std::vector<ArcId> arcs;
};

/// @return the way along @p primary with the fewest detours, over arcs and detours that have room
std::optional<Passage>
FindPassage(const std::vector<Tunnel>& tunnels,
            uint32_t primary,
            const std::vector<double>& detourRoom,
            const std::map<ArcId, double>& arcRoom)
{
    const auto open = [&](ArcId arc) {
        const auto room = arcRoom.find(arc);
        return room != arcRoom.end() && room->second > FRACTION_SLACK;
    };
    const auto& arcs = tunnels[primary].arcs;
    std::vector<std::optional<Passage>> best(arcs.size() + 1);
    best[0] = Passage{};
    for (uint32_t place = 1; place <= arcs.size(); ++place)
    {
        if (best[place - 1] && open(arcs[place - 1]))
        {
            best[place] = best[place - 1];
            best[place]->arcs.push_back(arcs[place - 1]);
        }
        for (uint32_t t = 0; t < tunnels.size(); ++t)
        {
            const auto& span = tunnels[t].span;
            if (span && span->primary == primary && span->rejoin == place && best[span->branch] &&
                detourRoom[t] > FRACTION_SLACK &&
                (!best[place] ||
                 best[span->branch]->detours.size() + 1 < best[place]->detours.size()) &&
                std::all_of(tunnels[t].arcs.begin(), tunnels[t].arcs.end(), open))
            {
                best[place] = best[span->branch];
                best[place]->detours.push_back(t);
                best[place]->arcs.insert(best[place]->arcs.end(),
                                         tunnels[t].arcs.begin(),
                                         tunnels[t].arcs.end());
            }
        }
    }
    return best.back();
}

} // namespace

DemandRules::DemandRules(const Network& network, const DemandPlan& plan)
    : m_network(network),
      m_plan(plan),
      m_mostShare(plan.tunnels.size())
{
    for (const Tunnel& tunnel : plan.tunnels)
    {
        m_routes.push_back(RouteOf(plan, m_routes.size()));
        m_usualShares.push_back(tunnel.share);
        std::transform(tunnel.arcs.begin(),
                       tunnel.arcs.end(),
                       std::back_inserter(m_watched),
                       LinkOf);
    }
    m_usual = FromShares(m_usualShares);
    for (CutId cut : CutsThatMatter(network, plan))
    {
        const LinkSet links =
            IsExempt(network, plan.demand, cut) ? LinkSet() : network.DownUnder(cut);
        m_watched.insert(m_watched.end(), links.begin(), links.end());
    }
    for (size_t link = 0;
         TakesOneRoute(plan) && plan.scheme == Scheme::REROUTED && link < network.GetLinks().size();
         ++link)
    {
        m_watched.push_back(static_cast<LinkId>(link));
    }
    m_watched = LinkSet(std::move(m_watched)).GetLinks();
    if (plan.fallbacks.empty() && !TakesOneRoute(plan))
    {
        FindPlanned();
    }
    FindPoints(network);
}

void
DemandRules::FindPlanned()
{
    m_planned[{}] = m_usualShares;
    for (CutId cut : CutsThatMatter(m_network, m_plan))
    {
        if (IsExempt(m_network, m_plan.demand, cut))
        {
            continue;
        }
        const auto shares = SharesUnder(m_network, m_plan, cut);
        // Nodes cannot tell apart two cuts of the same links, so they do the better for both.
        const auto [known, isNew] = m_planned.emplace(m_network.DownUnder(cut), shares);
        if (!isNew && Total(shares) > Total(known->second))
        {
            known->second = shares;
        }
    }
    for (const auto& [links, shares] : m_planned)
    {
        std::map<ArcId, double> load;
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

void
DemandRules::FindPoints(const Network& network)
{
    const auto& tunnels = m_plan.tunnels;
    if (tunnels.empty())
    {
        return;
    }
    if (m_plan.scheme != Scheme::SWITCHED)
    {
        m_points.push_back({m_plan.demand.source, 0, {0}}); // It only polices.
        return;
    }
    BranchPoint source{m_plan.demand.source, 0, {}};
    std::map<std::pair<uint32_t, uint32_t>, BranchPoint> others;
    for (uint32_t t = 0; t < tunnels.size(); ++t)
    {
        const auto& span = tunnels[t].span;
        if (!span || span->branch == 0)
        {
            source.tunnels.push_back(t);
            continue;
        }
        const BranchPoint fresh{network.Tail(tunnels[t].arcs.front()),
                                span->branch,
                                {span->primary}};
        others.try_emplace({span->primary, span->branch}, fresh).first->second.tunnels.push_back(t);
    }
    m_points.push_back(source);
    for (const auto& [where, point] : others)
    {
        m_points.push_back(point);
    }
}

Routing
DemandRules::FromShares(const std::vector<double>& shares) const
{
    Routing routing{shares, Total(shares)};
    for (size_t t = 0; t < shares.size(); ++t)
    {
        if (const auto& span = m_plan.tunnels[t].span)
        {
            routing.flows[span->primary] += shares[t];
        }
    }
    return routing;
}

std::vector<double>
DemandRules::Surviving(std::vector<double> shares, const LinkSet& down) const
{
    for (size_t t = 0; t < shares.size(); ++t)
    {
        if (shares[t] > 0 && down.Cuts(m_routes[t]))
        {
            shares[t] = 0;
        }
    }
    return shares;
}

std::vector<LinkId>
DemandRules::Watching(std::vector<LinkId> links) const
{
    std::sort(links.begin(), links.end());
    std::vector<LinkId> watched;
    std::set_intersection(links.begin(),
                          links.end(),
                          m_watched.begin(),
                          m_watched.end(),
                          std::back_inserter(watched));
    return watched;
}

Routing
DemandRules::FromFallbacks(const LinkSet& down) const
{
    const auto isCut = [&](const TunnelShare& one) { return down.Cuts(m_routes[one.tunnel]); };
    const auto intact =
        std::find_if(m_plan.fallbacks.begin(), m_plan.fallbacks.end(), [&](const Fallback& one) {
            return std::none_of(one.begin(), one.end(), isCut);
        });
    return FromShares(SharesIn(m_plan, intact != m_plan.fallbacks.end() ? *intact : Fallback()));
}

Routing
DemandRules::Respond(const LinkSet& down) const
{
    if (!m_plan.fallbacks.empty())
    {
        return down.Cuts(m_routes.front()) ? FromFallbacks(down) : m_usual;
    }
    if (TakesOneRoute(m_plan))
    {
        std::vector<ArcId> route =
            down.Cuts(m_routes.front()) ? RouteUnder(m_network, m_plan, down) : m_routes.front();
        return {std::vector<double>(m_routes.size()), route.empty() ? 0.0 : 1.0, std::move(route)};
    }
    if (const auto planned = m_planned.find(down); planned != m_planned.end())
    {
        return FromShares(planned->second);
    }
    std::vector<double> best(m_plan.tunnels.size());
    for (const auto& [links, shares] : m_planned)
    {
        if (!down.Includes(links))
        {
            continue;
        }
        const auto left = Surviving(shares, down);
        if (left == shares)
        {
            return FromShares(shares);
        }
        if (Total(left) > Total(best))
        {
            best = left;
        }
    }
    const Routing remaining = UseRemainingDetours(down);
    return remaining.delivered > Total(best) + FRACTION_SLACK ? remaining : FromShares(best);
}

// Fills one passage after another, within what the demand has reserved on each arc and detour.
Routing
DemandRules::UseRemainingDetours(const LinkSet& down) const
{
    const auto& tunnels = m_plan.tunnels;
    std::map<ArcId, double> arcRoom = m_mostLoad;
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

double
DemandRules::Onward(const Routing& routing, uint32_t primary, uint32_t place) const
{
    double flow = routing.flows[primary];
    for (size_t t = 0; t < routing.flows.size(); ++t)
    {
        const auto& span = m_plan.tunnels[t].span;
        if (span && span->primary == primary && span->branch <= place && place < span->rejoin)
        {
            flow -= routing.flows[t];
        }
    }
    return flow > 1e-12 ? flow : 0;
}

std::map<ArcId, double>
DemandRules::SpareUnder(const Routing& routing) const
{
    std::map<ArcId, double> spare;
    const auto& tunnels = m_plan.tunnels;
    for (ArcId arc : routing.route)
    {
        const auto& primary = tunnels.front().arcs;
        ++spare.try_emplace(arc, -std::count(primary.begin(), primary.end(), arc)).first->second;
    }
    if (TakesOneRoute(m_plan))
    {
        return spare;
    }
    for (size_t t = 0; t < tunnels.size(); ++t)
    {
        for (size_t i = 0; tunnels[t].span && routing.flows[t] > 0 && i < tunnels[t].arcs.size();
             ++i)
        {
            spare[tunnels[t].arcs[i]] += routing.flows[t];
        }
    }
    for (uint32_t t = 0; t < tunnels.size() && !tunnels[t].span; ++t)
    {
        for (uint32_t place = 0; place < tunnels[t].arcs.size(); ++place)
        {
            if (const auto used = spare.find(tunnels[t].arcs[place]); used != spare.end())
            {
                used->second += Onward(routing, t, place) - tunnels[t].share;
            }
        }
    }
    for (auto& [arc, load] : spare)
    {
        load = load > FRACTION_SLACK ? load : 0;
    }
    return spare;
}

std::vector<double>
DemandRules::SharesAt(const BranchPoint& point, const Routing& routing) const
{
    size_t primaries = 0;
    bool diverts = false;
    for (uint32_t t : point.tunnels)
    {
        primaries += m_plan.tunnels[t].span ? 0 : 1;
        diverts = diverts || (m_plan.tunnels[t].span && routing.flows[t] > 0);
    }
    // A point with nothing to decide carries on as usual, and the one that diverts does the
    // policing.
    const bool decides = diverts || primaries > 1;
    if (!decides && point.place > 0)
    {
        return {};
    }
    const Routing& applied = decides ? routing : m_usual;
    std::vector<double> shares;
    for (uint32_t t : point.tunnels)
    {
        shares.push_back(m_plan.tunnels[t].span ? applied.flows[t]
                                                : Onward(applied, t, point.place));
    }
    return shares;
}

std::string
DemandRules::Describe(const BranchPoint& point, const Routing& routing) const
{
    std::string text = Printable(m_network.NodeName(point.node)) + " switches " +
                       DemandName(m_network, m_plan.demand) + ":";
    const std::vector<double> shares = SharesAt(point, routing);
    if (shares.empty())
    {
        return text + " back to the primary";
    }
    for (size_t i = 0; i < shares.size(); ++i)
    {
        const Tunnel& tunnel = m_plan.tunnels[point.tunnels[i]];
        text += (i > 0 ? ", " : " ") + ShortNumber(shares[i]) + " on " +
                (tunnel.span ? PathName(m_network, tunnel.arcs) : "the primary");
    }
    return text;
}

ProtectionRules::ProtectionRules(Plan plan)
    : m_plan(std::move(plan))
{
    const size_t links = m_plan.network.GetLinks().size();
    m_scopes.resize(links);
    m_demands.reserve(m_plan.demands.size());
    for (const DemandPlan& demand : m_plan.demands)
    {
        const auto& watched = m_demands.emplace_back(m_plan.network, demand).GetWatched();
        const bool switches = demand.scheme == Scheme::SWITCHED && demand.tunnels.size() > 1;
        for (size_t i = 0; switches && i < watched.size(); ++i)
        {
            m_scopes[watched[i]].resize(links);
            for (LinkId link : watched)
            {
                m_scopes[watched[i]][link] = true;
            }
        }
    }
    for (const Risk& risk : m_plan.network.GetRisks())
    {
        for (LinkId link : risk.links)
        {
            m_scopes[link].assign(links, true);
        }
    }
    if (Uses(m_plan, Scheme::REROUTED))
    {
        m_scopes.assign(links, std::vector<bool>(links, true));
    }
}

} // namespace ns3::magp
