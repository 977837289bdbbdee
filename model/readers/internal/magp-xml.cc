// SPDX-License-Identifier: GPL-2.0-only

#include "../../support/magp-strings.h"
#include "magp-attributes.h"
#include "magp-formats.h"

#include "ns3/magp-limits.h"
#include "ns3/magp-text.h"

#include <algorithm>
#include <pugixml.hpp>

namespace ns3::magp::io
{

namespace
{

/// @return an element's name without its namespace prefix
std::string_view
TagOf(pugi::xml_node element)
{
    const std::string_view name = element.name();
    return name.substr(name.rfind(':') + 1);
}

pugi::xml_node
ChildOf(pugi::xml_node parent, std::string_view tag)
{
    return parent.find_child([&](pugi::xml_node child) { return TagOf(child) == tag; });
}

std::string
TextOf(pugi::xml_node element)
{
    return std::string(Trim(element.text().get()));
}

std::string
NeededText(pugi::xml_node element, const char* name)
{
    const pugi::xml_attribute attribute = element.attribute(name);
    std::string text =
        attribute.empty() ? TextOf(ChildOf(element, name)) : std::string(Trim(attribute.value()));
    if (text.empty())
    {
        throw Error("this " + std::string(TagOf(element)) + " has no " + name);
    }
    return text;
}

/// A parsed file that can say which line an element is on. pugixml never reads a DTD.
class XmlFile
{
  public:
    explicit XmlFile(const Source& source)
        : m_source(source)
    {
        const std::string& text = source.text;
        const size_t items =
            std::count(text.begin(), text.end(), '<') + std::count(text.begin(), text.end(), '=');
        source.At(0, [&] { CheckLimit(items, MAX_INPUT_ITEMS, "tags and attribute"); });
        const auto result = m_document.load_buffer(text.data(),
                                                   text.size(),
                                                   pugi::parse_default | pugi::parse_doctype,
                                                   pugi::encoding_utf8);
        if (!result)
        {
            const bool atEnd = text.find('>', result.offset + 1) == std::string::npos;
            source.Refuse(LineOf(result.offset),
                          "not valid XML: " + Lower(result.description()) +
                              (atEnd ? "; is the file cut short?" : ""));
        }
        CheckElements();
    }

    pugi::xml_node Root() const
    {
        return m_document.document_element();
    }

    /// Calls @p read on each child with this tag and its line, which it puts before any Error.
    void ForEach(pugi::xml_node parent,
                 std::string_view tag,
                 const std::function<void(pugi::xml_node, size_t)>& read)
    {
        for (pugi::xml_node child : parent.children())
        {
            if (TagOf(child) == tag)
            {
                const size_t line = LineOf(child.offset_debug());
                m_source.At(line, [&] { read(child, line); });
            }
        }
    }

  private:
    /// Counts on from the last offset asked for, which keeps a pass over the file linear.
    size_t LineOf(size_t offset)
    {
        if (offset < m_offset)
        {
            m_offset = 0;
            m_line = 1;
        }
        offset = std::min(offset, m_source.text.size());
        m_line += LineAt(std::string_view(m_source.text).substr(m_offset), offset - m_offset) - 1;
        m_offset = offset;
        return m_line;
    }

    void CheckElements()
    {
        struct DepthFinder : pugi::xml_tree_walker
        {
            bool for_each(pugi::xml_node& node) override
            {
                last = node;
                return static_cast<size_t>(depth()) <= MAX_NESTING;
            }

            pugi::xml_node last;
        } finder;

        if (!m_document.traverse(finder))
        {
            m_source.Refuse(LineOf(finder.last.offset_debug()),
                            "nesting is deeper than the limit of " + Counted(MAX_NESTING, "level"));
        }
        for (pugi::xml_node node : m_document.children())
        {
            if (node.type() == pugi::node_doctype &&
                std::string_view(node.value()).find("<!ENTITY") != std::string::npos)
            {
                m_source.Refuse(LineOf(node.offset_debug()),
                                "the file declares XML entities, which are never expanded; write "
                                "their text out");
            }
            if (node.type() == pugi::node_element && node != Root())
            {
                m_source.Refuse(LineOf(node.offset_debug()),
                                "the file holds more than one document");
            }
        }
    }

    const Source& m_source;
    pugi::xml_document m_document;
    size_t m_offset = 0;
    size_t m_line = 1;
};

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
    xml.ForEach(graph, "edge", [&](pugi::xml_node edge, size_t line) {
        draft.directed = edge.attribute("directed").as_bool() ? true : draft.directed;
        reader.AddLink({NeededText(edge, "source"), NeededText(edge, "target"), line},
                       keys.Of(edge));
    });
    reader.Finish(source.notes);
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
            ParseQuantity(NeededText(element, "demandValue"), Quantity::NUMBER, "demandValue");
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
    if (ChildOf(xml.Root(), "networkStructure").empty())
    {
        source.Refuse(0,
                      "this XML is neither GraphML nor an SNDlib network: its root is " +
                          Quoted(xml.Root().name()));
    }
    return ReadSndlibXml(xml, source);
}

} // namespace ns3::magp::io
