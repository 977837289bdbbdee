// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_RESULT_JSON_H
#define MAGP_RESULT_JSON_H

#include "../support/magp-json.h"
#include "magp-result.h"

namespace ns3::magp
{

const char* SamplingName(Sampling sampling);

/// Adds all of a "magp-result" document that comes from @p result, but for its plan.
void AddResult(Json& json, const Result& result);

/// @return the cuts of a run in words, such as "Cuts: 21, one for each link"
std::string DescribeCuts(const Result& result);

} // namespace ns3::magp

#endif // MAGP_RESULT_JSON_H
