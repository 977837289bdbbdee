// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_TARGET_SHARING_H
#define MAGP_TARGET_SHARING_H

#include "ns3/magp-plan.h"

namespace ns3::magp
{

/**
 * Pools the spare of a plan with availability targets. Every single cut is served in full. Each arc
 * then keeps as little as leaves all targets met, counting a demand as lost under any set of cuts
 * that overloads an arc of its detours. It sets the plan's capacity, and adds that time to the
 * figures.
 */
void ShareWithinTargets(Plan& plan);

} // namespace ns3::magp

#endif // MAGP_TARGET_SHARING_H
