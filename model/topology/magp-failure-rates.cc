// SPDX-License-Identifier: GPL-2.0-only

#include "magp-failure-rates.h"

#include "ns3/magp-error.h"

#include <cmath>

namespace ns3::magp
{

namespace
{

double
NotNegative(double value, const std::string& what)
{
    if (!std::isfinite(value) || value < 0)
    {
        throw Error(what + " must be a finite number that is not negative");
    }
    return value;
}

} // namespace

double
CutsPerYear(const Network& network, const FailureRates& rates)
{
    double totalKm = 0;
    for (const Link& link : network.GetLinks())
    {
        totalKm += link.lengthKm;
    }
    double linkShare = 1;
    for (const Risk& risk : network.GetRisks())
    {
        linkShare -= risk.p;
    }
    if (linkShare < 1e-9)
    {
        throw Error("the shared risks take all of p, so the links' cut rate does not say how often "
                    "they fail");
    }
    const double linkCuts = rates.cutsPerLinkYear
                                ? *rates.cutsPerLinkYear * network.GetLinks().size()
                                : rates.cutsPer1000KmYear * totalKm / 1000;
    return NotNegative(linkCuts / linkShare, "the cut rate");
}

double
MfpForDowntime(const Network& network, const FailureRates& rates, double secondsPerYear)
{
    const double cutSeconds =
        CutsPerYear(network, rates) * NotNegative(rates.meanRepairS, "the repair time");
    return NotNegative(secondsPerYear, "the downtime") >= cutSeconds ? 1
                                                                     : secondsPerYear / cutSeconds;
}

double
MfpForAvailability(const Network& network, const FailureRates& rates, double availability)
{
    if (!(availability >= 0 && availability <= 1))
    {
        throw Error("the availability must be between 0 and 1");
    }
    return MfpForDowntime(network, rates, (1 - availability) * SECONDS_PER_YEAR);
}

} // namespace ns3::magp
