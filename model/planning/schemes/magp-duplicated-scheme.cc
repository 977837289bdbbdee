// SPDX-License-Identifier: GPL-2.0-only

#include "magp-switched-scheme.h"

#include <algorithm>

namespace ns3::magp
{

namespace
{

/**
 * 1+1 protection. Each detour carries a copy all the time, and the first copy to rejoin goes on.
 * So the demand gets what switching to those detours would give it, but loses nothing on the way.
 */
class DuplicatedScheme : public SwitchedScheme
{
  public:
    DuplicatedScheme()
        : SwitchedScheme(Spare::ALWAYS_IN_USE)
    {
    }

    std::string WhyUnfit(const DemandPlan& plan) const override
    {
        // NOLINTNEXTLINE(bugprone-parent-virtual-call)
        if (std::string why = ProtectionScheme::WhyUnfit(plan); !why.empty())
        {
            return why;
        }
        std::vector<bool> spanned(plan.tunnels[0].arcs.size());
        for (auto detour = plan.tunnels.begin() + 1; detour != plan.tunnels.end(); ++detour)
        {
            const auto first = spanned.begin() + detour->span.value().branch;
            const auto last = spanned.begin() + detour->span.value().rejoin;
            if (std::find(first, last, true) != last)
            {
                return "its detours must not overlap";
            }
            std::fill(first, last, true);
            const auto isWhole = [](const CutShare& entry) { return entry.share == 1; };
            if (std::none_of(detour->onCut.begin(), detour->onCut.end(), isWhole))
            {
                return "each detour must carry the whole demand";
            }
        }
        return "";
    }

    // The copies that arrive second load their detours too.
    std::map<ArcId, double> LoadsOf(const DemandPlan& plan,
                                    const Routing& routing,
                                    const LinkSet& down) const override
    {
        std::map<ArcId, double> loads = SwitchedScheme::LoadsOf(plan, routing, down);
        for (size_t detour = 1; detour < plan.tunnels.size(); ++detour)
        {
            const std::vector<ArcId>& arcs = plan.tunnels[detour].arcs;
            for (ArcId arc : down.Cuts(arcs) ? std::vector<ArcId>() : arcs)
            {
                loads[arc] += routing.delivered - routing.flows[detour];
            }
        }
        return loads;
    }

    Installation InstallationFor(const Network& /* network */,
                                 const DemandPlan& plan) const override
    {
        Installation installation{Installation::News::NOT_NEEDED, {Policer(plan)}};
        for (uint32_t detour = 1; detour < plan.tunnels.size(); ++detour)
        {
            installation.copies.push_back(detour);
        }
        return installation;
    }

    Switchover TimeSwitchover(const DemandRules& /* rules */,
                              const Routing& routing,
                              const CutTiming& timing) const override
    {
        return {routing.delivered > 0 ? 0 : UNLIMITED, timing.farEndS - timing.nearEndS};
    }
};

} // namespace

const ProtectionScheme&
GetDuplicatedScheme()
{
    static const DuplicatedScheme scheme;
    return scheme;
}

} // namespace ns3::magp
