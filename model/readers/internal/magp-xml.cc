// SPDX-License-Identifier: GPL-2.0-only

#include "../../support/magp-strings.h"
#include "magp-attributes.h"
#include "magp-formats.h"
#include "magp-xml-file.h"

#include "ns3/magp-limits.h"
#include "ns3/magp-text.h"

#include <algorithm>

namespace ns3::magp::io
{

namespace
{

/// GraphML declares attributes as keys, whose ids differ from file to file.
class GraphmlKeys
{
  public:
    void Declare(pugi::xml_node key)
    {
        const std::string id = NeededText(key, "id");
        const std::string name = key.attribute("attr.name").as_string(id.c_str());
        const std::string fallback = TextOf(ChildOf(key, "default"));
        CheckLimit(m_names.size() + m_defaults.size(), MAX_COLUMNS, "key");
        CheckLimit(name.size(), MAX_NAME_BYTES, "name byte");
        m_names[id] = name;
        if (!fallback.empty() && fallback.size() <= MAX_NAME_BYTES)
        {
            m_defaults.push_back({key.attribute("for").as_string("all"), name, fallback});
        }
    }

    Attributes Of(pugi::xml_node element) const
    {
        Attributes attributes;
        for (pugi::xml_node data : element.children())
        {
            if (TagOf(data) != "data")
            {
                continue;
            }
            CheckLimit(attributes.size(), MAX_COLUMNS, "attribute");
            const std::string key = NeededText(data, "key");
            const auto name = m_names.find(key);
            // yEd keeps the label inside its drawing of the node.
            const auto drawn =
                data.find_node([](pugi::xml_node inner) { return TagOf(inner) == "NodeLabel"; });
            attributes.emplace_back(!drawn.empty()          ? "name"
                                    : name == m_names.end() ? key
                                                            : name->second,
                                    TextOf(drawn.empty() ? data : drawn));
        }
        const ptrdiff_t own = attributes.size();
        for (const Default& fallback : m_defaults)
        {
            const auto same = [&](const auto& attribute) {
                return attribute.first == fallback.name;
            };
            if ((fallback.owner == "all" || fallback.owner == TagOf(element)) &&
                std::none_of(attributes.begin(), attributes.begin() + own, same))
            {
                attributes.emplace_back(fallback.name, fallback.value);
            }
        }
        return attributes;
    }

  private:
    struct Default
    {
        std::string owner;
        std::string name;
        std::string value;
    };

    std::map<std::string, std::string> m_names;
    std::vector<Default> m_defaults;
};

pugi::xml_node
OnlyGraph(XmlFile& xml)
{
    pugi::xml_node graph;
    xml.ForEach(xml.Root(), "graph", [&](pugi::xml_node element, size_t) {
        if (!graph.empty())
        {
            throw Error("the file holds more than one graph");
        }
        graph = element;
    });
    xml.ForEach(graph, "hyperedge", [](pugi::xml_node, size_t) {
        throw Error("a hyperedge is not a link between two nodes");
    });
    return graph;
}

Draft
ReadGraphml(XmlFile& xml, Source& source, const ReadOptions& options)
{
    Draft draft;
    draft.format = "GraphML";
    GraphmlKeys keys;
    xml.ForEach(xml.Root(), "key", [&](pugi::xml_node key, size_t) { keys.Declare(key); });
    const pugi::xml_node graph = OnlyGraph(xml);
    if (const std::string_view way = graph.attribute("edgedefault").value(); !way.empty())
    {
        draft.directed = way == "directed";
    }
    source.At(0, [&] {
        for (const auto& [key, value] : keys.Of(graph))
        {
            draft.name = IsOneOf(key, "label name") ? value : draft.name;
        }
    });
    AttributeReader reader(draft, options);
    xml.ForEach(graph, "node", [&](pugi::xml_node node, size_t line) {
        if (!ChildOf(node, "graph").empty())
        {
            throw Error("this node holds a graph of its own; ungroup it first");
        }
        reader.AddNode(NeededText(node, "id"), keys.Of(node), line);
    });
    std::vector<bool> byDefault;
    bool anyArc = false;
    xml.ForEach(graph, "edge", [&](pugi::xml_node edge, size_t line) {
        const pugi::xml_attribute own = edge.attribute("directed");
        DraftLink link{NeededText(edge, "source"), NeededText(edge, "target"), line};
        link.undirected = !own.empty() && !own.as_bool();
        byDefault.push_back(own.empty());
        anyArc = anyArc || own.as_bool();
        reader.AddLink(std::move(link), keys.Of(edge));
    });
    for (size_t i = 0; anyArc && draft.directed == false && i < draft.links.size(); ++i)
    {
        draft.links[i].undirected = draft.links[i].undirected || byDefault[i];
    }
    draft.directed = anyArc ? true : draft.directed;
    reader.Finish(source);
    return draft;
}

double
AmountOf(pugi::xml_node parent, const char* tag)
{
    return ChildOf(parent, tag).empty()
               ? 0
               : ParseQuantity(NeededText(parent, tag), Quantity::NUMBER, tag);
}

Draft
ReadSndlibXml(XmlFile& xml, Source& source)
{
    Draft draft;
    draft.format = "SNDlib XML";
    const pugi::xml_node structure = ChildOf(xml.Root(), "networkStructure");
    const pugi::xml_node nodes = ChildOf(structure, "nodes");
    if (const std::string_view kind = nodes.attribute("coordinatesType").value(); !kind.empty())
    {
        draft.coordinates =
            kind == "geographical" ? Draft::Coordinates::DEGREES : Draft::Coordinates::DRAWING;
    }
    xml.ForEach(nodes, "node", [&](pugi::xml_node element, size_t line) {
        DraftNode node{NeededText(element, "id"), "", {}, line};
        if (const pugi::xml_node place = ChildOf(element, "coordinates"))
        {
            node.position = {ParseNumber(NeededText(place, "x"), "x"),
                             ParseNumber(NeededText(place, "y"), "y")};
        }
        draft.Add(std::move(node));
    });
    xml.ForEach(ChildOf(structure, "links"), "link", [&](pugi::xml_node element, size_t line) {
        DraftLink link{NeededText(element, "source"), NeededText(element, "target"), line};
        link.cost = AmountOf(element, "routingCost");
        link.capacityBps = AmountOf(ChildOf(element, "preInstalledModule"), "capacity");
        draft.Add(std::move(link));
    });
    xml.ForEach(ChildOf(xml.Root(), "demands"), "demand", [&](pugi::xml_node element, size_t line) {
        const double amount =
            ParseQuantity(NeededText(element, "demandValue"), Quantity::NUMBER, "demandValue") *
            (ChildOf(element, "routingUnit").empty() ? 1 : AmountOf(element, "routingUnit"));
        draft.Add(DraftDemand{NeededText(element, "source"),
                              NeededText(element, "target"),
                              line,
                              amount});
    });
    SettleSndlib(draft, TextOf(ChildOf(ChildOf(xml.Root(), "meta"), "unit")), source);
    return draft;
}

} // namespace

Draft
ReadXml(Source& source, const ReadOptions& options)
{
    XmlFile xml(source);
    if (TagOf(xml.Root()) == "graphml")
    {
        return ReadGraphml(xml, source, options);
    }
    const pugi::xml_node root = xml.Root();
    if (TagOf(root) == "gexf")
    {
        source.Refuse(0, "the file is GEXF, which is not read; export it from Gephi as GraphML");
    }
    const bool sndlib = !ChildOf(root, "networkStructure").empty();
    if (!sndlib && !IsNet2Plan(root))
    {
        source.Refuse(
            0,
            "this XML is neither GraphML nor an SNDlib or Net2Plan network: its root is " +
                Quoted(root.name()));
    }
    Draft draft = sndlib ? ReadSndlibXml(xml, source) : ReadNet2Plan(xml, source);
    RefuseColumns(source, options, draft.format);
    return draft;
}

} // namespace ns3::magp::io
