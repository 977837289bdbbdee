// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_CLI_DEMAND_FLAGS_H
#define MAGP_CLI_DEMAND_FLAGS_H

#include "command.h"

#include "ns3/magp-demands.h"
#include "ns3/magp-network-reader.h"

namespace ns3::magp::cli
{

/// @return the availability that @p text, a time a year such as "4h" or "4h/year", leaves
double AvailabilityForDowntime(const std::string& text);

/// @return those of @p demands for which none runs the other way
std::vector<Demand> OneWayDemands(const std::vector<Demand>& demands);

/// The flags that choose demands, and their guarantee.
class DemandFlags
{
  public:
    void Declare(Flags& flags);
    void DeclareTargets(Flags& flags);

    /// @return the rate and the guarantee of demands that have none of their own
    Demand Defaults(double rateUnitBps) const;

    /// @param notes gains a line for each thing that was assumed or left out
    std::vector<Demand> Load(const NetworkFile& file,
                             const Demand& like,
                             DemandFileOptions options,
                             std::vector<std::string>& notes) const;

    /// Gives @p demand the targets that were asked for. @return whether there are any
    bool SetTargets(Demand& demand) const;

    const FlagText& GetPath() const
    {
        return m_demands;
    }

    uint64_t Seed() const;
    double Scale() const;

    /// @return all but the targets
    GivenFlags Given() const;

  private:
    void DeclareDemands(Flags& flags);
    void DeclareGuarantee(Flags& flags);
    std::vector<Demand> Choose(const NetworkFile& file,
                               const Demand& like,
                               const DemandFileOptions& options,
                               std::vector<std::string>& notes) const;

    FlagText m_from;
    FlagText m_to;
    FlagText m_demands;
    bool m_allPairs = false;
    FlagText m_randomDemands;
    FlagText m_matrix;
    bool m_bothWays = false;
    FlagText m_scale;
    FlagText m_rate;
    FlagText m_seed;
    FlagText m_q;
    FlagText m_mfp;
    FlagText m_availability;
    FlagText m_maxDowntime;
    FlagText m_floorAvailability;
};

} // namespace ns3::magp::cli

#endif // MAGP_CLI_DEMAND_FLAGS_H
