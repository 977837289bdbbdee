// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_SECTIONS_H
#define MAGP_SECTIONS_H

#include "magp-draft.h"
#include "magp-rows.h"

namespace ns3::magp::io
{

/// One kind of section of a format.
struct SectionKind
{
    enum Holds
    {
        NODES,
        LINKS,
        DEMANDS,
        NOTHING_NEEDED
    };

    std::string_view title; ///< Its first word, as Simplified().
    Holds holds;
    /// Its columns in their usual order, as HEADING=NAME with spaces between. A heading alone is
    /// left out. A node has an id or a label, and x and y.
    std::string_view columns;
    size_t least; ///< The cells that every row has.
};

/// The rows under one title.
struct Section
{
    const SectionKind* kind = nullptr;
    size_t line = 0;
    std::optional<size_t> count; ///< Of rows, if the title gives it.
    std::vector<Row> rows;       ///< Without comments.
};

/// @return the kind that @p line is the title of, with nothing but a count after it, or null
const SectionKind* TitleIn(std::string_view line, const std::vector<SectionKind>& kinds);

/// Cuts a file at its titles. What stands before the first is noted, or refused if it looks like
/// data.
/// @param preamble the first words of lines that belong there
std::vector<Section> SplitSections(Source& source,
                                   const std::vector<SectionKind>& kinds,
                                   std::string_view preamble);

/// @return the rows of @p text, which starts at @p firstLine, without comments
std::vector<Row> PlainRows(const Source& source,
                           char separator,
                           size_t firstLine,
                           std::string_view text);

/// Adds every row of @p section to @p draft. options.columns applies to links.
void ReadSection(Section section, Source& source, const ReadOptions& options, Draft& draft);

} // namespace ns3::magp::io

#endif // MAGP_SECTIONS_H
