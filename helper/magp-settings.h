// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_SETTINGS_H
#define MAGP_SETTINGS_H

#include "ns3/object.h"

#include <string>
#include <vector>

namespace ns3::magp
{

/**
 * @ingroup magp
 * Attribute values for all of the module's objects. No two of its classes share an attribute name,
 * so the name alone says where a value goes. Subclasses take the values of their bases, and their
 * own attributes can be set too. Where a name is not enough, write it as "ns3::MyProcess::Mtu".
 */
class Settings
{
  public:
    /// Throws Error if no class of the module has the attribute, or if the value does not fit it.
    void Set(const std::string& name, const AttributeValue& value);

    /// Gives @p object the values that its class and its bases take.
    void ApplyTo(Object& object) const;

    template <typename Class, typename... Args>
    Ptr<Class> Make(Args&&... args) const
    {
        const auto object = CreateObject<Class>(std::forward<Args>(args)...);
        ApplyTo(*object);
        return object;
    }

    /// Throws Error if a value was set only for subclasses of @p base that @p chosen is not one of,
    /// or by a bare name that both @p chosen and another class have.
    void CheckNoneIsLost(TypeId base, TypeId chosen) const;

    /// @return the module's classes, and their subclasses, that have attributes or trace sources
    static std::vector<TypeId> GetTypes();

  private:
    struct Entry
    {
        TypeId owner;
        std::string name;
        Ptr<AttributeValue> value;
        bool bare; ///< It was named without its class.
    };

    std::vector<Entry> m_entries;
};

} // namespace ns3::magp

#endif // MAGP_SETTINGS_H
