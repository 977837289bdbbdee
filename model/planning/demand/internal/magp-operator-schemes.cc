// SPDX-License-Identifier: GPL-2.0-only

#include "../../schemes/magp-scheme.h"
#include "magp-problem.h"

#include "ns3/magp-algorithm.h"
#include "ns3/magp-connectivity.h"

#include <algorithm>

namespace ns3::magp
{

namespace
{
/// @return the cheapest way round @p arc that shares no risk with it, or else the cheapest of all
std::vector<ArcId>
BypassOf(const Network& network, ArcId arc)
{
    const auto avoiding = [&](const LinkSet& links) {
        std::vector<double> costs;
        for (ArcId other : network.ArcIds())
        {
            costs.push_back(links.Cuts(other) ? UNLIMITED : network.Cost(other));
        }
        return ShortestPath(network, network.Tail(arc), network.Head(arc), costs);
    };
    LinkSet together{LinkOf(arc)};
    for (const Risk& risk : network.GetRisks())
    {
        // No bypass of a link survives the failure of one of its ends.
        const bool shares =
            !risk.node && std::count(risk.links.begin(), risk.links.end(), LinkOf(arc)) > 0;
        together.Add(shares ? LinkSet(risk.links) : LinkSet());
    }
    const std::vector<ArcId> apart = avoiding(together);
    return apart.empty() ? avoiding({LinkOf(arc)}) : apart;
}

Proposal
OnShortestPath(const PlanningTask& task, Scheme scheme)
{
    const auto primary =
        ShortestPath(task.network, task.demand.source, task.demand.target, task.arcCosts);
    return {{{primary, std::nullopt, 1}}, 0, "", scheme};
}

Proposal
PlanBypasses(const PlanningTask& task)
{
    Proposal proposal = OnShortestPath(task, Scheme::BYPASSED);
    const std::vector<ArcId> primary = proposal.tunnels.front().arcs;
    for (uint32_t place = 0; place < primary.size(); ++place)
    {
        if (auto bypass = BypassOf(task.network, primary[place]); !bypass.empty())
        {
            proposal.tunnels.push_back({std::move(bypass), Span{0, place, place + 1}});
        }
    }
    return proposal;
}
} // namespace

Algorithm
Duplicating(Algorithm algorithm, std::string sharedForm)
{
    algorithm.plan = [switching = algorithm.plan](const PlanningTask& task) {
        Proposal proposal = switching(task);
        DemandPlan trial{task.demand};
        trial.tunnels = proposal.tunnels;
        trial.scheme = Scheme::DUPLICATED;
        const bool fits = trial.tunnels.empty() || SchemeOf(trial).WhyUnfit(trial).empty();
        proposal.scheme = fits ? Scheme::DUPLICATED : Scheme::SWITCHED;
        return proposal;
    };
    algorithm.sharedForm = std::move(sharedForm);
    return algorithm;
}

Algorithm
BypassAlgorithm()
{
    return {"bypass", PlanBypasses, true, true};
}

Algorithm
RerouteAlgorithm()
{
    return {"reroute",
            [](const PlanningTask& task) { return OnShortestPath(task, Scheme::REROUTED); },
            true,
            true};
}

} // namespace ns3::magp
