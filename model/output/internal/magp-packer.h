// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_PACKER_H
#define MAGP_PACKER_H

#include "../../topology/magp-network-json.h"

namespace ns3::magp
{

/**
 * Checks a document against ../page/schema.json, and keeps only what the page reads.
 *
 * The schema maps names to types. A type is one of:
 *  - another name in the schema;
 *  - "text", "flag", "number", "amount" (not negative), "figure" (a number or null), or a choice of
 * words such as "mfp|q";
 *  - "digits", a whole number that becomes text, as a script cannot hold 64 bits;
 *  - "node", a name that becomes an index, or "cut", the index of a link or a risk;
 *  - [type], a list, or {"*": type}, an object with any keys;
 *  - {"key": type, "optional key?": type}, which becomes a list of its values, in that order.
 *
 * Keys are most of a file's bytes. page/unpack.js puts them back.
 */
class Packer
{
  public:
    Packer(const Json& schema, const Network& network);

    /// Throws an Error that names the place where @p value is not of @p type.
    Json Pack(const Json& value, const Json& type, const std::string& key) const;

  private:
    Json PackObject(const Json& value, const Json& type) const;
    Json PackList(const Json& value, const Json& itemType, const std::string& key) const;
    Json PackScalar(const Json& value, const std::string& type, const std::string& key) const;

    const Json& m_schema;
    const Network& m_network;
};

} // namespace ns3::magp

#endif // MAGP_PACKER_H
