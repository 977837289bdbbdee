// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_CLI_RATE_FLAGS_H
#define MAGP_CLI_RATE_FLAGS_H

#include "command.h"

#include "ns3/magp-failure-rates.h"

namespace ns3::magp::cli
{

/// The flags that say how often links are cut, and for how long.
class RateFlags
{
  public:
    void Declare(Flags& flags);

    FailureRates Rates() const;

    bool HasRepair() const;

    /// Has Rates() start from @p rates, and not from the usual ones.
    void SetDefaults(const FailureRates& rates);

  private:
    FailureRates m_defaults;
    FlagText m_cutRate;
    FlagText m_cutsPerLink;
    FlagText m_repair;
};

} // namespace ns3::magp::cli

#endif // MAGP_CLI_RATE_FLAGS_H
