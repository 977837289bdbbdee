// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_CLI_NETWORK_FLAGS_H
#define MAGP_CLI_NETWORK_FLAGS_H

#include "command.h"

#include "ns3/magp-network-reader.h"

namespace ns3::magp::cli
{

/// The flags that name a network and its shared risks.
class NetworkFlags
{
  public:
    /// The file that --columns describes.
    enum class Described
    {
        NETWORK_FILE,
        DEMAND_FILE,
        SCHEDULE_FILE
    };

    void Declare(Flags& flags);

    /// Reads the network and its shared risks, and prints nothing.
    NetworkFile Load(bool hasDemandFile = false) const;

    /// @return --columns if it is meant for @p file, and otherwise ""
    std::string ColumnsOf(Described file, bool hasDemandFile) const;

    const FlagText& GetPath() const
    {
        return m_network;
    }

    GivenFlags Given() const;

  private:
    FlagText m_network;
    FlagText m_columns;
    FlagText m_readAs;
    FlagText m_risks;
    FlagText m_nodeFailures;
    bool m_ignoreCapacity = false;
};

} // namespace ns3::magp::cli

#endif // MAGP_CLI_NETWORK_FLAGS_H
