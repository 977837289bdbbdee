// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_THREADS_H
#define MAGP_THREADS_H

#include <cstddef>
#include <functional>

namespace ns3::magp
{

/// @return the cores that this process may run on
unsigned CountCores();

/**
 * Calls @p task with each index below @p count on @p jobs threads (0: one a core), and tells
 * @p progress, if it is set, of each that is done. If tasks throw, the exception of the lowest
 * index is passed on, so that even errors do not depend on the number of threads.
 */
void ForEachIndex(size_t count,
                  unsigned jobs,
                  const std::function<void(size_t index)>& task,
                  const std::function<void(size_t done, size_t total)>& progress = {});

} // namespace ns3::magp

#endif // MAGP_THREADS_H
