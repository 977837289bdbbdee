// SPDX-License-Identifier: GPL-2.0-only

#include "magp-simulator-check.h"

#include "ns3/global-value.h"
#include "ns3/magp-error.h"
#include "ns3/nstime.h"
#include "ns3/string.h"

namespace ns3::magp
{

void
CheckSimulator()
{
    if (Time::GetResolution() < Time::US)
    {
        throw Error("Time::SetResolution must be Time::US or finer: switchovers and probes are "
                    "timed in parts of a millisecond");
    }
    const std::string type = SimulatorType();
    if (type.find("Distributed") != std::string::npos ||
        type.find("NullMessage") != std::string::npos)
    {
        throw Error("SimulatorImplementationType is " + type +
                    ", but tunnels and cuts cannot span the ranks of a distributed simulation; "
                    "RunExperiment() uses MPI for whole replications");
    }
}

std::string
SimulatorType()
{
    StringValue type;
    GlobalValue::GetValueByName("SimulatorImplementationType", type);
    return type.Get();
}

double
HorizonS()
{
    return 0.99 * Time::Max().GetSeconds();
}

} // namespace ns3::magp
