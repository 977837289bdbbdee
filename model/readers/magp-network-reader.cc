// SPDX-License-Identifier: GPL-2.0-only

#include "magp-network-reader.h"

#include "../support/magp-encoding.h"
#include "../support/magp-strings.h"
#include "internal/magp-formats.h"

#include "ns3/magp-limits.h"

namespace ns3::magp
{

namespace
{

/// Formats that would otherwise pass for an edge list, and give a wrong network.
void
RefuseOtherFormats(const io::Source& source)
{
    const std::string first = io::Lower(io::FirstStatement(source.text).substr(0, 200));
    std::string_view words = first;
    const std::string_view word = io::NextWord(words);
    const char* format = nullptr;
    if (io::IsOneOf(word, "graph digraph strict graph{ digraph{") &&
        first.find('{') != std::string::npos)
    {
        format = "Graphviz DOT";
    }
    else if (io::IsOneOf(word, "*vertices *network"))
    {
        format = "Pajek";
    }
    else if (io::StartsWith(first, "%%matrixmarket"))
    {
        format = "Matrix Market";
    }
    else if (io::StartsWith(first, "version https://git-lfs"))
    {
        format = "a Git LFS pointer";
    }
    if (format != nullptr)
    {
        source.Refuse(0,
                      std::string("the file is ") + format +
                          ", which is not read; give an edge list, GML, GraphML or node-link JSON");
    }
}

io::Draft
ReadDraft(io::Source& source, const ReadOptions& options)
{
    const std::string_view start = io::Trim(source.text);
    if (io::StartsWith(start, "<") &&
        (io::StartsWith(start, "<?") || start.find_first_of(">=") != std::string::npos))
    {
        return io::ReadXml(source, options);
    }
    if (io::IsSndlibNative(start))
    {
        return io::ReadSndlibNative(source);
    }
    if (io::IsGml(start))
    {
        return io::ReadGml(source, options);
    }
    if (io::IsRocketfuelMap(start))
    {
        return io::ReadRocketfuelMap(source);
    }
    if (io::IsNetworkxEdgeList(start))
    {
        return io::ReadNetworkxEdgeList(source, options);
    }
    if (options.columns.empty() && io::IsInet(start))
    {
        return io::ReadInet(source);
    }
    RefuseOtherFormats(source);
    return io::ReadEdgeList(source, options);
}

bool
StartsLikeJson(std::string_view text)
{
    // JSON under a comment is still JSON, and its parser has the better message.
    for (text = io::Trim(text);
         io::IsOneOf(text.substr(0, 2), "// /* ``") || io::StartsWith(text, "#");
         text = io::Trim(text))
    {
        io::NextLine(text);
    }
    return io::StartsWith(text, "{") ||
           (io::StartsWith(text, "[") &&
            io::IsOneOf(io::Trim(text.substr(1)).substr(0, 1), "{ [ ] \""));
}

std::string
FileStem(const std::string& path)
{
    const std::string name = path.substr(path.rfind('/') + 1);
    return name.substr(0, name.rfind('.'));
}

NetworkFile
ReadAnyFormat(io::Source source, const ReadOptions& options)
{
    NetworkFile result = StartsLikeJson(source.text)
                             ? io::ReadJson(source, options)
                             : io::BuildNetwork(ReadDraft(source, options), source, options);
    if (result.network.name.empty())
    {
        result.network.name = FileStem(source.file);
    }
    result.notes = std::move(source.notes);
    return result;
}

} // namespace

NetworkFile
ReadNetwork(const std::string& path, const ReadOptions& options)
{
    return ReadAnyFormat(io::OpenSource(path), options);
}

NetworkFile
ParseNetwork(std::string bytes, const std::string& name, const ReadOptions& options)
{
    io::Source source;
    source.file = name;
    source.At(0, [&] { io::CheckLimit(bytes.size(), MAX_INPUT_BYTES, "byte"); });
    source.text = io::Canonical(io::DecodeText(std::move(bytes), name, &source.notes));
    return ReadAnyFormat(std::move(source), options);
}

} // namespace ns3::magp
