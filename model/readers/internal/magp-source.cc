// SPDX-License-Identifier: GPL-2.0-only

#include "magp-source.h"

#include "../../support/magp-encoding.h"
#include "../../support/magp-strings.h"

#include "ns3/magp-files.h"

namespace ns3::magp::io
{

void
Source::ForEachStatement(const std::function<void(std::string_view, size_t)>& read) const
{
    std::string_view rest = text;
    for (size_t line = 1; !rest.empty(); ++line)
    {
        if (const std::string_view statement = FirstStatement(NextLine(rest)); !statement.empty())
        {
            At(line, [&] { read(statement, line); });
        }
    }
}

void
Source::PassNotes(std::vector<std::string>* to) const
{
    if (to != nullptr)
    {
        to->insert(to->end(), notes.begin(), notes.end());
    }
}

Source
OpenSource(const std::string& path)
{
    Source source;
    source.file = path;
    source.text = Canonical(ReadTextFile(path, MAX_INPUT_BYTES, &source.notes));
    return source;
}

} // namespace ns3::magp::io
