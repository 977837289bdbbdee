// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_ROUNDING_H
#define MAGP_ROUNDING_H

#include "ns3/magp-text.h"

#include <cmath>

namespace ns3::magp
{

/// @return @p value to at most four decimals
inline std::string
FourDecimals(double value)
{
    return FormatNumber(std::round(value * 1e4) / 1e4);
}

/// @return @p seconds in milliseconds, rounded to a nanosecond
inline double
Milliseconds(double seconds)
{
    return std::round(seconds * 1e9) / 1e6;
}

} // namespace ns3::magp

#endif // MAGP_ROUNDING_H
