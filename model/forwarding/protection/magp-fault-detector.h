// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_FAULT_DETECTOR_H
#define MAGP_FAULT_DETECTOR_H

#include "magp-fault-signalling.h"

#include <deque>

namespace ns3
{
class UniformRandomVariable;
}

namespace ns3::magp
{

class HelloSession;

/// How the ends of a link notice that it is cut.
enum Detection
{
    DETECT_LOSS_OF_SIGNAL, ///< After DetectionTime without a carrier. It costs no packets.
    DETECT_HELLO           ///< After HelloMultiplier hello intervals of silence.
};

/**
 * @ingroup magp
 * Watches one node's links, and has their faults announced. It is aggregated to its node.
 *
 * A defect that is over before it is detected, or before the hold-off time ends, is not announced.
 */
class FaultDetector : public Object
{
  public:
    static TypeId GetTypeId();
    FaultDetector();
    ~FaultDetector() override;

    /// Starts to watch the links of @p node. The fabric must outlive the simulation.
    void Start(const Fabric& fabric, NodeId node, Ptr<FaultSignalling> signalling);

    /// @return the longest time from a cut to its announcement
    Time GetLongestReaction() const;
    /// @return the mean time from a cut to its announcement
    Time GetMeanReaction() const;
    /// @return the mean time from a repair to its announcement
    Time GetMeanRecovery() const;
    bool UsesHellos() const;

    /// Fixes the random stream of the hellos' jitter. @return the number of streams used
    int64_t AssignStreams(int64_t stream);

  private:
    struct Watch
    {
        ArcId arc;
        Port* port;
        std::unique_ptr<HelloSession> hellos;
        bool announcedDown = false;
        EventId detect;
        EventId holdOff;
    };

    void DoDispose() override;
    void CarrierChanged(Watch* watch, bool up);
    void Detected(Watch* watch, bool up);
    void Announce(Watch* watch, bool down);
    void Refresh();

    Detection m_detection = DETECT_LOSS_OF_SIGNAL;
    Time m_detectionTime;
    Time m_holdOff;
    Time m_helloInterval;
    uint8_t m_helloMultiplier = 0;
    Ptr<UniformRandomVariable> m_jitter;
    Ptr<FaultSignalling> m_signalling;
    const Network* m_network = nullptr;
    uint32_t m_context = 0;
    std::deque<Watch> m_watches;
};

} // namespace ns3::magp

#endif // MAGP_FAULT_DETECTOR_H
