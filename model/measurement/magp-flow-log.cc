// SPDX-License-Identifier: GPL-2.0-only

#include "magp-flow-log.h"

#include <algorithm>
#include <cstdlib>

namespace ns3::magp
{

uint32_t
FlowLog::Flow::NewBytes(uint32_t sequence, uint32_t bytes)
{
    constexpr size_t MOST_RUNS = 4096;
    const int64_t top = bytesSeen.empty() ? sequence : bytesSeen.rbegin()->first;
    const int64_t start = top + static_cast<int32_t>(sequence - static_cast<uint32_t>(top));
    const int64_t end = start + bytes;
    std::pair merged{end, start};
    for (auto run = bytesSeen.lower_bound(start); run != bytesSeen.end() && run->second <= end;
         run = bytesSeen.erase(run))
    {
        bytes -= std::min(end, run->first) - std::max(start, run->second);
        merged = {std::max(merged.first, run->first), std::min(merged.second, run->second)};
    }
    bytesSeen.insert(merged);
    if (bytesSeen.size() > MOST_RUNS)
    {
        bytesSeen.erase(bytesSeen.begin());
    }
    return bytes;
}

Arrival
FlowLog::Note(const Place& packet, Steps delay)
{
    // Nothing tells when a flow is over, so all are forgotten now and then.
    constexpr size_t MOST_FLOWS = 100000;
    if (packet.flow != 0 && m_flows.size() >= MOST_FLOWS)
    {
        m_flows.clear();
    }
    Flow& flow = packet.flow == 0 ? m_unnamed : m_flows[packet.flow];
    Arrival arrival{flow.delay < 0 ? -1 : std::abs(delay - flow.delay),
                    packet.payloadBytes,
                    flow.delay >= 0 && static_cast<int32_t>(packet.number - flow.highest) < 0};
    flow.delay = delay;
    flow.highest = arrival.reordered ? flow.highest : packet.number;
    if (packet.opens)
    {
        flow.bytesSeen.clear();
    }
    if (packet.tcpSequence && packet.payloadBytes > 0)
    {
        arrival.newBytes = flow.NewBytes(*packet.tcpSequence, packet.payloadBytes);
    }
    return arrival;
}

} // namespace ns3::magp
