// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_NETWORK_READER_H
#define MAGP_NETWORK_READER_H

#include "ns3/magp-demand.h"

namespace ns3::magp
{

/// The length of every link in a file that gives neither lengths nor places on Earth.
constexpr double ASSUMED_LENGTH_KM = 100;

/// Settles what a network file leaves open.
struct ReadOptions
{
    /// The columns of an edge list in order, "id,source,target"; or, in any format, what some of
    /// the file's own columns or link attributes stand for, "weight=length_km".
    std::string columns;
    /// Whether A to B and B to A are the two directions of one link. Unset: told from the file.
    std::optional<bool> arcs;
    bool ignoreCapacity = false; ///< Make every link unlimited.
    std::optional<double>
        rateUnitBps{}; ///< The unit of rates and capacities for which the file has none.
};

/// What a network file held.
struct NetworkFile
{
    Network network;
    std::vector<Demand> demands;    ///< The file's own, with the default guarantee.
    std::string format;             ///< Such as "GraphML".
    std::vector<std::string> notes; ///< What was assumed, changed or left out, a line each.
};

/**
 * @ingroup magp
 * Reads an edge list, an adjacency matrix, GML, GraphML, SNDlib native or XML, node-link JSON,
 * Net2Plan, Inet, Orbis, Rocketfuel, Repetita, ndnSIM, BRITE, pyNTM, HPCC or magp's own JSON. The
 * format is told from the content.
 */
NetworkFile ReadNetwork(const std::string& path, const ReadOptions& options = {});

/// Like ReadNetwork(), for the bytes of a file. Errors call it @p name.
NetworkFile ParseNetwork(std::string bytes,
                         const std::string& name,
                         const ReadOptions& options = {});

/// @return a magp-network document with the demands and the notes, which ReadNetwork() reads back
std::string NetworkFileToJson(const NetworkFile& file);

} // namespace ns3::magp

#endif // MAGP_NETWORK_READER_H
