// SPDX-License-Identifier: GPL-2.0-only

#include "input.h"

#include "ns3/magp-error.h"
#include "ns3/magp-text.h"

namespace ns3::magp::cli
{

namespace
{

double
ParseNotNegative(const std::string& text, const std::string& flag)
{
    const double value = ParseNumber(text, flag);
    if (value < 0)
    {
        throw Error(flag + " must not be negative, but is '" + text + "'");
    }
    return value;
}

} // namespace

FlagGroup
RateFlags()
{
    return {"Cuts and repairs",
            {{"--cut-rate", "N", "Cuts per 1,000 km a year (default: 2.13)"},
             {"--cuts-per-link",
              "N",
              "Instead of --cut-rate: mean cuts per link a year; p still says which link"},
             {"--repair", "TIME", "The mean time to repair a cut (default: 12h)"}}};
}

FailureRates
ReadRates(const Arguments& arguments, FailureRates rates)
{
    arguments.AllowOneOf({"--cut-rate", "--cuts-per-link"});
    if (arguments.Has("--cut-rate"))
    {
        rates.cutsPerLinkYear.reset();
    }
    rates.cutsPer1000KmYear =
        arguments.Read("--cut-rate", ParseNotNegative, rates.cutsPer1000KmYear);
    rates.cutsPerLinkYear =
        arguments.Read("--cuts-per-link", ParseNotNegative, rates.cutsPerLinkYear);
    rates.meanRepairS = arguments.Read("--repair", ParseDuration, rates.meanRepairS);
    return rates.meanRepairS > 0 ? rates : throw Error("--repair must be above 0");
}

} // namespace ns3::magp::cli
