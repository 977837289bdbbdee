// SPDX-License-Identifier: GPL-2.0-only

#include "output.h"

#include "../report/report-writer.h"

#include "ns3/magp-error.h"
#include "ns3/magp-files.h"
#include "ns3/magp-text.h"

#include <algorithm>
#include <set>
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

void
OutputFlags::Declare(Flags& flags)
{
    flags.Group("Output");
    flags.Value("--json", "FILE", m_json, "Write everything as JSON; - is standard output");
    flags.Value("--csv", "FILE", m_csv, "Write the table as CSV; - is standard output");
    flags.Switch("--all", m_all, "Print every row of the table");
}

void
OutputFlags::DeclareHtml(Flags& flags)
{
    flags.Value("--html", "FILE", m_html, "Write a report with a map and plots, for a browser");
}

void
OutputFlags::Check(const std::optional<std::string>& another) const
{
    std::set<std::string> taken;
    for (const auto& path : {m_json, m_csv, m_html, another})
    {
        if (path && !taken.insert(*path).second)
        {
            throw Error("two outputs cannot both go to '" + *path + "'");
        }
        if (path && *path != "-")
        {
            CheckWritable(*path);
        }
    }
}

bool
OutputFlags::PrintsTable() const
{
    return m_json != "-" && m_csv != "-" && m_html != "-";
}

size_t
OutputFlags::MaxRows(size_t usual) const
{
    return m_all ? SIZE_MAX : usual;
}

void
OutputFlags::WriteJson(const Writer& text) const
{
    const std::string json = m_json || m_html ? text() : "";
    if (m_json)
    {
        WriteOutput(*m_json, json);
    }
    if (m_html)
    {
        WriteOutput(*m_html, report::MakeReport(json, *m_html, CommandLine()));
    }
}

void
OutputFlags::WriteCsv(const Writer& text) const
{
    if (m_csv)
    {
        WriteOutput(*m_csv, text());
    }
}

void
WriteOutput(const std::string& path, const std::string& text)
{
    std::cout.flush();
    if (path != "-")
    {
        WriteWholeFile(path, text);
    }
    else if (!(std::cout << text << std::flush))
    {
        throw Error("cannot write to standard output");
    }
}

} // namespace ns3::magp::cli
