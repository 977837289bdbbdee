// SPDX-License-Identifier: GPL-2.0-only

#include "../../support/magp-strings.h"
#include "magp-attributes.h"
#include "magp-formats.h"

#include "ns3/magp-limits.h"

#include <algorithm>
#include <charconv>

namespace ns3::magp::io
{

namespace
{

/// @return the character that the entity with this name stands for, or 0
char32_t
EntityCode(std::string_view name)
{
    constexpr std::pair<std::string_view, char32_t> named[] = {{"amp", '&'},
                                                               {"lt", '<'},
                                                               {"gt", '>'},
                                                               {"quot", '"'},
                                                               {"apos", '\''}};
    for (const auto& [known, code] : named)
    {
        if (name == known)
        {
            return code;
        }
    }
    // HTML's names for the rest of Latin-1, which GML takes over, in the order of their codes.
    std::string_view latin = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not "
                             "shy reg macr deg plusmn "
                             "sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 "
                             "frac12 frac34 iquest Agrave Aacute "
                             "Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave "
                             "Iacute Icirc Iuml ETH Ntilde "
                             "Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc "
                             "Uuml Yacute THORN szlig agrave "
                             "aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml "
                             "igrave iacute icirc iuml eth "
                             "ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute "
                             "ucirc uuml yacute thorn yuml";
    for (char32_t code = 0xA0; code <= 0xFF; ++code)
    {
        if (NextWord(latin) == name)
        {
            return code == 0xA0 ? ' ' : code;
        }
    }
    if (!StartsWith(name, "#"))
    {
        return 0;
    }
    const bool hex = StartsWith(name, "#x") || StartsWith(name, "#X");
    const char* end = name.data() + name.size();
    uint32_t code = 0;
    const bool whole =
        std::from_chars(name.data() + (hex ? 2 : 1), end, code, hex ? 16 : 10).ptr == end;
    return whole && code <= 0x10FFFF && (code < 0xD800 || code >= 0xE000) ? code : 0;
}

std::string
WithoutEntities(std::string_view text)
{
    std::string plain;
    for (size_t i = 0; i < text.size(); ++i)
    {
        const size_t size = text[i] == '&' ? text.substr(i + 1, 10).find(';') : std::string::npos;
        if (const char32_t code =
                size != std::string::npos ? EntityCode(text.substr(i + 1, size)) : 0)
        {
            AppendUtf8(plain, code);
            i += size + 1;
        }
        else
        {
            plain += text[i];
        }
    }
    return plain;
}

/// Cuts GML into brackets, words and strings. A string keeps its quotes; the end is "".
class GmlScanner
{
  public:
    explicit GmlScanner(std::string_view text)
        : m_rest(text)
    {
    }

    std::string_view Next()
    {
        SkipSpace();
        size_t size = std::max<size_t>(1, m_rest.find_first_of(" \t\n[]\""));
        if (StartsWith(m_rest, "\""))
        {
            size = std::min(m_rest.size(), m_rest.find('"', 1)) + 1;
        }
        const std::string_view token = m_rest.substr(0, size);
        line += std::count(token.begin(), token.end(), '\n');
        m_rest.remove_prefix(token.size());
        return token;
    }

    size_t line = 1;

  private:
    void SkipSpace()
    {
        while (!m_rest.empty() && std::string_view(" \t\n#").find(m_rest[0]) != std::string::npos)
        {
            line += m_rest[0] == '\n' && m_rest.size() > 1 ? 1 : 0;
            m_rest.remove_prefix(m_rest[0] == '#' ? std::min(m_rest.size(), m_rest.find('\n')) : 1);
        }
    }

    std::string_view m_rest;
};

/// Reads GML in one pass, and keeps only one node or edge at a time.
class GmlParser
{
  public:
    GmlParser(std::string_view text, Draft& draft, AttributeReader& reader)
        : scanner(text),
          m_draft(draft),
          m_reader(reader)
    {
    }

    void ReadFile()
    {
        size_t graphs = 0;
        ReadList(0, [&](std::string_view key, std::string_view value) {
            if (Lower(key) != "graph" || value != "[")
            {
                Skip(value, 1);
                return;
            }
            if (++graphs > 1)
            {
                throw Error("the file holds more than one graph");
            }
            ReadList(1, [&](std::string_view name, std::string_view item) {
                ReadGraphItem(Lower(name), item);
            });
        });
    }

    GmlScanner scanner;

  private:
    using Visitor = std::function<void(std::string_view key, std::string_view value)>;

    /// Visits each key and value up to the closing bracket. The visitor must read a "[" to its end.
    void ReadList(size_t depth, const Visitor& visit)
    {
        CheckLimit(depth, MAX_NESTING, "nested level");
        for (auto key = scanner.Next(); key != (depth == 0 ? "" : "]"); key = scanner.Next())
        {
            if (key == "[" || key == "]" || StartsWith(key, "\""))
            {
                throw Error("expected a key, but found " + Quoted(key));
            }
            const std::string_view value = scanner.Next();
            if (value.empty() || (value[0] == '"' && !EndsWith(value.substr(1), "\"")))
            {
                throw Error("the file ends inside a list or a string; is it cut short?");
            }
            if (value == "]")
            {
                throw Error(Quoted(key) + " has no value");
            }
            visit(key, value);
        }
    }

    void Skip(std::string_view value, size_t depth)
    {
        if (value == "[")
        {
            ReadList(depth,
                     [&](std::string_view, std::string_view inner) { Skip(inner, depth + 1); });
        }
    }

    static std::string Unquoted(std::string_view value)
    {
        return value[0] == '"' ? WithoutEntities(Trim(value.substr(1, value.size() - 2)))
                               : std::string(value);
    }

    void ReadAttributes(Attributes& attributes, size_t depth, bool isNode)
    {
        ReadList(depth, [&](std::string_view key, std::string_view value) {
            if (value != "[")
            {
                CheckLimit(attributes.size(), MAX_COLUMNS, "attribute");
                attributes.emplace_back(key, Unquoted(value));
            }
            else if (isNode && key == "graphics")
            {
                ReadAttributes(attributes, depth + 1, false);
            }
            else
            {
                Skip(value, depth + 1);
            }
        });
    }

    static std::string Needed(const Attributes& attributes,
                              const std::string& owner,
                              const std::string& key)
    {
        const auto found =
            std::find_if(attributes.begin(), attributes.end(), [&](const auto& attribute) {
                return Lower(attribute.first) == key;
            });
        if (found == attributes.end())
        {
            throw Error("this " + owner + " has no " + key);
        }
        return found->second;
    }

    void ReadGraphItem(const std::string& key, std::string_view value)
    {
        const size_t line = scanner.line;
        Attributes attributes;
        if (key == "node" && value == "[")
        {
            ReadAttributes(attributes, 2, true);
            m_reader.AddNode(Needed(attributes, key, "id"), attributes, line);
        }
        else if (key == "edge" && value == "[")
        {
            ReadAttributes(attributes, 2, false);
            m_reader.AddLink(
                {Needed(attributes, key, "source"), Needed(attributes, key, "target"), line},
                attributes);
        }
        else if (value == "[")
        {
            Skip(value, 2);
        }
        else if (key == "directed")
        {
            m_draft.directed = IsOneOf(Lower(Unquoted(value)), "1 true");
        }
        else if (key == "label" || key == "name")
        {
            m_draft.name = Unquoted(value);
        }
    }

    Draft& m_draft;
    AttributeReader& m_reader;
};

} // namespace

bool
IsGml(std::string_view text)
{
    GmlScanner scanner(text);
    std::string_view previous;
    for (int i = 0; i < 40; ++i) // Past a Creator, a Version and the like.
    {
        const std::string_view token = scanner.Next();
        if (token == "[" && Lower(previous) == "graph")
        {
            return true;
        }
        previous = token;
    }
    return false;
}

Draft
ReadGml(Source& source, const ReadOptions& options)
{
    Draft draft;
    draft.format = "GML";
    draft.directed = false;
    AttributeReader reader(draft, options);
    GmlParser parser(source.text, draft, reader);
    source.At(parser.scanner.line, [&] { parser.ReadFile(); });
    reader.Finish(source);
    return draft;
}

} // namespace ns3::magp::io
