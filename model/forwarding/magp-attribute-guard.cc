// SPDX-License-Identifier: GPL-2.0-only

#include "magp-attribute-guard.h"

#include "ns3/channel.h"
#include "ns3/magp-error.h"
#include "ns3/net-device.h"
#include "ns3/node.h"

#include <array>
#include <functional>

namespace ns3::magp
{

namespace
{

/// @return the stage of the node that @p base belongs to, or null
Ptr<NodeStage>
StageOf(const ObjectBase* base)
{
    if (const auto* channel = dynamic_cast<const Channel*>(base))
    {
        return channel->GetNDevices() > 0 ? StageOf(PeekPointer(channel->GetDevice(0))) : nullptr;
    }
    if (const auto* device = dynamic_cast<const NetDevice*>(base))
    {
        return device->GetNode() ? StageOf(PeekPointer(device->GetNode())) : nullptr;
    }
    return dynamic_cast<const Object&>(*base).GetObject<NodeStage>();
}

class GuardedAccessor : public AttributeAccessor
{
  public:
    GuardedAccessor(std::string refusal,
                    std::function<bool(const NodeStage&)> isFixed,
                    Ptr<const AttributeAccessor> inner)
        : m_refusal(std::move(refusal)),
          m_isFixed(std::move(isFixed)),
          m_inner(inner)
    {
    }

    bool Set(ObjectBase* object, const AttributeValue& value) const override
    {
        if (const auto stage = StageOf(object); stage && m_isFixed(*stage))
        {
            throw Error(m_refusal);
        }
        return m_inner->Set(object, value);
    }

    bool Get(const ObjectBase* object, AttributeValue& value) const override
    {
        return m_inner->Get(object, value);
    }

    bool HasGetter() const override
    {
        return m_inner->HasGetter();
    }

    bool HasSetter() const override
    {
        return m_inner->HasSetter();
    }

  private:
    std::string m_refusal;
    std::function<bool(const NodeStage&)> m_isFixed;
    Ptr<const AttributeAccessor> m_inner;
};

} // namespace

TypeId
NodeStage::GetTypeId()
{
    static TypeId tid = TypeId("ns3::magp::NodeStage").SetParent<Object>().SetGroupName("Magp");
    return tid;
}

Ptr<const AttributeAccessor>
FixedFrom(Stage stage, const char* name, Ptr<const AttributeAccessor> accessor)
{
    constexpr std::array WHEN{"", "Build() or Adopt()", "Install()", "the simulation runs"};
    return Create<GuardedAccessor>(
        std::string("set ") + name + " before " + WHEN.at(static_cast<size_t>(stage)) +
            ": later it could not take effect everywhere",
        [stage](const NodeStage& node) { return node.stage >= stage; },
        accessor);
}

Ptr<const AttributeAccessor>
FixedWithRates(const char* name, Ptr<const AttributeAccessor> accessor)
{
    return Create<GuardedAccessor>(
        std::string("set ") + name +
            " before Install(): tight links and probes are worked out from it",
        [](const NodeStage& node) { return node.ratesFixed; },
        accessor);
}

} // namespace ns3::magp
