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
    Scheme scheme;
    const char* name; ///< In plan files.
    unsigned version; ///< The first version of those that has it.
    const ProtectionScheme& (*get)();
};

constexpr SchemeRow SCHEMES[] = {{Scheme::SWITCHED, "switched", 1, GetSwitchedScheme},
                                 {Scheme::DUPLICATED, "duplicated", 2, GetDuplicatedScheme},
                                 {Scheme::BYPASSED, "bypassed", 2, GetBypassScheme},
                                 {Scheme::REROUTED, "rerouted", 2, GetRerouteScheme}};

const SchemeRow&
RowOf(Scheme scheme)
{
    for (const SchemeRow& row : SCHEMES)
    {
        if (row.scheme == scheme)
        {
            return row;
        }
    }
    throw Error("there is no scheme number " + std::to_string(static_cast<int>(scheme)));
}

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
    return RowOf(plan.scheme).get();
}

const char*
NameOf(Scheme scheme)
{
    return RowOf(scheme).name;
}

unsigned
VersionFor(Scheme scheme)
{
    return RowOf(scheme).version;
}

Scheme
RequireScheme(const std::string& name)
{
    std::vector<std::string> names;
    for (const SchemeRow& row : SCHEMES)
    {
        if (name == row.name)
        {
            return row.scheme;
        }
        names.emplace_back(row.name);
    }
    throw Error("the scheme must be " + io::Joined(names, " or ") + ", not " + io::Quoted(name));
}

} // namespace ns3::magp
