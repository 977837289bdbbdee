// SPDX-License-Identifier: GPL-2.0-only

#include "magp-shortfall.h"

#include "../support/magp-strings.h"
#include "magp-allocation.h"

#include <algorithm>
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
    if (const double usual = Total(UsualShares(plan)); usual < 1 - FRACTION_SLACK)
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
    constexpr size_t MOST_NAMED = 6;
    std::vector<std::string> names;
    names.reserve(separators.size());
    for (CutId cut : separators)
    {
        names.push_back(network.CutName(cut));
    }
    const std::string noun =
        separators.back() < network.GetLinks().size() ? "the bridge" : "the unavoidable cut";
    return noun + (names.size() > 1 ? "s " : " ") +
           (names.size() > MOST_NAMED ? io::Listed(names, MOST_NAMED - 1)
                                      : io::Joined(names, " and "));
}

Guarantee
GuaranteeOf(const Demand& demand)
{
    Guarantee guarantee{demand.q, demand.mfp};
    for (const DemandLimit& limit : DEMAND_LIMITS)
    {
        guarantee.*limit.kept = demand.*limit.asked;
    }
    return guarantee;
}

void
RemoveTunnels(DemandPlan& plan)
{
    plan.tunnels.clear();
    plan.fallbacks.clear();
    plan.scheme = {};
    plan.allocation.clear();
    plan.cost = 0;
    if (plan.availability)
    {
        plan.availability = {{1, 1}, {1, 1}, plan.availability->disconnected};
    }
}

void
SetReachedMfp(const Network& network, DemandPlan& plan)
{
    if (plan.demand.availability && !plan.tunnels.empty())
    {
        plan.demand.mfp = std::min(1.0, PromiseOf(network, plan).failureProbability);
    }
}

Demand
AsRequested(const DemandPlan& plan)
{
    Demand asked = plan.demand;
    if (plan.requested)
    {
        asked.q = plan.requested->q;
        asked.mfp = plan.requested->mfp;
        for (const DemandLimit& limit : DEMAND_LIMITS)
        {
            asked.*limit.asked = *plan.requested.*limit.kept;
        }
    }
    return asked;
}

std::vector<Demand>
RequestedDemands(const Plan& plan)
{
    std::vector<Demand> demands(plan.demands.size());
    std::transform(plan.demands.begin(), plan.demands.end(), demands.begin(), AsRequested);
    return demands;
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
    plan.requested = plan.requested.value_or(GuaranteeOf(plan.demand));
    plan.demand.q = promise.minFraction;
    plan.demand.mfp = std::min(1.0, promise.failureProbability);
    plan.status = Status::FEASIBLE;
    plan.lowerBound.reset(); // It was a bound for another guarantee.
}

} // namespace ns3::magp
