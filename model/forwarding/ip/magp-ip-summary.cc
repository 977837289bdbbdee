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

/// The start of a packet: enough for the ports behind the usual extension headers.
using Start = std::array<uint8_t, 128>;

/// Reads what follows the IP header, which ends at @p at.
void
ReadPayload(IpSummary& summary, const Start& bytes, size_t at)
{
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
            summary.laterFragment = GetBytes(&bytes[at + 2], 2) >> 3 != 0;
            summary.moreFragments = (bytes[at + 3] & 1) != 0;
            summary.identification = GetBytes(&bytes[at + 4], 4);
        }
        at += type == IPV6_FRAGMENT ? 8 : 8 * (bytes[at + 1] + 1);
    }
    if (!summary.laterFragment && at + 4 <= bytes.size() &&
        (summary.protocol == PROTOCOL_TCP || summary.protocol == PROTOCOL_UDP))
    {
        summary.sourcePort = GetBytes(&bytes[at], 2);
        summary.destinationPort = GetBytes(&bytes[at + 2], 2);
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
        ReadPayload(summary, bytes, 40);
        return summary;
    }
    summary.dscp = bytes[1] >> 2;
    summary.identification = GetBytes(&bytes[4], 2);
    summary.moreFragments = (bytes[6] & 0x20) != 0;
    summary.laterFragment = (GetBytes(&bytes[6], 2) & 0x1FFF) != 0;
    summary.protocol = bytes[9];
    summary.source = ToBytes(Ipv4Address::Deserialize(&bytes[12]));
    summary.destination = ToBytes(Ipv4Address::Deserialize(&bytes[16]));
    ReadPayload(summary, bytes, 4 * (bytes[0] & 0xF));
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
    summary.laterFragment = header.GetFragmentOffset() != 0;
    summary.identification = header.GetIdentification();
    ReadPayload(summary, StartOf(payload), 0);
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
    ReadPayload(summary, StartOf(payload), 0);
    return summary;
}

} // namespace ns3::magp
