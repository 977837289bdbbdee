// SPDX-License-Identifier: GPL-2.0-only

#include "magp-nsfnet.h"

#include "magp-geography.h"
#include "magp-lookup.h"

namespace ns3::magp
{

Network
Nsfnet()
{
    constexpr std::pair<const char*, Position> cities[] = {
        {"Palo-Alto", {-122.14, 37.44}},
        {"San-Diego", {-117.16, 32.72}},
        {"Salt-Lake-City", {-111.89, 40.76}},
        {"Seattle", {-122.33, 47.61}},
        {"Houston", {-95.37, 29.76}},
        {"Boulder", {-105.27, 40.01}},
        {"Lincoln", {-96.70, 40.81}},
        {"Washington", {-77.04, 38.91}},
        {"Princeton", {-74.66, 40.35}},
        {"Ithaca", {-76.50, 42.44}},
        {"Atlanta", {-84.39, 33.75}},
        {"Pittsburgh", {-80.00, 40.44}},
        {"Urbana-Champaign", {-88.23, 40.11}},
        {"Ann-Arbor", {-83.74, 42.28}},
    };
    constexpr std::pair<const char*, const char*> links[] = {
        {"Palo-Alto", "San-Diego"},
        {"Palo-Alto", "Salt-Lake-City"},
        {"Palo-Alto", "Seattle"},
        {"San-Diego", "Houston"},
        {"San-Diego", "Seattle"},
        {"Boulder", "Lincoln"},
        {"Boulder", "Houston"},
        {"Boulder", "Salt-Lake-City"},
        {"Washington", "Princeton"},
        {"Washington", "Ithaca"},
        {"Washington", "Houston"},
        {"Atlanta", "Pittsburgh"},
        {"Atlanta", "Houston"},
        {"Urbana-Champaign", "Lincoln"},
        {"Urbana-Champaign", "Pittsburgh"},
        {"Urbana-Champaign", "Seattle"},
        {"Ann-Arbor", "Princeton"},
        {"Ann-Arbor", "Ithaca"},
        {"Ann-Arbor", "Salt-Lake-City"},
        {"Princeton", "Pittsburgh"},
        {"Ithaca", "Pittsburgh"},
    };
    Network network;
    network.name = "NSFNET";
    network.geographic = true;
    for (const auto& [name, position] : cities)
    {
        network.AddNode(name, position);
    }
    for (const auto& [from, to] : links)
    {
        const NodeId a = RequireNode(network, from);
        const NodeId b = RequireNode(network, to);
        // Rounded to 10 m, so that the last digits of a maths library cannot change a plan.
        network.AddLink(
            {a, b, std::round(100 * io::GreatCircleKm(cities[a].second, cities[b].second)) / 100});
    }
    network.Normalise();
    return network;
}

} // namespace ns3::magp
