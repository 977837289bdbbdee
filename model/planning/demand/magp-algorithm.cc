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
class Registry
{
  public:
    static Registry& Get()
    {
        static Registry registry;
        return registry;
    }

    void Add(Algorithm algorithm)
    {
        if (algorithm.name.empty() || algorithm.name.find(',') != std::string::npos ||
            !algorithm.plan)
        {
            throw Error("an algorithm needs a name with no comma in it, and a function that plans");
        }
        const std::lock_guard lock(m_mutex);
        if (Find(algorithm.name) != nullptr)
        {
            throw Error("an algorithm named '" + algorithm.name + "' is already registered");
        }
        m_algorithms.push_back(std::move(algorithm));
    }

    const Algorithm* Find(const std::string& name) const
    {
        const std::lock_guard lock(m_mutex);
        const auto found = std::find_if(m_algorithms.begin(),
                                        m_algorithms.end(),
                                        [&](const Algorithm& one) { return one.name == name; });
        return found == m_algorithms.end() ? nullptr : &*found;
    }

    std::vector<std::string> Names() const
    {
        const std::lock_guard lock(m_mutex);
        std::vector<std::string> names;
        for (const Algorithm& algorithm : m_algorithms)
        {
            names.push_back(algorithm.name);
        }
        return names;
    }

  private:
    Registry()
    {
        for (Algorithm& algorithm : BuiltInAlgorithms())
        {
            Add(std::move(algorithm));
        }
    }

    mutable std::recursive_mutex m_mutex;
    std::deque<Algorithm> m_algorithms;
};

} // namespace

void
RegisterAlgorithm(Algorithm algorithm)
{
    Registry::Get().Add(std::move(algorithm));
}

const Algorithm*
FindAlgorithm(const std::string& name)
{
    return Registry::Get().Find(name);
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
    return Registry::Get().Names();
}

} // namespace ns3::magp
