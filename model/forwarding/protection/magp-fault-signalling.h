// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_FAULT_SIGNALLING_H
#define MAGP_FAULT_SIGNALLING_H

#include "ns3/magp-fabric.h"
#include "ns3/magp-protection-rules.h"

#include <array>
#include <map>

namespace ns3::magp
{

/**
 * @ingroup magp
 * Tells branch nodes, by packets, which links are down.
 *
 * Each end of a link announces what it detects three times in quick succession, as in RFC 6378,
 * and nodes relay each announcement once along the tunnels that it concerns. So news finds its way
 * round other cuts. When a link returns, its ends exchange all that they know, which mends
 * whatever a partition hid. A link is believed down while either end says so.
 */
class FaultSignalling : public Object
{
  public:
    static TypeId GetTypeId();

    /// The signature of the Learn trace source.
    using LearnTracedCallback = void (*)(LinkId link, bool down);

    /// Starts to serve @p node. The fabric and the rules must outlive the simulation.
    void Start(const Fabric& fabric, NodeId node, const ProtectionRules& rules);

    /// Announces that the link of this node's @p arc is down, or up again.
    void Announce(ArcId arc, bool down);
    /// Sends the neighbour along @p arc everything that it should know.
    void Synchronise(ArcId arc);

  private:
    /// The latest word from one end of a link.
    struct Report
    {
        uint32_t sequence = 0;
        bool down = false;
    };

    void Repeat(ArcId arc, uint32_t sent);
    void Receive(const uint8_t* body, size_t size, Port& from);
    void Accept(ArcId end, Report report, const Port* from);

    const Fabric* m_fabric = nullptr;
    const ProtectionRules* m_rules = nullptr;
    NodeId m_node{};
    std::map<LinkId, std::array<Report, 2>> m_reports; ///< By link, then by its end.
    std::map<ArcId, EventId> m_repeats;
    Time m_repeatInterval;
    Time m_refreshInterval;
    uint32_t m_refreshes = 0;
    TracedCallback<LinkId, bool> m_learnTrace;
};

} // namespace ns3::magp

#endif // MAGP_FAULT_SIGNALLING_H
