// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_DECIMALS_H
#define MAGP_DECIMALS_H

#include <string>
#include <string_view>

namespace ns3::magp::io
{

/**
 * Works out whether a table writes 1,234.5 or 1.234,5.
 *
 * Most numbers show which by themselves. One like 1,234 follows the others in the file; if they
 * show nothing, the separator of the cells decides where it can, and otherwise it is refused.
 */
class Decimals
{
  public:
    explicit Decimals(char separator = ',')
        : m_separator(separator)
    {
    }

    /// Learns from one cell of a column of numbers.
    void See(std::string_view cell);

    /// @param small the value is a fraction, so it has no thousands
    /// @return @p cell with a decimal point and no marks between thousands
    std::string Plain(std::string_view cell, bool small) const;

    /// @return whether a number like 1,234 was read by the separator alone
    bool AssumedComma() const;

  private:
    char DecimalMark(char doubtful, std::string_view cell) const;

    char m_separator;
    bool m_sawPoint = false;
    bool m_sawComma = false;
    bool m_sawDoubtfulComma = false;
};

} // namespace ns3::magp::io

#endif // MAGP_DECIMALS_H
