// SPDX-License-Identifier: GPL-2.0-only

#include "../planning/graph/magp-graph.h"
#include "../planning/magp-shortfall.h"
#include "../planning/magp-targets.h"
#include "../support/magp-strings.h"
#include "../topology/magp-describe.h"
#include "magp-plan-text.h"

#include "ns3/magp-text.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <ostream>
#include <set>

namespace ns3::magp
{
namespace
{

/// A factor below this is more likely a mistake in units than a full network.
constexpr double LEAST_LIKELY_FACTOR = 0.01;

/// Infeasible demands that have one cause.
struct Trouble
{
    std::string cause; ///< Follows their count: "cross one of 8 bridges".
    std::string remedy;
    std::vector<const DemandPlan*> demands;
};

enum class Cause
{
    NO_PATH,
    BRIDGE,
    CEILING,
    CAPACITY,
    OTHER
};

/// @return the demands of @p plan on unlimited links, with dedicated spare and at best effort
Plan
PlanWithRoom(const Plan& plan, NetworkPlanOptions options)
{
    options.share = false;
    options.bestEffort = true;
    options.rates = plan.rates;
    return MakePlan(plan.network.WithoutCapacities(), RequestedDemands(plan), options);
}

/// @return "" if @p roomy fits, or cannot be scaled to fit
std::string
RemedyForCapacity(const Network& network, const Plan& roomy, double scale)
{
    double factor = UNLIMITED;
    ArcId fullest{};
    for (ArcId arc : network.ArcIds())
    {
        const double needed = roomy.capacity[arc].primaryBps + roomy.capacity[arc].spareBps;
        if (needed > 0 && network.CapacityBps(arc) / needed < factor)
        {
            factor = network.CapacityBps(arc) / needed;
            fullest = arc;
        }
    }
    if (!(factor > 0 && factor < 1))
    {
        return "";
    }
    const double most = factor * scale * (1 - 1e-9); // Rounding must not overbook the link.
    const double digit = std::pow(10, std::floor(std::log10(most)) - 1);
    std::string remedy = std::string("All fit with their rates times ") +
                         ShortNumber(std::floor(most / digit) * digit) +
                         (scale != 1 ? " instead." : ".");
    if (factor < LEAST_LIKELY_FACTOR)
    {
        remedy += " Check the units: " + Printable(network.LinkName(LinkOf(fullest))) + " has " +
                  FormatRate(network.CapacityBps(fullest)) + " and would need " +
                  FormatRate(network.CapacityBps(fullest) / factor) +
                  ". If a file's numbers have no unit, ReadOptions::rateUnitBps gives it.";
    }
    return remedy;
}

bool
IsAboveCeiling(const DemandPlan& one)
{
    const std::vector<Target> targets = TargetsOf(one.demand);
    return one.availability && std::any_of(targets.begin(), targets.end(), [&](const Target& t) {
               return one.availability->disconnected.low > t.budget;
           });
}

/// @param bridges gains those that the demand crosses, if they are the cause
Cause
CauseApartFromCapacity(const Network& network,
                       const Graph& graph,
                       const DemandPlan& one,
                       std::set<CutId>& bridges)
{
    if (!one.shortestCost)
    {
        return Cause::NO_PATH;
    }
    std::vector<CutId> crossed;
    for (ArcId arc : graph.BridgesBetween(one.demand.source, one.demand.target))
    {
        crossed.push_back(CutOf(LinkOf(arc)));
    }
    Demand single = one.demand;
    single.mfp = single.availability ? 1 : single.mfp;
    if (!WhyUnprotectable(network, single, crossed).empty())
    {
        bridges.insert(crossed.begin(), crossed.end());
        return Cause::BRIDGE;
    }
    return IsAboveCeiling(one) ? Cause::CEILING : Cause::OTHER;
}

/// @return the infeasible demands of @p plan by cause
std::vector<Trouble>
FindTroubles(const Plan& plan, const PlanRequest& request)
{
    const Network& network = plan.network;
    const Graph graph(network);
    std::optional<Plan> roomy;
    std::set<CutId> bridges;
    std::map<Cause, Trouble> found;
    for (size_t i = 0; i < plan.demands.size(); ++i)
    {
        const DemandPlan& one = plan.demands[i];
        if (one.status != Status::INFEASIBLE)
        {
            continue;
        }
        if (!roomy && network.HasCapacities())
        {
            roomy = PlanWithRoom(plan, request.options);
        }
        const bool needsRoom = roomy && roomy->demands[i].status != Status::INFEASIBLE &&
                               (request.options.bestEffort || !roomy->demands[i].requested);
        found[needsRoom ? Cause::CAPACITY : CauseApartFromCapacity(network, graph, one, bridges)]
            .demands.push_back(&one);
    }

    // Each cause has its words, and the change that is likeliest to help.
    const std::string lower =
        request.options.bestEffort
            ? "Try the default PlanOptions::algorithm."
            : "Add PlanOptions::bestEffort for the nearest guarantee that can be met.";
    const std::string scale = roomy ? RemedyForCapacity(network, *roomy, request.scale) : "";
    std::vector<Trouble> troubles;
    for (auto& [cause, trouble] : found)
    {
        const bool one = trouble.demands.size() == 1;
        trouble.remedy = lower;
        switch (cause)
        {
        case Cause::NO_PATH:
            trouble.cause = one ? "has no path" : "have no path";
            trouble.remedy = "Join the network's parts, which FindComponents() lists.";
            break;
        case Cause::BRIDGE:
            trouble.cause =
                std::string(one ? "crosses " : "cross ") +
                (bridges.size() == 1 ? "the bridge " + Printable(network.CutName(*bridges.begin()))
                                     : "one of " + std::to_string(bridges.size()) + " bridges");
            break;
        case Cause::CEILING:
            trouble.cause =
                std::string(one ? "asks" : "ask") + " for more availability than the network has";
            break;
        case Cause::CAPACITY:
            trouble.cause = std::string(one ? "finds" : "find") + " no room on the links";
            trouble.remedy =
                scale.empty() ? "Add ReadOptions::ignoreCapacity to see what the links would need."
                              : scale;
            break;
        case Cause::OTHER:
            trouble.cause = std::string(one ? "gets" : "get") + " too little from " +
                            plan.algorithm +
                            (network.GetRisks().empty() ? "" : ", given the shared risks");
            break;
        }
        troubles.push_back(std::move(trouble));
    }
    if (!scale.empty() && found.count(Cause::CAPACITY) == 0)
    {
        troubles.back().remedy += " They may then lack room. " + scale;
    }
    return troubles;
}

void
PrintFirstReasons(std::ostream& out,
                  const Network& network,
                  const std::vector<const DemandPlan*>& demands,
                  const std::string& indent,
                  size_t maxRows)
{
    const size_t shown = std::min(demands.size(), maxRows);
    for (size_t i = 0; i < shown; ++i)
    {
        out << indent << DemandName(network, demands[i]->demand) << ": "
            << Printable(demands[i]->reason) << "\n";
    }
    if (shown < demands.size())
    {
        out << indent << "... and " << demands.size() - shown
            << " more (a larger maxRows shows them)\n";
    }
}

} // namespace

void
PrintAdvice(std::ostream& out,
            const Plan& plan,
            const std::optional<PlanRequest>& request,
            size_t maxRows)
{
    std::vector<const DemandPlan*> lowered;
    std::vector<const DemandPlan*> infeasible;
    for (const DemandPlan& one : plan.demands)
    {
        if (one.status == Status::INFEASIBLE || one.requested)
        {
            (one.status == Status::INFEASIBLE ? infeasible : lowered).push_back(&one);
        }
    }
    if (!lowered.empty())
    {
        out << "\nGuarantee lowered: " << lowered.size() << " of " << plan.demands.size() << "\n";
        PrintFirstReasons(out, plan.network, lowered, "  ", maxRows);
    }
    if (infeasible.empty())
    {
        return;
    }
    out << "\nInfeasible: " << infeasible.size() << " of " << plan.demands.size() << "\n";
    if (!request)
    {
        PrintFirstReasons(out, plan.network, infeasible, "  ", maxRows);
        return;
    }
    for (const Trouble& trouble : FindTroubles(plan, *request))
    {
        out << "  " << trouble.demands.size() << " " << trouble.cause << ". " << trouble.remedy
            << "\n";
        PrintFirstReasons(out, plan.network, trouble.demands, "    ", maxRows);
    }
}

} // namespace ns3::magp
