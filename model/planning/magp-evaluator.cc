// SPDX-License-Identifier: GPL-2.0-only

#include "magp-evaluator.h"

#include "magp-allocation.h"
#include "schemes/magp-scheme.h"

#include <algorithm>

namespace ns3::magp
{

Evaluator::Evaluator(const Plan& plan)
    : m_plan(plan),
      m_primariesOn(plan.network.GetLinks().size()),
      m_copiesBps(plan.network.GetNArcs())
{
    for (DemandId id : Ids<DemandId>(plan.demands.size()))
    {
        const DemandPlan& one = plan.demands[id];
        const DemandRules rules(plan.network, one);
        m_members.push_back({rules, rules.GetWatched()});
        for (LinkId link : LinksOfTunnels(one).primaries)
        {
            m_primariesOn[link].push_back(id);
        }
        if (SchemeOf(one).spare == ProtectionScheme::Spare::ALWAYS_IN_USE)
        {
            for (const Allocation& use : AllocationFor(plan.network, one))
            {
                m_copiesBps[use.arc] += use.spare * one.demand.rateBps;
            }
        }
    }
}

uint32_t
Evaluator::Divert(DemandId demand, const LinkSet& down)
{
    // The likeliest sets come first and recur most, so the later ones are not worth their memory.
    constexpr size_t MOST_SETS_KEPT = 2'000'000;

    Member& member = m_members[demand];
    LinkSet watched = down.Among(member.watched);
    if (const auto known = member.byDown.find(watched); known != member.byDown.end())
    {
        return known->second;
    }
    const Routing routing = member.rules.Respond(watched);
    const auto [entry, isNew] =
        member.byRouting.try_emplace({routing.flows, routing.route}, m_diversions.size());
    if (isNew)
    {
        m_diversions.push_back({demand, routing, member.rules.SpareUnder(routing)});
    }
    if (member.byDown.size() * m_members.size() < MOST_SETS_KEPT)
    {
        member.byDown.emplace(std::move(watched), entry->second);
    }
    return entry->second;
}

NetworkState
Evaluator::Evaluate(const LinkSet& down)
{
    std::vector<DemandId> hit;
    for (LinkId link : down)
    {
        const auto added =
            hit.insert(hit.end(), m_primariesOn[link].begin(), m_primariesOn[link].end());
        std::inplace_merge(hit.begin(), added, hit.end());
    }
    hit.erase(std::unique(hit.begin(), hit.end()), hit.end());

    NetworkState state{down, {}, m_copiesBps};
    for (DemandId demand : hit)
    {
        const DemandPlan& one = m_plan.demands[demand];
        const uint32_t index = state.diversions.emplace_back(Divert(demand, down));
        if (SchemeOf(one).spare == ProtectionScheme::Spare::ALWAYS_IN_USE)
        {
            continue; // Its copy is counted already.
        }
        for (const auto& [arc, load] : m_diversions[index].spare)
        {
            state.spareBps[arc] += load * one.demand.rateBps;
        }
    }
    return state;
}

std::vector<double>
Evaluator::LoadsBps(const NetworkState& state) const
{
    std::vector<double> loadsBps(m_plan.network.GetNArcs());
    for (const Member& member : m_members)
    {
        const DemandPlan& plan = member.rules.GetPlan();
        for (const auto& [arc, load] :
             SchemeOf(plan).LoadsOf(plan, member.rules.Respond(state.down), state.down))
        {
            loadsBps[arc] += load * plan.demand.rateBps;
        }
    }
    return loadsBps;
}

bool
Evaluator::IsCrowded(const NetworkState& state, const Diversion& diversion) const
{
    return std::any_of(diversion.spare.begin(), diversion.spare.end(), [&](const auto& use) {
        return Exceeds(state.spareBps[use.first], m_plan.capacity[use.first].spareBps);
    });
}

std::vector<Reservation>
MostAsked(const Plan& plan)
{
    std::vector<Reservation> asked(plan.network.GetNArcs());
    double anywhereBps = 0; // Routers may take a demand over any arc.
    for (const DemandPlan& one : plan.demands)
    {
        if (SchemeOf(one).IsRouted())
        {
            anywhereBps += one.demand.rateBps;
            continue;
        }
        for (const Allocation& use : AllocationFor(plan.network, one))
        {
            asked[use.arc].primaryBps += one.demand.rateBps * use.primary;
            asked[use.arc].spareBps += one.demand.rateBps * use.spare;
        }
    }
    for (Reservation& one : asked)
    {
        one.spareBps += anywhereBps;
    }
    return asked;
}

} // namespace ns3::magp
