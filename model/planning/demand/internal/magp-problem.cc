// SPDX-License-Identifier: GPL-2.0-only

#include "magp-problem.h"

#include "../../graph/magp-spare-flow.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::magp
{

Answer
TooFewLinks()
{
    return {{}, 0, "too few links can be used to protect it"};
}

double
CostIn(const Graph& graph, const std::vector<Allocation>& allocation)
{
    double cost = 0;
    for (const Allocation& entry : allocation)
    {
        cost += graph.Costs()[entry.arc] * (entry.primary + entry.spare);
    }
    return cost;
}

Answer
WithSpare(const Graph& graph, const ProtectedPath& path, double q)
{
    SpareFlow flow(graph);
    flow.SetPrimary(path.primary);
    bool found = flow.Raise(0, path.primary.size(), q);
    const auto begin = path.full.begin();
    for (auto first = begin; found && first != path.full.end();)
    {
        const auto last = std::find(first, path.full.end(), false);
        found = flow.Raise(first - begin, last - begin, 1 - q);
        first = std::find(last, path.full.end(), true);
    }
    return found ? Answer{flow.GetAllocation()} : TooFewLinks();
}

double
CostStep(const Graph& graph, double q)
{
    int64_t unit = 0;
    for (double cost : graph.Costs())
    {
        if (cost != UNLIMITED && (cost > 1e15 || cost != std::floor(cost)))
        {
            return 0;
        }
        unit = cost == UNLIMITED || unit == 1 ? unit : std::gcd(unit, static_cast<int64_t>(cost));
    }
    for (int parts = 1; parts <= 100; ++parts)
    {
        if (std::abs(q * parts - std::round(q * parts)) < 1e-13)
        {
            return static_cast<double>(unit) / parts;
        }
    }
    return 0;
}

} // namespace ns3::magp
