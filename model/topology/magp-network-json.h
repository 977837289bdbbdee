// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_NETWORK_JSON_H
#define MAGP_NETWORK_JSON_H

#include "../support/magp-json.h"
#include "magp-network.h"

namespace ns3::magp
{

/// @return the node that a member names
NodeId NodeField(const Json& object, const std::string& key, const Network& network);

/// @return a whole magp-network document
Json NetworkToJson(const Network& network);

/// @return the network that NetworkToJson() was given, to the last digit
Network NetworkFromJson(const Json& json);

} // namespace ns3::magp

#endif // MAGP_NETWORK_JSON_H
