// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_FORMATS_H
#define MAGP_FORMATS_H

#include "magp-columns.h"
#include "magp-draft.h"

#include "ns3/magp-demands.h"

namespace ns3::magp::io
{

/// @return what a file of any format holds, unless it is JSON, a matrix or a single table
std::optional<Draft> ReadNamedFormat(Source& source, const ReadOptions& options);

/// Refuses options.columns for a format that has no use for it.
void RefuseColumns(const Source& source, const ReadOptions& options, const std::string& format);

// One reader for each format. Those that are told by more than a first character have a test.

Draft ReadEdgeList(Source& source, const ReadOptions& options);

/// An edge list as networkx writes it by default: a b {'weight': 3}
bool IsNetworkxEdgeList(std::string_view text);
Draft ReadNetworkxEdgeList(Source& source, const ReadOptions& options);

bool IsGml(std::string_view text);
Draft ReadGml(Source& source, const ReadOptions& options);

bool IsSndlibNative(std::string_view text);
Draft ReadSndlibNative(Source& source);

bool IsInet(std::string_view text);
Draft ReadInet(Source& source);

bool IsRocketfuelMap(std::string_view text);
Draft ReadRocketfuelMap(Source& source);

/// @return nothing unless the file is Repetita, ndnSIM, BRITE, pyNTM, HPCC, or rows that each say
/// what they are
std::optional<Draft> ReadSections(Source& source, const ReadOptions& options);

/// @return nothing unless the file is a matrix
std::optional<Draft> ReadAdjacencyMatrix(Source& source, const ReadOptions& options);

bool StartsLikeJson(std::string_view text);

/// GraphML, SNDlib XML or Net2Plan.
Draft ReadXml(Source& source, const ReadOptions& options);

/// Reads a traffic matrix, or the demands in a network file. @return false if the file is neither
bool ReadOtherDemands(
    Source& source,
    const Network& network,
    const Columns& table,
    const DemandFileOptions& options,
    const std::function<void(NodeId from, NodeId to, double rateBps, size_t line)>& add);

/// Node-link JSON, or the network in a file that magp wrote.
NetworkFile ReadJson(Source& source, const ReadOptions& options);

/// What both SNDlib formats need once they are read: amounts in @p unit, and zeros for "none".
void SettleSndlib(Draft& draft, const std::string& unit, Source& source);

} // namespace ns3::magp::io

#endif // MAGP_FORMATS_H
