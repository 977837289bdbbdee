// SPDX-License-Identifier: GPL-2.0-only

#include "command.h"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <iostream>

namespace ns3::magp::cli
{
namespace
{

std::string g_commandLine;

class ParserFlags : public Flags
{
  public:
    explicit ParserFlags(CLI::App& app)
        : m_app(app)
    {
    }

    void Group(const std::string& title) override
    {
        m_group = title;
    }

    void Value(const std::string& name,
               const std::string& placeholder,
               std::optional<std::string>& value,
               const std::string& help) override
    {
        const auto store = [&value](const std::string& text) { value = text; };
        m_app.add_option_function<std::string>(name, store, help)
            ->type_name(placeholder)
            ->group(m_group);
    }

    void Switch(const std::string& name, bool& value, const std::string& help) override
    {
        m_app.add_flag(name, value, help)->group(m_group);
    }

    void Examples(const std::string& text) override
    {
        m_app.footer("Examples:\n" + text);
    }

  private:
    CLI::App& m_app;
    std::string m_group = "Options";
};

struct Verb
{
    const char* name;
    const char* summary;
    std::unique_ptr<Command> command;
};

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

int
Dispatch(int argc, char** argv)
{
    std::vector<Verb> verbs;
    verbs.push_back(
        {"inspect", "Say what a network file holds, and what was assumed", MakeInspectCommand()});
    verbs.push_back({"plan", "Plan protection, and show what it costs", MakePlanCommand()});
    verbs.push_back({"verify", "Check a saved plan against every cut", MakeVerifyCommand()});
    verbs.push_back({"sweep", "Show cost and saving against mfp or q", MakeSweepCommand()});

    verbs.push_back({"simulate",
                     "Install a plan, cut links, and measure what packets get",
                     MakeSimulateCommand()});
    verbs.push_back({"compare", "Put several schemes through the same cuts", MakeCompareCommand()});
    verbs.push_back(
        {"report", "Draw a plan, result, sweep or comparison as a web page", MakeReportCommand()});

    CLI::App app("Plans protection against link cuts, and proves it with packets.", "magp");
    app.require_subcommand(0, 1);
    app.footer("With no arguments, it plans and simulates the built-in NSFNET.");
    app.set_version_flag("--version", "magp " MAGP_VERSION);
    for (Verb& verb : verbs)
    {
        ParserFlags flags(*app.add_subcommand(verb.name, verb.summary));
        verb.command->Declare(flags);
    }
    try
    {
        argc > 1 ? app.parse(argc, argv) : app.parse("simulate --exhaustive --tight-links");
    }
    catch (const CLI::Success& request)
    {
        return app.exit(request);
    }
    for (Verb& verb : verbs)
    {
        if (app.got_subcommand(verb.name))
        {
            return verb.command->Run();
        }
    }
    std::cerr << app.help();
    return BAD_INPUT;
}

} // namespace

const std::string&
CommandLine()
{
    return g_commandLine;
}

} // namespace ns3::magp::cli

int
main(int argc, char** argv)
{
    using namespace ns3::magp::cli;
    g_commandLine = "magp";
    for (int i = 1; i < argc; ++i)
    {
        g_commandLine += " " + ShellQuoted(argv[i]);
    }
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
