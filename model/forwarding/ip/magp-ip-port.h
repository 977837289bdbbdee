// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_IP_PORT_H
#define MAGP_IP_PORT_H

#include "ns3/ipv4-header.h"
#include "ns3/magp-port.h"

#include <memory>

namespace ns3
{
class TrafficControlLayer;
class PointToPointNetDevice;
class QueueDiscItem;
} // namespace ns3

namespace ns3::magp
{

class StockCutter;

/// The IP protocol number of MPLS in IP (RFC 4023).
constexpr uint8_t MPLS_IN_IP = 137;

/**
 * @ingroup magp
 * A port on a stock point-to-point device, which can neither carry labels nor go down.
 *
 * Labels travel in IPv4 (RFC 4023) for one hop at a time, between link-local addresses that no
 * interface has, through the device's own queue disc, which sees the packet inside. The
 * label and the outer header come on top of the MTU. The far port takes such packets off its device
 * before IP sees them.
 */
class IpPort : public Port
{
  public:
    /// @p firstEnd is true at one end of the link and false at the other.
    IpPort(Ptr<PointToPointNetDevice> device, bool firstEnd);
    ~IpPort() override;

    /// @return whether @p header is one that a port puts around a label
    static bool IsOuterHeader(const Ipv4Header& header);

    void SendFrame(Frame&& frame) override;
    void SetCarrier(bool up) override;
    Time GetDelay() const override;
    Ptr<NetDevice> GetDevice() override;

  private:
    void Start();
    Ipv4Header OuterHeader(uint32_t lane);
    Ptr<QueueDiscItem> ItemOf(Ptr<Packet> packet, const Frame& frame);
    bool Receive(Ptr<NetDevice> device,
                 Ptr<const Packet> packet,
                 uint16_t protocol,
                 const Address& from);
    void LostOnLink(Ptr<const Packet> packet);
    void LostInQueue(Ptr<const Packet> packet);
    void LostInQueueDisc(Ptr<const QueueDiscItem> item);

    Ptr<PointToPointNetDevice> m_device;
    Ptr<TrafficControlLayer> m_control; ///< Null on a node with no IP.
    NetDevice::ReceiveCallback m_ordinaryReceive;
    std::unique_ptr<StockCutter> m_cutter;
    Address m_broadcast;
    bool m_firstEnd;
    bool m_checksums; ///< ns-3's global setting, which is slow to ask for each packet.
    uint16_t m_identification = 0;
};

} // namespace ns3::magp

#endif // MAGP_IP_PORT_H
