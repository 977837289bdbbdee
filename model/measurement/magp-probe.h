// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_PROBE_H
#define MAGP_PROBE_H

#include "ns3/magp-ids.h"
#include "ns3/packet.h"
#include "ns3/tag.h"

#include <array>

namespace ns3::magp
{

/// A packet that a DeliveryMeter is waiting to hear of.
struct PacketName
{
    DemandId demand{};
    uint32_t number = 0;
    bool probe = false;
};

/// Probes go to the discard service.
constexpr uint16_t PROBE_PORT = 9;

/// Without tunnels they go to the last of the dynamic ports, as scripts often have a sink of their
/// own on the discard port.
constexpr uint16_t IP_PROBE_PORT = 65535;

/**
 * @ingroup magp
 * Makes one demand's probes: UDP in IPv4 between addresses of 198.18.0.0/15, the range for
 * benchmarks. The payload is the demand and the probe's number.
 */
class ProbeMaker
{
  public:
    static constexpr uint32_t SIZE = 36;

    ProbeMaker(DemandId demand, NodeId source, NodeId target);
    Ptr<Packet> Make(uint32_t number);

  private:
    std::array<uint8_t, SIZE> m_bytes{};
};

/// Reads a probe's name from its last bytes, whatever headers it has gained.
PacketName ReadProbe(const Packet& probe);

/**
 * @ingroup magp
 * A byte tag that names a packet which travels through IP stacks. It survives fragmentation.
 */
class MeterTag : public Tag
{
  public:
    static TypeId GetTypeId();
    explicit MeterTag(PacketName name = {});

    /// @return the names on @p packet. It has several if it crosses several demands.
    static std::vector<PacketName> NamesOn(const Packet& packet);

    TypeId GetInstanceTypeId() const override;
    uint32_t GetSerializedSize() const override;
    void Serialize(TagBuffer buffer) const override;
    void Deserialize(TagBuffer buffer) override;
    void Print(std::ostream& os) const override;

  private:
    PacketName m_name;
};

} // namespace ns3::magp

#endif // MAGP_PROBE_H
