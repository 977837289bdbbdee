// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_IP_GATEWAY_H
#define MAGP_IP_GATEWAY_H

#include "magp-traffic-selector.h"

#include "ns3/magp-tunnels.h"

namespace ns3::magp
{

/**
 * @ingroup magp
 * Joins one node's IP stack to the tunnels. It is aggregated to its node.
 *
 * A routing protocol, first in the node's list, routes packets that may belong to a demand to a
 * virtual device. Only there are their ports known: the chosen ones enter their tunnels, and the
 * others take the route that they would have had. At a target, packets enter the stack as if they
 * had come from the last link.
 */
class IpGateway : public Object
{
  public:
    static TypeId GetTypeId();
    IpGateway();
    ~IpGateway() override;

    /// Hooks into the node's IP stacks, if it has any. @p tunnels must outlive the simulation.
    void Start(const Fabric& fabric, NodeId node, const Tunnels& tunnels, Classifier classifier);

  private:
    class Steering4;
    class Steering6;

    void DoDispose() override;
    Ptr<NetDevice> AddVirtualDevice(uint16_t mtu);
    bool Send(Ptr<Packet> packet, const Address& from, const Address& to, uint16_t protocol);
    void Deliver(Ptr<Packet> packet, Port& from);

    Ptr<Node> m_node;
    const Tunnels* m_tunnels = nullptr;
    LabelSwitch* m_switch = nullptr;
    Classifier m_classifier;
    uint8_t m_priorityDscp = 0;
    Ptr<Steering4> m_steering4;
    Ptr<Steering6> m_steering6;
};

} // namespace ns3::magp

#endif // MAGP_IP_GATEWAY_H
