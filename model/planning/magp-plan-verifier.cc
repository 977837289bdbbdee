// SPDX-License-Identifier: GPL-2.0-only

#include "magp-plan-verifier.h"

#include "../support/magp-threads.h"
#include "magp-availability.h"
#include "magp-plan-file.h"
#include "magp-targets.h"

#include "ns3/magp-text.h"

#include <algorithm>
#include <map>

// The loads are added up afresh here, so that a fault in the planner's ledger cannot hide itself.

namespace ns3::magp
{
namespace
{

/// What the tunnels of all demands need of one arc.
struct ArcNeed
{
    double primaryBps = 0;
    double spareBps = 0;
    std::optional<CutId> worstCut;
    double dedicatedBps = 0; ///< The spare that the allocations add up to.
    double copiesBps = 0;    ///< The part of that which is in use all the time.
};

/// @return by arc, the fraction of the demand that crosses it when the tunnels carry @p shares
std::map<ArcId, double>
RouteLoads(const DemandPlan& plan, const std::vector<double>& shares)
{
    std::map<ArcId, double> loads;
    for (size_t i = 0; i < shares.size(); ++i)
    {
        for (ArcId arc : shares[i] > 0 ? RouteOf(plan, i) : std::vector<ArcId>{})
        {
            loads[arc] += shares[i];
        }
    }
    return loads;
}

std::vector<ArcNeed>
NeedsOf(const Plan& plan)
{
    const Network& network = plan.network;
    std::vector<ArcNeed> needs(network.GetNArcs());
    std::vector<std::map<ArcId, double>> usual;
    std::vector<std::vector<size_t>> affected(network.GetNCuts());
    for (const DemandPlan& one : plan.demands)
    {
        for (CutId cut : CutsThatMatter(network, one))
        {
            affected[cut].push_back(usual.size());
        }
        std::vector<double> shares;
        for (const Tunnel& tunnel : one.tunnels)
        {
            shares.push_back(tunnel.share);
        }
        for (const auto& [arc, load] : usual.emplace_back(RouteLoads(one, shares)))
        {
            needs[arc].primaryBps += one.demand.rateBps * load;
        }
        for (const Allocation& use : one.allocation)
        {
            const bool pooled = one.scheme == Scheme::REROUTED;

            needs[use.arc].dedicatedBps += pooled ? 0 : one.demand.rateBps * use.spare;
            needs[use.arc].copiesBps +=
                one.scheme == Scheme::DUPLICATED ? one.demand.rateBps * use.spare : 0;
        }
    }
    for (CutId cut : network.CutIds())
    {
        std::map<ArcId, double> askedBps;
        for (size_t i : affected[cut])
        {
            const DemandPlan& one = plan.demands[i];
            auto change = RouteLoads(one, SharesUnder(network, one, cut));
            for (const auto& [arc, load] : usual[i])
            {
                change[arc] -= load;
            }
            for (const auto& [arc, beyond] : change)
            {
                // Rerouted traffic holds no reservation, so others may use what it has left.
                const bool counts =
                    (one.scheme == Scheme::REROUTED && !IsExempt(network, one.demand, cut)) ||
                    (beyond > FRACTION_SLACK && one.scheme != Scheme::DUPLICATED);
                askedBps[arc] += counts ? one.demand.rateBps * beyond : 0;
            }
        }
        for (const auto& [arc, bps] : askedBps)
        {
            if (bps > needs[arc].spareBps)
            {
                needs[arc].spareBps = bps;
                needs[arc].worstCut = cut;
            }
        }
    }
    return needs;
}

void
CheckArc(const Plan& plan, ArcId arc, const ArcNeed& need, std::vector<std::string>& faults)
{
    const Network& network = plan.network;
    const Reservation& held = plan.capacity[arc];
    const double reserved = held.primaryBps + held.spareBps;
    const auto require = [&](double bps, double most, const std::string& who, const char* what) {
        if (bps > most * (1 + FRACTION_SLACK))
        {
            faults.push_back(network.LinkName(LinkOf(arc)) + " from " +
                             network.NodeName(network.Tail(arc)) + ": " + who + " " +
                             FormatRate(bps) + ", which is " + FormatRate(bps - most) +
                             " more than " + what);
        }
        return bps <= most * (1 + FRACTION_SLACK);
    };
    const double capacity = network.CapacityBps(arc);
    require(reserved, capacity, "the plan reserves", "its capacity");
    if (!require(need.primaryBps, held.primaryBps, "primaries need", "is reserved for them"))
    {
        return;
    }
    if (need.worstCut && !require(need.primaryBps + need.copiesBps + need.spareBps,
                                  reserved,
                                  "a cut of " + network.CutName(*need.worstCut) + " needs",
                                  "is reserved"))
    {
        return;
    }
    require(need.primaryBps + (plan.shared ? need.copiesBps : need.dedicatedBps),
            reserved,
            "dedicated allocations add up to",
            "is reserved");
}

} // namespace

bool
PlanVerification::Holds() const
{
    const auto holds = [](const Verification& one) { return one.faults.empty(); };
    return faults.empty() && std::all_of(demands.begin(), demands.end(), holds);
}

PlanVerification
VerifyPlan(const Plan& plan, unsigned jobs)
{
    CheckStructure(plan);
    PlanVerification found;
    found.demands.resize(plan.demands.size());
    ForEachIndex(plan.demands.size(), jobs, [&](size_t i) {
        found.demands[i] = VerifyDemand(plan.network, plan.demands[i]);
    });
    const auto figures =
        plan.HasTargets() ? AvailabilityOf(plan, jobs) : std::vector<AvailabilityFigures>();
    for (size_t i = 0; i < figures.size(); ++i)
    {
        found.demands[i].availability = figures[i];
        if (const std::string shortfall = ShortfallOf(figures[i], plan.demands[i].demand);
            !shortfall.empty() && !plan.demands[i].tunnels.empty())
        {
            found.demands[i].faults.push_back(shortfall);
        }
    }
    const std::vector<ArcNeed> needs = NeedsOf(plan);
    for (ArcId arc : plan.network.ArcIds())
    {
        CheckArc(plan, arc, needs[arc], found.faults);
    }
    return found;
}

} // namespace ns3::magp
