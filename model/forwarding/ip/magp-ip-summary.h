// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_IP_SUMMARY_H
#define MAGP_IP_SUMMARY_H

#include "ns3/packet.h"

#include <array>
#include <map>
#include <optional>
#include <tuple>

namespace ns3
{
class Ipv4Address;
class Ipv4Header;
class Ipv6Address;
class Ipv6Header;
} // namespace ns3

namespace ns3::magp
{

/// An IPv6 address, or an IPv4 address mapped into ::ffff:0:0/96.
using IpBytes = std::array<uint8_t, 16>;

IpBytes ToBytes(Ipv4Address address);
IpBytes ToBytes(Ipv6Address address);

constexpr uint8_t PROTOCOL_TCP = 6;
constexpr uint8_t PROTOCOL_UDP = 17;

/// What selecting and splitting need to know of an IPv4 or IPv6 packet.
struct IpSummary
{
    bool ipv6 = false;
    IpBytes source{};
    IpBytes destination{};
    uint8_t dscp = 0;
    uint8_t protocol = 0;
    uint16_t sourcePort = 0; ///< The ports are 0 unless it is TCP or UDP and no later fragment.
    uint16_t destinationPort = 0;
    bool moreFragments = false;
    bool laterFragment = false;
    uint32_t identification = 0;
    uint32_t fragmentOffset = 0; ///< Of a fragment's data in its datagram, in bytes.
    uint32_t fragmentBytes = 0;  ///< Of that data.
    uint8_t ttl = 0;
    uint8_t icmpType = 0;
    bool tcpOpens = false;    ///< It is a SYN.
    bool tcpNeedsAck = false; ///< It is a TCP segment that is sent again if it is lost.

    uint32_t tcpSequence = 0;
    uint32_t payloadBytes = 0; ///< Behind the header of TCP or UDP, or else behind IP's.

    bool IsFragment() const
    {
        return moreFragments || laterFragment;
    }

    /// @return whether it belongs to RIP, RIPng, OLSR, AODV, DSDV or neighbour discovery
    bool IsRouting() const;

    /// @return whether it is a stack's own ICMP report of an error
    bool IsIcmpError() const;

    /// @return a number above 0 for the addresses, the protocol and the ports
    uint64_t FlowKey() const;

    /// @return a number in [0, 1) that is the same for every packet of a flow and one @p salt
    double FlowHash(uint32_t salt) const;
};

/// Keeps what was decided for the first fragment of a datagram, until its last has passed.
template <typename Decision>
class FragmentMemory
{
  public:
    /// Does nothing unless @p packet is a first fragment.
    void Remember(const IpSummary& packet, Decision decision)
    {
        constexpr size_t MOST = 4096; // A datagram whose last fragment is lost is never finished.
        if (packet.moreFragments && !packet.laterFragment)
        {
            if (m_decisions.size() >= MOST)
            {
                m_decisions.clear();
            }
            m_decisions[KeyOf(packet)] = decision;
        }
    }

    /// @return nothing unless @p packet is a later fragment whose first was seen
    std::optional<Decision> Recall(const IpSummary& packet)
    {
        const auto first =
            packet.laterFragment ? m_decisions.find(KeyOf(packet)) : m_decisions.end();
        if (first == m_decisions.end())
        {
            return std::nullopt;
        }
        std::optional<Decision> decision(std::in_place, first->second);
        if (!packet.moreFragments)
        {
            m_decisions.erase(first);
        }
        return decision;
    }

  private:
    using Key = std::tuple<IpBytes, IpBytes, uint32_t>;

    static Key KeyOf(const IpSummary& packet)
    {
        return {packet.source, packet.destination, packet.identification};
    }

    std::map<Key, Decision> m_decisions;
};

/// Reads a packet that starts with its IP header.
IpSummary Summarise(const Packet& packet);
/// Reads a packet whose header is not on it.
IpSummary Summarise(const Ipv4Header& header, const Packet& payload);
IpSummary Summarise(const Ipv6Header& header, const Packet& payload);

} // namespace ns3::magp

#endif // MAGP_IP_SUMMARY_H
