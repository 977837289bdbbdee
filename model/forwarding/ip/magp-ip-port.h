// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_IP_PORT_H
#define MAGP_IP_PORT_H

#include "ns3/ipv4-header.h"
#include "ns3/magp-port.h"

#include <array>

namespace ns3
{
class ErrorModel;
class PointToPointNetDevice;
class QueueDiscItem;
} // namespace ns3

namespace ns3::magp
{

/// The IP protocol number of MPLS in IP (RFC 4023).
constexpr uint8_t MPLS_IN_IP = 137;

/**
 * @ingroup magp
 * A port on a stock point-to-point device, which can neither carry labels nor go down.
 *
 * Labels travel in IPv4 (RFC 4023) for one hop at a time, between link-local addresses that no
 * interface has, through the device's own queue disc. A frame that exceeds the MTU is fragmented
 * for that hop. A cut is an error model that takes the place of the user's until the repair.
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
    void WatchQueueDisc();
    void Transmit(Ptr<Packet> payload, Ipv4Header header);
    void Receive(Ptr<NetDevice> device,
                 Ptr<const Packet> packet,
                 uint16_t protocol,
                 const Address& from,
                 const Address& to,
                 NetDevice::PacketType type);
    Ptr<Packet> Reassemble(Ptr<Packet> piece, const Ipv4Header& header);
    void LostOnLink(Ptr<const Packet> packet);
    void LostInQueue(Ptr<const Packet> packet);
    void LostInQueueDisc(Ptr<const QueueDiscItem> item);

    /// The fragments of one frame so far. Those of one class arrive in order.
    struct Pieces
    {
        Ptr<Packet> packet;
        uint16_t identification = 0;
    };

    Ptr<PointToPointNetDevice> m_device;
    Ptr<ErrorModel> m_usersErrorModel; ///< Kept here during a cut.
    bool m_firstEnd;
    uint16_t m_identification = 0;
    std::array<Pieces, 9> m_pieces; ///< For each traffic class, then for control frames.
};

} // namespace ns3::magp

#endif // MAGP_IP_PORT_H
