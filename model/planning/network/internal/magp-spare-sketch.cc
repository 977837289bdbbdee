// SPDX-License-Identifier: GPL-2.0-only

#include "magp-spare-sketch.h"

#include <numeric>

namespace ns3::magp
{
namespace
{

/// A link in a duct with the primary is priced up by this, as that cut then needs another detour.
constexpr double DUCT_PENALTY = 3;
/// The most labels that are kept at one place.
constexpr size_t MOST_RUN_LABELS = 24;

/// Chains of detours from one place of the primary to each later one.
class ChainSearch
{
  public:
    ChainSearch(const Network& network,
                const std::vector<Cover>& covers,
                SparePrices& prices,
                ArcSearch& search)
        : m_network(network),
          m_prices(prices),
          m_search(search),
          m_nextBranch(prices.Nodes().size())
    {
        std::iota(m_nextBranch.begin(), m_nextBranch.end(), 0);
        for (const Cover& cover : covers)
        {
            for (uint32_t place = cover.first; place <= cover.last; ++place)
            {
                m_nextBranch[place] = std::min(m_nextBranch[place], cover.first);
            }
            if (cover.cut >= network.GetLinks().size() && !network.CutNode(cover.cut))
            {
                const auto links = network.CutLinks(cover.cut);
                m_inDucts.insert(m_inDucts.end(), links.begin(), links.end());
            }
        }
        std::sort(m_inDucts.begin(), m_inDucts.end());
    }

    /// @return by place, the price of carrying @p amount round every cut from @p start up to it
    std::vector<double> Run(uint32_t start, double amount)
    {
        const auto price = [&](ArcId arc) {
            const bool ducted = std::binary_search(m_inDucts.begin(), m_inDucts.end(), LinkOf(arc));
            const double penalty = ducted ? DUCT_PENALTY : 1;
            return m_prices.IsOnPrimary(arc) ? UNLIMITED : m_prices.Price(arc, amount) * penalty;
        };
        const std::vector<NodeId>& nodes = m_prices.Nodes();
        std::vector<double> costs(nodes.size(), UNLIMITED);
        m_start = start;
        m_rejoin.assign(nodes.size(), 0);
        m_openedBy.assign(nodes.size(), 0);
        m_search.Begin();
        for (uint32_t place = 0; place <= start; ++place)
        {
            m_search.Close(nodes[place]);
        }
        uint32_t opened = 0;
        for (; opened <= start; ++opened)
        {
            m_search.Expand(nodes[opened], 0, price);
        }
        uint32_t reached = start;
        m_search.Run([&](NodeId node) {
            const double distance = m_search.Distance(node);
            const uint32_t place = m_prices.PlaceOf(node);
            if (place == SparePrices::NOWHERE)
            {
                m_search.Expand(node, distance, price);
                return true;
            }
            while (reached < place)
            {
                costs[++reached] = distance;
                m_rejoin[reached] = place;
            }
            for (; opened <= m_nextBranch[place]; ++opened)
            {
                m_openedBy[opened] = place;
                m_search.Expand(nodes[opened], distance, price);
            }
            return reached + 1 < nodes.size();
        });
        return costs;
    }

    /// @return the arcs of the chain that the last Run() found to @p end
    std::vector<ArcId> ArcsTo(uint32_t end) const
    {
        const auto onPrimary = [&](NodeId node) {
            return m_prices.PlaceOf(node) != SparePrices::NOWHERE;
        };
        std::vector<ArcId> arcs;
        for (uint32_t place = m_rejoin[end]; place > m_start;)
        {
            const auto detour = m_search.PathTo(m_prices.Nodes()[place], onPrimary);
            arcs.insert(arcs.end(), detour.begin(), detour.end());
            place = m_openedBy[m_prices.PlaceOf(m_network.Tail(detour.front()))];
        }
        return arcs;
    }

  private:
    const Network& m_network;
    SparePrices& m_prices;
    ArcSearch& m_search;
    /// By the place where a detour rejoins: the last place where the next may branch, so that it
    /// spans each cut that is not yet passed. A node that can fail makes the two overlap.
    std::vector<uint32_t> m_nextBranch;
    std::vector<LinkId> m_inDucts;
    uint32_t m_start = 0;
    std::vector<uint32_t> m_rejoin;   ///< By place: where the chain that passes it ends.
    std::vector<uint32_t> m_openedBy; ///< By branch: the rejoin of the detour before.
};

/// One way to protect the primary up to some place.
struct RunLabel
{
    double cost = 0;
    double p = 0;
    std::vector<bool> degraded; ///< By arc of the primary.
};

void
KeepParetoRuns(std::vector<RunLabel>& labels)
{
    std::stable_sort(labels.begin(), labels.end(), [](const RunLabel& a, const RunLabel& b) {
        return std::pair(a.cost, a.p) < std::pair(b.cost, b.p);
    });
    std::vector<RunLabel> front;
    for (RunLabel& label : labels)
    {
        if (front.empty() || label.p < front.back().p)
        {
            front.push_back(std::move(label));
        }
    }
    labels.clear();
    const size_t kept = std::min(front.size(), MOST_RUN_LABELS);
    for (size_t i = 0; i < kept; ++i)
    {
        labels.push_back(std::move(front[i == 0 ? 0 : i * (front.size() - 1) / (kept - 1)]));
    }
}

/// @return whether @p cover takes out, or spans, an arc of the primary that is marked
bool
Touches(const Cover& cover, const std::vector<bool>& marked)
{
    const auto end = marked.begin() + cover.last + 1;
    return std::find(marked.begin() + cover.first, end, true) != end;
}

/// @return by arc of the primary, whether to leave it at the floor; nothing if no choice will do
std::vector<bool>
ChooseRuns(Guarantee guarantee, const std::vector<Cover>& covers, size_t arcs, ChainSearch& chains)
{
    std::vector<std::vector<RunLabel>> labels(arcs + 1);
    labels[0].push_back({0, 0, std::vector<bool>(arcs)});
    for (uint32_t place = 0; place < arcs; ++place)
    {
        KeepParetoRuns(labels[place]);
        std::vector<double> costs;
        for (const RunLabel& label : labels[place])
        {
            RunLabel degraded = label;
            degraded.degraded[place] = true;
            for (const Cover& cover : covers)
            {
                const bool here = cover.first <= place && place <= cover.last;
                degraded.p += here && !Touches(cover, label.degraded) ? cover.p : 0;
            }
            if (degraded.p <= guarantee.mfp + PROBABILITY_SLACK / 2)
            {
                labels[place + 1].push_back(std::move(degraded));
            }
            if (place > 0 && !label.degraded[place - 1])
            {
                continue; // One longer run has been tried already.
            }
            if (costs.empty())
            {
                costs = chains.Run(place, 1 - guarantee.q);
            }
            for (size_t end = place + 1; end <= arcs && costs[end] < UNLIMITED; ++end)
            {
                labels[end].push_back({label.cost + costs[end], label.p, label.degraded});
            }
        }
    }
    KeepParetoRuns(labels[arcs]);
    return labels[arcs].empty() ? std::vector<bool>{} : labels[arcs].front().degraded;
}

} // namespace

Sketch
SketchSpare(const Network& network,
            Guarantee guarantee,
            const std::vector<Cover>& covers,
            SparePrices& prices,
            ArcSearch& search)
{
    prices.held.Clear();
    prices.used.Clear();
    prices.SetCuts(covers);
    ChainSearch chains(network, covers, prices, search);
    const auto arcs = static_cast<uint32_t>(prices.Nodes().size() - 1);
    const auto load = [&](uint32_t start, uint32_t end, double amount) {
        // Where nothing goes round an arc, the chain starts again after it.
        while (amount > 0 && start < end)
        {
            const std::vector<double> costs = chains.Run(start, amount);
            while (start < end && costs[start + 1] < UNLIMITED)
            {
                ++start;
            }
            prices.load.Add(chains.ArcsTo(start++), amount);
        }
    };
    load(0, arcs, guarantee.q);
    Sketch sketch{std::vector<double>(covers.size()), {}};
    const auto degraded =
        guarantee.q < 1 ? ChooseRuns(guarantee, covers, arcs, chains) : std::vector<bool>{};
    for (auto run = degraded.begin(); run != degraded.end();)
    {
        const auto start = std::find(run, degraded.end(), false);
        run = std::find(start, degraded.end(), true);
        if (start != run)
        {
            load(start - degraded.begin(), run - degraded.begin(), 1 - guarantee.q);
        }
    }
    for (size_t i = 0; !degraded.empty() && i < covers.size(); ++i)
    {
        sketch.savings[i] = Touches(covers[i], degraded) ? 1 : 0;
    }
    sketch.spare = prices.Bought();
    return sketch;
}

} // namespace ns3::magp
