// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_SEARCH_RANDOM_H
#define MAGP_SEARCH_RANDOM_H

#include <random>
#include <vector>

namespace ns3::magp
{

/// The random numbers of a local search. The standard fixes the generator, so a plan is the same
/// anywhere.
class SearchRandom
{
  public:
    /// @return a number from 0 up to, but not including, @p count
    size_t Below(size_t count)
    {
        return m_bits() % count;
    }

    /// @return a number from 0 up to, but not including, 1
    double Fraction()
    {
        return static_cast<double>(m_bits() >> 11U) * 0x1p-53;
    }

    /// @return the numbers below @p count in some order
    std::vector<size_t> Order(size_t count)
    {
        std::vector<size_t> order(count);
        for (size_t i = 0; i < count; ++i)
        {
            order[i] = i;
            std::swap(order[i], order[Below(i + 1)]);
        }
        return order;
    }

  private:
    std::mt19937_64 m_bits; // NOLINT(cert-msc32-c, cert-msc51-cpp): meant to repeat
};

} // namespace ns3::magp

#endif // MAGP_SEARCH_RANDOM_H
