// SPDX-License-Identifier: GPL-2.0-only

#include "magp-ip-summary.h"

#include "ns3/hash.h"
#include "ns3/ipv4-header.h"
#include "ns3/ipv6-header.h"
#include "ns3/magp-frame.h"

#include <algorithm>

namespace ns3::magp
{

namespace
{

constexpr uint8_t IPV6_HOP_BY_HOP = 0;
constexpr uint8_t IPV6_ROUTING = 43;
constexpr uint8_t IPV6_FRAGMENT = 44;
constexpr uint8_t IPV6_DESTINATION = 60;

constexpr uint8_t PROTOCOL_ICMP = 1;
constexpr uint8_t PROTOCOL_ICMPV6 = 58;
constexpr uint8_t TCP_FIN = 1;
constexpr uint8_t TCP_SYN = 2;

/// The start of a packet: enough for the ports behind the usual extension headers.
using Start = std::array<uint8_t, 128>;

/// Reads what follows the IP header, which ends at @p at, in a packet of @p size bytes.
void
ReadPayload(IpSummary& summary, const Start& bytes, size_t at, size_t size)
{
    summary.fragmentBytes = size - at;
    while (summary.ipv6 && !summary.laterFragment && at + 8 <= bytes.size())
    {
        const uint8_t type = summary.protocol;
        if (type != IPV6_HOP_BY_HOP && type != IPV6_ROUTING && type != IPV6_FRAGMENT &&
            type != IPV6_DESTINATION)
        {
            break;
        }
        summary.protocol = bytes[at];
        if (type == IPV6_FRAGMENT)
        {
            summary.fragmentOffset = GetBytes(&bytes[at + 2], 2) & ~7U;
            summary.fragmentBytes = size - at - 8;
            summary.laterFragment = summary.fragmentOffset != 0;
            summary.moreFragments = (bytes[at + 3] & 1) != 0;
            summary.identification = GetBytes(&bytes[at + 4], 4);
        }
        at += type == IPV6_FRAGMENT ? 8 : 8 * (bytes[at + 1] + 1);
    }
    summary.payloadBytes = size - std::min(at, size);
    if (summary.laterFragment || at + 14 > bytes.size())
    {
        return;
    }
    summary.icmpType = bytes[at];
    if (summary.protocol == PROTOCOL_TCP || summary.protocol == PROTOCOL_UDP)
    {
        summary.sourcePort = GetBytes(&bytes[at], 2);
        summary.destinationPort = GetBytes(&bytes[at + 2], 2);
        summary.payloadBytes -=
            std::min<uint32_t>(summary.payloadBytes,
                               summary.protocol == PROTOCOL_UDP ? 8 : 4 * (bytes[at + 12] >> 4));
    }
    if (summary.protocol == PROTOCOL_TCP)
    {
        summary.tcpSequence = GetBytes(&bytes[at + 4], 4);
        summary.tcpOpens = (bytes[at + 13] & TCP_SYN) != 0;
        summary.tcpNeedsAck =
            (bytes[at + 13] & (TCP_SYN | TCP_FIN)) != 0 || size > at + 4 * (bytes[at + 12] >> 4);
    }
}

Start
StartOf(const Packet& packet)
{
    Start bytes{};
    packet.CopyData(bytes.data(), bytes.size());
    return bytes;
}

} // namespace

IpBytes
ToBytes(Ipv4Address address)
{
    IpBytes bytes{};
    bytes[10] = bytes[11] = 0xFF;
    address.Serialize(&bytes[12]);
    return bytes;
}

IpBytes
ToBytes(Ipv6Address address)
{
    IpBytes bytes{};
    address.GetBytes(bytes.data());
    return bytes;
}

bool
IpSummary::IsRouting() const
{
    const auto isRoutingPort = [](uint16_t port) {
        return port == 520 || port == 521 || port == 698 || port == 654 || port == 269;
    };
    return protocol == PROTOCOL_UDP
               ? sourcePort == destinationPort && isRoutingPort(sourcePort)
               : protocol == PROTOCOL_ICMPV6 && icmpType >= 133 && icmpType <= 137;
}

bool
IpSummary::IsIcmpError() const
{
    return !laterFragment &&
           (protocol == PROTOCOL_ICMP
                ? (icmpType >= 3 && icmpType <= 5) || icmpType == 11 || icmpType == 12
                : protocol == PROTOCOL_ICMPV6 && icmpType < 128);
}

uint64_t
IpSummary::FlowKey() const
{
    std::array<uint64_t, 5> words{uint64_t{protocol} << 32 | uint64_t{sourcePort} << 16 |
                                  destinationPort};
    std::memcpy(&words[1], source.data(), source.size());
    std::memcpy(&words[3], destination.data(), destination.size());
    return std::hash<std::string_view>()(
               {reinterpret_cast<const char*>(words.data()), sizeof(words)}) |
           1;
}

double
IpSummary::FlowHash(uint32_t salt) const
{
    std::vector<uint8_t> key(source.begin(), source.end());
    key.insert(key.end(), destination.begin(), destination.end());
    PutBytes(key, salt, 4);
    PutBytes(key, protocol, 1);
    if (!moreFragments && !laterFragment)
    {
        PutBytes(key, sourcePort, 2);
        PutBytes(key, destinationPort, 2);
    }
    return Hash32(reinterpret_cast<const char*>(key.data()), key.size()) / 4294967296.0;
}

IpSummary
Summarise(const Packet& packet)
{
    const Start bytes = StartOf(packet);
    IpSummary summary;
    summary.ipv6 = bytes[0] >> 4 == 6;
    if (summary.ipv6)
    {
        summary.dscp = GetBytes(bytes.data(), 2) >> 6 & 0x3F;
        summary.protocol = bytes[6];
        std::copy_n(&bytes[8], 16, summary.source.begin());
        std::copy_n(&bytes[24], 16, summary.destination.begin());
        summary.ttl = bytes[7];
        ReadPayload(summary, bytes, 40, packet.GetSize());
        return summary;
    }
    summary.dscp = bytes[1] >> 2;
    summary.identification = GetBytes(&bytes[4], 2);
    summary.moreFragments = (bytes[6] & 0x20) != 0;
    summary.fragmentOffset = 8 * (GetBytes(&bytes[6], 2) & 0x1FFF);
    summary.laterFragment = summary.fragmentOffset != 0;
    summary.ttl = bytes[8];
    summary.protocol = bytes[9];
    summary.source = ToBytes(Ipv4Address::Deserialize(&bytes[12]));
    summary.destination = ToBytes(Ipv4Address::Deserialize(&bytes[16]));
    ReadPayload(summary, bytes, 4 * (bytes[0] & 0xF), packet.GetSize());
    return summary;
}

IpSummary
Summarise(const Ipv4Header& header, const Packet& payload)
{
    IpSummary summary;
    summary.source = ToBytes(header.GetSource());
    summary.destination = ToBytes(header.GetDestination());
    summary.dscp = header.GetTos() >> 2;
    summary.protocol = header.GetProtocol();
    summary.moreFragments = !header.IsLastFragment();
    summary.fragmentOffset = header.GetFragmentOffset();
    summary.laterFragment = summary.fragmentOffset != 0;
    summary.ttl = header.GetTtl();
    summary.identification = header.GetIdentification();
    ReadPayload(summary, StartOf(payload), 0, payload.GetSize());
    return summary;
}

IpSummary
Summarise(const Ipv6Header& header, const Packet& payload)
{
    IpSummary summary;
    summary.ipv6 = true;
    summary.source = ToBytes(header.GetSource());
    summary.destination = ToBytes(header.GetDestination());
    summary.dscp = header.GetTrafficClass() >> 2;
    summary.protocol = header.GetNextHeader();
    summary.ttl = header.GetHopLimit();
    ReadPayload(summary, StartOf(payload), 0, payload.GetSize());
    return summary;
}

} // namespace ns3::magp
