// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_TRACING_H
#define MAGP_TRACING_H

#include "ns3/magp-fabric.h"

namespace ns3::magp
{

/// Writes what arrives at either end of each link to link-INDEX-A-B.pcap in @p folder.
void EnablePcap(const Fabric& fabric, const std::string& folder);

/// Writes a line for each frame sent (+), received (r) or dropped (d) on any link, as ns-3 does.
void EnableAscii(const Fabric& fabric, const std::string& path);

} // namespace ns3::magp

#endif // MAGP_TRACING_H
