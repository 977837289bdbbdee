// SPDX-License-Identifier: GPL-2.0-only

#include "magp-placer.h"

#include "magp-obstacles.h"

#include <array>
#include <deque>

namespace ns3::magp
{

namespace
{

/// The other primaries tried when a demand is first placed, and each time that it is moved.
constexpr int TRIES_AT_FIRST = 8;
constexpr int TRIES_ON_MOVE = 2;
/// The most demands that are moved to make room for one.
constexpr int MOST_DISPLACED = 8;
/// The most times that this is tried for one.
constexpr size_t MOST_BIDS = 100;

// Effort is counted in the router's work. It grows in step with the number of demands, above an
// allowance that lets a small problem be searched well.
constexpr uint64_t WORK_ALLOWANCE = 3000000;
constexpr uint64_t WORK_PER_DEMAND = 10000;
constexpr size_t FEWEST_PASSES = 2;
/// The search ends when it has gained nothing in this many passes, and this many steps.
constexpr size_t IDLE_PASSES = 20;
constexpr size_t IDLE_STEPS = 400;
/// The passes before demands are also perturbed.
constexpr size_t CALM_PASSES = 12;
/// Shared spare is first improved one demand at a time, for this many passes.
constexpr size_t SOLO_PASSES = 4;
/// The most demands that are rerouted along with one.
constexpr size_t MOST_MOVED_TOGETHER = 4;

bool
SameGuarantee(const Demand& a, const Demand& b)
{
    return a.q == b.q && a.mfp == b.mfp;
}

} // namespace

Placer::Placer(const Network& network, const std::vector<DemandPlan>& alone, Placement& placement)
    : m_network(network),
      m_alone(alone),
      m_placement(placement),
      m_ledger(placement.GetLedger()),
      m_router(network, m_ledger)
{
}

bool
Placer::IsLacking(size_t demand) const
{
    const auto& plan = m_placement[demand];
    return !m_alone[demand].tunnels.empty() &&
           !(plan && SameGuarantee(plan->demand, m_alone[demand].demand));
}

DemandPlan
Placer::TakeOut(size_t demand)
{
    if (m_placement[demand])
    {
        m_placement.Take(demand);
    }
    return m_alone[demand];
}

bool
Placer::Place(size_t demand, DemandPlan plan, const Router::SearchSettings& settings)
{
    const DemandPlan& alone = m_alone[demand];
    if (!m_ledger.IsShared() && SameGuarantee(plan.demand, alone.demand) &&
        m_ledger.Overbooked(alone).empty())
    {
        m_placement.Put(demand, alone);
        return true;
    }
    const auto protection = m_router.Route(plan, settings);
    if (protection)
    {
        SetTunnels(m_network, *protection, plan);
        m_placement.Put(demand, std::move(plan));
    }
    return protection.has_value();
}

bool
Placer::Fill()
{
    bool gained = false;
    for (size_t demand = 0; demand < m_alone.size(); ++demand)
    {
        gained |= m_placement.KeepIf(IsLacking(demand) &&
                                     Place(demand, TakeOut(demand), {TRIES_AT_FIRST}));
    }
    return gained;
}

bool
Placer::Displace(size_t demand)
{
    std::deque<std::pair<size_t, DemandPlan>> waiting{{demand, TakeOut(demand)}};
    for (int displaced = 0; !waiting.empty();)
    {
        const auto& [next, plan] = waiting.front();
        const auto obstacle = m_router.FindObstacle(plan.demand);
        if (!obstacle && Place(next, plan, {TRIES_ON_MOVE}))
        {
            waiting.pop_front();
            continue;
        }
        if (!obstacle || obstacle->full.empty() || ++displaced > MOST_DISPLACED)
        {
            return false;
        }
        const ArcId arc = obstacle->full[m_random.Below(obstacle->full.size())];
        if (const auto other = m_placement.FindUser(arc, m_random.Below(m_alone.size())))
        {
            waiting.emplace_back(*other, m_placement.Take(*other));
        }
    }
    return true;
}

std::vector<size_t>
Placer::CrowdedOut() const
{
    const Ledger empty(m_network, false);
    Router onItsOwn(m_network, empty);
    std::vector<size_t> hopeful;
    for (size_t demand = 0; demand < m_alone.size(); ++demand)
    {
        if (IsLacking(demand) && !onItsOwn.FindObstacle(m_alone[demand].demand))
        {
            hopeful.push_back(demand);
        }
    }
    return hopeful;
}

bool
Placer::MakeRoom()
{
    const std::vector<size_t> hopeful = CrowdedOut();
    const uint64_t end = m_router.GetWork() + WORK_ALLOWANCE + WORK_PER_DEMAND * hopeful.size();
    bool gained = false;
    for (size_t pass = 0; pass < MOST_BIDS; ++pass)
    {
        for (size_t demand : hopeful)
        {
            gained |= m_placement.KeepIf(m_router.GetWork() < end && IsLacking(demand) &&
                                         Displace(demand));
        }
    }
    return gained;
}

bool
Placer::IsAtItsBest(size_t demand) const
{
    const auto& plan = m_placement[demand];
    return !plan || (!m_ledger.IsShared() && plan->cost <= m_alone[demand].cost);
}

std::vector<size_t>
Placer::Neighbours(size_t demand, size_t others)
{
    const auto& uses = (m_ledger.IsShared() ? *m_placement[demand] : m_alone[demand]).allocation;
    const ArcId arc = uses[m_random.Below(uses.size())].arc;
    std::vector<size_t> demands{demand};
    for (size_t i = 0; i < others; ++i)
    {
        // Where demands are few, they may gain by meeting although they are now apart.
        const size_t start = m_random.Below(m_alone.size());
        const size_t other = i % 2 == 0 ? m_placement.FindUser(arc, start).value_or(start) : start;
        if (m_placement[other] && std::find(demands.begin(), demands.end(), other) == demands.end())
        {
            demands.push_back(other);
        }
    }
    return demands;
}

/// Demands often gain only if several spread their spare, or leave their primaries, at once.
Router::SearchSettings
Placer::RandomSettings()
{
    const bool newPrimary = m_random.Below(4) == 0;
    return {0, newPrimary, std::array{0.0, 0.5, 0.5, 1.0}[m_random.Below(4)]};
}

bool
Placer::Rebuild(const std::vector<size_t>& demands, bool perturb)
{
    std::vector<DemandPlan> plans;
    double scale = 0;
    for (size_t demand : demands)
    {
        plans.push_back(m_placement.Take(demand));
        scale += plans.back().cost * plans.back().demand.rateBps;
    }
    const Router::SearchSettings usual{TRIES_ON_MOVE};
    const std::vector<size_t> order = m_random.Order(demands.size());
    bool placed = true;
    for (size_t i : order)
    {
        placed =
            placed && Place(demands[i], std::move(plans[i]), perturb ? RandomSettings() : usual);
    }
    for (size_t i = 0; perturb && i < order.size(); ++i)
    {
        const size_t demand = demands[order[i]];
        placed = placed && Place(demand, m_placement.Take(demand), usual);
    }
    // Changes that cost the same are kept: a later gain often needs them.
    const double rise = placed ? m_placement.GetRise() : UNLIMITED;
    m_placement.KeepIf(rise <= scale * 1e-12);
    return rise < -scale * ROUNDING;
}

bool
Placer::Step(size_t demand, size_t pass)
{
    const bool shared = m_ledger.IsShared();
    const bool alone = shared ? pass < SOLO_PASSES || pass % 2 == 0 : pass == 0;
    const bool perturb = shared && pass >= CALM_PASSES && pass % 3 != 0;
    const size_t others = alone ? 0 : 1 + m_random.Below(MOST_MOVED_TOGETHER);
    return Rebuild(Neighbours(demand, others), perturb);
}

void
Placer::Improve(const std::function<void(size_t done, size_t total)>& progress)
{
    const size_t count = m_alone.size();
    const uint64_t start = m_router.GetWork();
    const uint64_t budget = std::max(WORK_ALLOWANCE, WORK_PER_DEMAND * count);
    const size_t patience = std::max(IDLE_STEPS, IDLE_PASSES * count);
    for (size_t step = 0, pass = 0, lastGain = 0; count > 0 && step <= lastGain + patience; ++pass)
    {
        for (size_t demand : m_random.Order(count))
        {
            const uint64_t spent = m_router.GetWork() - start;
            if (pass >= FEWEST_PASSES && spent >= budget)
            {
                return;
            }
            ++step;
            lastGain = !IsAtItsBest(demand) && Step(demand, pass) ? step : lastGain;
            if (progress)
            {
                const size_t bySteps = 1000 * step / (count * FEWEST_PASSES);
                progress(std::min<size_t>({bySteps, 1000 * spent / budget, 1000}), 1000);
            }
        }
    }
}

bool
Placer::PlaceWithLowerGuarantees()
{
    bool gained = false;
    for (size_t demand = 0; demand < m_alone.size(); ++demand)
    {
        if (!IsLacking(demand))
        {
            continue;
        }
        const std::optional<DemandPlan> before = m_placement[demand];
        DemandPlan plan = TakeOut(demand);
        const auto obstacle = m_router.FindObstacle(plan.demand);
        if (obstacle && obstacle->reachable)
        {
            LowerGuaranteeTo(plan,
                             *obstacle->reachable,
                             Explain(m_network, m_ledger, plan.demand, *obstacle));
        }
        const bool unchanged = before && SameGuarantee(before->demand, plan.demand);
        gained |= m_placement.KeepIf(!unchanged && Place(demand, plan, {TRIES_AT_FIRST}));
    }
    return gained;
}

std::string
Placer::WhyNot(size_t demand)
{
    const DemandPlan& alone = m_alone[demand];
    const auto obstacle = m_router.FindObstacle(alone.demand);
    return obstacle ? Explain(m_network, m_ledger, alone.demand, *obstacle)
                    : NoRoomOn(m_network, m_ledger, m_ledger.Overbooked(alone));
}

} // namespace ns3::magp
