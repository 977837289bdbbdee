// SPDX-License-Identifier: GPL-2.0-only

#include "input.h"

#include "ns3/magp-error.h"
#include "ns3/magp-nsfnet.h"
#include "ns3/magp-risks.h"
#include "ns3/magp-text.h"

#include <algorithm>

namespace ns3::magp::cli
{

FlagGroup
NetworkFlags()
{
    return {
        "Network",
        {{"network",
          "FILE",
          "A table, matrix, GML, GraphML, SNDlib, JSON or simulator's file (default: NSFNET)"},
         {"--columns",
          "LIST",
          "A table's columns in order (id,source,target), or renamed (weight=length_km)"},
         {"--read-as",
          "arcs|links",
          "Whether A,B and B,A are one link or two (default: told from the file)"},
         {"--rate-unit", "UNIT", "The unit of capacities and rates that have none, such as Mbps"},
         {"--ignore-capacity", SWITCH, "Treat every link as unlimited"},
         {"--risks", "FILE", "Shared risks: a table of name,p and links or node"},
         {"--node-failures", "P", "The share of all cuts that are node failures, spread evenly"}}};
}

std::optional<double>
RateUnitBps(const Arguments& arguments)
{
    const FlagText& text = arguments["--rate-unit"];
    if (!text)
    {
        return {};
    }
    const bool bare = text->find_first_of("0123456789") == std::string::npos;
    const double unit = ParseRate((bare ? "1" : "") + *text, "--rate-unit");
    return unit > 0 ? unit : throw Error("--rate-unit must be above 0");
}

NetworkFile
LoadNetwork(const Arguments& arguments)
{
    const FlagText& path = arguments["network"];
    if (arguments.Has("--columns") && !path)
    {
        throw Error("--columns describes a file, but no file was given that it could describe");
    }
    ReadOptions options;
    options.columns = arguments["--columns"].value_or("");
    options.rateUnitBps = RateUnitBps(arguments);
    options.ignoreCapacity = arguments.Has("--ignore-capacity");
    if (const FlagText& readAs = arguments["--read-as"])
    {
        if (*readAs != "arcs" && *readAs != "links")
        {
            throw Error("--read-as must be 'arcs' or 'links', not '" + *readAs + "'");
        }
        options.arcs = *readAs == "arcs";
    }
    NetworkFile file =
        path ? ReadNetwork(*path, options) : NetworkFile{Nsfnet(), {}, "built in", {}};
    if (const FlagText& risks = arguments["--risks"])
    {
        std::vector<std::string> notes;
        ReadRisks(*risks, file.network, &notes);
        for (const std::string& note : notes)
        {
            file.notes.push_back("in " + *risks + ", " + note);
        }
    }
    if (arguments.Has("--node-failures"))
    {
        AddNodeFailures(file.network, arguments.Read("--node-failures", ParseFraction, 0));
    }
    std::transform(file.notes.begin(), file.notes.end(), file.notes.begin(), WithFlagNames);
    return file;
}

} // namespace ns3::magp::cli
