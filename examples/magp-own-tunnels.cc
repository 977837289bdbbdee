// SPDX-License-Identifier: GPL-2.0-only

// Tunnels made by hand, and a metric of one's own: the delay of the packets that took a detour, and
// the longest run of packets lost in a row.

#include "ns3/core-module.h"
#include "ns3/magp-module.h"

#include <iostream>
#include <set>

using namespace ns3;

/// Follows the fate of each probe.
struct Metric
{
    void Add(const magp::PacketFate& fate)
    {
        if (fate.dropped)
        {
            lost.insert(fate.number);
        }
        else
        {
            Time& most = fate.diverted ? detourDelay : primaryDelay;
            most = Max(most, Simulator::Now() - fate.sentAt);
        }
    }

    uint32_t LongestLoss() const
    {
        uint32_t longest = 0;
        uint32_t run = 0;
        for (uint32_t number : lost)
        {
            run = lost.count(number - 1) != 0 ? run + 1 : 1;
            longest = std::max(longest, run);
        }
        return longest;
    }

    Time primaryDelay;
    Time detourDelay;
    std::set<uint32_t> lost;
};

int
main()
{
    magp::MagpHelper protection;
    protection.Build(magp::Nsfnet());
    const magp::Network& network = protection.GetNetwork();
    const auto path = [&](const std::vector<std::string>& nodes) {
        return PathThrough(network, nodes);
    };

    // The long first link has a detour for the full rate. Any other cut leaves half.
    const magp::Routes routes{
        {RequireNode(network, "Seattle"), RequireNode(network, "Pittsburgh"), 1e6, 0.5, 0.05},
        path({"Seattle", "Urbana-Champaign", "Pittsburgh"}),
        {{path(
             {"Seattle", "Palo-Alto", "Salt-Lake-City", "Boulder", "Lincoln", "Urbana-Champaign"})},
         {path({"Seattle", "San-Diego", "Houston", "Atlanta", "Pittsburgh"}), 0.5}}};
    const magp::Plan plan = PlanFromRoutes(network, {routes});
    protection.Install(plan);

    Metric metric;
    protection.GetMonitor()->TraceConnectWithoutContext("Fate",
                                                        MakeCallback(&Metric::Add, &metric));
    protection.CutEachLink();
    Simulator::Run();

    std::cout << protection.GetResult() << "\nCost " << plan.demands[0].cost << ". Delay "
              << metric.primaryDelay.As(Time::MS) << " on the primary, and up to "
              << metric.detourDelay.As(Time::MS) << " on a detour. At most " << metric.LongestLoss()
              << " probes were lost in a row.\n";
    Simulator::Destroy();
}
