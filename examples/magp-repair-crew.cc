// SPDX-License-Identifier: GPL-2.0-only

// A failure process of one's own: the whole network has a single repair crew, so a cut waits for
// the earlier ones to be mended. What does that do to downtime a year?

#include "ns3/core-module.h"
#include "ns3/magp-module.h"

#include <iostream>

using namespace ns3;

/// Cuts come at the usual rate, and are repaired one after another.
class OneCrew : public magp::FailureProcess
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("OneCrew")
                                .SetParent<magp::FailureProcess>()
                                .AddConstructor<OneCrew>()
                                .AddAttribute("TravelTime",
                                              "The crew's way to each cut.",
                                              TimeValue(Seconds(0)),
                                              MakeTimeAccessor(&OneCrew::m_travel),
                                              MakeTimeChecker());
        return tid;
    }

  private:
    std::vector<magp::ScheduledCut> DrawCuts(double fromS, double toS) override
    {
        const double rate = GetCutsPerYear() / magp::SECONDS_PER_YEAR;
        double now = fromS - magp::SECONDS_PER_YEAR; // A year's start fills the crew's queue.
        double crewFreeAt = now;
        std::vector<double> upAt(GetNetwork().GetNCuts(), now);
        std::vector<magp::ScheduledCut> cuts;
        while ((now += DrawWait(rate)) < toS)
        {
            if (const magp::CutId cut = DrawCut(); upAt[cut] <= now)
            {
                crewFreeAt = std::max(crewFreeAt, now) + m_travel.GetSeconds() + DrawRepairTime();
                upAt[cut] = crewFreeAt;
                cuts.push_back({cut, now, crewFreeAt - now});
            }
        }
        return cuts;
    }

    Time m_travel;
};

NS_OBJECT_ENSURE_REGISTERED(OneCrew);

int
main(int argc, char* argv[])
{
    magp::Experiment experiment;
    experiment.sampling = magp::Sampling::YEARS;
    experiment.years = 200;
    experiment.attributes = {{"FailureProcess", "OneCrew"}, {"TravelTime", "1d"}};
    CommandLine cmd(__FILE__);
    cmd.AddValue("years", "How long to run", experiment.years);
    cmd.Parse(argc, argv);

    const magp::Network network = magp::Nsfnet();
    magp::Demand demand{magp::RequireNode(network, "Seattle"),
                        magp::RequireNode(network, "Atlanta")};
    demand.q = 1;
    std::cout << magp::RunExperiment(magp::MakePlan(network, {demand}), experiment);
}
