// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_QUALITY_METER_H
#define MAGP_QUALITY_METER_H

#include "magp-flow-log.h"
#include "magp-periods.h"
#include "magp-quality.h"

#include <functional>
#include <map>
#include <optional>

namespace ns3::magp
{

/**
 * Adds up the delay, the reordering and the goodput of one stream, by period.
 *
 * While probes pause, the last settled window stands for them. A period in which a demand sent no
 * probes did not touch it, and counts as normal running. Memory grows with the cuts alone.
 */
class QualityMeter
{
  public:
    /**
     * @param periods must outlive the meter
     * @param interval between probes, or 0 for applications
     * @param probeBits what one probe stands for
     */
    QualityMeter(const Periods& periods, Steps interval, double probeBits);

    /// Takes a packet as it arrives.
    Arrival Receive(const FlowLog::Place& packet, Steps delay)
    {
        return m_flows.Note(packet, delay);
    }

    /// Takes the next packet in the order sent. @p arrival is null if it was lost.
    void Add(Steps sent, Steps knownAt, const Arrival* arrival);

    /// Says whether the last packet was lost though its sender needs it to arrive, as TCP does.
    void SetStalled(bool stalled)
    {
        m_stalled = stalled;
    }

    /// The packets from the next one on make the settled window.
    void StartWindow();

    /// Says what fraction delivery has settled at. Any loss beyond that came from switching.
    void Settle(double fraction)
    {
        m_current.settled = fraction;
    }

    /// The probes pause, and the settled window holds until the next one.
    void Hold(double fraction);

    /// Closes the books at @p end. @p weightAt gives how many times a moment counts.
    QualityTally Finish(Steps end, const std::function<double(Steps)>& weightAt);

  private:
    struct Stretch
    {
        Quality quality;
        double probed = 0; ///< Those of its packets that were really sent, and really arrived.
        double arrived = 0;
        double settled = 1;
    };

    Quality& QualityIn(size_t period);
    void Flush();
    void MoveTo(size_t period);
    void FillUntil(Steps until);
    void Plot(Steps sent, double delayS);
    void AddTimeOfApplications(Steps end);

    const Periods* m_periods;
    Steps m_interval;
    double m_probeBits;
    double m_secondsPerStep = 1 / StepsPerSecond();

    FlowLog m_flows;
    size_t m_period = 0;
    Stretch m_current; ///< Since the last flush.
    Quality m_window;
    bool m_inWindow = false;
    std::optional<double> m_heldFraction;

    Quality m_normal;
    std::map<size_t, Stretch> m_stretches; ///< By period, of those that are not normal.

    std::optional<Steps> m_firstSent;
    Steps m_lastSent = 0;
    Steps m_lastArrival = 0;
    bool m_stalled = false;
    double m_lastDelayS = -1;

    std::map<CutId, std::vector<DelayStep>> m_series;
    std::optional<CutId> m_plotting;
    double m_binS = 0;
};

} // namespace ns3::magp

#endif // MAGP_QUALITY_METER_H
