// SPDX-License-Identifier: GPL-2.0-only

#include "command.h"

#include "ns3/magp-error.h"

#include <algorithm>
#include <string_view>

namespace ns3::magp::cli
{

void
AllowOneOf(const GivenFlags& flags)
{
    std::string first;
    for (const auto& [name, given] : flags)
    {
        if (given && !first.empty())
        {
            throw Error(first.append(" and ").append(name).append(" cannot be used together"));
        }
        first = given ? name : first;
    }
}

std::optional<std::string>
FirstGiven(const GivenFlags& flags)
{
    const auto given =
        std::find_if(flags.begin(), flags.end(), [](const auto& flag) { return flag.second; });
    return given == flags.end() ? std::nullopt : std::optional(given->first);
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
