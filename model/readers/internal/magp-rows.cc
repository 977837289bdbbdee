// SPDX-License-Identifier: GPL-2.0-only

#include "magp-rows.h"

#include "../../support/magp-strings.h"
#include "../../support/magp-units.h"

#include "ns3/magp-limits.h"

#include <algorithm>
#include <map>

namespace ns3::magp::io
{

namespace
{

constexpr size_t NOWHERE = std::string_view::npos;

/// Removes what a spreadsheet, or CsvField(), puts around a cell to keep it text.
std::string_view
Unguarded(std::string_view cell)
{
    if (cell.size() > 2 && StartsWith(cell, "=\"") && cell.back() == '"')
    {
        return cell.substr(2, cell.size() - 3);
    }
    if (cell.size() > 2 && cell[0] == '\'' && cell.back() == '\'')
    {
        return cell.substr(1, cell.size() - 2);
    }
    return StartsWith(cell, "'") && IsOneOf(cell.substr(1, 1), "= + - @") ? cell.substr(1) : cell;
}

/// Reads rows as RFC 4180 has them, with comments and with space around the cells.
class RowScanner
{
  public:
    /// @param strict whether quotes may span lines, and faults throw
    RowScanner(std::string_view text, char separator, size_t line, bool strict)
        : m_rest(text),
          m_separator(separator),
          m_line(line),
          m_strict(strict)
    {
    }

    /// Fills @p row with the next one that holds anything. @return false at the end
    bool Next(Row& row)
    {
        while (!m_rest.empty())
        {
            row = {m_line++, {}, false};
            m_text = NextLine(m_rest);
            const std::string_view start = Trim(m_text);
            if (start.find_first_not_of("-=+:|,;` \t") == NOWHERE)
            {
                continue;
            }
            row.comment = (start[0] == '#' && !IsSpreadsheetError(start)) || start[0] == '%' ||
                          StartsWith(start, "//");
            if (row.comment)
            {
                m_text = start.substr(std::min(start.size(), start.find_first_not_of("#%/ \t")));
            }
            ReadCells(row, m_strict && !row.comment);
            if (row.Filled() > 0)
            {
                return true;
            }
        }
        return false;
    }

  private:
    bool IsSeparator(char c) const
    {
        return c == m_separator || (m_separator == ' ' && c == '\t');
    }

    void SkipPadding()
    {
        m_text.remove_prefix(
            std::min(m_text.size(), m_text.find_first_not_of(m_separator == '\t' ? " " : " \t")));
    }

    /// "A--B #3" names a link and "Site #B" a node, so a comment needs more than a # sign.
    bool AtComment(size_t at) const
    {
        const char next = at + 1 < m_text.size() ? m_text[at + 1] : ' ';
        return m_text[at] == '#' && (at == 0 || m_text[at - 1] == ' ' || m_text[at - 1] == '\t') &&
               (next == ' ' ||
                (m_separator == ' ' && !IsDigit(next) && !IsSpreadsheetError(m_text.substr(at))));
    }

    void ReadCells(Row& row, bool strict)
    {
        for (bool more = true; more && row.cells.size() <= MAX_COLUMNS;)
        {
            SkipPadding();
            const bool quoted = StartsWith(m_text, "\"");
            std::string cell = quoted ? ReadQuoted(strict) : "";
            size_t end = 0;
            while (end < m_text.size() && !IsSeparator(m_text[end]) && !AtComment(end))
            {
                ++end;
            }
            cell += m_text.substr(0, end);
            if (strict && cell.size() > MAX_CELL_BYTES)
            {
                throw Error("a cell is longer than the limit of " +
                            Counted(MAX_CELL_BYTES, "byte"));
            }
            more = end < m_text.size() && IsSeparator(m_text[end]);
            m_text.remove_prefix(more ? end + 1 : end);
            if (m_separator == ' ' && !quoted && !row.cells.empty() &&
                (cell[0] == '(' || cell[0] == '[') && UnitInBrackets(cell))
            {
                row.cells.back() += cell;
            }
            else if (m_separator != ' ' || quoted || !Trim(cell).empty())
            {
                row.cells.emplace_back(Unguarded(Trim(cell)));
            }
        }
        CheckLimit(strict ? row.cells.size() : 0, MAX_COLUMNS, "column");
    }

    static bool UnitInBrackets(std::string_view cell)
    {
        return cell.size() > 2 && (cell.back() == ')' || cell.back() == ']') && !IsDigit(cell[1]);
    }

    std::string ReadQuoted(bool strict)
    {
        std::string cell;
        m_text.remove_prefix(1);
        while (true)
        {
            const size_t quote = m_text.find('"');
            cell += m_text.substr(0, quote);
            m_text.remove_prefix(quote == NOWHERE ? m_text.size() : quote + 1);
            if (StartsWith(m_text, "\""))
            {
                cell += '"';
                m_text.remove_prefix(1);
            }
            else if (quote != NOWHERE || !strict)
            {
                return cell;
            }
            else if (m_rest.empty())
            {
                throw Error("a quote is never closed; is the file cut short?");
            }
            else
            {
                cell += '\n';
                m_text = NextLine(m_rest);
                ++m_line;
            }
        }
    }

    std::string_view m_rest; ///< The lines not yet begun.
    std::string_view m_text; ///< What is left of this line.
    char m_separator;
    size_t m_line;
    bool m_strict;
};

/// How well a separator fits the rows of the usual width.
struct Fit
{
    size_t rows = 0;
    size_t numbers = 0;
};

Fit
FitOf(std::string_view text, char separator)
{
    const auto rows = SampleRows(text, separator);
    const size_t width = UsualWidth(rows);
    const auto isNumber = [](std::string cell) {
        std::replace(cell.begin(), cell.end(), ',', '.');
        return ToNumber(cell).has_value();
    };
    const auto endsInMark = [](const std::string& cell) {
        return EndsWith(cell, ",") || EndsWith(cell, ";") || EndsWith(cell, "|");
    };
    Fit fit;
    for (const Row& row : rows)
    {
        if (!row.comment && row.Filled() == width &&
            std::none_of(row.cells.begin(), row.cells.end(), endsInMark))
        {
            ++fit.rows;
            fit.numbers += std::count_if(row.cells.begin(), row.cells.end(), isNumber);
        }
    }
    return fit;
}

} // namespace

bool
IsSpreadsheetError(std::string_view text)
{
    const auto starts = [&](std::string_view error) { return StartsWith(text, error); };
    constexpr std::string_view errors[] =
        {"#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!"};
    return std::any_of(std::begin(errors), std::end(errors), starts);
}

size_t
Row::Filled() const
{
    size_t count = cells.size();
    while (count > 0 && cells[count - 1].empty())
    {
        --count;
    }
    return count;
}

std::vector<Row>
SampleRows(std::string_view text, char separator)
{
    RowScanner scanner(text.substr(0, size_t{1} << 18), separator, 1, false);
    std::vector<Row> rows;
    size_t plain = 0;
    for (Row row; plain < 100 && scanner.Next(row);)
    {
        plain += row.comment ? 0 : 1;
        rows.push_back(std::move(row));
    }
    return rows;
}

std::vector<Row>
SplitRows(const Source& source, char separator, size_t firstLine)
{
    std::string_view text = source.text;
    for (size_t line = 1; line < firstLine; ++line)
    {
        NextLine(text);
    }
    return SplitRows(source, separator, firstLine, text);
}

bool
IsNumeric(const std::string& cell)
{
    return IsDigit(cell[0]) || ToNumber(cell).has_value();
}

bool
LooksLikeData(const Row& row)
{
    const size_t numbers = std::count_if(row.cells.begin(), row.cells.end(), IsNumeric);
    return numbers >= 2 && 2 * numbers >= row.Filled();
}

std::vector<Row>
SplitRows(const Source& source, char separator, size_t firstLine, std::string_view text)
{
    RowScanner scanner(text, separator, firstLine, true);
    std::vector<Row> rows;
    Row row;
    source.At(row.line, [&] {
        for (size_t cells = 0; scanner.Next(row);)
        {
            CheckLimit(cells += row.cells.size(), MAX_INPUT_ITEMS, "cell");
            rows.push_back(std::move(row));
        }
    });
    return rows;
}

size_t
UsualWidth(const std::vector<Row>& rows)
{
    std::map<size_t, size_t> counts;
    for (const Row& row : rows)
    {
        counts[row.Filled()] += row.comment || row.Filled() < 2 ? 0 : 1;
    }
    std::pair<size_t, size_t> best{0, 0};
    for (const auto& [width, count] : counts)
    {
        best = std::max(best, {count, width});
    }
    return best.first > 0 ? best.second : 0;
}

char
GuessSeparator(std::string_view text)
{
    std::vector<Fit> fits;
    size_t mostRows = 0;
    for (char separator : SEPARATORS)
    {
        fits.push_back(FitOf(text, separator));
        mostRows = std::max(mostRows, fits.back().rows);
    }
    // A title can add a row or two to a wrong separator, so near ties go by the numbers.
    const auto score = [&](const Fit& fit) {
        return fit.rows > 0 && 3 * fit.rows >= 2 * mostRows
                   ? 1.0 + static_cast<double>(fit.numbers) / fit.rows
                   : 0.0;
    };
    const auto best = std::max_element(fits.begin(), fits.end(), [&](const Fit& a, const Fit& b) {
        return score(a) + 0.5 < score(b);
    });
    const bool mixedBlanks = best == fits.begin() && fits.back().rows > best->rows &&
                             score(fits.back()) + 0.5 > score(*best);
    return mixedBlanks ? ' ' : SEPARATORS[best - fits.begin()];
}

} // namespace ns3::magp::io
