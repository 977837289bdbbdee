// SPDX-License-Identifier: GPL-2.0-only

#include "../../../topology/magp-traversal.h"
#include "../../magp-allocation.h"
#include "../../solver/magp-linear-program.h"
#include "magp-target-problem.h"

#include "ns3/magp-error.h"

#include <algorithm>
#include <map>

namespace ns3::magp
{

namespace
{

constexpr size_t MOST_SETS = 50000;
constexpr size_t MOST_NEW_SETS = 10;

/**
 * Capacity on each arc, a binary for each arc of the primary, and one for each set of cuts that may
 * fall short. A set, and each cut that it breaks, enters the program once a solution fails by it.
 * So every optimum on the way is a lower bound, and the first that meets the guarantee is the best.
 */
class CapacityProgram
{
  public:
    explicit CapacityProgram(const TargetProblem& problem)
        : m_problem(problem),
          m_network(problem.network)
    {
        AddPrimary();
        std::vector<CutId> cuts;
        Requirement floor{problem.demand.q, 0, false, {}};
        Requirement mfp{1, problem.demand.mfp + PROBABILITY_SLACK / 2, false, {}};
        for (CutId cut : m_network.CutIds())
        {
            if (!IsExempt(m_network, problem.demand, cut))
            {
                floor.sets.push_back({{cuts.emplace_back(cut)}, 1});
                mfp.sets.push_back({{cut}, m_network.CutProbability(cut)});
            }
        }
        m_requirements.push_back(floor);
        if (!problem.demand.availability)
        {
            m_requirements.push_back(mfp);
        }
        for (const Target& target : TargetsOf(problem.demand))
        {
            Requirement& one = m_requirements.emplace_back(
                Requirement{target.level, target.budget * BUDGET_MARGIN, true, {}});
            for (LikeliestSets sets(problem.laws, cuts);
                 sets.GetRest() > 1e-5 * one.budget && one.sets.size() < MOST_SETS;)
            {
                one.sets.push_back(sets.Next().value());
            }
        }
    }

    std::optional<Capacities> Run(double& lowerBound)
    {
        bool exact = true; // No budget has been lowered for switchovers.
        while (true)
        {
            const Solution solution = Solve(m_program, m_problem.workLimit);
            if (solution.values.empty())
            {
                return std::nullopt;
            }
            Capacities capacities;
            for (ArcId arc : m_network.ArcIds())
            {
                capacities.push_back(
                    Snap(std::clamp(solution.values[2 * arc], 0.0, 1.0), m_problem.demand.q));
            }
            lowerBound = std::max(lowerBound,
                                  !exact            ? 0
                                  : solution.proven ? m_problem.CostOf(capacities)
                                                    : solution.lowerBound);
            if (Assess(m_problem, capacities, false).excess == 0)
            {
                return capacities;
            }
            size_t added = 0;
            for (Requirement& one : m_requirements)
            {
                const size_t rows = AddBroken(one, capacities, solution.values);
                added += rows + (AddBudget(one, solution.values, rows > 0) ? 1 : 0);
            }
            if (added == 0)
            {
                exact = false;
                if (!MakeRoomForSwitching(capacities))
                {
                    return std::nullopt;
                }
            }
        }
    }

  private:
    /// The sets that leave less than a level may weigh no more than a budget.
    struct Requirement
    {
        double level = 0;
        double budget = 0;
        bool inTime = false;
        std::vector<CutSet> sets;
        double room = 1; ///< The share of the budget that switchovers leave.
        std::vector<size_t> budgetRows{};
        std::map<size_t, int> binaries{}; ///< By set: it may fall short.
        std::map<size_t, std::vector<size_t>>
            larger{}; ///< By set with a binary: those that include it.
    };

    /// Variable 2a is the capacity of arc a, and the next says that the primary takes it.
    void AddPrimary()
    {
        for (ArcId arc : m_network.ArcIds())
        {
            const bool barred = m_problem.costs[arc] == UNLIMITED;
            const int capacity =
                m_program.Add({"c", barred ? 0 : m_problem.costs[arc], 0, barred ? 0.0 : 1.0});
            const int primary = m_program.Add({"x", 0, 0, 1, true});
            m_program.rows.push_back(
                {"holds", {{capacity, 1}, {primary, -1}}, LinearProgram::AT_LEAST, 0});
        }
        for (NodeId node : m_network.NodeIds())
        {
            LinearProgram::Row row{"path",
                                   {},
                                   LinearProgram::EQUAL,
                                   node == m_problem.demand.source   ? 1.0
                                   : node == m_problem.demand.target ? -1.0
                                                                     : 0.0};
            for (ArcId arc : m_network.ArcsFrom(node))
            {
                row.terms.push_back({static_cast<int>(2 * arc + 1), 1});
                row.terms.push_back({static_cast<int>(2 * Reverse(arc) + 1), -1});
            }
            m_program.rows.push_back(row);
        }
    }

    /// @return the arcs of a cut that leaves less than @p level without @p down, if there is one
    std::optional<std::vector<ArcId>> FindBottleneck(const Capacities& capacities,
                                                     const LinkSet& down,
                                                     double level) const
    {
        EdgeFlow flow;
        for (LinkId id : m_network.LinkIds())
        {
            const Link& link = m_network.GetLinks()[id];
            flow.edges.push_back({{link.source, link.target},
                                  {capacities[2 * id], capacities[2 * id + 1]},
                                  0,
                                  down.Contains(id) ? 1 : 0});
        }
        flow.Index(m_network.GetNodes().size(), m_problem.demand.source, m_problem.demand.target);
        if (flow.Send(level) >= level - FRACTION_SLACK)
        {
            return std::nullopt;
        }
        const auto reach =
            DistancesFrom(m_network, m_problem.demand.source, [&](ArcId arc) {
                const double used = flow.edges[LinkOf(arc)].flow * (arc % 2 == 0 ? 1 : -1);
                return !down.Cuts(arc) && capacities[arc] - used >= 1e-9 ? 0 : UNLIMITED;
            }).distance;
        std::vector<ArcId> arcs;
        for (ArcId arc : m_network.ArcIds())
        {
            if (reach[m_network.Tail(arc)] == 0 && reach[m_network.Head(arc)] != 0 &&
                !down.Cuts(arc))
            {
                arcs.push_back(arc);
            }
        }
        return arcs;
    }

    static bool Includes(const CutSet& set, const CutSet& part)
    {
        return std::includes(set.cuts.begin(), set.cuts.end(), part.cuts.begin(), part.cuts.end());
    }

    /// @return the binary that lets a set fall short, and with it all that include it, if the
    /// budget allows
    std::optional<int> BinaryOf(Requirement& one, size_t index)
    {
        if (const auto known = one.binaries.find(index); known != one.binaries.end())
        {
            return known->second;
        }
        std::vector<size_t> larger;
        double chance = 0;
        for (size_t i = 0; i < one.sets.size(); ++i)
        {
            chance += Includes(one.sets[i], one.sets[index])
                          ? one.sets[larger.emplace_back(i)].chance
                          : 0;
        }
        if (chance > one.budget)
        {
            return std::nullopt;
        }
        one.larger[index] = std::move(larger);
        return one.binaries[index] = m_program.Add({"z", 0, 0, 1, true});
    }

    /**
     * Sets that fall short take all that include them along, and these overlap. A row charges each
     * to the first binary that takes it, starting with those that are 1 in @p values. So it never
     * charges too much, and is exact for that solution.
     * @return whether it added one, which it does if @p always or if the solution overspends
     */
    bool AddBudget(Requirement& one, const std::vector<double>& values, bool always)
    {
        LinearProgram::Row row{"budget", {}, LinearProgram::AT_MOST, one.room};
        std::vector<bool> charged(one.sets.size());
        double spent = 0;
        for (const bool chosen : {true, false})
        {
            for (const auto& [index, binary] : one.binaries)
            {
                if (chosen != (static_cast<size_t>(binary) < values.size() && values[binary] > 0.5))
                {
                    continue;
                }
                double share = 0;
                for (size_t i : one.larger[index])
                {
                    share += charged[i] ? 0 : one.sets[i].chance / one.budget;
                    charged[i] = true;
                }
                row.terms.push_back({binary, share});
                spent += chosen ? share : 0;
            }
        }
        if (row.terms.empty() || (!always && spent <= one.room + 1e-6))
        {
            return false;
        }
        one.budgetRows.push_back(m_program.rows.size());
        m_program.rows.push_back(std::move(row));
        return true;
    }

    /// @return how many rows it added, for least sets that fall short though the solution says
    /// otherwise
    size_t AddBroken(Requirement& one,
                     const Capacities& capacities,
                     const std::vector<double>& values)
    {
        size_t added = 0;
        double failed = 0;
        std::vector<size_t> least;
        for (size_t i = 0; i < one.sets.size() && (added < MOST_NEW_SETS || failed <= one.budget);
             ++i)
        {
            const CutSet& set = one.sets[i];
            const bool implied = std::any_of(least.begin(), least.end(), [&](size_t part) {
                return Includes(set, one.sets[part]);
            });
            const auto arcs =
                implied || set.chance == 0
                    ? std::nullopt
                    : FindBottleneck(capacities, LinksOf(m_network, set.cuts), one.level);
            failed += implied || arcs ? set.chance : 0;
            if (!arcs)
            {
                continue;
            }
            least.push_back(i);
            if (const auto known = one.binaries.find(i);
                known != one.binaries.end() && values[known->second] > 0.5)
            {
                continue;
            }
            // Filling one bottleneck shows the next, which saves a solution for each.
            Capacities filled = capacities;
            for (auto next = arcs; next;
                 next = next->empty()
                            ? std::nullopt
                            : FindBottleneck(filled, LinksOf(m_network, set.cuts), one.level))
            {
                LinearProgram::Row row{"cut", {}, LinearProgram::AT_LEAST, one.level};
                for (ArcId arc : *next)
                {
                    row.terms.push_back({static_cast<int>(2 * arc), 1});
                    filled[arc] = 1;
                }
                if (const auto binary = BinaryOf(one, i))
                {
                    row.terms.push_back({*binary, one.level});
                }
                m_program.rows.push_back(row);
            }
            ++added;
        }
        return added;
    }

    /// @return false if the budgets already leave room for the switchovers of @p capacities
    bool MakeRoomForSwitching(const Capacities& capacities)
    {
        bool lowered = false;
        for (Requirement& one : m_requirements)
        {
            if (const double room = 1 - 1e-5 - m_problem.SwitchingIn(capacities) / one.budget;
                one.inTime && room < one.room)
            {
                one.room = room;
                for (size_t row : one.budgetRows)
                {
                    m_program.rows[row].bound = room;
                }
                lowered = true;
            }
        }
        return lowered;
    }

    const TargetProblem& m_problem;
    const Network& m_network;
    LinearProgram m_program;
    std::vector<Requirement> m_requirements;
};

} // namespace

std::optional<Capacities>
SolveCapacities(const TargetProblem& problem, double& lowerBound)
{
    constexpr size_t MOST_LINKS = 40;
    if (problem.network.GetLinks().size() > MOST_LINKS)
    {
        throw Error("the program for an availability target is too large above " +
                    std::to_string(MOST_LINKS) + " links; use the default algorithm");
    }
    return CapacityProgram(problem).Run(lowerBound);
}

} // namespace ns3::magp
