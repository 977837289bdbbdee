// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_DELIVERY_METER_H
#define MAGP_DELIVERY_METER_H

#include "magp-outage-tracker.h"
#include "magp-settling-window.h"
#include "magp-source-pauses.h"
#include "magp-tally.h"

#include "ns3/magp-ring-queue.h"

#include <deque>
#include <functional>
#include <memory>

namespace ns3::magp
{

class Periods;
class QualityMeter;

/// How a DeliveryMeter reads its stream.
struct MeterSettings
{
    double floor = 0;
    double resolution = 0;
    uint32_t window = 0; ///< The packets that make a settled fraction.
    Steps interval = 0;  ///< Between probes, or 0 for applications, which send as they please.
    Steps latency = 0;   ///< The longest usual time in flight.
    Steps timeout = 0;   ///< After which a packet that nothing has reported is lost.
    const Periods* periods = nullptr; ///< Without them, delay and goodput are not measured.
    double probeBits = 0;             ///< What one probe stands for.
};

/// What a meter saw, before any weighting.
struct Reading
{
    PacketCounts packets;
    std::vector<Outage> belowFull;
    std::vector<Outage> belowFloor;
    std::map<CutId, CutEffect> effects;
    std::vector<std::pair<Steps, double>> switchovers; ///< When the cut came, and the seconds.
    uint64_t unsteady = 0; ///< How often the count of a fraction was given up.
};

/**
 * @ingroup magp
 * Turns the fates of one stream of packets into settled fractions, switchovers and outages.
 *
 * It sees no plan and no schedule. It is told when something changed, so that it knows which
 * packets to count together, and never what the change should do. Packets count by the time when
 * they were sent, in that order, as soon as their fate is known.
 *
 * The meter itself keeps the packets in that order. It hands each on to a SettlingWindow, a
 * TransientLog, an OutageTracker for each level, a QualityMeter and, for applications,
 * SourcePauses.
 */
class DeliveryMeter
{
  public:
    explicit DeliveryMeter(const MeterSettings& settings);

    /// @return the number by which the packet's fate is to be reported
    uint32_t Send(Steps now, uint32_t bytes);

    /// What makes an application packet's loss, or the pause after it, count differently.
    struct Traits
    {
        bool shortLived = false; ///< Its TTL is meant to run out, as in traceroute.
        bool tcp = false;
        bool resent = false; ///< Its sender has work to do until it arrives.
        bool opens = false;  ///< It starts a connection.
        uint32_t payloadBytes = 0;
        uint32_t tcpSequence = 0;
        uint64_t flow = 0;
    };

    void SetTraits(uint32_t number, const Traits& traits);

    /// Adds a later fragment's bytes to a packet.
    void Grow(uint32_t number, uint32_t bytes);

    /// Counts a packet that a policer held back or dropped while nothing was cut.
    void NotePolicedAtRest();

    /// What is known of a packet in flight.
    struct Pending
    {
        Fate fate;
        uint32_t bytes;
    };

    /// @return nothing if the packet's fate is already known
    std::optional<Pending> Peek(uint32_t number);

    /// Hears of a packet just before it is given up as timed out.
    std::function<void(uint32_t number)> onTimeout;

    /// A report about a packet whose fate is already known is ignored.
    void Receive(uint32_t number, Steps now);
    void Drop(uint32_t number, DropReason reason, Steps now);
    void SetDivertedAt(uint32_t number, Steps divertedAt);

    /// Says that one more copy of a packet is on its way.
    void AddCopy(uint32_t number);

    /// Says that a copy was dropped, or with no @p reason, that its twin came first.
    /// @return why the packet is lost, if no other copy is on its way
    std::optional<DropReason> EndCopy(uint32_t number, std::optional<DropReason> reason);

    /// Forgets the settled fraction. Packets sent from @p until on make the next one.
    void Disturb(Steps now, Steps until);

    /// What the next settled fraction may rest on, if it is even and no queue has a part in it.
    enum Evidence : uint8_t
    {
        WHOLE_WINDOW,
        HALF_WINDOW, ///< Only policers can thin the stream, and they do so to within one packet.
        FEW_WITHOUT_LOSS ///< As the same route has lost nothing in an earlier count.
    };

    void SetEvidence(Evidence evidence)
    {
        m_window.shortcut = static_cast<SettlingWindow::Shortcut>(evidence);
    }

    /// @return how many probes make a settled fraction if none is lost
    uint32_t CountNeededWithoutLoss() const
    {
        return m_window.CountNeededWithoutLoss();
    }

    /// Counts the packets whose fate is known. Send() does so too.
    void Advance(Steps now);

    /// Says that a cut comes now.
    void BeginCut(Steps now);
    /// Books the settled fraction to @p cut, which has been alone since BeginCut().
    void JudgeCut(Steps now, CutId cut);

    /// @return whether more probes would tell no more: the fraction has settled, or never will
    bool IsDone() const
    {
        return m_window.GetState() != SettlingWindow::State::COUNTING && m_marks.empty();
    }

    bool IsSettled() const
    {
        return m_window.GetState() == SettlingWindow::State::SETTLED && m_marks.empty();
    }

    std::optional<double> GetSettledFraction() const
    {
        return IsSettled() ? std::optional(m_window.GetFraction()) : std::nullopt;
    }

    /// Says that probes stop, and that the settled fraction holds until they start again.
    void Pause();

    /// @return a copy that can be finished while this meter goes on
    DeliveryMeter Snapshot() const;

    /// Closes the books at @p end, with the simulation at @p now. The meter is then used up.
    Reading Finish(Steps end, Steps now);

    /// @return the delay and the goodput until @p end. Call it after Finish().
    QualityTally FinishQuality(Steps end, const std::function<double(Steps)>& weightAt);

  private:
    struct Sample
    {
        Fate fate;
        Steps knownAt = -1; ///< -1 while it is in flight.
        uint32_t bytes = 0;
        bool counts = true; ///< Towards fractions and outages.
        Traits traits;
        uint16_t otherCopies = 0;
        DropReason lostTo = DROP_TIMED_OUT; ///< What dropped it, or its last copy.
        Arrival arrival{};
    };

    /// Something that happened among the packets still in flight.
    struct Mark
    {
        enum Kind
        {
            DISTURB,
            BEGIN,
            JUDGE
        } kind;

        Steps at;
        Steps until;
        CutId cut;
    };

    Sample* FindInFlight(uint32_t number);
    void AddMark(const Mark& mark);
    void Apply(const Mark& mark);
    void Count(Sample& sample);
    void CountInWindow(const Sample& sample);
    void RecordEffect(CutId cut);

    MeterSettings m_settings;
    RingQueue<Sample> m_samples;
    uint32_t m_firstNumber = 0;

    std::deque<Mark> m_marks;
    Steps m_lastSent = 0;

    Steps m_windowStart = 0; ///< Packets sent from then on are in the window.
    bool m_paused = false;   ///< None is until the next change.
    SettlingWindow m_window;
    TransientLog m_transient;
    std::shared_ptr<QualityMeter> m_quality;
    SourcePauses m_pauses;
    OutageTracker m_belowFull;
    OutageTracker m_belowFloor;
    Reading m_reading;
};

} // namespace ns3::magp

#endif // MAGP_DELIVERY_METER_H
