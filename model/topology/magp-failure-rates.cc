// SPDX-License-Identifier: GPL-2.0-only

#include "magp-failure-rates.h"

#include "ns3/magp-error.h"
#include "ns3/magp-text-table.h"

#include <algorithm>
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

std::optional<double>
OwnRepairS(const Reliability& own)
{
    return !own.mttrS && own.mtbfS && own.availability
               ? *own.mtbfS * (1 - *own.availability) / *own.availability
               : own.mttrS;
}

/// @return the cuts a year that a p of 1 stands for, on a link or risk with no rate of its own
double
CutsPerUnitOfP(const Network& network, const FailureRates& rates)
{
    double km = 0;
    size_t plain = 0;
    double plainP = 0;
    double ownCuts = 0;
    for (const Link& link : network.GetLinks())
    {
        const auto own = OwnCutsPerYear(link.reliability, rates);
        km += own ? 0 : link.lengthKm;
        plain += own ? 0 : 1;
        plainP += own ? 0 : link.p;
        ownCuts += own.value_or(0);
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
    const double plainCuts = rates.cutsPerLinkYear ? *rates.cutsPerLinkYear * plain
                                                   : rates.cutsPer1000KmYear * km / 1000;
    return NotNegative(plain == network.GetLinks().size() ? plainCuts / linkShare
                       : plainP > 0                       ? plainCuts / plainP
                                                          : ownCuts / linkShare,
                       "the cut rate");
}

} // namespace

std::optional<double>
OwnCutsPerYear(const Reliability& own, const FailureRates& rates)
{
    if (own.mtbfS)
    {
        return SECONDS_PER_YEAR / *own.mtbfS;
    }
    if (own.availability)
    {
        return (1 - *own.availability) / *own.availability * SECONDS_PER_YEAR /
               own.mttrS.value_or(rates.meanRepairS);
    }
    return std::nullopt;
}

std::vector<CutLaw>
LawsOf(const Network& network, const FailureRates& rates)
{
    const double perP = CutsPerUnitOfP(network, rates);
    std::vector<CutLaw> laws;
    for (CutId cut : network.CutIds())
    {
        const Reliability& own = network.CutReliability(cut);
        const auto repairS = OwnRepairS(own);
        laws.push_back(
            {NotNegative(OwnCutsPerYear(own, rates).value_or(network.CutProbability(cut) * perP),
                         "the cut rate"),
             NotNegative(repairS.value_or(rates.meanRepairS), "the repair time"),
             repairS.has_value()});
    }
    return laws;
}

double
CutsPerYear(const Network& network, const FailureRates& rates)
{
    const double perP = CutsPerUnitOfP(network, rates);
    double total = perP;
    for (CutId cut : network.CutIds())
    {
        const auto own = OwnCutsPerYear(network.CutReliability(cut), rates);
        total += own ? *own - network.CutProbability(cut) * perP : 0;
    }
    return std::max(total, 0.0);
}

std::string
FormatAvailability(double unavailability)
{
    // Any less would be rounded up to 100%.
    unavailability = unavailability > 0 ? std::max(unavailability, 1e-11) : 0;
    const int decimals = unavailability > 0
                             ? std::clamp(static_cast<int>(1e-6 - std::log10(unavailability)), 1, 9)
                             : 0;
    const double scale = std::pow(10, decimals);
    return FixedPoint(std::floor(100 * (1 - unavailability) * scale + 1e-4) / scale, decimals) +
           "%";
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
