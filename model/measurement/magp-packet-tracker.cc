// SPDX-License-Identifier: GPL-2.0-only

#include "magp-packet-tracker.h"

#include "../forwarding/link/magp-fast-lane.h"

#include "ns3/node-list.h"

#include <algorithm>

namespace ns3::magp
{

PacketTracker::PacketTracker(Host host, std::vector<MeterSettings> settings)
    : m_host(std::move(host)),
      m_settings(std::move(settings))
{
    for (DemandId id : Ids<DemandId>(m_settings.size()))
    {
        AddMeter(probeMeters, m_settings[id]);
        m_makers.emplace_back(id,
                              m_host.subject.demands[id].source,
                              m_host.subject.demands[id].target);
    }
    // Where nothing else can see a probe, one packet serves for all.
    if (FastLane::GetOpen() != nullptr && !m_makers.empty())
    {
        m_sharedProbe = m_makers.front().Make(0);
    }
    if (m_host.subject.tunnels == nullptr)
    {
        m_ipProbes.emplace();
    }
    Fabric& fabric = *m_host.subject.fabric;
    for (NodeId node : fabric.GetNetwork().NodeIds())
    {
        fabric.GetSwitch(node).onFrameEnd = [this](const Frame& frame,
                                                   std::optional<DropReason> reason) {
            FrameEnded(frame, reason);
        };
        fabric.GetSwitch(node).onCopy = [this](const Frame& frame, bool made) {
            Copied(frame, made);
        };
        fabric.GetSwitch(node).onHeld = [this](const Frame& frame) {
            for (const PacketName& name : MeterTag::NamesOn(*frame.packet))
            {
                Policed(name);
            }
        };
    }
}

void
PacketTracker::AddMeter(std::vector<DeliveryMeter>& meters, const MeterSettings& settings)
{
    const auto demand = static_cast<DemandId>(meters.size());
    const bool probe = &meters == &probeMeters;
    meters.emplace_back(settings).onTimeout = [this, demand, probe](uint32_t number) {
        TraceFate({demand, number, probe}, nullptr, DROP_TIMED_OUT);
    };
}

void
PacketTracker::WatchApplications(std::vector<Classifier> classifiers)
{
    for (MeterSettings settings : m_settings)
    {
        settings.interval = 0;
        settings.probeBits = 0;
        AddMeter(applicationMeters, settings);
    }
    for (NodeId node : m_host.subject.fabric->GetNetwork().NodeIds())
    {
        IpTap::Listener listener;
        listener.sent = [this](DemandId demand, uint32_t bytes) {
            return m_stopped ? UINT32_MAX : applicationMeters[demand].Send(NowSteps(), bytes);
        };
        listener.passed = [this, node](const PacketName& name) {
            if (m_host.subject.demands[name.demand].target == node)
            {
                End(name, m_taps[node].GetCurrent(), std::nullopt);
            }
        };
        listener.dropped = [this, node](const PacketName& name, DropReason reason) {
            End(name, m_taps[node].GetCurrent(), reason);
        };
        listener.described = [this](const PacketName& name, const IpSummary& packet) {
            constexpr uint32_t MOST_TRACEROUTE_HOPS = 32;
            // With so small a TTL, a packet can expire without going round a loop.
            const bool shortLived =
                packet.ttl < std::min(MOST_TRACEROUTE_HOPS, NodeList::GetNNodes());
            MeterOf(name).SetTraits(name.number,
                                    {shortLived,
                                     packet.protocol == PROTOCOL_TCP,
                                     packet.tcpNeedsAck,
                                     packet.tcpOpens,
                                     packet.payloadBytes,
                                     packet.tcpSequence,
                                     packet.FlowKey()});
        };
        listener.grown = [this](const PacketName& name, uint32_t bytes) {
            MeterOf(name).Grow(name.number, m_stopped ? 0 : bytes);
        };
        listener.isInFlight = [this](const PacketName& name) {
            return MeterOf(name).Peek(name.number).has_value();
        };
        m_taps.emplace_back(m_host.subject.fabric->GetNodes().Get(node),
                            std::move(classifiers[node]),
                            listener);
    }
}

void
PacketTracker::SendProbe(DemandId id, Steps now)
{
    DeliveryMeter& meter = probeMeters[id];
    const uint32_t number = meter.Send(now, ProbeMaker::SIZE);
    const NodeContainer& nodes = m_host.subject.fabric->GetNodes();
    if (m_host.subject.tunnels != nullptr && m_host.subject.tunnels->Carries(id))
    {
        m_host.subject.tunnels->Send(id,
                                     {m_sharedProbe ? m_sharedProbe : m_makers[id].Make(number),
                                      {NO_LABEL, CLASS_PROBE},
                                      m_settings[id].probeBits,
                                      0,
                                      NO_LABEL,
                                      0,
                                      id,
                                      number});
    }
    else if (!m_ipProbes || !m_ipProbes->Send(nodes.Get(m_host.subject.demands[id].source),
                                              nodes.Get(m_host.subject.demands[id].target),
                                              {id, number, true}))
    {
        End({id, number, true}, nullptr, DROP_NO_ROUTE);
    }
}

DeliveryMeter&
PacketTracker::MeterOf(const PacketName& name)
{
    return (name.probe ? probeMeters : applicationMeters).at(name.demand);
}

void
PacketTracker::TraceFate(const PacketName& name,
                         const Packet* packet,
                         std::optional<DropReason> reason)
{
    if (const auto sent = MeterOf(name).Peek(name.number))
    {
        m_host.fateTrace({name.demand,
                          name.probe,
                          name.number,
                          sent->bytes,
                          TimeStep(sent->fate.sent),
                          !reason && sent->fate.divertedAt != 0,
                          reason,
                          packet});
    }
}

PacketName
PacketTracker::NameOfProbe(const Frame& frame) const
{
    return !m_sharedProbe ? ReadProbe(*frame.packet)
                          : PacketName{DemandId{frame.stream}, frame.number, true};
}

void
PacketTracker::Copied(const Frame& frame, bool made)
{
    for (const PacketName& name :
         frame.IsProbe() ? std::vector{NameOfProbe(frame)} : MeterTag::NamesOn(*frame.packet))
    {
        if (made)
        {
            MeterOf(name).AddCopy(name.number);
        }
        else if (const auto lost = MeterOf(name).EndCopy(name.number, std::nullopt))
        {
            End(name, PeekPointer(frame.packet), lost);
        }
    }
}

void
PacketTracker::End(const PacketName& name, const Packet* packet, std::optional<DropReason> reason)
{
    if (reason && !MeterOf(name).EndCopy(name.number, reason))
    {
        return;
    }
    if (!m_host.fateTrace.IsEmpty())
    {
        TraceFate(name, packet, reason);
    }
    if (!name.probe && (reason == DROP_POLICED || reason == DROP_TCP_SIGNAL))
    {
        Policed(name);
    }
    DeliveryMeter& meter = MeterOf(name);
    reason ? meter.Drop(name.number, *reason, NowSteps()) : meter.Receive(name.number, NowSteps());
}

void
PacketTracker::FrameEnded(const Frame& frame, std::optional<DropReason> reason)
{
    const auto report = [&](const PacketName& name) {
        if (!reason)
        {
            MeterOf(name).SetDivertedAt(name.number, frame.divertedAt);
        }
        if (reason || frame.IsProbe()) // An application's packet has arrived when IP has it.
        {
            End(name, PeekPointer(frame.packet), reason);
        }
    };
    if (frame.IsProbe())
    {
        report(NameOfProbe(frame));
        return;
    }
    if (reason || frame.divertedAt != 0)
    {
        for (const PacketName& name : MeterTag::NamesOn(*frame.packet))
        {
            report(name);
        }
    }
}

void
PacketTracker::Policed(const PacketName& name)
{
    if (MeterOf(name).Peek(name.number) && m_host.isAtRest())
    {
        MeterOf(name).NotePolicedAtRest();
    }
}

} // namespace ns3::magp
