// SPDX-License-Identifier: GPL-2.0-only

// The part of MagpHelper that makes the network, changes it, and finds things in it.

#include "magp-deployment.h"
#include "magp-fabric-builder.h"
#include "magp-helper.h"

#include "ns3/magp-error.h"
#include "ns3/magp-lookup.h"
#include "ns3/magp-text.h"
#include "ns3/point-to-point-helper.h"

#include <algorithm>
#include <cmath>

namespace ns3::magp
{

namespace
{

/// Gives the links in @p given their p, and shares the rest of 1 among the others by how often they
/// fail.
void
SpreadProbability(Network& network, const std::map<LinkId, double>& given)
{
    double rest = 1;
    double restKm = 0;
    const auto kmOf = [](const Link& link) { // Or the length that is cut as often.
        const auto own = OwnCutsPerYear(link.reliability, {});
        return own ? 1000 * *own / FailureRates().cutsPer1000KmYear : link.lengthKm;
    };
    for (LinkId link : network.LinkIds())
    {
        given.count(link) != 0 ? rest -= given.at(link) : restKm += kmOf(network.GetLinks()[link]);
    }
    const size_t others = network.GetLinks().size() - given.size();
    if (rest < -PROBABILITY_SLACK)
    {
        throw Error("the links' own p add up to " + FormatNumber(1 - rest) +
                    ", which is more than 1");
    }
    for (LinkId id : network.LinkIds())
    {
        Link link = network.GetLinks()[id];
        link.p = given.count(id) != 0
                     ? given.at(id)
                     : std::max(rest, 0.0) * (restKm > 0 ? kmOf(link) / restKm : 1.0 / others);
        network.SetLink(id, link);
    }
    network.Normalise();
}

} // namespace

void
MagpHelper::Deploy(const std::function<Ptr<Fabric>()>& make)
{
    if (m_deployment)
    {
        throw Error("this helper already has a network");
    }
    m_deployment = std::make_shared<Deployment>(make(), m_settings);
    m_deployment->KeepAlive();
}

void
MagpHelper::Build(const Network& network)
{
    Network normalised = network;
    normalised.Normalise();
    Deploy([&] { return BuildFabric(normalised, m_settings); });
}

void
MagpHelper::Build(const Network& network, const PointToPointHelper& links)
{
    Network normalised = network;
    normalised.Normalise();
    Deploy([&] { return BuildFabric(normalised, m_settings, links); });
    for (LinkId link : network.LinkIds())
    {
        m_costedLinks.Add(link);
    }
    ReadAdoptedAgain(Deployed().GetFabric(), m_costedLinks);
}

void
MagpHelper::InstallInternet()
{
    if (m_adopted)
    {
        throw Error("InstallInternet is for a built network that has no IP stacks yet");
    }
    magp::InstallInternet(Deployed().GetFabric());
}

void
MagpHelper::Adopt(const NodeContainer& nodes)
{
    Deploy([&] { return AdoptFabric(nodes, m_settings); });
    m_adopted = true;
}

void
MagpHelper::ChangeLink(LinkId id, const std::function<void(Link&)>& change)
{
    RequireUninstalled("change a link");
    Fabric& fabric = Deployed().GetFabric();
    if (id >= GetNetwork().GetLinks().size() || !m_adopted)
    {
        throw Error("link " + std::to_string(id) +
                    " is not an adopted one; change a Network before building it");
    }
    Network network = GetNetwork();
    Link link = network.GetLinks()[id];
    auto givenP = m_givenP;
    link.p = NAN;
    change(link);
    if (!std::isnan(link.p))
    {
        givenP[id] = link.p;
    }
    link.p = givenP.count(id) != 0 ? givenP[id] : 0;
    network.SetLink(id, link);
    SpreadProbability(network, givenP);
    fabric.SetNetwork(network);
    m_givenP = givenP;
}

void
MagpHelper::SetCost(LinkId link, double cost)
{
    ChangeLink(link, [&](Link& changed) {
        changed.cost = cost;
        changed.reverseCost.reset();
    });
    m_costedLinks.Add(link);
}

void
MagpHelper::SetLength(LinkId link, double km)
{
    ChangeLink(link, [&](Link& changed) { changed.lengthKm = km; });
    m_changedLinks.Add(link);
}

void
MagpHelper::SetProbability(LinkId link, double p)
{
    ChangeLink(link, [&](Link& changed) { changed.p = p; });
    m_changedLinks.Add(link);
}

void
MagpHelper::SetReliability(LinkId link, const Reliability& reliability)
{
    ChangeLink(link, [&](Link& changed) { changed.reliability = reliability; });
    m_changedLinks.Add(link);
}

CutId
MagpHelper::AddRisk(const Risk& risk)
{
    RequireUninstalled("add a risk");
    Network network = GetNetwork();
    const CutId cut = network.AddRisk(risk);
    network.Normalise();
    Deployed().GetFabric().SetNetwork(network);
    return cut;
}

const Network&
MagpHelper::GetNetwork() const
{
    return Deployed().GetFabric().GetNetwork();
}

const NodeContainer&
MagpHelper::GetNodes() const
{
    return Deployed().GetFabric().GetNodes();
}

Ptr<Node>
MagpHelper::GetNode(const std::string& name) const
{
    return GetNodes().Get(RequireNode(GetNetwork(), name));
}

NodeId
MagpHelper::GetNodeId(Ptr<Node> node) const
{
    const auto found = std::find(GetNodes().Begin(), GetNodes().End(), node);
    if (found == GetNodes().End())
    {
        throw Error(
            "node " + (node ? std::to_string(node->GetId()) : "null") +
            " is not in the network; for a host, name its router and choose its traffic by prefix");
    }
    return static_cast<NodeId>(found - GetNodes().Begin());
}

NetDeviceContainer
MagpHelper::GetDevices(std::optional<LinkId> link) const
{
    NetDeviceContainer devices;
    for (ArcId arc : GetNetwork().ArcIds())
    {
        if (!link || *link == LinkOf(arc))
        {
            devices.Add(Deployed().GetFabric().GetPort(arc).GetDevice());
        }
    }
    return devices.GetN() > 0
               ? devices
               : throw Error("there is no link number " + std::to_string(link.value()));
}

LinkId
MagpHelper::GetLink(Ptr<Node> a, Ptr<Node> b) const
{
    const Network& network = GetNetwork();
    return RequireLink(network, network.NodeName(GetNodeId(a)), network.NodeName(GetNodeId(b)));
}

LinkId
MagpHelper::GetLink(Ptr<NetDevice> device) const
{
    for (ArcId arc : GetNetwork().ArcIds())
    {
        if (Deployed().GetFabric().GetPort(arc).GetDevice() == device)
        {
            return LinkOf(arc);
        }
    }
    throw Error("the device is not an end of a link of the network");
}

std::vector<ArcId>
MagpHelper::GetPath(const std::vector<Ptr<Node>>& nodes, const LinkSet& among) const
{
    std::vector<std::string> names;
    names.reserve(nodes.size());
    for (const Ptr<Node>& node : nodes)
    {
        names.push_back(GetNetwork().NodeName(GetNodeId(node)));
    }
    return PathThrough(GetNetwork(), names, among);
}

} // namespace ns3::magp
