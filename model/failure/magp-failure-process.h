// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_FAILURE_PROCESS_H
#define MAGP_FAILURE_PROCESS_H

#include "magp-repair-time.h"
#include "magp-timeline.h"

#include "ns3/magp-failure-rates.h"
#include "ns3/nstime.h"

namespace ns3::magp
{

/**
 * @ingroup magp
 * Draws timelines of cuts from p, on ns-3's random streams. It schedules nothing itself.
 *
 * For failures of your own, derive a class with a TypeId, override DrawCuts(), and name it in the
 * FailureProcess attribute. Such a process runs over years only.
 */
class FailureProcess : public Object
{
  public:
    static TypeId GetTypeId();
    FailureProcess();

    /// Sets the network, and the quiet time that is left around cuts made one after another.
    void Prepare(const Network& network, Time gap);
    /// Spares the process from estimating the moments of RepairTime.
    void SetRepairMoments(RepairMoments moments);
    RepairMoments GetRepairMoments();
    /// Gives every link and risk RepairTime, whatever its own mttr.
    void IgnoreOwnRepairTimes();

    /// @return the rates that the attributes stand for
    FailureRates GetRates();

    /// @return by CutId, the share of all cuts and, where it has its own, the mean time to repair
    const std::vector<double>& GetShares() const;
    const std::vector<std::optional<double>>& GetOwnRepairTimes() const;

    /// @return the rate of all cuts together
    double GetCutsPerYear() const;
    /// Fixes the random streams. A subclass with variables of its own adds them.
    /// @return the number of streams used
    virtual int64_t AssignStreams(int64_t stream);

    /// Cuts @p count links and risks from number @p first on, each for the mean time to repair.
    Timeline Exhaustive(size_t first, size_t count);
    /// Makes @p count cuts drawn from p, one at a time.
    Timeline Drawn(size_t count);

    /**
     * Draws the cuts of @p years, starting in the steady state.
     *
     * With @p overlap, each link or risk is up for an exponential time, independently. Without, a
     * cut comes an exponential time after the last repair, shortened so that the rate is kept.
     * In a run of several replications, the earlier ones have spanned @p fromS.
     */
    Timeline Years(double years, bool overlap, double fromS = 0);

    /**
     * Stands for one year with less noise than Years(). Each link or risk is cut once and weighted
     * by its rate. With @p overlap, more cuts follow, spread evenly over p, with a second cut
     * forced before each one's repair. Every case is weighted by its true chance.
     */
    Timeline Stratified(bool overlap);

    /// @return the name of this process's class if that is a subclass, and otherwise ""
    std::string GetCustomName() const;

  protected:
    /**
     * Draws the cuts of a span of the network's life. A long run asks a new object for each span.
     *
     * Begin well before @p fromS, so that the span starts in the steady state: a cut that is still
     * under way then is carried in, and earlier ones are dropped.
     *
     * @return cuts in any order, with times in seconds from the start of the whole run
     */
    virtual std::vector<ScheduledCut> DrawCuts(double fromS, double toS);

    const Network& GetNetwork() const;

    /// @return the cuts a second of one link or risk, by the attributes and its p
    double RateOf(CutId cut) const;

    /// @return a link or a risk, drawn from p
    CutId DrawCut();

    /// @return the seconds until the next event of a Poisson process of @p rate a second
    double DrawWait(double rate);

    /// @return seconds, drawn from RepairTime
    double DrawRepairTime();

    /// @return the same, scaled to the mttr of @p cut if it has its own
    double DrawRepairTime(CutId cut);

    /// @return a number from 0 up to, but not including, 1
    double DrawUniform();

    void DoDispose() override;

  private:
    void RequireBuiltIn() const;
    CutId CutAt(double quantile) const;
    double MeanRepairOf(CutId cut);
    double MeanRepair();
    double ChanceOfAnother(const ScheduledCut& cut) const;
    void Append(Timeline& timeline, std::vector<ScheduledCut> cuts, double weight) const;
    void CheckOneAtATime();
    std::vector<ScheduledCut> ForceOverlap(ScheduledCut first);

    double m_cutsPer1000KmYear = 0;
    double m_cutsPerLinkYear = 0;
    Ptr<RandomVariableStream> m_repair;
    Ptr<UniformRandomVariable> m_uniform;
    std::optional<RepairMoments> m_moments;
    Ptr<RandomVariableStream> m_momentsOf; ///< The variable that they were worked out from, if any.
    Network m_network;                     ///< Kept only for a subclass.
    bool m_overlap = false;
    std::vector<double> m_p;          ///< By cut.
    std::vector<double> m_cumulative; ///< Of m_p.
    std::vector<std::optional<double>> m_ownRepairS;
    double m_cutsPerYear = 0;
    double m_gapS = 0;
};

} // namespace ns3::magp

#endif // MAGP_FAILURE_PROCESS_H
