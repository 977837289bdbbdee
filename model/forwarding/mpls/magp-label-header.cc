// SPDX-License-Identifier: GPL-2.0-only

#include "magp-label-header.h"

#include <array>

namespace ns3::magp
{

NS_OBJECT_ENSURE_REGISTERED(LabelHeader);

TypeId
LabelHeader::GetTypeId()
{
    static TypeId tid = TypeId("ns3::magp::LabelHeader")
                            .SetParent<Header>()
                            .SetGroupName("Magp")
                            .AddConstructor<LabelHeader>();
    return tid;
}

LabelHeader::LabelHeader(LabelEntry entry)
    : m_frame{nullptr, entry}
{
}

LabelHeader
LabelHeader::Of(const Frame& frame)
{
    LabelHeader header(frame.entry);
    header.m_frame.innerLabel = frame.innerLabel;
    header.m_frame.sequence = frame.sequence;
    return header;
}

void
LabelHeader::Read(const uint8_t* shim, Frame& frame)
{
    const bool stacked = (shim[2] & 1) == 0;
    frame.entry = EntryIn(GetBytes(shim, 4));
    frame.innerLabel = stacked ? GetBytes(shim + 4, 4) >> 12 : NO_LABEL;
    // The first four bits tell a control word from IP and from the associated channel.
    const uint32_t next = GetBytes(shim + (stacked ? 8 : 4), 4);
    frame.sequence = next >> 28 == 0 ? next : 0;
}

LabelEntry
LabelHeader::GetEntry() const
{
    return m_frame.entry;
}

LabelEntry
LabelHeader::EntryIn(uint32_t word)
{
    return {word >> 12, static_cast<uint8_t>(word >> 9 & 7), static_cast<uint8_t>(word)};
}

TypeId
LabelHeader::GetInstanceTypeId() const
{
    return GetTypeId();
}

uint32_t
LabelHeader::GetSerializedSize() const
{
    return std::max(4U, m_frame.GetShimBytes());
}

void
LabelHeader::Serialize(Buffer::Iterator start) const
{
    constexpr uint32_t BOTTOM = 1U << 8;
    const uint32_t fields = m_frame.entry.trafficClass << 9 | m_frame.entry.ttl;
    const bool stacked = m_frame.innerLabel != NO_LABEL;
    start.WriteHtonU32(m_frame.entry.label << 12 | fields | (stacked ? 0 : BOTTOM));
    if (stacked)
    {
        start.WriteHtonU32(m_frame.innerLabel << 12 | fields | BOTTOM);
    }
    if (m_frame.sequence != 0)
    {
        start.WriteHtonU32(m_frame.sequence);
    }
}

uint32_t
LabelHeader::Deserialize(Buffer::Iterator start)
{
    std::array<uint8_t, 12> shim{};
    start.Read(shim.data(), std::min<uint32_t>(shim.size(), start.GetRemainingSize()));
    Read(shim.data(), m_frame);
    return GetSerializedSize();
}

void
LabelHeader::Print(std::ostream& os) const
{
    os << "label " << m_frame.entry.label << " tc " << +m_frame.entry.trafficClass << " ttl "
       << +m_frame.entry.ttl;
    if (m_frame.innerLabel != NO_LABEL)
    {
        os << " over " << m_frame.innerLabel;
    }
    if (m_frame.sequence != 0)
    {
        os << " sequence " << m_frame.sequence;
    }
}

} // namespace ns3::magp
