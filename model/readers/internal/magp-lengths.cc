// SPDX-License-Identifier: GPL-2.0-only

#include "../../support/magp-strings.h"
#include "../../topology/magp-geography.h"
#include "magp-draft.h"

#include "ns3/magp-text.h"

namespace ns3::magp::io
{

namespace
{

/// For nodes at one spot. At 0 km their link would have p = 0, and would never be cut.
constexpr double SAME_SPOT_KM = 1;
constexpr double EQUATOR_KM = 40075;

bool
HasDegrees(const Draft& draft)
{
    bool any = false;
    Position least{UNLIMITED, UNLIMITED};
    Position most{-UNLIMITED, -UNLIMITED};
    for (const DraftNode& node : draft.nodes)
    {
        if (node.position && !IsOnEarth(*node.position))
        {
            return false;
        }
        any |= node.position.has_value();
        if (const auto& at = node.position)
        {
            least = {std::min(least.x, at->x), std::min(least.y, at->y)};
            most = {std::max(most.x, at->x), std::max(most.y, at->y)};
        }
    }
    // Layouts lie in the unit square, or around the origin, where the Earth has only sea.
    const double reach = std::max({-least.x, -least.y, most.x, most.y});
    const bool aroundOrigin = least.x <= 0 && least.y <= 0 && most.x >= 0 && most.y >= 0;
    return draft.coordinates == Draft::Coordinates::UNSTATED
               ? reach > (aroundOrigin ? 20 : 1)
               : any && draft.coordinates == Draft::Coordinates::DEGREES;
}

/// @return the links that still have no length
std::vector<Link*>
MeasureOnEarth(const Draft& draft,
               const Network& network,
               std::vector<Link>& links,
               std::vector<std::string>& notes)
{
    std::vector<Link*> unknown;
    size_t measured = 0;
    size_t sameSpot = 0;
    for (size_t i = 0; i < links.size(); ++i)
    {
        const auto& a = network.GetNodes()[links[i].source].position;
        const auto& b = network.GetNodes()[links[i].target].position;
        if (draft.links[i].lengthKm)
        {
            continue;
        }
        if (!network.geographic || !a || !b)
        {
            unknown.push_back(&links[i]);
            continue;
        }
        const double km = GreatCircleKm(*a, *b);
        links[i].lengthKm = km < 1e-6 ? SAME_SPOT_KM : km;
        sameSpot += km < 1e-6 ? 1 : 0;
        ++measured;
    }
    if (measured > 0)
    {
        notes.push_back("the length of " + Counted(measured, "link") +
                        " is the great-circle distance between the ends" +
                        (draft.coordinates == Draft::Coordinates::UNSTATED
                             ? ", with the coordinates taken as longitude and latitude"
                             : ""));
    }
    if (sameSpot > 0)
    {
        notes.push_back(FormatNumber(SAME_SPOT_KM) + " km was assumed for " +
                        Counted(sameSpot, "link") + " between nodes at one spot");
    }
    return unknown;
}

void
NoteOddLengths(const Draft& draft, std::vector<std::string>& notes)
{
    size_t zero = 0;
    size_t huge = 0;
    for (const DraftLink& link : draft.links)
    {
        zero += link.lengthKm == 0.0 && !link.p ? 1 : 0;
        huge += link.lengthKm > EQUATOR_KM ? 1 : 0;
    }
    if (zero > 0)
    {
        notes.push_back("the file gives " + Counted(zero, "link") + " a length of 0, " +
                        (zero < draft.links.size() ? "so p is 0 there" : "so p is uniform"));
    }
    if (huge > 0)
    {
        notes.push_back("the file makes " + Counted(huge, "link") +
                        " longer than the equator; if it is in metres, say so with "
                        "options.columns=HEADING=length_m");
    }
}

} // namespace

// A drawing has no scale and is laid out to be legible, so it never gives lengths.
void
FillLengths(const Draft& draft,
            Network& network,
            std::vector<Link>& links,
            std::vector<std::string>& notes)
{
    network.geographic = HasDegrees(draft);
    NoteOddLengths(draft, notes);
    const std::vector<Link*> unknown = MeasureOnEarth(draft, network, links, notes);
    if (unknown.empty())
    {
        return;
    }
    std::vector<double> known;
    for (const Link& link : links)
    {
        if (link.lengthKm > 0 && link.lengthKm != SAME_SPOT_KM)
        {
            known.push_back(link.lengthKm);
        }
    }
    std::sort(known.begin(), known.end());
    const double km = known.empty() ? ASSUMED_LENGTH_KM : known[known.size() / 2];
    for (Link* link : unknown)
    {
        link->lengthKm = km;
    }
    network.lengthsAssumed = unknown.size() == links.size();
    if (!network.lengthsAssumed)
    {
        notes.push_back(
            "estimated the length of " + Counted(unknown.size(), "link") +
            " with an end that has no place on Earth: " + FormatNumber(std::round(km * 100) / 100) +
            " km" + (known.empty() ? "" : ", the median of the others"));
        return;
    }
    const bool drawn = !network.geographic &&
                       std::any_of(draft.nodes.begin(),
                                   draft.nodes.end(),
                                   [](const DraftNode& node) { return node.position.has_value(); });
    const bool hasP =
        draft.links[0].p ||
        std::any_of(draft.links.begin(), draft.links.end(), [](const DraftLink& link) {
            return link.reliability.HasOwnRate();
        });
    notes.push_back(std::string(drawn ? "the coordinates are not degrees and " : "") +
                    "there are no lengths, so " + FormatNumber(km) +
                    " km was assumed for every link" + (hasP ? "" : " and p is uniform") +
                    "; delays and downtimes rest on that");
}

} // namespace ns3::magp::io
