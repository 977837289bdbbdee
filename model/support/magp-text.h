// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_TEXT_H
#define MAGP_TEXT_H

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace ns3::magp
{

// Each parser throws an Error that starts with `what`, such as "--q" or "length".

/// @return a finite number written with a decimal point, whatever the locale
double ParseNumber(std::string_view text, const std::string& what);
/// @return a number in 0..1, from "0.5" or "50%"
double ParseFraction(std::string_view text, const std::string& what);
/// @return bits a second, not negative, from "10Gbps", "2.5 Mbit/s", "10G" or a bare number of bps
double ParseRate(std::string_view text, const std::string& what);
/// @return seconds, not negative, from "12h", "10ms", "1h30min", "1:30:00" or bare seconds
double ParseDuration(std::string_view text, const std::string& what);
/// @return a whole number that is not negative, from "2000" or "1e6"
uint64_t ParseCount(std::string_view text, const std::string& what);

/// @return @p text with control characters and broken UTF-8 spelled out, safe on a terminal
std::string Printable(std::string_view text);
/// @return @p text as one CSV cell that a spreadsheet shows as text and never runs as a formula
std::string CsvField(std::string_view text);

/// The headings of a CSV file, each with one row's value, quoted where it needs to be.
using CsvCells = std::vector<std::pair<std::string, std::string>>;

/// Adds a row to @p csv, and the headings before it if it is the first.
void AppendCsvRow(std::string& csv, const CsvCells& cells);
/// @return at most 48 ASCII letters, digits, '-' and '_'. Different names can give the same part.
std::string FileNamePart(std::string_view text);

/// @return the shortest text that reads back as exactly @p value
std::string FormatNumber(double value);
/// @return three or four digits and a unit, such as "21.4 ms" or "4.38 h"
std::string FormatDuration(double seconds);
/// @return up to four digits and a unit, such as "2.5 Gbps", or "unlimited"
std::string FormatRate(double bps);

} // namespace ns3::magp

#endif // MAGP_TEXT_H
