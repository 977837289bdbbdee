// SPDX-License-Identifier: GPL-2.0-only

// The part of TextTable that finds where a table starts and what its columns are.

#include "../../support/magp-strings.h"
#include "magp-table.h"

#include <algorithm>
#include <set>
#include <tuple>

namespace ns3::magp::io
{

namespace
{

constexpr const char* SECOND_TABLE =
    "a second table starts here; delete it, or only this line if its rows belong to the first";

/// @return whether a cell of @p row starts with a digit
bool
HasNumber(const Row& row)
{
    const auto startsWithDigit = [](const std::string& cell) { return IsDigit(cell[0]); };
    return std::any_of(row.cells.begin(), row.cells.end(), startsWithDigit);
}

bool
Holds(const Row& row, const std::string& cell)
{
    return std::find(row.cells.begin(), row.cells.end(), cell) != row.cells.end();
}

std::string
Joined(const Row& row)
{
    return Listed({row.cells.begin(), row.cells.begin() + row.Filled()}, 8);
}

/// @return @p row cut at every separator, whichever its table has
Row
WordsOf(const Row& row)
{
    Row words{row.line, {}};
    for (const std::string& cell : row.cells)
    {
        const std::vector<std::string> parts = Split(cell, ",;| \t");
        std::copy_if(parts.begin(),
                     parts.end(),
                     std::back_inserter(words.cells),
                     [](const std::string& part) { return !part.empty(); });
    }
    return words;
}

/// @return a list of required columns of which @p headings has none, or ""
std::string_view
MissingColumn(const Row& headings, const TableKind& kind, const ColumnMatcher& matcher)
{
    std::vector<std::string_view> missing = kind.required;
    for (const std::string& heading : headings.cells)
    {
        if (const auto match = matcher.Match(heading))
        {
            const auto met = [&](std::string_view names) {
                return IsOneOf(match->column->name, names);
            };
            missing.erase(std::remove_if(missing.begin(), missing.end(), met), missing.end());
        }
    }
    return missing.empty() ? "" : missing[0];
}

/// "s,t" and "node1,node2" are headings in some files and names of nodes in others.
bool
IsDoubtful(const Row& row, const ColumnMatcher& matcher)
{
    return std::all_of(row.cells.begin(), row.cells.end(), [&](const std::string& cell) {
        return cell.size() <= 1 || IsDigit(cell.back()) || !matcher.Match(cell);
    });
}

/// @return whether a doubtful header is like the rows around it
bool
IsDataAfterAll(const std::vector<Row>& rows, size_t index, const TableKind& kind)
{
    const Row& row = rows[index];
    if (kind.isName)
    {
        return kind.isName(row.cells[0]) || kind.isName(row.cells[1]);
    }
    const auto stem = [](const std::string& cell) {
        return cell.substr(0, cell.find_first_of("0123456789"));
    };
    const auto alike = [&](const Row& other) {
        const std::string& first = other.cells[0];
        return &other != &row && !other.comment &&
               (Holds(other, row.cells[0]) || Holds(other, row.cells[1]) ||
                stem(first) == stem(row.cells[0]) || (first.size() == 1 && !IsDigits(first)) ||
                (&other < &row && other.Filled() == row.Filled()));
    };
    return index + 1 == rows.size() || std::any_of(rows.begin(), rows.end(), alike);
}

/// @return how many known columns a row names, or 0 if it is not a header
size_t
HeaderScore(const std::vector<Row>& rows,
            size_t index,
            char separator,
            const TableKind& kind,
            const ColumnMatcher& matcher)
{
    const Row& row = rows[index];
    const auto next = std::find_if(rows.begin() + index + 1, rows.end(), [](const Row& later) {
        return !later.comment;
    });
    const bool fitsData = next != rows.end() && next->Filled() == row.Filled();
    if (row.Filled() < 2 || (row.comment && !fitsData) ||
        std::any_of(row.cells.begin(), row.cells.end(), IsNumeric) ||
        !MissingColumn(row, kind, matcher).empty() ||
        (!row.comment && IsDoubtful(row, matcher) && IsDataAfterAll(rows, index, kind)))
    {
        return 0;
    }
    const size_t known =
        std::count_if(row.cells.begin(), row.cells.end(), [&](const std::string& cell) {
            return matcher.Match(cell).has_value();
        });
    // A title such as "Links from A to B" names columns by chance, among other words.
    const bool mayBeProse = separator == ' ' || row.comment;
    return !mayBeProse || known == row.Filled() ||
                   (fitsData && (!row.comment || 2 * known > row.Filled()))
               ? known
               : 0;
}

/// @return whether @p row is a count with its name, such as "Nodes: 14" or "21 links"
bool
IsNamedCount(const Row& row)
{
    const auto names = [](const std::string& cell) {
        return IsOneOf(Simplified(cell), "nodes vertices links edges arcs");
    };
    return std::any_of(row.cells.begin(), row.cells.end(), names) &&
           std::any_of(row.cells.begin(), row.cells.end(), IsNumeric);
}

/// @return whether @p rows[0] is "nodes links" above a list of two columns
bool
IsCountLine(const std::vector<Row>& rows)
{
    const Row& row = rows[0];
    if (row.Filled() != 2 || !IsDigits(row.cells[0]) ||
        row.cells[1] != std::to_string(rows.size() - 1))
    {
        return false;
    }
    std::set<std::string_view> names;
    for (size_t i = 1; i < rows.size(); ++i)
    {
        names.insert({rows[i].cells.front(), rows[i].cells[rows[i].Filled() - 1]});
    }
    return row.cells[0] == std::to_string(names.size()) && rows.size() > 2;
}

} // namespace

std::optional<Row>
TextTable::FindHeader(const ColumnMatcher& matcher)
{
    constexpr size_t mostTried = 200;
    std::optional<Row> best;
    std::tuple<bool, bool, size_t> bestScore{false, false, 0};
    for (char separator : SEPARATORS)
    {
        const auto rows = SampleRows(m_source.text, separator);
        size_t dataRows = 0; // Once rows of numbers have begun, what follows is no header.
        for (size_t i = 0; i < std::min(rows.size(), mostTried) && dataRows < 3; ++i)
        {
            const Row& row = rows[i];
            const size_t known = HeaderScore(rows, i, separator, m_kind, matcher);
            // Spaces come last, as they also cut a heading such as "repair time" in two.
            const std::tuple score{!row.comment, separator != ' ', known};
            if (known > 0 && score > bestScore)
            {
                best = row;
                bestScore = score;
                m_separator = separator;
            }
            dataRows += !row.comment && row.Filled() > 1 && IsNumeric(row.cells[0]) ? 1 : 0;
        }
    }
    return best;
}

void
TextTable::AccountForRowsAbove(const Row& header, const ColumnMatcher& matcher)
{
    std::set<std::string_view> names;
    for (size_t cell = 0; cell < header.Filled(); ++cell)
    {
        const auto match = matcher.Match(header.cells[cell]);
        for (size_t i = 0; match && match->column->quantity == Quantity::TEXT && i < m_rows.size();
             ++i)
        {
            names.insert(cell < m_rows[i].cells.size() ? m_rows[i].cells[cell]
                                                       : std::string_view());
        }
    }
    std::vector<size_t> remarks;
    for (const Row& row : SampleRows(m_source.text, m_separator))
    {
        if (row.line >= header.line || row.comment)
        {
            continue;
        }
        const size_t counts = m_counts.size();
        TakeCounts(row);
        const bool named = row.Filled() > 1 && !row.cells[0].empty() &&
                           names.count(row.cells[0]) != 0 &&
                           (m_separator != ' ' || row.Filled() <= header.Filled());
        const Row words = WordsOf(row); // It may be of a table with another separator.
        const bool data = named || LooksLikeData(row) ||
                          (words.Filled() > 2 && LooksLikeData(words)) ||
                          (words.Filled() > 1 && names.count(words.cells[0]) != 0 &&
                           names.count(words.cells[1]) != 0);
        if (m_counts.size() > 2 || (m_counts.size() == counts && !IsNamedCount(words) && data))
        {
            m_source.Refuse(row.line,
                            "this row looks like data, but the table starts on line " +
                                std::to_string(header.line) +
                                "; keep one table in the file, or start a remark with #");
        }
        remarks.push_back(row.line);
    }
    m_source.NoteLeftOut(remarks);
}

void
TextTable::RefuseSecondTable(const ColumnMatcher& matcher) const
{
    for (const Row& row : m_rows)
    {
        const auto isWord = [](const std::string& cell) {
            return !IsDigit(cell[0]) && !IsDigit(cell.empty() ? ' ' : cell.back());
        };
        if (row.Filled() > 1 && std::all_of(row.cells.begin(), row.cells.end(), isWord) &&
            !IsDoubtful(row, matcher) && MissingColumn(row, m_kind, matcher).empty() &&
            !(m_kind.isName && m_kind.isName(row.cells[0])))
        {
            m_source.Refuse(row.line, SECOND_TABLE);
        }
    }
}

void
TextTable::ReadUnderHeader(const Row& header, const ColumnMatcher& matcher)
{
    if (IsDoubtful(header, matcher))
    {
        m_source.notes.push_back("line " + std::to_string(header.line) +
                                 " was read as the header: " + Quoted(Joined(header)));
    }
    m_rows = SplitRows(m_source, m_separator, header.line + 1);
    DropComments(header.Filled());
    AccountForRowsAbove(header, matcher);
    const auto again = std::find_if(m_rows.begin(), m_rows.end(), [&](const Row& row) {
        return row.cells == header.cells;
    });
    if (again != m_rows.end())
    {
        m_source.Refuse(again->line, SECOND_TABLE);
    }
    const Row told{0, matcher.InOrder()};
    if (!told.cells.empty() && told.cells.size() != header.Filled())
    {
        m_source.Refuse(header.line,
                        "options.columns names " + Counted(told.cells.size(), "column") +
                            ", but the header has " + std::to_string(header.Filled()));
    }
    if (!told.cells.empty() && !MissingColumn(told, m_kind, matcher).empty())
    {
        throw Error("options.columns must name " + m_kind.expected);
    }
    Bind(told.cells.empty() ? header : told, matcher);
    m_width = header.Filled();
}

void
TextTable::ReadWithoutHeader(const ColumnMatcher& matcher)
{
    m_separator = GuessSeparator(m_source.text);
    m_rows = SplitRows(m_source, m_separator, 1);
    const size_t width = UsualWidth(m_rows);
    DropComments(width);
    if (width == 0)
    {
        m_source.Refuse(m_rows.empty() ? 0 : m_rows[0].line,
                        "found no table; expected " + m_kind.expected);
    }
    DropPreamble(width);
    Row headings{0, matcher.InOrder()};
    if (headings.cells.empty())
    {
        // Names for the columns would not help a file of several tables.
        const auto other = std::find_if(m_rows.begin(), m_rows.end(), [&](const Row& row) {
            return row.Filled() != width;
        });
        if (width > 3 && other != m_rows.end() && other + 1 != m_rows.end())
        {
            m_source.Refuse(other->line,
                            "this row has " + Counted(other->Filled(), "cell") + " and most have " +
                                std::to_string(width) +
                                ", so the file is no single table, and in no format that is read; "
                                "keep only the rows of " +
                                m_kind.expected);
        }
        const Row& first = m_rows[0];
        const auto known = [&](const std::string& cell) {
            return cell.size() > 2 && !IsDigit(cell.back()) && matcher.Match(cell);
        };
        const bool header =
            !HasNumber(first) &&
            (width > 2 || std::any_of(first.cells.begin(), first.cells.end(), known));
        std::string guess;
        m_source.At(first.line, [&] {
            guess = header || first.Filled() != width ? "" : m_kind.guess(m_rows, width);
        });
        if (guess.empty())
        {
            m_source.Refuse(
                first.line,
                "cannot tell the columns from " + Quoted(Joined(first)) +
                    "; name them in a header, or with options.columns: " + m_kind.expected);
        }
        headings.cells = Split(guess, ",");
        m_source.notes.push_back("there is no header, so the columns were read as " + guess +
                                 " (options.columns names others)");
    }
    else if (!MissingColumn(headings, m_kind, matcher).empty())
    {
        throw Error("options.columns must name " + m_kind.expected);
    }
    Bind(headings, matcher);
    m_width = headings.cells.size();
    DropUnknownHeader();
}

void
TextTable::DropComments(size_t width)
{
    std::vector<size_t> rowLike;
    for (const Row& row : m_rows)
    {
        if (row.comment && row.Filled() == width && (m_separator != ' ' || IsNumeric(row.cells[0])))
        {
            rowLike.push_back(row.line);
        }
    }
    m_source.NoteLines("left out as comments, though they look like rows", rowLike);
    m_rows.erase(std::remove_if(m_rows.begin(), m_rows.end(), std::mem_fn(&Row::comment)),
                 m_rows.end());
}

void
TextTable::TakeCounts(const Row& row)
{
    const auto end = row.cells.begin() + row.Filled();
    if (row.Filled() <= 2 && std::all_of(row.cells.begin(), end, IsDigits))
    {
        std::transform(row.cells.begin(),
                       end,
                       std::back_inserter(m_counts),
                       [](const std::string& cell) { return ToNumber(cell).value_or(0); });
    }
}

void
TextTable::DropPreamble(size_t width)
{
    auto first = std::find_if(m_rows.begin(), m_rows.end(), [&](const Row& row) {
        return row.Filled() == width && !IsNamedCount(row);
    });
    first = first == m_rows.end() ? m_rows.begin() : first;
    std::set<std::string_view> names;
    for (auto row = first; first != m_rows.begin() && row != m_rows.end(); ++row)
    {
        names.insert(row->cells.begin(),
                     row->cells.begin() + std::min<size_t>(2, row->cells.size()));
    }
    std::vector<size_t> lines;
    for (auto row = m_rows.begin(); row != first; ++row)
    {
        const size_t counts = m_counts.size();
        TakeCounts(*row);
        const bool isData = row->Filled() > 1 && !IsNamedCount(*row) &&
                            (names.count(row->cells[0]) + names.count(row->cells[1]) > 0 ||
                             IsNumeric(row->cells[0]));
        if (m_counts.size() > 2 || (m_counts.size() == counts && isData))
        {
            first = row; // Not a title but a faulty row, which the check of widths will report.
            break;
        }
        lines.push_back(row->line);
    }
    m_rows.erase(m_rows.begin(), first);
    if (m_counts.empty() && width == 2 && IsCountLine(m_rows))
    {
        TakeCounts(m_rows[0]);
        lines.push_back(m_rows[0].line);
        m_rows.erase(m_rows.begin());
    }
    m_source.NoteLines("read as a title or a count, above the table", lines);
}

void
TextTable::DropUnknownHeader()
{
    const auto needsNumber = [&](const Bound& bound) {
        return bound.match.column->quantity != Quantity::TEXT &&
               !Text(m_rows[0], bound.match.column->name).empty();
    };
    const auto numbered = [](const Row& row) {
        return row.cells.size() > 1 && IsDigits(row.cells[0]) && IsDigits(row.cells[1]);
    };
    if (m_rows.size() < 2)
    {
        return;
    }
    const Row& first = m_rows[0];
    const bool wordsOverNumbers = !HasNumber(first) && HasNumber(m_rows[1]) &&
                                  std::any_of(m_bound.begin(), m_bound.end(), needsNumber);
    const bool wordsOverIds = m_rows.size() > 3 && first.cells.size() > 1 &&
                              !IsDigits(first.cells[0]) && !IsDigits(first.cells[1]) &&
                              std::all_of(m_rows.begin() + 1, m_rows.end(), numbered);
    if (wordsOverNumbers || wordsOverIds)
    {
        m_source.notes.push_back("line " + std::to_string(first.line) +
                                 " was read as a title or a header: " + Quoted(Joined(first)));
        m_rows.erase(m_rows.begin());
    }
}

} // namespace ns3::magp::io
