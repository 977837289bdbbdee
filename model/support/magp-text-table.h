// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_TEXT_TABLE_H
#define MAGP_TEXT_TABLE_H

#include <cstdint>
#include <iosfwd>
#include <string>
#include <vector>

namespace ns3::magp
{

/// @return @p value with this many digits after the point
std::string FixedPoint(double value, int decimals);

/// Columns of text, aligned by the width that they take on a terminal.
class TextTable
{
  public:
    /// A heading that starts with '>' loses it, and its column is aligned to the right.
    explicit TextTable(std::vector<std::string> headings);
    /// Cells are made printable. Missing ones are blank.
    void Add(std::vector<std::string> cells);
    /// Prints the headings and the first @p maxRows rows, and says how many are left out, with @p
    /// hint.
    void Print(std::ostream& out, size_t maxRows = SIZE_MAX, const std::string& hint = "") const;

  private:
    std::vector<bool> m_right;
    std::vector<std::vector<std::string>> m_rows;
};

} // namespace ns3::magp

#endif // MAGP_TEXT_TABLE_H
