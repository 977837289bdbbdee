// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_STRINGS_H
#define MAGP_STRINGS_H

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::magp::io
{

/// What NextCodePoint() gives for a byte that starts no UTF-8 character.
constexpr char32_t NOT_UTF8 = 0xFFFFFFFF;

/// Takes one character, or one bad byte, off the front of @p text, which must not be empty.
char32_t NextCodePoint(std::string_view& text);
void AppendUtf8(std::string& text, char32_t code);

/// Takes the first line, and its line feed, off the front of @p text.
std::string_view NextLine(std::string_view& text);
/// Takes lines off the front of @p text up to one that is neither blank nor a # comment.
/// @return that line, trimmed, or "" at the end
std::string_view NextStatement(std::string_view& text);
std::string_view FirstStatement(std::string_view text);
/// Takes the first run of characters that are not white space off the front of @p text.
std::string_view NextWord(std::string_view& text);
/// @return the trimmed parts of @p text between any of @p separators, empty ones included
std::vector<std::string> Split(std::string_view text, std::string_view separators);

/// @return @p text without white space, no-break spaces or zero-width marks at its ends
std::string_view Trim(std::string_view text);
std::string Lower(std::string_view text);
/// @return @p text in lower case without ASCII spaces and punctuation, for comparing names
std::string Simplified(std::string_view text);
bool StartsWith(std::string_view text, std::string_view start);
bool EndsWith(std::string_view text, std::string_view end);
bool IsDigit(char c);
/// @return whether @p text is one or more digits and nothing else
bool IsDigits(std::string_view text);
/// @return whether @p word is one of the space-separated @p words
bool IsOneOf(std::string_view word, std::string_view words);
/// @return the number, from 1, of the line that holds byte @p offset
size_t LineAt(std::string_view text, size_t offset);

/// @return @p text in single quotes for a message, shortened if it is long
std::string Quoted(std::string_view text);
/// @return "1 link" or "2 links"
std::string Counted(size_t count, const std::string& noun);
/// @return @p count with a comma between its thousands
std::string Grouped(uint64_t count);

/// @return @p value to at most four decimals
std::string FourDecimals(double value);

/// @return the first few of @p items with commas between them, and how many more there are
std::string Listed(const std::vector<std::string>& items, size_t most = 5);
/// @return all of @p items with commas between them, but with @p last before the last
std::string Joined(const std::vector<std::string>& items, const std::string& last = ", ");

/// Throws an Error that states the limit, if @p count of @p noun is above it.
void CheckLimit(size_t count, size_t limit, const char* noun);

} // namespace ns3::magp::io

#endif // MAGP_STRINGS_H
