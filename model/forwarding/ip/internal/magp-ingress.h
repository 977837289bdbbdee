// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_INGRESS_H
#define MAGP_INGRESS_H

#include "ns3/loopback-net-device.h"
#include "ns3/magp-traffic-selector.h"
#include "ns3/magp-tunnels.h"

namespace ns3::magp
{

/**
 * The device by which one node's packets leave IP for their tunnels. Packets that have neither a
 * tunnel nor a route end here too, so that they are counted.
 *
 * It is a loopback device, as routing protocols, neighbour discovery and queue discs pass those by.
 */
class Ingress : public LoopbackNetDevice
{
  public:
    /// @p tunnels is null where only plain IP is measured.
    Ingress(const Fabric& fabric,
            NodeId node,
            const Tunnels* tunnels,
            Classifier classifier,
            const uint8_t& priorityDscp);

    bool HasTunnels() const
    {
        return m_tunnels != nullptr;
    }

    const Classifier& GetClassifier() const
    {
        return m_classifier;
    }

    /// Decides about the packet that IP is about to send. @return whether it takes a tunnel
    bool Choose(const IpSummary& packet);

    /// Warns once if a demand chooses @p packet, whose socket keeps it to one device.
    void NoteBound(const IpSummary& packet);

    bool Send(Ptr<Packet> packet, const Address& to, uint16_t protocol) override;

  private:
    void WarnOfInterfacesDown(DemandId demand);

    const Fabric& m_fabric;
    NodeId m_node;
    const Tunnels* m_tunnels;
    Classifier m_classifier;
    const uint8_t& m_priorityDscp;
    std::optional<DemandId> m_chosen;
    uint8_t m_trafficClass = 0;

    /// What is kept of a demand that has sent.
    struct Sender
    {
        uint16_t mtu = 0; ///< The smallest on its primaries.
        Steps nextCheck = 0;
    };

    std::map<DemandId, Sender> m_senders;
    LinkSet m_warned;
    bool m_warnedOfBound = false;
};

} // namespace ns3::magp

#endif // MAGP_INGRESS_H
