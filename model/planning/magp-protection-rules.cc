// SPDX-License-Identifier: GPL-2.0-only

#include "magp-protection-rules.h"

#include "../topology/magp-describe.h"
#include "magp-allocation.h"
#include "magp-shortfall.h"
#include "schemes/magp-scheme.h"

#include "ns3/assert.h"

#include <algorithm>

namespace ns3::magp
{

DemandRules::DemandRules(const Network& network, const DemandPlan& plan)
    : m_network(network),
      m_plan(plan),
      m_installation(std::make_shared<Installation>(
          plan.tunnels.empty() ? Installation() : SchemeOf(plan).InstallationFor(network, plan))),
      m_watched(LinksOfTunnels(plan).all),
      m_usual(RoutingOf(plan, UsualShares(plan)))
{
    // A risk that the plan answers is known by all of its links, also those off the tunnels.
    for (CutId cut : CutsThatMatter(network, plan))
    {
        if (!IsExempt(network, plan.demand, cut))
        {
            m_watched.Add(network.DownUnder(cut));
        }
    }
    // Routers may take any link.
    for (LinkId link : Ids<LinkId>(SchemeOf(plan).IsRouted() ? network.GetLinks().size() : 0))
    {
        m_watched.Add(link);
    }
    m_respond = SchemeOf(plan).MakeResponder(*this);
}

const std::vector<BranchPoint>&
DemandRules::GetPoints() const
{
    return m_installation->points;
}

std::vector<LinkId>
DemandRules::Watching(std::vector<LinkId> links) const
{
    return LinkSet(std::move(links)).Among(m_watched).GetLinks();
}

Routing
DemandRules::Respond(const LinkSet& down) const
{
    Routing routing = m_respond(down);
    NS_ASSERT_MSG(routing.delivered <= 1 + 2 * FRACTION_SLACK,
                  "no routing carries more than the demand");
    NS_ASSERT_MSG(!down.Cuts(routing.route), "no route crosses a link that is down");
    return routing;
}

std::map<ArcId, double>
DemandRules::SpareUnder(const Routing& routing) const
{
    std::map<ArcId, double> spare;
    for (ArcId arc : routing.route)
    {
        ++spare[arc];
    }
    const auto& tunnels = m_plan.tunnels;
    for (size_t t = 0; t < tunnels.size(); ++t)
    {
        for (size_t i = 0; tunnels[t].span && routing.flows[t] > 0 && i < tunnels[t].arcs.size();
             ++i)
        {
            spare[tunnels[t].arcs[i]] += routing.flows[t];
        }
    }
    // Where a detour runs along a primary, it first fills the room that the primary has left.
    for (uint32_t t = 0; t < tunnels.size() && !tunnels[t].span; ++t)
    {
        for (uint32_t place = 0; place < tunnels[t].arcs.size(); ++place)
        {
            if (const auto used = spare.find(tunnels[t].arcs[place]); used != spare.end())
            {
                used->second += FlowOnPrimary(m_plan, routing, t, place) - tunnels[t].share;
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
                                                : FlowOnPrimary(m_plan, applied, t, point.place));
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
    bool flooded = false;
    for (const DemandPlan& demand : m_plan.demands)
    {
        const DemandRules& rules = m_demands.emplace_back(m_plan.network, demand);
        const Installation::News news = rules.GetInstallation().news;
        flooded = flooded || news == Installation::News::FLOODED;
        if (news != Installation::News::ALONG_TUNNELS)
        {
            continue;
        }
        for (LinkId subject : rules.GetWatched())
        {
            m_scopes[subject].resize(links);
            for (LinkId link : rules.GetWatched())
            {
                m_scopes[subject][link] = true;
            }
        }
    }
    // The links of a risk can lie far from the tunnels that must hear of them all.
    for (const Risk& risk : m_plan.network.GetRisks())
    {
        for (LinkId link : risk.links)
        {
            m_scopes[link].assign(links, true);
        }
    }
    if (flooded)
    {
        m_scopes.assign(links, std::vector<bool>(links, true));
    }
}

} // namespace ns3::magp
