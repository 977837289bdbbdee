// SPDX-License-Identifier: GPL-2.0-only

#ifndef MAGP_RECEIVE_CALLBACK_H
#define MAGP_RECEIVE_CALLBACK_H

#include "ns3/point-to-point-net-device.h"

namespace ns3::magp
{

// A stock device can be given a receive callback, but does not tell the one that it has, and a
// port must pass ordinary traffic on to that. An explicit instantiation may name a private member.

using ReceiveCallbackMember = NetDevice::ReceiveCallback PointToPointNetDevice::*;

ReceiveCallbackMember StockReceiveCallback();

template <ReceiveCallbackMember MEMBER>
struct ReceiveCallbackAccess
{
    friend ReceiveCallbackMember StockReceiveCallback()
    {
        return MEMBER;
    }
};

template struct ReceiveCallbackAccess<&PointToPointNetDevice::m_rxCallback>;

} // namespace ns3::magp

#endif // MAGP_RECEIVE_CALLBACK_H
