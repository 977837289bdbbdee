// SPDX-License-Identifier: GPL-2.0-only

#include "magp-targets.h"

#include <algorithm>

namespace ns3::magp
{

std::vector<Target>
TargetsOf(const Demand& demand)
{
    std::vector<Target> targets;
    if (demand.availability)
    {
        targets.push_back({1, 1 - *demand.availability, &AvailabilityFigures::full});
    }
    if (demand.floorAvailability)
    {
        targets.push_back({demand.q, 1 - *demand.floorAvailability, &AvailabilityFigures::floor});
    }
    return targets;
}

double
SwitchoverShare(const Network& network,
                const Demand& demand,
                const std::vector<CutLaw>& laws,
                const FailureRates& rates,
                const LinkSet& primary,
                const LinkSet& used)
{
    const auto totalOn = [&](const LinkSet& links) {
        std::pair<double, double> total; // Cuts a year, and the time down.
        const auto add = [&](const CutLaw& law) {
            total = {total.first + law.perYear, total.second + law.Down()};
        };
        for (LinkId link : links)
        {
            add(laws[link]);
        }
        auto cut = static_cast<uint32_t>(network.GetLinks().size());
        for (const Risk& risk : network.GetRisks())
        {
            const auto isOn = [&](LinkId link) { return links.Contains(link); };
            if (!IsExempt(network, demand, CutId{cut}) &&
                std::any_of(risk.links.begin(), risk.links.end(), isOn))
            {
                add(laws[cut]);
            }
            ++cut;
        }
        return total;
    };
    double seconds = rates.reactionS;
    for (LinkId link : primary)
    {
        seconds += 2 * network.GetLinks()[link].DelayS(rates.delayPerKmS);
    }
    const auto [cuts, down] = totalOn(used);
    return (totalOn(primary).first + 2 * std::min(down, 1.0) * cuts) * seconds / SECONDS_PER_YEAR;
}

double
HoldingFactor(const std::vector<CutId>& cuts,
              const std::vector<CutLaw>& laws,
              const FailureRates& rates)
{
    double factor = 1;
    for (CutId cut : cuts)
    {
        factor *= 1 + rates.waitToRestoreS / laws[cut].repairS;
    }
    return factor;
}

double
MostHoldingFactor(const std::vector<CutLaw>& laws, const FailureRates& rates)
{
    double most = 1;
    for (CutId cut : Ids<CutId>(laws.size()))
    {
        most =
            std::max(most, laws[cut].Odds() > 0 ? HoldingFactor({cut, cut, cut}, laws, rates) : 1);
    }
    return most;
}

std::string
FormatCeiling(const AvailabilityFigures& figures)
{
    return FormatAvailability(
        std::max(figures.disconnected.low, std::min(figures.disconnected.high, 1e-11)));
}

std::string
ShortfallOf(const AvailabilityFigures& figures, const Demand& demand)
{
    std::string text;
    for (const Target& target : TargetsOf(demand))
    {
        if (const Unavailability& lost = figures.*target.figure; lost.high > target.budget)
        {
            text += (text.empty() ? "its " : ", and its ") + target.Name() +
                    (lost.low > target.budget ? " is " : " is only shown to reach ") +
                    FormatAvailability(lost.high) + ", below the target of " +
                    FormatAvailability(target.budget);
        }
    }
    return text;
}

} // namespace ns3::magp
