// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_PACKET_TRACKER_H
#define MAGP_PACKET_TRACKER_H

#include "magp-monitor.h"

namespace ns3::magp
{

/**
 * Follows the packets of every demand from its source to wherever they end, and tells the demand's
 * meters. It makes the probes, and learns of applications' packets from the IP stacks. It knows
 * nothing of cuts: the Monitor tells the meters of those.
 */
class PacketTracker
{
  public:
    /// What the tracker asks of the monitor.
    struct Host
    {
        const Monitor::Subject& subject;
        const TracedCallback<const PacketFate&>& fateTrace;
        std::function<bool()> isAtRest; ///< No cut can be why a policer holds a packet now.
    };

    /// Starts to listen to the label switches. @p settings are those of each demand's probes.
    PacketTracker(Host host, std::vector<MeterSettings> settings);

    /// Starts to count the IP traffic that @p classifiers, by node, assign to demands.
    void WatchApplications(std::vector<Classifier> classifiers);

    void SendProbe(DemandId demand, Steps now);

    /// Counts no packet that is sent from now on.
    void Stop()
    {
        m_stopped = true;
    }

    /// Closes the sockets of probes, as the nodes are about to go.
    void Dispose()
    {
        m_ipProbes.reset();
    }

    /// @return the longest that a packet of @p demand is in flight while all is well
    Steps GetLatency(DemandId demand) const
    {
        return m_settings[demand].latency;
    }

    std::vector<DeliveryMeter> probeMeters;       ///< By demand.
    std::vector<DeliveryMeter> applicationMeters; ///< By demand, where any node has IP.

  private:
    DeliveryMeter& MeterOf(const PacketName& name);
    void AddMeter(std::vector<DeliveryMeter>& meters, const MeterSettings& settings);
    void End(const PacketName& name, const Packet* packet, std::optional<DropReason> reason);
    void TraceFate(const PacketName& name, const Packet* packet, std::optional<DropReason> reason);
    void FrameEnded(const Frame& frame, std::optional<DropReason> reason);
    void Copied(const Frame& frame, bool made);
    PacketName NameOfProbe(const Frame& frame) const;
    void Policed(const PacketName& name);

    Host m_host;
    std::vector<MeterSettings> m_settings; ///< By demand.
    std::vector<ProbeMaker> m_makers;
    Ptr<Packet> m_sharedProbe; ///< In a FastLane.
    std::optional<IpProbes> m_ipProbes;
    std::deque<IpTap> m_taps;
    bool m_stopped = false;
};

} // namespace ns3::magp

#endif // MAGP_PACKET_TRACKER_H
