// SPDX-License-Identifier: GPL-2.0-only

#include "magp-strings.h"

#include "magp-error.h"
#include "magp-text.h"

#include <algorithm>
#include <boost/locale/utf.hpp>
#include <cmath>

namespace ns3::magp::io
{

namespace
{

using Utf8 = boost::locale::utf::utf_traits<char>;

constexpr std::string_view WHITE_SPACE = " \t\r\n\v\f";

} // namespace

char32_t
NextCodePoint(std::string_view& text)
{
    const auto* next = text.begin();
    const char32_t code = Utf8::decode(next, text.end());
    const bool valid = boost::locale::utf::is_valid_codepoint(code);
    text.remove_prefix(valid ? next - text.begin() : 1);
    return valid ? code : NOT_UTF8;
}

void
AppendUtf8(std::string& text, char32_t code)
{
    Utf8::encode(code, std::back_inserter(text));
}

std::string_view
NextLine(std::string_view& text)
{
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    return line;
}

std::string_view
NextStatement(std::string_view& text)
{
    while (!text.empty())
    {
        if (const std::string_view line = Trim(NextLine(text)); !line.empty() && line[0] != '#')
        {
            return line;
        }
    }
    return "";
}

std::string_view
FirstStatement(std::string_view text)
{
    return NextStatement(text);
}

std::string_view
NextWord(std::string_view& text)
{
    text.remove_prefix(std::min(text.size(), text.find_first_not_of(WHITE_SPACE)));
    const std::string_view word = text.substr(0, text.find_first_of(WHITE_SPACE));
    text.remove_prefix(word.size());
    return word;
}

std::vector<std::string>
Split(std::string_view text, std::string_view separators)
{
    std::vector<std::string> parts;
    for (size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1))
    {
        end = text.find_first_of(separators);
        parts.emplace_back(Trim(text.substr(0, end)));
    }
    return parts;
}

std::string_view
Trim(std::string_view text)
{
    for (size_t before = 0; before != text.size();)
    {
        before = text.size();
        text.remove_prefix(std::min(text.size(), text.find_first_not_of(WHITE_SPACE)));
        text = text.substr(0, text.find_last_not_of(WHITE_SPACE) + 1);
        for (std::string_view mark : {"\xC2\xA0", "\xE2\x80\x8B", "\xE2\x80\xAF", "\xEF\xBB\xBF"})
        {
            text.remove_prefix(StartsWith(text, mark) ? mark.size() : 0);
            text.remove_suffix(EndsWith(text, mark) ? mark.size() : 0);
        }
    }
    return text;
}

std::string
Lower(std::string_view text)
{
    std::string lower(text);
    for (char& c : lower)
    {
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    }
    return lower;
}

std::string
Simplified(std::string_view text)
{
    std::string simple;
    for (char c : Lower(text))
    {
        if (IsDigit(c) || (c >= 'a' && c <= 'z') || (c & 0x80) != 0)
        {
            simple += c;
        }
    }
    return simple;
}

bool
StartsWith(std::string_view text, std::string_view start)
{
    return text.substr(0, start.size()) == start;
}

bool
EndsWith(std::string_view text, std::string_view end)
{
    return text.size() >= end.size() && text.substr(text.size() - end.size()) == end;
}

bool
IsDigit(char c)
{
    return c >= '0' && c <= '9';
}

bool
IsDigits(std::string_view text)
{
    return !text.empty() && std::all_of(text.begin(), text.end(), IsDigit);
}

bool
IsOneOf(std::string_view word, std::string_view words)
{
    for (size_t at = words.find(word); !word.empty() && at != std::string_view::npos;
         at = words.find(word, at + 1))
    {
        const size_t end = at + word.size();
        if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' '))
        {
            return word.find(' ') == std::string_view::npos;
        }
    }
    return false;
}

size_t
LineAt(std::string_view text, size_t offset)
{
    text = text.substr(0, offset);
    return 1 + std::count(text.begin(), text.end(), '\n');
}

std::string
Quoted(std::string_view text)
{
    std::string_view rest = text;
    for (int i = 0; i < 60 && !rest.empty(); ++i)
    {
        NextCodePoint(rest);
    }
    text.remove_suffix(rest.size());
    return "'" + std::string(text) + (rest.empty() ? "'" : "...'");
}

std::string
Counted(size_t count, const std::string& noun)
{
    return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

std::string
Listed(const std::vector<std::string>& items, size_t most)
{
    if (items.size() <= most)
    {
        return Joined(items);
    }
    return Joined({items.begin(), items.begin() + most}) + " and " +
           std::to_string(items.size() - most) + " more";
}

std::string
Joined(const std::vector<std::string>& items, const std::string& last)
{
    std::string list = items.empty() ? "" : items.front();
    for (size_t i = 1; i < items.size(); ++i)
    {
        list.append(i + 1 < items.size() ? ", " : last).append(items[i]);
    }
    return list;
}

std::string
Grouped(uint64_t count)
{
    std::string digits = std::to_string(count);
    for (size_t end = digits.size(); end > 3; end -= 3)
    {
        digits.insert(end - 3, ",");
    }
    return digits;
}

std::string
FourDecimals(double value)
{
    return FormatNumber(std::round(value * 1e4) / 1e4);
}

void
CheckLimit(size_t count, size_t limit, const char* noun)
{
    if (count > limit)
    {
        throw Error("there are more than the limit of " + Counted(limit, noun));
    }
}

} // namespace ns3::magp::io
