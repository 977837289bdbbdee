// SPDX-License-Identifier: GPL-2.0-only

#include "magp-bypasses.h"

#include "magp-protection-switch.h"

namespace ns3::magp
{

Bypasses::Bypasses(const Fabric& fabric)
    : m_fabric(fabric)
{
}

SideHop*
Bypasses::Join(DemandId demand, ArcId arc, const std::vector<ArcId>& path)
{
    Bypass& bypass = m_bypasses[{arc, path}];
    bypass.demands.push_back(demand);
    if (bypass.demands.size() > 1)
    {
        return &bypass.entry;
    }
    const Network& network = m_fabric.GetNetwork();
    Hop hop{&m_fabric.GetPort(path.back()),
            m_fabric.GetSwitch(network.Head(arc)).AddUnstack(),
            true};
    for (size_t i = path.size() - 1; i > 0; --i)
    {
        hop = {&m_fabric.GetPort(path[i - 1]),
               m_fabric.GetSwitch(network.Tail(path[i])).AddSwap(hop),
               true};
    }
    hop.diverts = true;
    bypass.entry.hop = hop;
    ProtectionSwitch* node =
        PeekPointer(m_fabric.GetNodes().Get(network.Tail(arc))->GetObject<ProtectionSwitch>());
    node->AddListener(
        [&bypass, node, arc](LinkId link, bool down) {
            if (link == LinkOf(arc))
            {
                bypass.entry.use = down ? SideHop::BYPASS : SideHop::IDLE;
                for (DemandId moved : bypass.demands)
                {
                    node->ReportSwitch(moved, !down);
                }
            }
        },
        false);
    return &bypass.entry;
}

} // namespace ns3::magp
