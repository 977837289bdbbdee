// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_IP_TAP_H
#define MAGP_IP_TAP_H

#include "magp-probe.h"

#include "ns3/magp-frame.h"
#include "ns3/magp-traffic-selector.h"
#include "ns3/node.h"

#include <functional>

namespace ns3::magp
{

/**
 * @ingroup magp
 * Watches one node's IP stacks as FlowMonitor does, with or without tunnels. It names the packets
 * of the demands that start here, and reports each named packet that passes or is dropped.
 */
class IpTap
{
  public:
    /// What a tap tells the monitor.
    struct Listener
    {
        std::function<uint32_t(DemandId demand, uint32_t bytes)> sent; ///< Gives the number.
        std::function<void(const PacketName& name)> passed;
        std::function<void(const PacketName& name, DropReason reason)> dropped;

        // The rest may be left empty.

        /// Follows `sent`, with more about the packet.
        std::function<void(const PacketName& name, const IpSummary& packet)> described;
        /// A later fragment of a datagram that was `sent` has come.
        std::function<void(const PacketName& name, uint32_t bytes)> grown;
        /// Tells a packet that has come round again from one that reuses an old packet's tags.
        std::function<bool(const PacketName& name)> isInFlight;
    };

    IpTap(Ptr<Node> node, Classifier classifier, Listener listener);

    /// @return the packet that the listener is being told of
    const Packet* GetCurrent() const
    {
        return m_current;
    }

    IpTap(const IpTap&) = delete;
    IpTap& operator=(const IpTap&) = delete;

  private:
    template <typename Stack, typename Header>
    void Watch(Ptr<Stack> stack);
    template <typename Header>
    void Name(const Header& header, const Packet& payload, bool forwarded);
    bool IsLastPiece(const PacketName& name, const IpSummary& fragment);
    template <typename Header>
    void Sent(const Header& header, Ptr<const Packet> payload, uint32_t interface);
    template <typename Header>
    void Forwarded(const Header& header, Ptr<const Packet> payload, uint32_t interface);
    template <typename Header>
    void Delivered(const Header& header, Ptr<const Packet> payload, uint32_t interface);
    template <typename Stack, typename Interface, typename Header>
    void Dropped(const Header& header,
                 Ptr<const Packet> payload,
                 typename Stack::DropReason reason,
                 Ptr<Interface> stack,
                 uint32_t interface);

    Classifier m_classifier;
    Listener m_listener;
    FragmentMemory<PacketName> m_fragmentNames;
    /// For the datagrams that are being forwarded in pieces: the bytes so far, and in all.
    std::map<std::pair<DemandId, uint32_t>, std::pair<uint32_t, uint32_t>> m_pieces;
    const Packet* m_current = nullptr;
};

} // namespace ns3::magp

#endif // MAGP_IP_TAP_H
