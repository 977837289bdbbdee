// SPDX-License-Identifier: GPL-2.0-only

#include "experiment-flags.h"
#include "output.h"

#include "ns3/magp-error.h"

#include <csignal>
#include <fcntl.h>
#include <filesystem>
#include <sys/file.h>
#include <unistd.h>

namespace ns3::magp::cli
{

namespace
{

void
SayHowToResume(int signal)
{
    constexpr std::string_view MESSAGE =
        "\nmagp: interrupted; finished replications are kept, and the same command resumes\n";
    [[maybe_unused]] const auto written = write(STDERR_FILENO, MESSAGE.data(), MESSAGE.size());
    std::signal(signal, SIG_DFL);
    std::raise(signal);
}

/// @return a file that this run can have to itself, or "" if there is none
std::string
CachedCheckpoint(const std::string& fingerprint)
{
    const char* cache = std::getenv("XDG_CACHE_HOME");
    const char* home = std::getenv("HOME");
    const std::string inHome = home != nullptr ? home + std::string("/.cache/magp") : "";
    const std::string folder =
        cache != nullptr && *cache != 0 ? cache + std::string("/magp") : inHome;
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (access(folder.c_str(), W_OK) != 0)
    {
        return "";
    }
    const std::string path = folder + "/" + fingerprint + ".checkpoint";
    const int file = open(path.c_str(), O_RDONLY);
    const bool busy = file >= 0 && flock(file, LOCK_EX | LOCK_NB) != 0;
    close(file);
    return busy ? "" : path;
}

} // namespace

FlagGroup
CheckpointFlags()
{
    return {"Long runs",
            {{"--checkpoint",
              "FILE",
              "Keep finished replications here, and resume from them (default for --years and "
              "--precision: a file in ~/.cache/magp)"},
             {"--resume", SWITCH, "Refuse to start afresh if there is nothing to resume"}}};
}

void
ChooseCheckpoint(const Arguments& arguments, const Plan& plan, Experiment& experiment)
{
    const FlagText& named = arguments["--checkpoint"];
    if (!IsLeadProcess())
    {
        return;
    }
    if (named)
    {
        experiment.checkpoint = *named;
    }
    else if (experiment.years > 0 || experiment.precision > 0)
    {
        experiment.checkpoint = CachedCheckpoint(Fingerprint(plan, experiment));
        if (experiment.checkpoint.empty())
        {
            Warn("this run keeps no checkpoint, as the usual one is busy or cannot be written; "
                 "name one with --checkpoint");
        }
    }
    if (arguments.Has("--resume") && !std::filesystem::exists(experiment.checkpoint))
    {
        throw Error("--resume: there is no checkpoint of this run" +
                    (named ? " at " + *named : ""));
    }
    if (!experiment.checkpoint.empty())
    {
        std::signal(SIGINT, SayHowToResume);
        std::signal(SIGTERM, SayHowToResume);
    }
}

} // namespace ns3::magp::cli
