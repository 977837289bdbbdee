// SPDX-License-Identifier: GPL-2.0-only

#include "report-writer.h"

#include "../../model/planning/magp-plan-json.h"
#include "packer.h"

#include "ns3/magp-error.h"
#include "ns3/magp-plan-costs.h"
#include "ns3/magp-sweep.h"
#include "ns3/magp-text.h"

#include <algorithm>
#include <set>

namespace ns3::magp::report
{

// Made from the files in page/ by cmake/magp-embed.cmake.
extern const char PAGE[];
extern const char SCHEMA[];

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
                  {"comparison", {}}};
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
    json.erase("plan");
    contents.parts["result"] = std::move(json);
}

void
AddSweep(Contents& contents, Json json)
{
    CheckFormat(json, "magp-sweep", NEWEST_SWEEP);
    contents.network = NetworkFromJson(Field(json, "network"));
    const std::string parameter = StringField(json, "parameter") == "q" ? "q"
                                  : StringField(json, "parameter") == "availability"
                                      ? "availability"
                                      : "mfp";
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
        throw Error("a report needs what --json writes for plan, simulate, sweep or compare, but " +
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
    const std::string_view page = PAGE;
    const size_t mark = page.find(DATA_MARK);
    std::string html(page.substr(0, mark));
    for (const char c : data.dump(-1, ' ', false, Json::error_handler_t::replace))
    {
        if (c == '<')
        {
            html += "\\u003c";
        }
        else
        {
            html += c;
        }
    }
    return html.append(page.substr(mark + DATA_MARK.size()));
}

} // namespace

std::string
MakeReport(const std::string& text,
           const std::string& fileName,
           const std::optional<std::string>& command)
{
    // What this process has just made is not held to the limit on files.
    Json json = ParseJson(text, fileName, command ? SIZE_MAX : MAX_STORED_ITEMS);
    try
    {
        Contents contents = ReadContents(std::move(json));
        contents.parts["command"] = command ? Json(Printable(*command)) : Json();
        const Json schema = ParseJson(SCHEMA, "schema.json");
        return PageWith(Packer(schema, contents.network).Pack(contents.parts, "report", "report"));
    }
    catch (const Error& error)
    {
        throw Error(fileName, 0, error.what());
    }
}

} // namespace ns3::magp::report
