// SPDX-License-Identifier: GPL-2.0-only

#include "magp-matrix-lines.h"

#include "../../support/magp-strings.h"
#include "../../support/magp-units.h"

#include <algorithm>

namespace ns3::magp::io
{
namespace
{
constexpr size_t MOST_MATRIX_LINES = 500000;

bool
IsLabelAbove(const Line& line, const std::vector<Line>& lines)
{
    constexpr size_t mostTitles = 5;
    const std::string label = line.Cells(1).front();
    const auto end = lines.begin() + std::min<ptrdiff_t>(mostTitles, &line - lines.data());
    return std::any_of(lines.begin(), end, [&](const Line& above) {
        const auto cells =
            above.cells == line.cells ? above.Cells(above.filled) : std::vector<std::string>();
        return cells.size() > 2 && (cells[1] == label || cells.back() == label);
    });
}

} // namespace

std::string_view
Stripped(std::string_view text, std::string_view marks)
{
    const size_t first = std::min(text.size(), text.find_first_not_of(marks));
    return text.substr(first, text.find_last_not_of(marks) + 1 - first);
}

std::optional<double>
ValueOf(std::string_view cell)
{
    if (const auto value = ToNumber(cell))
    {
        return value;
    }
    std::string plain = Lower(cell.substr(0, 64));
    if (cell.empty() || IsOneOf(plain, "- inf infinity nan none null ∞"))
    {
        return 0.0;
    }
    const auto isMark = [](char c) { return c == ',' || c == '.'; };
    plain.erase(std::remove_if(plain.begin(), plain.end(), isMark), plain.end());
    return ToNumber(plain);
}

std::vector<Line>
SplitLines(std::string_view text)
{
    std::vector<Line> lines;
    for (size_t number = 1; !text.empty() && lines.size() < MOST_MATRIX_LINES; ++number)
    {
        std::string_view line = NextLine(text);
        line.remove_prefix(line.find('=') < line.find_first_of("[{") &&
                                   line.find_first_of("[{") != std::string::npos
                               ? line.find_first_of("[{")
                               : 0);
        const std::string_view bare = Stripped(line, "[]{},; \t");
        if (!bare.empty() && bare[0] != '#' && bare[0] != '%' && !StartsWith(bare, "//"))
        {
            lines.push_back({number, line});
        }
    }
    if (lines.empty() || !text.empty())
    {
        return {};
    }
    const std::string_view sample = Stripped(lines[lines.size() / 2].text, "[]{},; \t");
    const size_t mark = std::string_view("\t;,").find_first_of(sample);
    const char separator =
        mark == std::string::npos ||
                (mark == 0 && sample.find(' ') < sample.find_last_of('\t') &&
                 sample.find_first_not_of("0123456789.-eE+ \t") == std::string::npos)
            ? ' '
            : "\t;,"[mark];
    for (Line& line : lines)
    {
        line.separator = separator;
        line.text = separator == ';' ? line.text
                                     : line.text.substr(0, line.text.find_last_not_of("; ") + 1);
        line.data = true;
        line.ForEachCell([&](size_t i, std::string_view cell) {
            const bool number = ValueOf(cell).has_value();
            line.cells = i + 1;
            line.filled = cell.empty() ? line.filled : i + 1;
            line.numbers += number && !cell.empty() ? 1 : 0;
            line.labelled = line.labelled || (i == 0 && !number);
            line.data = line.data && (number || i == 0);
        });
        // The last or the first row of a triangle has nothing but its label.
        line.data =
            line.data &&
            (line.numbers > 0 || (line.filled == 1 && line.cells > 2 && IsLabelAbove(line, lines)));
    }
    return lines;
}

} // namespace ns3::magp::io
