// SPDX-License-Identifier: GPL-2.0-only

#include "../../support/magp-strings.h"
#include "magp-scheme.h"

#include "ns3/magp-error.h"

namespace ns3::magp
{

// Each is defined in the file of its class.
const ProtectionScheme& GetSwitchedScheme();
const ProtectionScheme& GetFallbackScheme();
const ProtectionScheme& GetDuplicatedScheme();
const ProtectionScheme& GetBypassScheme();
const ProtectionScheme& GetRerouteScheme();

namespace
{

struct SchemeRow
{
    const char* name; ///< In plan files.
    const ProtectionScheme& (*get)();
};

/// In the order of Scheme.
constexpr SchemeRow SCHEMES[] = {{"switched", GetSwitchedScheme},
                                 {"duplicated", GetDuplicatedScheme},
                                 {"bypassed", GetBypassScheme},
                                 {"rerouted", GetRerouteScheme}};

} // namespace

const ProtectionScheme&
SchemeOf(const DemandPlan& plan)
{
    if (plan.tunnels.empty())
    {
        return GetSwitchedScheme(); // With nothing to switch to, it carries nothing.
    }
    // Plans mark the fallback scheme by having fallbacks, and not by a name of its own.
    if (plan.scheme == Scheme::SWITCHED && !plan.fallbacks.empty())
    {
        return GetFallbackScheme();
    }
    return SCHEMES[static_cast<size_t>(plan.scheme)].get();
}

const char*
NameOf(Scheme scheme)
{
    return SCHEMES[static_cast<size_t>(scheme)].name;
}

Scheme
RequireScheme(const std::string& name)
{
    std::vector<std::string> names;
    for (const SchemeRow& row : SCHEMES)
    {
        if (name == row.name)
        {
            return static_cast<Scheme>(names.size());
        }
        names.emplace_back(row.name);
    }
    throw Error("the scheme must be " + io::Joined(names, " or ") + ", not " + io::Quoted(name));
}

} // namespace ns3::magp
