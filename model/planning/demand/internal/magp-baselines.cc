// SPDX-License-Identifier: GPL-2.0-only

#include "magp-problem.h"

namespace ns3::magp
{
namespace
{

Answer
OnPaths(const Path& primary, const Path& detour = {}, double spare = 0)
{
    Answer answer;
    for (ArcId arc : primary)
    {
        answer.allocation.push_back({arc, 1, 0});
    }
    for (ArcId arc : detour)
    {
        answer.allocation.push_back({arc, 0, spare});
    }
    return answer;
}

Answer
OnPair(const Problem& problem, double spare)
{
    return problem.pair ? OnPaths(problem.pair->shorter, problem.pair->longer, spare)
                        : TooFewLinks();
}

} // namespace

Answer
PlanShortest(const Problem& problem)
{
    return OnPaths(problem.graph.PathToRoot(problem.toTarget, problem.source));
}

Answer
PlanOnePlusOne(const Problem& problem)
{
    return OnPair(problem, 1);
}

Answer
PlanOnePlusQ(const Problem& problem)
{
    return problem.q > 0 ? OnPair(problem, problem.q) : PlanShortest(problem);
}

Answer
PlanCsp(const Problem& problem)
{
    const auto path = FindSegmentedPath(problem, false);
    return path
               ? OnPaths(path->primary)
               : Answer{{}, 0, "every path fails more often than mfp allows, and csp has no spare"};
}

} // namespace ns3::magp
