// SPDX-License-Identifier: GPL-2.0-only

#include "magp-workers.h"

#include "ns3/magp-error.h"

#ifdef MAGP_HAVE_MPI
#define OMPI_SKIP_MPICXX
#define MPICH_SKIP_MPICXX
#include <cstdlib>
#include <exception>
#include <mpi.h>
#include <numeric>
#include <vector>
#endif

namespace ns3::magp
{

#ifdef MAGP_HAVE_MPI

namespace
{

constexpr uint64_t NO_TASK = UINT64_MAX;
constexpr uint64_t ALL_DONE = UINT64_MAX - 1;

void
StartMpi()
{
    int started = 0;
    MPI_Initialized(&started);
    if (started == 0)
    {
        MPI_Init(nullptr, nullptr);
        std::atexit([] { MPI_Finalize(); });
    }
}

/// @return every rank's @p outcome on the first rank, and nothing on the others
std::vector<std::string>
Gather(const std::string& outcome, int rank, int ranks)
{
    if (rank != 0)
    {
        MPI_Send(outcome.data(), static_cast<int>(outcome.size()), MPI_CHAR, 0, 0, MPI_COMM_WORLD);
        return {};
    }
    std::vector<std::string> outcomes{outcome};
    for (int from = 1; from < ranks; ++from)
    {
        MPI_Status status;
        int size = 0;
        MPI_Probe(from, 0, MPI_COMM_WORLD, &status);
        MPI_Get_count(&status, MPI_CHAR, &size);
        MPI_Recv(outcomes.emplace_back(size, 0).data(),
                 size,
                 MPI_CHAR,
                 from,
                 0,
                 MPI_COMM_WORLD,
                 MPI_STATUS_IGNORE);
    }
    return outcomes;
}

} // namespace

// In each round every rank does one task. If a rank dies, the launcher ends them all and says so.
void
DoWorkOnRanks(const Work& work)
{
    StartMpi();
    int rank = 0;
    int ranks = 0;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);

    // The first rank must release the others before it throws.
    std::exception_ptr failure;
    const auto onFirstRank = [&](const std::function<void()>& step) {
        try
        {
            rank == 0 && !failure ? step() : void();
        }
        catch (const std::exception&)
        {
            failure = std::current_exception();
        }
    };
    std::optional<Dispatcher> dispatcher;
    onFirstRank([&] { dispatcher.emplace(work, ranks); });
    for (;;)
    {
        std::vector<uint64_t> tasks(ranks, ALL_DONE);
        onFirstRank([&] {
            for (int i = 0; i < ranks && !dispatcher->IsComplete(); ++i)
            {
                tasks[i] = dispatcher->Take().value_or(NO_TASK);
            }
        });
        MPI_Bcast(tasks.data(), ranks, MPI_UINT64_T, 0, MPI_COMM_WORLD);
        if (tasks[rank] == ALL_DONE)
        {
            break;
        }
        const auto outcomes =
            Gather(tasks[rank] == NO_TASK ? "" : Dispatcher::Perform(work, tasks[rank]),
                   rank,
                   ranks);
        onFirstRank([&] {
            for (int i = 0; i < ranks && tasks[i] != NO_TASK; ++i)
            {
                dispatcher->Give(tasks[i], outcomes[i]);
            }
        });
    }
    if (failure)
    {
        std::rethrow_exception(failure);
    }
}

#else

void
DoWorkOnRanks(const Work& /* work */)
{
    throw Error(
        "this build has no MPI; install libopenmpi-dev and build again, or use Experiment::jobs");
}

#endif

} // namespace ns3::magp
