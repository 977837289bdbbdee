// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_LINK_DEVICE_H
#define MAGP_LINK_DEVICE_H

#include "magp-link-channel.h"
#include "magp-link-queue.h"

#include "ns3/data-rate.h"
#include "ns3/mac48-address.h"
#include "ns3/magp-port.h"
#include "ns3/magp-ring-queue.h"
#include "ns3/traced-callback.h"

#include <deque>

namespace ns3::magp
{

/**
 * @ingroup magp
 * A PPP device that carries labels (protocol 0x0281), IPv4 and IPv6, and that can be cut.
 *
 * A cut loses what is queued and in flight. Control frames take a supervisory channel, as on an
 * optical line, so they pass even where a plan reserves nothing. A hop costs one event.
 */
class LinkDevice : public NetDevice, public Port
{
  public:
    static TypeId GetTypeId();
    LinkDevice();

    /// Joins two devices by @p channel.
    static void Join(Ptr<LinkDevice> a, Ptr<LinkDevice> b, Ptr<LinkChannel> channel);

    /// Runs this direction at @p bitsPerSecond of IP traffic, plus what its headers need.
    void SetPayloadRate(double bitsPerSecond);
    LinkQueue& GetQueue();

    void SendFrame(Frame&& frame) override;
    void SetCarrier(bool up) override;
    Time GetDelay() const override;
    Ptr<NetDevice> GetDevice() override;

    void SetIfIndex(uint32_t index) override
    {
        m_ifIndex = index;
    }

    uint32_t GetIfIndex() const override
    {
        return m_ifIndex;
    }

    Ptr<Channel> GetChannel() const override
    {
        return m_channel;
    }

    void SetAddress(Address address) override
    {
        m_address = Mac48Address::ConvertFrom(address);
    }

    Address GetAddress() const override
    {
        return m_address;
    }

    bool SetMtu(uint16_t mtu) override
    {
        m_mtu = mtu;
        return true;
    }

    uint16_t GetMtu() const override
    {
        return m_mtu;
    }

    bool IsLinkUp() const override
    {
        return m_carrier;
    }

    bool IsBroadcast() const override
    {
        return true;
    }

    Address GetBroadcast() const override
    {
        return Mac48Address::GetBroadcast();
    }

    bool IsMulticast() const override
    {
        return true;
    }

    Address GetMulticast(Ipv4Address group) const override
    {
        return Mac48Address::GetMulticast(group);
    }

    Address GetMulticast(Ipv6Address group) const override
    {
        return Mac48Address::GetMulticast(group);
    }

    bool IsPointToPoint() const override
    {
        return true;
    }

    bool IsBridge() const override
    {
        return false;
    }

    bool NeedsArp() const override
    {
        return false;
    }

    bool SupportsSendFrom() const override
    {
        return false;
    }

    void AddLinkChangeCallback(Callback<void> callback) override;
    bool Send(Ptr<Packet> packet, const Address& to, uint16_t protocol) override;
    bool SendFrom(Ptr<Packet> packet,
                  const Address& from,
                  const Address& to,
                  uint16_t protocol) override;
    Ptr<Node> GetNode() const override;
    void SetNode(Ptr<Node> node) override;
    void SetReceiveCallback(ReceiveCallback callback) override;
    void SetPromiscReceiveCallback(PromiscReceiveCallback callback) override;

  private:
    /// A frame that this device has accepted and the far one has not yet received.
    struct Flight
    {
        Frame frame;
        Steps arrival = 0;
    };

    void DoDispose() override;
    void SetDataRate(DataRate rate);
    DataRate GetDataRate() const;
    void SetQueueBytes(uint32_t bytes);
    uint32_t GetQueueBytes() const;
    void Drop(const Frame& frame, DropReason reason);
    void WakeAt(Steps arrival, Steps now);
    Frame TakeFirst();
    void DeliverDue();
    void DeliverControl(Frame frame, uint32_t cutsWhenSent);
    void Receive(Frame&& frame);

    LinkQueue m_queue;
    RingQueue<Flight> m_flights; ///< In order of arrival. Only the first has an event.
    Ptr<EventImpl> m_wake;       ///< Runs DeliverDue. One object serves every time.
    Steps m_wakeAt = -1;         ///< When m_wake is next due, or -1.
    Steps m_delay = 0;
    uint32_t m_cuts = 0;
    uint32_t m_farContext = 0;
    bool m_chargeHeaders = true;
    LinkDevice* m_far = nullptr;

    Ptr<Node> m_node;
    Ptr<LinkChannel> m_channel;
    Mac48Address m_address;
    uint32_t m_ifIndex = 0;
    uint16_t m_mtu = 1500;
    DataRate m_dataRate;
    uint32_t m_queueBytes = 0;
    ReceiveCallback m_receive;
    PromiscReceiveCallback m_promiscReceive;
    TracedCallback<> m_linkChanged;
    TracedCallback<Ptr<const Packet>> m_txTrace;
    TracedCallback<Ptr<const Packet>> m_rxTrace;
    TracedCallback<Ptr<const Packet>> m_dropTrace;
};

} // namespace ns3::magp

#endif // MAGP_LINK_DEVICE_H
