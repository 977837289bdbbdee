// SPDX-License-Identifier: GPL-2.0-only

#include "network-flags.h"

#include "ns3/magp-error.h"
#include "ns3/magp-nsfnet.h"
#include "ns3/magp-risks.h"
#include "ns3/magp-text.h"

#include <algorithm>

namespace ns3::magp::cli
{

void
NetworkFlags::Declare(Flags& flags)
{
    flags.Group("Network");
    flags.Value(
        "network",
        "FILE",
        m_network,
        "A table, matrix, GML, GraphML, SNDlib, JSON or simulator's file (default: NSFNET)");
    flags.Value("--columns",
                "LIST",
                m_columns,
                "A table's columns in order (id,source,target), or renamed (weight=length_km)");
    flags.Value("--read-as",
                "arcs|links",
                m_readAs,
                "Whether A,B and B,A are one link or two (default: told from the file)");
    flags.Value("--rate-unit",
                "UNIT",
                m_rateUnit,
                "The unit of capacities and rates that have none, such as Mbps");
    flags.Switch("--ignore-capacity", m_ignoreCapacity, "Treat every link as unlimited");
    flags.Value("--risks", "FILE", m_risks, "Shared risks: a table of name,p and links or node");
    flags.Value("--node-failures",
                "P",
                m_nodeFailures,
                "The share of all cuts that are node failures, spread evenly");
}

std::optional<double>
NetworkFlags::RateUnitBps() const
{
    if (!m_rateUnit)
    {
        return {};
    }
    const bool bare = m_rateUnit->find_first_of("0123456789") == std::string::npos;
    const double unit = ParseRate((bare ? "1" : "") + *m_rateUnit, "--rate-unit");
    return unit > 0 ? unit : throw Error("--rate-unit must be above 0");
}

NetworkFile
NetworkFlags::Load(bool withColumns) const
{
    if (withColumns && m_columns && !m_network)
    {
        throw Error("--columns describes a file, but no file was given that it could describe");
    }
    ReadOptions options;
    options.columns = withColumns ? m_columns.value_or("") : "";
    options.rateUnitBps = RateUnitBps();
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
            {"--rate-unit", m_rateUnit.has_value()},
            {"--read-as", m_readAs.has_value()},
            {"--ignore-capacity", m_ignoreCapacity},
            {"--risks", m_risks.has_value()},
            {"--node-failures", m_nodeFailures.has_value()}};
}

} // namespace ns3::magp::cli
