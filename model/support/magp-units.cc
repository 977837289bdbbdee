// SPDX-License-Identifier: GPL-2.0-only

#include "magp-units.h"

#include "magp-error.h"
#include "magp-strings.h"

#include <charconv>
#include <cmath>

namespace ns3::magp::io
{

namespace
{

struct Unit
{
    Quantity quantity;
    double scale;
    std::string_view names;
};

constexpr Unit UNITS[] = {
    {Quantity::FRACTION, 0.01, "% pct percent"},
    {Quantity::LENGTH, 1, "km kms kilometer kilometers kilometre kilometres"},
    {Quantity::LENGTH, 1e-3, "m meter meters metre metres"},
    {Quantity::LENGTH, 1.609344, "mi mile miles"},
    {Quantity::DURATION, 1e-9, "ns"},
    {Quantity::DURATION, 1e-6, "us \xC2\xB5s \xCE\xBCs"},
    {Quantity::DURATION, 1e-3, "ms msec millisecond milliseconds"},
    {Quantity::DURATION, 1, "s sec secs second seconds"},
    {Quantity::DURATION, 60, "m min mins minute minutes"},
    {Quantity::DURATION, 3600, "h hr hrs hour hours"},
    {Quantity::DURATION, 86400, "d day days"},
    {Quantity::DURATION, 7 * 86400, "w week weeks"},
    {Quantity::DURATION, 365.25 * 86400, "y yr year years"},
};

std::optional<double>
RateScale(std::string_view unit)
{
    const std::string lower = Lower(unit);
    const size_t prefix = std::string_view("kmgt").find(lower[0]);
    const size_t skip = prefix == std::string_view::npos ? 0 : 1;
    const double scale = skip == 0 ? 1 : std::pow(1000.0, prefix + 1);
    if (IsOneOf(unit.substr(skip), "Bps B/s")) // Bytes, as in ns-3's DataRate.
    {
        return 8 * scale;
    }
    if (lower.size() == skip ||
        IsOneOf(lower.substr(skip), "b bps b/s bit bits bit/s bits/s bitps bitpersec bitspersec"))
    {
        return scale;
    }
    return std::nullopt;
}

/// Takes a finite number off the front of @p text, if one is there.
std::optional<double>
TakeNumber(std::string_view& text)
{
    const size_t plus = StartsWith(text, "+") && !StartsWith(text, "+-") ? 1 : 0;
    double value = 0;
    const auto [end, error] = std::from_chars(text.data() + plus, text.data() + text.size(), value);
    if (error != std::errc() || !std::isfinite(value))
    {
        return std::nullopt;
    }
    text.remove_prefix(end - text.data());
    return value + 0.0; // Minus zero would be printed with its sign.
}

/// Drops the rounding error of a change of unit, so that 2.89% is the same double as 0.0289.
double
Scaled(double value, double scale)
{
    value *= scale;
    if (scale != 1)
    {
        char digits[32];
        const char* end =
            std::to_chars(digits, digits + 32, value, std::chars_format::scientific, 14).ptr;
        std::from_chars(digits, end, value);
    }
    return value;
}

/// @return the seconds in h:mm:ss
std::optional<double>
ClockSeconds(std::string_view text)
{
    const auto parts = Split(text.substr(0, 64), ":");
    const auto seconds = ToNumber(parts.back());
    if (text.size() > 64 || parts.size() != 3 || !IsDigits(parts[0]) || !IsDigits(parts[1]) ||
        !seconds || *seconds < 0)
    {
        return std::nullopt;
    }
    return ToNumber(parts[0]).value_or(0) * 3600 + ToNumber(parts[1]).value_or(0) * 60 + *seconds;
}

/// @return the value of a number and its unit or, for a duration, of several: 1h 30min
std::optional<double>
SumOfTerms(std::string_view text, Quantity quantity)
{
    double sum = 0;
    for (bool first = true; first || !text.empty(); first = false)
    {
        const auto value = TakeNumber(text);
        const std::string_view unit = text.substr(0, text.find_first_of("0123456789"));
        const auto scale = UnitScale(quantity, Trim(unit));
        if (!value || !scale || (!first && (quantity != Quantity::DURATION || sum < 0)))
        {
            return std::nullopt;
        }
        sum += Scaled(*value, *scale);
        text.remove_prefix(unit.size());
    }
    return sum;
}

const char*
Wanted(Quantity quantity)
{
    switch (quantity)
    {
    case Quantity::FRACTION:
        return "a fraction such as 0.5 or 50%";
    case Quantity::LENGTH:
        return "a length such as 120 or 120km";
    case Quantity::RATE:
        return "a rate such as 10Gbps";
    case Quantity::DURATION:
        return "a time such as 10ms, 90s, 4min or 12h";
    default:
        return "a number";
    }
}

} // namespace

std::optional<double>
ToNumber(std::string_view text)
{
    const auto value = TakeNumber(text);
    return text.empty() ? value : std::nullopt;
}

std::optional<double>
UnitScale(Quantity quantity, std::string_view unit)
{
    if (unit.empty())
    {
        return std::nullopt;
    }
    if (quantity == Quantity::RATE)
    {
        return RateScale(unit);
    }
    quantity = quantity == Quantity::SHARE ? Quantity::FRACTION : quantity;
    const std::string lower = Lower(unit);
    for (const Unit& known : UNITS)
    {
        if (known.quantity == quantity && IsOneOf(lower, known.names))
        {
            return known.scale;
        }
    }
    return std::nullopt;
}

double
ParseQuantity(std::string_view text, Quantity quantity, const std::string& what, double bareScale)
{
    text = Trim(text);
    auto value = ToNumber(text);
    value = value ? Scaled(*value, bareScale) : SumOfTerms(text, quantity);
    if (!value && quantity == Quantity::DURATION)
    {
        value = ClockSeconds(text);
    }
    if (!value || !std::isfinite(*value))
    {
        throw Error(what + " must be " + Wanted(quantity) + ", not " + Quoted(text));
    }
    if (quantity == Quantity::FRACTION && (*value < 0 || *value > 1))
    {
        throw Error(what + " must be between 0 and 1 (or 0% and 100%), not " + Quoted(text));
    }
    if (*value < 0)
    {
        throw Error(what + " must not be negative, but is " + Quoted(text));
    }
    return *value;
}

bool
IsEndless(std::string_view text)
{
    return IsOneOf(Lower(Trim(text)),
                   "inf +inf infinite infinity unlimited never forever permanent");
}

} // namespace ns3::magp::io
