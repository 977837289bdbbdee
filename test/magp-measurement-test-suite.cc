// SPDX-License-Identifier: GPL-2.0-only

#include "magp-test.h"

#include "ns3/magp-delivery-meter.h"
#include "ns3/magp-statistics.h"

namespace ns3::magp::test
{

namespace
{

std::string
Repeated(const std::string& pattern, int times)
{
    std::string text;
    for (int i = 0; i < times; ++i)
    {
        text += pattern;
    }
    return text;
}

/// @return the outages of a stream in which 'x' is a loss, one packet a step
std::vector<Outage>
OutagesOf(const std::string& stream, double level)
{
    OutageTracker tracker(level, 0.01);
    for (size_t i = 0; i < stream.size(); ++i)
    {
        tracker.Add(i, stream[i] != 'x');
    }
    return tracker.Finish(stream.size());
}

void
ThinnedStreamIsOneOutage()
{
    const std::string stream =
        Repeated(".", 50) + Repeated("x", 20) + Repeated(".x", 500) + Repeated(".", 300);
    const auto belowFull = OutagesOf(stream, 1);
    MAGP_CHECK_EQ(belowFull.size(), 1);
    MAGP_CHECK_EQ(belowFull.at(0).start, 50);
    MAGP_CHECK_EQ(belowFull.at(0).end, 1070);
    const auto belowHalf = OutagesOf(stream, 0.5);
    MAGP_CHECK_EQ(belowHalf.size(), 1);
    MAGP_CHECK_EQ(belowHalf.at(0).end, 70);
    MAGP_CHECK_EQ(OutagesOf(stream, 0.6).at(0).end, 1070);
    MAGP_CHECK(OutagesOf(stream, 0).empty());
}

void
DeliveryBetweenTwoOutagesIsNoDowntime()
{
    const auto outages = OutagesOf(Repeated(Repeated("x", 10) + Repeated(".", 30), 2), 1);
    MAGP_CHECK_EQ(outages.size(), 2);
    MAGP_CHECK_EQ(outages.at(0).end - outages.at(0).start, 10);
}

void
LateArrivalIsNoLoss()
{
    DeliveryMeter meter({0.5, 0.01, 200, 1, 50, 1000});
    meter.BeginCut(0);
    for (Steps now = 0; now < 400; ++now) // Every other packet takes a way that is 40 steps longer.
    {
        const uint32_t number = meter.Send(now, 100);
        now % 2 == 0 ? meter.Receive(number, now) : meter.Receive(number - 40, now);
    }
    MAGP_CHECK(meter.IsSettled());
    meter.JudgeCut(400, CutId{3});
    const Reading reading = meter.Finish(400, 400);
    MAGP_CHECK(reading.belowFull.empty());
    MAGP_CHECK(reading.effects.empty());
    MAGP_CHECK_EQ(reading.packets.dropped[DROP_IN_FLIGHT], 20);
    MAGP_CHECK_EQ(reading.packets.received, 380);
}

void
ChangingDeliveryIsNotSettled()
{
    DeliveryMeter meter({0.5, 0.01, 200, 1, 1, 1000});
    meter.BeginCut(0);
    for (Steps now = 0; now < 410; ++now)
    {
        const uint32_t number = meter.Send(now, 100);
        now >= 100 && now % 4 == 0 ? meter.Drop(number, DROP_POLICED, now)
                                   : meter.Receive(number, now);
        MAGP_CHECK_EQ(meter.IsSettled(), now >= 400);
    }
    meter.JudgeCut(410, CutId{0});
    MAGP_CHECK_NEAR(meter.Finish(410, 410).effects[CutId{0}].minFraction, 0.75, 0.005);
}

void
UnsteadyDeliveryCanOnlyBreakAFloor()
{
    for (const double floor : {0.5, 0.6})
    {
        DeliveryMeter meter({floor, 0.01, 200, 1, 1, 1000});
        meter.BeginCut(0);
        for (Steps now = 0; now < 3000; ++now) // The first half of each window is lost.
        {
            const uint32_t number = meter.Send(now, 100);
            now % 200 < 100 ? meter.Drop(number, DROP_POLICED, now) : meter.Receive(number, now);
        }
        meter.JudgeCut(3000, CutId{0});
        Reading reading = meter.Finish(3000, 3000);
        MAGP_CHECK_EQ(reading.unsteady, 1);
        MAGP_CHECK_EQ(reading.effects[CutId{0}].unsettled, floor > 0.5 ? 0 : 1);
        MAGP_CHECK_EQ(reading.effects[CutId{0}].minFraction, floor > 0.5 ? 0.5 : 1);
    }
}

void
IntervalsMatchTheirClosedForms()
{
    MAGP_CHECK_NEAR(ClopperPearson(0, 10).high, 1 - std::pow(0.025, 0.1), 1e-9);
    MAGP_CHECK_NEAR(ClopperPearson(10, 10).low, std::pow(0.025, 0.1), 1e-9);
    MAGP_CHECK_NEAR(ClopperPearson(5, 10).low, 0.187086, 1e-6);
    // With equal amounts it is the exact Poisson interval.
    MAGP_CHECK_NEAR(GammaInterval(0, 0, 12).high, -12 * std::log(0.025), 1e-6);
    MAGP_CHECK_NEAR(GammaInterval(10, 10, 1).low, 4.7954, 1e-4);
    MAGP_CHECK_NEAR(GammaInterval(10, 10, 1).high, 18.3904, 1e-4);
}

void
TallySurvivesText()
{
    Tally tally;
    tally.years = 1.0 / 3;
    tally.probes.resize(1);
    tally.probes[0].effects[CutId{7}].series.percent = {0, 50};
    const Tally read = ParseTally(TallyToText(tally));
    MAGP_CHECK_EQ(read.years, tally.years);
    MAGP_CHECK_EQ(read.probes.at(0).effects.at(CutId{7}).series.percent.at(1), 50);
    MAGP_CHECK_HAS(ErrorOf([] { ParseTally("[1,"); }), "damaged");
}

Suite g_measurementSuite(
    "magp-measurement",
    {{"a thinned stream is one outage", ThinnedStreamIsOneOutage},
     {"delivery between two outages is no downtime", DeliveryBetweenTwoOutagesIsNoDowntime},
     {"a late arrival is no loss", LateArrivalIsNoLoss},
     {"changing delivery is not settled", ChangingDeliveryIsNotSettled},
     {"unsteady delivery can only break a floor", UnsteadyDeliveryCanOnlyBreakAFloor},
     {"intervals match their closed forms", IntervalsMatchTheirClosedForms},
     {"a tally survives text", TallySurvivesText}});

} // namespace

} // namespace ns3::magp::test
