// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_TUNNEL_ITEM_H
#define MAGP_TUNNEL_ITEM_H

#include "ns3/ipv4-queue-disc-item.h"
#include "ns3/ipv6-queue-disc-item.h"
#include "ns3/magp-label-header.h"

namespace ns3::magp
{

/// The protocol under which a stock device carries the outer header.
constexpr uint16_t OUTER_PROTOCOL = 0x0800;

/**
 * A labelled packet as a queue disc sees it: as the IP packet inside. It is classified, hashed,
 * measured and marked as that, and gains its label and its outer header only as it leaves.
 */
template <typename Item>
class TunnelItem : public Item
{
  public:
    template <typename Header>
    TunnelItem(Ptr<Packet> payload,
               const Address& to,
               const Header& inner,
               const LabelHeader& labels,
               const Ipv4Header& outer)
        : Item(payload, to, OUTER_PROTOCOL, inner),
          m_size(Item::GetSize()),
          m_labels(labels),
          m_outer(outer)
    {
    }

    uint32_t GetSize() const override
    {
        return m_size;
    }

    void AddHeader() override
    {
        uint8_t dsField = 0;
        this->GetUint8Value(QueueItem::IP_DSFIELD, dsField);
        Item::AddHeader();
        const Ptr<Packet> packet = this->GetPacket();
        packet->AddHeader(m_labels);
        m_outer.SetTos(dsField);
        m_outer.SetPayloadSize(packet->GetSize());
        packet->AddHeader(m_outer);
    }

  private:
    uint32_t m_size;
    LabelHeader m_labels;
    Ipv4Header m_outer;
};

} // namespace ns3::magp

#endif // MAGP_TUNNEL_ITEM_H
