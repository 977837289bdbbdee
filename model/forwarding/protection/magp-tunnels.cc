// SPDX-License-Identifier: GPL-2.0-only

#include "magp-tunnels.h"

#include "../../planning/schemes/magp-scheme.h"
#include "../../topology/magp-describe.h"
#include "magp-bypasses.h"
#include "magp-link-state-routing.h"
#include "magp-protection-switch.h"

#include "ns3/data-rate.h"
#include "ns3/log.h"
#include "ns3/magp-error.h"

#include <numeric>

namespace ns3::magp
{

NS_LOG_COMPONENT_DEFINE("MagpTunnels");

namespace
{

/// Puts the whole demand on @p arcs, up to one that is down. @return whether none is
bool
Load(Way& way, const Fabric& fabric, const std::vector<ArcId>& arcs)
{
    return std::all_of(arcs.begin(), arcs.end(), [&](ArcId arc) {
        way.loads.push_back({arc, 1});
        return fabric.IsUp(LinkOf(arc));
    });
}

/// Follows one demand's traffic down its primaries, place by place.
class WayTracer
{
  public:
    WayTracer(const Fabric& fabric, const std::vector<Tunnel>& tunnels)
        : m_fabric(fabric),
          m_tunnels(tunnels)
    {
        for (const Tunnel& tunnel : tunnels)
        {
            m_arriving.emplace_back(tunnel.span ? 0 : tunnel.arcs.size() + 1);
        }
    }

    double Arriving(uint32_t primary, uint32_t place) const
    {
        return m_arriving[primary][place];
    }

    /// Sends @p flow along a whole detour, or along one arc of a primary from @p place.
    void Carry(uint32_t index, uint32_t place, double flow)
    {
        const Tunnel& tunnel = m_tunnels[index];
        const size_t end = tunnel.span ? tunnel.arcs.size() : place + 1;
        for (size_t i = tunnel.span ? 0 : place; i < end && flow > 0; ++i)
        {
            way.loads.push_back({tunnel.arcs[i], flow});
            way.diverted = way.diverted || tunnel.span;
            if (!m_fabric.IsUp(LinkOf(tunnel.arcs[i])))
            {
                flow = 0;
                way.whole = false;
            }
        }
        (tunnel.span ? m_arriving[tunnel.span->primary][tunnel.span->rejoin]
                     : m_arriving[index][end]) += flow;
    }

    void Divide(const BranchPoint& point, const std::vector<double>& shares, double flow)
    {
        if (shares.empty())
        {
            Carry(point.tunnels.front(), point.place, flow);
            return;
        }
        const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
        if (flow > total + FRACTION_SLACK)
        {
            way.whole = false;
            way.leastExcess = std::min(way.leastExcess, flow - total);
        }
        for (size_t i = 0; i < shares.size() && total > 0; ++i)
        {
            Carry(point.tunnels[i], point.place, shares[i] * std::min(1.0, flow / total));
        }
    }

    Way way;

  private:
    const Fabric& m_fabric;
    const std::vector<Tunnel>& m_tunnels;
    std::vector<std::vector<double>> m_arriving; ///< By primary, then place.
};

} // namespace

Tunnels::Tunnels(Ptr<Fabric> fabric, std::shared_ptr<const ProtectionRules> rules)
    : m_fabric(fabric),
      m_rules(std::move(rules)),
      m_copies(std::make_shared<std::deque<SideHop>>()),
      m_bypasses(std::make_shared<Bypasses>(*fabric))
{
    if (AnyIsRouted(m_rules->GetPlan()))
    {
        m_routing = std::make_shared<LinkStateRouting>(*fabric, *m_rules);
    }
    const size_t demands = m_rules->GetPlan().demands.size();
    m_branches.resize(demands);
    m_labels.resize(demands);
    const uint16_t mtu = fabric->GetMtu();
    for (DemandId demand : Ids<DemandId>(demands))
    {
        m_sources.push_back(&fabric->GetSwitch(m_rules->GetPlan().demands[demand].demand.source));
        Install(demand, mtu);
    }
}

Hop
Tunnels::HopOf(DemandId demand, uint32_t index, size_t hop) const
{
    const DemandPlan& plan = m_rules->GetPlan().demands[demand];
    const Installation& installation = m_rules->Of(demand).GetInstallation();
    if (SchemeOf(plan).IsRouted())
    {
        return {nullptr, m_routing->GetLabel(demand)};
    }
    const Tunnel& tunnel = plan.tunnels[index];
    NS_ASSERT_MSG(m_labels[demand][index][hop] >= FIRST_LABEL, "the next hop has its label first");
    // A copy is sent all the time, so it ranks with primaries in the queues.
    const auto& copies = installation.copies;
    Hop next{&m_fabric->GetPort(tunnel.arcs[hop]),
             m_labels[demand][index][hop],
             tunnel.span && std::count(copies.begin(), copies.end(), index) == 0};
    if (const auto side = m_sides.find({demand, hop}); index == 0 && side != m_sides.end())
    {
        next.side = side->second;
    }
    return next;
}

/// The place where the detour rejoins has its label.
void
Tunnels::LabelDetour(DemandId demand, uint32_t index)
{
    const Tunnel& tunnel = m_rules->GetPlan().demands[demand].tunnels[index];
    auto& labels = m_labels[demand];
    labels[index].back() = labels[tunnel.span.value().primary][tunnel.span.value().rejoin - 1];
    for (size_t hop = tunnel.arcs.size() - 1; hop > 0; --hop)
    {
        const NodeId node = m_fabric->GetNetwork().Tail(tunnel.arcs[hop]);
        labels[index][hop - 1] = m_fabric->GetSwitch(node).AddSwap(HopOf(demand, index, hop));
    }
}

/// Installs the bypass, or the detour for copies, that leaves the primary at @p place.
void
Tunnels::AddSide(DemandId demand, uint32_t place)
{
    const DemandPlan& plan = m_rules->GetPlan().demands[demand];
    const Installation& installation = m_rules->Of(demand).GetInstallation();
    for (uint32_t index : installation.bypasses)
    {
        if (const Tunnel& bypass = plan.tunnels[index]; bypass.span.value().branch == place)
        {
            m_sides[{demand, place}] =
                m_bypasses->Join(demand, plan.tunnels.front().arcs[place], bypass.arcs);
        }
    }
    for (uint32_t index : installation.copies)
    {
        if (const Tunnel& detour = plan.tunnels[index]; detour.span.value().branch == place)
        {
            LabelDetour(demand, index);
            m_fabric->GetSwitch(m_fabric->GetNetwork().Head(detour.arcs.back()))
                .Eliminate(m_labels[demand][index].back());
            SideHop& copies =
                m_copies->emplace_back(SideHop{HopOf(demand, index, 0), SideHop::COPY});
            copies.hop.diverts = true;
            m_sides[{demand, place}] = &copies;
        }
    }
}

// Labels are given out from the target backwards, as each hop needs the label of the next.
void
Tunnels::Install(DemandId demand, uint16_t mtu)
{
    const DemandPlan& plan = m_rules->GetPlan().demands[demand];
    const auto& points = m_rules->Of(demand).GetPoints();
    if (points.empty())
    {
        return;
    }
    const Network& network = m_fabric->GetNetwork();
    auto& labels = m_labels[demand];
    for (const Tunnel& tunnel : plan.tunnels)
    {
        if (RouteOf(plan, labels.size()).size() > LabelEntry{}.ttl)
        {
            throw Error("a tunnel from " + network.NodeName(plan.demand.source) + " to " +
                        network.NodeName(plan.demand.target) +
                        " has more hops than a label's TTL of 255 allows");
        }
        NS_LOG_INFO("installs a " << (tunnel.span ? "detour" : "primary") << " for "
                                  << DemandName(network, plan.demand) << ": "
                                  << PathName(network, tunnel.arcs));
        labels.emplace_back(tunnel.arcs.size());
    }
    m_branches[demand].resize(points.size());
    const bool hopByHop = SchemeOf(plan).IsRouted();
    for (uint32_t primary = 0;
         !hopByHop && primary < plan.tunnels.size() && !plan.tunnels[primary].span;
         ++primary)
    {
        const auto& arcs = plan.tunnels[primary].arcs;
        labels[primary].back() = m_fabric->GetSwitch(plan.demand.target).AddPop();
        for (size_t place = arcs.size() - 1; place > 0; --place)
        {
            const auto point =
                std::find_if(points.begin(), points.end(), [&](const BranchPoint& at) {
                    return at.place == place && at.tunnels.front() == primary;
                });
            AddSide(demand, place);
            LabelSwitch& here = m_fabric->GetSwitch(network.Tail(arcs[place]));
            labels[primary][place - 1] = point == points.end()
                                             ? here.AddSwap(HopOf(demand, primary, place))
                                             : here.AddBranchLabel(AddBranch(demand, *point, mtu));
        }
    }
    AddSide(demand, 0);
    AddBranch(demand, points.front(), mtu);
}

/// Also labels the detours that leave at the point. The places where they rejoin have labels.
Branch*
Tunnels::AddBranch(DemandId demand, const BranchPoint& point, uint16_t mtu)
{
    const DemandPlan& plan = m_rules->GetPlan().demands[demand];
    std::vector<Hop> hops;
    for (uint32_t index : point.tunnels)
    {
        const Tunnel& tunnel = plan.tunnels[index];
        if (tunnel.span)
        {
            LabelDetour(demand, index);
        }
        hops.push_back(HopOf(demand, index, tunnel.span ? 0 : point.place));
    }
    const DemandRules& rules = m_rules->Of(demand);
    Branch* branch =
        m_fabric->GetSwitch(point.node).AddBranch(hops, plan.demand.rateBps, mtu, point.node);
    m_branches[demand][&point - rules.GetPoints().data()] = branch;
    m_fabric->GetNodes()
        .Get(point.node)
        ->GetObject<ProtectionSwitch>()
        ->Add(demand, rules, point, *branch);
    return branch;
}

void
Tunnels::ReadRates(DemandId demand) const
{
    const auto& points = m_rules->Of(demand).GetPoints();
    for (size_t at = 0; at < points.size(); ++at)
    {
        for (size_t hop = 0; hop < points[at].tunnels.size(); ++hop)
        {
            const auto route = RouteOf(m_rules->GetPlan().demands[demand], points[at].tunnels[hop]);
            double slowest = UNLIMITED;
            for (size_t place = points[at].place;
                 place < route.size() && m_fabric->GetLinkDevice(route[place]) == nullptr;
                 ++place)
            {
                DataRateValue rate;
                m_fabric->GetPort(route[place]).GetDevice()->GetAttribute("DataRate", rate);
                slowest = std::min<double>(slowest, rate.Get().GetBitRate());
            }
            m_branches[demand][at]->SetSlowest(hop, slowest);
        }
    }
}

Way
Tunnels::TraceRerouted(DemandId demand) const
{
    const DemandPlan& plan = m_rules->GetPlan().demands[demand];
    const std::vector<ArcId>& arcs = m_routing->GetRoute(demand);
    Way way;
    way.whole = Load(way, *m_fabric, arcs) && !arcs.empty() &&
                m_fabric->GetNetwork().Head(arcs.back()) == plan.demand.target;
    way.returnsAtOnce = arcs != plan.tunnels.front().arcs;
    return way;
}

Way
Tunnels::TraceSides(DemandId demand) const
{
    const DemandPlan& plan = m_rules->GetPlan().demands[demand];
    const std::vector<ArcId>& primary = plan.tunnels.front().arcs;
    Way way;
    for (uint32_t place = 0, next = 1; place < primary.size() && way.whole; place = next++)
    {
        const auto side = m_sides.find({demand, place});
        const SideHop::Use use = side != m_sides.end() ? side->second->use : SideHop::IDLE;
        const auto leavesHere = [&](const Tunnel& one) {
            return one.span && one.span->branch == place &&
                   (use == SideHop::COPY || one.span->rejoin == place + 1);
        };
        way.whole = false;
        if (use != SideHop::IDLE)
        {
            const Tunnel& detour =
                *std::find_if(plan.tunnels.begin(), plan.tunnels.end(), leavesHere);
            way.whole = Load(way, *m_fabric, detour.arcs);
            next = detour.span.value().rejoin;
        }
        way.returnsAtOnce = way.returnsAtOnce || use == SideHop::BYPASS;
        way.whole = (use != SideHop::BYPASS &&
                     Load(way, *m_fabric, {primary.begin() + place, primary.begin() + next})) ||
                    way.whole;
    }
    return way;
}

Way
Tunnels::Trace(DemandId demand) const
{
    const Installation& installation = m_rules->Of(demand).GetInstallation();
    const auto& tunnels = m_rules->GetPlan().demands[demand].tunnels;
    const auto& points = m_rules->Of(demand).GetPoints();
    if (points.empty())
    {
        return {};
    }
    if (SchemeOf(m_rules->Of(demand).GetPlan()).IsRouted())
    {
        return TraceRerouted(demand);
    }
    if (!installation.copies.empty() || !installation.bypasses.empty())
    {
        return TraceSides(demand);
    }
    WayTracer tracer(*m_fabric, tunnels);
    tracer.Divide(points.front(), m_branches[demand].front()->GetShares(), 1);
    size_t next = 1;
    for (uint32_t primary = 0; primary < tunnels.size() && !tunnels[primary].span; ++primary)
    {
        for (uint32_t place = 1; place < tunnels[primary].arcs.size(); ++place)
        {
            const double flow = tracer.Arriving(primary, place);
            if (next < points.size() && points[next].place == place &&
                points[next].tunnels.front() == primary)
            {
                tracer.Divide(points[next], m_branches[demand][next]->GetShares(), flow);
                ++next;
            }
            else
            {
                tracer.Carry(primary, place, flow);
            }
        }
    }
    return tracer.way;
}

Time
Tunnels::GetLatency(DemandId demand) const
{
    const DemandPlan& plan = m_rules->GetPlan().demands[demand];
    Time longest;
    for (size_t tunnel = 0; tunnel < plan.tunnels.size(); ++tunnel)
    {
        Time latency;
        for (ArcId arc : RouteOf(plan, tunnel))
        {
            latency += m_fabric->GetPort(arc).GetDelay();
        }
        longest = Max(longest, latency);
    }
    return longest;
}

} // namespace ns3::magp
