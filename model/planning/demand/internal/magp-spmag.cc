// SPDX-License-Identifier: GPL-2.0-only

#include "magp-problem.h"

#include <algorithm>

namespace ns3::magp
{

Answer
AddFloor(const Problem& problem, const ProtectedPath& path)
{
    Answer bare = WithoutFloor(problem.graph, path);
    if (problem.q == 0)
    {
        return bare;
    }
    if (!problem.pair)
    {
        return TooFewLinks();
    }
    // The paper looks for a disjoint path beside each unprotected segment, and there may be none.
    // The flow may also use several overlapping detours, so it always has an answer.
    Answer answer = WithSpare(problem.graph, path, problem.q);
    const double floorAlone = (1 - problem.q) * problem.toTarget.distance[problem.source] +
                              problem.q * problem.pair->cost;
    answer.lowerBound = std::max(bare.lowerBound, floorAlone);
    return answer;
}

Answer
PlanSpmag(const Problem& problem)
{
    const auto path = FindSegmentedPath(problem, true);
    return path ? AddFloor(problem, *path) : TooFewLinks();
}

} // namespace ns3::magp
