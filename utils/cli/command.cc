// SPDX-License-Identifier: GPL-2.0-only

#include "command.h"

#include "ns3/magp-error.h"

#include <string_view>

namespace ns3::magp::cli
{

void
Arguments::AllowOneOf(const std::vector<std::string>& names) const
{
    std::string first;
    for (const std::string& name : names)
    {
        if (Has(name) && !first.empty())
        {
            throw Error(first.append(" and ").append(name).append(" cannot be used together"));
        }
        first = Has(name) ? name : first;
    }
}

std::string
WithFlagNames(std::string message)
{
    constexpr std::pair<std::string_view, std::string_view> FLAGS[] = {
        {"options.columns", "--columns"},
        {"ReadOptions::arcs=true", "--read-as=arcs"},
        {"ReadOptions::arcs=false", "--read-as=links"},
        {"ReadOptions::ignoreCapacity", "--ignore-capacity"},
        {"ReadOptions::rateUnitBps", "--rate-unit"},
        {"DemandFileOptions::matrix", "--matrix"},
        {"ReadRisks()", "--risks=FILE"},
        {"AddNodeFailures()", "--node-failures=P"},
        {"RandomDemands()", "--random-demands=N"},
        {"ReadDemands()", "--demands=FILE"},
        {"PlanOptions::algorithm", "--algorithm"},
        {"PlanOptions::bestEffort", "--best-effort"},
        {"Experiment::overlap", "--overlap"},
        {"Experiment::jobs", "--jobs"},
        {"Demand::mfp", "--mfp"},
        {"ProtectBothWays()", "--both-ways"},
        {"FindComponents()", "magp inspect"},
        {"their rates times ", "--scale="},
        {"a larger maxRows", "--all"},
    };
    for (const auto& [field, flag] : FLAGS)
    {
        for (size_t at = message.find(field); at != std::string::npos; at = message.find(field, at))
        {
            message.replace(at, field.size(), flag);
        }
    }
    return message;
}

} // namespace ns3::magp::cli
