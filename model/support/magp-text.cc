// SPDX-License-Identifier: GPL-2.0-only

#include "magp-text.h"

#include "magp-error.h"
#include "magp-strings.h"
#include "magp-units.h"

#include <charconv>
#include <cmath>

namespace ns3::magp
{

namespace
{

/// Controls, and the marks that break a line or turn the direction of the text after them.
bool
IsUnprintable(char32_t code)
{
    return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069) || code == io::NOT_UTF8;
}

std::string
WithDigits(double value, int digits, const char* unit)
{
    digits += std::abs(value) >= 999.5 && digits < 4 ? 1 : 0;
    const bool whole = std::abs(value) >= 9999.5 && std::abs(value) < 1e9;
    char text[32];
    char* end = whole
                    ? std::to_chars(text, text + 32, value, std::chars_format::fixed, 0).ptr
                    : std::to_chars(text, text + 32, value, std::chars_format::general, digits).ptr;
    return std::string(text, end) + " " + unit;
}

} // namespace

double
ParseNumber(std::string_view text, const std::string& what)
{
    const auto value = io::ToNumber(io::Trim(text));
    if (!value)
    {
        throw Error(what + " must be a number, not " + io::Quoted(text));
    }
    return *value;
}

double
ParseFraction(std::string_view text, const std::string& what)
{
    return io::ParseQuantity(text, io::Quantity::FRACTION, what);
}

double
ParseRate(std::string_view text, const std::string& what)
{
    return io::ParseQuantity(text, io::Quantity::RATE, what);
}

double
ParseDuration(std::string_view text, const std::string& what)
{
    return io::ParseQuantity(text, io::Quantity::DURATION, what);
}

uint64_t
ParseCount(std::string_view text, const std::string& what)
{
    text = io::Trim(text);
    uint64_t count = 0;
    if (io::IsDigits(text) &&
        std::from_chars(text.data(), text.data() + text.size(), count).ec == std::errc())
    {
        return count;
    }
    const auto value = io::ToNumber(text);
    if (!value || *value < 0 || *value != std::floor(*value))
    {
        throw Error(what + " must be a whole number, 0 or more, not " + io::Quoted(text));
    }
    if (*value > 0x1p53)
    {
        throw Error(what + " is too large: " + io::Quoted(text));
    }
    return static_cast<uint64_t>(*value);
}

std::string
Printable(std::string_view text)
{
    std::string safe;
    while (!text.empty())
    {
        std::string_view bytes = text;
        const bool escape = IsUnprintable(io::NextCodePoint(text));
        bytes.remove_suffix(text.size());
        for (char c : bytes)
        {
            constexpr std::string_view hex = "0123456789abcdef";
            safe += escape ? std::string{'\\', 'x', hex[c >> 4 & 15], hex[c & 15]} : std::string{c};
        }
    }
    return safe;
}

void
AppendCsvRow(std::string& csv, const CsvCells& cells)
{
    std::string headings;
    std::string row;
    for (const auto& [heading, value] : cells)
    {
        headings += heading + ",";
        row += value + ",";
    }
    headings.back() = row.back() = '\n';
    csv += csv.empty() ? headings + row : row;
}

std::string
CsvField(std::string_view text)
{
    std::string cell = Printable(text);
    const std::string_view start = io::Trim(cell).substr(0, 1);
    if (io::IsOneOf(start, "= + - @"))
    {
        cell.insert(0, 1, '\'');
    }
    if (cell.find_first_of(",;\"#") == std::string::npos && io::Trim(cell).size() == cell.size())
    {
        return cell;
    }
    std::string quoted = "\"";
    for (char c : cell)
    {
        quoted.append(c == '"' ? 2 : 1, c);
    }
    return quoted + '"';
}

std::string
FileNamePart(std::string_view text)
{
    std::string part;
    while (!text.empty() && part.size() < 48)
    {
        const char32_t c = io::NextCodePoint(text);
        const bool plain = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') ||
                           (c >= '0' && c <= '9') || (c == '-' && !part.empty());
        part += plain ? static_cast<char>(c) : '_';
    }
    return part.empty() ? "_" : part;
}

std::string
FormatNumber(double value)
{
    const bool plain = std::abs(value) >= 1e-5 && std::abs(value) < 1e15;
    char text[64];
    return {text,
            plain ? std::to_chars(text, text + 64, value, std::chars_format::fixed).ptr
                  : std::to_chars(text, text + 64, value).ptr};
}

std::string
FormatDuration(double seconds)
{
    const double size = std::abs(seconds);
    if (std::isinf(seconds))
    {
        return "forever";
    }
    if (size > 0 && size < 1)
    {
        return size < 1e-3 ? WithDigits(seconds * 1e6, 3, "us")
                           : WithDigits(seconds * 1e3, 3, "ms");
    }
    if (size < 3600)
    {
        return size < 60 ? WithDigits(seconds, 3, "s") : WithDigits(seconds / 60, 3, "min");
    }
    constexpr double day = 86400;
    return size < 3 * day     ? WithDigits(seconds / 3600, 3, "h")
           : size < 365 * day ? WithDigits(seconds / day, 3, "d")
                              : WithDigits(seconds / (365.25 * day), 3, "y");
}

std::string
FormatRate(double bps)
{
    if (std::isinf(bps))
    {
        return "unlimited";
    }
    constexpr const char* units[] = {"bps", "kbps", "Mbps", "Gbps", "Tbps"};
    size_t unit = 0;
    for (; std::abs(bps) >= 999.95 && unit + 1 < std::size(units); ++unit)
    {
        bps /= 1000;
    }
    return WithDigits(bps, 4, units[unit]);
}

} // namespace ns3::magp
