// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_RESULT_H
#define MAGP_RESULT_H

#include "magp-conditions.h"

#include "ns3/magp-protection-rules.h"
#include "ns3/magp-tally.h"
#include "ns3/magp-timeline.h"

#include <iosfwd>

namespace ns3::magp
{

/// The usual budget for a switchover, in seconds.
constexpr double SWITCHOVER_BUDGET_S = 0.05;

/// Whether a demand's guarantee stood up to single cuts and, if it has any, its targets to all.
enum class Verdict
{
    HOLDS,       ///< Not violated, and every cut that can hit its primaries was judged.
    VIOLATED,    ///< A cut left less than q, or the cuts that degraded it have more p than mfp.
    INCONCLUSIVE ///< Neither. Sampling noise never gives VIOLATED.
};

const char* VerdictName(Verdict verdict);

/// A measured value and its 95% confidence interval.
struct Estimate
{
    double measured = 0;
    double low = 0;
    double high = 0;
};

/// The time that one stream spent below one level.
struct Downtime
{
    double measuredS = 0;             ///< In the whole run.
    std::optional<double> expectedS;  ///< From the plan, where there is one.
    std::optional<Estimate> perYearS; ///< Where the cuts stand for years of life.
    std::optional<double> expectedPerYearS;
    double outages = 0;
    double longestOutageS =
        0; ///< Not a number where overlaps are stratified, as none lasts a drawn time.
    double overlapS = 0; ///< The part of measuredS under several cuts at once.
};

/// The times from a cut until delivery settled.
struct Switchovers
{
    double count = 0;
    double medianS = 0;
    double p95S = 0;
    double p99S = 0;
    double maxS = 0;
    double overBudget = 0; ///< How many took longer than SWITCHOVER_BUDGET_S.
};

/// How some times are spread, in seconds. The first three are right to 0.4%.
struct Spread
{
    double usualS = 0; ///< The median.
    double meanS = 0;
    double p99S = 0;
    double maxS = 0;
};

/// How well packets arrived. Probes are weighted by the time that they stand for.
struct Service
{
    double seconds = 0;          ///< The time that the figures are for.
    std::optional<Spread> delay; ///< One way. Missing if nothing arrived.
    Spread variation; ///< Of a flow's delay from one arrival to the next, either way (RFC 3393).
    double reorderedRatio =
        0; ///< The share that came after a later packet of their flow (RFC 4737).
    /// For applications, the payload that arrived, each byte of TCP once. For probes, the part of
    /// the demand's rate.
    double goodputBps = 0;
    std::optional<Estimate> goodputIntervalBps; ///< For applications, from two replications on.
};

/// The Service while one link or risk was cut, and no other.
struct CutService : Service
{
    // Means for one cut, until traffic has returned after the repair.
    double lost = 0;
    double lostSwitching = 0; ///< The part beyond what the settled fraction explains.
    double reordered = 0;

    std::vector<DelayStep> series; ///< Through the first cut.
};

/// What one stream of packets got.
struct Delivery
{
    PacketCounts packets;
    uint64_t cutsJudged = 0;
    uint64_t cutsDegrading = 0;
    std::optional<double> minFraction; ///< The measured q. Missing if no cut was judged.
    std::optional<Estimate> failureProbability;
    Downtime belowFull;
    Downtime belowFloor;
    Switchovers switchovers;
    std::map<CutId, CutEffect> effects; ///< A cut that is missing did nothing.

    Service overall{};                      ///< Over the run, or the years that it stands for.
    Service normal{};                       ///< While no cut touches it.
    std::map<CutId, CutService> underCut{}; ///< A cut that is missing changed nothing.
    double lostPerCut =
        0; ///< The mean over all cuts, of packets that count in `overall` but not in `normal`.
    double lostSwitchingPerCut = 0;

    /// How often delivery was still changing when its fraction had been counted ten times over.
    /// Such a cut is judged only if every try was below the floor. Its downtime goes by the last
    /// try.
    uint64_t unsteady = 0;

    /// @return the longest mean delay under any one cut of `underCut`
    std::optional<double> WorstDelayUnderCutS() const;
};

/// One demand's promise beside what its packets got.
struct DemandResult
{
    Promise planned;
    Delivery probes;
    Delivery applications;
    Verdict verdict = Verdict::INCONCLUSIVE; ///< From the probes.
    std::string reason;                      ///< Why it does not hold.
    /// The sets of cuts that were made to prove its targets. If there were any, its probes' figures
    /// a year are for cuts that coincide, and `low` and `high` are bounds.
    uint64_t setsTried = 0;
};

/**
 * @ingroup magp
 * What a run found. Everything called measured was counted from packets.
 */
struct Result
{
    Plan plan;
    Conditions conditions;
    Sampling sampling = Sampling::SCHEDULE;
    bool overlap = false;
    uint64_t replications = 0;
    double simulatedS = 0; ///< With stratified sampling, the time that the weighted cuts stand for.
    double years = 0;      ///< The life of the network that the cuts stand for, or 0.
    std::vector<uint64_t> cuts;   ///< By CutId.
    std::vector<uint64_t> judged; ///< By CutId: the cuts that were alone for long enough.
    double overlapS = 0;          ///< The time under several cuts at once.
    double overlaps = 0;
    PacketCounts packets; ///< Of all probes and applications.
    std::vector<DemandResult> demands;

    size_t Count(Verdict verdict) const;
};

// Judge() and AddExpected() are not meant for users.

/**
 * Judges @p tally against the plan's guarantees, with intervals. Expected values are left out.
 * @param overlap whether links failed independently
 */
Result Judge(const Plan& plan,
             const Conditions& conditions,
             const Tally& tally,
             Sampling sampling,
             bool overlap);

/// Puts the plan's own figures beside the measured ones. @p schedule matters for SCHEDULE only.
void AddExpected(Result& result,
                 const ProtectionRules& rules,
                 const std::vector<ScheduledCut>& schedule);

/// @return a table with one row for each demand
std::string ResultToCsv(const Result& result);

/// @return a table of delay, reordering and goodput, with a row for each demand and cut, and for
/// normal running
std::string CutsToCsv(const Result& result);

/// Prints a summary and the @p maxRows demands that fared worst.
void PrintResult(std::ostream& out, const Result& result, size_t maxRows);
/// Prints a summary and the ten demands that fared worst.
std::ostream& operator<<(std::ostream& out, const Result& result);

} // namespace ns3::magp

#endif // MAGP_RESULT_H
