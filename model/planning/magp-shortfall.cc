// SPDX-License-Identifier: GPL-2.0-only

#include "magp-shortfall.h"

#include <array>
#include <charconv>

namespace ns3::magp
{
namespace
{

std::string
InDigits(double value, int digits)
{
    std::array<char, 32> text{};
    char* const first = text.data();
    return {
        first,
        std::to_chars(first, first + text.size(), value, std::chars_format::general, digits).ptr};
}

/// @return "value, relation limit", in enough digits to tell the two apart
std::string
Against(double value, const std::string& relation, double limit)
{
    const int digits = ShortNumber(value) == ShortNumber(limit) ? 12 : 4;
    return InDigits(value, digits) + ", " + relation + " " + InDigits(limit, digits);
}

} // namespace

std::string
ShortNumber(double value)
{
    return InDigits(value, value < 1000 ? 4 : 9);
}

bool
Meets(const Promise& promise, const Demand& demand)
{
    return ShortfallOf(promise, demand).empty();
}

std::string
ShortfallOf(const Promise& promise, const Demand& demand)
{
    std::string text;
    if (promise.minFraction < demand.q - FRACTION_SLACK)
    {
        text = "can drop to " + Against(promise.minFraction, "below the floor", demand.q);
    }
    if (!demand.availability && promise.failureProbability > demand.mfp + PROBABILITY_SLACK)
    {
        text += text.empty() ? "can fall below" : ", and below";
        text += " the full rate with probability " +
                Against(promise.failureProbability, "above mfp", demand.mfp);
    }
    return text;
}

std::string
ShortfallOf(const Network& network, const DemandPlan& plan)
{
    double usual = 0;
    for (const Tunnel& tunnel : plan.tunnels)
    {
        usual += tunnel.share;
    }
    if (usual < 1 - FRACTION_SLACK)
    {
        return plan.tunnels.empty() ? "it has no tunnels"
                                    : "its tunnels carry only " + InDigits(usual, 8) +
                                          " of the rate while nothing is cut";
    }
    const std::string text = ShortfallOf(PromiseOf(network, plan), plan.demand);
    return text.empty() ? text : "its tunnels " + text;
}

std::string
NameSeparators(const Network& network, const std::vector<CutId>& separators)
{
    constexpr size_t MOST_NAMED = 5;
    const bool links = separators.back() < network.GetLinks().size();
    std::string text = links ? "the bridge" : "the unavoidable cut";
    text += separators.size() > 1 ? "s " : " ";
    for (size_t i = 0; i < separators.size(); ++i)
    {
        const bool last = i + 1 == separators.size();
        if (i == MOST_NAMED && !last)
        {
            return text + " and " + std::to_string(separators.size() - i) + " more";
        }
        text += (i == 0 ? "" : last ? " and " : ", ") + network.CutName(separators[i]);
    }
    return text;
}

Demand
AsRequested(const DemandPlan& plan)
{
    Demand asked = plan.demand;
    if (plan.requested)
    {
        asked.q = plan.requested->q;
        asked.mfp = plan.requested->mfp;
        asked.availability = plan.requested->availability;
        asked.floorAvailability = plan.requested->floorAvailability;
    }
    return asked;
}

std::string
WhyUnprotectable(const Network& network, const Demand& demand, const std::vector<CutId>& separators)
{
    double p = 0;
    for (CutId cut : separators)
    {
        p += network.CutProbability(cut);
    }
    if (separators.empty() || Meets({0, p}, demand))
    {
        return "";
    }
    return "no detour can go around " + NameSeparators(network, separators) +
           (demand.q > FRACTION_SLACK ? ", so no floor can be kept"
                                      : ", with p " + Against(p, "above mfp", demand.mfp)) +
           "; PlanOptions::bestEffort protects all that can be protected";
}

void
LowerGuarantee(const Network& network, DemandPlan& plan)
{
    const Promise promise = PromiseOf(network, plan);
    plan.requested = plan.requested.value_or(Guarantee{plan.demand.q, plan.demand.mfp});
    plan.demand.q = promise.minFraction;
    plan.demand.mfp = std::min(1.0, promise.failureProbability);
    plan.status = Status::FEASIBLE;
    plan.lowerBound.reset(); // It was a bound for another guarantee.
}

} // namespace ns3::magp
