// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_DESCRIBE_H
#define MAGP_DESCRIBE_H

#include "magp-demand.h"

#include "ns3/magp-text.h"

#include <algorithm>
#include <iterator>
#include <set>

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

/// @return those of @p demands for which none runs the other way
inline std::vector<Demand>
OneWayDemands(const std::vector<Demand>& demands)
{
    std::set<std::pair<NodeId, NodeId>> pairs;
    for (const Demand& demand : demands)
    {
        pairs.emplace(demand.source, demand.target);
    }
    std::vector<Demand> lone;
    std::copy_if(demands.begin(), demands.end(), std::back_inserter(lone), [&](const Demand& one) {
        return pairs.count({one.target, one.source}) == 0;
    });
    return lone;
}

/// @return a line that says whether @p demands run one way or both
inline std::string
DescribeDirection(const std::vector<Demand>& demands)
{
    const size_t lone = OneWayDemands(demands).size();
    if (lone == 0)
    {
        return "Traffic runs both ways, as one demand in each direction.\n";
    }
    return (lone == demands.size()
                ? "Traffic runs one way"
                : "Traffic runs one way for " + std::to_string(lone) + " of the demands") +
           "; ProtectBothWays() adds the way back.\n";
}

} // namespace ns3::magp

#endif // MAGP_DESCRIBE_H
