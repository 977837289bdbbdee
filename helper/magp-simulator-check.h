// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_SIMULATOR_CHECK_H
#define MAGP_SIMULATOR_CHECK_H

#include <string>

namespace ns3::magp
{

/// Throws Error if the simulator's clock is too coarse for the module, or the simulator is
/// distributed.
void CheckSimulator();

/// @return the class that SimulatorImplementationType names
std::string SimulatorType();

/// @return the seconds that one simulation can span at the clock's resolution, with a margin
double HorizonS();

} // namespace ns3::magp

#endif // MAGP_SIMULATOR_CHECK_H
