// SPDX-License-Identifier: GPL-2.0-only

#include "../../support/magp-strings.h"
#include "magp-judging.h"

#include "ns3/magp-text.h"

#include <algorithm>

namespace ns3::magp
{

double
DegradingP(const Network& network, const Demand& demand, const Delivery& delivery)
{
    double p = 0;
    for (const auto& [cut, effect] : delivery.effects)
    {
        p += effect.degraded > 0 && !IsExempt(network, demand, cut) ? network.CutProbability(cut)
                                                                    : 0;
    }
    return p;
}

bool
WasJudged(const Result& run, const Delivery& delivery, CutId cut)
{
    const auto effect = delivery.effects.find(cut);
    return run.judged[cut] > (effect == delivery.effects.end() ? 0 : effect->second.unsettled);
}

void
DecideVerdict(const Result& run, const DemandPlan& plan, DemandResult& result)
{
    const Network& network = run.plan.network;
    const Demand& demand = plan.demand;
    const Delivery& probes = result.probes;
    if (probes.packets.sent == 0)
    {
        result.reason = plan.status == Status::INFEASIBLE && run.conditions.tunnels
                            ? "it is infeasible, and has no tunnels to probe"
                            : "no probes were sent";
        return;
    }
    // Any one cut that broke the floor, or enough that degraded it, prove a violation.
    if (const double lowest = probes.minFraction.value_or(1);
        FallsShort(lowest, demand.q, run.conditions.resolution) || (lowest == 0 && demand.q > 0))
    {
        const auto worst =
            std::find_if(probes.effects.begin(), probes.effects.end(), [&](const auto& entry) {
                return entry.second.minFraction == *probes.minFraction &&
                       !IsExempt(network, demand, entry.first);
            });
        result.verdict = Verdict::VIOLATED;
        result.reason = "the cut of " + network.CutName(worst->first) + " left " +
                        io::FourDecimals(*probes.minFraction) +
                        ", below q = " + FormatNumber(demand.q);
        return;
    }
    if (const double p = DegradingP(network, demand, probes);
        !demand.availability && p > demand.mfp + PROBABILITY_SLACK)
    {
        result.verdict = Verdict::VIOLATED;
        result.reason = "the cuts that degraded it have p = " + io::FourDecimals(p) +
                        ", above mfp = " + FormatNumber(demand.mfp);
        return;
    }
    // It holds only if every cut that could harm it was judged. Without tunnels, nobody knows which
    // links a demand depends on.
    auto needed = CutsThatMatter(network, plan);
    for (size_t cut = 0; plan.tunnels.empty() && cut < network.GetNCuts(); ++cut)
    {
        needed.push_back(static_cast<CutId>(cut));
    }
    const auto missed = std::find_if(needed.begin(), needed.end(), [&](CutId cut) {
        return network.CutProbability(cut) > 0 && !IsExempt(network, demand, cut) &&
               !WasJudged(run, probes, cut);
    });
    if (missed == needed.end())
    {
        result.verdict = Verdict::HOLDS;
        return;
    }
    result.verdict = Verdict::INCONCLUSIVE;
    const std::string name = network.CutName(*missed);
    if (run.judged[*missed] > 0 && probes.unsteady > 0)
    {
        result.reason = "its delivery did not settle under the cut of " + name;
        return;
    }
    result.reason =
        name + (run.cuts[*missed] == 0 ? " was never cut" : " was never cut alone for long enough");
}

} // namespace ns3::magp
