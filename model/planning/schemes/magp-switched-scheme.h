// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_SWITCHED_SCHEME_H
#define MAGP_SWITCHED_SCHEME_H

#include "magp-scheme.h"

namespace ns3::magp
{

/**
 * Partial protection as in the paper: branch nodes move traffic to detours once they have heard of
 * a cut, in the shares that Tunnel::onCut gives for it.
 */
class SwitchedScheme : public ProtectionScheme
{
  public:
    explicit SwitchedScheme(Spare held = Spare::ON_STANDBY, Decider decidedBy = Decider::ON_CUT)
        : ProtectionScheme(held, decidedBy)
    {
    }

    std::string WhyUnfit(const DemandPlan& plan) const override;
    Responder MakeResponder(const DemandRules& rules) const override;
    std::vector<LinkId> ReliesOn(const DemandRules& rules,
                                 const Routing& routing,
                                 const LinkSet& down,
                                 double level) const override;
    Installation InstallationFor(const Network& network, const DemandPlan& plan) const override;
    Switchover TimeSwitchover(const DemandRules& rules,
                              const Routing& routing,
                              const CutTiming& timing) const override;
};

} // namespace ns3::magp

#endif // MAGP_SWITCHED_SCHEME_H
