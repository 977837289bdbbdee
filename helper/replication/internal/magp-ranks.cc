// SPDX-License-Identifier: GPL-2.0-only

#include "magp-workers.h"

#include "ns3/magp-error.h"
#include "ns3/magp-experiment.h"

#include <algorithm>
#include <cstdlib>

#ifdef MAGP_HAVE_MPI
#define OMPI_SKIP_MPICXX
#define MPICH_SKIP_MPICXX
#include <array>
#include <exception>
#include <mpi.h>
#include <sstream>
#include <vector>
#endif

namespace ns3::magp
{

namespace
{

/// This process's place among the ranks.
struct World
{
    int rank = 0;
    int size = 1;
};

#ifdef MAGP_HAVE_MPI

constexpr uint64_t NO_TASK = UINT64_MAX;
constexpr uint64_t ALL_DONE = UINT64_MAX - 1;

constexpr const char* NOT_ONE_WORLD =
    "the MPI library of this build sees only one; use the mpirun that belongs to that library";

/// Whether the ranks last parted in step, so that all of them are on their way to MPI_Finalize.
bool g_inStep = false;

// Starting MPI takes most of a second, so the environment decides whether to, and nothing more.
World
AskMpi()
{
    const auto isSet = [](const char* name) { return std::getenv(name) != nullptr; };
    constexpr std::array LAUNCHERS{"OMPI_COMM_WORLD_SIZE",
                                   "PMIX_RANK",
                                   "PMI_RANK",
                                   "PMI_SIZE",
                                   "PMI_FD",
                                   "PMI_PORT"};
    int started = 0;
    int finished = 0;
    MPI_Initialized(&started);
    if (started == 0 && std::any_of(LAUNCHERS.begin(), LAUNCHERS.end(), isSet))
    {
        setenv("OMPI_MCA_ess_singleton_isolated", "1", 0); // A lone process needs no daemon.
        MPI_Init(nullptr, nullptr);
        started = 1;
        // A rank that fails by itself must not wait for the others. The launcher ends them.
        on_exit(
            [](int status, void* /* unused */) {
                int done = 0;
                MPI_Finalized(&done);
                if (done == 0 && (status == 0 || g_inStep))
                {
                    MPI_Finalize();
                }
            },
            nullptr);
    }
    static World world;
    MPI_Finalized(&finished);
    if (started != 0 && finished == 0)
    {
        MPI_Comm_rank(MPI_COMM_WORLD, &world.rank);
        MPI_Comm_size(MPI_COMM_WORLD, &world.size);
    }
    return world;
}

/// @return a sentence on the first line in which @p other, of @p rank, differs from the first
/// rank's
std::string
FirstDifference(const std::string& first, const std::string& other, size_t rank)
{
    std::istringstream a(first);
    std::istringstream b(other);
    std::string lineA;
    std::string lineB;
    while (lineA == lineB && (a || b))
    {
        std::getline(a >> std::ws, lineA);
        std::getline(b >> std::ws, lineB);
    }
    return "the MPI ranks were given different experiments: rank 0 has " + lineA + " where rank " +
           std::to_string(rank) + " has " + lineB;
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

#else

constexpr const char* NOT_ONE_WORLD =
    "this build has no MPI; install libopenmpi-dev and build again, or use Experiment::jobs";

World
AskMpi()
{
    return {};
}

#endif

/// Throws Error where each of several processes would take itself for the only one.
World
FindWorld()
{
    const World world = AskMpi();
    for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"})
    {
        const char* launched = std::getenv(name);
        if (world.size == 1 && launched != nullptr && std::strtoul(launched, nullptr, 10) > 1)
        {
            throw Error(std::string(name) + " says that a launcher started " + launched +
                        " processes, but " + NOT_ONE_WORLD);
        }
    }
    return world;
}

} // namespace

bool
IsLeadProcess()
{
    return FindWorld().rank == 0;
}

unsigned
CountRanks()
{
    return FindWorld().size;
}

#ifdef MAGP_HAVE_MPI

void
RequireSameOnAllRanks(const std::string& description)
{
    const auto [rank, ranks] = FindWorld();
    std::string fault;
    const std::vector<std::string> all = Gather(description, rank, ranks);
    for (size_t i = 1; i < all.size() && fault.empty(); ++i)
    {
        fault = all[i] == description ? "" : FirstDifference(description, all[i], i);
    }
    int size = static_cast<int>(fault.size());
    MPI_Bcast(&size, 1, MPI_INT, 0, MPI_COMM_WORLD);
    fault.resize(size);
    MPI_Bcast(fault.data(), size, MPI_CHAR, 0, MPI_COMM_WORLD);
    g_inStep = !fault.empty();
    if (!fault.empty())
    {
        throw Error(fault);
    }
}

// In each round every rank does one task. If a rank dies, the launcher ends them all and says so.
void
DoWorkOnRanks(const Work& work)
{
    const World world = FindWorld();
    const int rank = world.rank;
    const int ranks = world.size;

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
    g_inStep = true;
    if (failure)
    {
        std::rethrow_exception(failure);
    }
}

#else

// Without MPI there is never more than one rank, so nothing calls these.

void
RequireSameOnAllRanks(const std::string& /* description */)
{
    throw Error(NOT_ONE_WORLD);
}

void
DoWorkOnRanks(const Work& /* work */)
{
    throw Error(NOT_ONE_WORLD);
}

#endif

} // namespace ns3::magp
