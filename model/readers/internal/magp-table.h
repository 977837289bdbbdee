// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_TABLE_H
#define MAGP_TABLE_H

#include "magp-columns.h"
#include "magp-decimals.h"
#include "magp-rows.h"

#include <functional>

namespace ns3::magp::io
{

/// What one kind of table holds.
struct TableKind
{
    Columns columns;
    /// A header has one column from each of these lists of space-separated names.
    std::vector<std::string_view> required;
    std::string expected; ///< The columns in words, for messages.
    /// Names the columns of rows that have no header, with commas between; "" if it cannot.
    /// The first row has that width, which is at least 2; the others may not.
    std::function<std::string(const std::vector<Row>& rows, size_t width)> guess;
    std::function<bool(const std::string&)> isName; ///< If set, tells data from a heading.
    bool ragged = false; ///< Rows may leave out blank cells at their end.
};

/**
 * A table as people and spreadsheets save it: any separator, with or without a header, under
 * titles and count lines, and with units in the headings or in the cells.
 */
class TextTable
{
  public:
    /// @param told the user's options.columns, or "". @p source and @p kind must outlive the table.
    TextTable(Source& source, const TableKind& kind, const std::string& told);

    /// Calls @p read on each row, and puts the file and the line before any Error that it throws.
    void ForEachRow(const std::function<void(const Row&)>& read) const;

    bool Has(std::string_view column) const;
    /// @return what the file calls @p column, which it must have
    const std::string& Heading(std::string_view column) const;
    /// @return whether the heading of @p column only probably stands for it
    bool IsGuess(std::string_view column) const;
    /// @return whether a cell of @p column is a number whose unit nothing names
    bool HasBareNumbers(std::string_view column) const;

    /// @return the number of rows that leave @p column blank, or 0 if there is no such column
    size_t CountBlanks(std::string_view column) const;

    /// @return a cell, or "" if there is none
    const std::string& Text(const Row& row, std::string_view column) const;
    /// @return a cell that must not be blank
    const std::string& Required(const Row& row, std::string_view column) const;
    /// @return a cell in the base unit of its column, or nothing if it is blank
    std::optional<double> Value(const Row& row, std::string_view column) const;

    /// @return the headings that stand for nothing, of columns that hold only numbers
    std::vector<std::string> UnknownNumbers() const;

    /// @return the whole numbers that stand by themselves above the table
    const std::vector<double>& Counts() const
    {
        return m_counts;
    }

  private:
    struct Bound
    {
        ColumnMatch match;
        size_t cell;
        std::string heading;
    };

    const Bound* Find(std::string_view column) const;
    std::optional<Row> FindHeader(const ColumnMatcher& matcher);
    void ReadUnderHeader(const Row& header, const ColumnMatcher& matcher);
    void ReadWithoutHeader(const ColumnMatcher& matcher);
    void DropComments(size_t width);
    void DropPreamble(size_t width);
    void DropUnknownHeader();
    void TakeCounts(const Row& row);
    void AccountForRowsAbove(const Row& header, const ColumnMatcher& matcher);
    void RefuseSecondTable(const ColumnMatcher& matcher) const;
    void Bind(const Row& headings, const ColumnMatcher& matcher);
    void CheckWidth(const Row& row) const;

    Source& m_source;
    const TableKind& m_kind;
    char m_separator = ',';
    size_t m_width = 0;
    std::vector<Row> m_rows;
    std::vector<Bound> m_bound;
    std::vector<Bound> m_unknown;
    std::vector<double> m_counts;
    Decimals m_decimals;
};

} // namespace ns3::magp::io

#endif // MAGP_TABLE_H
