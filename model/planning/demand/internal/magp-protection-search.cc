// SPDX-License-Identifier: GPL-2.0-only

#include "magp-protection-search.h"

#include "../../magp-allocation.h"

#include <algorithm>
#include <cmath>

namespace ns3::magp
{

ProtectionSearch::ProtectionSearch(const Problem& problem, std::vector<Allocation> first)
    : m_graph(problem.graph),
      m_q(problem.q),
      m_budget(problem.budget),
      m_step(CostStep(problem.graph, problem.q)),
      m_flow(problem.graph)
{
    Offer(std::move(first));
}

void
ProtectionSearch::Offer(std::vector<Allocation> allocation)
{
    const double cost = CostIn(m_graph, allocation);
    if (cost < m_limit)
    {
        m_best = std::move(allocation);
        m_limit = cost - std::max(cost * COST_TOLERANCE, m_step - cost * COST_TOLERANCE);
    }
}

double
ProtectionSearch::RoundUp(double bound) const
{
    return m_step == 0 ? bound : std::ceil(bound * (1 - COST_TOLERANCE) / m_step) * m_step;
}

bool
ProtectionSearch::Search(const Path& primary, uint64_t work)
{
    m_deadline = GetWork() + std::min(work, UINT64_MAX - GetWork());
    m_flow.SetPrimary(primary);
    m_choices.assign(primary.size(), UNDECIDED);
    m_p.clear();
    for (ArcId arc : primary)
    {
        m_p.push_back(m_graph.P(arc));
    }
    if (m_flow.Raise(0, primary.size(), m_q, m_limit))
    {
        Branch(m_budget);
    }
    return GetWork() < m_deadline;
}

/// Protects each run of undecided links that are too likely to fail for the budget that is left.
bool
ProtectionSearch::ProtectWhatCannotFail(double budget)
{
    size_t first = 0;
    for (size_t place = 0; place <= m_p.size(); ++place)
    {
        if (place < m_p.size() && m_choices[place] == UNDECIDED && m_p[place] > budget)
        {
            m_choices[place] = FULL;
            m_forced.push_back(place);
            continue;
        }
        if (first < place && !m_flow.Raise(first, place, 1 - m_q, m_limit))
        {
            return false;
        }
        first = place + 1;
    }
    return true;
}

/// A fractional knapsack: the budget goes to the links that are dearest to protect for their p.
double
ProtectionSearch::LeastExtraCost(double budget)
{
    m_items.clear();
    for (size_t place = 0; place < m_p.size(); ++place)
    {
        if (m_choices[place] == UNDECIDED && m_p[place] > 0 && m_flow.Price(place) > 0)
        {
            m_items.emplace_back(m_flow.Price(place) / m_p[place], m_p[place]);
        }
    }
    std::sort(m_items.begin(), m_items.end(), std::greater<>());
    double price = 0;
    for (const auto& [perP, p] : m_items)
    {
        price += p > budget ? perP * (p - budget) : 0;
        budget = std::max(0.0, budget - p);
    }
    return (1 - m_q) * price;
}

void
ProtectionSearch::Branch(double budget)
{
    m_work += 2 * m_p.size();
    const size_t mark = m_flow.Mark();
    const size_t nForced = m_forced.size();
    if (GetWork() < m_deadline && m_flow.Cost() + LeastExtraCost(budget) < m_limit &&
        ProtectWhatCannotFail(budget) &&
        (m_forced.size() == nForced || m_flow.Cost() + LeastExtraCost(budget) < m_limit))
    {
        Split(budget);
    }
    m_flow.Undo(mark);
    for (; m_forced.size() > nForced; m_forced.pop_back())
    {
        m_choices[m_forced.back()] = UNDECIDED;
    }
}

void
ProtectionSearch::Split(double budget)
{
    double exposed = 0;
    size_t likeliest = 0;
    for (size_t place = 0; place < m_p.size(); ++place)
    {
        if (m_choices[place] == UNDECIDED && m_flow.Surplus(place) < 1 - m_q - FLOW_NOISE)
        {
            likeliest = exposed == 0 || m_p[place] > m_p[likeliest] ? place : likeliest;
            exposed += m_p[place];
        }
    }
    if (exposed <= budget)
    {
        Offer(m_flow.GetAllocation());
        return;
    }
    const size_t mark = m_flow.Mark();
    m_choices[likeliest] = FULL;
    if (m_flow.Raise(likeliest, likeliest + 1, 1 - m_q, m_limit))
    {
        Branch(budget);
    }
    m_flow.Undo(mark);
    m_choices[likeliest] = FLOOR;
    Branch(budget - m_p[likeliest]);
    m_choices[likeliest] = UNDECIDED;
}

} // namespace ns3::magp
