// SPDX-License-Identifier: GPL-2.0-only

#include "magp-report.h"

#include "../planning/magp-plan-json.h"
#include "internal/magp-packer.h"
#include "internal/magp-result-figures.h"
#include "magp-documents.h"

#include "ns3/magp-error.h"
#include "ns3/magp-files.h"
#include "ns3/magp-plan-costs.h"
#include "ns3/magp-text.h"

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <set>

namespace ns3::magp
{

// Made from the files in page/ by cmake/magp-embed.cmake.
extern const char REPORT_PAGE[];
extern const char REPORT_SCHEMA[];

namespace
{

constexpr unsigned NEWEST_RESULT = 2;
constexpr unsigned NEWEST_SWEEP = 2;
constexpr unsigned NEWEST_COMPARISON = 1;
constexpr std::string_view DATA_MARK = "{{report}}";
/// A plan's curve of cost against mfp takes more planning, so it is drawn only up to these sizes.
constexpr size_t MOST_CURVE_LINKS = 100;
constexpr size_t MOST_CURVE_DEMANDS_TIMES_LINKS = 10'000;

/// The parts of the schema's "report", and the network that their names and indices refer to.
struct Contents
{
    Network network;
    Json parts = {{"command", {}},
                  {"network", {}},
                  {"plan", {}},
                  {"costs", {}},
                  {"result", {}},
                  {"sweep", {}},
                  {"comparison", {}},
                  {"columns", Json::array()}};
};

/// @return a sweep over the demands that CompareCosts() compares, or null if it would be slow
Json
CostCurve(const Plan& plan)
{
    std::vector<Demand> demands;
    double last = 0.3;
    for (const DemandPlan& one : plan.demands)
    {
        if (!one.tunnels.empty() && one.shortestCost && one.onePlusOneCost)
        {
            demands.push_back(one.demand);
            last = std::max(last, one.demand.mfp);
        }
    }
    const size_t links = plan.network.GetLinks().size();
    if (demands.empty() || plan.HasTargets() || !plan.network.GetRisks().empty() ||
        links > MOST_CURVE_LINKS || demands.size() * links > MOST_CURVE_DEMANDS_TIMES_LINKS)
    {
        return {};
    }
    std::set<double> values{demands.front().mfp};
    for (const double part : {0, 1, 2, 4, 6, 8, 10, 12})
    {
        values.insert(last * part / 12);
    }
    SweepOptions options;
    options.planning.jobs = 1;
    options.values.assign(values.begin(), values.end());
    return ParseJson(SweepToJson(RunSweep(plan.network, demands, options)), "the cost curve");
}

/// Figures that follow from the tunnels are worked out again, as the file may have been edited.
Plan
AddPlan(Contents& contents, const Json& json)
{
    Plan plan = PlanFromJson(json);
    const CostComparison costs = CompareCosts(plan);
    const Json* stored = FindField(json, "comparison");
    const Json* shared = stored != nullptr ? FindField(*stored, "shared_full_cost_bps") : nullptr;
    contents.network = plan.network;
    contents.parts["plan"] = PlanJson(plan);
    contents.parts["costs"] = {{"demands", costs.demands},
                               {"plan", costs.plan},
                               {"unprotected", costs.unprotected},
                               {"one_plus_one", costs.onePlusOne},
                               {"shared_full", shared != nullptr ? *shared : Json()}};
    contents.parts["sweep"] = CostCurve(plan);
    return plan;
}

/// @return the columns of the report's table: each titled figure of @p described, with the values
/// that @p rows of a file have for it
Json
ColumnsOf(const Figures& described, const Json& rows)
{
    constexpr std::array UNITS{"none",
                               "count",
                               "probability",
                               "fraction",
                               "availability",
                               "seconds",
                               "milliseconds",
                               "bps",
                               "cost"};
    constexpr std::array ORIGINS{"given", "planned", "measured"};
    Json columns = Json::array();
    for (const Figure& figure : described.GetAll())
    {
        Json values = Json::array();
        for (size_t i = 0; figure.title != nullptr && i < rows.size(); ++i)
        {
            const auto valueOf = [&](const std::string& key) {
                const Json::json_pointer place("/" + key);
                return rows[i].contains(place) ? rows[i][place] : Json();
            };
            const bool shown = figure.countKey == nullptr || valueOf(figure.countKey) > 0;
            values.push_back(shown ? valueOf(figure.name.key) : Json());
        }
        if (!values.empty() && !figure.name.key.empty())
        {
            columns.push_back({{"title", figure.title},
                               {"unit", UNITS.at(static_cast<size_t>(figure.unit))},
                               {"origin", ORIGINS.at(static_cast<size_t>(figure.origin))},
                               {"values", std::move(values)}});
        }
    }
    return columns;
}

void
CheckLength(const Json& json, const std::string& key, size_t wanted)
{
    if (const size_t found = ArrayField(json, key).size(); found != wanted)
    {
        throw Error("'" + key + "' has a length of " + std::to_string(found) +
                    ", but the plan calls for " + std::to_string(wanted));
    }
}

void
AddResult(Contents& contents, Json json)
{
    CheckFormat(json, "magp-result", NEWEST_RESULT);
    const Plan plan = AddPlan(contents, Field(json, "plan"));
    CheckLength(json, "demands", plan.demands.size());
    CheckLength(json, "failures_by_link", contents.network.GetLinks().size());
    CheckLength(json, "failures_by_risk", contents.network.GetRisks().size());
    CheckLength(json, "judged_by_cut", contents.network.GetNCuts());
    size_t next = 0;
    ForEachItem(json, "demands", [&](const Json& demand) {
        const DemandPlan& planned = plan.demands[next++];
        if (NodeField(demand, "source", plan.network) != planned.demand.source ||
            NodeField(demand, "target", plan.network) != planned.demand.target ||
            StringField(demand, "status") != STATUS_NAMES.at(static_cast<size_t>(planned.status)))
        {
            throw Error("its ends or status differ from those of the plan's demand in that place");
        }
    });
    if (!plan.demands.empty())
    {
        // A result of the same kind with nothing in it tells which figures this one has.
        Result blank{plan};
        blank.years = NumberField(json, "years");
        blank.demands.resize(1);
        blank.demands[0].probes.belowFull.perYearS =
            blank.years > 0 ? std::optional(Estimate()) : std::nullopt;
        contents.parts["columns"] =
            ColumnsOf(DescribeDemand(blank, 0, OptionalColumns(blank)), json["demands"]);
    }
    json.erase("plan");
    contents.parts["result"] = std::move(json);
}

void
AddSweep(Contents& contents, Json json)
{
    CheckFormat(json, "magp-sweep", NEWEST_SWEEP);
    contents.network = NetworkFromJson(Field(json, "network"));
    const std::string& named = StringField(json, "parameter");
    const std::string parameter = named == "q" || named == "availability" ? named : "mfp";
    ForEachItem(json, "algorithms", [&](const Json& curve) {
        ForEachItem(curve, "points", [&](const Json& point) { NumberField(point, parameter); });
    });
    contents.parts["sweep"] = std::move(json);
}

void
AddComparison(Contents& contents, Json json)
{
    CheckFormat(json, "magp-comparison", NEWEST_COMPARISON);
    contents.network = NetworkFromJson(Field(json, "network"));
    if (ArrayField(json, "schemes").empty())
    {
        throw Error("'schemes' is empty");
    }
    SchemeResult blank;
    blank.result.years = NumberField(json, "years");
    contents.parts["columns"] = ColumnsOf(DescribeScheme(blank), json["schemes"]);
    contents.parts["comparison"] = std::move(json);
}

Contents
ReadContents(Json json)
{
    const Json* given = json.is_object() ? FindField(json, "format") : nullptr;
    const std::string format =
        given != nullptr && given->is_string() ? given->get<std::string>() : "";
    Contents contents;
    if (format == PLAN_FORMAT)
    {
        AddPlan(contents, json);
    }
    else if (format == "magp-result")
    {
        AddResult(contents, std::move(json));
    }
    else if (format == "magp-sweep")
    {
        AddSweep(contents, std::move(json));
    }
    else if (format == "magp-comparison")
    {
        AddComparison(contents, std::move(json));
    }
    else
    {
        throw Error("a report needs a plan, result, sweep or comparison as JSON, but " +
                    (format.empty() ? "this file names no 'format'"
                                    : "this file's format is '" + format.substr(0, 60) + "'"));
    }
    contents.parts["network"] = NetworkToJson(contents.network);
    return contents;
}

/// With no '<' in it, nothing in the data can end its script element or start a comment.
std::string
PageWith(const Json& data)
{
    const std::string_view page = REPORT_PAGE;
    const size_t mark = page.find(DATA_MARK);
    const std::string text = data.dump(-1, ' ', false, Json::error_handler_t::replace);
    return std::string(page.substr(0, mark))
        .append(boost::replace_all_copy(text, "<", "\\u003c"))
        .append(page.substr(mark + DATA_MARK.size()));
}

std::string
ReportOf(Json document, const std::optional<std::string>& command = {})
{
    if (REPORT_PAGE[0] == 0)
    {
        throw Error("this build has no HTML report; install cmake, and configure ns-3 again");
    }
    Contents contents = ReadContents(std::move(document));
    contents.parts["command"] = command ? Json(Printable(*command)) : Json();
    const Json schema = ParseJson(REPORT_SCHEMA, "schema.json");
    return PageWith(Packer(schema, contents.network).Pack(contents.parts, "report", "report"));
}

} // namespace

std::string
ReportFromJson(const std::string& text,
               const std::string& fileName,
               const std::optional<std::string>& command)
{
    // What this process has just made is not held to the limit on files.
    Json json = ParseJson(text, fileName, command ? SIZE_MAX : MAX_STORED_ITEMS);
    try
    {
        return ReportOf(std::move(json), command);
    }
    catch (const Error& error)
    {
        throw Error(fileName, 0, error.what());
    }
}

void
SaveReport(const Result& result, const std::string& path)
{
    WriteWholeFile(path, ReportOf(ResultDocument(result, {})));
}

void
SaveReport(const Plan& plan, const std::string& path)
{
    WriteWholeFile(path, ReportOf(PlanJson(plan)));
}

void
SaveReport(const Sweep& sweep, const std::string& path)
{
    WriteWholeFile(path, ReportFromJson(SweepToJson(sweep), path));
}

void
SaveReport(const std::vector<SchemeResult>& schemes, const std::string& path)
{
    WriteWholeFile(path, ReportOf(ComparisonDocument(schemes, {})));
}

} // namespace ns3::magp
