// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_TUNNELS_H
#define MAGP_TUNNELS_H

#include "ns3/magp-fabric.h"
#include "ns3/magp-protection-rules.h"

namespace ns3::magp
{

class Bypasses;
class LinkStateRouting;

/// What one demand can offer to one arc, as a fraction of its rate.
struct ArcLoad
{
    ArcId arc;
    double fraction;
};

/// Where a demand's traffic goes, as the switches and links stand.
struct Way
{
    std::vector<ArcLoad> loads; ///< Up to and including any link that is down.
    bool whole = true;          ///< Neither a policer nor a cut takes any of it.
    double leastExcess = 1;     ///< The least fraction that a policer on the way has to drop.
    bool diverted = false;      ///< Some of it is switched to a detour.
    bool returnsAtOnce = false; ///< It is off its primary, and will not wait to go back.
};

/**
 * @ingroup magp
 * A plan's tunnels, installed in a fabric. It knows no planner.
 *
 * Every node must have a ProtectionSwitch aggregated.
 */
class Tunnels
{
  public:
    /// Allocates labels, fills the label switches, and hands each branch to its protection switch.
    Tunnels(Ptr<Fabric> fabric, std::shared_ptr<const ProtectionRules> rules);

    const ProtectionRules& GetRules() const
    {
        return *m_rules;
    }

    bool Carries(DemandId demand) const
    {
        return !m_branches[demand].empty();
    }

    /// Offers a frame to the tunnels of a demand that has some.
    void Send(DemandId demand, Frame&& frame) const
    {
        m_sources[demand]->Push(*m_branches[demand].front(), std::move(frame));
    }

    /// Tells a demand's branches the rates that stock links now have, as a script can change them.
    void ReadRates(DemandId demand) const;

    /// Follows the branches as they are set now. Fast-forward uses it to decide when to probe.
    Way Trace(DemandId demand) const;
    /// @return the longest that a packet can propagate on a demand's tunnels
    Time GetLatency(DemandId demand) const;

  private:
    void Install(DemandId demand, uint16_t mtu);
    Branch* AddBranch(DemandId demand, const BranchPoint& point, uint16_t mtu);
    Hop HopOf(DemandId demand, uint32_t tunnel, size_t index) const;
    void LabelDetour(DemandId demand, uint32_t index);
    void AddSide(DemandId demand, uint32_t place);
    Way TraceSides(DemandId demand) const;
    Way TraceRerouted(DemandId demand) const;

    Ptr<Fabric> m_fabric;
    std::shared_ptr<const ProtectionRules> m_rules;
    std::vector<LabelSwitch*> m_sources;                      ///< By demand.
    std::vector<std::vector<Branch*>> m_branches;             ///< By demand, then point.
    std::vector<std::vector<std::vector<uint32_t>>> m_labels; ///< By demand, tunnel, then arc.
    std::map<std::pair<DemandId, uint32_t>, SideHop*>
        m_sides; ///< By demand and place on its primary.
    std::shared_ptr<std::deque<SideHop>> m_copies;
    std::shared_ptr<Bypasses> m_bypasses;
    std::shared_ptr<LinkStateRouting> m_routing;
};

} // namespace ns3::magp

#endif // MAGP_TUNNELS_H
