// SPDX-License-Identifier: GPL-2.0-only

#include "magp-traffic-selector.h"

#include "ns3/magp-error.h"

#include <algorithm>
#include <arpa/inet.h>
#include <charconv>

namespace ns3::magp
{

namespace
{

template <typename Value>
bool
Admits(const std::vector<Value>& values, Value value)
{
    return values.empty() || std::find(values.begin(), values.end(), value) != values.end();
}

bool
IsMappedIpv4(const IpBytes& address)
{
    constexpr IpBytes mapped{0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0xFF, 0xFF};
    return std::equal(mapped.begin(), mapped.begin() + 12, address.begin());
}

} // namespace

TrafficSelector::Prefix
TrafficSelector::ParsePrefix(const std::string& text)
{
    const size_t slash = text.find('/');
    const std::string address = text.substr(0, slash);
    const bool ipv6 = address.find(':') != std::string::npos;
    const unsigned most = ipv6 ? 128 : 32;
    Prefix prefix{ToBytes(Ipv4Address::GetAny()), most};
    bool valid =
        inet_pton(ipv6 ? AF_INET6 : AF_INET, address.c_str(), &prefix.bytes[ipv6 ? 0 : 12]) == 1;
    if (slash != std::string::npos)
    {
        const char* end = text.data() + text.size();
        const auto read = std::from_chars(text.data() + slash + 1, end, prefix.length);
        valid = valid && read.ec == std::errc() && read.ptr == end && prefix.length <= most;
    }
    if (!valid)
    {
        throw Error("'" + text + "' is not a prefix such as 10.1.0.0/16 or 2001:1::/64");
    }
    prefix.length += 128 - most;
    return prefix;
}

bool
TrafficSelector::Covers(const std::vector<Prefix>& prefixes, const IpBytes& address)
{
    return std::any_of(prefixes.begin(), prefixes.end(), [&](const Prefix& prefix) {
        const unsigned whole = prefix.length / 8;
        const unsigned rest = prefix.length % 8;
        return IsMappedIpv4(prefix.bytes) == IsMappedIpv4(address) &&
               std::equal(address.begin(), address.begin() + whole, prefix.bytes.begin()) &&
               (rest == 0 || (address[whole] ^ prefix.bytes[whole]) >> (8 - rest) == 0);
    });
}

TrafficSelector&
TrafficSelector::From(const std::string& prefix)
{
    m_sources.push_back(ParsePrefix(prefix));
    return *this;
}

TrafficSelector&
TrafficSelector::To(const std::string& prefix)
{
    m_destinations.push_back(ParsePrefix(prefix));
    return *this;
}

TrafficSelector&
TrafficSelector::Port(uint16_t port)
{
    m_ports.push_back(port);
    return *this;
}

TrafficSelector&
TrafficSelector::Dscp(uint8_t dscp)
{
    if (dscp > 63)
    {
        throw Error("DSCP " + std::to_string(dscp) +
                    " is not in 0..63; it is the TOS byte divided by 4");
    }
    m_dscps.push_back(dscp);
    return *this;
}

TrafficSelector&
TrafficSelector::Protocol(uint8_t protocol)
{
    m_protocols.push_back(protocol);
    return *this;
}

TrafficSelector
TrafficSelector::Reversed() const
{
    TrafficSelector reversed = *this;
    std::swap(reversed.m_sources, reversed.m_destinations);
    return reversed;
}

bool
TrafficSelector::HasSource() const
{
    return !m_sources.empty();
}

bool
TrafficSelector::HasDestination() const
{
    return !m_destinations.empty();
}

bool
TrafficSelector::HasIpv6Destination() const
{
    return std::any_of(m_destinations.begin(), m_destinations.end(), [](const Prefix& prefix) {
        return !IsMappedIpv4(prefix.bytes);
    });
}

bool
TrafficSelector::Reaches(const IpBytes& destination) const
{
    return Covers(m_destinations, destination);
}

bool
TrafficSelector::Chooses(const IpSummary& packet) const
{
    const bool named = !m_ports.empty();
    return (named || !packet.IsRouting()) && Reaches(packet.destination) &&
           (m_sources.empty() || Covers(m_sources, packet.source)) &&
           (Admits(m_ports, packet.sourcePort) || Admits(m_ports, packet.destinationPort)) &&
           Admits(m_dscps, packet.dscp) && Admits(m_protocols, packet.protocol);
}

void
Classifier::Add(DemandId demand, const TrafficSelector& selector)
{
    m_selectors.emplace_back(demand, selector);
}

bool
Classifier::IsEmpty() const
{
    return m_selectors.empty();
}

bool
Classifier::HasIpv6() const
{
    return std::any_of(m_selectors.begin(), m_selectors.end(), [](const auto& entry) {
        return entry.second.HasIpv6Destination();
    });
}

bool
Classifier::Reaches(const IpBytes& destination) const
{
    return std::any_of(m_selectors.begin(), m_selectors.end(), [&](const auto& entry) {
        return entry.second.Reaches(destination);
    });
}

std::optional<DemandId>
Classifier::Classify(const IpSummary& packet)
{
    if (const auto first = m_fragments.Recall(packet))
    {
        return *first;
    }
    const auto chosen =
        std::find_if(m_selectors.begin(), m_selectors.end(), [&](const auto& entry) {
            return entry.second.Chooses(packet);
        });
    const auto demand = chosen == m_selectors.end() ? std::nullopt : std::optional(chosen->first);
    m_fragments.Remember(packet, demand);
    return demand;
}

} // namespace ns3::magp
