// SPDX-License-Identifier: GPL-2.0-only

#include "network-flags.h"

#include "ns3/magp-error.h"
#include "ns3/magp-nsfnet.h"
#include "ns3/magp-risks.h"
#include "ns3/magp-text.h"

#include <algorithm>
#include <cctype>
#include <sstream>

namespace ns3::magp::cli
{

void
NetworkFlags::Declare(Flags& flags)
{
    flags.Group("Network");
    flags.Value("network",
                "FILE",
                m_network,
                "An edge list, GML, GraphML, SNDlib, JSON or ns-3 file (default: NSFNET)");
    flags.Value("--columns",
                "LIST",
                m_columns,
                "A table's columns in order (id,source,target), or renamed (weight=length_km)");
    flags.Value("--read-as",
                "arcs|links",
                m_readAs,
                "Whether A,B and B,A are one link or two (default: told from the file)");
    flags.Switch("--ignore-capacity", m_ignoreCapacity, "Treat every link as unlimited");
    flags.Value("--risks", "FILE", m_risks, "Shared risks: a table of name,p and links or node");
    flags.Value("--node-failures",
                "P",
                m_nodeFailures,
                "The share of all cuts that are node failures, spread evenly");
}

// A list that names a column which only demand files or only schedules have is meant for that
// file. So is any list when the network is the built-in one.
std::string
NetworkFlags::ColumnsOf(Described file, bool hasDemandFile) const
{
    std::string list = m_columns.value_or("");
    std::transform(list.begin(), list.end(), list.begin(), [](unsigned char c) {
        return c == ';' ? ',' : std::tolower(c);
    });
    Described described =
        hasDemandFile && !m_network ? Described::DEMAND_FILE : Described::NETWORK_FILE;
    std::istringstream items(list);
    for (std::string item; std::getline(items, item, ',');)
    {
        item.erase(0, item.rfind('=') + 1);
        item.erase(0, item.find_first_not_of(' '));
        const std::string name = item.substr(0, item.find_first_of("_ ("));
        if (name == "time" || name == "start" || name == "duration" || name == "end")
        {
            return file == Described::SCHEDULE_FILE ? *m_columns : "";
        }
        if (hasDemandFile && (name == "rate" || name == "q" || name == "mfp" ||
                              name == "availability" || name == "max"))
        {
            described = Described::DEMAND_FILE;
        }
    }
    return file == described ? m_columns.value_or("") : "";
}

NetworkFile
NetworkFlags::Load(bool hasDemandFile) const
{
    ReadOptions options;
    options.columns = ColumnsOf(Described::NETWORK_FILE, hasDemandFile);
    options.ignoreCapacity = m_ignoreCapacity;
    if (m_readAs)
    {
        if (*m_readAs != "arcs" && *m_readAs != "links")
        {
            throw Error("--read-as must be 'arcs' or 'links', not '" + *m_readAs + "'");
        }
        options.arcs = *m_readAs == "arcs";
    }
    NetworkFile file =
        m_network ? ReadNetwork(*m_network, options) : NetworkFile{Nsfnet(), {}, "built in", {}};
    std::vector<std::string> riskNotes;
    if (m_risks)
    {
        ReadRisks(*m_risks, file.network, &riskNotes);
    }
    for (const std::string& note : riskNotes)
    {
        file.notes.push_back("in " + *m_risks + ", " + note);
    }
    if (m_nodeFailures)
    {
        AddNodeFailures(file.network, ParseFraction(*m_nodeFailures, "--node-failures"));
    }
    std::transform(file.notes.begin(), file.notes.end(), file.notes.begin(), WithFlagNames);
    return file;
}

GivenFlags
NetworkFlags::Given() const
{
    return {{"a network file", m_network.has_value()},
            {"--columns", m_columns && ColumnsOf(Described::SCHEDULE_FILE, false).empty()},
            {"--read-as", m_readAs.has_value()},
            {"--ignore-capacity", m_ignoreCapacity},
            {"--risks", m_risks.has_value()},
            {"--node-failures", m_nodeFailures.has_value()}};
}

} // namespace ns3::magp::cli
