// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_ATTRIBUTE_GUARD_H
#define MAGP_ATTRIBUTE_GUARD_H

#include "ns3/object.h"

namespace ns3::magp
{

/// How far a helper has got with a node.
enum class Stage
{
    NONE,
    BUILT,
    INSTALLED,
    RUNNING
};

/// Aggregated to each node of a helper, to tell the node's objects which attributes are now fixed.
class NodeStage : public Object
{
  public:
    static TypeId GetTypeId();

    Stage stage = Stage::BUILT;
    bool ratesFixed =
        false; ///< Tight links or probes depend on the rates of the module's own devices.
};

/**
 * An attribute that other things were worked out from cannot change alone.
 * @return @p accessor, made to throw Error from @p stage on
 */
Ptr<const AttributeAccessor> FixedFrom(Stage stage,
                                       const char* name,
                                       Ptr<const AttributeAccessor> accessor);

/// @return @p accessor, made to throw Error once NodeStage::ratesFixed is set
Ptr<const AttributeAccessor> FixedWithRates(const char* name,
                                            Ptr<const AttributeAccessor> accessor);

} // namespace ns3::magp

#endif // MAGP_ATTRIBUTE_GUARD_H
