// SPDX-License-Identifier: GPL-2.0-only

#include "magp-algorithm.h"

#include "../../support/magp-strings.h"
#include "internal/magp-problem.h"

#include "ns3/magp-error.h"

#include <deque>
#include <mutex>

namespace ns3::magp
{

namespace
{

/// The algorithms in the order registered. None is ever moved or removed.
struct Registry
{
    std::recursive_mutex mutex;
    std::deque<Algorithm> algorithms;
};

Registry&
GetRegistry()
{
    static Registry registry{{}, BuiltInAlgorithms()};
    return registry;
}

} // namespace

void
RegisterAlgorithm(Algorithm algorithm)
{
    if (algorithm.name.empty() || algorithm.name.find(',') != std::string::npos || !algorithm.plan)
    {
        throw Error("an algorithm needs a name with no comma in it, and a function that plans");
    }
    const std::lock_guard lock(GetRegistry().mutex);
    if (FindAlgorithm(algorithm.name) != nullptr)
    {
        throw Error("an algorithm named '" + algorithm.name + "' is already registered");
    }
    GetRegistry().algorithms.push_back(std::move(algorithm));
}

const Algorithm*
FindAlgorithm(const std::string& name)
{
    const std::lock_guard lock(GetRegistry().mutex);
    const std::deque<Algorithm>& all = GetRegistry().algorithms;
    const auto isNamed = [&](const Algorithm& algorithm) { return algorithm.name == name; };
    const auto found = std::find_if(all.begin(), all.end(), isNamed);
    return found == all.end() ? nullptr : &*found;
}

const Algorithm&
RequireAlgorithm(const std::string& name)
{
    if (const Algorithm* algorithm = FindAlgorithm(name))
    {
        return *algorithm;
    }
    throw Error("unknown algorithm '" + name + "'; choose from " + io::Joined(AlgorithmNames()));
}

std::vector<std::string>
AlgorithmNames()
{
    const std::lock_guard lock(GetRegistry().mutex);
    std::vector<std::string> names;
    for (const Algorithm& algorithm : GetRegistry().algorithms)
    {
        names.push_back(algorithm.name);
    }
    return names;
}

} // namespace ns3::magp
