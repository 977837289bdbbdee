// SPDX-License-Identifier: GPL-2.0-only

#include "magp-failure-process.h"

#include "../forwarding/magp-attribute-guard.h"
#include "../forwarding/magp-own-stream.h"

#include "ns3/double.h"
#include "ns3/log.h"
#include "ns3/magp-error.h"
#include "ns3/magp-text.h"
#include "ns3/pointer.h"
#include "ns3/string.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::magp
{

NS_LOG_COMPONENT_DEFINE("MagpFailureProcess");
NS_OBJECT_ENSURE_REGISTERED(FailureProcess);

namespace
{

/// The process runs for this many repair times before time 0, to forget that it began all up.
constexpr double WARM_UP_REPAIRS = 30;

constexpr int REPAIR_CANDIDATES = 16;

double
EndOf(const ScheduledCut& cut)
{
    return cut.startS + cut.durationS;
}

} // namespace

TypeId
FailureProcess::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::magp::FailureProcess")
            .SetParent<Object>()
            .SetGroupName("Magp")
            .AddConstructor<FailureProcess>()
            .AddAttribute("CutsPer1000KmYear",
                          "Cuts a year on each 1,000 km of link.",
                          DoubleValue(FailureRates().cutsPer1000KmYear),
                          FixedFrom(Stage::RUNNING,
                                    "CutsPer1000KmYear",
                                    MakeDoubleAccessor(&FailureProcess::m_cutsPer1000KmYear)),
                          MakeDoubleChecker<double>(0))
            .AddAttribute("CutsPerLinkYear",
                          "If not zero, the mean cuts a year on a link, whatever the lengths.",
                          DoubleValue(0),
                          FixedFrom(Stage::RUNNING,
                                    "CutsPerLinkYear",
                                    MakeDoubleAccessor(&FailureProcess::m_cutsPerLinkYear)),
                          MakeDoubleChecker<double>(0))
            .AddAttribute("RepairTime",
                          "The time to repair, in seconds.",
                          StringValue("ns3::ConstantRandomVariable[Constant=43200|Stream=0]"),
                          FixedFrom(Stage::RUNNING,
                                    "RepairTime",
                                    MakePointerAccessor(&FailureProcess::m_repair)),
                          MakePointerChecker<RandomVariableStream>());
    return tid;
}

FailureProcess::FailureProcess()
    : m_uniform(CreateOnOwnStream<UniformRandomVariable>())
{
}

void
FailureProcess::DoDispose()
{
    m_repair = nullptr;
    m_momentsOf = nullptr;
    m_uniform = nullptr;
    Object::DoDispose();
}

int64_t
FailureProcess::AssignStreams(int64_t stream)
{
    m_uniform->SetStream(stream);
    m_repair->SetStream(stream + 1);
    return 2;
}

void
FailureProcess::Prepare(const Network& network, Time gap)
{
    m_gapS = gap.GetSeconds();
    if (!GetCustomName().empty())
    {
        m_network = network;
    }
    FailureRates rates;
    rates.cutsPer1000KmYear = m_cutsPer1000KmYear;
    rates.cutsPerLinkYear = m_cutsPerLinkYear > 0 ? std::optional(m_cutsPerLinkYear) : std::nullopt;
    bool anyOwnRate = false;
    for (CutId cut : network.CutIds())
    {
        const Reliability& own = network.CutReliability(cut);
        anyOwnRate = anyOwnRate || own.HasOwnRate();
        rates = own.availability ? GetRates() : rates; // Only this needs the mean of RepairTime.
    }
    m_cutsPerYear = CutsPerYear(network, rates);
    m_p.clear();
    m_ownRepairS.clear();
    for (const CutLaw& law : LawsOf(network, rates))
    {
        m_p.push_back(anyOwnRate && m_cutsPerYear > 0
                          ? law.perYear / m_cutsPerYear
                          : network.CutProbability(static_cast<CutId>(m_p.size())));
        m_ownRepairS.push_back(law.ownRepair ? std::optional(law.repairS) : std::nullopt);
    }
    m_cumulative.resize(m_p.size());
    std::partial_sum(m_p.begin(), m_p.end(), m_cumulative.begin());
}

FailureRates
FailureProcess::GetRates()
{
    return {m_cutsPer1000KmYear,
            m_cutsPerLinkYear > 0 ? std::optional(m_cutsPerLinkYear) : std::nullopt,
            GetRepairMoments().meanS};
}

void
FailureProcess::IgnoreOwnRepairTimes()
{
    m_ownRepairS.assign(m_p.size(), std::nullopt);
}

const std::vector<double>&
FailureProcess::GetShares() const
{
    return m_p;
}

const std::vector<std::optional<double>>&
FailureProcess::GetOwnRepairTimes() const
{
    return m_ownRepairS;
}

double
FailureProcess::MeanRepairOf(CutId cut)
{
    return m_ownRepairS[cut].value_or(GetRepairMoments().meanS);
}

double
FailureProcess::MeanRepair()
{
    double mean = GetRepairMoments().meanS;
    for (CutId cut : Ids<CutId>(m_p.size()))
    {
        mean += m_p[cut] * (MeanRepairOf(cut) - GetRepairMoments().meanS);
    }
    return mean;
}

double
FailureProcess::DrawRepairTime(CutId cut)
{
    const double drawn = DrawRepairTime();
    if (!m_ownRepairS[cut])
    {
        return drawn;
    }
    const double usual = GetRepairMoments().meanS;
    return MeanRepairOf(cut) * (usual > 0 ? drawn / usual : 1);
}

void
FailureProcess::SetRepairMoments(RepairMoments moments)
{
    m_moments = moments;
    m_momentsOf = nullptr;
}

RepairMoments
FailureProcess::GetRepairMoments()
{
    if (!m_moments || (m_momentsOf && m_momentsOf != m_repair))
    {
        m_momentsOf = m_repair;
        m_moments = MomentsOf(*m_repair);
    }
    return *m_moments;
}

double
FailureProcess::GetCutsPerYear() const
{
    return m_cutsPerYear;
}

std::string
FailureProcess::GetCustomName() const
{
    return GetInstanceTypeId() == GetTypeId() ? "" : GetInstanceTypeId().GetName();
}

// The other samplings weight cuts by this class's own law, which a subclass need not follow.
void
FailureProcess::RequireBuiltIn() const
{
    if (!GetCustomName().empty())
    {
        throw Error(
            GetCustomName() +
            " draws its cuts over years; use MagpHelper::FailForYears() or Sampling::YEARS");
    }
}

const Network&
FailureProcess::GetNetwork() const
{
    return m_network;
}

double
FailureProcess::DrawUniform()
{
    return m_uniform->GetValue();
}

double
FailureProcess::DrawRepairTime()
{
    return DrawRepair(*m_repair);
}

double
FailureProcess::RateOf(CutId cut) const
{
    return m_p[cut] * m_cutsPerYear / SECONDS_PER_YEAR;
}

double
FailureProcess::DrawWait(double rate)
{
    return -std::log1p(-DrawUniform()) / rate;
}

CutId
FailureProcess::DrawCut()
{
    return CutAt(DrawUniform());
}

CutId
FailureProcess::CutAt(double quantile) const
{
    const double point = quantile * m_cumulative.back();
    return static_cast<CutId>(
        std::upper_bound(m_cumulative.begin(), m_cumulative.end() - 1, point) -
        m_cumulative.begin());
}

/// Adds @p cuts, whose times count from the first of them, between two quiet gaps.
void
FailureProcess::Append(Timeline& timeline, std::vector<ScheduledCut> cuts, double weight) const
{
    const double start = std::max(timeline.lengthS, m_gapS);
    timeline.weights.push_back({start - m_gapS / 2, weight});
    for (ScheduledCut& cut : cuts)
    {
        cut.startS += start;
        timeline.cuts.push_back(cut);
        timeline.lengthS = std::max(timeline.lengthS, EndOf(cut) + m_gapS);
    }
}

Timeline
FailureProcess::Exhaustive(size_t first, size_t count)
{
    RequireBuiltIn();
    Timeline timeline{Sampling::EXHAUSTIVE};
    for (size_t i = first; i < m_p.size() && i - first < count; ++i)
    {
        Append(timeline,
               {{static_cast<CutId>(i), 0, MeanRepairOf(static_cast<CutId>(i))}},
               m_p[i] * m_cutsPerYear);
    }
    timeline.years = first == 0 && m_cutsPerYear > 0 ? 1 : 0; // The parts of one run add up to 1.
    return timeline;
}

Timeline
FailureProcess::Drawn(size_t count)
{
    RequireBuiltIn();
    Timeline timeline{Sampling::DRAWN};
    for (size_t i = 0; i < count; ++i)
    {
        const CutId cut = DrawCut();
        Append(timeline, {{cut, 0, DrawRepairTime(cut)}}, 1);
    }
    timeline.years = m_cutsPerYear > 0 ? count / m_cutsPerYear : 0;
    return timeline;
}

void
FailureProcess::CheckOneAtATime()
{
    const double repairS = MeanRepair();
    if (m_cutsPerYear * repairS >= SECONDS_PER_YEAR)
    {
        throw Error(std::to_string(std::llround(m_cutsPerYear)) + " cuts a year of " +
                    FormatDuration(repairS) +
                    " each cannot happen one at a time; let them overlap (Experiment::overlap)");
    }
}

std::vector<ScheduledCut>
FailureProcess::DrawCuts(double fromS, double toS)
{
    std::vector<ScheduledCut> cuts;
    const RepairMoments repair = GetRepairMoments();
    // Alternates exponential up times at `rate` with repairs, for one cut or for any.
    const auto alternate = [&](double rate, std::optional<CutId> only) {
        const double longest = (only ? m_ownRepairS[*only]
                                     : *std::max_element(m_ownRepairS.begin(), m_ownRepairS.end()))
                                   .value_or(0);
        double now = fromS - WARM_UP_REPAIRS * repair.sizeBiasedS *
                                 (repair.meanS > 0 ? std::max(1.0, longest / repair.meanS) : 1);
        while (rate > 0 && (now += DrawWait(rate)) < toS)
        {
            const CutId cut = only ? *only : DrawCut();
            now = EndOf(cuts.emplace_back(ScheduledCut{cut, now, DrawRepairTime(cut)}));
        }
    };
    if (m_overlap)
    {
        for (CutId cut : Ids<CutId>(m_p.size()))
        {
            alternate(RateOf(cut), cut);
        }
    }
    else
    {
        CheckOneAtATime();
        alternate(m_cutsPerYear / (SECONDS_PER_YEAR - m_cutsPerYear * MeanRepair()), std::nullopt);
    }
    return cuts;
}

Timeline
FailureProcess::Years(double years, bool overlap, double fromS)
{
    Timeline timeline{Sampling::YEARS, overlap};
    timeline.years = years;
    timeline.lengthS = years * SECONDS_PER_YEAR;
    timeline.customProcess = GetCustomName();
    m_overlap = overlap;
    const double origin =
        timeline.customProcess.empty() ? 0 : fromS; // This class's law has no calendar.
    const std::vector<ScheduledCut> drawn = DrawCuts(origin, origin + timeline.lengthS);
    for (ScheduledCut cut : drawn)
    {
        if (cut.cut >= m_p.size() || !std::isfinite(cut.startS) || !(cut.durationS >= 0))
        {
            throw Error(timeline.customProcess + " drew a cut of link or risk number " +
                        std::to_string(cut.cut) + " at " + std::to_string(cut.startS) + " s for " +
                        std::to_string(cut.durationS) +
                        " s; it must exist, start at a finite time, and last 0 s or more");
        }
        cut.startS -= origin;
        const double start = std::max(cut.startS, 0.0);
        const double end = EndOf(cut);
        if (end > 0 && start < timeline.lengthS)
        {
            timeline.cuts.push_back(
                {cut.cut, start, end < timeline.lengthS ? end - start : UNLIMITED});
            timeline.carried += cut.startS < 0 ? 1 : 0;
        }
    }
    const auto isInFirstSpan = [&](const ScheduledCut& cut) {
        return cut.startS < timeline.lengthS;
    };
    if (origin > 2 * timeline.lengthS && timeline.cuts.empty() && !drawn.empty() &&
        std::all_of(drawn.begin(), drawn.end(), isInFirstSpan))
    {
        throw Error(timeline.customProcess + " was asked for cuts from " + FormatDuration(origin) +
                    " on, and gave only some in the first " + FormatDuration(timeline.lengthS) +
                    "; count times from the start of the whole run, not from fromS, and leave out "
                    "cuts that are long over");
    }
    std::stable_sort(timeline.cuts.begin(), timeline.cuts.end(), [](const auto& a, const auto& b) {
        return a.startS < b.startS;
    });
    NS_LOG_INFO("drew " << timeline.cuts.size() << " cuts for " << years << " years");
    return timeline;
}

/// @return the chance that another cut comes before the repair of @p cut
double
FailureProcess::ChanceOfAnother(const ScheduledCut& cut) const
{
    const double others =
        m_p[cut.cut] < 1 - 1e-6 ? m_cutsPerYear / SECONDS_PER_YEAR - RateOf(cut.cut) : 0;
    return -std::expm1(-others * cut.durationS);
}

/// @return @p first, a second cut given that one comes, and any that follow
std::vector<ScheduledCut>
FailureProcess::ForceOverlap(ScheduledCut first)
{
    const double total = m_cutsPerYear / SECONDS_PER_YEAR;
    double now = -std::log1p(-DrawUniform() * ChanceOfAnother(first)) / (total - RateOf(first.cut));
    CutId next = DrawCut();
    while (next == first.cut)
    {
        next = DrawCut();
    }
    std::vector<ScheduledCut> cuts{first};
    for (double end = EndOf(first); now < end; now += DrawWait(total), next = DrawCut())
    {
        const auto isUnderWay = [&](const ScheduledCut& cut) {
            return cut.cut == next && EndOf(cut) > now;
        };
        if (std::none_of(cuts.begin(), cuts.end(), isUnderWay))
        {
            cuts.push_back({next, now, DrawRepairTime(next)});
            end = std::max(end, EndOf(cuts.back()));
        }
    }
    return cuts;
}

// The network starts afresh whenever all is repaired. Busy periods that open with a given cut
// come at that cut's rate times the chance that all is up, which has a closed form.
Timeline
FailureProcess::Stratified(bool overlap)
{
    RequireBuiltIn();
    Timeline timeline{Sampling::STRATIFIED, overlap};
    timeline.years = 1;
    double allUp = 1;
    for (CutId cut : Ids<CutId>(m_p.size()))
    {
        allUp /= overlap ? 1 + RateOf(cut) * MeanRepairOf(cut) : 1;
    }
    if (!overlap)
    {
        CheckOneAtATime();
    }
    for (CutId cut : Ids<CutId>(m_p.size()))
    {
        const ScheduledCut alone{cut, 0, DrawRepairTime(cut)};
        const double chance = overlap ? ChanceOfAnother(alone) : 0;
        Append(timeline, {alone}, allUp * m_p[cut] * m_cutsPerYear * (1 - chance));
    }
    const size_t forced = overlap ? FORCED_PER_CUT * m_p.size() : 0;
    const double offset = DrawUniform();
    for (size_t i = 0; i < forced; ++i)
    {
        // A long repair is likelier to meet another cut. Choosing among a few in proportion to
        // that chance, and weighting by their mean chance, keeps the weights nearly equal.
        ScheduledCut first{CutAt((i + offset) / forced)};
        double chances = 0;
        for (int candidate = 0; candidate < REPAIR_CANDIDATES; ++candidate)
        {
            const ScheduledCut next{first.cut, 0, DrawRepairTime(first.cut)};
            const double chance = ChanceOfAnother(next);
            chances += chance;
            first = DrawUniform() * chances < chance ? next : first;
        }
        if (chances > 0)
        {
            Append(timeline,
                   ForceOverlap(first),
                   allUp * m_cutsPerYear / forced * chances / REPAIR_CANDIDATES);
        }
    }
    return timeline;
}

} // namespace ns3::magp
