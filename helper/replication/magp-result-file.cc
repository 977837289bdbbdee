// SPDX-License-Identifier: GPL-2.0-only

#include "magp-result-file.h"

#include "../../model/output/magp-documents.h"
#include "../../model/results/magp-sampling-method.h"
#include "magp-comparison.h"

#include "ns3/magp-settings.h"
#include "ns3/magp-text.h"
#include "ns3/pointer.h"

namespace ns3::magp
{

namespace
{

/// @return @p value in ns-3's notation. That of a pointer would be its address.
std::string
ValueText(const AttributeValue& value, Ptr<const AttributeChecker> checker)
{
    const auto* pointer = dynamic_cast<const PointerValue*>(&value);
    const Ptr<Object> object = pointer != nullptr ? pointer->GetObject() : nullptr;
    if (!object)
    {
        return value.SerializeToString(checker);
    }
    const TypeId type = object->GetInstanceTypeId();
    std::string fields;
    for (size_t i = 0; i < type.GetAttributeN(); ++i)
    {
        const auto attribute = type.GetAttribute(i);
        const auto field = attribute.checker->Create();
        if (attribute.accessor->HasGetter() && attribute.accessor->Get(PeekPointer(object), *field))
        {
            fields += (fields.empty() ? "" : "|") + attribute.name + "=" +
                      ValueText(*field, attribute.checker);
        }
    }
    return type.GetName() + "[" + fields + "]";
}

Json
ExperimentJson(const Experiment& experiment)
{
    Json json{{"sampling", MethodOf(experiment.sampling).name},
              {"seed", SeedOf(experiment)},
              {"cuts", experiment.cuts},
              {"years", experiment.years},
              {"overlap", experiment.overlap},
              {"precision", experiment.precision},
              {"brief_cuts", experiment.briefCuts},
              {"duration_s", experiment.durationS},
              {"attributes", Json::object()},
              {"schedule", Json::array()}};
    if (experiment.warmUpS > 0)
    {
        json["warm_up_s"] = experiment.warmUpS;
    }
    if (experiment.replications > 0)
    {
        json["replications"] = experiment.replications;
    }
    for (const auto& [key, given] : {std::pair{"set_up", experiment.setUp != nullptr},
                                     {"stock_links", experiment.links != nullptr}})
    {
        if (given)
        {
            json[key] = true;
        }
    }
    for (const auto& [name, value] : experiment.attributes)
    {
        json["attributes"][name] = value;
    }
    for (const TypeId& type : Settings::GetTypes())
    {
        for (size_t i = 0; i < type.GetAttributeN(); ++i)
        {
            const auto attribute = type.GetAttribute(i);
            if (attribute.initialValue != attribute.originalInitialValue)
            {
                json["defaults"][type.GetAttributeFullName(i)] =
                    ValueText(*attribute.initialValue, attribute.checker);
            }
        }
    }
    for (const ScheduledCut& cut : experiment.schedule)
    {
        json["schedule"].push_back(
            {{"cut", cut.cut}, {"start_s", cut.startS}, {"duration_s", OrNull(cut.durationS)}});
    }
    return json;
}

Json
RunJson(const RunNotes& run)
{
    return {{"magp", MAGP_VERSION},
            {"command", Printable(run.command)},
            {"wall_s", run.wallS},
            {"workers", run.workers}};
}

} // namespace

std::string
ExperimentToJson(const Experiment& experiment)
{
    return DumpJson(ExperimentJson(experiment));
}

std::string
ResultToJson(const Result& result, const Experiment* experiment, const RunNotes& run)
{
    Json json =
        ResultDocument(result, experiment != nullptr ? ExperimentJson(*experiment) : Json());
    json["run"] = RunJson(run);
    return DumpJson(json);
}

std::string
ComparisonToJson(const std::vector<SchemeResult>& schemes,
                 const Experiment* experiment,
                 const RunNotes& run)
{
    Json json =
        ComparisonDocument(schemes, experiment != nullptr ? ExperimentJson(*experiment) : Json());
    json["run"] = RunJson(run);
    return DumpJson(json);
}

} // namespace ns3::magp
