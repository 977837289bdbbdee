// SPDX-License-Identifier: GPL-2.0-only

#include "magp-joint-program.h"

#include "../../magp-allocation.h"
#include "magp-arc-search.h"

namespace ns3::magp
{
namespace
{

/// A solver's flows below this are its tolerance at work.
constexpr double SOLVER_NOISE = 1e-6;
/// The row of probabilities is scaled up by this, so that the solver's tolerance stays in the
/// slack.
constexpr double PROBABILITY_SCALE = 1e3;

std::string
Indexed(const std::string& name, size_t index)
{
    return name + "_" + std::to_string(index);
}

/// Cuts a route from source to target down to the part that goes round @p cover.
void
TrimToDetour(const Network& network,
             const std::vector<NodeId>& primary,
             const Cover& cover,
             std::vector<ArcId>& route)
{
    const auto placeOf = [&](NodeId node) {
        return static_cast<size_t>(std::find(primary.begin(), primary.end(), node) -
                                   primary.begin());
    };
    const auto rejoins = std::find_if(route.begin(), route.end(), [&](ArcId arc) {
        const size_t place = placeOf(network.Head(arc));
        return place > cover.last && place < primary.size();
    });
    route.erase(rejoins + 1, route.end());
    const auto branches = std::find_if(route.rbegin(), route.rend(), [&](ArcId arc) {
        return placeOf(network.Tail(arc)) <= cover.first;
    });
    route.erase(route.begin(), branches.base() - 1);
}

} // namespace

size_t
JointProgram::SizeOf(const Network& network, size_t demands)
{
    return demands * network.GetNCuts() * network.GetNArcs();
}

JointProgram::JointProgram(const Network& network, std::vector<Member> members, bool shared)
    : m_network(network),
      m_members(std::move(members)),
      m_shared(shared),
      m_reserved(network.GetNArcs()),
      m_asked(network.GetNCuts(), m_reserved)
{
    for (const Member& member : m_members)
    {
        m_unitBps = std::max(m_unitBps, member.demand.rateBps);
    }
    for (size_t member = 0; member < m_members.size(); ++member)
    {
        AddMember(member);
    }
    if (shared)
    {
        AddSharedSpare();
    }
    for (ArcId arc : network.ArcIds())
    {
        const double capacity = network.CapacityBps(arc);
        if (capacity < UNLIMITED && !m_members.empty())
        {
            m_program.rows.push_back({Indexed("capacity", arc),
                                      m_reserved[arc],
                                      LinearProgram::AT_MOST,
                                      capacity / m_unitBps});
        }
    }
}

/// A variable with a cost factor is reserved capacity, at that factor.
int
JointProgram::AddByArc(const std::string& name, double costFactor, double upper, bool integer)
{
    const auto first = static_cast<int>(m_program.variables.size());
    for (ArcId arc : m_network.ArcIds())
    {
        const double cost = costFactor * m_network.Cost(arc);
        const int variable = m_program.Add({Indexed(name, arc), cost, 0, upper, integer});
        if (costFactor > 0)
        {
            m_reserved[arc].push_back({variable, costFactor});
        }
    }
    return first;
}

int
JointProgram::AddFlow(const std::string& name,
                      const Demand& demand,
                      const Terms& supply,
                      bool primary)
{
    const int first = AddByArc(name, primary ? demand.rateBps / m_unitBps : 0, 1, primary);
    for (NodeId node : m_network.NodeIds())
    {
        Terms balance;
        Terms entering;
        for (ArcId arc : m_network.ArcsFrom(node))
        {
            const int out = first + static_cast<int>(arc);
            const int in = first + static_cast<int>(Reverse(arc));
            balance.insert(balance.end(), {{out, 1}, {in, -1}});
            entering.push_back({in, 1});
            if (node == demand.source || node == demand.target)
            {
                m_program.variables[node == demand.source ? in : out].upper = 0;
            }
        }
        for (size_t i = 0; node == demand.source && i < supply.size(); ++i)
        {
            balance.push_back({supply[i].variable, -supply[i].factor});
        }
        if (node != demand.target && !balance.empty())
        {
            m_program.rows.push_back({Indexed("node_" + name, node), balance});
        }
        if (primary && !entering.empty())
        {
            m_program.rows.push_back(
                {Indexed("once_" + name, node), entering, LinearProgram::AT_MOST, 1});
        }
    }
    return first;
}

void
JointProgram::AddMember(size_t member)
{
    const auto& [demand, optional] = m_members[member];
    double reward = 1; // More than any plan costs.
    for (const Link& link : m_network.GetLinks())
    {
        reward += 4 * std::max(link.cost, link.reverseCost.value_or(0)) *
                  static_cast<double>(m_members.size());
    }
    Block& block = m_blocks.emplace_back();
    block.placed = m_program.Add(
        {Indexed("y", member), optional ? -reward : 0, optional ? 0.0 : 1.0, 1, optional});
    block.primary = AddFlow(Indexed("x", member), demand, {{block.placed, 1}}, true);
    block.degraded.resize(m_network.GetNCuts());
    block.flow.resize(m_network.GetNCuts());
    const int dedicated =
        m_shared ? 0 : AddByArc(Indexed("s", member), demand.rateBps / m_unitBps, 1, false);
    std::vector<CutId> cuts;
    for (CutId cut : m_network.CutIds())
    {
        cuts.push_back(cut);
    }
    Terms probability;
    for (const Cover& cover : CoversFor(m_network, demand, cuts))
    {
        const std::string name = Indexed(Indexed("u", member), cover.cut);
        AddCut(member, cover, m_shared ? AddByArc(name, 0, 1, false) : dedicated);
        probability.push_back({block.degraded[cover.cut], cover.p * PROBABILITY_SCALE});
    }
    if (!probability.empty())
    {
        m_program.rows.push_back({Indexed("mfp", member),
                                  probability,
                                  LinearProgram::AT_MOST,
                                  (demand.mfp + PROBABILITY_SLACK / 2) * PROBABILITY_SCALE});
    }
}

void
JointProgram::AddCut(size_t member, const Cover& cover, int needs)
{
    const CutId cut = cover.cut;
    const Demand& demand = m_members[member].demand;
    Block& block = m_blocks[member];
    const std::string tail = Indexed(Indexed("", member), cut);
    const bool mayDegrade = demand.q < 1 && cover.p <= demand.mfp + PROBABILITY_SLACK;
    const int z = m_program.Add({"z" + tail, 0, 0, mayDegrade ? 1.0 : 0.0, true});
    const int flow = AddFlow("f" + tail, demand, {{block.placed, 1}, {z, demand.q - 1}}, false);
    block.degraded[cut] = z;
    block.flow[cut] = flow;
    Terms hit{{z, 1}};
    for (LinkId link : m_network.CutLinks(cut))
    {
        for (ArcId arc : {ForwardArc(link), Reverse(ForwardArc(link))})
        {
            m_program.variables[flow + arc].upper = 0;
            hit.push_back({block.primary + static_cast<int>(arc), -1});
        }
    }
    m_program.rows.push_back({"hit" + tail, hit, LinearProgram::AT_MOST, 0});
    for (ArcId arc : m_network.ArcIds())
    {
        const auto offset = static_cast<int>(arc);
        m_program.rows.push_back(
            {Indexed("need" + tail, arc),
             {{flow + offset, 1}, {block.primary + offset, -1}, {needs + offset, -1}},
             LinearProgram::AT_MOST,
             0});
        m_asked[cut][arc].push_back({needs + offset, demand.rateBps / m_unitBps});
    }
}

void
JointProgram::AddSharedSpare()
{
    const int spare = AddByArc("s", 1, UNLIMITED, false);
    for (CutId cut : m_network.CutIds())
    {
        for (ArcId arc : m_network.ArcIds())
        {
            Terms terms = m_asked[cut][arc];
            terms.push_back({spare + static_cast<int>(arc), -1});
            m_program.rows.push_back(
                {Indexed(Indexed("share", cut), arc), terms, LinearProgram::AT_MOST, 0});
        }
    }
}

void
JointProgram::CostAtMost(double cost)
{
    Terms terms;
    for (size_t i = 0; i < m_program.variables.size(); ++i)
    {
        if (m_program.variables[i].cost > 0)
        {
            terms.push_back({static_cast<int>(i), m_program.variables[i].cost});
        }
    }
    if (!terms.empty())
    {
        m_program.rows.push_back({"known", terms, LinearProgram::AT_MOST, cost / m_unitBps});
    }
}

std::vector<Detour>
JointProgram::ReadFlow(const Demand& demand, const std::vector<double>& values, int first) const
{
    std::vector<double> flow(values.begin() + first, values.begin() + first + m_network.GetNArcs());
    const auto isTarget = [&](NodeId node) { return node == demand.target; };
    const auto price = [&](ArcId arc) { return flow[arc] > SOLVER_NOISE ? 1 : UNLIMITED; };
    const auto thinner = [&](ArcId a, ArcId b) { return flow[a] < flow[b]; };
    ArcSearch search(m_network);
    std::vector<Detour> routes;
    for (auto path = search.Find({demand.source}, isTarget, price); !path.empty();
         path = search.Find({demand.source}, isTarget, price))
    {
        const double share = flow[*std::min_element(path.begin(), path.end(), thinner)];
        for (ArcId arc : path)
        {
            flow[arc] -= share;
        }
        routes.push_back({path, Snap(share, demand.q)});
    }
    return routes;
}

std::optional<Protection>
JointProgram::Read(size_t member, const std::vector<double>& values) const
{
    const Demand& demand = m_members[member].demand;
    const Block& block = m_blocks[member];
    if (values[block.placed] < 0.5)
    {
        return {};
    }
    const std::vector<Detour> primaries = ReadFlow(demand, values, block.primary);
    const auto fewer = [](const Detour& a, const Detour& b) { return a.share < b.share; };
    Protection protection;
    protection.primary = std::max_element(primaries.begin(), primaries.end(), fewer)->arcs;
    protection.covers = CoversOf(m_network, demand, protection.primary);
    const std::vector<NodeId> nodes = NodesAlong(m_network, protection.primary);
    for (Cover& cover : protection.covers)
    {
        cover.degraded = values[block.degraded[cover.cut]] > 0.5;
        cover.detours = ReadFlow(demand, values, block.flow[cover.cut]);
        const double carried = TotalShare(cover.detours);
        for (Detour& detour : cover.detours)
        {
            TrimToDetour(m_network, nodes, cover, detour.arcs);
            detour.share *= cover.Level() / carried;
        }
    }
    return protection;
}

} // namespace ns3::magp
