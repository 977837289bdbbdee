// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_ROWS_H
#define MAGP_ROWS_H

#include "magp-source.h"

#include <cstdint>

namespace ns3::magp::io
{

/// What may separate cells, likeliest first. A space stands for any run of spaces and tabs.
constexpr std::string_view SEPARATORS = "\t;,| ";

/// The trimmed and unquoted cells of one line, or of several if a quoted cell holds a line feed.
struct Row
{
    size_t line = 0;
    std::vector<std::string> cells;
    bool comment = false; ///< The line starts with #, % or //, and the cells are what follows.

    /// @return the number of cells up to the last that is not blank
    size_t Filled() const;
};

/// @return whether @p text starts with what a failed formula leaves, which is no comment or name
bool IsSpreadsheetError(std::string_view text);

/// @return the first rows of @p text, comments included, for telling its layout. Never throws.
std::vector<Row> SampleRows(std::string_view text, char separator);

/// @return the rows from line @p firstLine on, without blank ones and ruled lines
std::vector<Row> SplitRows(const Source& source, char separator, size_t firstLine);

/// The same for @p text, which is the part of @p source from that line on.
std::vector<Row> SplitRows(const Source& source,
                           char separator,
                           size_t firstLine,
                           std::string_view text);

/// @return whether @p cell is a number, or starts with a digit
bool IsNumeric(const std::string& cell);

/// @return whether a line that is no part of a table has two or more numbers, and few words between
/// them
bool LooksLikeData(const Row& row);

/// @return the most common number of cells, if above 1, in the rows that are not comments; or 0
size_t UsualWidth(const std::vector<Row>& rows);

/// @return the separator that cuts a table with no header into the most even and numeric cells
char GuessSeparator(std::string_view text);

} // namespace ns3::magp::io

#endif // MAGP_ROWS_H
