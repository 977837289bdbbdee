// SPDX-License-Identifier: GPL-2.0-only

#include "magp-json.h"

#include "magp-error.h"
#include "magp-strings.h"

#include <algorithm>

namespace ns3::magp
{

namespace
{

/// Counts before anything is built, so that a file past a limit costs no memory.
void
CheckJsonLimits(std::string_view text, const std::string& file, size_t maxItems)
{
    size_t depth = 0;
    size_t items = 0;
    bool inString = false;
    for (size_t i = 0; i < text.size(); ++i)
    {
        const char c = text[i];
        if (inString || c == '"')
        {
            inString = inString != (c == '"');
            i += c == '\\' ? 1 : 0;
            continue;
        }
        const bool opens = c == '[' || c == '{';
        depth -= (c == ']' || c == '}') && depth > 0 ? 1 : 0;
        if (opens && ++depth > MAX_NESTING)
        {
            throw Error(file,
                        io::LineAt(text, i),
                        "nesting is deeper than the limit of " + io::Counted(MAX_NESTING, "level"));
        }
        if ((opens || c == ',') && ++items > maxItems)
        {
            throw Error(file,
                        0,
                        "the file holds more than the limit of " + io::Counted(maxItems, "value"));
        }
    }
}

/// Builds a document in linear time. The library's own builder searches an ordered object for
/// each key that it adds, and copies all the members whenever the object grows.
class JsonBuilder : public nlohmann::json_sax<Json>
{
  public:
    JsonBuilder(std::string_view text, const std::string& file)
        : m_text(text),
          m_file(file)
    {
    }

    Json Take()
    {
        return std::move(m_values.back());
    }

    bool null() override
    {
        return Add(nullptr);
    }

    bool boolean(bool value) override
    {
        return Add(value);
    }

    bool number_integer(number_integer_t value) override
    {
        return Add(value);
    }

    bool number_unsigned(number_unsigned_t value) override
    {
        return Add(value);
    }

    bool number_float(number_float_t value, const string_t&) override
    {
        return Add(value);
    }

    bool string(string_t& value) override
    {
        return Add(value);
    }

    bool binary(binary_t&) override
    {
        return false;
    }

    bool key(string_t& name) override
    {
        m_keys.push_back(name);
        return true;
    }

    bool start_object(size_t size) override
    {
        return start_array(size);
    }

    bool start_array(size_t) override
    {
        m_starts.push_back(m_values.size());
        return true;
    }

    bool end_array() override
    {
        const auto first = m_values.begin() + m_starts.back();
        Json::array_t items(std::make_move_iterator(first),
                            std::make_move_iterator(m_values.end()));
        return Close(std::move(items));
    }

    bool end_object() override
    {
        const size_t count = m_values.size() - m_starts.back();
        const auto keys = m_keys.end() - count;
        Json::object_t members;
        members.reserve(count);
        for (size_t i = 0; i < count; ++i)
        {
            members.emplace_back(keys[i], std::move(m_values[m_starts.back() + i]));
        }
        std::sort(keys, m_keys.end());
        if (const auto twice = std::adjacent_find(keys, m_keys.end()); twice != m_keys.end())
        {
            throw Error(m_file, 0, "an object has the key " + io::Quoted(*twice) + " twice");
        }
        m_keys.erase(keys, m_keys.end());
        return Close(std::move(members));
    }

    bool parse_error(size_t offset, const std::string&, const Json::exception& error) override
    {
        if (offset > m_text.size())
        {
            throw Error(m_file,
                        io::LineAt(m_text, m_text.size() - 1),
                        "the JSON ends too early; is the file cut short?");
        }
        std::string cause = error.what();
        const size_t dash = cause.find(" - ");
        cause.erase(0, dash != std::string::npos ? dash + 3 : cause.find(' ') + 1);
        throw Error(m_file,
                    io::LineAt(m_text, offset - 1),
                    "not valid JSON: " + cause.substr(0, 120));
    }

  private:
    bool Add(Json value)
    {
        m_values.push_back(std::move(value));
        return true;
    }

    bool Close(Json value)
    {
        m_values.resize(m_starts.back());
        m_starts.pop_back();
        return Add(std::move(value));
    }

    std::string_view m_text;
    const std::string& m_file;
    std::vector<Json> m_values;      ///< The members so far of every open list and object.
    std::vector<std::string> m_keys; ///< Those members' keys.
    std::vector<size_t> m_starts;    ///< Where each open list or object starts in m_values.
};

std::string
OneLine(const Json& json)
{
    return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

void
DumpIndented(const Json& json, size_t indent, bool inList, std::string& text)
{
    const auto nests = [](const Json& item) { return item.is_structured(); };
    if (!nests(json) || json.empty() ||
        ((inList || json.is_array()) && std::none_of(json.begin(), json.end(), nests)))
    {
        text += OneLine(json);
        return;
    }
    text += json.is_array() ? '[' : '{';
    for (auto item = json.begin(); item != json.end(); ++item)
    {
        text.append(item == json.begin() ? "\n" : ",\n").append(indent + 1, ' ');
        text += json.is_array() ? "" : OneLine(item.key()) + ": ";
        DumpIndented(*item, indent + 1, json.is_array(), text);
    }
    text.append("\n").append(indent, ' ') += json.is_array() ? ']' : '}';
}

const Json&
Typed(const Json& value, bool ok, const std::string& key, const char* wanted)
{
    if (!ok)
    {
        throw Error("'" + key + "' must be " + wanted + ", but is of type " + value.type_name());
    }
    return value;
}

} // namespace

Json
ParseJson(std::string_view text, const std::string& file, size_t maxItems)
{
    CheckJsonLimits(text, file, maxItems);
    JsonBuilder builder(text, file);
    Json::sax_parse(text.begin(), text.end(), &builder);
    return builder.Take();
}

std::string
DumpJson(const Json& json)
{
    std::string text;
    DumpIndented(json, 0, false, text);
    return text + "\n";
}

Json
OrNull(std::optional<double> value)
{
    return value && std::isfinite(*value) ? Json(*value) : Json();
}

void
CheckFormat(const Json& json, const std::string& format, unsigned newestVersion)
{
    const Json* given = json.is_object() ? FindField(json, "format") : nullptr;
    if (given == nullptr || *given != format)
    {
        throw Error("this is not a " + format + " file: " +
                    (given != nullptr && given->is_string()
                         ? "its format is " + io::Quoted(given->get<std::string>())
                         : "it names no 'format'"));
    }
    const Json& version = Field(json, "version");
    if (!version.is_number_integer() || version < 1)
    {
        throw Error("'version' must be a whole number, 1 or more");
    }
    if (version > newestVersion)
    {
        throw Error(format + " version " + OneLine(version) +
                    " is newer than this magp, which reads up to version " +
                    std::to_string(newestVersion));
    }
}

const Json*
FindField(const Json& object, const std::string& key)
{
    if (!object.is_object())
    {
        throw Error("expected an object with '" + key + "', but found type " + object.type_name());
    }
    const auto found = object.find(key);
    return found == object.end() || found->is_null() ? nullptr : &*found;
}

const Json&
Field(const Json& object, const std::string& key)
{
    const Json* value = FindField(object, key);
    if (value == nullptr)
    {
        throw Error("'" + key + "' is missing");
    }
    return *value;
}

const Json&
ArrayField(const Json& object, const std::string& key)
{
    const Json& value = Field(object, key);
    return Typed(value, value.is_array(), key, "a list");
}

const std::string&
StringField(const Json& object, const std::string& key)
{
    const Json& value = Field(object, key);
    return Typed(value, value.is_string(), key, "text").get_ref<const std::string&>();
}

double
NumberField(const Json& object, const std::string& key)
{
    const Json& value = Field(object, key);
    return Typed(value, value.is_number(), key, "a number").get<double>();
}

double
NumberField(const Json& object, const std::string& key, double fallback)
{
    return OptionalNumberField(object, key).value_or(fallback);
}

std::optional<double>
OptionalNumberField(const Json& object, const std::string& key)
{
    return FindField(object, key) != nullptr ? std::optional(NumberField(object, key))
                                             : std::nullopt;
}

bool
BoolField(const Json& object, const std::string& key, bool fallback)
{
    const Json* value = FindField(object, key);
    return value != nullptr ? Typed(*value, value->is_boolean(), key, "true or false").get<bool>()
                            : fallback;
}

uint32_t
AsIndex(const Json& value, size_t count, const std::string& what)
{
    Typed(value, value.is_number(), what, "a whole number");
    const double index = value.get<double>();
    if (index < 0 || index >= count || index != std::floor(index))
    {
        throw Error(
            what + " " + OneLine(value) + " does not exist: " +
            (count == 0 ? "there are none" : "the range is 0 to " + std::to_string(count - 1)));
    }
    return static_cast<uint32_t>(index);
}

uint32_t
IndexField(const Json& object, const std::string& key, size_t count)
{
    return AsIndex(Field(object, key), count, key);
}

void
ForEachItem(const Json& object,
            const std::string& key,
            const std::function<void(const Json&)>& read)
{
    const Json& list = ArrayField(object, key);
    for (size_t i = 0; i < list.size(); ++i)
    {
        try
        {
            read(list[i]);
        }
        catch (const Error& error)
        {
            throw Error(key + "[" + std::to_string(i) + "]: " + error.what());
        }
    }
}

} // namespace ns3::magp
