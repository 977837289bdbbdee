// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_SWEEP_PLOT_H
#define MAGP_SWEEP_PLOT_H

#include "ns3/magp-sweep.h"

namespace ns3::magp
{

/**
 * @ingroup magp
 * @return a gnuplot script that draws each algorithm's mean cost, between those of 1+1 and the
 * shortest path, into @p imageFile, which ends in .png or .pdf. Names in it stay plain text.
 */
std::string SweepToGnuplot(const Sweep& sweep, const std::string& imageFile);

} // namespace ns3::magp

#endif // MAGP_SWEEP_PLOT_H
