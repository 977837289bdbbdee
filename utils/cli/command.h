// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_CLI_COMMAND_H
#define MAGP_CLI_COMMAND_H

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace ns3::magp::cli
{

/// The exit codes of the magp command.
enum ExitCode
{
    DONE = 0,
    NOT_MET = 1,  ///< A demand is infeasible or a guarantee is violated. Output is still written.
    BAD_INPUT = 2 ///< Also what an Error thrown by a command becomes.
};

/// A flag's value, if it was given.
using FlagText = std::optional<std::string>;

/// The names of some flags, each with whether it was given.
using GivenFlags = std::vector<std::pair<std::string, bool>>;

/// Throws Error if two of @p flags were given.
void AllowOneOf(const GivenFlags& flags);

/// @return the name of the first of @p flags that was given
std::optional<std::string> FirstGiven(const GivenFlags& flags);

/// @return a message of the library, with flags in place of the fields and functions that it names
std::string WithFlagNames(std::string message);

/// Where a command declares its flags. It keeps the slow CLI11 header in one file.
class Flags
{
  public:
    virtual ~Flags() = default;
    /// Starts a titled part of --help, for the flags declared next.
    virtual void Group(const std::string& title) = 0;
    /// A flag with a value, or a positional argument if @p name has no dashes. Values stay text,
    /// so that the command can take units and word its own errors.
    virtual void Value(const std::string& name,
                       const std::string& placeholder,
                       std::optional<std::string>& value,
                       const std::string& help) = 0;
    /// A flag with no value.
    virtual void Switch(const std::string& name, bool& value, const std::string& help) = 0;
    /// Text for the end of --help.
    virtual void Examples(const std::string& text) = 0;
};

/// One verb of the magp command.
class Command
{
  public:
    virtual ~Command() = default;
    virtual void Declare(Flags& flags) = 0;
    virtual ExitCode Run() = 0;
};

std::unique_ptr<Command> MakeInspectCommand();
std::unique_ptr<Command> MakePlanCommand();
std::unique_ptr<Command> MakeVerifyCommand();
std::unique_ptr<Command> MakeSimulateCommand();
std::unique_ptr<Command> MakeSweepCommand();
std::unique_ptr<Command> MakeCompareCommand();
std::unique_ptr<Command> MakeReportCommand();

/// @return the arguments that this process was given, quoted for a shell
const std::string& CommandLine();

} // namespace ns3::magp::cli

#endif // MAGP_CLI_COMMAND_H
