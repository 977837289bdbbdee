// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_ADDED_RISKS_H
#define MAGP_ADDED_RISKS_H

#include "ns3/magp-plan.h"

namespace ns3::magp
{

/**
 * Judges a plan that was made without shared risks against those of @p network, which it takes.
 *
 * Tunnels and capacity stay as they are. Under a risk, a demand uses the detours of one of the
 * risk's links, if they survive and the reserved spare has room for them.
 */
void CheckAgainstRisks(Plan& plan, const Network& network);

} // namespace ns3::magp

#endif // MAGP_ADDED_RISKS_H
