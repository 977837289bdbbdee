// SPDX-License-Identifier: GPL-2.0-only

// What downtime does one demand really get in a year? This runs replications on every core until
// the answer is known to 10%, with links that fail independently.

#include "ns3/command-line.h"
#include "ns3/magp-module.h"

#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
{
    magp::Experiment experiment;
    experiment.sampling = magp::Sampling::STRATIFIED;
    experiment.precision = 0.1;
    experiment.overlap = true;
    experiment.attributes = {{"RepairTime", "ns3::ExponentialRandomVariable[Mean=43200]"}};
    CommandLine cmd(__FILE__);
    cmd.AddValue("precision", "The half-width of the interval, as a share", experiment.precision);
    cmd.Parse(argc, argv);

    const magp::Network network = magp::Nsfnet();
    magp::Demand demand{magp::RequireNode(network, "Seattle"),
                        magp::RequireNode(network, "Atlanta")};
    demand.availability = 0.995;

    std::cout << magp::RunExperiment(magp::MakePlan(network, {demand}), experiment);
}
