// SPDX-License-Identifier: GPL-2.0-only

#include "magp-network-planner.h"

#include "../../support/magp-strings.h"
#include "../../support/magp-units.h"
#include "../../topology/magp-describe.h"
#include "../magp-plan-structure.h"
#include "../magp-shortfall.h"
#include "../magp-targets.h"
#include "../schemes/magp-scheme.h"
#include "internal/magp-joint-program.h"
#include "internal/magp-joint-solver.h"
#include "internal/magp-obstacles.h"
#include "internal/magp-placer.h"
#include "internal/magp-refit.h"
#include "internal/magp-risk-planning.h"
#include "internal/magp-target-sharing.h"

#include "ns3/assert.h"
#include "ns3/log.h"
#include "ns3/magp-algorithm.h"
#include "ns3/magp-availability.h"
#include "ns3/magp-demands.h"
#include "ns3/magp-error.h"
#include "ns3/magp-text.h"

namespace ns3::magp
{

NS_LOG_COMPONENT_DEFINE("MagpPlanner");

namespace
{

// Sizes of the joint program, in flow variables.
constexpr size_t LARGEST_JOINT_SOLVED = 6000;
constexpr size_t LARGEST_JOINT_UNASKED = 1500;
constexpr size_t LARGEST_JOINT_WRITTEN = 500000;
// Its branch-and-bound nodes, unless a work limit is given.
constexpr uint64_t JOINT_NODES = 20000;
constexpr uint64_t JOINT_NODES_UNASKED = 200;

void
RequireJointSize(const Network& network, size_t demands, size_t most, const std::string& advice)
{
    const size_t size = JointProgram::SizeOf(network, demands);
    if (size > most)
    {
        throw Error("the joint program is too large: " + std::to_string(demands) + " demands x " +
                    std::to_string(network.GetNCuts()) + " cuts x " +
                    std::to_string(network.GetNArcs()) + " arcs make " + std::to_string(size) +
                    " flows, and the limit is " + std::to_string(most) + "; " + advice);
    }
}

/// Turns plans made one demand at a time into plans that fit together.
class Arranger
{
  public:
    Arranger(const Network& network, const PlanOptions& options, std::vector<DemandPlan> alone)
        : m_network(network),
          m_options(options),
          m_rerouting(RequireAlgorithm(options.algorithm).rerouting),
          m_alone(std::move(alone))
    {
        if (std::any_of(m_alone.begin(), m_alone.end(), [](const DemandPlan& one) {
                return one.demand.HasTargets();
            }))
        {
            m_rerouting = Rerouting::BY_ITSELF; // The search knows only single cuts.
        }
    }

    /// Starts from @p plans, which must fit, or from nothing if there are none.
    std::vector<DemandPlan> Arrange(std::vector<DemandPlan> plans, bool shared) const
    {
        Placement placement(m_network, m_alone.size(), shared);
        for (size_t demand = 0; demand < plans.size(); ++demand)
        {
            if (!plans[demand].tunnels.empty())
            {
                placement.Put(demand, std::move(plans[demand]));
                placement.Commit();
            }
        }
        plans = m_alone;
        const bool searches = m_rerouting != Rerouting::BY_ITSELF;
        const bool proven = searches && Search(placement, plans);
        if (!searches)
        {
            KeepRoutes(placement, plans);
        }
        for (size_t demand = 0; demand < plans.size(); ++demand)
        {
            DemandPlan& plan = plans[demand];
            plan = placement[demand].value_or(plan);
            if (plan.status != Status::INFEASIBLE && (shared || proven))
            {
                plan.status = proven && !plan.requested ? Status::OPTIMAL : Status::FEASIBLE;
                plan.lowerBound.reset(); // What it costs alone says nothing of the whole.
            }
        }
        return plans;
    }

  private:
    bool IsWaiting(const Placement& placement, size_t demand) const
    {
        return !placement[demand] && !m_alone[demand].tunnels.empty();
    }

    /// Places what it can, and refuses the rest in @p plans.
    void KeepRoutes(Placement& placement, std::vector<DemandPlan>& plans) const
    {
        const Planner planner(m_network, m_options);
        for (size_t demand = 0; demand < plans.size(); ++demand)
        {
            if (IsWaiting(placement, demand))
            {
                plans[demand] = Refit(m_network, planner, placement.GetLedger(), m_alone[demand]);
                placement.Put(demand, plans[demand]);
                placement.Commit();
            }
        }
    }

    /// Places what it can, and refuses the rest in @p plans. @return whether that is proved best
    bool Search(Placement& placement, std::vector<DemandPlan>& plans) const
    {
        Placer placer(m_network, m_alone, placement);
        if (!placement.GetLedger().IsShared())
        {
            placer.Fill();
        }
        placer.Improve(m_options.progress);
        const bool filled = placer.Fill();
        if (placer.MakeRoom() || filled)
        {
            placer.Improve(m_options.progress);
        }
        bool proven = AskSolver(placer, placement);
        proven = !placer.Fill() && proven;
        proven = !(m_options.bestEffort && placer.PlaceWithLowerGuarantees()) && proven;
        for (size_t demand = 0; demand < plans.size(); ++demand)
        {
            if (IsWaiting(placement, demand))
            {
                Refuse(plans[demand], placer.WhyNot(demand));
            }
        }
        return proven;
    }

    /// `milp` solves the joint program wherever it can. The default falls back on it, if it is
    /// small, for demands that the search left out. @return whether the placement is proved best
    bool AskSolver(const Placer& placer, Placement& placement) const
    {
        const size_t size = JointProgram::SizeOf(m_network, m_alone.size());
        if (m_rerouting == Rerouting::BY_SOLVER)
        {
            const uint64_t nodes = m_options.workLimit > 0 ? m_options.workLimit : JOINT_NODES;
            return size <= LARGEST_JOINT_SOLVED &&
                   SolveJointly(m_network, m_alone, nodes, placement);
        }
        return size <= LARGEST_JOINT_UNASKED && HaveSolver() && !placer.CrowdedOut().empty() &&
               SolveJointly(m_network, m_alone, JOINT_NODES_UNASKED, placement);
    }

    const Network& m_network;
    const PlanOptions& m_options;
    Rerouting m_rerouting;
    std::vector<DemandPlan> m_alone;
};

bool
FitsLinks(const Plan& plan)
{
    for (ArcId arc : plan.network.ArcIds())
    {
        const Reservation& held = plan.capacity[arc];
        if (held.primaryBps + held.spareBps > plan.network.CapacityBps(arc))
        {
            return false;
        }
    }
    return true;
}

std::vector<DemandPlan>
PlanAlone(const Network& network, const std::vector<Demand>& demands, const PlanOptions& options)
{
    if (RequireAlgorithm(options.algorithm).rerouting != Rerouting::BY_SEARCH ||
        network.GetRisks().empty())
    {
        return PlanEach(network, demands, options);
    }
    std::array<std::vector<Demand>, 2> parts; // The search for targets sees risks by itself.
    for (const Demand& demand : demands)
    {
        parts.at(demand.HasTargets() ? 1 : 0).push_back(demand);
    }
    std::array planned{PlanEachAgainstRisks(network, parts[0], options),
                       PlanEach(network, parts[1], options)};
    std::array next{planned[0].begin(), planned[1].begin()};
    std::vector<DemandPlan> plans;
    plans.reserve(demands.size());
    for (const Demand& demand : demands)
    {
        plans.push_back(std::move(*next.at(demand.HasTargets() ? 1 : 0)++));
    }
    return plans;
}

/// Routers go by their own metrics, so nothing can be fitted. The demands that would cross an
/// overloaded link are infeasible, and keep their routes.
void
ReserveAsRouted(Plan& plan)
{
    plan.shared = false; // Nothing is reserved for a demand, so there is nothing to share.
    const auto isFull = [&](const Allocation& use) {
        const Reservation& held = plan.capacity[use.arc];
        return held.primaryBps + held.spareBps > plan.network.CapacityBps(use.arc) * (1 + ROUNDING);
    };
    for (DemandPlan& one : plan.demands)
    {
        if (const auto full = std::find_if(one.allocation.begin(), one.allocation.end(), isFull);
            full != one.allocation.end() && one.status != Status::INFEASIBLE)
        {
            const Reservation& held = plan.capacity[full->arc];
            one.status = Status::INFEASIBLE;
            one.reason = "its routes put up to " + FormatRate(held.primaryBps + held.spareBps) +
                         " on " + plan.network.LinkName(LinkOf(full->arc)) + ", which has " +
                         FormatRate(plan.network.CapacityBps(full->arc));
        }
    }
}

/// An infeasible demand has no say in the spare, but contends for it if it keeps its tunnels. So
/// its availability is worked out again, once the spare is known.
void
RestateInfeasible(Plan& plan, unsigned jobs)
{
    const auto contends = [](const DemandPlan& one) {
        return one.status == Status::INFEASIBLE && one.availability && !one.tunnels.empty();
    };
    if (std::none_of(plan.demands.begin(), plan.demands.end(), contends))
    {
        return;
    }
    const std::vector<AvailabilityFigures> figures = AvailabilityOf(plan, jobs);
    for (size_t i = 0; i < figures.size(); ++i)
    {
        if (DemandPlan& one = plan.demands[i]; contends(one))
        {
            // A reason that begins with the old figure gets the new one, and keeps its advice.
            const std::string alone = ShortfallOf(one.availability.value(), one.demand);
            const std::string shared = ShortfallOf(figures[i], one.demand);
            if (!alone.empty() && !shared.empty() && io::StartsWith(one.reason, alone))
            {
                one.reason.replace(0, alone.size(), shared);
            }
            one.availability = figures[i];
        }
    }
}

/// Spare that carries a copy all the time cannot be shared, so such demands switch to it instead.
void
StopCopying(Plan& plan)
{
    for (DemandPlan& one : plan.demands)
    {
        if (SchemeOf(one).spare == ProtectionScheme::Spare::ALWAYS_IN_USE)
        {
            one.scheme = {};
        }
    }
}

/// Shares the spare of the plans as they are if that fits, and else of those that fit dedicated.
Plan
ShareForTargets(Plan plan, const PlanOptions& options)
{
    const Network network = plan.network;
    const Arranger arranger(network, options, plan.demands);
    StopCopying(plan);
    ShareWithinTargets(plan);
    if (!FitsLinks(plan))
    {
        plan.demands = arranger.Arrange({}, false);
        StopCopying(plan);
        ShareWithinTargets(plan);
    }
    RestateInfeasible(plan, options.jobs);
    return plan;
}

Plan
PlanTogether(const Network& network, const std::vector<Demand>& demands, const PlanOptions& options)
{
    const bool targets =
        std::any_of(demands.begin(), demands.end(), std::mem_fn(&Demand::HasTargets));
    const Rerouting rerouting = RequireAlgorithm(options.algorithm).rerouting;
    if (options.share && !targets && rerouting == Rerouting::BY_SOLVER)
    {
        RequireJointSize(network,
                         demands.size(),
                         LARGEST_JOINT_SOLVED,
                         "plan fewer demands, or share with the default algorithm");
    }
    Plan plan{network,
              options.algorithm,
              options.share,
              PlanAlone(network, demands, options),
              {},
              options.rates};
    plan.capacity = Reserve(network, plan.demands, false);
    const bool fits = FitsLinks(plan);
    const bool rerouted = AnyIsRouted(plan);
    plan.unhindered = (fits || rerouted) && network.HasCapacities();
    if (rerouted)
    {
        ReserveAsRouted(plan);
        return plan;
    }
    if (options.share && targets)
    {
        return ShareForTargets(std::move(plan), options);
    }
    if (fits && !options.share)
    {
        return plan;
    }
    // Sharing starts from the dedicated plan, and so can only gain on it.
    const Arranger arranger(network, options, plan.demands);
    if (!fits)
    {
        NS_LOG_INFO("the plans made one by one overbook some link, so they are fitted together");
        plan.demands = arranger.Arrange({}, false);
    }
    if (options.share)
    {
        NS_LOG_INFO("sharing spare, from a dedicated cost of "
                    << CostOf(network, Reserve(network, plan.demands, false)));
        plan.demands = arranger.Arrange(std::move(plan.demands), true);
        StopCopying(plan);
    }
    plan.capacity = Reserve(network, plan.demands, options.share);
    return plan;
}

} // namespace

Plan
MakePlan(const Network& network,
         const std::vector<Demand>& demands,
         const NetworkPlanOptions& options)
{
    CheckHasProbabilities(network);
    NS_LOG_INFO("planning " << demands.size() << " demands with " << options.algorithm);
    const bool ignoring = options.ignoreRisks && !network.GetRisks().empty();
    Plan plan = ignoring ? PlanTogether(WithoutRisks(network), demands, options)
                         : PlanTogether(network, demands, options);
    if (ignoring)
    {
        CheckAgainstRisks(plan, network);
    }
    DropExemptEntries(plan);
    if (const std::string& sharedForm = RequireAlgorithm(options.algorithm).sharedForm;
        options.share && !sharedForm.empty())
    {
        plan.algorithm = sharedForm;
    }
    for (DemandPlan& one : plan.demands)
    {
        // Whichever search last changed the tunnels, no plan that falls short is called feasible.
        if (one.status != Status::INFEASIBLE && !ShortfallOf(network, one).empty())
        {
            one.status = Status::INFEASIBLE;
            one.reason = ShortfallOf(network, one);
        }
        NS_LOG_INFO("planned " << DemandName(network, one.demand) << ": "
                               << (one.status == Status::INFEASIBLE
                                       ? "infeasible, as " + one.reason
                                       : "cost " + ShortNumber(one.cost)));
    }
    return plan;
}

std::string
NetworkProgramToLp(const Network& network,
                   const std::vector<Demand>& demands,
                   const NetworkPlanOptions& options)
{
    if (std::any_of(demands.begin(), demands.end(), std::mem_fn(&Demand::HasTargets)))
    {
        throw Error("the program for an availability target grows as it is solved, and cannot be "
                    "written; give an mfp");
    }
    const Network planned = options.ignoreRisks ? WithoutRisks(network) : network;
    if (!options.share)
    {
        return ProgramToLp(planned, demands, options);
    }
    if (RequireAlgorithm(options.algorithm).splitsPrimary)
    {
        throw Error("there is no joint program with split primaries; write it without sharing");
    }
    RequireJointSize(planned, demands.size(), LARGEST_JOINT_WRITTEN, "write it for fewer demands");
    std::vector<JointProgram::Member> members;
    for (const Demand& demand : demands)
    {
        CheckDemand(planned, demand);
        members.push_back({demand});
    }
    const JointProgram program(planned, members, true);
    return LpText(
        program.GetProgram(),
        {"All demands together, with shared spare. A rate of 1 is " +
             FormatNumber(program.GetUnitBps()) + " bit/s.",
         "Indices are demand, cut and arc, from 0. Arc 2k runs along link k, and 2k+1 back.",
         "x: primary. z: cut leaves the floor. f: flow under a cut. u: f beyond x. s: spare."});
}

} // namespace ns3::magp
