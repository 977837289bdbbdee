// SPDX-License-Identifier: GPL-2.0-only

// Tells a file's format from its content.

#include "magp-formats.h"

#include "../../support/magp-strings.h"

namespace ns3::magp::io
{
namespace
{
/// Formats that would otherwise pass for an edge list, and give a wrong network.
void
RefuseUnreadFormats(const Source& source)
{
    std::string_view rest = source.text;
    for (int i = 0; i < 40 && !rest.empty(); ++i)
    {
        const std::string line = Lower(NextStatement(rest).substr(0, 200));
        std::string_view words = line;
        const std::string_view word = NextWord(words);
        const bool opens =
            line.find('{') != std::string::npos || StartsWith(FirstStatement(rest), "{");
        const std::pair<bool, const char*> formats[] = {
            {opens && IsOneOf(word, "graph digraph strict graph{ digraph{"),
             "Graphviz DOT, which is not read; convert it with gv2gml"},
            {IsOneOf(word, "*vertices *network"),
             "Pajek, which is not read; convert it with networkx's read_pajek and write_gml"},
            {IsOneOf(word, "@nodes @edges @arcs"),
             "LEMON's graph format, which is not read; save the rows under @edges or @arcs as a "
             "table of source,target"},
            {(opens && IsOneOf(word, "network module")) ||
                 IsOneOf(line, "submodules: connections:"),
             "OMNeT++ NED, which is not read; list its connections as a table of source,target"},
            {StartsWith(line, "%%matrixmarket"),
             "Matrix Market, which is not read; convert it with scipy.io.mmread and networkx's "
             "write_gml"},
            {StartsWith(line, "version https://git-lfs"),
             "a Git LFS pointer, which is not read; fetch its content with git lfs pull"}};
        for (const auto& [found, what] : formats)
        {
            if (found)
            {
                source.Refuse(0, std::string("the file is ") + what);
            }
        }
    }
}
} // namespace

void
RefuseColumns(const Source& source, const ReadOptions& options, const std::string& format)
{
    if (!options.columns.empty())
    {
        source.Refuse(0,
                      "the file is " + format +
                          ", which has no columns to name; leave out options.columns");
    }
}

bool
StartsLikeJson(std::string_view text)
{
    // JSON under a comment is still JSON, and its parser has the better message.
    for (text = Trim(text); IsOneOf(text.substr(0, 2), "// /* ``") || StartsWith(text, "#");
         text = Trim(text))
    {
        NextLine(text);
    }
    // Lists of nothing but numbers are a matrix.
    const size_t inner = text.find_first_not_of("[{ \t\n");
    const bool numbers = inner != std::string::npos && IsDigit(text[inner]) &&
                         text.find_first_of("\":") == std::string::npos;
    return !numbers &&
           (StartsWith(text, "{") ||
            (StartsWith(text, "[") && IsOneOf(Trim(text.substr(1)).substr(0, 1), "{ [ ] \"")));
}

std::optional<Draft>
ReadNamedFormat(Source& source, const ReadOptions& options)
{
    const std::string_view start = Trim(source.text);
    if (StartsWith(start, "<") &&
        (StartsWith(start, "<?") || start.find_first_of(">=") != std::string::npos))
    {
        return ReadXml(source, options);
    }
    if (IsSndlibNative(start))
    {
        RefuseColumns(source, options, "SNDlib native");
        return ReadSndlibNative(source);
    }
    if (IsGml(start))
    {
        return ReadGml(source, options);
    }
    if (IsRocketfuelMap(start))
    {
        RefuseColumns(source, options, "a Rocketfuel map");
        return ReadRocketfuelMap(source);
    }
    if (IsNetworkxEdgeList(start))
    {
        return ReadNetworkxEdgeList(source, options);
    }
    if (options.columns.empty() && IsInet(start))
    {
        return ReadInet(source);
    }
    RefuseUnreadFormats(source);
    return ReadSections(source, options);
}

} // namespace ns3::magp::io
