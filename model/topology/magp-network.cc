// SPDX-License-Identifier: GPL-2.0-only

#include "magp-network.h"

#include "../support/magp-strings.h"
#include "magp-failure-rates.h"

#include "ns3/magp-error.h"
#include "ns3/magp-limits.h"

#include <algorithm>
#include <cmath>

namespace ns3::magp
{
namespace
{

void
CheckNameOf(const std::string& what, const std::string& name)
{
    if (name.empty() || name.size() > MAX_NAME_BYTES)
    {
        throw Error("the name of a " + what + " must have 1 to " +
                    io::Counted(MAX_NAME_BYTES, "byte") + ": " + io::Quoted(name));
    }
}

void
CheckReliability(const Reliability& own, const std::string& what)
{
    for (const auto& [name, time] : {std::pair{"mtbf", own.mtbfS}, {"mttr", own.mttrS}})
    {
        if (time && !(*time >= 1e-3 && *time <= 1e18))
        {
            throw Error(what + " must have an " + name + " from 1 ms to 1e18 s");
        }
    }
    if (own.availability && !(*own.availability >= 1e-6 && *own.availability <= 1))
    {
        throw Error(what + " must have an availability from 0.000001 to 1");
    }
    if (own.availability && own.mtbfS)
    {
        const double down = 1 - *own.availability;
        if (down == 0 ||
            (own.mttrS && std::abs(*own.mttrS / (*own.mttrS + *own.mtbfS) - down) > 0.05 * down))
        {
            throw Error(
                what +
                " has an availability that is not mtbf / (mtbf + mttr); leave one of them out");
        }
    }
}

} // namespace

NodeId
Network::AddNode(const std::string& nodeName, std::optional<Position> position)
{
    CheckNameOf("node", nodeName);
    io::CheckLimit(m_nodes.size() + 1, MAX_NODES, "node");
    const auto id = static_cast<NodeId>(m_nodes.size());
    if (!m_byName.emplace(nodeName, id).second)
    {
        throw Error("two nodes are named '" + nodeName + "'");
    }
    m_nodes.push_back({nodeName, position});
    m_arcsFrom.emplace_back();
    return id;
}

void
Network::Check(const Link& link) const
{
    if (link.source >= m_nodes.size() || link.target >= m_nodes.size())
    {
        throw Error("a link ends at a node that does not exist");
    }
    const auto refuse = [&](const std::string& cause) {
        throw Error("link " + NodeName(link.source) + "--" + NodeName(link.target) + " " + cause);
    };
    if (link.source == link.target)
    {
        refuse("joins a node to itself");
    }
    for (const auto& [what, value] : {std::pair{"length", link.lengthKm},
                                      std::pair{"cost", link.cost},
                                      std::pair{"cost", link.reverseCost.value_or(0)},
                                      std::pair{"p", link.p}})
    {
        if (!std::isfinite(value) || value < 0)
        {
            refuse(std::string("has a ") + what + " that is negative or not a finite number");
        }
    }
    if (link.lengthKm > MAX_LENGTH_KM ||
        std::max(link.cost, link.reverseCost.value_or(0)) > MAX_COST)
    {
        refuse("has a length above the limit of 1e9 km, or a cost above the limit of 1e15");
    }
    if (const double delayS = link.delayS.value_or(0); !(delayS >= 0 && delayS <= 1000))
    {
        refuse("has a delay that is negative or above the limit of 1000 s");
    }
    if (!(link.capacityBps >= 0 && link.reverseCapacityBps.value_or(0) >= 0))
    {
        refuse("has a negative capacity");
    }
    if (link.reliability.IsGiven())
    {
        CheckReliability(link.reliability,
                         "link " + NodeName(link.source) + "--" + NodeName(link.target));
    }
}

LinkId
Network::AddLink(const Link& link)
{
    Check(link);
    io::CheckLimit(m_links.size() + 1, MAX_LINKS, "link");
    if (!m_risks.empty())
    {
        throw Error("add every link before the first shared risk");
    }
    const auto id = static_cast<LinkId>(m_links.size());
    m_links.push_back(link);
    m_arcsFrom[link.source].push_back(ForwardArc(id));
    m_arcsFrom[link.target].push_back(Reverse(ForwardArc(id)));
    return id;
}

void
Network::SetLink(LinkId id, const Link& link)
{
    Check(link);
    if (id >= m_links.size() || link.source != m_links[id].source ||
        link.target != m_links[id].target)
    {
        throw Error("link " + std::to_string(id) + " does not join those nodes");
    }
    m_links[id] = link;
}

CutId
Network::AddRisk(Risk risk)
{
    CheckNameOf("risk", risk.name);
    const std::string what = "risk '" + risk.name + "'";
    if (risk.node)
    {
        if (*risk.node >= m_nodes.size())
        {
            throw Error(what + " names a node that does not exist");
        }
        for (ArcId arc : m_arcsFrom[*risk.node])
        {
            risk.links.push_back(LinkOf(arc));
        }
    }
    std::sort(risk.links.begin(), risk.links.end());
    risk.links.erase(std::unique(risk.links.begin(), risk.links.end()), risk.links.end());
    if (risk.links.empty() ? !risk.node : risk.links.back() >= m_links.size())
    {
        throw Error(what + " has no links, or one that does not exist");
    }
    if (!(risk.p >= 0) || m_riskP + risk.p > 1 + 1e-9)
    {
        throw Error(what + ": p must not be negative, and all risks' p must sum to at most 1");
    }
    CheckReliability(risk.reliability, what);
    m_riskP += risk.p;
    m_risks.push_back(std::move(risk));
    return static_cast<CutId>(GetNCuts() - 1);
}

/// Gives a p to the links and risks that have none, if any of them has a rate of its own.
void
Network::FollowReliability()
{
    const FailureRates usual;
    const auto rateOf = [&](const Link& link) {
        return OwnCutsPerYear(link.reliability, usual)
            .value_or(usual.cutsPer1000KmYear * link.lengthKm / 1000);
    };
    const auto newRateOf = [&](const Risk& risk) {
        return risk.p == 0 ? OwnCutsPerYear(risk.reliability, usual).value_or(0) : 0;
    };
    double total = 0;
    bool anyOwn = false;
    bool anyP = false;
    for (const Link& link : m_links)
    {
        total += rateOf(link);
        anyOwn = anyOwn || link.reliability.HasOwnRate();
        anyP = anyP || link.p > 0;
    }
    for (Link& link : m_links)
    {
        link.p = anyOwn && !anyP ? rateOf(link) : link.p;
    }
    double rest = 1; // What the risks with no rate of their own leave.
    for (const Risk& risk : m_risks)
    {
        total += OwnCutsPerYear(risk.reliability, usual).value_or(0);
        rest -= risk.reliability.HasOwnRate() ? 0 : risk.p;
    }
    for (Risk& risk : m_risks)
    {
        if (const double rate = newRateOf(risk); rate > 0)
        {
            risk.p = std::max(0.0, std::min(rest * rate / total, 1 - m_riskP));
            m_riskP += risk.p;
        }
    }
}

void
Network::Normalise()
{
    FollowReliability();
    double totalP = 0;
    double totalKm = 0;
    for (const Link& link : m_links)
    {
        totalP += link.p;
        totalKm += link.lengthKm;
    }
    if (!std::isfinite(totalP))
    {
        throw Error("the links' p are too large to add up");
    }
    const double rest = std::max(0.0, 1 - m_riskP);
    if (totalP > 0 && std::abs(totalP - rest) < 1e-12)
    {
        return; // Dividing again would move the last digits of a stored network.
    }
    for (Link& link : m_links)
    {
        link.p = rest * (totalP > 0    ? link.p / totalP
                         : totalKm > 0 ? link.lengthKm / totalKm
                                       : 1.0 / m_links.size());
    }
}

std::optional<NodeId>
Network::FindNode(const std::string& nodeName) const
{
    const auto found = m_byName.find(nodeName);
    return found == m_byName.end() ? std::nullopt : std::optional(found->second);
}

std::string
Network::LinkName(LinkId id) const
{
    const Link& link = m_links[id];
    const auto& arcs = m_arcsFrom[link.source];
    const auto twins = std::count_if(arcs.begin(), arcs.end(), [&](ArcId arc) {
        return Head(arc) == link.target;
    });
    return NodeName(link.source) + "--" + NodeName(link.target) +
           (twins > 1 ? " #" + std::to_string(id) : "");
}

std::string
Network::CutName(CutId cut) const
{
    return cut < m_links.size() ? LinkName(static_cast<LinkId>(cut))
                                : m_risks[cut - m_links.size()].name;
}

double
Network::CutProbability(CutId cut) const
{
    return cut < m_links.size() ? m_links[cut].p : m_risks[cut - m_links.size()].p;
}

const Reliability&
Network::CutReliability(CutId cut) const
{
    return cut < m_links.size() ? m_links[cut].reliability
                                : m_risks[cut - m_links.size()].reliability;
}

std::vector<LinkId>
Network::CutLinks(CutId cut) const
{
    return cut < m_links.size() ? std::vector{static_cast<LinkId>(cut)}
                                : m_risks[cut - m_links.size()].links;
}

bool
Network::HasCapacities() const
{
    return std::any_of(m_links.begin(), m_links.end(), [](const Link& link) {
        return std::min(link.capacityBps, link.reverseCapacityBps.value_or(UNLIMITED)) < UNLIMITED;
    });
}

Network
Network::WithoutCapacities() const
{
    Network unlimited = *this;
    for (Link& link : unlimited.m_links)
    {
        link.capacityBps = UNLIMITED;
        link.reverseCapacityBps.reset();
    }
    return unlimited;
}

std::optional<NodeId>
Network::CutNode(CutId cut) const
{
    return cut < m_links.size() ? std::nullopt : m_risks[cut - m_links.size()].node;
}

} // namespace ns3::magp
