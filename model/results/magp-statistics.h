// SPDX-License-Identifier: GPL-2.0-only
// Not meant for users. It stays installed for programs that already include it.

#ifndef MAGP_STATISTICS_H
#define MAGP_STATISTICS_H

#include <cstddef>
#include <cstdint>

namespace ns3::magp
{

/// A 95% confidence interval.
struct Interval
{
    double low = 0;
    double high = 0;
};

/// @return the Clopper-Pearson interval for the chance of what came @p hits times in @p trials
Interval ClopperPearson(uint64_t hits, uint64_t trials);

/**
 * The interval for the mean of a sum of rare amounts, such as downtime, by the gamma method of Fay
 * and Feuer (Statistics in Medicine, 1997). It follows the sum's skew, and it allows for one more
 * amount of size @p unseen, so it stays honest when there were few or none.
 */
Interval GammaInterval(double sum, double variance, double unseen);

/// The same, widened so that @p together such intervals all hold at once with a chance of 95%.
Interval GammaInterval(double sum, double variance, double unseen, size_t together);

/// @return how much a variance estimated from @p samples must grow for normal quantiles to hold
double StudentInflation(uint64_t samples);

} // namespace ns3::magp

#endif // MAGP_STATISTICS_H
