// SPDX-License-Identifier: GPL-2.0-only
// Private to the module: not installed.

#ifndef MAGP_JSON_H
#define MAGP_JSON_H

#include "magp-limits.h"

#include <functional>
#include <nlohmann/json.hpp>
#include <optional>
#include <string_view>

namespace ns3::magp
{

using Json = nlohmann::ordered_json;

/// Parses within the limits on nesting and values. Errors name @p file and the line.
Json ParseJson(std::string_view text, const std::string& file, size_t maxItems = MAX_STORED_ITEMS);

/// @return indented text with a closing line feed; a list item that nests nothing takes one line
std::string DumpJson(const Json& json);

/// @return @p value, or null if it is missing or not finite
Json OrNull(std::optional<double> value);

// The functions below throw an Error that names the field, and leave the file to their caller.

/// Checks that "format" is @p format and that "version" is from 1 to @p newestVersion.
void CheckFormat(const Json& json, const std::string& format, unsigned newestVersion);

/// @return the member, or null if it is missing or JSON's null. @p object must be an object.
const Json* FindField(const Json& object, const std::string& key);
const Json& Field(const Json& object, const std::string& key);
const Json& ArrayField(const Json& object, const std::string& key);
const std::string& StringField(const Json& object, const std::string& key);
double NumberField(const Json& object, const std::string& key);
double NumberField(const Json& object, const std::string& key, double fallback);
std::optional<double> OptionalNumberField(const Json& object, const std::string& key);
bool BoolField(const Json& object, const std::string& key, bool fallback);
/// @return @p value, which must be a whole number below @p count
uint32_t AsIndex(const Json& value, size_t count, const std::string& what);
uint32_t IndexField(const Json& object, const std::string& key, size_t count);

/// Calls @p read on each item of a list, and puts "key[i]: " before the errors that it throws.
void ForEachItem(const Json& object,
                 const std::string& key,
                 const std::function<void(const Json&)>& read);

} // namespace ns3::magp

#endif // MAGP_JSON_H
