// SPDX-License-Identifier: GPL-2.0-only

#include "magp-cut-sets.h"

#include "ns3/assert.h"

#include <algorithm>
#include <utility>

namespace ns3::magp
{

namespace
{

std::vector<CutId>
AllOf(size_t count)
{
    std::vector<CutId> cuts;
    for (CutId cut : Ids<CutId>(count))
    {
        cuts.push_back(cut);
    }
    return cuts;
}

} // namespace

LikeliestSets::LikeliestSets(const std::vector<CutLaw>& laws)
    : LikeliestSets(laws, AllOf(laws.size()))
{
}

LikeliestSets::LikeliestSets(const std::vector<CutLaw>& laws, std::vector<CutId> cuts)
{
    std::stable_sort(cuts.begin(), cuts.end(), [&](CutId a, CutId b) {
        return laws[a].Odds() > laws[b].Odds();
    });
    long double allUp = 1;
    for (CutId cut : cuts)
    {
        if (const double odds = laws[cut].Odds(); odds > 0)
        {
            m_cuts.push_back(cut);
            m_odds.push_back(odds);
            allUp /= 1.0L + odds;
        }
    }
    m_waiting.push({static_cast<double>(allUp), {}});
}

// Each set follows from one other, by adding the next cut or by moving its last on to that.
std::optional<CutSet>
LikeliestSets::Next()
{
    if (m_waiting.empty())
    {
        return std::nullopt;
    }
    auto [chance, places] = m_waiting.top();
    m_waiting.pop();
    m_rest -= chance;
    CutSet set{{}, chance};
    for (uint32_t place : places)
    {
        set.cuts.push_back(m_cuts[place]);
    }
    std::sort(set.cuts.begin(), set.cuts.end());
    if (const uint32_t next = places.empty() ? 0 : places.back() + 1; next < m_cuts.size())
    {
        if (!places.empty())
        {
            std::vector<uint32_t> moved = places;
            moved.back() = next;
            m_waiting.emplace(chance / m_odds[next - 1] * m_odds[next], std::move(moved));
        }
        places.push_back(next);
        m_waiting.emplace(chance * m_odds[next], std::move(places));
    }
    return set;
}

double
LikeliestSets::GetRest() const
{
    return m_waiting.empty() ? 0 : std::max(static_cast<double>(m_rest), 1e-15);
}

void
CutSetSum::SetCuts(std::vector<double> down)
{
    m_down = std::move(down);
    m_states.assign(m_down.size(), State::OPEN);
}

Unavailability
CutSetSum::Sum(Limits& limits)
{
    m_sum = {};
    Descend(1, limits);
    NS_ASSERT_MSG(m_set.empty() && m_reliedOn.empty(), "the walk ends where it began");
    return m_sum;
}

void
CutSetSum::SetState(uint32_t cut, State state)
{
    Change(cut, std::exchange(m_states[cut], state), state);
}

void
CutSetSum::Descend(double chance, Limits& limits)
{
    --limits.states;
    m_chance = chance;
    const size_t first = m_reliedOn.size();
    const bool served = Visit(m_reliedOn);

    // Each branch takes its chance from what the earlier ones have left.
    size_t decided = first;
    for (size_t i = first, end = m_reliedOn.size(); i < end; ++i)
    {
        const uint32_t cut = m_reliedOn[i];
        if (!IsOpen(cut))
        {
            continue;
        }
        m_reliedOn[decided++] = cut;
        const double branch = chance * m_down[cut];
        chance -= branch;
        if (branch <= limits.least || limits.states == 0 || m_sum.low > limits.enough)
        {
            m_sum.high += branch;
        }
        else
        {
            SetState(m_set.emplace_back(cut), State::DOWN);
            Descend(branch, limits);
            m_set.pop_back();
        }
        SetState(cut, State::UP);
    }
    if (!served)
    {
        m_sum = {m_sum.low + chance, m_sum.high + chance};
    }
    for (size_t i = first; i < decided; ++i)
    {
        SetState(m_reliedOn[i], State::OPEN);
    }
    m_reliedOn.resize(first);
}

LinkSet
LinksOf(const Network& network, const std::vector<CutId>& cuts)
{
    LinkSet down;
    for (CutId cut : cuts)
    {
        down.Add(network.DownUnder(cut));
    }
    return down;
}

double
ChanceEndsAreUp(const Network& network, const std::vector<CutLaw>& laws, const Demand& demand)
{
    double chance = 1;
    for (size_t cut = network.GetLinks().size(); cut < laws.size(); ++cut)
    {
        chance *= IsExempt(network, demand, static_cast<CutId>(cut)) ? 1 - laws[cut].Down() : 1;
    }
    return chance;
}

} // namespace ns3::magp
