// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_TRAFFIC_SELECTOR_H
#define MAGP_TRAFFIC_SELECTOR_H

#include "magp-ip-summary.h"

#include "ns3/magp-ids.h"

#include <optional>
#include <string>
#include <vector>

namespace ns3::magp
{

/**
 * @ingroup magp
 * Chooses the IP packets that belong to a demand, among those that its source node sends or
 * forwards. A packet must meet every kind of condition given, and any one of each kind. Routing
 * protocols' packets are chosen only by their port.
 */
class TrafficSelector
{
  public:
    /// Adds a source prefix, such as "10.1.0.0/16", "2001:1::/64", or one address.
    TrafficSelector& From(const std::string& prefix);
    /// Adds a destination prefix. With none, the helper takes the target node's own addresses.
    TrafficSelector& To(const std::string& prefix);
    /// Adds a TCP or UDP port, at either end, so that it also chooses the replies.
    TrafficSelector& Port(uint16_t port);
    TrafficSelector& Dscp(uint8_t dscp);
    /// Adds an IP protocol number, such as 6 for TCP.
    TrafficSelector& Protocol(uint8_t protocol);

    /// @return the selector for the traffic that comes back
    TrafficSelector Reversed() const;
    bool HasSource() const;
    bool HasDestination() const;
    bool HasIpv6Destination() const;
    /// @return whether a packet for @p destination could be chosen
    bool Reaches(const IpBytes& destination) const;
    bool Chooses(const IpSummary& packet) const;

  private:
    struct Prefix
    {
        IpBytes bytes;
        unsigned length;
    };

    static Prefix ParsePrefix(const std::string& text);
    static bool Covers(const std::vector<Prefix>& prefixes, const IpBytes& address);

    std::vector<Prefix> m_sources;
    std::vector<Prefix> m_destinations;
    std::vector<uint16_t> m_ports;
    std::vector<uint8_t> m_dscps;
    std::vector<uint8_t> m_protocols;
};

/**
 * @ingroup magp
 * The selectors of the demands that start at one node. The first that chooses a packet has it.
 */
class Classifier
{
  public:
    void Add(DemandId demand, const TrafficSelector& selector);
    bool IsEmpty() const;
    bool HasIpv6() const;
    bool Reaches(const IpBytes& destination) const;
    /// @return the demand of @p packet. Later fragments follow the first, which has the ports.
    std::optional<DemandId> Classify(const IpSummary& packet);

  private:
    std::vector<std::pair<DemandId, TrafficSelector>> m_selectors;
    FragmentMemory<std::optional<DemandId>> m_fragments;
};

} // namespace ns3::magp

#endif // MAGP_TRAFFIC_SELECTOR_H
