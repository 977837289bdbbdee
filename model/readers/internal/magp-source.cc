// SPDX-License-Identifier: GPL-2.0-only

#include "magp-source.h"

#include "../../support/magp-encoding.h"
#include "../../support/magp-strings.h"

#include "ns3/magp-files.h"

#include <algorithm>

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
Source::NoteBareRate(const std::string& column)
{
    if (!rateUnitBps)
    {
        notes.push_back("a " + column +
                        " with no unit was read as bits a second; if it is in Mbps, say "
                        "ReadOptions::rateUnitBps=Mbps");
    }
}

void
Source::NoteLines(const std::string& what, const std::vector<size_t>& lines)
{
    std::vector<std::string> numbers;
    std::transform(lines.begin(), lines.end(), std::back_inserter(numbers), [](size_t line) {
        return std::to_string(line);
    });
    if (!lines.empty())
    {
        notes.push_back(what + ": line " + Listed(numbers));
    }
}

void
Source::NoteLeftOut(const std::vector<size_t>& lines)
{
    NoteLines("left out as a title or a remark", lines);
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
