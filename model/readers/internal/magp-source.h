// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_SOURCE_H
#define MAGP_SOURCE_H

#include "ns3/magp-error.h"

#include <functional>
#include <optional>
#include <string_view>
#include <vector>

namespace ns3::magp::io
{

/// The text of an input file, and the notes made while reading it.
struct Source
{
    std::string file;
    std::string text;
    std::vector<std::string> notes;
    std::optional<double> rateUnitBps{}; ///< The user's, for rates that have none.

    /// Notes that values of @p column have no unit, unless the user gave one.
    void NoteBareRate(const std::string& column);

    /// Notes @p what of @p lines, if there are any.
    void NoteLines(const std::string& what, const std::vector<size_t>& lines);
    /// Notes that @p lines, which are no data, were left out.
    void NoteLeftOut(const std::vector<size_t>& lines);

    [[noreturn]] void Refuse(size_t line, const std::string& cause) const
    {
        throw Error(file, line, cause);
    }

    /// Runs @p action, and puts the file and @p line before any Error that it throws.
    template <typename Action>
    void At(const size_t& line, const Action& action) const
    {
        try
        {
            action();
        }
        catch (const Error& error)
        {
            Refuse(line, error.what());
        }
    }

    /// Calls @p read, as At() does, on each trimmed line that is neither blank nor a # comment.
    void ForEachStatement(
        const std::function<void(std::string_view text, size_t line)>& read) const;

    /// Adds the notes to a caller's list, if there is one.
    void PassNotes(std::vector<std::string>* to) const;
};

/// Reads and decodes a file of at most MAX_INPUT_BYTES.
Source OpenSource(const std::string& path);

} // namespace ns3::magp::io

#endif // MAGP_SOURCE_H
