// SPDX-License-Identifier: GPL-2.0-only

#include "magp-stock-cutter.h"

#include "ns3/channel.h"
#include "ns3/error-model.h"
#include "ns3/point-to-point-net-device.h"
#include "ns3/pointer.h"

#include <utility>

namespace ns3::magp
{

/// Loses the next packet for each call of Arm(), and then puts the script's own model back.
class StockCutter::Model : public ErrorModel
{
  public:
    void Arm(Ptr<PointToPointNetDevice> device)
    {
        PointerValue current;
        device->GetAttribute("ReceiveErrorModel", current);
        if (current.Get<ErrorModel>() != this)
        {
            m_own = current.Get<ErrorModel>();
            device->SetReceiveErrorModel(this);
        }
        m_device = PeekPointer(device);
        ++m_armed;
    }

    /// @return whether it was armed for the packet now arriving, but the script has replaced it
    bool TakeEscaped()
    {
        m_own = m_armed > 0 ? nullptr : m_own;
        return std::exchange(m_armed, 0) > 0;
    }

    bool lost = false;

  private:
    bool DoCorrupt(Ptr<Packet> /* packet */) override
    {
        if (--m_armed == 0)
        {
            m_device->SetReceiveErrorModel(std::exchange(m_own, nullptr));
        }
        return lost = true;
    }

    void DoReset() override
    {
    }

    PointToPointNetDevice* m_device = nullptr;
    Ptr<ErrorModel> m_own;
    uint32_t m_armed = 0;
};

StockCutter::StockCutter(Ptr<PointToPointNetDevice> receiver)
    : m_receiver(receiver),
      m_model(CreateObject<Model>())
{
    receiver->GetChannel()->TraceConnectWithoutContext("TxRxPointToPoint",
                                                       MakeCallback(&StockCutter::Sent, this));
}

StockCutter::~StockCutter() = default;

void
StockCutter::SetCut(bool cut)
{
    m_cut = cut;
    for (Steps arrival : std::exchange(m_arrivals, {}))
    {
        if (arrival > NowSteps())
        {
            Lose(arrival);
        }
    }
}

bool
StockCutter::TakeLoss()
{
    return std::exchange(m_model->lost, false) || m_model->TakeEscaped();
}

void
StockCutter::Sent(Ptr<const Packet> /* packet */,
                  Ptr<NetDevice> /* from */,
                  Ptr<NetDevice> to,
                  Time /* sending */,
                  Time untilArrival)
{
    if (PeekPointer(to) != PeekPointer(m_receiver))
    {
        return;
    }
    const Steps now = NowSteps();
    while (!m_arrivals.empty() && m_arrivals.front() <= now)
    {
        m_arrivals.pop_front();
    }
    const Steps arrival = now + untilArrival.GetTimeStep();
    m_cut ? Lose(arrival) : m_arrivals.push_back(arrival);
}

// The arrival is already scheduled, so an event of the same time would come too late.
void
StockCutter::Lose(Steps arrival)
{
    const Steps wait = arrival - 1 - NowSteps();
    if (wait < 0)
    {
        m_model->Arm(m_receiver);
        return;
    }
    Simulator::Schedule(TimeStep(wait), &Model::Arm, m_model, m_receiver);
}

} // namespace ns3::magp
