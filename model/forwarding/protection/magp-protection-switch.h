// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_PROTECTION_SWITCH_H
#define MAGP_PROTECTION_SWITCH_H

#include "ns3/magp-branch.h"
#include "ns3/magp-protection-rules.h"
#include "ns3/object.h"
#include "ns3/traced-callback.h"

#include <deque>
#include <unordered_map>

namespace ns3::magp
{

/**
 * @ingroup magp
 * Moves traffic between primaries and detours at one node, on what that node has been told.
 *
 * Bad news is acted on at once. After a repair, traffic returns at once if it is degraded, and
 * otherwise after the wait-to-restore time. It is aggregated to its node.
 */
class ProtectionSwitch : public Object
{
  public:
    static TypeId GetTypeId();

    /// The signature of the Switch trace source. @p usual is true when traffic has returned.
    using SwitchTracedCallback = void (*)(DemandId demand, bool usual);

    /// Takes control of @p branch. The rules, the point and the branch must outlive the simulation.
    void Add(DemandId demand, const DemandRules& rules, const BranchPoint& point, Branch& branch);

    /// Has @p listener told of all that Learn() is, at once or after the time to converge.
    void AddListener(std::function<void(LinkId link, bool down)> listener, bool converges);

    /// Fires the Switch trace source, for a listener that has moved a demand.
    void ReportSwitch(DemandId demand, bool usual) const;

    /// Hears when a timer is set that will move a demand at @p at.
    std::function<void(DemandId demand, Time at)> onTimer;

    /// Tells the switch that the node now believes @p link to be down, or up again.
    void Learn(LinkId link, bool down);

  private:
    struct ManagedBranch
    {
        DemandId demand;
        const DemandRules* rules;
        const BranchPoint* point;
        Branch* branch;
        LinkSet down;     ///< The watched links believed down.
        double delivered; ///< By the routing that is in force.
        EventId restore;
        EventId interim;
        Time noWaitUntil; ///< Traffic was degraded until just now, so it need not wait to return.
    };

    void Update(ManagedBranch& managed, LinkId link, bool down);
    void Apply(ManagedBranch* managed, const Routing& routing);

    EventId ApplyLater(Time wait, ManagedBranch& managed, const Routing& routing);

    Time m_waitToRestore;
    Time m_convergenceTime;
    std::deque<std::pair<std::function<void(LinkId, bool)>, bool>> m_listeners;
    std::deque<ManagedBranch> m_branches;
    std::unordered_map<uint32_t, std::vector<ManagedBranch*>> m_watchers; ///< By link.
    TracedCallback<DemandId, bool> m_switchTrace;
};

} // namespace ns3::magp

#endif // MAGP_PROTECTION_SWITCH_H
