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
    void Declare(Flags& flags);

    /// Reads the network and its shared risks, and prints nothing.
    /// @param withColumns whether --columns describes the network
    NetworkFile Load(bool withColumns = true) const;

    std::optional<double> RateUnitBps() const;

    const FlagText& GetColumns() const
    {
        return m_columns;
    }

    const FlagText& GetPath() const
    {
        return m_network;
    }

    /// @return all but --columns
    GivenFlags Given() const;

  private:
    FlagText m_network;
    FlagText m_columns;
    FlagText m_readAs;
    FlagText m_rateUnit;
    FlagText m_risks;
    FlagText m_nodeFailures;
    bool m_ignoreCapacity = false;
};

} // namespace ns3::magp::cli

#endif // MAGP_CLI_NETWORK_FLAGS_H
