// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_UNITS_H
#define MAGP_UNITS_H

#include <optional>
#include <string>
#include <string_view>

namespace ns3::magp::io
{

/// What a value measures, which decides the units that it may carry.
enum class Quantity
{
    TEXT,     ///< Not a number.
    NUMBER,   ///< No unit.
    FRACTION, ///< May be a percentage.
    SHARE,    ///< The same, but may exceed 1, as it is normalised later.
    LENGTH,   ///< In km.
    RATE,     ///< In bits a second.
    DURATION  ///< In seconds.
};

/// @return the finite number that is the whole of @p text, if it is one
std::optional<double> ToNumber(std::string_view text);

/// @return how many of the quantity's base unit make one @p unit, if that is a unit of it
std::optional<double> UnitScale(Quantity quantity, std::string_view unit);

/**
 * Reads a number that is not negative, and its unit.
 * @param bareScale the size of the unit of a number that names none
 * @return the value in the quantity's base unit
 */
double ParseQuantity(std::string_view text,
                     Quantity quantity,
                     const std::string& what,
                     double bareScale = 1);

/// @return whether @p text is a word for no limit or no end, such as "unlimited" or "never"
bool IsEndless(std::string_view text);

} // namespace ns3::magp::io

#endif // MAGP_UNITS_H
