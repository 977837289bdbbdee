// SPDX-License-Identifier: GPL-2.0-only

#include "output.h"

#include "ns3/magp-error.h"
#include "ns3/magp-files.h"
#include "ns3/magp-report.h"
#include "ns3/magp-text-table.h"
#include "ns3/magp-text.h"

#include <algorithm>
#include <filesystem>
#include <sstream>
#include <unistd.h>

namespace ns3::magp::cli
{

void
Warn(const std::string& text)
{
    std::cerr << "magp: " + Printable(WithFlagNames(text)) + "\n";
}

Progress::Progress(std::string label)
    : m_label(std::move(label)),
      m_enabled(isatty(STDERR_FILENO) != 0),
      m_start(std::chrono::steady_clock::now()),
      m_next(m_start + std::chrono::milliseconds(250))
{
}

Progress::~Progress()
{
    Clear();
}

void
Progress::Update(double done, double total)
{
    if (!m_enabled || !(total > 0))
    {
        return;
    }
    const std::lock_guard lock(m_mutex);
    const auto now = std::chrono::steady_clock::now();
    if (now < m_next)
    {
        return;
    }
    m_next = now + std::chrono::milliseconds(100);
    m_drawn = true;
    constexpr size_t width = 30;
    const double share = std::clamp(done / total, 0.0, 1.0);
    const auto filled = static_cast<size_t>(share * width);
    std::string line = "\r" + m_label + " [" + std::string(filled, '#') +
                       std::string(width - filled, '.') + "] " + FixedPoint(100 * share, 0) + "%";
    const double spent = std::chrono::duration<double>(now - m_start).count();
    if (spent > 2 && share > 0)
    {
        line += ", about " + FormatDuration(1.0 + static_cast<int64_t>(spent / share - spent)) +
                " left";
    }
    std::cerr << line + "\x1b[K";
}

void
Progress::Clear()
{
    const std::lock_guard lock(m_mutex);
    if (m_drawn)
    {
        std::cerr << "\r\x1b[K";
        m_drawn = false;
    }
}

FlagGroup
OutputFlags(const std::vector<Flag>& more)
{
    FlagGroup group{"Output",
                    {{"--json", "FILE", "Write everything as JSON; - is standard output"},
                     {"--csv", "FILE", "Write the table as CSV; - is standard output"},
                     {"--all", SWITCH, "Print every row of the table"}}};
    group.flags.insert(group.flags.end(), more.begin(), more.end());
    return group;
}

Flag
HtmlFlag()
{
    return {"--html", "FILE", "Write a report with a map and plots, for a browser"};
}

/// @return one spelling for all that name the same file
static std::filesystem::path
FileNamedBy(const std::string& path)
{
    std::error_code failed;
    const auto whole = std::filesystem::absolute(path, failed);
    const auto resolved = std::filesystem::weakly_canonical(whole, failed);
    return failed ? whole : resolved;
}

Outputs::Outputs(const Arguments& arguments)
    : m_arguments(arguments)
{
    std::map<std::filesystem::path, std::string> flagOf;
    for (const std::string flag :
         {"--json", "--csv", "--html", "--links-csv", "--cuts-csv", "--write-lp", "--checkpoint"})
    {
        const FlagText& path = arguments[flag];
        if (!path)
        {
            continue;
        }
        const bool printed = *path == "-" && flag != "--checkpoint";
        const std::filesystem::path file = printed ? "-" : FileNamedBy(*path);
        if (const auto [other, isNew] = flagOf.emplace(file, flag); !isNew && file != "/dev/null")
        {
            throw Error(other->second + " and " + flag + " cannot both go to '" + *path + "'");
        }
        if (printed)
        {
            m_printsTable = false;
        }
        else if (flag != "--checkpoint")
        {
            CheckWritable(*path);
        }
    }
}

void
Outputs::Print(const std::function<void(std::ostream&)>& print) const
{
    if (m_printsTable)
    {
        std::ostringstream text;
        print(text);
        std::cout << WithFlagNames(text.str());
    }
}

size_t
Outputs::MaxRows(size_t unlessAll) const
{
    return m_arguments.Has("--all") ? SIZE_MAX : unlessAll;
}

void
Outputs::Write(const std::string& flag, const Writer& text) const
{
    const FlagText& path = m_arguments[flag];
    std::cout.flush();
    if (path && *path != "-")
    {
        WriteWholeFile(*path, text());
    }
    else if (path && !(std::cout << text() << std::flush))
    {
        throw Error("cannot write to standard output");
    }
}

void
Outputs::WriteJson(const Writer& text) const
{
    const FlagText& html = m_arguments["--html"];
    if (!html)
    {
        Write("--json", text);
        return;
    }
    const std::string json = text();
    Write("--json", [&] { return std::string(json); });
    Write("--html", [&] { return ReportFromJson(json, *html, m_arguments.commandLine); });
}

} // namespace ns3::magp::cli
