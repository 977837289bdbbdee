// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_BYPASSES_H
#define MAGP_BYPASSES_H

#include "magp-tunnels.h"

#include <map>

namespace ns3::magp
{

/// The bypass tunnels of a fabric. The node before a link sends the demands on it into the link's
/// bypass for as long as it believes the link to be down.
class Bypasses
{
  public:
    explicit Bypasses(const Fabric& fabric);

    /// @return the way into the bypass of @p arc along @p path, which is installed unless another
    /// demand has it
    SideHop* Join(DemandId demand, ArcId arc, const std::vector<ArcId>& path);

  private:
    struct Bypass
    {
        SideHop entry;
        std::vector<DemandId> demands;
    };

    const Fabric& m_fabric;
    std::map<std::pair<ArcId, std::vector<ArcId>>, Bypass> m_bypasses;
};

} // namespace ns3::magp

#endif // MAGP_BYPASSES_H
