// SPDX-License-Identifier: GPL-2.0-only

#include "command.h"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <iostream>

namespace ns3::magp::cli
{
namespace
{

std::string
ShellQuoted(const std::string& word)
{
    const auto plain = [](unsigned char c) {
        return std::isalnum(c) != 0 || std::string_view("-_=./:,+%@").find(c) != std::string::npos;
    };
    if (!word.empty() && std::all_of(word.begin(), word.end(), plain))
    {
        return word;
    }
    std::string quoted = "'";
    for (char c : word)
    {
        quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
    }
    return quoted + "'";
}

/// Adds @p verb to @p app, which is to put what it parses into @p arguments.
void
Declare(CLI::App& app, const Verb& verb, Arguments& arguments)
{
    CLI::App& command = *app.add_subcommand(verb.name, verb.summary);
    command.footer(std::string("Examples:\n") + verb.examples);
    for (const auto& [title, flags] : verb.flags)
    {
        for (const auto& [name, placeholder, help] : flags)
        {
            FlagText& value = arguments.values[name];
            if (placeholder == SWITCH)
            {
                const auto store = [&value](int64_t on) {
                    value = on > 0 ? FlagText("true") : std::nullopt;
                };
                command.add_flag_function(name, store, help)->group(title);
                continue;
            }
            const auto store = [&value](const std::string& text) { value = text; };
            command.add_option_function<std::string>(name, store, help)
                ->type_name(placeholder)
                ->group(title);
        }
    }
}

int
Dispatch(int argc, char** argv)
{
    const std::array verbs{InspectVerb(),
                           PlanVerb(),
                           VerifyVerb(),
                           SweepVerb(),
                           SimulateVerb(),
                           CompareVerb(),
                           ReportVerb()};
    Arguments arguments{{}, "magp"};
    for (int i = 1; i < argc; ++i)
    {
        arguments.commandLine += " " + ShellQuoted(argv[i]);
    }
    CLI::App app("Plans protection against link cuts, and proves it with packets.", "magp");
    app.require_subcommand(0, 1);
    app.footer("With no arguments, it plans and simulates the built-in NSFNET.");
    app.set_version_flag("--version", "magp " MAGP_VERSION);
    for (const Verb& verb : verbs)
    {
        Declare(app, verb, arguments);
    }
    try
    {
        argc > 1 ? app.parse(argc, argv) : app.parse("simulate --exhaustive --tight-links");
    }
    catch (const CLI::Success& request)
    {
        return app.exit(request);
    }
    for (const Verb& verb : verbs)
    {
        if (app.got_subcommand(verb.name))
        {
            return verb.run(arguments);
        }
    }
    std::cerr << app.help();
    return BAD_INPUT;
}

} // namespace

} // namespace ns3::magp::cli

int
main(int argc, char** argv)
{
    using namespace ns3::magp::cli;
    try
    {
        return Dispatch(argc, argv);
    }
    catch (const std::bad_alloc&)
    {
        std::cerr << "magp: out of memory\n";
    }
    catch (const std::exception& error)
    {
        std::cerr.clear(); // An MPI rank that keeps quiet may be the only one to fail.
        std::cerr << "magp: " << WithFlagNames(error.what()) << "\n";
    }
    return BAD_INPUT;
}
