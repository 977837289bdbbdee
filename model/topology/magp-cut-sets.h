// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_CUT_SETS_H
#define MAGP_CUT_SETS_H

#include "magp-demand.h"
#include "magp-failure-rates.h"

#include <queue>

namespace ns3::magp
{

/// The chance that exactly these of some links and risks are down.
struct CutSet
{
    std::vector<CutId> cuts;
    double chance = 0;
};

/// Lists the sets of cuts that can be under way together, likeliest first, starting with none.
class LikeliestSets
{
  public:
    /// Takes the sets of @p cuts. What the others do is left open.
    LikeliestSets(const std::vector<CutLaw>& laws, std::vector<CutId> cuts);
    /// Takes the sets of all cuts.
    explicit LikeliestSets(const std::vector<CutLaw>& laws);

    /// @return nothing once every set with a chance above 0 has been given
    std::optional<CutSet> Next();

    /// @return the chance of all sets not yet given
    double GetRest() const;

  private:
    using Entry = std::pair<double, std::vector<uint32_t>>; ///< A chance, and places in m_cuts.

    std::vector<CutId> m_cuts; ///< Likeliest first.
    std::vector<double> m_odds;
    std::priority_queue<Entry> m_waiting;
    long double m_rest = 1;
};

/// @return the links that are down under @p cuts
LinkSet LinksOf(const Network& network, const std::vector<CutId>& cuts);

/// @return the share of time that neither end node of @p demand has failed
double ChanceEndsAreUp(const Network& network,
                       const std::vector<CutLaw>& laws,
                       const Demand& demand);

} // namespace ns3::magp

#endif // MAGP_CUT_SETS_H
