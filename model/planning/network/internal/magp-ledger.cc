// SPDX-License-Identifier: GPL-2.0-only

#include "magp-ledger.h"

#include "../../magp-allocation.h"
#include "../../schemes/magp-scheme.h"

#include "ns3/assert.h"

#include <algorithm>
#include <map>

namespace ns3::magp
{
namespace
{

template <typename Row>
auto
PlaceInRow(Row& row, ArcId arc)
{
    return std::lower_bound(row.begin(), row.end(), arc, [](const auto& entry, ArcId id) {
        return entry.arc < id;
    });
}

/// Adds the most that the pooled demands load each arc with, uncut or under any one cut.
void
AddPooled(const Network& network,
          const std::vector<DemandPlan>& plans,
          std::vector<Reservation>& reserved)
{
    std::map<ArcId, std::map<CutId, double>> changes;
    for (const DemandPlan& plan : plans)
    {
        for (size_t i = 0; SchemeOf(plan).IsRouted() && i < plan.tunnels.size(); ++i)
        {
            const Tunnel& tunnel = plan.tunnels[i];
            for (ArcId arc : RouteOf(plan, i))
            {
                reserved[arc].primaryBps += plan.demand.rateBps * tunnel.share;
                for (const auto& [cut, share] : tunnel.onCut)
                {
                    changes[arc][cut] += IsExempt(network, plan.demand, cut)
                                             ? 0
                                             : plan.demand.rateBps * (share - tunnel.share);
                }
            }
        }
    }
    for (const auto& [arc, byCut] : changes)
    {
        double most = 0;
        for (const auto& [cut, bps] : byCut)
        {
            most = std::max(most, bps);
        }
        reserved[arc].spareBps += most;
    }
}

} // namespace

std::vector<ArcShare>
SpareFor(const DemandPlan& plan, const std::vector<double>& shares)
{
    std::vector<ArcShare> spare;
    for (size_t i = 0; i < shares.size(); ++i)
    {
        if (const double change = shares[i] - plan.tunnels[i].share; change != 0)
        {
            for (ArcId arc : RouteOf(plan, i))
            {
                auto entry = PlaceInRow(spare, arc);
                if (entry == spare.end() || entry->arc != arc)
                {
                    entry = spare.insert(entry, {arc, 0});
                }
                entry->share += change;
            }
        }
    }
    const auto needsNone = [](const ArcShare& use) { return use.share <= FLOW_NOISE; };
    spare.erase(std::remove_if(spare.begin(), spare.end(), needsNone), spare.end());
    return spare;
}

std::vector<SpareNeed>
SpareNeedsOf(const Network& network, const DemandPlan& plan)
{
    std::vector<SpareNeed> asks;
    for (CutId cut : CutsThatMatter(network, plan))
    {
        if (auto spare = SpareFor(plan, SharesUnder(network, plan, cut)); !spare.empty())
        {
            asks.push_back({cut, std::move(spare)});
        }
    }
    return asks;
}

Footprint
Ledger::FootprintOf(const DemandPlan& plan) const
{
    return {plan.demand.rateBps,
            plan.allocation,
            m_shared ? SpareNeedsOf(m_network, plan) : std::vector<SpareNeed>{}};
}

Ledger::Ledger(const Network& network, bool shared)
    : m_network(network),
      m_shared(shared),
      m_reserved(network.GetNArcs()),
      m_asked(network.GetNCuts()),
      m_askers(network.GetNArcs())
{
}

double
Ledger::Add(const Footprint& footprint)
{
    return Book(footprint, 1);
}

double
Ledger::Remove(const Footprint& footprint)
{
    return -Book(footprint, -1);
}

double
Ledger::AskedBps(CutId cut, ArcId arc) const
{
    const auto entry = PlaceInRow(m_asked[cut], arc);
    return entry != m_asked[cut].end() && entry->arc == arc ? entry->bps : 0;
}

double
Ledger::CostOn(const Footprint& footprint) const
{
    double cost = 0;
    for (const Allocation& use : footprint.allocation)
    {
        const Reservation& held = m_reserved[use.arc];
        cost += m_network.Cost(use.arc) * (held.primaryBps + held.spareBps);
    }
    return cost;
}

double
Ledger::Book(const Footprint& footprint, int sign)
{
    const double before = CostOn(footprint);
    const double rate = sign * footprint.rateBps;
    for (const Allocation& use : footprint.allocation)
    {
        m_reserved[use.arc].primaryBps += rate * use.primary;
        m_reserved[use.arc].spareBps += m_shared ? 0 : rate * use.spare;
    }
    for (const SpareNeed& ask : footprint.spareNeeds)
    {
        for (const ArcShare& use : ask.spare)
        {
            BookAsk(ask.cut, use.arc, rate * use.share, sign);
        }
    }
    return CostOn(footprint) - before;
}

void
Ledger::BookAsk(CutId cut, ArcId arc, double bps, int sign)
{
    std::vector<Entry>& row = m_asked[cut];
    std::vector<CutId>& askers = m_askers[arc];
    auto entry = PlaceInRow(row, arc);
    if (entry == row.end() || entry->arc != arc)
    {
        entry = row.insert(entry, {arc, 0, 0});
        askers.push_back(cut);
    }
    double& spare = m_reserved[arc].spareBps;
    const bool wasMost = entry->bps >= spare;
    entry->bps += bps;
    entry->demands += sign;
    NS_ASSERT_MSG(entry->demands >= 0, "only what was booked is removed");
    spare = std::max(spare, entry->bps);
    if (entry->demands == 0)
    {
        row.erase(entry);
        askers.erase(std::find(askers.begin(), askers.end(), cut));
    }
    if (sign < 0 && wasMost)
    {
        spare = 0;
        for (CutId other : askers)
        {
            spare = std::max(spare, AskedBps(other, arc));
        }
    }
}

std::vector<ArcId>
Ledger::Overbooked(const DemandPlan& plan) const
{
    const Footprint footprint = FootprintOf(plan);
    const double rate = footprint.rateBps;
    std::vector<double> rise;
    for (const Allocation& use : footprint.allocation)
    {
        rise.push_back(m_shared ? 0 : rate * use.spare);
    }
    for (const SpareNeed& ask : footprint.spareNeeds)
    {
        for (const ArcShare& use : ask.spare)
        {
            const double asked = AskedBps(ask.cut, use.arc) + rate * use.share;
            double& most =
                rise.at(PlaceInRow(footprint.allocation, use.arc) - footprint.allocation.begin());
            most = std::max(most, asked - PooledBps(use.arc));
        }
    }
    std::vector<ArcId> arcs;
    for (size_t i = 0; i < rise.size(); ++i)
    {
        const Allocation& use = footprint.allocation[i];
        const double more = rate * use.primary + rise[i];
        if (more > std::max(0.0, RoomBps(use.arc)) + rate * ROUNDING)
        {
            arcs.push_back(use.arc);
        }
    }
    return arcs;
}

double
CostOf(const Network& network, const std::vector<Reservation>& reserved)
{
    double cost = 0;
    for (size_t arc = 0; arc < reserved.size(); ++arc)
    {
        cost += network.Cost(static_cast<ArcId>(arc)) *
                (reserved[arc].primaryBps + reserved[arc].spareBps);
    }
    return cost;
}

std::vector<Reservation>
Reserve(const Network& network, const std::vector<DemandPlan>& plans, bool shared)
{
    Ledger ledger(network, shared);
    for (const DemandPlan& plan : plans)
    {
        ledger.Add(SchemeOf(plan).IsRouted() ? Footprint() : ledger.FootprintOf(plan));
    }
    std::vector<Reservation> reserved = ledger.GetReserved();
    for (ArcId arc : network.ArcIds())
    {
        // A full arc may add up to a hair more than its capacity; do not report that.
        const double capacity = network.CapacityBps(arc);
        Reservation& held = reserved[arc];
        if (ledger.RoomBps(arc) < 0 && -ledger.RoomBps(arc) <= capacity * 2 * ROUNDING)
        {
            held.primaryBps = std::min(held.primaryBps, capacity);
            held.spareBps = capacity - held.primaryBps;
        }
    }
    AddPooled(network, plans, reserved);
    return reserved;
}

} // namespace ns3::magp
