// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_FABRIC_H
#define MAGP_FABRIC_H

#include "ns3/magp-label-switch.h"
#include "ns3/magp-network.h"
#include "ns3/node-container.h"

#include <memory>

namespace ns3::magp
{

class FailureInjector;
class LinkDevice;

/**
 * @ingroup magp
 * A Network in the simulator: its ns-3 nodes, a label switch on each, and a port for each arc.
 */
class Fabric : public Object
{
  public:
    static TypeId GetTypeId();

    /// The signature of the LinkState trace source.
    using LinkStateTracedCallback = void (*)(LinkId link, bool up);

    /**
     * @param network the graph
     * @param nodes its nodes, by NodeId, each with a LabelSwitch aggregated
     * @param devices by ArcId, the LinkDevice or stock point-to-point device at the arc's tail
     */
    Fabric(Network network, NodeContainer nodes, const std::vector<Ptr<NetDevice>>& devices);

    const Network& GetNetwork() const
    {
        return m_network;
    }

    /// Changes lengths, costs, probabilities, capacities or risks. The graph must stay the same.
    void SetNetwork(const Network& network);

    const NodeContainer& GetNodes() const
    {
        return m_nodes;
    }

    LabelSwitch& GetSwitch(NodeId node) const
    {
        return *m_switches[node];
    }

    /// @return the port that sends along @p arc
    Port& GetPort(ArcId arc) const
    {
        return *m_ports[arc];
    }

    /// @return the module's own device at the tail of @p arc, or null where it is a stock one
    LinkDevice* GetLinkDevice(ArcId arc) const;
    /// @return the smallest MTU of any link
    uint16_t GetMtu() const;

    bool WantsTightLinks() const
    {
        return m_tightLinks;
    }

    bool IsUp(LinkId link) const
    {
        return m_causes[link] == 0;
    }

    bool WasEverCut(LinkId link) const
    {
        return m_everCut[link];
    }

    /// Adds a cause for @p link to be down. It is up again when every cause is repaired. These two
    /// count as MagpHelper's Cut() and Repair() do.
    void Cut(LinkId link);
    void Repair(LinkId link);

  private:
    friend class FailureInjector;

    void DoDispose() override;
    void ChangeCauses(LinkId link, bool repair);
    void SetCarrier(LinkId link, bool up);

    std::function<void(LinkId link, bool repair)> m_injector; ///< Takes over Cut() and Repair().
    bool m_tightLinks = false;
    Network m_network;
    NodeContainer m_nodes;
    std::vector<Ptr<LabelSwitch>> m_switches;
    std::vector<Ptr<NetDevice>> m_devices;
    std::vector<Port*> m_ports;
    std::vector<std::unique_ptr<Port>> m_stockPorts;
    std::vector<uint32_t> m_causes;
    std::vector<bool> m_everCut;
    TracedCallback<LinkId, bool> m_linkStateTrace;
};

} // namespace ns3::magp

#endif // MAGP_FABRIC_H
