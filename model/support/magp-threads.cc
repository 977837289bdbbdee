// SPDX-License-Identifier: GPL-2.0-only

#include "magp-threads.h"

#include <algorithm>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

#ifdef __linux__
#include <sched.h>
#endif

namespace ns3::magp
{

unsigned
CountCores()
{
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof(allowed), &allowed) == 0)
    {
        return CPU_COUNT(&allowed);
    }
#endif
    return std::max(1U, std::thread::hardware_concurrency());
}

void
ForEachIndex(size_t count,
             unsigned jobs,
             const std::function<void(size_t)>& task,
             const std::function<void(size_t, size_t)>& progress)
{
    std::mutex mutex;
    size_t next = 0;
    size_t done = 0;
    size_t end = count; // Drops to the lowest index that threw.
    std::exception_ptr failure;
    const auto work = [&] {
        std::unique_lock lock(mutex);
        while (next < end)
        {
            const size_t index = next++;
            try
            {
                lock.unlock();
                task(index);
                lock.lock();
                if (progress)
                {
                    progress(++done, count);
                }
            }
            catch (...)
            {
                if (!lock.owns_lock())
                {
                    lock.lock();
                }
                if (index < end)
                {
                    end = index;
                    failure = std::current_exception();
                }
            }
        }
    };
    const size_t wanted = std::min<size_t>(count, jobs != 0 ? jobs : CountCores());
    std::vector<std::thread> threads;
    threads.reserve(wanted);
    try
    {
        while (threads.size() + 1 < wanted)
        {
            threads.emplace_back(work);
        }
    }
    catch (const std::system_error&)
    {
        // The threads that did start do all the work.
    }
    work();
    for (std::thread& thread : threads)
    {
        thread.join();
    }
    if (failure)
    {
        std::rethrow_exception(failure);
    }
}

} // namespace ns3::magp
