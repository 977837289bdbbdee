// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_DOCUMENTS_H
#define MAGP_DOCUMENTS_H

#include "../support/magp-json.h"

#include "ns3/magp-scheme-result.h"

namespace ns3::magp
{

// The JSON files of packets' results, but for their `run`. @p experiment is null if there was none.

Json ResultDocument(const Result& result, const Json& experiment);

/// Throws Error if there are no @p schemes.
Json ComparisonDocument(const std::vector<SchemeResult>& schemes, const Json& experiment);

} // namespace ns3::magp

#endif // MAGP_DOCUMENTS_H
