// SPDX-License-Identifier: GPL-2.0-only

#include "../../support/magp-strings.h"
#include "../../topology/magp-network-json.h"
#include "magp-attributes.h"
#include "magp-formats.h"

#include "ns3/magp-text.h"

namespace ns3::magp::io
{

namespace
{

/// Demands are keyed by strings where ids are numbers, so ids are compared as text.
std::string
ScalarText(const Json& value)
{
    return value.is_string()         ? std::string(Trim(value.get_ref<const std::string&>()))
           : value.is_number_float() ? FormatNumber(value.get<double>())
                                     : value.dump();
}

Attributes
AttributesOf(const Json& object, bool withLists)
{
    Attributes attributes;
    for (auto member = object.begin(); member != object.end(); ++member)
    {
        CheckLimit(attributes.size(), MAX_COLUMNS, "attribute");
        if (member->is_array() && withLists)
        {
            for (size_t i = 0; i < 2 && i < member->size(); ++i)
            {
                attributes.emplace_back(member.key(), ScalarText((*member)[i]));
            }
        }
        else if (member->is_primitive() && !member->is_null())
        {
            attributes.emplace_back(member.key(), ScalarText(*member));
        }
    }
    return attributes;
}

const Json&
EitherField(const Json& object, const std::string& key, const std::string& otherKey)
{
    const Json* other = FindField(object, otherKey);
    return other != nullptr && FindField(object, key) == nullptr ? *other : Field(object, key);
}

void
ReadJsonLinks(const Json& json, Draft& draft, AttributeReader& reader)
{
    if (FindField(json, "links") != nullptr && FindField(json, "edges") != nullptr)
    {
        throw Error("the file has both 'links' and 'edges'");
    }
    // d3, and networkx before version 2, call a node by its place in the list.
    const bool numbered =
        std::any_of(draft.nodes.begin(), draft.nodes.end(), [](const DraftNode& node) {
            return ToNumber(node.id).has_value();
        });
    const auto idOf = [&](const Json& end) {
        return end.is_number() && !numbered
                   ? draft.nodes[AsIndex(end, draft.nodes.size(), "node")].id
                   : ScalarText(end);
    };
    ForEachItem(json,
                FindField(json, "edges") != nullptr ? "edges" : "links",
                [&](const Json& link) {
                    const Attributes attributes = AttributesOf(link, false);
                    const auto endOf = [&](const char* end) {
                        return idOf(Field(link, reader.KeyOfEnd(attributes, end).value_or(end)));
                    };
                    reader.AddLink({endOf("source"), endOf("target")}, attributes);
                });
}

/// Reads {"source id": {"target id": Mbps}}, as TopoHub writes it.
void
ReadJsonDemands(const Json& matrix, Draft& draft, Source& source)
{
    std::vector<std::string>& notes = source.notes;
    const auto isObject = [](const Json& value) { return value.is_object(); };
    if (!matrix.is_object() || !std::all_of(matrix.begin(), matrix.end(), isObject))
    {
        notes.emplace_back("ignored 'demands', which is not of the form {source: {target: rate}}");
        return;
    }
    bool bare = false;
    for (auto row = matrix.begin(); row != matrix.end(); ++row)
    {
        for (auto cell = row->begin(); cell != row->end(); ++cell)
        {
            const double bps =
                ParseQuantity(ScalarText(*cell),
                              Quantity::RATE,
                              "the demand from " + Quoted(row.key()) + " to " + Quoted(cell.key()),
                              source.rateUnitBps.value_or(1e6));
            draft.Add(DraftDemand{row.key(), cell.key(), 0, bps});
            bare |= cell->is_number();
        }
    }
    if (bare && !source.rateUnitBps)
    {
        notes.emplace_back("the demands name no unit, so they were read as Mbps");
    }
}

void
ReadNodeLink(const Json& json, Draft& draft, AttributeReader& reader, Source& source)
{
    draft.format = "node-link JSON";
    if (FindField(json, "directed") != nullptr)
    {
        draft.directed = BoolField(json, "directed", false);
    }
    draft.simple = !BoolField(json, "multigraph", true);
    ForEachItem(json, "nodes", [&](const Json& node) {
        const bool bare = node.is_primitive();
        reader.AddNode(ScalarText(bare ? node : EitherField(node, "id", "name")),
                       bare ? Attributes() : AttributesOf(node, true),
                       0);
    });
    ReadJsonLinks(json, draft, reader);

    const Json* graph = FindField(json, "graph");
    for (const Json* holder : {&json, graph != nullptr && graph->is_object() ? graph : nullptr})
    {
        if (const Json* name = holder != nullptr ? FindField(*holder, "name") : nullptr)
        {
            draft.name = ScalarText(*name);
        }
        if (const Json* demands = holder != nullptr ? FindField(*holder, "demands") : nullptr)
        {
            ReadJsonDemands(*demands, draft, source);
        }
    }
}

/// Reads a magp-network document, or the network and demands in a magp-plan or a magp-result.
NetworkFile
ReadOwnFormat(const Json& json, bool ignoreCapacity, std::vector<std::string>& notes)
{
    const Json& holder = FindField(json, "plan") != nullptr ? Field(json, "plan") : json;
    NetworkFile file;
    file.format = StringField(json, "format");
    Network& network = file.network;
    network = NetworkFromJson(FindField(holder, "network") != nullptr ? Field(holder, "network")
                                                                      : holder);
    if (network.GetLinks().empty())
    {
        throw Error("the network has no links");
    }
    std::vector<Link> links = network.GetLinks();
    SettleCapacities(links, ignoreCapacity, notes);
    for (LinkId id : network.LinkIds())
    {
        network.SetLink(id, links[id]);
    }
    if (network.lengthsAssumed)
    {
        notes.emplace_back("the lengths were assumed when this file was written");
    }
    if (FindField(holder, "demands") != nullptr)
    {
        ForEachItem(holder, "demands", [&](const Json& item) {
            Demand demand{NodeField(item, "source", network), NodeField(item, "target", network)};
            demand.rateBps = NumberField(item, "rate_bps", demand.rateBps);
            CheckDemand(network, demand);
            CheckLimit(file.demands.size() + 1, MAX_DEMANDS, "demand");
            file.demands.push_back(demand);
        });
    }
    return file;
}

} // namespace

NetworkFile
ReadJson(Source& source, const ReadOptions& options)
{
    Draft draft;
    AttributeReader reader(draft, options);
    NetworkFile own;
    {
        const Json json = ParseJson(source.text, source.file, MAX_INPUT_ITEMS);
        source.At(0, [&] {
            const Json* format = json.is_object() ? FindField(json, "format") : nullptr;
            if (format != nullptr && StartsWith(ScalarText(*format), "magp-"))
            {
                own = ReadOwnFormat(json, options.ignoreCapacity, source.notes);
            }
            else if (json.contains("nodes"))
            {
                ReadNodeLink(json, draft, reader, source);
            }
            else if (json.contains("elements") && json.contains("connections"))
            {
                throw Error("the file is a GNPy topology, which is not read; list its fibres "
                            "between ROADMs as an edge list of source,target,length_km");
            }
            else
            {
                throw Error("this JSON is not a network: expected an object with 'nodes', and "
                            "'links' or 'edges'");
            }
        });
    }
    if (!own.format.empty())
    {
        RefuseColumns(source, options, own.format);
        return own;
    }
    reader.Finish(source);
    return BuildNetwork(std::move(draft), source, options);
}

} // namespace ns3::magp::io
