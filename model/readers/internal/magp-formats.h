// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_FORMATS_H
#define MAGP_FORMATS_H

#include "magp-draft.h"

namespace ns3::magp::io
{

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

/// GraphML or SNDlib XML.
Draft ReadXml(Source& source, const ReadOptions& options);

/// Node-link JSON, or the network in a file that magp wrote.
NetworkFile ReadJson(Source& source, const ReadOptions& options);

/// What both SNDlib formats need once they are read: amounts in @p unit, and zeros for "none".
void SettleSndlib(Draft& draft, const std::string& unit, Source& source);

} // namespace ns3::magp::io

#endif // MAGP_FORMATS_H
