// SPDX-License-Identifier: GPL-2.0-only

#include "magp-decimals.h"

#include "../../support/magp-strings.h"

#include "ns3/magp-error.h"

#include <algorithm>

namespace ns3::magp::io
{

namespace
{

/// The number at the start of a cell.
struct Numeral
{
    std::string sign;
    std::string digits;    ///< With points and commas, but no spaces or apostrophes.
    std::string_view rest; ///< An exponent or a unit.
    char decimal = 0;      ///< The decimal mark, if the digits show which it is.
    char doubtful = 0;     ///< The one mark in a number like 1,234.
};

/// @return the size of a space or an apostrophe that starts a group of three digits, or 0
size_t
GroupGap(std::string_view text)
{
    for (std::string_view gap :
         {" ", "'", "\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x89", "\xE2\x80\x99"})
    {
        if (StartsWith(text, gap) &&
            std::min(text.size(), text.find_first_not_of("0123456789", gap.size())) ==
                gap.size() + 3)
        {
            return gap.size();
        }
    }
    return 0;
}

Numeral
ScanNumeral(std::string_view cell)
{
    Numeral numeral;
    numeral.sign = StartsWith(cell, "-") || StartsWith(cell, "+") ? cell.substr(0, 1) : "";
    cell.remove_prefix(numeral.sign.size());
    std::string& digits = numeral.digits;
    while (!cell.empty() && (IsDigit(cell[0]) || cell[0] == '.' || cell[0] == ','))
    {
        digits += cell[0];
        cell.remove_prefix(1);
        cell.remove_prefix(GroupGap(cell));
    }
    numeral.rest = cell;
    const size_t first = digits.find_first_of(".,");
    const size_t last = digits.find_last_of(".,");
    if (first == std::string::npos)
    {
        return numeral;
    }
    const char mark = digits[last];
    if (first != last)
    {
        numeral.decimal = digits[first] != mark ? mark : mark == '.' ? ',' : '.';
        return numeral;
    }
    const bool grouped = first >= 1 && first <= 3 && digits[0] != '0' &&
                         digits.size() == first + 4 && !StartsWith(cell, "e") &&
                         !StartsWith(cell, "E");
    (grouped ? numeral.doubtful : numeral.decimal) = mark;
    return numeral;
}

} // namespace

void
Decimals::See(std::string_view cell)
{
    const Numeral numeral = ScanNumeral(cell);
    m_sawPoint |= numeral.decimal == '.';
    m_sawComma |= numeral.decimal == ',';
    m_sawDoubtfulComma |= numeral.doubtful == ',';
}

bool
Decimals::AssumedComma() const
{
    return m_separator == ';' && m_sawDoubtfulComma && !m_sawPoint && !m_sawComma;
}

char
Decimals::DecimalMark(char doubtful, std::string_view cell) const
{
    if (m_sawPoint != m_sawComma)
    {
        return m_sawPoint ? '.' : ',';
    }
    const char usual = m_separator == ';' ? ',' : '.';
    if (m_sawPoint || doubtful != usual)
    {
        throw Error(Quoted(cell) + " may hold decimals or thousands; write it with no mark between "
                                   "thousands, or with a fourth decimal");
    }
    return usual;
}

std::string
Decimals::Plain(std::string_view cell, bool small) const
{
    const Numeral numeral = ScanNumeral(cell);
    const char decimal = numeral.doubtful == 0 ? numeral.decimal
                         : small               ? numeral.doubtful
                                               : DecimalMark(numeral.doubtful, cell);
    const std::string& digits = numeral.digits;
    const size_t point = std::min(digits.size(), digits.find(decimal));
    const auto groups = Split(digits.substr(0, std::min<size_t>(point, 400)), ".,");
    std::string plain = numeral.sign;
    for (size_t i = 0; i < groups.size(); ++i)
    {
        if (point > 400 ||
            (i > 0 && (groups[i].size() != 3 || groups[0].empty() || groups[0].size() > 3)))
        {
            return std::string(cell); // Not a number, as its parser will say.
        }
        plain += groups[i];
    }
    return plain.append(point < digits.size() ? "." + digits.substr(point + 1) : "")
        .append(numeral.rest);
}

} // namespace ns3::magp::io
