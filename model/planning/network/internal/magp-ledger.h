// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_LEDGER_H
#define MAGP_LEDGER_H

#include "ns3/magp-plan.h"

namespace ns3::magp
{

/// Amounts smaller than this fraction of a demand are rounding.
constexpr double ROUNDING = 1e-9;

/// A fraction of one demand on one arc.
struct ArcShare
{
    ArcId arc{};
    double share = 0;
};

/// The spare that one cut asks for on behalf of one demand, ascending by arc.
struct SpareNeed
{
    CutId cut{};
    std::vector<ArcShare> spare;
};

/// All that one demand takes from the network.
struct Footprint
{
    double rateBps = 0;
    std::vector<Allocation> allocation;
    std::vector<SpareNeed> spareNeeds; ///< Left out where nothing is shared.
};

/// @return the load of the tunnels' routes at @p shares, beyond the demand's own primaries
std::vector<ArcShare> SpareFor(const DemandPlan& plan, const std::vector<double>& shares);

/// @return SpareFor() the shares under each cut that asks for any
std::vector<SpareNeed> SpareNeedsOf(const Network& network, const DemandPlan& plan);

/**
 * The capacity that a changing set of demands reserves.
 *
 * Dedicated spare adds up. Shared spare is the most that any one cut asks of an arc. The table of
 * cuts by arcs is kept sparse, as a cut asks only of the arcs near the primaries that it hits.
 */
class Ledger
{
  public:
    /// What one cut asks of one arc, over all demands.
    struct Entry
    {
        ArcId arc{};
        int demands = 0;
        double bps = 0;
    };

    Ledger(const Network& network, bool shared);

    Footprint FootprintOf(const DemandPlan& plan) const;
    /// @return the rise in cost
    double Add(const Footprint& footprint);
    /// @return the fall in cost
    double Remove(const Footprint& footprint);
    /// @return the arcs that @p plan would take beyond their capacity
    std::vector<ArcId> Overbooked(const DemandPlan& plan) const;

    /// @return the capacity of @p arc that nothing has reserved
    double RoomBps(ArcId arc) const
    {
        const Reservation& held = m_reserved[arc];
        return m_network.CapacityBps(arc) - held.primaryBps - held.spareBps;
    }

    /// @return the spare on @p arc that another demand may use, under a cut that asks nothing of it
    double PooledBps(ArcId arc) const
    {
        return m_shared ? m_reserved[arc].spareBps : 0;
    }

    /// @return what @p cut asks of the pooled spare, ascending by arc
    const std::vector<Entry>& Asked(CutId cut) const
    {
        return m_asked[cut];
    }

    double AskedBps(CutId cut, ArcId arc) const;

    const std::vector<Reservation>& GetReserved() const
    {
        return m_reserved;
    }

    bool IsShared() const
    {
        return m_shared;
    }

  private:
    double Book(const Footprint& footprint, int sign);
    void BookAsk(CutId cut, ArcId arc, double bps, int sign);
    double CostOn(const Footprint& footprint) const;

    const Network& m_network;
    bool m_shared;
    std::vector<Reservation> m_reserved;
    std::vector<std::vector<Entry>> m_asked;  ///< By cut.
    std::vector<std::vector<CutId>> m_askers; ///< By arc: the cuts that have an entry for it.
};

/// @return the sum over arcs of the link's cost times the bit/s reserved
double CostOf(const Network& network, const std::vector<Reservation>& reserved);

/// @return what @p plans reserve together, by arc
std::vector<Reservation> Reserve(const Network& network,
                                 const std::vector<DemandPlan>& plans,
                                 bool shared);

} // namespace ns3::magp

#endif // MAGP_LEDGER_H
