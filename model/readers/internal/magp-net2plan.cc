// SPDX-License-Identifier: GPL-2.0-only

// Net2Plan's .n2p files, from version 1 to 6.

#include "../../support/magp-strings.h"
#include "../../support/magp-units.h"
#include "magp-formats.h"
#include "magp-xml-file.h"

#include "ns3/magp-text.h"

namespace ns3::magp::io
{
namespace
{
/// @return the attribute of either name, the second being that of version 1
std::optional<double>
NumberOf(pugi::xml_node element, const char* name, const char* olderName = "")
{
    const pugi::xml_attribute attribute =
        element.attribute(name).empty() ? element.attribute(olderName) : element.attribute(name);
    return attribute.empty()
               ? std::nullopt
               : std::optional(
                     ParseQuantity(attribute.value(), Quantity::NUMBER, attribute.name()));
}

/// @return the layer that Net2Plan shows first, or for version 1 the root
pugi::xml_node
ChooseLayer(XmlFile& xml, Source& source)
{
    pugi::xml_node chosen;
    std::vector<std::string> names;
    xml.ForEach(xml.Root(), "layer", [&](pugi::xml_node layer, size_t) {
        chosen = chosen.empty() || layer.attribute("isDefaultLayer").as_bool() ? layer : chosen;
        names.push_back(Quoted(layer.attribute("name").value()));
    });
    if (names.size() > 1)
    {
        source.notes.push_back(
            "of the layers " + Listed(names) +
            ", only the default one was read: " + Quoted(chosen.attribute("name").value()));
    }
    return chosen.empty() ? xml.Root() : chosen;
}

/// A layer names its units in free text, and mostly not at all.
double
UnitOf(pugi::xml_node layer, const char* attribute, const char* column, bool used, Source& source)
{
    const auto own = UnitScale(Quantity::RATE, Trim(layer.attribute(attribute).value()));
    if (!own && used)
    {
        source.NoteBareRate(column);
    }
    return own.value_or(source.rateUnitBps.value_or(1));
}
} // namespace

bool
IsNet2Plan(pugi::xml_node root)
{
    return TagOf(root) == "network" &&
           (!ChildOf(root, "layer").empty() || !ChildOf(root, "physicalTopology").empty() ||
            !ChildOf(root, "demandSet").empty());
}

Draft
ReadNet2Plan(XmlFile& xml, Source& source)
{
    Draft draft;
    draft.format = "Net2Plan";
    draft.name = xml.Root().attribute("name").value();
    draft.directed = true;
    const pugi::xml_node layer = ChooseLayer(xml, source);
    const bool old = layer == xml.Root();
    const pugi::xml_node links = old ? ChildOf(layer, "physicalTopology") : layer;
    const pugi::xml_node demands = old ? ChildOf(layer, "demandSet") : layer;
    draft.numbered = old;
    xml.ForEach(old ? links : xml.Root(), "node", [&](pugi::xml_node node, size_t line) {
        draft.Add(
            DraftNode{node.attribute("id").as_string(std::to_string(draft.nodes.size()).c_str()),
                      std::string(Trim(node.attribute("name").value())),
                      Position{ParseNumber(node.attribute("xCoord").as_string("0"), "xCoord"),
                               ParseNumber(node.attribute("yCoord").as_string("0"), "yCoord")},
                      line});
    });

    xml.ForEach(links, "link", [&](pugi::xml_node element, size_t line) {
        DraftLink link{NeededText(element, "originNodeId"),
                       NeededText(element, "destinationNodeId"),
                       line,
                       NumberOf(element, "lengthInKm", "linkLengthInKm")};
        link.capacityBps = NumberOf(element, "capacity", "linkCapacityInErlangs");
        if (const double speed = element.attribute("propagationSpeedInKmPerSecond").as_double();
            speed > 0 && speed != 200000 && link.lengthKm)
        {
            link.delayS = *link.lengthKm / speed;
        }
        draft.Add(std::move(link));
    });
    // A design that is yet to be dimensioned has a capacity of 0 on every link.
    const bool limited = std::any_of(draft.links.begin(),
                                     draft.links.end(),
                                     [](const DraftLink& link) { return link.capacityBps > 0.0; });
    const double capacityUnit = UnitOf(layer, "linkCapacityUnitsName", "capacity", limited, source);
    for (DraftLink& link : draft.links)
    {
        link.capacityBps = limited && link.capacityBps
                               ? std::optional(*link.capacityBps * capacityUnit)
                               : std::nullopt;
    }

    const char* const tag = old ? "demandEntry" : "demand";
    const double rateUnit =
        UnitOf(layer, "demandTrafficUnitsName", "rate", !ChildOf(demands, tag).empty(), source);
    xml.ForEach(demands, tag, [&](pugi::xml_node element, size_t line) {
        draft.Add(DraftDemand{
            NeededText(element, "ingressNodeId"),
            NeededText(element, "egressNodeId"),
            line,
            rateUnit * NumberOf(element, "offeredTraffic", "offeredTrafficInErlangs").value_or(0)});
    });
    for (const auto& [parent, unused, what] :
         {std::tuple{xml.Root(), "srg", "shared risk groups; give them with ReadRisks()"},
          {xml.Root(), "srgInfo", "shared risk groups; give them with ReadRisks()"},
          {layer, "multicastDemand", "multicast demands"}})
    {
        if (const pugi::xml_node found = ChildOf(parent, unused);
            !found.first_attribute().empty() || !found.first_child().empty())
        {
            source.notes.push_back(std::string("left out the file's ") + what);
        }
    }
    return draft;
}

} // namespace ns3::magp::io
