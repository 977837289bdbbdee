// SPDX-License-Identifier: GPL-2.0-only

#include "rate-flags.h"

#include "ns3/magp-error.h"
#include "ns3/magp-text.h"

namespace ns3::magp::cli
{

namespace
{

double
NotNegativeFlag(const std::string& text, const std::string& flag)
{
    const double value = ParseNumber(text, flag);
    if (value < 0)
    {
        throw Error(flag + " must not be negative, but is '" + text + "'");
    }
    return value;
}

} // namespace

void
RateFlags::Declare(Flags& flags)
{
    flags.Group("Cuts and repairs");
    flags.Value("--cut-rate", "N", m_cutRate, "Cuts per 1,000 km a year (default: 2.13)");
    flags.Value("--cuts-per-link",
                "N",
                m_cutsPerLink,
                "Instead of --cut-rate: mean cuts per link a year; p still says which link");
    flags.Value("--repair", "TIME", m_repair, "The mean time to repair a cut (default: 12h)");
}

FailureRates
RateFlags::Rates() const
{
    AllowOneOf(
        {{"--cut-rate", m_cutRate.has_value()}, {"--cuts-per-link", m_cutsPerLink.has_value()}});
    FailureRates rates = m_defaults;
    if (m_cutRate)
    {
        rates.cutsPerLinkYear.reset();
        rates.cutsPer1000KmYear = NotNegativeFlag(*m_cutRate, "--cut-rate");
    }
    if (m_cutsPerLink)
    {
        rates.cutsPerLinkYear = NotNegativeFlag(*m_cutsPerLink, "--cuts-per-link");
    }
    rates.meanRepairS = m_repair ? ParseDuration(*m_repair, "--repair") : rates.meanRepairS;
    if (rates.meanRepairS == 0)
    {
        throw Error("--repair must be above 0");
    }
    return rates;
}

void
RateFlags::SetDefaults(const FailureRates& rates)
{
    m_defaults = rates;
}

bool
RateFlags::HasRepair() const
{
    return m_repair.has_value();
}

} // namespace ns3::magp::cli
