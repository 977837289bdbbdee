// SPDX-License-Identifier: GPL-2.0-only

#include "magp-network-json.h"

#include "magp-connectivity.h"
#include "magp-failure-rates.h"
#include "magp-lookup.h"

namespace ns3::magp
{

namespace
{

/// Version 2 has reliabilities, or links whose directions differ or whose delay is not the usual
/// one for their length. Any other is written as version 1.
constexpr unsigned NETWORK_VERSION = 2;

unsigned
VersionOf(const Network& network)
{
    for (CutId cut : network.CutIds())
    {
        if (network.CutReliability(cut).IsGiven())
        {
            return 2;
        }
    }
    const double perKmS = FailureRates().delayPerKmS;
    const auto needsVersion2 = [&](const Link& link) {
        return link.reverseCost || link.reverseCapacityBps ||
               std::abs(link.DelayS(perKmS) - link.lengthKm * perKmS) > 1e-12;
    };
    return std::any_of(network.GetLinks().begin(), network.GetLinks().end(), needsVersion2) ? 2 : 1;
}

Reliability
ReliabilityFromJson(const Json& json)
{
    return {OptionalNumberField(json, "mtbf_s"),
            OptionalNumberField(json, "mttr_s"),
            OptionalNumberField(json, "availability")};
}

/// Adds the member if @p value is set. One that is unlimited is written as null.
void
AddIfSet(Json& json, const char* key, std::optional<double> value)
{
    if (value)
    {
        json[key] = OrNull(value);
    }
}

void
AddReliability(Json& json, const Reliability& own)
{
    AddIfSet(json, "mtbf_s", own.mtbfS);
    AddIfSet(json, "mttr_s", own.mttrS);
    AddIfSet(json, "availability", own.availability);
}

Link
LinkFromJson(const Network& network, const Json& json)
{
    Link link{NodeField(json, "source", network),
              NodeField(json, "target", network),
              NumberField(json, "length_km"),
              NumberField(json, "cost", 1),
              NumberField(json, "p", 0),
              NumberField(json, "capacity_bps", UNLIMITED)};
    link.reverseCost = OptionalNumberField(json, "reverse_cost");
    if (json.contains("reverse_capacity_bps"))
    {
        link.reverseCapacityBps = NumberField(json, "reverse_capacity_bps", UNLIMITED);
    }
    link.delayS = OptionalNumberField(json, "delay_s");
    link.reliability = ReliabilityFromJson(json);
    return link;
}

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
    AddIfSet(json, "reverse_cost", link.reverseCost);
    AddIfSet(json, "reverse_capacity_bps", link.reverseCapacityBps);
    AddIfSet(json, "delay_s", link.delayS);
    AddReliability(json, link.reliability);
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
    AddReliability(json, risk.reliability);
    return json;
}

Risk
RiskFromJson(const Network& network, const Json& json)
{
    Risk risk;
    risk.name = StringField(json, "name");
    risk.p = NumberField(json, "p");
    risk.reliability = ReliabilityFromJson(json);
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
              {"version", VersionOf(network)},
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
        network.AddLink(LinkFromJson(network, link));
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
