// SPDX-License-Identifier: GPL-2.0-only

#include "magp-plan-structure.h"

#include "magp-allocation.h"
#include "magp-plan-file.h"
#include "magp-shortfall.h"
#include "schemes/magp-scheme.h"

#include "ns3/magp-demands.h"
#include "ns3/magp-error.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

namespace ns3::magp
{
namespace
{

template <typename Check>
void
CheckItem(const char* list, size_t index, const Check& check)
{
    try
    {
        check();
    }
    catch (const Error& error)
    {
        throw Error(list + ("[" + std::to_string(index)) + "]: " + error.what());
    }
}

void
CheckAmount(double value, const std::string& what)
{
    if (!std::isfinite(value) || value < 0)
    {
        throw Error(what + " is negative or not a finite number");
    }
}

void
CheckShare(double share)
{
    if (!(share >= 0 && share <= 1 + FRACTION_SLACK))
    {
        throw Error("the share " + ShortNumber(share) + " is not from 0 to 1");
    }
}

void
CheckArc(const Network& network, ArcId arc)
{
    if (arc >= network.GetNArcs())
    {
        throw Error("link " + std::to_string(LinkOf(arc)) + " does not exist");
    }
}

void
CheckDetour(const Network& network, const DemandPlan& plan, size_t index)
{
    const Tunnel& tunnel = plan.tunnels[index];
    const Span span = tunnel.span.value();
    if (span.primary >= index || plan.tunnels[span.primary].span)
    {
        throw Error("the detour's primary, tunnel " + std::to_string(span.primary) +
                    ", is not a primary listed before it");
    }
    const std::vector<ArcId>& primary = plan.tunnels[span.primary].arcs;
    if (span.branch >= span.rejoin || span.rejoin > primary.size())
    {
        throw Error("the detour must branch before it rejoins, at places 0 to " +
                    std::to_string(primary.size()) + " of its primary");
    }
    if (tunnel.share != 0)
    {
        throw Error("a detour's share must be 0 while nothing is cut");
    }
    CheckPath(network,
              tunnel.arcs,
              network.Tail(primary[span.branch]),
              network.Head(primary[span.rejoin - 1]));
}

void
CheckTunnel(const Network& network, const DemandPlan& plan, size_t index)
{
    const Tunnel& tunnel = plan.tunnels[index];
    CheckShare(tunnel.share);
    if (tunnel.span)
    {
        CheckDetour(network, plan, index);
    }
    else if (index > 0 && plan.tunnels[index - 1].span)
    {
        throw Error("primaries must come before detours");
    }
    else
    {
        CheckPath(network, tunnel.arcs, plan.demand.source, plan.demand.target);
    }
    std::optional<CutId> previous;
    for (const auto& [cut, share] : tunnel.onCut)
    {
        const auto name = [number = cut] { return "cut " + std::to_string(number); };
        if (cut >= network.GetNCuts() || previous >= cut)
        {
            throw Error(name() + (cut >= network.GetNCuts() ? " does not exist"
                                                            : " is listed twice or out of order"));
        }
        CheckShare(share);
        if (!tunnel.span && share > tunnel.share + FRACTION_SLACK)
        {
            throw Error("under " + name() +
                        " the primary has more than its usual share; put the excess on a detour");
        }
        previous = cut;
    }
}

/// Only a cut that some tunnel lists can raise the sum above the usual one.
void
CheckShareSums(const Network& network, const DemandPlan& plan)
{
    double usual = 0;
    std::map<CutId, double> changes;
    for (const Tunnel& tunnel : plan.tunnels)
    {
        usual += tunnel.share;
        for (const auto& [cut, share] : tunnel.onCut)
        {
            changes[cut] += share - tunnel.share;
        }
    }
    if (usual > 1 + FRACTION_SLACK)
    {
        throw Error("the primaries' shares sum to " + ShortNumber(usual) + ", which is above 1");
    }
    for (const auto& [cut, change] : changes)
    {
        if (usual + change <= 1 + FRACTION_SLACK)
        {
            continue;
        }
        if (const double sum = Total(SharesUnder(network, plan, cut)); sum > 1 + FRACTION_SLACK)
        {
            throw Error("under the cut of " + network.CutName(cut) + " the shares sum to " +
                        ShortNumber(sum) + ", which is above 1");
        }
    }
}

void
CheckFallbacks(const DemandPlan& plan)
{
    double previous = 1;
    for (size_t i = 0; i < plan.fallbacks.size(); ++i)
    {
        CheckItem("fallbacks", i, [&] {
            double total = 0;
            for (const auto& [tunnel, share] : plan.fallbacks[i])
            {
                if (tunnel >= plan.tunnels.size() || !plan.tunnels[tunnel].span ||
                    plan.tunnels[tunnel].span->primary != 0 || !plan.tunnels[1].span)
                {
                    throw Error("tunnel " + std::to_string(tunnel) +
                                " is not a detour of the demand's only primary");
                }
                CheckShare(share);
                total += share;
            }
            if (total > std::exchange(previous, total) + FRACTION_SLACK)
            {
                throw Error("the shares sum to " + ShortNumber(total) +
                            ", which is above 1 or above the fallback before");
            }
        });
    }
}

void
CheckDemandPlan(const Network& network, const DemandPlan& plan)
{
    CheckDemand(network, plan.demand);
    CheckAmount(plan.cost, "the cost");
    for (size_t i = 0; i < plan.allocation.size(); ++i)
    {
        CheckItem("allocation", i, [&] {
            const Allocation& entry = plan.allocation[i];
            CheckArc(network, entry.arc);
            CheckAmount(entry.primary, "primary");
            CheckAmount(entry.spare, "spare");
            if (i > 0 && plan.allocation[i - 1].arc >= entry.arc)
            {
                throw Error("link " + std::to_string(LinkOf(entry.arc)) + " from " +
                            network.NodeName(network.Tail(entry.arc)) +
                            " is listed twice or out of order");
            }
        });
    }
    CheckTunnels(network, plan);
}

} // namespace

void
CheckPath(const Network& network, const std::vector<ArcId>& arcs, NodeId from, NodeId to)
{
    if (arcs.empty())
    {
        throw Error("the tunnel has no links");
    }
    for (ArcId arc : arcs)
    {
        CheckArc(network, arc);
        if (network.Tail(arc) != from)
        {
            throw Error("the path is broken: it should go on from " + network.NodeName(from) +
                        ", but takes link " + std::to_string(LinkOf(arc)) + " from " +
                        network.NodeName(network.Tail(arc)));
        }
        from = network.Head(arc);
    }
    if (from != to)
    {
        throw Error("the path is broken: it ends at " + network.NodeName(from) + ", not at " +
                    network.NodeName(to));
    }
}

void
CheckHasProbabilities(const Network& network)
{
    for (CutId cut : network.CutIds())
    {
        if (network.CutProbability(cut) > 0)
        {
            return;
        }
    }
    if (network.GetNCuts() > 0)
    {
        throw Error("every link has p = 0; call Network::Normalise() after adding the links");
    }
}

void
CheckTunnels(const Network& network, const DemandPlan& plan)
{
    for (size_t i = 0; i < plan.tunnels.size(); ++i)
    {
        CheckItem("tunnels", i, [&] { CheckTunnel(network, plan, i); });
    }
    CheckShareSums(network, plan);
    CheckFallbacks(plan);
    if (const std::string why = SchemeOf(plan).WhyUnfit(plan); !why.empty())
    {
        throw Error(std::string("the scheme is ") + NameOf(plan.scheme) + ", so " + why);
    }
}

std::optional<size_t>
FindIdleDetour(const DemandPlan& plan)
{
    const auto carries = [](const CutShare& entry) { return entry.share > 0; };
    for (size_t i = 0; i < plan.tunnels.size() && plan.fallbacks.empty(); ++i)
    {
        const Tunnel& tunnel = plan.tunnels[i];
        if (tunnel.span && std::none_of(tunnel.onCut.begin(), tunnel.onCut.end(), carries))
        {
            return i;
        }
    }
    return std::nullopt;
}

void
CheckStructure(const Plan& plan)
{
    for (size_t i = 0; i < plan.demands.size(); ++i)
    {
        CheckItem("demands", i, [&] { CheckDemandPlan(plan.network, plan.demands[i]); });
    }
    if (plan.capacity.size() != plan.network.GetNArcs())
    {
        throw Error("the plan's capacity must have one entry for each direction of each link");
    }
    for (ArcId arc : plan.network.ArcIds())
    {
        CheckItem("capacity of links", LinkOf(arc), [&] {
            CheckAmount(plan.capacity[arc].primaryBps, "primary_bps");
            CheckAmount(plan.capacity[arc].spareBps, "spare_bps");
        });
    }
}

} // namespace ns3::magp
