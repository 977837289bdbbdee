// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_STOCK_CUTTER_H
#define MAGP_STOCK_CUTTER_H

#include "ns3/magp-frame.h"

#include <deque>

namespace ns3
{
class NetDevice;
class PointToPointNetDevice;
} // namespace ns3

namespace ns3::magp
{

/**
 * Cuts one direction of a stock link: it loses each packet that is on the wire at any moment of a
 * cut. An error model stands in for the script's own just as such a packet arrives, so the script
 * can read, set or change its own at any time.
 */
class StockCutter
{
  public:
    explicit StockCutter(Ptr<PointToPointNetDevice> receiver);
    ~StockCutter();

    void SetCut(bool cut);

    /// @return whether the packet that has just reached the device is lost to a cut
    bool TakeLoss();

  private:
    class Model;

    void Sent(Ptr<const Packet> packet,
              Ptr<NetDevice> from,
              Ptr<NetDevice> to,
              Time sending,
              Time untilArrival);
    void Lose(Steps arrival);

    Ptr<PointToPointNetDevice> m_receiver;
    Ptr<Model> m_model;
    std::deque<Steps> m_arrivals; ///< Of the packets on the wire that no cut has caught.
    bool m_cut = false;
};

} // namespace ns3::magp

#endif // MAGP_STOCK_CUTTER_H
