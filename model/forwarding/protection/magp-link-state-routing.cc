// SPDX-License-Identifier: GPL-2.0-only

#include "magp-link-state-routing.h"

#include "../../planning/schemes/magp-scheme.h"
#include "magp-protection-switch.h"

#include <algorithm>

namespace ns3::magp
{

LinkStateRouting::LinkStateRouting(const Fabric& fabric, const ProtectionRules& rules)
    : m_fabric(fabric),
      m_plan(rules.GetPlan()),
      m_down(m_plan.network.GetNodes().size()),
      m_routes(m_plan.demands.size())
{
    for (DemandId id : Ids<DemandId>(m_plan.demands.size()))
    {
        if (const DemandPlan& one = m_plan.demands[id]; SchemeOf(one).IsRouted())
        {
            m_destinations[one.demand.target].demands.push_back(id);
        }
    }
    for (auto& [target, destination] : m_destinations)
    {
        destination.installed = destination.usual = NextHopsTo(m_plan.network, target, {});
        destination.latest.second = destination.usual;
        for (NodeId node : m_plan.network.NodeIds())
        {
            destination.labels.push_back(fabric.GetSwitch(node).AddPop());
        }
        for (NodeId node : m_plan.network.NodeIds())
        {
            if (node != target)
            {
                Install(destination, node, destination.usual[node]);
            }
        }
        for (DemandId demand : destination.demands)
        {
            m_routes[demand] = Follow(destination, demand);
        }
    }
    for (NodeId node : m_plan.network.NodeIds())
    {
        fabric.GetNodes().Get(node)->GetObject<ProtectionSwitch>()->AddListener(
            [this, node](LinkId link, bool down) { Converge(node, link, down); },
            true);
    }
}

uint32_t
LinkStateRouting::GetLabel(DemandId demand) const
{
    const Demand& ends = m_plan.demands[demand].demand;
    return m_destinations.at(ends.target).labels[ends.source];
}

void
LinkStateRouting::Install(Destination& destination, NodeId node, std::optional<ArcId> hop) const
{
    destination.installed[node] = hop;
    m_fabric.GetSwitch(node).SetSwap(
        destination.labels[node],
        hop ? std::optional(Hop{&m_fabric.GetPort(*hop),
                                destination.labels[m_plan.network.Head(*hop)],
                                false,
                                UNLIMITED,
                                hop != destination.usual[node]})
            : std::nullopt);
}

std::vector<ArcId>
LinkStateRouting::Follow(const Destination& destination, DemandId demand) const
{
    std::vector<ArcId> route;
    for (auto hop = destination.installed[m_plan.demands[demand].demand.source];
         hop && std::find(route.begin(), route.end(), *hop) == route.end();
         hop = destination.installed[m_plan.network.Head(*hop)])
    {
        route.push_back(*hop);
    }
    return route;
}

void
LinkStateRouting::Converge(NodeId node, LinkId link, bool down)
{
    down ? m_down[node].Add(link) : m_down[node].Remove(link);
    for (auto& [target, destination] : m_destinations)
    {
        // Only a node whose usual path is cut has to look for another.
        bool intact = true;
        for (auto hop = destination.usual[node]; hop && intact;
             hop = destination.usual[m_plan.network.Head(*hop)])
        {
            intact = !m_down[node].Cuts(*hop);
        }
        if (!intact && !(destination.latest.first == m_down[node]))
        {
            destination.latest = {m_down[node], NextHopsTo(m_plan.network, target, m_down[node])};
        }
        const auto hop = (intact ? destination.usual : destination.latest.second)[node];
        if (hop == destination.installed[node])
        {
            continue;
        }
        Install(destination, node, hop);
        for (DemandId demand : destination.demands)
        {
            if (std::vector<ArcId> route = Follow(destination, demand); route != m_routes[demand])
            {
                m_routes[demand] = std::move(route);
                m_fabric.GetNodes().Get(node)->GetObject<ProtectionSwitch>()->ReportSwitch(
                    demand,
                    m_routes[demand] == m_plan.demands[demand].tunnels.front().arcs);
            }
        }
    }
}

} // namespace ns3::magp
