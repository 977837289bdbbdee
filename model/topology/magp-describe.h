// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_DESCRIBE_H
#define MAGP_DESCRIBE_H

#include "magp-demand.h"

#include "ns3/magp-text.h"

namespace ns3::magp
{

// Words for logs and warnings, safe on a terminal.

constexpr const char* NOTE_ON_SHARED_COPIES =
    "1+1 uses its spare all the time, so with sharing it is planned as 1:1";

/// @return "A to B"
inline std::string
DemandName(const Network& network, const Demand& demand)
{
    return Printable(network.NodeName(demand.source) + " to " + network.NodeName(demand.target));
}

/// @return "A > B > C" for @p path, which is not empty
inline std::string
PathName(const Network& network, const std::vector<ArcId>& path)
{
    std::string text = network.NodeName(network.Tail(path.front()));
    for (ArcId arc : path)
    {
        text += " > " + network.NodeName(network.Head(arc));
    }
    return Printable(text);
}

} // namespace ns3::magp

#endif // MAGP_DESCRIBE_H
