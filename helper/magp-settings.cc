// SPDX-License-Identifier: GPL-2.0-only

#include "magp-settings.h"

#include "magp-simulator-check.h"

#include "ns3/data-rate.h"
#include "ns3/enum.h"
#include "ns3/magp-error.h"
#include "ns3/magp-repair-time.h"
#include "ns3/magp-text.h"
#include "ns3/nstime.h"
#include "ns3/pointer.h"
#include "ns3/string.h"

#include <algorithm>
#include <cmath>
#include <optional>

namespace ns3::magp
{

namespace
{

/// Reads text here, as ns-3's own readers abort on some mistakes. @return null if it does not fit
Ptr<AttributeValue>
FromText(const std::string& text, const TypeId::AttributeInformation& attribute)
{
    const std::string type = attribute.checker->GetValueTypeName();
    if (type == "ns3::TimeValue")
    {
        const double seconds = ParseDuration(text, attribute.name);
        return seconds < std::min(1e9, HorizonS()) ? attribute.checker->CreateValidValue(TimeValue(
                                                         NanoSeconds(std::llround(seconds * 1e9))))
                                                   : nullptr;
    }
    if (type == "ns3::DataRateValue")
    {
        const double rate = ParseRate(text, attribute.name);
        return rate < 1e18 ? Create<DataRateValue>(DataRate(std::llround(rate))) : nullptr;
    }
    if (type == "ns3::PointerValue")
    {
        return Create<PointerValue>(ParseRandomVariable(text));
    }
    if (type == "ns3::TypeIdValue")
    {
        TypeId named;
        return TypeId::LookupByNameFailSafe(text, &named) ? Create<TypeIdValue>(named) : nullptr;
    }
    std::string plain = text;
    if (type == "ns3::DoubleValue")
    {
        plain = FormatNumber(ParseNumber(text, attribute.name));
    }
    else if (type == "ns3::UintegerValue")
    {
        plain = std::to_string(ParseCount(text, attribute.name));
    }
    else if (type.find("EnumValue") != std::string::npos &&
             ("|" + attribute.checker->GetUnderlyingTypeInformation() + "|")
                     .find("|" + text + "|") == std::string::npos)
    {
        return nullptr;
    }
    return attribute.checker->CreateValidValue(StringValue(plain));
}

/// @return whether @p type is @p base or one of its subclasses
bool
IsA(TypeId type, TypeId base)
{
    return type == base || type.IsChildOf(base);
}

/// @return the module's class that @p type is, or derives from
std::optional<TypeId>
ModuleBaseOf(TypeId type)
{
    std::optional<TypeId> base;
    for (; type.HasParent() && type.GetParent().GetUid() != 0; type = type.GetParent())
    {
        base = type.GetGroupName() == "Magp" ? type : base;
    }
    return base;
}

Ptr<AttributeValue>
ValidValue(const AttributeValue& value, const TypeId::AttributeInformation& attribute)
{
    const auto* text = dynamic_cast<const StringValue*>(&value);
    auto valid = text != nullptr ? FromText(text->Get(), attribute)
                                 : attribute.checker->CreateValidValue(value);
    const std::string refusal = attribute.name + " cannot be " +
                                (text != nullptr ? "'" + text->Get() + "'" : "that") +
                                "; it takes ";
    if (const auto base = DynamicCast<const TypeIdValue>(attribute.originalInitialValue);
        base && attribute.name == "FailureProcess" &&
        !(valid && IsA(DynamicCast<TypeIdValue>(valid)->Get(), base->Get())))
    {
        throw Error(refusal + "the TypeId of " + base->Get().GetName() +
                    " or of a subclass, which NS_OBJECT_ENSURE_REGISTERED makes known");
    }
    if (!valid)
    {
        throw Error(refusal + attribute.checker->GetUnderlyingTypeInformation());
    }
    return valid;
}

} // namespace

std::vector<TypeId>
Settings::GetTypes()
{
    std::vector<TypeId> types;
    for (uint16_t i = 0; i < TypeId::GetRegisteredN(); ++i)
    {
        const TypeId type = TypeId::GetRegistered(i);
        if (type.GetAttributeN() + type.GetTraceSourceN() > 0 && ModuleBaseOf(type))
        {
            types.push_back(type);
        }
    }
    return types;
}

void
Settings::Set(const std::string& name, const AttributeValue& value)
{
    std::string known;
    std::vector<std::pair<TypeId, TypeId::AttributeInformation>> matches;
    for (const TypeId& type : GetTypes())
    {
        for (size_t i = 0; i < type.GetAttributeN(); ++i)
        {
            const auto attribute = type.GetAttribute(i);
            if ((attribute.flags & TypeId::ATTR_SET) == 0)
            {
                continue;
            }
            known += (known.empty() ? "" : ", ") + attribute.name;
            if (attribute.name == name || type.GetAttributeFullName(i) == name)
            {
                matches.emplace_back(type, attribute);
            }
        }
    }
    if (matches.empty())
    {
        throw Error("no attribute is named '" + name + "'; there are " + known);
    }
    const bool ownName = std::any_of(matches.begin(), matches.end(), [](const auto& match) {
        return ModuleBaseOf(match.first) == match.first;
    });
    std::vector<Entry> entries;
    for (const auto& [type, attribute] : matches)
    {
        if (!ownName || ModuleBaseOf(type) == type)
        {
            entries.push_back(
                {type, attribute.name, ValidValue(value, attribute), attribute.name == name});
        }
    }
    m_entries.insert(m_entries.end(), entries.begin(), entries.end());
}

void
Settings::ApplyTo(Object& object) const
{
    for (const Entry& entry : m_entries)
    {
        if (IsA(object.GetInstanceTypeId(), entry.owner))
        {
            object.SetAttribute(entry.name, *entry.value);
        }
    }
}

void
Settings::CheckNoneIsLost(TypeId base, TypeId chosen) const
{
    for (const Entry& entry : m_entries)
    {
        const auto isTaken = [&](const Entry& other) {
            return other.name == entry.name && IsA(chosen, other.owner);
        };
        TypeId::AttributeInformation attribute;
        if (entry.bare && !IsA(entry.owner, base) &&
            chosen.LookupAttributeByName(entry.name, &attribute))
        {
            throw Error("two classes have the attribute " + entry.name + "; write " +
                        entry.owner.GetName() + "::" + entry.name + " or " + chosen.GetName() +
                        "::" + entry.name);
        }
        if (IsA(entry.owner, base) && std::none_of(m_entries.begin(), m_entries.end(), isTaken))
        {
            throw Error(entry.name + " is an attribute of " + entry.owner.GetName() +
                        ", but the class in use is " + chosen.GetName());
        }
    }
}

} // namespace ns3::magp
