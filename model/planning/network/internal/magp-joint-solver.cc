// SPDX-License-Identifier: GPL-2.0-only

#include "magp-joint-solver.h"

#include "../../magp-shortfall.h"
#include "magp-joint-program.h"

namespace ns3::magp
{
namespace
{

/// Costs that differ by less than this part are the same, to a solver.
constexpr double SOLVER_COST_SLACK = 1e-6;

} // namespace

bool
SolveJointly(const Network& network,
             const std::vector<DemandPlan>& alone,
             uint64_t nodeLimit,
             Placement& placement)
{
    std::vector<size_t> demands;
    std::vector<JointProgram::Member> members;
    bool allPlaced = true;
    for (size_t demand = 0; demand < alone.size(); ++demand)
    {
        if (!alone[demand].tunnels.empty())
        {
            demands.push_back(demand);
            members.push_back(
                {placement[demand].value_or(alone[demand]).demand, !placement[demand]});
            allPlaced = allPlaced && placement[demand];
        }
    }
    if (members.empty())
    {
        return true;
    }
    const double known = CostOf(network, placement.GetLedger().GetReserved());
    JointProgram program(network, members, placement.GetLedger().IsShared());
    if (allPlaced)
    {
        program.CostAtMost(known * (1 + 100 * SOLVER_COST_SLACK));
    }
    const Solution solution = Solve(program.GetProgram(), nodeLimit);
    if (solution.values.empty())
    {
        return false;
    }

    std::vector<DemandPlan> plans;
    plans.reserve(demands.size());
    for (size_t demand : demands)
    {
        plans.push_back(placement[demand] ? placement.Take(demand) : alone[demand]);
    }
    bool gained = false;
    for (size_t i = 0; i < demands.size(); ++i)
    {
        const auto protection = program.Read(i, solution.values);
        if (!protection)
        {
            continue;
        }
        // The solver's tolerance is wider than a plan's, so nothing is taken on trust.
        SetTunnels(network, *protection, plans[i]);
        if (!ShortfallOf(network, plans[i]).empty() ||
            !placement.GetLedger().Overbooked(plans[i]).empty())
        {
            placement.Rollback();
            return false;
        }
        placement.Put(demands[i], plans[i]);
        gained = gained || members[i].optional;
    }
    placement.KeepIf(gained || placement.GetRise() < -known * SOLVER_COST_SLACK);
    return solution.proven;
}

} // namespace ns3::magp
