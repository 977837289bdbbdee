// SPDX-License-Identifier: GPL-2.0-only

#include "magp-paper-program.h"

#include "../../magp-shortfall.h"
#include "magp-problem.h"

#include "ns3/magp-error.h"
#include "ns3/magp-text.h"

#include <algorithm>

namespace ns3::magp
{
namespace
{

/// Keeps a program within about a gigabyte.
constexpr size_t MAX_PROGRAM_VARIABLES = 2'000'000;

void
CheckProgramSize(const Network& network, size_t variablesSoFar)
{
    if (variablesSoFar + network.GetNCuts() * network.GetNArcs() > MAX_PROGRAM_VARIABLES)
    {
        throw Error("the paper's program has " +
                    std::to_string(network.GetNCuts() * network.GetNArcs()) +
                    " flow variables a demand here, and the limit is " +
                    std::to_string(MAX_PROGRAM_VARIABLES) +
                    " in all; take fewer demands, or plan with PlanOptions::algorithm=optimal");
    }
}

bool
HasPathWithout(const Network& network,
               const Demand& demand,
               const std::vector<double>& arcCosts,
               const LinkSet& down)
{
    const auto weightOf = [&](ArcId arc) { return down.Cuts(arc) ? UNLIMITED : arcCosts[arc]; };
    return DistancesFrom(network, demand.source, weightOf).distance[demand.target] != UNLIMITED;
}

std::vector<std::string>
LegendOf(const Network& network)
{
    std::vector<std::string> lines{
        "Multiple Availability Guaranteed Protection. Costs are per unit of each demand.",
        "x_aA is the primary on arc A, and s_aA its spare. z_cC is 1 if cut C leaves only the",
        "floor, and f_aA_cC is the flow under that cut. _nN names a node, and _dD a demand."};
    for (NodeId node : network.NodeIds())
    {
        lines.push_back("n" + std::to_string(node) + ": " + network.NodeName(node));
    }
    for (ArcId arc : network.ArcIds())
    {
        lines.push_back("a" + std::to_string(arc) + ": " + network.NodeName(network.Tail(arc)) +
                        " to " + network.NodeName(network.Head(arc)));
    }
    for (CutId cut : network.CutIds())
    {
        lines.push_back("c" + std::to_string(cut) + ": " + network.CutName(cut));
    }
    return lines;
}

} // namespace

PaperProgram::PaperProgram(const Network& network,
                           const Demand& demand,
                           const std::vector<double>& arcCosts)
    : m_network(network),
      m_demand(demand),
      m_arcCosts(arcCosts)
{
    CheckProgramSize(network, 0);
    for (CutId cut : network.CutIds())
    {
        if (!IsExempt(network, demand, cut))
        {
            m_scenarios.push_back(cut);
            if (!HasPathWithout(network, demand, arcCosts, network.DownUnder(cut)))
            {
                m_separators.push_back(cut);
            }
        }
    }
}

void
PaperProgram::ExcuseSeparators()
{
    for (CutId cut : m_separators)
    {
        m_scenarios.erase(std::find(m_scenarios.begin(), m_scenarios.end(), cut));
        m_demand.mfp = std::max(0.0, m_demand.mfp - m_network.CutProbability(cut));
    }
    m_separators.clear();
}

/// Equation (2), or (4) with the variable z as @p degraded.
void
PaperProgram::AddFlowRows(LinearProgram& program,
                          const std::vector<int>& flow,
                          std::optional<int> degraded,
                          const std::string& name) const
{
    for (NodeId node : m_network.NodeIds())
    {
        const double supply = node == m_demand.source ? 1 : node == m_demand.target ? -1 : 0;
        LinearProgram::Row row{"flow_n" + std::to_string(node) + name,
                               {},
                               LinearProgram::EQUAL,
                               supply};
        for (ArcId arc : m_network.ArcsFrom(node))
        {
            for (const ArcId way : {arc, Reverse(arc)})
            {
                if (flow[way] >= 0)
                {
                    row.terms.push_back({flow[way], way == arc ? 1.0 : -1.0});
                }
            }
        }
        if (degraded && supply != 0 && m_demand.q < 1)
        {
            row.terms.push_back({*degraded, supply * (1 - m_demand.q)});
        }
        if (!row.terms.empty() || supply != 0)
        {
            program.rows.push_back(std::move(row));
        }
    }
}

/// Equations (4) and (5) for one cut, and its term in (3).
void
PaperProgram::AddScenario(LinearProgram& program, CutId cut, const std::string& suffix)
{
    const std::string name = "_c" + std::to_string(cut) + suffix;
    const int degraded = program.Add({"z" + name, 0, 0, 1, true});
    m_budget.terms.push_back({degraded, m_network.CutProbability(cut)});
    const LinkSet down = m_network.DownUnder(cut);
    std::vector<int> flow(m_network.GetNArcs(), -1);
    for (ArcId arc : m_network.ArcIds())
    {
        if (m_primary[arc] >= 0 && !down.Cuts(arc))
        {
            const std::string arcName = "_a" + std::to_string(arc) + name;
            flow[arc] = program.Add({"f" + arcName});
            program.rows.push_back({"fit" + arcName,
                                    {{flow[arc], 1}, {m_primary[arc], -1}, {m_spare[arc], -1}},
                                    LinearProgram::AT_MOST});
        }
    }
    AddFlowRows(program, flow, degraded, name);
}

void
PaperProgram::AddTo(LinearProgram& program, bool bifurcated, const std::string& suffix)
{
    CheckProgramSize(m_network, program.variables.size());
    m_primary.assign(m_network.GetNArcs(), -1);
    m_spare = m_primary;
    for (ArcId arc : m_network.ArcIds())
    {
        if (m_arcCosts[arc] != UNLIMITED)
        {
            const std::string name = "_a" + std::to_string(arc) + suffix;
            m_primary[arc] = program.Add({"x" + name, m_arcCosts[arc], 0, 1, !bifurcated});
            m_spare[arc] = program.Add({"s" + name, m_arcCosts[arc]});
        }
    }
    AddFlowRows(program, m_primary, std::nullopt, suffix);
    m_budget = {"mfp" + suffix, {}, LinearProgram::AT_MOST, m_demand.mfp + BUDGET_SLACK};
    for (CutId cut : m_scenarios)
    {
        AddScenario(program, cut, suffix);
    }
    program.rows.push_back(m_budget);
}

double
PaperProgram::CapacityIn(const Solution& solution, ArcId arc) const
{
    return m_primary[arc] < 0 ? 0 : solution.values[m_primary[arc]] + solution.values[m_spare[arc]];
}

std::optional<LinearProgram::Row>
PaperProgram::RowAgainstExcess(const Solution& solution) const
{
    LinearProgram::Row row{"excess", {}, LinearProgram::AT_MOST, -1};
    double sum = 0;
    for (const auto& [degraded, p] : m_budget.terms)
    {
        if (solution.values[degraded] > 0.5 && p > 0)
        {
            sum += p;
            row.terms.push_back({degraded, 1});
            row.bound += 1;
        }
    }
    return sum > m_budget.bound ? std::optional(row) : std::nullopt;
}

std::string
ProgramToLp(const Network& network, const std::vector<Demand>& demands, const PlanOptions& options)
{
    const Graph graph(network);
    LinearProgram program;
    std::vector<std::string> comments = LegendOf(network);
    for (size_t i = 0; i < demands.size(); ++i)
    {
        const Demand& demand = demands[i];
        CheckDemand(network, demand);
        const std::string name = "d" + std::to_string(i);
        comments.push_back(name + ": " + network.NodeName(demand.source) + " to " +
                           network.NodeName(demand.target) + ", q " + FormatNumber(demand.q) +
                           ", mfp " + FormatNumber(demand.mfp));
        PaperProgram part(network, demand, graph.Costs());
        if (options.bestEffort)
        {
            part.ExcuseSeparators();
        }
        const std::string obstacle = HasPathWithout(network, demand, graph.Costs(), {})
                                         ? WhyUnprotectable(network, demand, part.GetSeparators())
                                         : "it has no path";
        // One infeasible block would hide the answers of all the others.
        if (!obstacle.empty() && demands.size() > 1)
        {
            comments.push_back("    left out: " + obstacle);
            continue;
        }
        part.AddTo(program, RequireAlgorithm(options.algorithm).splitsPrimary, "_" + name);
    }
    return LpText(program, comments);
}

} // namespace ns3::magp
