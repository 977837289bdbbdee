// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_PROTECTION_RULES_H
#define MAGP_PROTECTION_RULES_H

#include "magp-plan.h"

#include <functional>
#include <map>
#include <memory>

namespace ns3::magp
{

struct Installation;

/// How a demand's traffic runs in one state of the network.
struct Routing
{
    /// By tunnel: the fraction of the demand that takes a detour, or all that starts on a primary,
    /// its detours' traffic included.
    std::vector<double> flows;
    double delivered = 0;
    /// The arcs that the whole demand takes, in place of `flows`, where the nodes choose the route.
    std::vector<ArcId> route{};

    /// @return whether the fraction @p level, or more, is delivered
    bool Reaches(double level) const
    {
        return delivered >= level - FRACTION_SLACK;
    }
};

/// A place where a demand's traffic can be divided: its source, or where detours leave a primary.
struct BranchPoint
{
    NodeId node{};
    uint32_t place = 0; ///< Along its primary. 0 is the source, which serves them all.
    std::vector<uint32_t>
        tunnels; ///< Those that go on: the primary or primaries first, then detours.
};

/**
 * @ingroup magp
 * What one demand gets, and by which routes, while any set of links is down. Its scheme gives the
 * answer.
 *
 * Expected values, availability figures and the sharing of spare ask it about links that are down,
 * and each branch node about those that it believes to be. So nodes agree once they have heard the
 * same. For single cuts, Tunnel::onCut holds the same answers.
 */
class DemandRules
{
  public:
    /// @p network and @p plan must outlive the rules.
    DemandRules(const Network& network, const DemandPlan& plan);

    const Network& GetNetwork() const
    {
        return m_network;
    }

    const DemandPlan& GetPlan() const
    {
        return m_plan;
    }

    /// @return what set-up puts into the nodes for the demand
    const Installation& GetInstallation() const
    {
        return *m_installation;
    }

    /// @return in words, for a log, how @p routing divides the demand at @p point
    std::string Describe(const BranchPoint& point, const Routing& routing) const;

    /// @return the links whose state matters, ascending
    const std::vector<LinkId>& GetWatched() const
    {
        return m_watched.GetLinks();
    }

    /// @return the source first, then the other points of each primary in their order along it
    const std::vector<BranchPoint>& GetPoints() const;

    const Routing& GetUsual() const
    {
        return m_usual;
    }

    /// @return those of @p links that are watched, each once and ascending
    std::vector<LinkId> Watching(std::vector<LinkId> links) const;
    /// @return the routing while the links in @p down are down
    Routing Respond(const LinkSet& down) const;
    /// @return for each arc of the detours in @p routing, its load beyond the usual one
    std::map<ArcId, double> SpareUnder(const Routing& routing) const;

    /// @return what Branch::SetShares takes at @p point under @p routing
    std::vector<double> SharesAt(const BranchPoint& point, const Routing& routing) const;

  private:
    const Network& m_network;
    const DemandPlan& m_plan;
    std::shared_ptr<const Installation> m_installation;
    LinkSet m_watched;
    Routing m_usual;
    std::function<Routing(const LinkSet&)> m_respond;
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
     * or any demand's scheme floods news.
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
