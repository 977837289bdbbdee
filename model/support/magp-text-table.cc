// SPDX-License-Identifier: GPL-2.0-only

#include "magp-text-table.h"

#include "magp-text.h"

#include <algorithm>
#include <clocale>
#include <cwchar>
#include <iomanip>
#include <sstream>

namespace ns3::magp
{

namespace
{

/// @return the terminal columns that valid UTF-8 takes, whatever the user's locale
size_t
DisplayWidth(const std::string& text)
{
    static const locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    const locale_t before = uselocale(utf8);
    size_t width = 0;
    for (size_t i = 0; i < text.size();)
    {
        size_t size = 1;
        while ((text[i + size] & 0xC0) == 0x80)
        {
            ++size;
        }
        wchar_t wide = L'?';
        std::mbstate_t state{};
        std::mbrtowc(&wide, &text[i], size, &state);
        width += std::abs(wcwidth(wide)); // -1, for a character that is not known, counts as 1.
        i += size;
    }
    uselocale(before);
    return width;
}

} // namespace

std::string
FixedPoint(double value, int decimals)
{
    std::ostringstream text;
    text << std::fixed << std::setprecision(decimals) << value;
    const std::string digits = text.str();
    return digits.find_first_not_of("-0.") == std::string::npos ? digits.substr(digits.find('0'))
                                                                : digits;
}

TextTable::TextTable(std::vector<std::string> headings)
{
    for (std::string& heading : headings)
    {
        m_right.push_back(heading[0] == '>');
        heading.erase(0, m_right.back() ? 1 : 0);
    }
    Add(std::move(headings));
}

void
TextTable::Add(std::vector<std::string> cells)
{
    cells.resize(m_right.size());
    std::transform(cells.begin(), cells.end(), cells.begin(), Printable);
    m_rows.push_back(std::move(cells));
}

void
TextTable::Print(std::ostream& out, size_t maxRows, const std::string& hint) const
{
    const size_t shown = 1 + std::min(maxRows, m_rows.size() - 1);
    std::vector<size_t> widths(m_right.size());
    for (size_t row = 0; row < shown; ++row)
    {
        for (size_t i = 0; i < widths.size(); ++i)
        {
            widths[i] = std::max(widths[i], DisplayWidth(m_rows[row][i]));
        }
    }
    for (size_t row = 0; row < shown; ++row)
    {
        std::string line;
        for (size_t i = 0; i < widths.size(); ++i)
        {
            const std::string& cell = m_rows[row][i];
            const size_t padding = widths[i] - DisplayWidth(cell);
            line.append(m_right[i] ? padding : 0, ' ')
                .append(cell)
                .append(m_right[i] ? 2 : padding + 2, ' ');
        }
        out << line.substr(0, line.find_last_not_of(' ') + 1) << "\n";
    }
    if (shown < m_rows.size())
    {
        out << "... and " << m_rows.size() - shown << " more" << hint << "\n";
    }
}

} // namespace ns3::magp
