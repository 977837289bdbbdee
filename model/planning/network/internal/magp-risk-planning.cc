// SPDX-License-Identifier: GPL-2.0-only

#include "magp-risk-planning.h"

#include "../../../support/magp-threads.h"
#include "../../demand/magp-tunnel-builder.h"
#include "../../magp-shortfall.h"
#include "../../schemes/magp-scheme.h"
#include "magp-obstacles.h"

#include "ns3/magp-algorithm.h"
#include "ns3/magp-availability.h"

#include <map>

namespace ns3::magp
{
namespace
{

/// The other primaries that are tried for a demand that a risk breaks.
constexpr int TRIES_AGAINST_RISKS = 24;

void
ReplanForRisks(const Network& unlimited, bool bestEffort, DemandPlan& plan)
{
    const Ledger empty(unlimited, false);
    Router router(unlimited, empty);
    if (const auto obstacle = router.FindObstacle(plan.demand))
    {
        std::string reason = Explain(unlimited, empty, plan.demand, *obstacle);
        if (!bestEffort || !obstacle->reachable)
        {
            Refuse(plan, std::move(reason));
            return;
        }
        LowerGuaranteeTo(plan, *obstacle->reachable, std::move(reason));
    }
    SetTunnels(unlimited, router.Route(plan, {TRIES_AGAINST_RISKS}).value(), plan);
}

/// @return the shares of the link cut that delivers most when all of @p risk is down
std::vector<double>
BorrowedShares(const Network& network, const DemandPlan& plan, CutId risk)
{
    const LinkSet down = network.DownUnder(risk);
    std::vector<double> best = SharesUnder(network, plan, risk);
    for (LinkId link : down)
    {
        std::vector<double> shares = SharesUnder(network, plan, CutOf(link));
        for (size_t i = 0; i < shares.size(); ++i)
        {
            shares[i] = down.Cuts(RouteOf(plan, i)) ? 0 : shares[i];
        }
        if (Total(shares) > Total(best))
        {
            best = std::move(shares);
        }
    }
    return best;
}

/// What the demands so far ask of each arc under each risk, in bit/s.
using RiskAsks = std::map<std::pair<CutId, ArcId>, double>;

void
BorrowDetours(const Plan& whole, CutId risk, DemandPlan& plan, RiskAsks& asked)
{
    const std::vector<double> shares = BorrowedShares(whole.network, plan, risk);
    const std::vector<ArcShare> spare = SpareFor(plan, shares);
    const double rate = plan.demand.rateBps;
    const auto fits = [&](const ArcShare& use) {
        const double room = whole.capacity[use.arc].spareBps - asked[{risk, use.arc}];
        return rate * (use.share - ROUNDING) <= room;
    };
    if (!std::all_of(spare.begin(), spare.end(), fits))
    {
        return;
    }
    for (const ArcShare& use : spare)
    {
        asked[{risk, use.arc}] += rate * use.share;
    }
    for (size_t i = 0; i < shares.size(); ++i)
    {
        if (shares[i] != plan.tunnels[i].share)
        {
            plan.tunnels[i].onCut.push_back({risk, shares[i]});
        }
    }
}

/// @return the nodes and links, with p as it is
Network
LinksOnly(const Network& network)
{
    Network bare;
    for (const NodeInfo& node : network.GetNodes())
    {
        bare.AddNode(node.name, node.position);
    }
    for (const Link& link : network.GetLinks())
    {
        bare.AddLink(link);
    }
    return bare;
}

} // namespace

Network
WithoutRisks(const Network& network)
{
    Network bare = LinksOnly(network);
    bare.Normalise();
    return bare;
}

std::vector<DemandPlan>
PlanEachAgainstRisks(const Network& network,
                     const std::vector<Demand>& demands,
                     const PlanOptions& options)
{
    const Network links = LinksOnly(network);
    PlanOptions strict = options;
    strict.bestEffort = false; // The guarantee is lowered once, with the risks in view.
    const Planner planner(links, strict);
    const Network unlimited = network.WithoutCapacities();
    std::vector<DemandPlan> plans(demands.size());
    const auto planOne = [&](size_t i) {
        DemandPlan& plan = plans[i] = planner.PlanDemand(demands[i]);
        if (!plan.tunnels.empty())
        {
            plan.tunnels = TunnelsWithin(network, plan.demand, plan.allocation);
            Allocate(network, plan);
        }
        if (!ShortfallOf(network, plan).empty())
        {
            ReplanForRisks(unlimited, options.bestEffort, plan);
        }
    };
    ForEachIndex(demands.size(),
                 RequireAlgorithm(options.algorithm).threadSafe ? options.jobs : 1,
                 planOne,
                 options.progress);
    return plans;
}

void
CheckAgainstRisks(Plan& plan, const Network& network)
{
    plan.network = network;
    RiskAsks asked;
    bool routesChanged = false;
    for (DemandPlan& one : plan.demands)
    {
        const ProtectionScheme& scheme = SchemeOf(one);
        for (CutId cut : CutsThatMatter(network, one))
        {
            if (scheme.decider == ProtectionScheme::Decider::ON_CUT &&
                cut >= network.GetLinks().size() && !IsExempt(network, one.demand, cut))
            {
                BorrowDetours(plan, cut, one, asked);
            }
        }
        scheme.FillOnCut(network, one);
        if (scheme.decider == ProtectionScheme::Decider::NODES)
        {
            // Its nodes take these routes whatever was planned, so they are paid for.
            Allocate(network, one);
            routesChanged = true;
        }
        SetReachedMfp(network, one);
        // The bound was for links that are cut more often, so it no longer holds.
        one.lowerBound.reset();
        if (one.status != Status::INFEASIBLE)
        {
            const std::string shortfall = ShortfallOf(network, one);
            one.status = shortfall.empty() ? Status::FEASIBLE : Status::INFEASIBLE;
            one.reason = shortfall.empty() ? one.reason : shortfall;
        }
    }
    if (routesChanged)
    {
        plan.capacity = Reserve(network, plan.demands, plan.shared);
    }
    JudgeTargets(plan);
}

void
DropExemptEntries(Plan& plan)
{
    for (DemandPlan& one : plan.demands)
    {
        const auto isExempt = [&](const CutShare& entry) {
            return IsExempt(plan.network, one.demand, entry.cut);
        };
        for (Tunnel& tunnel : one.tunnels)
        {
            std::vector<CutShare>& onCut = tunnel.onCut;
            onCut.erase(std::remove_if(onCut.begin(), onCut.end(), isExempt), onCut.end());
        }
    }
}

} // namespace ns3::magp
