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
 * At a source, a wrapper around the node's routing protocol leads the packets that a demand chooses
 * to a virtual device. At a target, packets enter the stack as if they had come from the last link.
 */
class IpGateway : public Object
{
  public:
    static TypeId GetTypeId();
    IpGateway();
    ~IpGateway() override;

    /// Hooks into the node's IP stacks, if it has any. @p tunnels must outlive the simulation.
    void Start(const Fabric& fabric, NodeId node, const Tunnels& tunnels, Classifier classifier);

    /// The same without tunnels: packets that have no route are taken from their sockets and
    /// dropped, so that they are counted.
    void Start(const Fabric& fabric, NodeId node, Classifier classifier);

  private:
    struct Stacks;

    void DoDispose() override;
    void Hook(const Fabric& fabric, NodeId node, const Tunnels* tunnels, Classifier classifier);

    std::unique_ptr<Stacks> m_stacks;
    uint8_t m_priorityDscp = 0;
};

} // namespace ns3::magp

#endif // MAGP_IP_GATEWAY_H
