// SPDX-License-Identifier: GPL-2.0-only

#include "magp-repair-time.h"

#include "../forwarding/magp-own-stream.h"

#include "ns3/double.h"
#include "ns3/magp-error.h"
#include "ns3/magp-text.h"
#include "ns3/string.h"

#include <cmath>
#include <sstream>

namespace ns3::magp
{

Ptr<RandomVariableStream>
ParseRandomVariable(const std::string& text)
{
    const size_t open = text.find('[');
    const std::string name = text.substr(0, open);
    TypeId type;
    if (!TypeId::LookupByNameFailSafe(name.rfind("ns3::", 0) == 0 ? name : "ns3::" + name, &type) ||
        !type.IsChildOf(RandomVariableStream::GetTypeId()) || !type.HasConstructor() ||
        (open != std::string::npos && text.back() != ']'))
    {
        throw Error(
            "'" + text +
            "' is not an ns-3 random variable, such as ns3::ExponentialRandomVariable[Mean=43200]");
    }
    if (type == EmpiricalRandomVariable::GetTypeId() ||
        type == DeterministicRandomVariable::GetTypeId())
    {
        throw Error(name +
                    " takes its values from code; give it to the RepairTime attribute in a script");
    }
    const auto variable = CreateOnOwnStream<RandomVariableStream>(type);
    std::istringstream settings(
        open == std::string::npos ? "" : text.substr(open + 1, text.size() - open - 2));
    for (std::string setting; std::getline(settings, setting, '|');)
    {
        const size_t equals = std::min(setting.find('='), setting.size());
        const std::string key = setting.substr(0, equals);
        const std::string value = setting.substr(std::min(equals + 1, setting.size()));
        const std::string number = FormatNumber(ParseNumber(value, key));
        TypeId::AttributeInformation attribute;
        const bool whole = type.LookupAttributeByName(key, &attribute) &&
                           attribute.checker->GetValueTypeName() != "ns3::DoubleValue";
        if ((whole && number.find_first_not_of("0123456789") != std::string::npos) ||
            !variable->SetAttributeFailSafe(key, StringValue(number)))
        {
            throw Error(std::string(name).append(" does not take '").append(setting).append("'"));
        }
    }
    // ns-3 bounds this one at 10 unless told otherwise, and would redraw almost for ever.
    if (type == ExponentialRandomVariable::GetTypeId() && text.find("Bound") == std::string::npos)
    {
        variable->SetAttribute("Bound", DoubleValue(0));
    }
    return variable;
}

double
DrawRepair(RandomVariableStream& variable)
{
    const double seconds = variable.GetValue();
    if (!std::isfinite(seconds))
    {
        throw Error("the time to repair was drawn as " + std::to_string(seconds) + " seconds");
    }
    return std::max(0.0, seconds);
}

RepairMoments
MomentsOf(RandomVariableStream& variable)
{
    DoubleValue mean;
    DoubleValue bound;
    if (variable.GetInstanceTypeId() == ExponentialRandomVariable::GetTypeId())
    {
        variable.GetAttribute("Mean", mean);
        variable.GetAttribute("Bound", bound);
        if (bound.Get() == 0 && mean.Get() > 0)
        {
            return {mean.Get(), 2 * mean.Get()};
        }
    }
    const int draws =
        variable.GetInstanceTypeId() == ConstantRandomVariable::GetTypeId() ? 1 : 1000000;
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < draws; ++i)
    {
        const double seconds = DrawRepair(variable);
        sum += seconds;
        squares += seconds * seconds;
    }
    if (sum <= 0)
    {
        throw Error("the time to repair must be more than zero");
    }
    return {sum / draws, squares / sum};
}

} // namespace ns3::magp
