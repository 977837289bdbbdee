// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_PROBER_H
#define MAGP_PROBER_H

#include "magp-delivery-meter.h"
#include "magp-load-map.h"

namespace ns3::magp
{

class ProbeStream;
class QueueWatch;

/// When and for how long a Prober sends.
struct ProberSettings
{
    bool continuous = false;
    Steps interval = 0;
    Steps reaction = 0; ///< From a cut until the network has done all that it will, less latency.
    double resolution = 0;
};

/**
 * @ingroup magp
 * Decides when each demand sends probes.
 *
 * In fast-forward a demand probes from just before a change on its way until its meter has
 * settled, and that fraction holds until the next change. Continuous probing never pauses, and
 * measures every demand afresh at every change. Both use one grid of sending times.
 *
 * The prober finds whom a change reaches, and keeps that grid. Each demand's ProbeStream says when
 * it has sent enough.
 */
class Prober
{
  public:
    /// One demand that is probed.
    struct Stream
    {
        DeliveryMeter* meter = nullptr; ///< Null for a demand that is not.
        Steps latency = 0;
    };

    /// Without @p tunnels nobody knows a demand's way, so every change reaches every demand.
    Prober(const Fabric& fabric,
           const Tunnels* tunnels,
           const std::vector<Stream>& streams,
           const ProberSettings& settings,
           std::function<void(DemandId, Steps now)> send);

    ~Prober();

    /// Measures every demand as the network stands.
    void Start();
    void Stop();

    /// Changes ProberSettings::reaction.
    void SetReaction(Steps reaction)
    {
        m_settings.reaction = reaction;
    }

    /// Has probes in flight on @p link when it changes at @p at.
    void Expect(LinkId link, Steps at);
    /// The same for a demand that a timer will move at @p at.
    void ExpectSwitch(DemandId demand, Steps at);

    void LinkChanged(LinkId link);
    /// Says that traffic may return too soon after a repair for ExpectSwitch() to foresee.
    void ExpectQuickReturns();
    void Switched(DemandId demand);

  private:
    /// Why fractions must be measured again.
    enum class Change
    {
        START,
        LINK,  ///< A link went down or came up.
        SWITCH ///< A node moved the first of the demands in question.
    };

    std::vector<DemandId> Everyone() const;
    Steps LeadIn() const;
    void Anticipate(LinkId link, Steps at);
    void Remeasure(const std::vector<DemandId>& changed, Change change);
    void SendUntil(DemandId demand, Steps until);
    bool AreContendersDone(Steps now);
    void TickAt(Steps time);
    void Tick();

    ProberSettings m_settings;
    std::function<void(DemandId, Steps)> m_send;
    std::optional<LoadMap> m_loads;
    std::unique_ptr<QueueWatch> m_queues;
    std::vector<ProbeStream> m_streams; ///< By demand.
    std::vector<DemandId> m_sending;
    Steps m_longestLatency = 0;
    Steps m_lastTick = -1;
    enum class Clock
    {
        IDLE,
        TICKING,
        STOPPED
    };

    Clock m_clock = Clock::IDLE;
    bool m_ownLinks;
};

} // namespace ns3::magp

#endif // MAGP_PROBER_H
