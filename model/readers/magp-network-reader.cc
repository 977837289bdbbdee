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
io::Draft
ReadDraft(io::Source& source, const ReadOptions& options)
{
    auto draft = io::ReadNamedFormat(source, options);
    draft = draft ? std::move(draft) : io::ReadAdjacencyMatrix(source, options);
    return draft ? std::move(*draft) : io::ReadEdgeList(source, options);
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
    source.rateUnitBps = options.rateUnitBps;
    NetworkFile result = io::StartsLikeJson(source.text)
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
