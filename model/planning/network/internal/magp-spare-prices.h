// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_SPARE_PRICES_H
#define MAGP_SPARE_PRICES_H

#include "magp-arc-search.h"
#include "magp-protection.h"

namespace ns3::magp
{

/**
 * What spare on each arc costs one demand, given its primary and the cuts in question.
 *
 * Amounts are fractions of the demand. Three things are free: pooled spare that those cuts leave
 * unused, the demand's own primary, and spare that the demand holds for its other cuts.
 */
class SparePrices
{
  public:
    /// The place of a node that is not on the primary.
    static constexpr uint32_t NOWHERE = UINT32_MAX;

    SparePrices(const Network& network, const Ledger& ledger);

    void SetPrimary(const Demand& demand, const std::vector<ArcId>& primary);
    /// Prices are for @p cut from now on, with nothing loaded.
    void SetCut(CutId cut);
    /// Prices are for spare that serves all of @p covers. No link is down, and nothing is loaded.
    void SetCuts(const std::vector<Cover>& covers);

    /// @return what @p arc can carry under the cut, loaded or not
    double Limit(ArcId arc) const
    {
        return m_down[arc] > 0 ? 0 : Unused(arc) + std::max(0.0, m_ledger.RoomBps(arc)) * m_perBps;
    }

    /// @return how much more @p arc carries for nothing
    double Free(ArcId arc) const
    {
        return std::max(0.0, Unused(arc) + m_primary[arc] + held[arc] - load[arc]);
    }

    /// @return the price of @p amount more on @p arc, which is UNLIMITED if it does not fit
    double Price(ArcId arc, double amount) const;
    /// @return the spare that the ledger must gain for the present load
    std::vector<ArcShare> Bought() const;

    double UnitCost(ArcId arc) const
    {
        return m_network.Cost(arc);
    }

    /// @return a price too small to matter, which keeps paths short where links cost nothing
    double HopPrice() const
    {
        return m_hopPrice;
    }

    uint32_t PlaceOf(NodeId node) const
    {
        return m_places[node];
    }

    /// @return the nodes of the primary, by place
    const std::vector<NodeId>& Nodes() const
    {
        return m_nodes;
    }

    bool IsOnPrimary(ArcId arc) const
    {
        return m_primary[arc] > 0 || m_primary[Reverse(arc)] > 0;
    }

    ArcValues held; ///< Spare that the demand buys anyway.
    ArcValues used; ///< Not zero where the demand has a detour already.
    ArcValues load; ///< What is routed so far under the cut.

  private:
    double Unused(ArcId arc) const
    {
        return (m_ledger.PooledBps(arc) - m_askedBps[arc]) * m_perBps;
    }

    void ClearCuts();
    void AddAsked(CutId cut);

    const Network& m_network;
    const Ledger& m_ledger;
    double m_hopPrice = 0;
    double m_perBps = 0;
    std::vector<NodeId> m_nodes;
    std::vector<uint32_t> m_places;
    ArcValues m_primary;
    ArcValues m_down;
    ArcValues m_askedBps;
};

} // namespace ns3::magp

#endif // MAGP_SPARE_PRICES_H
