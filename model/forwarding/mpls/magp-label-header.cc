// SPDX-License-Identifier: GPL-2.0-only

#include "magp-label-header.h"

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
    : m_entry(entry)
{
}

LabelEntry
LabelHeader::GetEntry() const
{
    return m_entry;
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
    return 4;
}

void
LabelHeader::Serialize(Buffer::Iterator start) const
{
    start.WriteHtonU32(m_entry.label << 12 | m_entry.trafficClass << 9 | 1U << 8 | m_entry.ttl);
}

uint32_t
LabelHeader::Deserialize(Buffer::Iterator start)
{
    m_entry = EntryIn(start.ReadNtohU32());
    return GetSerializedSize();
}

void
LabelHeader::Print(std::ostream& os) const
{
    os << "label " << m_entry.label << " tc " << +m_entry.trafficClass << " ttl " << +m_entry.ttl;
}

} // namespace ns3::magp
