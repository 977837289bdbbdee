// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_CLI_COMMAND_H
#define MAGP_CLI_COMMAND_H

#include <map>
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

/// A flag, or a positional argument if its name has no dashes.
struct Flag
{
    std::string name;
    std::string placeholder; ///< What --help calls its value, or SWITCH.
    std::string help;
};

/// The placeholder of a flag that takes no value.
constexpr const char* SWITCH = "";

/// Flags that stand together in --help. Groups of one title are shown as one.
struct FlagGroup
{
    std::string title;
    std::vector<Flag> flags;
};

/// A flag's value, if it was given.
using FlagText = std::optional<std::string>;

/// What the command line says. Values stay text, so that they can have units, and so that the
/// command words its own errors.
struct Arguments
{
    /// By name, for the flags of every verb. Asking for any other name is a fault of the program.
    std::map<std::string, FlagText> values;
    std::string commandLine; ///< Quoted for a shell.

    const FlagText& operator[](const std::string& name) const
    {
        return values.at(name);
    }

    bool Has(const std::string& name) const
    {
        return values.at(name).has_value();
    }

    /// @return what @p parse, such as ParseDuration(), makes of a flag, or else @p otherwise
    template <typename Parser, typename Value>
    auto Read(const std::string& name, Parser parse, Value otherwise) const
    {
        const FlagText& text = values.at(name);
        return text ? parse(*text, name) : otherwise;
    }

    /// Throws Error if two of the flags were given.
    void AllowOneOf(const std::vector<std::string>& names) const;
};

/// One verb of the magp command.
struct Verb
{
    const char* name;
    const char* summary;
    ExitCode (*run)(const Arguments& arguments);
    std::vector<FlagGroup> flags;
    const char* examples; ///< For the end of --help.
};

Verb InspectVerb();
Verb PlanVerb();
Verb VerifyVerb();
Verb SweepVerb();
Verb SimulateVerb();
Verb CompareVerb();
Verb ReportVerb();

/// @return a message of the library, with flags in place of the fields and functions that it names
std::string WithFlagNames(std::string message);

} // namespace ns3::magp::cli

#endif // MAGP_CLI_COMMAND_H
