// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_OWN_STREAM_H
#define MAGP_OWN_STREAM_H

#include "ns3/integer.h"
#include "ns3/object-factory.h"
#include "ns3/random-variable-stream.h"

namespace ns3::magp
{

/// @return the next of the module's own streams, which lie far above those that scripts assign
inline int64_t
NextOwnStream()
{
    static int64_t next = int64_t{1} << 62;
    return next++;
}

/**
 * @return a random variable on such a stream. One made in the usual way would take the next
 * automatic stream, and so change the draws of every variable that the script makes later.
 */
template <typename Variable>
Ptr<Variable>
CreateOnOwnStream(TypeId type = Variable::GetTypeId())
{
    ObjectFactory factory(type.GetName());
    factory.Set("Stream", IntegerValue(NextOwnStream()));
    return factory.Create<Variable>();
}

} // namespace ns3::magp

#endif // MAGP_OWN_STREAM_H
