// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_PROTECTION_RULES_H
#define MAGP_PROTECTION_RULES_H

#include "magp-plan.h"

#include <map>

namespace ns3::magp
{

/// How a demand's traffic runs in one state of the network.
struct Routing
{
    /// By tunnel: the fraction of the demand that takes a detour, or all that starts on a primary,
    /// its detours' traffic included.
    std::vector<double> flows;
    double delivered = 0;
    std::vector<ArcId>
        route{}; ///< Where it is bypassed or rerouted: its arcs, in place of `flows`.
};

/// A place where a demand's traffic can be divided: its source, or where detours leave a primary.
struct BranchPoint
{
    NodeId node{};
    uint32_t place = 0;            ///< Along its primary. 0 is the source, which serves them all.
    std::vector<uint32_t> tunnels; ///< The ways on: the primary or primaries first, then detours.
};

/**
 * @ingroup magp
 * What one demand's branch nodes do about each set of links that they know to be down.
 *
 * A plan with fallbacks gets the first that is intact. In any other, a planned cut gets the plan's
 * answer, and for cuts that coincide the answer is a planned one that is still intact, or else the
 * most that the remaining detours can carry. All branch nodes apply the same rules, so they agree
 * once they have heard the same.
 */
class DemandRules
{
  public:
    /// @p network and @p plan must outlive the rules.
    DemandRules(const Network& network, const DemandPlan& plan);

    /// @return in words, for a log, how @p routing divides the demand at @p point
    std::string Describe(const BranchPoint& point, const Routing& routing) const;

    /// @return the links whose state matters, ascending
    const std::vector<LinkId>& GetWatched() const
    {
        return m_watched;
    }

    /// @return the source first, then the other points of each primary in their order along it
    const std::vector<BranchPoint>& GetPoints() const
    {
        return m_points;
    }

    const Routing& GetUsual() const
    {
        return m_usual;
    }

    /// @return those of @p links that are watched, each once and ascending
    std::vector<LinkId> Watching(std::vector<LinkId> links) const;
    /// @return the routing while the watched links in @p down are down
    Routing Respond(const LinkSet& down) const;
    /// @return for each arc of a detour that @p routing uses, its load beyond the primaries' usual
    /// one
    std::map<ArcId, double> SpareUnder(const Routing& routing) const;

    /// @return what Branch::SetShares takes at @p point under @p routing
    std::vector<double> SharesAt(const BranchPoint& point, const Routing& routing) const;

  private:
    void FindPoints(const Network& network);
    void FindPlanned();
    Routing FromFallbacks(const LinkSet& down) const;
    Routing FromShares(const std::vector<double>& shares) const;
    double Onward(const Routing& routing, uint32_t primary, uint32_t place) const;
    /// @return @p shares without those whose routes cross a link in @p down
    std::vector<double> Surviving(std::vector<double> shares, const LinkSet& down) const;
    Routing UseRemainingDetours(const LinkSet& down) const;

    const Network& m_network;
    const DemandPlan& m_plan;
    std::vector<std::vector<ArcId>> m_routes; ///< By tunnel.
    std::vector<LinkId> m_watched;
    std::vector<BranchPoint> m_points;
    std::vector<double> m_usualShares;
    Routing m_usual;
    std::map<LinkSet, std::vector<double>> m_planned; ///< Shares, by the links cut.
    std::vector<double> m_mostShare;                  ///< By tunnel, over all planned cuts.
    std::map<ArcId, double> m_mostLoad;
};

/**
 * @ingroup magp
 * All that set-up tells the nodes about a plan. It holds no simulator state, so replications
 * share it.
 */
class ProtectionRules
{
  public:
    explicit ProtectionRules(Plan plan);
    ProtectionRules(const ProtectionRules&) = delete;
    ProtectionRules& operator=(const ProtectionRules&) = delete;

    const Plan& GetPlan() const
    {
        return m_plan;
    }

    const DemandRules& Of(DemandId demand) const
    {
        return m_demands[demand];
    }

    /**
     * @return whether news of @p subject is passed over @p link. It follows the tunnels of the
     * demands that watch the subject, and goes everywhere if the subject is part of a shared risk
     * or any demand is rerouted.
     */
    bool Relays(LinkId subject, LinkId link) const
    {
        return !m_scopes[subject].empty() && m_scopes[subject][link];
    }

  private:
    Plan m_plan;
    std::vector<DemandRules> m_demands;
    std::vector<std::vector<bool>> m_scopes;
};

} // namespace ns3::magp

#endif // MAGP_PROTECTION_RULES_H
