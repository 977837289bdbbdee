// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_RING_QUEUE_H
#define MAGP_RING_QUEUE_H

// Not meant for users. It is installed because a public header includes it.

#include <algorithm>
#include <cstddef>
#include <vector>

namespace ns3::magp
{

/// A queue that keeps its memory. std::deque allocates for every few items, which took a tenth of a
/// run.
template <typename Item>
class RingQueue
{
  public:
    size_t GetSize() const
    {
        return m_size;
    }

    bool IsEmpty() const
    {
        return m_size == 0;
    }

    /// Counts from the oldest.
    Item& operator[](size_t index)
    {
        return m_items[(m_first + index) & m_mask];
    }

    /// @return a place behind the others, which still holds whatever was last there
    Item& Push()
    {
        if (m_size == m_mask + 1)
        {
            std::rotate(m_items.begin(), m_items.begin() + m_first, m_items.end());
            m_items.resize(std::max<size_t>(8, 2 * m_size));
            m_first = 0;
            m_mask = m_items.size() - 1;
        }
        return (*this)[m_size++];
    }

    void Pop()
    {
        m_first = (m_first + 1) & m_mask;
        --m_size;
    }

  private:
    std::vector<Item> m_items;
    size_t m_mask = SIZE_MAX; ///< One less than their number, which is a power of two.
    size_t m_first = 0;
    size_t m_size = 0;
};

} // namespace ns3::magp

#endif // MAGP_RING_QUEUE_H
