// SPDX-License-Identifier: GPL-2.0-only

#include "magp-router.h"

#include "../../magp-allocation.h"

#include <cmath>

namespace ns3::magp
{
namespace
{

/// On a large network the search for a better plan ends early, after this much work for each try.
constexpr uint64_t WORK_PER_TRY = 15000;

/// Degrades the cuts that save the most for their probability, while mfp allows.
void
DegradeWithin(double mfp, const std::vector<double>& savings, std::vector<Cover>& covers)
{
    double left = mfp + PROBABILITY_SLACK / 2;
    std::vector<std::pair<double, size_t>> order;
    for (size_t i = 0; i < covers.size(); ++i)
    {
        left -= covers[i].degraded ? covers[i].p : 0;
        order.emplace_back(-savings[i] / (covers[i].p + PROBABILITY_SLACK), i);
    }
    std::sort(order.begin(), order.end());
    for (const auto& [rank, i] : order)
    {
        if (!covers[i].degraded && covers[i].p <= left)
        {
            covers[i].degraded = true;
            left -= covers[i].p;
        }
    }
}

/// Where best effort has lowered the floor for one cut, the others keep the one first asked for.
double
WantedFloor(const DemandPlan& plan)
{
    return std::max(plan.demand.q, plan.requested ? plan.requested->q : 0);
}

} // namespace

Router::Router(const Network& network, const Ledger& ledger)
    : m_network(network),
      m_ledger(ledger),
      m_search(network),
      m_prices(network, ledger),
      m_finder(network, m_prices, m_search)
{
    for (const Link& link : network.GetLinks())
    {
        m_meanCost += link.cost / network.GetLinks().size();
    }
}

bool
Router::HasRoom(ArcId arc, const Demand& demand) const
{
    return m_ledger.RoomBps(arc) >= demand.rateBps * (1 - ROUNDING);
}

std::vector<ArcId>
Router::FindPrimary(const Demand& demand, const std::vector<ArcId>& like)
{
    // Three things move the path: noise, a link to shun, and a price on the chance of a cut.
    const bool vary = !like.empty();
    const double noise = vary ? 2 * m_random.Fraction() : 0;
    const size_t shunned = vary ? size_t{like[m_random.Below(like.size())]} : m_network.GetNArcs();
    const double perP = vary ? m_random.Below(3) * m_meanCost * m_network.GetLinks().size() / 2 : 0;
    const auto price = [&](ArcId arc) {
        if (!HasRoom(arc, demand))
        {
            return UNLIMITED;
        }
        const Link& link = m_network.GetLinks()[LinkOf(arc)];
        const double cost =
            (m_network.Cost(arc) + perP * link.p) * (1 + noise * m_random.Fraction());
        return cost + m_prices.HopPrice() + (arc == shunned ? 10 * (m_meanCost + cost) : 0);
    };
    const auto isTarget = [&](NodeId node) { return node == demand.target; };
    return m_search.Find({demand.source}, isTarget, price);
}

std::optional<Obstacle>
Router::FindObstacle(const Demand& demand)
{
    Obstacle obstacle;
    const std::vector<ArcId> primary = FindPrimary(demand, {});
    if (primary.empty())
    {
        obstacle.full = m_search.Frontier();
        return obstacle;
    }
    m_prices.SetPrimary(demand, primary);
    Guarantee reach{demand.q, 0};
    std::vector<ArcId> underWorst;
    for (Cover& cover : CoversOf(m_network, demand, primary))
    {
        const double carried = m_finder.Route(cover, 1);
        if (carried == 1)
        {
            continue;
        }
        const LinkSet down = m_network.DownUnder(cover.cut);
        std::vector<ArcId> full;
        for (ArcId arc : m_finder.GetBottleneck())
        {
            if (!down.Cuts(arc))
            {
                full.push_back(arc);
            }
        }
        reach.mfp += cover.p;
        obstacle.belowFull.push_back(cover.cut);
        obstacle.full.insert(obstacle.full.end(), full.begin(), full.end());
        if (carried < reach.q - ROUNDING)
        {
            reach.q = carried;
            obstacle.belowFloor = cover.cut;
            underWorst = full;
        }
    }
    if (obstacle.belowFloor)
    {
        obstacle.full = underWorst;
        reach.q = std::floor(reach.q * 100 + ROUNDING) / 100;
    }
    else if (reach.mfp <= demand.mfp + PROBABILITY_SLACK)
    {
        return {};
    }
    obstacle.reachable = {reach.q, std::clamp(reach.mfp, demand.mfp, 1.0)};
    return obstacle;
}

std::optional<Protection>
Router::Route(const DemandPlan& plan, const SearchSettings& settings)
{
    const Demand& demand = plan.demand;
    m_deadline = GetWork() + WORK_PER_TRY * (settings.tries + 1);
    m_finder.SpreadAbove(settings.spreadAbove);
    const auto fits = [&](ArcId arc) { return HasRoom(arc, demand); };
    std::vector<ArcId> first = plan.tunnels.empty() ? std::vector<ArcId>{} : plan.tunnels[0].arcs;
    if (first.empty() || !std::all_of(first.begin(), first.end(), fits))
    {
        first = FindPrimary(demand, {});
    }
    if (settings.newPrimary && !first.empty())
    {
        first = FindPrimary(demand, first);
    }
    std::optional<Protection> best;
    if (!first.empty())
    {
        Protect(plan, first, best);
    }
    std::vector<std::vector<ArcId>> tried{first};
    for (int i = 0; best && i < settings.tries && GetWork() < m_deadline; ++i)
    {
        std::vector<ArcId> primary = FindPrimary(demand, best->primary);
        if (std::find(tried.begin(), tried.end(), primary) == tried.end())
        {
            Protect(plan, primary, best);
            tried.push_back(std::move(primary));
        }
    }
    if (best && !m_ledger.IsShared() && demand.q < 1)
    {
        m_prices.SetPrimary(demand, best->primary);
        UpgradeForFree(*best);
    }
    return best;
}

void
Router::Protect(const DemandPlan& plan,
                const std::vector<ArcId>& primary,
                std::optional<Protection>& best)
{
    const Demand& demand = plan.demand;
    Protection bare{primary, {}, 0};
    for (ArcId arc : primary)
    {
        bare.cost += m_prices.UnitCost(arc);
    }
    const auto isHopeless = [&] { return best && best->cost <= bare.cost; };
    if (best && best->cost < bare.cost)
    {
        return;
    }
    bare.covers = CoversOf(m_network, demand, primary);
    m_prices.SetPrimary(demand, primary);
    Sketch cutByCut;
    if (!MarkDegradedCuts(plan, bare.covers, cutByCut.savings))
    {
        return;
    }
    const auto attempt = [&](const Sketch& sketch) {
        Protection found = RouteEachCut(demand, bare, sketch);
        if (!best || found.cost <= best->cost)
        {
            best = std::move(found);
        }
    };
    attempt(cutByCut);
    if (!isHopeless() && !plan.tunnels.empty() && plan.tunnels[0].arcs == primary)
    {
        attempt(SketchOf(plan, bare.covers));
    }
    if (!isHopeless() && (!m_ledger.IsShared() || GetWork() < m_deadline))
    {
        attempt(SketchSpare(m_network,
                            {WantedFloor(plan), demand.mfp},
                            bare.covers,
                            m_prices,
                            m_search));
    }
}

bool
Router::MarkDegradedCuts(const DemandPlan& plan,
                         std::vector<Cover>& covers,
                         std::vector<double>& savings)
{
    const Demand& demand = plan.demand;
    double p = 0;
    for (Cover& cover : covers)
    {
        const double carried = m_finder.Route(cover, 1);
        cover.degraded = carried < 1;
        cover.floor = carried >= WantedFloor(plan) ? WantedFloor(plan) : demand.q;
        p += cover.degraded ? cover.p : 0;
        if (carried < demand.q - ROUNDING || p > demand.mfp + PROBABILITY_SLACK)
        {
            return false;
        }
        const double cost = m_finder.ExtraCost(cover) + m_meanCost / 20;
        savings.push_back(cost * (0.5 + m_random.Fraction()));
    }
    return true;
}

Sketch
Router::SketchOf(const DemandPlan& plan, const std::vector<Cover>& covers)
{
    Sketch sketch;
    for (const Cover& cover : covers)
    {
        const double delivered = Total(SharesUnder(m_network, plan, cover.cut));
        sketch.savings.push_back(delivered < 1 - FRACTION_SLACK ? 1 : 0);
    }
    for (const SpareNeed& ask : SpareNeedsOf(m_network, plan))
    {
        for (const auto& [arc, share] : ask.spare)
        {
            const double unused = m_ledger.PooledBps(arc) - m_ledger.AskedBps(ask.cut, arc);
            sketch.spare.push_back({arc, share - unused / plan.demand.rateBps});
        }
    }
    return sketch;
}

void
Router::MarkHeld(const std::vector<Cover>& covers, const Cover* except)
{
    m_prices.held.Clear();
    m_prices.used.Clear();
    for (const Cover& cover : covers)
    {
        if (&cover == except)
        {
            continue;
        }
        for (const auto& [arc, share] : cover.bought)
        {
            m_prices.held.Raise(arc, share);
        }
        for (const Detour& detour : cover.detours)
        {
            for (ArcId arc : detour.arcs)
            {
                m_prices.used.Raise(arc, 1);
            }
        }
    }
}

Protection
Router::RouteEachCut(const Demand& demand, Protection protection, const Sketch& sketch)
{
    std::vector<Cover>& covers = protection.covers;
    DegradeWithin(demand.mfp, sketch.savings, covers);
    for (Cover& cover : covers)
    {
        cover.detours.clear();
        cover.bought.clear();
    }
    // The cuts that need the most go first, so that the others can follow in their spare.
    std::vector<size_t> order = m_random.Order(covers.size());
    std::stable_partition(order.begin(), order.end(), [&](size_t i) {
        return !covers[i].degraded;
    });
    for (size_t i : order)
    {
        MarkHeld(covers, nullptr);
        for (const auto& [arc, share] : sketch.spare)
        {
            m_prices.held.Raise(arc, share);
        }
        m_finder.Route(covers[i], covers[i].Level());
    }
    for (size_t i : order)
    {
        Reroute(covers, covers[i]);
    }
    MarkHeld(covers, nullptr);
    for (ArcId arc : m_prices.held.Arcs())
    {
        protection.cost += m_prices.UnitCost(arc) * m_prices.held[arc];
    }
    return protection;
}

void
Router::Reroute(std::vector<Cover>& covers, Cover& cover)
{
    if (cover.bought.empty())
    {
        return;
    }
    MarkHeld(covers, &cover);
    if (const double cost = m_finder.ExtraCost(cover); cost > 0)
    {
        Cover other = cover;
        m_finder.Route(other, cover.Level());
        if (m_finder.ExtraCost(other) <= cost)
        {
            cover = std::move(other);
        }
    }
}

void
Router::UpgradeForFree(Protection& protection)
{
    MarkHeld(protection.covers, nullptr);
    const auto isHeld = [&](const ArcShare& use) {
        return use.share <= m_prices.held[use.arc] + ROUNDING;
    };
    for (Cover& cover : protection.covers)
    {
        Cover full = cover;
        if (cover.degraded && m_finder.Route(full, 1) == 1 &&
            std::all_of(full.bought.begin(), full.bought.end(), isHeld))
        {
            full.degraded = false;
            cover = std::move(full);
        }
    }
}

} // namespace ns3::magp
