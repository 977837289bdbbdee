// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_DETOUR_FINDER_H
#define MAGP_DETOUR_FINDER_H

#include "magp-spare-prices.h"

namespace ns3::magp
{

/// Routes part of a demand round one cut of the primary that the prices are set for.
class DetourFinder
{
  public:
    DetourFinder(const Network& network, SparePrices& prices, ArcSearch& search);

    /**
     * Gives @p cover detours for @p amount: one, or two where that is cheaper, or as many as it
     * takes where no one path has the room.
     *
     * @return what they carry. That is less than @p amount only if no flow can carry more.
     */
    double Route(Cover& cover, double amount);

    /// From now on, an amount above @p most goes as two halves on paths apart, even at a price.
    void SpreadAbove(double most)
    {
        m_spreadAbove = most;
    }

    /// @return the arcs, full or down, that made the last Route() fall short
    const std::vector<ArcId>& GetBottleneck() const
    {
        return m_bottleneck;
    }

    /// @return what @p cover adds to the spare that the demand holds, in cost
    double ExtraCost(const Cover& cover) const;

  private:
    template <typename Price>
    std::vector<ArcId> Find(const Price& price);
    std::vector<ArcId> Cheapest(double amount);
    void Load(Cover& cover, std::vector<Detour> detours);
    bool TrySpread(Cover& cover, double amount);
    void TrySplit(Cover& cover, double amount);
    std::vector<Detour> MaxFlow(double amount);

    SparePrices& m_prices;
    ArcSearch& m_search;
    std::vector<NodeId> m_before; ///< The primary's nodes before the cut.
    uint32_t m_last = 0;          ///< The place of the last arc that is cut.
    ArcValues m_pushed;           ///< Flow on an arc is this less that of its reverse.
    std::vector<ArcId> m_bottleneck;
    double m_spreadAbove = 1;
};

} // namespace ns3::magp

#endif // MAGP_DETOUR_FINDER_H
