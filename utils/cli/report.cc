// SPDX-License-Identifier: GPL-2.0-only

#include "output.h"

#include "ns3/magp-error.h"
#include "ns3/magp-files.h"
#include "ns3/magp-report.h"

#include <filesystem>

namespace ns3::magp::cli
{

namespace
{

ExitCode
RunReport(const Arguments& arguments)
{
    const FlagText& file = arguments["file"];
    const FlagText& html = arguments["--html"];
    if (!file || !html)
    {
        throw Error("give a plan, result or sweep, and a page to write: "
                    "magp report FILE.json --html=FILE");
    }
    if (std::error_code ignored; std::filesystem::equivalent(*file, *html, ignored))
    {
        throw Error(*file, 0, "--html would overwrite the file that it reports on");
    }
    Outputs(arguments).Write("--html", [&] { return ReportFromJson(ReadTextFile(*file), *file); });
    return DONE;
}

} // namespace

Verb
ReportVerb()
{
    return {"report",
            "Draw a plan, result, sweep or comparison as a web page",
            RunReport,
            {{"Options",
              {{"file", "FILE.json", "What --json wrote for plan, simulate or sweep"},
               {"--html", "FILE", "Where to write the report; - is standard output"}}}},
            "  magp simulate --years=100 --overlap --json=result.json\n"
            "  magp report result.json --html=result.html"};
}

} // namespace ns3::magp::cli
