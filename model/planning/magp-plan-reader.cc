// SPDX-License-Identifier: GPL-2.0-only

#include "magp-plan-file.h"
#include "magp-plan-json.h"
#include "magp-shortfall.h"
#include "schemes/magp-scheme.h"

#include "ns3/magp-error.h"
#include "ns3/magp-files.h"
#include "ns3/magp-text.h"

#include <algorithm>

namespace ns3::magp
{
namespace
{

LinkId
AsLink(const Json& value, const Network& network)
{
    const size_t count = network.GetLinks().size();
    if (value.is_number() && (value.get<double>() < 0 || value.get<double>() >= count))
    {
        throw Error("link " + value.dump() + " does not exist: the network has " +
                    std::to_string(count) + " links, counted from 0");
    }
    return static_cast<LinkId>(AsIndex(value, count, "a link"));
}

std::optional<ArcId>
ArcFrom(const Network& network, LinkId link, NodeId node)
{
    for (const ArcId arc : {ForwardArc(link), Reverse(ForwardArc(link))})
    {
        if (network.Tail(arc) == node)
        {
            return arc;
        }
    }
    return std::nullopt;
}

std::string
DescribeLink(const Network& network, LinkId link)
{
    return "link " + std::to_string(link) + " (" + network.LinkName(link) + ")";
}

ArcId
ReadArc(const Json& json, const Network& network)
{
    const LinkId link = AsLink(Field(json, "link"), network);
    const NodeId from = NodeField(json, "from", network);
    if (const auto arc = ArcFrom(network, link, from))
    {
        return *arc;
    }
    throw Error(DescribeLink(network, link) + " does not leave " + network.NodeName(from));
}

/// The links say which of several parallel links is meant, and the nodes say which way.
std::vector<ArcId>
ReadPath(const Json& json, const Network& network)
{
    std::vector<LinkId> links;
    ForEachItem(json, "links", [&](const Json& item) { links.push_back(AsLink(item, network)); });
    std::vector<NodeId> nodes;
    ForEachItem(json, "nodes", [&](const Json& item) {
        if (!item.is_string())
        {
            throw Error("a node must be given by its name");
        }
        const auto node = network.FindNode(item.get<std::string>());
        if (!node)
        {
            throw Error("node '" + Printable(item.get<std::string>()) + "' does not exist");
        }
        nodes.push_back(*node);
    });
    if (nodes.size() != links.size() + 1)
    {
        throw Error("the path is broken: " + std::to_string(links.size()) + " links need " +
                    std::to_string(links.size() + 1) + " nodes, not " +
                    std::to_string(nodes.size()));
    }
    std::vector<ArcId> arcs;
    for (size_t i = 0; i < links.size(); ++i)
    {
        const auto arc = ArcFrom(network, links[i], nodes[i]);
        if (!arc || network.Head(*arc) != nodes[i + 1])
        {
            throw Error("the path is broken: " + DescribeLink(network, links[i]) +
                        " does not join " + network.NodeName(nodes[i]) + " to " +
                        network.NodeName(nodes[i + 1]));
        }
        arcs.push_back(*arc);
    }
    return arcs;
}

Tunnel
ReadTunnel(const Json& json, const Network& network)
{
    Tunnel tunnel;
    const std::string& role = StringField(json, "role");
    if (role == "detour")
    {
        tunnel.span = Span{IndexField(json, "primary", INT32_MAX),
                           IndexField(json, "branch", INT32_MAX),
                           IndexField(json, "rejoin", INT32_MAX)};
    }
    else if (role != "primary")
    {
        throw Error("the role must be primary or detour, not '" + Printable(role) + "'");
    }
    tunnel.arcs = ReadPath(json, network);
    tunnel.share = NumberField(json, "share");
    ForEachItem(json, "on_cut", [&](const Json& item) {
        tunnel.onCut.push_back({static_cast<CutId>(IndexField(item, "cut", network.GetNCuts())),
                                NumberField(item, "share")});
    });
    std::sort(tunnel.onCut.begin(), tunnel.onCut.end(), [](const auto& a, const auto& b) {
        return a.cut < b.cut;
    });
    return tunnel;
}

Status
ReadStatus(const Json& json)
{
    const std::string& name = StringField(json, "status");
    for (size_t i = 0; i < STATUS_NAMES.size(); ++i)
    {
        if (name == STATUS_NAMES[i])
        {
            return static_cast<Status>(i);
        }
    }
    throw Error("the status must be optimal, feasible or infeasible, not '" + Printable(name) +
                "'");
}

void
ReadLimits(const Json& json, DemandPlan& plan)
{
    for (const DemandLimit& limit : DEMAND_LIMITS)
    {
        const Json* entry = FindField(json, limit.name);
        if (entry == nullptr)
        {
            continue;
        }
        plan.demand.*limit.asked = NumberField(*entry, "target");
        if (limit.lost != nullptr && FindField(*entry, "planned") != nullptr)
        {
            AvailabilityFigures figures =
                plan.availability.value_or(AvailabilityFigures{{0, 1}, {0, 1}, {}});
            const double high = 1 - NumberField(*entry, "planned");
            const double least = 1 - NumberField(*entry, "ceiling", 1);
            figures.*limit.lost = {high - NumberField(*entry, "error", 0), high};
            figures.disconnected = {least, least + NumberField(*entry, "ceiling_error", 0)};
            plan.availability = figures;
        }
    }
}

Fallback
ReadFallback(const Json& json)
{
    if (!json.is_array())
    {
        throw Error("a fallback must be a list of tunnel and share");
    }
    Fallback fallback;
    for (const Json& item : json)
    {
        fallback.push_back({IndexField(item, "tunnel", INT32_MAX), NumberField(item, "share")});
    }
    return fallback;
}

FailureRates
ReadRates(const Json& json)
{
    const FailureRates usual;
    const auto amount = [&](const std::string& key, double otherwise) {
        const double value = NumberField(json, key, otherwise);
        return value >= 0 && value <= 1e18
                   ? value
                   : throw Error("rates: " + key + " must be from 0 to 1e18");
    };
    return {amount("cuts_per_1000_km_year", usual.cutsPer1000KmYear),
            OptionalNumberField(json, "cuts_per_link_year"),
            amount("mean_repair_s", usual.meanRepairS),
            amount("reaction_s", usual.reactionS),
            amount("delay_per_km_s", usual.delayPerKmS),
            amount("wait_to_restore_s", usual.waitToRestoreS),
            amount("convergence_s", usual.convergenceS)};
}

DemandPlan
ReadDemandPlan(const Json& json, const Network& network)
{
    DemandPlan plan;
    plan.demand = {NodeField(json, "source", network),
                   NodeField(json, "target", network),
                   NumberField(json, "rate_bps", Demand().rateBps),
                   NumberField(json, "q"),
                   NumberField(json, "mfp")};
    plan.status = ReadStatus(json);
    if (FindField(json, "scheme") != nullptr)
    {
        plan.scheme = RequireScheme(StringField(json, "scheme"));
    }
    plan.reason = FindField(json, "reason") != nullptr ? StringField(json, "reason") : "";
    if (const Json* requested = FindField(json, "requested"))
    {
        plan.requested = Guarantee{NumberField(*requested, "q"), NumberField(*requested, "mfp")};
        for (const DemandLimit& limit : DEMAND_LIMITS)
        {
            *plan.requested.*limit.kept = OptionalNumberField(*requested, limit.name);
        }
    }
    ReadLimits(json, plan);
    if (FindField(json, "fallbacks") != nullptr)
    {
        ForEachItem(json, "fallbacks", [&](const Json& item) {
            plan.fallbacks.push_back(ReadFallback(item));
        });
    }
    plan.cost = NumberField(json, "cost");
    plan.lowerBound = OptionalNumberField(json, "lower_bound");
    plan.shortestCost = OptionalNumberField(json, "shortest_cost");
    plan.onePlusOneCost = OptionalNumberField(json, "one_plus_one_cost");
    ForEachItem(json, "allocation", [&](const Json& item) {
        plan.allocation.push_back(
            {ReadArc(item, network), NumberField(item, "primary"), NumberField(item, "spare")});
    });
    std::sort(plan.allocation.begin(), plan.allocation.end(), [](const auto& a, const auto& b) {
        return a.arc < b.arc;
    });
    ForEachItem(json, "tunnels", [&](const Json& item) {
        plan.tunnels.push_back(ReadTunnel(item, network));
    });
    return plan;
}

std::vector<Reservation>
ReadCapacity(const Json& json, const Network& network)
{
    std::vector<Reservation> capacity(network.GetNArcs());
    std::vector<bool> listed(capacity.size());
    ForEachItem(json, "capacity", [&](const Json& item) {
        const ArcId arc = ReadArc(item, network);
        if (listed[arc])
        {
            throw Error(DescribeLink(network, LinkOf(arc)) + " is listed twice in that direction");
        }
        listed[arc] = true;
        capacity[arc] = {NumberField(item, "primary_bps"), NumberField(item, "spare_bps")};
    });
    return capacity;
}

} // namespace

Plan
PlanFromJson(const Json& json)
{
    CheckFormat(json, PLAN_FORMAT, PLAN_VERSION);
    Plan plan;
    plan.network = NetworkFromJson(Field(json, "network"));
    plan.algorithm = FindField(json, "algorithm") != nullptr ? StringField(json, "algorithm") : "";
    plan.shared = BoolField(json, "shared", false);
    plan.unhindered = BoolField(json, "unhindered", false);
    if (const Json* rates = FindField(json, "rates"))
    {
        plan.rates = ReadRates(*rates);
    }
    ForEachItem(json, "demands", [&](const Json& item) {
        plan.demands.push_back(ReadDemandPlan(item, plan.network));
    });
    plan.capacity = ReadCapacity(json, plan.network);
    CheckStructure(plan);
    return plan;
}

Plan
ParsePlan(const std::string& text, const std::string& fileName)
{
    const Json json = ParseJson(text, fileName);
    try
    {
        return PlanFromJson(json);
    }
    catch (const Error& error)
    {
        throw Error(fileName, 0, error.what());
    }
}

Plan
LoadPlan(const std::string& path)
{
    return ParsePlan(ReadTextFile(path), path);
}

} // namespace ns3::magp
