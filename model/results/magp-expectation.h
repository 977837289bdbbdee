// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_EXPECTATION_H
#define MAGP_EXPECTATION_H

#include "magp-conditions.h"

#include "ns3/magp-protection-rules.h"
#include "ns3/magp-schedule.h"

#include <functional>

namespace ns3::magp
{

struct CutTiming;

/// Seconds below the full rate, and below the floor.
struct ExpectedDowntime
{
    double belowFullS = 0;
    double belowFloorS = 0;
};

/**
 * @ingroup magp
 * Works out from a plan the downtime that packets should see, switchovers included, on links that
 * are wide enough. It stands beside the measurement, and never feeds it.
 */
class Expectation
{
  public:
    /// Both must outlive the expectation.
    Expectation(const ProtectionRules& rules, const Conditions& conditions);

    /// @return the downtime from one cut of each link and risk, each counted @p times(cut)
    ExpectedDowntime OfEach(DemandId demand, const std::function<double(CutId)>& times) const;
    /// @return the downtime in a year, with cuts one at a time or, with @p overlap, independent
    ExpectedDowntime PerYear(DemandId demand, bool overlap) const;
    /// @return the downtime from @p cuts, which may overlap, until @p endS
    ExpectedDowntime OfSchedule(DemandId demand,
                                const std::vector<ScheduledCut>& cuts,
                                double endS) const;

  private:
    /// What one cut does to one demand. Times are those at which the packets are sent.
    struct Effect
    {
        double delivered = 1;
        double inFlightS = 0;       ///< Sending time that is lost on top of the cut's duration.
        double switchS = UNLIMITED; ///< From the first loss until the last switch.
        double afterRepairS = 0;    ///< What a degraded demand loses on top of the duration.
    };

    std::vector<double> DelaysFrom(NodeId end, LinkId subject, const LinkSet& down) const;
    CutTiming TimingOf(CutId cut) const;
    Effect EffectOf(DemandId demand, CutId cut, CutTiming& timing) const;

    /// @return what one cut costs beyond its duration at the settled fraction
    ExpectedDowntime Transient(DemandId demand, const Effect& effect, double durationS) const;
    /// @return 1 for each level that @p delivered is below
    ExpectedDowntime Below(DemandId demand, double delivered) const;
    ExpectedDowntime ChanceBelow(DemandId demand) const;

    const ProtectionRules& m_rules;
    const Network& m_network;
    const Conditions& m_conditions;
    std::vector<CutLaw> m_laws;
    std::vector<std::map<CutId, Effect>> m_effects; ///< By demand, for the cuts that matter.
};

} // namespace ns3::magp

#endif // MAGP_EXPECTATION_H
