// SPDX-License-Identifier: GPL-2.0-only

#include "magp-statistics.h"

#include <boost/math/distributions/students_t.hpp>
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>

namespace ns3::magp
{

namespace
{

constexpr double TAIL = 0.025;
constexpr double NORMAL_QUANTILE = 1.959963984540054;

/// Plain doubles are ample here, and compile and run much faster.
using Policy = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

double
GammaQuantile(double mean, double variance, bool upper, double tail)
{
    if (mean <= 0 || variance <= 0)
    {
        return mean;
    }
    const double shape = mean * mean / variance;
    if (shape > 1e6)
    {
        return mean + (upper ? 1 : -1) * std::sqrt(variance) *
                          (tail == TAIL ? NORMAL_QUANTILE : std::sqrt(-2 * std::log(tail)));
    }
    return boost::math::gamma_p_inv(shape, upper ? 1 - tail : tail, Policy()) * variance / mean;
}

} // namespace

Interval
ClopperPearson(uint64_t hits, uint64_t trials)
{
    const auto yes = static_cast<double>(hits);
    const auto no = static_cast<double>(trials - hits);
    return {yes == 0 ? 0 : boost::math::ibeta_inv(yes, no + 1, TAIL, Policy()),
            no == 0 ? 1 : boost::math::ibeta_inv(yes + 1, no, 1 - TAIL, Policy())};
}

Interval
GammaInterval(double sum, double variance, double unseen)
{
    return GammaInterval(sum, variance, unseen, 1);
}

Interval
GammaInterval(double sum, double variance, double unseen, size_t together)
{
    return {GammaQuantile(sum, variance, false, TAIL / together),
            GammaQuantile(sum + unseen, variance + unseen * unseen, true, TAIL / together)};
}

double
StudentInflation(uint64_t samples)
{
    const boost::math::students_t_distribution<double, Policy> student(
        std::max<double>(samples, 2) - 1);
    return std::pow(boost::math::quantile(student, 1 - TAIL) / NORMAL_QUANTILE, 2);
}

} // namespace ns3::magp
