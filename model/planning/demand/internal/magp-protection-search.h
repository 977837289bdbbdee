// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_PROTECTION_SEARCH_H
#define MAGP_PROTECTION_SEARCH_H

#include "../../graph/magp-spare-flow.h"
#include "magp-problem.h"

namespace ns3::magp
{

/**
 * For one primary at a time, a branch and bound over which of its links get full protection.
 *
 * Undecided links have the floor alone. If those that the spare does not cover anyway keep to the
 * budget, the flow is a plan. If not, the likeliest to fail is either protected or charged to the
 * budget. The bound is the flow's cost plus a knapsack over its dual prices.
 */
class ProtectionSearch
{
  public:
    /// @p first is the plan to beat.
    ProtectionSearch(const Problem& problem, std::vector<Allocation> first);

    /// Keeps @p allocation if it beats the best plan.
    void Offer(std::vector<Allocation> allocation);

    /// @return whether no plan on @p primary beats the best, which is unknown if @p work runs out
    bool Search(const Path& primary, uint64_t work);

    const std::vector<Allocation>& GetBest() const
    {
        return m_best;
    }

    /// @return what a plan must cost less than to beat the best
    double Limit() const
    {
        return m_limit;
    }

    /// @return the least that a plan can cost, given that it costs at least @p bound
    double RoundUp(double bound) const;

    uint64_t GetWork() const
    {
        return m_work + m_flow.GetWork();
    }

  private:
    enum Choice : uint8_t
    {
        UNDECIDED,
        FULL,
        FLOOR
    };

    void Branch(double budget);
    void Split(double budget);
    bool ProtectWhatCannotFail(double budget);
    double LeastExtraCost(double budget);

    const Graph& m_graph;
    double m_q;
    double m_budget;
    double m_step; ///< The cost of every cheapest flow is a multiple of this, unless it is 0.
    SpareFlow m_flow;
    std::vector<Allocation> m_best;
    double m_limit = UNLIMITED;
    uint64_t m_work = 0;
    uint64_t m_deadline = 0;

    std::vector<double> m_p; ///< By place on the primary, as is the next.
    std::vector<Choice> m_choices;
    std::vector<size_t> m_forced; ///< The places that ProtectWhatCannotFail() has decided.
    std::vector<std::pair<double, double>> m_items; ///< Scratch space for LeastExtraCost().
};

} // namespace ns3::magp

#endif // MAGP_PROTECTION_SEARCH_H
