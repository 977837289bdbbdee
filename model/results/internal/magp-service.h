// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_SERVICE_H
#define MAGP_SERVICE_H

#include "ns3/magp-result.h"

namespace ns3::magp
{

/// Gives @p delivery its delays, its reordering and its goodput.
void AddService(const Result& run,
                const QualityTally& tally,
                bool applications,
                Delivery& delivery);

} // namespace ns3::magp

#endif // MAGP_SERVICE_H
