// SPDX-License-Identifier: GPL-2.0-only

// What ns-3's users rely on is obeyed, or refused with the cause.

#include "magp-stock-network.h"

#include "ns3/channel.h"
#include "ns3/global-value.h"
#include "ns3/magp-failure-rates.h"
#include "ns3/magp-helper.h"
#include "ns3/magp-plan-verifier.h"
#include "ns3/magp-result-file.h"
#include "ns3/rng-seed-manager.h"

#include <set>
#include <sys/wait.h>
#include <unistd.h>

namespace ns3::magp::test
{
namespace
{

Experiment
RingYears(double years)
{
    Experiment experiment;
    experiment.sampling = Sampling::YEARS;
    experiment.years = years;
    experiment.jobs = 1;
    return experiment;
}

void
ExperimentsFollowRngSeedAndRngRun()
{
    const auto downtime = [](uint32_t rngSeed, uint64_t rngRun, uint64_t seed = SEED_FROM_NS3) {
        RngSeedManager::SetSeed(rngSeed);
        RngSeedManager::SetRun(rngRun);
        Experiment experiment = RingYears(3);
        experiment.seed = seed;
        experiment.attributes = {{"RepairTime", "ExponentialRandomVariable[Mean=100]"}};
        return RunExperiment(PlanFor(Ring(), 0, 1), experiment)
            .demands[0]
            .probes.belowFull.measuredS;
    };
    MAGP_CHECK_EQ(
        (std::set{downtime(1, 1), downtime(1, 2), downtime(2, 1), downtime(1, (1 << 24) + 1)}
             .size()),
        4);
    MAGP_CHECK_EQ(downtime(7, 7, 1), downtime(1, 1));
    MAGP_CHECK_EQ(downtime(1, 1, Experiment().seed + 2), downtime(7, 7, 3));
    Config::Reset();
}

void
DefaultsBelongToTheExperiment()
{
    const Plan plan = PlanFor(Ring(), 0, 1);
    const std::string before = Fingerprint(plan, {});
    Config::SetDefault("ns3::magp::FailureProcess::RepairTime",
                       StringValue("ns3::ConstantRandomVariable[Constant=60]"));
    MAGP_CHECK(Fingerprint(plan, {}) != before);
    MAGP_CHECK_HAS(ExperimentToJson({}), "[Constant=60");
    Config::Reset();
    MAGP_CHECK_EQ(Fingerprint(plan, {}), before);
}

/// @return the result's JSON, or the refusal, when @p name is set before Install() (0), after it
/// (1) or in the run (2)
std::string
WithAttributeSet(int when, const TypeId& type, const std::string& name, const std::string& value)
{
    std::string outcome;
    MagpHelper magp;
    const auto set = [&] {
        Config::Set(std::string("/NodeList/*/") +
                        (type.IsChildOf(NetDevice::GetTypeId()) ? "DeviceList/*/$" : "$") +
                        type.GetName() + "/" + name,
                    StringValue(value));
    };
    const std::string error = ErrorOf([&] {
        if (when == 0)
        {
            magp.Set(name, StringValue(value));
        }
        magp.Build(Ring());
        magp.AssignStreams(0);
        magp.DrawCuts(6);
        magp.Install(PlanFor(Ring(), 0.5, 0.2));
        if (when == 2)
        {
            Simulator::Stop(MilliSeconds(1));
            Simulator::Run();
        }
        if (when > 0)
        {
            set();
        }
        Simulator::Run();
        outcome = ResultToJson(magp.GetResult());
    });
    Simulator::Destroy();
    return outcome.empty() ? error : outcome;
}

void
LateAttributesTakeEffectOrAreRefused()
{
    const std::map<std::string, std::string> values{
        {"TightLinks", "true"},
        {"DataRate", "500kbps"},
        {"Split", "PerPacket"},
        {"Detection", "LossOfSignal"},
        {"DetectionTime", "1s"},
        {"HoldOff", "200ms"},
        {"WaitToRestore", "7s"},
        {"RepairTime", "ns3::UniformRandomVariable[Min=10|Max=20]"},
        {"Probing", "Off"},
        {"Resolution", "0.005"},
        {"FailureProcess", "ns3::magp::FailureProcess"},
        {"Mtu", "900"},
        {"PriorityDscp", "9"}};
    std::set<std::string> obeyed;
    for (const TypeId& type : Settings::GetTypes())
    {
        for (size_t i = 0; i < type.GetAttributeN() && type.GetGroupName() == "Magp" &&
                           !type.IsChildOf(Channel::GetTypeId());
             ++i)
        {
            const auto attribute = type.GetAttribute(i);
            const std::string value = values.count(attribute.name) != 0 ? values.at(attribute.name)
                                      : attribute.checker->GetValueTypeName() == "ns3::TimeValue"
                                          ? "2ms"
                                          : "5";
            for (int when : {1, 2})
            {
                const std::string late = WithAttributeSet(when, type, attribute.name, value);
                if (late.front() != '{')
                {
                    MAGP_CHECK_HAS(late, "set " + attribute.name + " before");
                    continue;
                }
                MAGP_CHECK_EQ(attribute.name +
                                  (late == WithAttributeSet(0, type, attribute.name, value)
                                       ? ""
                                       : " differs"),
                              attribute.name);
                obeyed.insert(attribute.name);
            }
        }
    }
    MAGP_CHECK(obeyed.count("DetectionTime") + obeyed.count("WaitToRestore") +
                   obeyed.count("RepairTime") ==
               3);
}

void
NodesMayDifferInTheirTimers()
{
    MagpHelper magp;
    magp.Build(Ring());
    magp.Install(PlanFor(Ring(), 1, 0));
    Config::Set("/NodeList/1|2/$ns3::magp::FaultDetector/DetectionTime", StringValue("1s"));
    magp.Cut(LinkId{1}, Seconds(1), Seconds(5));
    Simulator::Run();
    const Delivery probes = magp.GetResult().demands[0].probes;
    MAGP_CHECK_NEAR(probes.switchovers.maxS, 1.002, 0.001);
    MAGP_CHECK(!probes.belowFull.expectedS);
    MAGP_CHECK_HAS(ErrorOf([] {
                       Config::Set("/ChannelList/*/$ns3::magp::LinkChannel/DelayPerKm",
                                   StringValue("1us"));
                   }),
                   "before Build()");
    Simulator::Destroy();
}

void
DistributedSimulatorIsRefused()
{
    GlobalValue::Bind("SimulatorImplementationType", StringValue("ns3::DistributedSimulatorImpl"));
    MAGP_CHECK_HAS(ErrorOf([] { MagpHelper().Build(Ring()); }), "distributed");
    MAGP_CHECK_HAS(ErrorOf([] { MagpHelper().Adopt({}); }), "distributed");
    MAGP_CHECK_HAS(ErrorOf([] { RunExhaustive(PlanFor(Ring(), 0, 1)); }), "distributed");
    GlobalValue::Bind("SimulatorImplementationType", StringValue("ns3::RealtimeSimulatorImpl"));
    MAGP_CHECK_HAS(ErrorOf([] { RunExhaustive(PlanFor(Ring(), 0, 1)); }), "real-time");
    Simulator::Destroy();
    Config::Reset();
}

void
InstallingAPlanKeepsAddedRisks()
{
    const Risk duct{"duct", {LinkId{0}, LinkId{2}}, {}, 0.1};
    MagpHelper magp;
    magp.Build(Ring());
    const CutId cut = magp.AddRisk(duct);
    Network other = Ring();
    other.AddRisk({"other", {LinkId{1}}, {}, 0.1});
    other.Normalise();
    MAGP_CHECK_HAS(ErrorOf([&] { magp.Install(PlanFor(other, 0.5, 1)); }), "is not 'duct'");
    magp.Schedule({{cut, 1, 2}});
    magp.Install(PlanFor(Ring(), 0.5, 1));
    Simulator::Run();
    MAGP_CHECK_HAS(magp.GetResult().demands[0].reason, "the cut of duct left 0");
    Simulator::Destroy();

    StockNetwork stock(Ring());
    MagpHelper adopted;
    adopted.Adopt(stock.routers);
    adopted.SetProbability(LinkId{0}, 0.7);
    MAGP_CHECK_HAS(ErrorOf([&] { adopted.Install(PlanFor(Ring(), 0.5, 1)); }),
                   "another length or p");
}

void
AdoptTakesEachDirectionsRateAndMetric()
{
    StockNetwork stock(Ring());
    const auto s = stock.Router("s");
    const auto t = stock.Router("t");

    stock.links[2].Get(1)->SetAttribute("DataRate", StringValue("500kbps")); // From b to s.
    MagpHelper magp;
    magp.Adopt(stock.routers);
    s->GetObject<Ipv4>()->SetMetric(1, 10); // From s to a.
    magp.ProtectBothWays(s, t, DataRate("1Mbps"), 0, 1);
    magp.Protect(s, t, DataRate("1Mbps"), 1, 0);
    magp.Protect(t, s, DataRate("1Mbps"), 1, 0);
    const Plan plan = ParsePlan(PlanToJson(magp.Install()), "plan");
    MAGP_CHECK(plan.demands[0].tunnels[0].arcs == magp.GetPath({s, stock.Router("b"), t}));
    MAGP_CHECK(plan.demands[1].tunnels[0].arcs == magp.GetPath({t, stock.Router("a"), s}));
    MAGP_CHECK_EQ(plan.demands[1].cost, 2.0);
    MAGP_CHECK_EQ(plan.demands[2].cost, 13.0);
    MAGP_CHECK_HAS(plan.demands[3].reason, "500 kbps free from n3");
    MAGP_CHECK(VerifyPlan(plan).faults.empty() && VerifyPlan(plan).demands[1].faults.empty());
    MAGP_CHECK_EQ(plan.network.CapacityBps(ArcId{5}), 5e5);
}

void
ALinkNumberNeverCutsARisk()
{
    Network network = Ring();
    network.AddRisk({"duct", {LinkId{0}, LinkId{2}}, {}, 0.1});
    network.Normalise();
    MagpHelper protection;
    protection.Build(network);
    MAGP_CHECK_HAS(ErrorOf([&] { protection.Cut(LinkId{4}, Seconds(1)); }), "no link number 4");
    Simulator::Destroy();
}

Suite g_conventionsSuite(
    "magp-conventions",
    {{"experiments follow RngSeed and RngRun", ExperimentsFollowRngSeedAndRngRun},
     {"defaults belong to the experiment", DefaultsBelongToTheExperiment},
     {"late attributes take effect or are refused", LateAttributesTakeEffectOrAreRefused},
     {"nodes may differ in their timers", NodesMayDifferInTheirTimers},
     {"the distributed simulator is refused", DistributedSimulatorIsRefused},
     {"a link number never cuts a risk", ALinkNumberNeverCutsARisk},
     {"installing a plan keeps added risks", InstallingAPlanKeepsAddedRisks},
     {"Adopt takes each direction's rate and metric", AdoptTakesEachDirectionsRateAndMetric}});

/// A process can set its resolution only once, and before it has run a simulation.
bool
HoldsAtResolution(Time::Unit unit, const std::function<bool()>& check)
{
    const pid_t child = fork();
    if (child == 0)
    {
        Time::SetResolution(unit);
        bool holds = false;
        const std::string error = ErrorOf([&] { holds = check(); });
        std::cerr << (holds ? "" : error + "\n");
        _exit(holds ? 0 : 1);
    }
    int status = 1;
    waitpid(child, &status, 0);
    return status == 0;
}

void
CoarseClockIsRefused()
{
    MAGP_CHECK(HoldsAtResolution(Time::MS, [] {
        return ErrorOf([] { MagpHelper().Build(Ring()); }).find("Time::US or finer") !=
                   std::string::npos &&
               ErrorOf([] { RunExhaustive(PlanFor(Ring(), 0, 1)); }).find("Time::US or finer") !=
                   std::string::npos;
    }));
}

void
OtherClocksRunForYears()
{
    for (Time::Unit unit : {Time::US, Time::PS})
    {
        MAGP_CHECK(HoldsAtResolution(unit, [] {
            const Result result = RunExperiment(PlanFor(Ring(), 0.5, 1), RingYears(30));
            const Delivery& probes = result.demands[0].probes;
            return result.Count(Verdict::HOLDS) == 1 &&
                   std::abs(probes.switchovers.maxS - 0.012) < 0.001 &&
                   std::abs(probes.belowFull.measuredS / *probes.belowFull.expectedS - 1) < 0.4;
        }));
    }
    MAGP_CHECK(HoldsAtResolution(Time::PS, [] {
        MagpHelper magp;
        magp.Build(Ring());
        return ErrorOf([&] { magp.FailForYears(3); }).find("SetResolution") != std::string::npos;
    }));
}

Suite g_resolutionSuite("magp-resolution",
                        {{"a coarse clock is refused", CoarseClockIsRefused},
                         {"other clocks run for years", OtherClocksRunForYears}});

} // namespace
} // namespace ns3::magp::test
