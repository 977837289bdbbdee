// SPDX-License-Identifier: GPL-2.0-only

#include "magp-network-json.h"

#include "magp-connectivity.h"
#include "magp-lookup.h"

namespace ns3::magp
{

namespace
{

constexpr unsigned NETWORK_VERSION = 1;

Json
NodeToJson(const NodeInfo& node)
{
    Json json{{"name", node.name}};
    if (node.position)
    {
        json["x"] = node.position->x;
        json["y"] = node.position->y;
    }
    return json;
}

Json
LinkToJson(const Network& network, const Link& link)
{
    Json json{{"source", network.NodeName(link.source)},
              {"target", network.NodeName(link.target)},
              {"length_km", link.lengthKm},
              {"cost", link.cost},
              {"p", link.p}};
    if (link.capacityBps != UNLIMITED)
    {
        json["capacity_bps"] = link.capacityBps;
    }
    return json;
}

Json
RiskToJson(const Network& network, const Risk& risk)
{
    Json json{{"name", risk.name}, {"links", risk.links}};
    if (risk.node)
    {
        json["node"] = network.NodeName(*risk.node);
    }
    json["p"] = risk.p;
    return json;
}

Risk
RiskFromJson(const Network& network, const Json& json)
{
    Risk risk;
    risk.name = StringField(json, "name");
    risk.p = NumberField(json, "p");
    if (FindField(json, "node") != nullptr)
    {
        risk.node = NodeField(json, "node", network);
    }
    if (!risk.node || FindField(json, "links") != nullptr)
    {
        for (const Json& link : ArrayField(json, "links"))
        {
            risk.links.push_back(LinkId{AsIndex(link, network.GetLinks().size(), "link")});
        }
    }
    return risk;
}

} // namespace

NodeId
NodeField(const Json& object, const std::string& key, const Network& network)
{
    return RequireNode(network, StringField(object, key));
}

Json
NetworkToJson(const Network& network)
{
    Json json{{"format", "magp-network"},
              {"version", NETWORK_VERSION},
              {"name", network.name},
              {"geographic", network.geographic},
              {"lengths_assumed", network.lengthsAssumed},
              {"nodes", Json::array()},
              {"links", Json::array()},
              {"risks", Json::array()},
              {"components", CountComponents(network)},
              {"bridges", FindBridges(network)}};
    for (const NodeInfo& node : network.GetNodes())
    {
        json["nodes"].push_back(NodeToJson(node));
    }
    for (const Link& link : network.GetLinks())
    {
        json["links"].push_back(LinkToJson(network, link));
    }
    for (const Risk& risk : network.GetRisks())
    {
        json["risks"].push_back(RiskToJson(network, risk));
    }
    return json;
}

Network
NetworkFromJson(const Json& json)
{
    if (FindField(json, "format") != nullptr)
    {
        CheckFormat(json, "magp-network", NETWORK_VERSION);
    }
    Network network;
    network.name = FindField(json, "name") != nullptr ? StringField(json, "name") : "";
    network.geographic = BoolField(json, "geographic", false);
    network.lengthsAssumed = BoolField(json, "lengths_assumed", false);
    ForEachItem(json, "nodes", [&](const Json& node) {
        std::optional<Position> position;
        if (FindField(node, "x") != nullptr)
        {
            position = {NumberField(node, "x"), NumberField(node, "y")};
        }
        network.AddNode(StringField(node, "name"), position);
    });
    ForEachItem(json, "links", [&](const Json& link) {
        network.AddLink({NodeField(link, "source", network),
                         NodeField(link, "target", network),
                         NumberField(link, "length_km"),
                         NumberField(link, "cost", 1),
                         NumberField(link, "p", 0),
                         NumberField(link, "capacity_bps", UNLIMITED)});
    });
    if (FindField(json, "risks") != nullptr)
    {
        ForEachItem(json, "risks", [&](const Json& risk) {
            network.AddRisk(RiskFromJson(network, risk));
        });
    }
    network.Normalise();
    return network;
}

} // namespace ns3::magp
