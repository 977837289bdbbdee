// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_MONITOR_H
#define MAGP_MONITOR_H

#include "magp-cut-log.h"
#include "magp-ip-probes.h"
#include "magp-ip-tap.h"
#include "magp-prober.h"

#include "ns3/magp-failure-injector.h"

namespace ns3::magp
{

class PacketTracker;

/// When probes are sent.
enum Probing
{
    PROBE_AUTO,         ///< Fast-forward on the module's own links, and off on stock ones.
    PROBE_OFF,          ///< Only applications are measured.
    PROBE_FAST_FORWARD, ///< In a burst around each change.
    PROBE_CONTINUOUSLY  ///< All the time, until Monitor::StopAt or Simulator::Stop.
};

/// What became of one packet of a demand.
struct PacketFate
{
    DemandId demand{};
    bool probe = false;    ///< It is one of the monitor's own, not an application's.
    uint32_t number = 0;   ///< Counts up in the order sent, apart for probes and applications.
    uint32_t bytes = 0;    ///< With its IP header.
    Time sentAt;           ///< The trace fires when it arrives or is dropped.
    bool diverted = false; ///< It arrived by a detour.
    std::optional<DropReason> dropped; ///< Missing if it arrived.
    /// For its tags and its UID: which headers it has depends on where it ended. Null if it timed
    /// out or never left its source.
    Ptr<const Packet> packet;
};

/**
 * @ingroup magp
 * Measures what each demand's probes and applications get, from packets sent and received.
 *
 * A PacketTracker follows the packets, and a Prober says when to send probes. The monitor tells
 * them and the meters of each cut, repair and switch, and adds the meters' readings up.
 */
class Monitor : public Object
{
  public:
    static TypeId GetTypeId();

    /// The signature of the Fate trace source.
    using FateTracedCallback = void (*)(const PacketFate& fate);

    // The methods below are for the helper. Users set the attributes, and connect to the trace.

    /// What there is to watch.
    struct Subject
    {
        Ptr<Fabric> fabric;
        Ptr<FailureInjector> injector;
        const Tunnels* tunnels = nullptr; ///< Null where plain IP carries the demands.
        std::vector<Demand> demands;
        Time reaction;  ///< From a cut until it is announced.
        Time isolation; ///< As for CutLog.
    };

    /// Starts to listen, and to probe once the simulation runs.
    void Start(Subject subject);
    /// Changes the subject's times, before the first cut.
    void SetTiming(Time reaction, Time isolation);

    /// Says how long traffic may stay on its detours after a repair, before the first cut.
    void SetWaitToRestore(Time wait);

    /// Starts to count the IP traffic that @p classifiers, by node, assign to demands.
    void WatchApplications(std::vector<Classifier> classifiers);
    /// Stops probing and counting at @p time. Packets then in flight still meet their fate.
    void StopAt(Time time);

    /// @return what has been counted so far, weighted as @p timeline says
    Tally GetTally(const Timeline& timeline) const;

    /// @return what the Probing attribute comes to, after Start()
    Probing GetProbing() const;
    /// @return the fraction of a demand's probes that arrive as things stand, once that has settled
    std::optional<double> GetSettledFraction(DemandId demand) const;

    Time GetProbeInterval() const;
    double GetResolution() const;
    /// @return how long a cut must be alone to be judged, after Start()
    Time GetShortestJudgedCut() const;

  private:
    void DoDispose() override;
    void MakeMeters();
    void Listen();
    void StartProber();
    void Noticed(CutId cut, Time at);
    void CutBegins(CutId cut);
    void CutEnds(CutId cut);
    void EndState();
    void LinkChanged(LinkId link, bool up);
    void Switched(DemandId demand, bool usual);
    void Stop();

    Probing m_probing = PROBE_AUTO;
    Time m_interval;
    double m_resolution = 0;
    Time m_settleTime;
    Time m_timeout;

    Subject m_subject;
    Steps m_reaction = 0;
    Steps m_shortestJudged = 0;
    Steps m_measuringTime = 0; ///< The part of that which follows the reaction.
    Steps m_announcedAt = -1;  ///< When the injector last told of a cut or a repair.
    std::optional<Steps> m_stoppedAt;
    std::shared_ptr<PacketTracker> m_tracker;
    std::optional<CutLog> m_log;
    std::shared_ptr<Periods> m_periods;
    Steps m_waitToRestore = 0;
    std::optional<Prober> m_prober;

    TracedCallback<const PacketFate&> m_fateTrace;
};

} // namespace ns3::magp

#endif // MAGP_MONITOR_H
