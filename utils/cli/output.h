// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_CLI_OUTPUT_H
#define MAGP_CLI_OUTPUT_H

#include "command.h"

#include "ns3/magp-text-table.h"

#include <chrono>
#include <functional>
#include <iostream>
#include <mutex>
#include <vector>

namespace ns3::magp::cli
{

/// Prints "magp: " and one printable line on standard error.
void Warn(const std::string& text);

/// What a table that is cut short says of the rest.
constexpr const char* HINT_ALL = " (--all shows every row)";

/// A bar on standard error, drawn only on a terminal and only once the work has taken a moment.
class Progress
{
  public:
    explicit Progress(std::string label);
    ~Progress();
    /// May be called from any thread.
    void Update(double done, double total);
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

/// --json, --csv, --html and --all. A path of "-" is standard output, and then no table is printed.
class OutputFlags
{
  public:
    /// Gives a file's text. It is called only if the file was asked for.
    using Writer = std::function<std::string()>;

    void Declare(Flags& flags);
    /// Adds --html, for the commands whose JSON a report can show.
    void DeclareHtml(Flags& flags);
    /// Throws if a file cannot be written, or @p another. Call it before the work starts.
    void Check(const std::optional<std::string>& another = {}) const;
    /// @return false if a file takes standard output
    bool PrintsTable() const;
    /// @return the rows of a table to print: @p usual, or all of them with --all
    size_t MaxRows(size_t usual = 20) const;
    /// Writes the JSON, and the report that is made from it.
    void WriteJson(const Writer& text) const;
    void WriteCsv(const Writer& text) const;

  private:
    std::optional<std::string> m_json;
    std::optional<std::string> m_csv;
    std::optional<std::string> m_html;
    bool m_all = false;
};

/// Writes a file whole or not at all, or standard output if @p path is "-".
void WriteOutput(const std::string& path, const std::string& text);

} // namespace ns3::magp::cli

#endif // MAGP_CLI_OUTPUT_H
