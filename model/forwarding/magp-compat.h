// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_COMPAT_H
#define MAGP_COMPAT_H

#include "ns3/enum.h"
#include "ns3/simulator.h"

#include <tuple>

namespace ns3::magp
{

// Everything that differs between ns-3 versions is here, told by what compiles and not by number.

/// An accessor for an enum attribute, from ns-3.41, where EnumValue is a template.
template <typename Enum, typename Class>
auto
EnumAccessor(Enum Class::*member, int /* preferred */) -> decltype(MakeEnumAccessor<Enum>(member))
{
    return MakeEnumAccessor<Enum>(member);
}

/// An accessor for an enum attribute, before ns-3.41.
template <typename Member>
Ptr<const AttributeAccessor>
EnumAccessor(Member member, long /* fallback */)
{
    return MakeEnumAccessor(member);
}

/// The parameter types of a method. RouteInput takes its callbacks by reference from ns-3.39.
template <typename Result, typename Class, typename... Args>
std::tuple<Args...> ParametersOf(Result (Class::*)(Args...));

/// The type of parameter @p N of RouteInput in the routing protocol base class @p Base.
template <typename Base, size_t N>
using RouteInputParameter = std::tuple_element_t<N, decltype(ParametersOf(&Base::RouteInput))>;

/// @return whether @p event is still to come. The method for this changed its name in ns-3.42.
inline bool
IsPending(const EventId& event)
{
    return !event.IsExpired();
}

} // namespace ns3::magp

#endif // MAGP_COMPAT_H
