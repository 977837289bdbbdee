// SPDX-License-Identifier: GPL-2.0-only

#include "magp-packer.h"

#include "ns3/magp-error.h"
#include "ns3/magp-lookup.h"

namespace ns3::magp
{
namespace
{

void
Expect(bool ok, const std::string& key, std::string_view wanted)
{
    if (!ok)
    {
        throw Error("'" + key + "' must be " + std::string(wanted));
    }
}

bool
IsChoiceOf(const std::string& word, const std::string& choices)
{
    return word.find('|') == std::string::npos &&
           ("|" + choices + "|").find("|" + word + "|") != std::string::npos;
}

} // namespace

Packer::Packer(const Json& schema, const Network& network)
    : m_schema(schema),
      m_network(network)
{
}

Json
Packer::Pack(const Json& value, const Json& type, const std::string& key) const
{
    if (type.is_array())
    {
        Expect(value.is_array(), key, "a list");
        return PackList(value, type.front(), key);
    }
    if (type.is_object())
    {
        Expect(value.is_object(), key, "an object");
        return PackObject(value, type);
    }
    const auto& name = type.get_ref<const std::string&>();
    const Json* named = FindField(m_schema, name);
    return named != nullptr ? Pack(value, *named, key) : PackScalar(value, name, key);
}

Json
Packer::PackObject(const Json& value, const Json& type) const
{
    Json packed = Json::array();
    if (const Json* anyKey = FindField(type, "*"))
    {
        for (auto member = value.begin(); member != value.end(); ++member)
        {
            packed.push_back(Json::array({member.key(), Pack(*member, *anyKey, member.key())}));
        }
        return packed;
    }
    for (auto field = type.begin(); field != type.end(); ++field)
    {
        const std::string key = field.key().substr(0, field.key().find('?'));
        const Json* member = key == field.key() ? &Field(value, key) : FindField(value, key);
        packed.push_back(member != nullptr ? Pack(*member, *field, key) : Json());
    }
    return packed;
}

Json
Packer::PackList(const Json& value, const Json& itemType, const std::string& key) const
{
    Json packed = Json::array();
    try
    {
        for (const Json& item : value)
        {
            packed.push_back(Pack(item, itemType, key));
        }
    }
    catch (const Error& error)
    {
        throw Error(key + "[" + std::to_string(packed.size()) + "]: " + error.what());
    }
    return packed;
}

Json
Packer::PackScalar(const Json& value, const std::string& type, const std::string& key) const
{
    if (type == "figure")
    {
        return value.is_null() ? value : PackScalar(value, "number", key);
    }
    if (type == "number" || type == "amount")
    {
        Expect(value.is_number(), key, "a number");
        Expect(type == "number" || value.get<double>() >= 0, key, "0 or more");
        return value;
    }
    if (type == "cut")
    {
        return AsIndex(value, m_network.GetNCuts(), key);
    }
    if (type == "digits")
    {
        Expect(value.is_number_unsigned(), key, "a whole number");
        return value.dump();
    }
    if (type == "flag")
    {
        Expect(value.is_boolean(), key, "true or false");
        return value;
    }
    Expect(value.is_string(), key, "text");
    const auto& text = value.get_ref<const std::string&>();
    if (type == "node")
    {
        return static_cast<uint32_t>(RequireNode(m_network, text));
    }
    Expect(type == "text" || IsChoiceOf(text, type), key, "one of " + type);
    return value;
}

} // namespace ns3::magp
