// SPDX-License-Identifier: GPL-2.0-only

#include "magp-detour-finder.h"

#include <cmath>

namespace ns3::magp
{
namespace
{

/// A split made to save cost falls on a multiple of this part of what is routed.
constexpr double SPLIT_STEP = 0.05;
/// Neither side of such a split is smaller than this part.
constexpr double SMALLEST_SPLIT = 0.2;
/// The second half of what is spread pays this many times over on an arc of the first.
constexpr double OVERLAP_PENALTY = 4;
/// After this many cheapest augmenting paths come shortest ones, whose number is bounded.
constexpr int CHEAP_AUGMENTATIONS = 8;

} // namespace

DetourFinder::DetourFinder(const Network& network, SparePrices& prices, ArcSearch& search)
    : m_prices(prices),
      m_search(search),
      m_pushed(network)
{
}

template <typename Price>
std::vector<ArcId>
DetourFinder::Find(const Price& price)
{
    const auto isPastCut = [&](NodeId node) {
        const uint32_t place = m_prices.PlaceOf(node);
        return place != SparePrices::NOWHERE && place > m_last;
    };
    return m_search.Find(m_before, isPastCut, price);
}

std::vector<ArcId>
DetourFinder::Cheapest(double amount)
{
    return Find([&](ArcId arc) { return m_prices.Price(arc, amount); });
}

void
DetourFinder::Load(Cover& cover, std::vector<Detour> detours)
{
    m_prices.load.Clear();
    for (const Detour& detour : detours)
    {
        m_prices.load.Add(detour.arcs, detour.share);
    }
    cover.detours = std::move(detours);
    cover.bought = m_prices.Bought();
    m_prices.load.Clear();
}

double
DetourFinder::ExtraCost(const Cover& cover) const
{
    double cost = 0;
    for (const auto& [arc, share] : cover.bought)
    {
        cost += m_prices.UnitCost(arc) * std::max(0.0, share - m_prices.held[arc]);
    }
    return cost;
}

double
DetourFinder::Route(Cover& cover, double amount)
{
    if (amount <= 0)
    {
        Load(cover, {});
        return 0;
    }
    m_prices.SetCut(cover.cut);
    // Nearest first, so that a tie goes to the branch that hears of the cut soonest.
    m_before.assign(m_prices.Nodes().rend() - cover.first - 1, m_prices.Nodes().rend());
    m_last = cover.last;
    if (amount > m_spreadAbove && TrySpread(cover, amount))
    {
        return amount;
    }
    if (auto path = Cheapest(amount); !path.empty())
    {
        Load(cover, {{std::move(path), amount}});
        TrySplit(cover, amount);
        return amount;
    }
    Load(cover, MaxFlow(amount));
    const double carried = TotalShare(cover.detours);
    return carried >= amount - FRACTION_SLACK / 10 ? amount : carried;
}

bool
DetourFinder::TrySpread(Cover& cover, double amount)
{
    const double half = amount / 2;
    const Detour first{Cheapest(half), half};
    m_prices.load.Add(first.arcs, half);
    const auto apart = [&](ArcId arc) {
        return m_prices.Price(arc, half) * (m_prices.load[arc] > 0 ? OVERLAP_PENALTY : 1);
    };
    const Detour second{Find(apart), half};
    Load(cover, {first, second});
    return !second.arcs.empty();
}

void
DetourFinder::TrySplit(Cover& cover, double amount)
{
    const double whole = ExtraCost(cover);
    if (whole <= m_prices.HopPrice())
    {
        return;
    }
    const double smallest = amount * SMALLEST_SPLIT;
    Detour first{Cheapest(smallest), amount};
    for (ArcId arc : first.arcs)
    {
        const double free = m_prices.Free(arc);
        first.share =
            std::min({first.share, m_prices.Limit(arc), free >= smallest ? free : amount});
    }
    const double step = amount * SPLIT_STEP;
    first.share = std::floor(first.share / step + ROUNDING) * step;
    if (first.share > amount - step / 2)
    {
        return;
    }
    first.share = std::min(first.share, amount - smallest);
    m_prices.load.Add(first.arcs, first.share);
    const Detour second{Cheapest(amount - first.share), amount - first.share};
    Cover split = cover;
    Load(split, {first, second});
    if (!second.arcs.empty() && ExtraCost(split) < whole * 0.99)
    {
        cover = std::move(split);
    }
}

// With Boost's edmonds_karp_max_flow, planning germany50 on full links takes 2.1 times as long.
std::vector<Detour>
DetourFinder::MaxFlow(double amount)
{
    m_pushed.Clear();
    const auto flow = [&](ArcId arc) { return m_pushed[arc] - m_pushed[Reverse(arc)]; };
    const auto residual = [&](ArcId arc) { return m_prices.Limit(arc) - flow(arc); };
    int paths = 0;
    const auto augmenting = [&](ArcId arc) {
        const double cost = paths < CHEAP_AUGMENTATIONS ? m_prices.UnitCost(arc) : 0;
        return residual(arc) > ROUNDING ? cost + m_prices.HopPrice() : UNLIMITED;
    };
    // Moves as much as a path takes, up to what is left: forwards, or back if flow is taken apart.
    const auto push =
        [&](const std::vector<ArcId>& path, double most, const auto& room, bool back) {
            for (ArcId arc : path)
            {
                most = std::min(most, room(arc));
            }
            for (ArcId arc : path)
            {
                m_pushed.Add(back ? Reverse(arc) : arc, most);
            }
            return most;
        };
    double total = 0;
    for (; total < amount - ROUNDING; ++paths)
    {
        const auto path = Find(augmenting);
        if (path.empty())
        {
            break;
        }
        total += push(path, amount - total, residual, false);
    }
    m_bottleneck = total < amount - ROUNDING ? m_search.Frontier() : std::vector<ArcId>{};

    std::vector<Detour> detours;
    while (total > ROUNDING)
    {
        auto path = Find([&](ArcId arc) { return flow(arc) > ROUNDING ? 1 : UNLIMITED; });
        if (path.empty())
        {
            break;
        }
        const double share = push(path, total, flow, true);
        detours.push_back({std::move(path), share});
        total -= share;
    }
    return detours;
}

} // namespace ns3::magp
