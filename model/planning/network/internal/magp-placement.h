// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_PLACEMENT_H
#define MAGP_PLACEMENT_H

#include "magp-ledger.h"

namespace ns3::magp
{

/// The plan of each demand that is placed, and their ledger, with changes that can be undone.
class Placement
{
  public:
    Placement(const Network& network, size_t demands, bool shared);

    /// Places a demand that is not placed, whether or not it fits.
    void Put(size_t demand, DemandPlan plan);
    /// Takes out a demand that is placed. @return its plan
    DemandPlan Take(size_t demand);

    /// Keeps the changes made so far.
    void Commit();
    /// Undoes the changes since the last Commit().
    void Rollback();

    /// Commits the changes if @p keep, and else rolls them back. @return @p keep
    bool KeepIf(bool keep)
    {
        keep ? Commit() : Rollback();
        return keep;
    }

    /// @return the rise in cost since the last Commit()
    double GetRise() const
    {
        return m_rise;
    }

    /// @return the plan of a demand, if it is placed
    const std::optional<DemandPlan>& operator[](size_t demand) const
    {
        return m_slots[demand].plan;
    }

    const Ledger& GetLedger() const
    {
        return m_ledger;
    }

    /// @return the first placed demand from @p start on, going round, that has capacity on @p arc
    std::optional<size_t> FindUser(ArcId arc, size_t start) const;

  private:
    struct Slot
    {
        std::optional<DemandPlan> plan;
        Footprint footprint;
    };

    /// @return what the slot held
    Slot Exchange(size_t demand, Slot slot);

    Ledger m_ledger;
    std::vector<Slot> m_slots;
    std::vector<std::pair<size_t, Slot>> m_undo;
    double m_rise = 0;
};

} // namespace ns3::magp

#endif // MAGP_PLACEMENT_H
