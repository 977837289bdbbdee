// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_CLI_OUTPUT_H
#define MAGP_CLI_OUTPUT_H

#include "command.h"

#include <chrono>
#include <functional>
#include <iostream>
#include <mutex>
#include <vector>

namespace ns3::magp::cli
{

/// Prints "magp: " and one printable line on standard error.
void Warn(const std::string& text);

/// The rows of a table, and the reasons of one kind, that are printed without --all.
constexpr size_t TABLE_ROWS = 20;
constexpr size_t REASON_ROWS = 3;

/// A bar on standard error, drawn only on a terminal and only once the work has taken a moment.
class Progress
{
  public:
    explicit Progress(std::string label);
    ~Progress();
    /// May be called from any thread.
    void Update(double done, double total);

    /// @return a callback for Update()
    std::function<void(double done, double total)> Callback()
    {
        return [this](double done, double total) { Update(done, total); };
    }

    /// Erases the bar, as the destructor does.
    void Clear();

  private:
    std::string m_label;
    bool m_enabled;
    bool m_drawn = false;
    std::chrono::steady_clock::time_point m_start;
    std::chrono::steady_clock::time_point m_next;
    std::mutex m_mutex;
};

/// @return --json, --csv and --all, and then @p more
FlagGroup OutputFlags(const std::vector<Flag>& more = {});

/// @return --html, for the verbs whose JSON a report can show
Flag HtmlFlag();

/// The files that a verb writes. A path of "-" is standard output, and then no table is printed.
class Outputs
{
  public:
    /// Gives a file's text. It is called only if the file was asked for.
    using Writer = std::function<std::string()>;

    /// Throws Error, before the work starts, if a file cannot be written or two flags name it.
    explicit Outputs(const Arguments& arguments);

    /// @return false if a file takes standard output
    bool PrintsTable() const
    {
        return m_printsTable;
    }

    /// Prints what @p print writes, with flags in place of the library's names, if PrintsTable().
    void Print(const std::function<void(std::ostream&)>& print) const;

    /// @return the rows of a table to print: @p unlessAll, or all of them with --all
    size_t MaxRows(size_t unlessAll) const;

    /// Writes the file that @p flag names, whole or not at all.
    void Write(const std::string& flag, const Writer& text) const;

    /// Writes the JSON, and the report that is made from it.
    void WriteJson(const Writer& text) const;

  private:
    const Arguments& m_arguments;
    bool m_printsTable = true;
};

} // namespace ns3::magp::cli

#endif // MAGP_CLI_OUTPUT_H
