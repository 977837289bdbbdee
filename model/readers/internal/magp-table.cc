// SPDX-License-Identifier: GPL-2.0-only

#include "magp-table.h"

#include "../../support/magp-strings.h"

#include <algorithm>
#include <cmath>

namespace ns3::magp::io
{

TextTable::TextTable(Source& source, const TableKind& kind, const std::string& told)
    : m_source(source),
      m_kind(kind)
{
    const ColumnMatcher matcher(kind.columns, told);
    if (const auto header = FindHeader(matcher))
    {
        ReadUnderHeader(*header, matcher);
    }
    else
    {
        ReadWithoutHeader(matcher);
    }
    matcher.CheckAllMet(source, true);
    RefuseSecondTable(matcher);
    m_decimals = Decimals(m_separator);
    ForEachRow([&](const Row& row) {
        CheckWidth(row);
        for (const Bound& bound : m_bound)
        {
            if (bound.match.column->quantity != Quantity::TEXT)
            {
                m_decimals.See(Text(row, bound.match.column->name));
            }
        }
    });
    if (m_decimals.AssumedComma())
    {
        source.notes.emplace_back(
            "a comma in a number was read as the decimal mark, as is usual between semicolons");
    }
}

void
TextTable::Bind(const Row& headings, const ColumnMatcher& matcher)
{
    m_width = headings.Filled();
    std::vector<Bound> matched;
    for (size_t i = 0; i < m_width; ++i)
    {
        const auto match = matcher.Match(headings.cells[i]);
        matched.push_back({match.value_or(ColumnMatch()), i, headings.cells[i]});
    }
    std::stable_sort(matched.begin(), matched.end(), [](const Bound& a, const Bound& b) {
        return a.match.rank > b.match.rank;
    });
    std::vector<std::string> ignored;
    for (const Bound& bound : matched)
    {
        const Column* column = bound.match.column;
        const Bound* rival = column != nullptr ? Find(column->name) : nullptr;
        if (rival != nullptr && rival->match.rank == bound.match.rank)
        {
            m_source.Refuse(headings.line,
                            Quoted(rival->heading) + " and " + Quoted(bound.heading) +
                                " both stand for " + std::string(column->name) +
                                "; rename one, or settle it with options.columns");
        }
        if (column != nullptr && rival == nullptr)
        {
            m_bound.push_back(bound);
        }
        else if (headings.line != 0 && !bound.heading.empty())
        {
            ignored.push_back(Quoted(bound.heading));
            if (column == nullptr &&
                !IsSkipName(matcher.Renamed(bound.heading).value_or(bound.heading)))
            {
                m_unknown.push_back(bound);
            }
        }
    }
    for (const Bound& bound : m_bound)
    {
        if (std::isnan(bound.match.scale.value_or(1)))
        {
            m_source.Refuse(headings.line,
                            "the unit in the heading " + Quoted(bound.heading) + " is not known");
        }
    }
    if (!ignored.empty())
    {
        m_source.notes.push_back("ignored " + Counted(ignored.size(), "column") + ": " +
                                 Listed(ignored, 8));
    }
}

void
TextTable::CheckWidth(const Row& row) const
{
    const size_t size = row.cells.size();
    const auto counted = [&](size_t cells) {
        return "this row has " + Counted(cells, "cell") + ", but the table has " +
               Counted(m_width, "column");
    };
    if (row.Filled() > m_width)
    {
        throw Error(counted(row.Filled()) + "; put quotes around a cell that holds the separator");
    }
    const bool unended = &row == &m_rows.back() && m_source.text.back() != '\n';
    const auto lacks = [&](const Bound& bound) { return bound.cell >= size; };
    if (size < m_width &&
        (m_kind.ragged ? unended : std::any_of(m_bound.begin(), m_bound.end(), lacks)))
    {
        throw Error(counted(size) + (&row == &m_rows.back() ? "; is the file cut short?" : ""));
    }
}

void
TextTable::ForEachRow(const std::function<void(const Row&)>& read) const
{
    for (const Row& row : m_rows)
    {
        m_source.At(row.line, [&] { read(row); });
    }
}

const TextTable::Bound*
TextTable::Find(std::string_view column) const
{
    const auto found = std::find_if(m_bound.begin(), m_bound.end(), [&](const Bound& bound) {
        return bound.match.column->name == column;
    });
    return found == m_bound.end() ? nullptr : &*found;
}

std::vector<std::string>
TextTable::UnknownNumbers() const
{
    std::vector<std::string> headings;
    for (const Bound& bound : m_unknown)
    {
        if (std::all_of(m_rows.begin(), m_rows.end(), [&](const Row& row) {
                return bound.cell < row.cells.size() && ToNumber(row.cells[bound.cell]) >= 0.0;
            }))
        {
            headings.push_back(bound.heading);
        }
    }
    return headings;
}

bool
TextTable::Has(std::string_view column) const
{
    return Find(column) != nullptr;
}

const std::string&
TextTable::Heading(std::string_view column) const
{
    return Find(column)->heading;
}

bool
TextTable::IsGuess(std::string_view column) const
{
    return Has(column) && Find(column)->match.rank == ColumnMatch::GUESS;
}

bool
TextTable::HasBareNumbers(std::string_view column) const
{
    return Has(column) && !Find(column)->match.scale &&
           std::any_of(m_rows.begin(), m_rows.end(), [&](const Row& row) {
               const std::string& cell = Text(row, column);
               return !cell.empty() && IsDigit(cell.back());
           });
}

size_t
TextTable::CountBlanks(std::string_view column) const
{
    const auto blank = [&](const Row& row) { return Text(row, column).empty(); };
    return Has(column) ? std::count_if(m_rows.begin(), m_rows.end(), blank) : 0;
}

const std::string&
TextTable::Text(const Row& row, std::string_view column) const
{
    static const std::string blank;
    const Bound* bound = Find(column);
    return bound != nullptr && bound->cell < row.cells.size() ? row.cells[bound->cell] : blank;
}

const std::string&
TextTable::Required(const Row& row, std::string_view column) const
{
    const std::string& cell = Text(row, column);
    if (cell.empty())
    {
        throw Error("this row has no " + std::string(column));
    }
    if (IsSpreadsheetError(cell))
    {
        throw Error("the " + std::string(column) + " is the spreadsheet error " + Quoted(cell));
    }
    if (cell.find('\n') != std::string::npos)
    {
        throw Error("the " + std::string(column) + " runs over several lines; is a quote missing?");
    }
    return cell;
}

std::optional<double>
TextTable::Value(const Row& row, std::string_view column) const
{
    const std::string& cell = Text(row, column);
    if (cell.empty())
    {
        return std::nullopt;
    }
    const Bound& bound = *Find(column);
    const Quantity quantity = bound.match.column->quantity;
    return ParseQuantity(m_decimals.Plain(cell, quantity == Quantity::FRACTION),
                         quantity,
                         bound.heading,
                         bound.match.scale.value_or(
                             quantity == Quantity::RATE ? m_source.rateUnitBps.value_or(1) : 1));
}

} // namespace ns3::magp::io
