// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_FAILURE_INJECTOR_H
#define MAGP_FAILURE_INJECTOR_H

#include "ns3/magp-fabric.h"
#include "ns3/magp-schedule.h"

#include <array>
#include <map>

namespace ns3::magp
{

/**
 * @ingroup magp
 * Cuts and repairs links at set times. It knows nothing of tunnels.
 */
class FailureInjector : public Object
{
  public:
    static TypeId GetTypeId();

    /// The signature of the Cut and Repair trace sources.
    using CutTracedCallback = void (*)(CutId cut);
    /// The signature of the Notice trace source.
    using NoticeTracedCallback = void (*)(CutId cut, Time at);

    explicit FailureInjector(Ptr<Fabric> fabric);

    /// Throws Error if the cut does not exist, starts in the past, or is beyond ns-3's horizon.
    void Schedule(const ScheduledCut& cut);

    /**
     * Sets the repair of @p cut to @p at, earlier or later than it was. Of several, it is the one
     * that has no repair, or else the one under way now, or else the last to start by then. Throws
     * Error if there is none.
     */
    void Repair(CutId cut, Time at);

    /// @return the class that the FailureProcess attribute names
    TypeId GetProcessType() const;

    /// @return all that has been scheduled, in the order given, with the durations that Repair()
    /// set
    const std::vector<ScheduledCut>& GetSchedule() const;

  private:
    void DoDispose() override;
    /// The events of a change: its notice, and the change itself.
    using Events = std::array<EventId, 2>;

    void CheckExists(CutId cut) const;
    Events ScheduleChange(size_t index, Time at, bool repair);
    void SetRepairTime(size_t index, Time at);
    void ChangeLinkNow(LinkId link, bool repair);
    void Notify(CutId cut, Time at);
    void Change(size_t index, bool repair);

    Ptr<Fabric> m_fabric;
    TypeId m_processType;
    std::vector<ScheduledCut> m_schedule;
    std::vector<Events> m_repairs; ///< In the order of m_schedule.
    std::map<size_t, LinkSet>
        m_underWay; ///< By place in m_schedule: the links that are still down.
    TracedCallback<CutId, Time> m_noticeTrace;
    TracedCallback<CutId> m_cutTrace;
    TracedCallback<CutId> m_repairTrace;
};

} // namespace ns3::magp

#endif // MAGP_FAILURE_INJECTOR_H
