// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_NETWORK_H
#define MAGP_NETWORK_H

#include "magp-ids.h"
#include "magp-link-set.h"

#include <limits>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

namespace ns3::magp
{

/// The capacity of a link that has no stated one.
constexpr double UNLIMITED = std::numeric_limits<double>::infinity();

/// Where a node is: longitude and latitude, or drawing coordinates.
struct Position
{
    double x = 0;
    double y = 0;
};

/// A node of the graph. (ns3::Node is the simulated machine built from it.)
struct NodeInfo
{
    std::string name; ///< Unique, in UTF-8.
    std::optional<Position> position;
};

/// How often one link or risk fails, and for how long. What is left out follows from FailureRates.
struct Reliability
{
    std::optional<double> mtbfS{};        ///< The mean time up.
    std::optional<double> mttrS{};        ///< The mean time to repair.
    std::optional<double> availability{}; ///< The share of time up. It stands in for either.

    bool HasOwnRate() const
    {
        return mtbfS || availability;
    }

    bool IsGiven() const
    {
        return HasOwnRate() || mttrS;
    }
};

/// A full-duplex link. A cut takes out both directions.
struct Link
{
    NodeId source{};
    NodeId target{};
    double lengthKm = 0;
    double cost = 1;                ///< Per unit of capacity, in each direction.
    double p = 0;                   ///< The chance that this link alone is cut, given one cut.
    double capacityBps = UNLIMITED; ///< In each direction.
    // Set where the direction from the target to the source differs.
    std::optional<double> reverseCost{};
    std::optional<double> reverseCapacityBps{};
    Reliability reliability{};
    std::optional<double> delayS{}; ///< One way. If it is not set, it follows from the length.

    double DelayS(double secondsPerKm) const
    {
        return delayS.value_or(lengthKm * secondsPerKm);
    }
};

/// Links that fail together: those in one duct, or all that meet at a node.
struct Risk
{
    std::string name;
    std::vector<LinkId> links;  ///< Ascending. For a node, Network::AddRisk fills them in.
    std::optional<NodeId> node; ///< Set when the node itself fails.
    double p = 0;               ///< The chance that this is what failed, given one cut.
    Reliability reliability{};  ///< With a rate of its own, a p of 0 is worked out by Normalise().
};

/**
 * @ingroup magp
 * An undirected multigraph with the cost and failure probability of each link.
 *
 * Add nodes, links and risks, then call Normalise(). Bad values throw Error.
 */
class Network
{
  public:
    NodeId AddNode(const std::string& name, std::optional<Position> position = {});
    LinkId AddLink(const Link& link);
    /// Adds a shared risk. All links must be in place, and risks' p must sum to at most 1.
    CutId AddRisk(Risk risk);
    /// Replaces a link's length, cost, p and capacity. Its ends must stay the same.
    void SetLink(LinkId id, const Link& link);

    /**
     * Makes p sum to 1 over all cuts. Risks keep theirs. Links share the rest in proportion to
     * their own p; if those are all zero, to how often they fail, which without a Reliability is to
     * their lengths; if those are zero too, equally.
     */
    void Normalise();

    const std::vector<NodeInfo>& GetNodes() const
    {
        return m_nodes;
    }

    const std::vector<Link>& GetLinks() const
    {
        return m_links;
    }

    const std::vector<Risk>& GetRisks() const
    {
        return m_risks;
    }

    Ids<NodeId> NodeIds() const
    {
        return Ids<NodeId>(m_nodes.size());
    }

    Ids<LinkId> LinkIds() const
    {
        return Ids<LinkId>(m_links.size());
    }

    Ids<ArcId> ArcIds() const
    {
        return Ids<ArcId>(GetNArcs());
    }

    Ids<CutId> CutIds() const
    {
        return Ids<CutId>(GetNCuts());
    }

    size_t GetNArcs() const
    {
        return 2 * m_links.size();
    }

    size_t GetNCuts() const
    {
        return m_links.size() + m_risks.size();
    }

    /// @return the node that @p arc leaves
    NodeId Tail(ArcId arc) const
    {
        const Link& link = m_links[LinkOf(arc)];
        return arc % 2 == 0 ? link.source : link.target;
    }

    /// @return the node that @p arc enters
    NodeId Head(ArcId arc) const
    {
        return Tail(Reverse(arc));
    }

    /// @return the cost of a unit of capacity on @p arc
    double Cost(ArcId arc) const
    {
        const Link& link = m_links[LinkOf(arc)];
        return link.reverseCost && arc % 2 == 1 ? *link.reverseCost : link.cost;
    }

    double CapacityBps(ArcId arc) const
    {
        const Link& link = m_links[LinkOf(arc)];
        return link.reverseCapacityBps && arc % 2 == 1 ? *link.reverseCapacityBps
                                                       : link.capacityBps;
    }

    /// @return the arcs that leave @p node, in the order of their links
    const std::vector<ArcId>& ArcsFrom(NodeId node) const
    {
        return m_arcsFrom[node];
    }

    std::optional<NodeId> FindNode(const std::string& name) const;

    const std::string& NodeName(NodeId node) const
    {
        return m_nodes[node].name;
    }

    /// @return "A--B", followed by " #index" where another link joins the same nodes
    std::string LinkName(LinkId link) const;
    std::string CutName(CutId cut) const;
    double CutProbability(CutId cut) const;
    const Reliability& CutReliability(CutId cut) const;
    /// @return the links that @p cut takes out, ascending
    std::vector<LinkId> CutLinks(CutId cut) const;

    /// @return the same links as a set
    LinkSet DownUnder(CutId cut) const
    {
        return CutLinks(cut);
    }

    /// @return this network with every link unlimited
    Network WithoutCapacities() const;
    /// @return whether any link has a limit
    bool HasCapacities() const;
    /// @return the node that fails in @p cut, if one does
    std::optional<NodeId> CutNode(CutId cut) const;

    std::string name;            ///< For titles. May be empty.
    bool geographic = false;     ///< Positions are degrees of longitude and latitude.
    bool lengthsAssumed = false; ///< The source gave neither lengths nor places on Earth.

  private:
    void Check(const Link& link) const;
    void FollowReliability();

    std::vector<NodeInfo> m_nodes;
    std::vector<Link> m_links;
    std::vector<Risk> m_risks;
    double m_riskP = 0; ///< Summed over m_risks.
    std::vector<std::vector<ArcId>> m_arcsFrom;
    std::unordered_map<std::string, NodeId> m_byName;
};

} // namespace ns3::magp

#endif // MAGP_NETWORK_H
