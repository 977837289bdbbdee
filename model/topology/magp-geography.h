// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_GEOGRAPHY_H
#define MAGP_GEOGRAPHY_H

#include "magp-network.h"

#include <algorithm>
#include <cmath>

namespace ns3::magp::io
{

/// @return whether @p place can be a longitude and a latitude
inline bool
IsOnEarth(Position place)
{
    return std::abs(place.x) <= 180 && std::abs(place.y) <= 90;
}

/// @return the haversine distance on a sphere of the Earth's mean radius
inline double
GreatCircleKm(Position a, Position b)
{
    constexpr double radiusKm = 6371.0088;
    constexpr double radians = 3.14159265358979323846 / 180;
    const double north = std::sin((b.y - a.y) * radians / 2);
    const double east = std::sin((b.x - a.x) * radians / 2);
    const double chord =
        north * north + std::cos(a.y * radians) * std::cos(b.y * radians) * east * east;
    return 2 * radiusKm * std::asin(std::sqrt(std::clamp(chord, 0.0, 1.0)));
}

} // namespace ns3::magp::io

#endif // MAGP_GEOGRAPHY_H
