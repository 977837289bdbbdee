// SPDX-License-Identifier: GPL-2.0-only

#include "../topology/magp-network-json.h"
#include "magp-network-reader.h"

namespace ns3::magp
{

std::string
NetworkFileToJson(const NetworkFile& file)
{
    Json json = NetworkToJson(file.network);
    json["read_as"] = file.format;
    json["notes"] = file.notes;
    Json& demands = json["demands"] = Json::array();
    for (const Demand& demand : file.demands)
    {
        demands.push_back({{"source", file.network.NodeName(demand.source)},
                           {"target", file.network.NodeName(demand.target)},
                           {"rate_bps", demand.rateBps}});
    }
    return DumpJson(json);
}

} // namespace ns3::magp
