// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_DRAFT_H
#define MAGP_DRAFT_H

#include "magp-source.h"

#include "ns3/magp-network-reader.h"

namespace ns3::magp::io
{

struct DraftNode
{
    std::string id;    ///< What links and demands call it.
    std::string label; ///< What people call it. May be blank, or the same as another's.
    std::optional<Position> position;
    size_t line = 0;
};

struct DraftLink
{
    std::string source;
    std::string target;
    size_t line = 0;
    std::optional<double> lengthKm;
    std::optional<double> cost;
    std::optional<double> p;
    std::optional<double> capacityBps;
    Reliability reliability{};
    std::optional<double> delayS{};
    bool undirected = false; ///< The file says so of this entry, so it has no opposite.
};

struct DraftDemand
{
    std::string source;
    std::string target;
    size_t line = 0;
    double rateBps = 0;
};

/// What a file says, before anything is assumed. Each format's reader fills one.
struct Draft
{
    enum class Coordinates
    {
        UNSTATED,
        DEGREES,
        DRAWING
    };

    std::string format;
    std::string name;
    std::vector<DraftNode> nodes;
    std::vector<DraftLink> links;
    std::vector<DraftDemand> demands;
    bool listsNodes = true;       ///< If not, a node exists once a link names it.
    std::optional<bool> directed; ///< If the file says.
    bool numbered = false;        ///< Its nodes are only places in a list, counted from 0.
    bool simple = false;          ///< The file says that there are no parallel links.
    Coordinates coordinates = Coordinates::UNSTATED;

    // These keep within the limits, so that memory is bounded while a file is read.
    void Add(DraftNode node);
    void Add(DraftLink link);
    void Add(DraftDemand demand);
};

/// Names the nodes, folds arcs into links, fills in lengths, and notes each thing assumed.
NetworkFile BuildNetwork(Draft draft, Source& source, const ReadOptions& options);

/// Drops loops, and makes each pair of opposite arcs one link if that is what the file lists.
void FoldArcs(Draft& draft, std::optional<bool> arcs, std::vector<std::string>& notes);

/**
 * Gives a length to each link that has none, and sets the network's geographic and lengthsAssumed.
 * @param links those of @p draft, with their ends resolved
 */
void FillLengths(const Draft& draft,
                 Network& network,
                 std::vector<Link>& links,
                 std::vector<std::string>& notes);

/// Notes the capacities that plans will keep within, or lifts them.
void SettleCapacities(std::vector<Link>& links, bool ignore, std::vector<std::string>& notes);

} // namespace ns3::magp::io

#endif // MAGP_DRAFT_H
