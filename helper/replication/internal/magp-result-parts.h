// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_RESULT_PARTS_H
#define MAGP_RESULT_PARTS_H

#include "../../../model/support/magp-json.h"

#include "ns3/magp-result-file.h"

namespace ns3::magp
{

Json ExperimentJson(const Experiment& experiment);
Json RunJson(const RunNotes& run);

/// @return a whole result file, but for its `run`
Json ResultJson(const Result& result, const Experiment* experiment);

} // namespace ns3::magp

#endif // MAGP_RESULT_PARTS_H
