// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_XML_FILE_H
#define MAGP_XML_FILE_H

#include "../../support/magp-strings.h"
#include "magp-draft.h"

#include "ns3/magp-limits.h"

#include <algorithm>
#include <functional>
#include <pugixml.hpp>

namespace ns3::magp::io
{

/// @return an element's name without its namespace prefix
inline std::string_view
TagOf(pugi::xml_node element)
{
    const std::string_view name = element.name();
    return name.substr(name.rfind(':') + 1);
}

inline pugi::xml_node
ChildOf(pugi::xml_node parent, std::string_view tag)
{
    return parent.find_child([&](pugi::xml_node child) { return TagOf(child) == tag; });
}

inline std::string
TextOf(pugi::xml_node element)
{
    return std::string(Trim(element.text().get()));
}

inline std::string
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

bool IsNet2Plan(pugi::xml_node root);
Draft ReadNet2Plan(XmlFile& xml, Source& source);

} // namespace ns3::magp::io

#endif // MAGP_XML_FILE_H
