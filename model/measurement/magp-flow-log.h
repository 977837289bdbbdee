// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_FLOW_LOG_H
#define MAGP_FLOW_LOG_H

#include "magp-quality.h"

#include "ns3/magp-frame.h"

#include <map>
#include <optional>
#include <unordered_map>

namespace ns3::magp
{

/// Remembers the last arrivals of each flow of one demand.
class FlowLog
{
  public:
    /// A packet's place in its flow.
    struct Place
    {
        uint64_t flow = 0;
        uint32_t number = 0; ///< Rises in the order sent.
        uint32_t payloadBytes = 0;
        std::optional<uint32_t> tcpSequence{};
        bool opens = false;
    };

    Arrival Note(const Place& packet, Steps delay);

  private:
    struct Flow
    {
        uint32_t NewBytes(uint32_t sequence, uint32_t bytes);

        Steps delay = -1;
        uint32_t highest = 0;
        std::map<int64_t, int64_t> bytesSeen; ///< From the end of each run of TCP's to its start.
    };

    Flow m_unnamed; ///< Flow 0, which the probes are.
    std::unordered_map<uint64_t, Flow> m_flows;
};

} // namespace ns3::magp

#endif // MAGP_FLOW_LOG_H
