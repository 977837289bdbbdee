// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_LINK_STATE_ROUTING_H
#define MAGP_LINK_STATE_ROUTING_H

#include "magp-tunnels.h"

#include <map>

namespace ns3::magp
{

/**
 * Forwards rerouted demands hop by hop. Each node has one label for each target, as with LDP, and
 * sets its next hop from the links that it believes to be down. Until all nodes have converged,
 * packets can go round in a loop.
 */
class LinkStateRouting
{
  public:
    /// Serves the demands that are forwarded hop by hop. @p rules must outlive it.
    LinkStateRouting(const Fabric& fabric, const ProtectionRules& rules);

    /// @return the label by which the source of @p demand reaches its target
    uint32_t GetLabel(DemandId demand) const;

    /// @return the arcs that the demand's packets take as the tables stand, up to any loop or dead
    /// end
    const std::vector<ArcId>& GetRoute(DemandId demand) const
    {
        return m_routes[demand];
    }

  private:
    using NextHops = std::vector<std::optional<ArcId>>;

    /// The routes to one node.
    struct Destination
    {
        std::vector<DemandId> demands;
        std::vector<uint32_t> labels; ///< By node.
        NextHops usual;
        NextHops installed;
        /// The latest that a node worked out. The next one mostly believes the same.
        std::pair<LinkSet, NextHops> latest;
    };

    void Converge(NodeId node, LinkId link, bool down);
    void Install(Destination& destination, NodeId node, std::optional<ArcId> hop) const;
    std::vector<ArcId> Follow(const Destination& destination, DemandId demand) const;

    const Fabric& m_fabric;
    const Plan& m_plan;
    std::map<NodeId, Destination> m_destinations;
    std::vector<LinkSet> m_down;              ///< By node.
    std::vector<std::vector<ArcId>> m_routes; ///< By demand.
};

} // namespace ns3::magp

#endif // MAGP_LINK_STATE_ROUTING_H
