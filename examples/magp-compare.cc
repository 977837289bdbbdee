// SPDX-License-Identifier: GPL-2.0-only

// MAGP beside what operators run, for one demand on NSFNET under the same cuts.

#include "ns3/command-line.h"
#include "ns3/magp-module.h"

#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
{
    std::string convergence = "500ms";
    CommandLine cmd(__FILE__);
    cmd.AddValue("convergence", "The time that routers take to converge", convergence);
    cmd.Parse(argc, argv);

    const magp::Network network = magp::Nsfnet();
    const magp::Demand demand{magp::RequireNode(network, "San-Diego"),
                              magp::RequireNode(network, "Princeton"),
                              1e6,
                              0.5,
                              0.1};
    magp::Experiment experiment;

    experiment.attributes = {{"ConvergenceTime", convergence}};
    std::cout << magp::CompareSchemes(network, {demand}, {}, experiment);
}
