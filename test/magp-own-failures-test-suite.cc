// SPDX-License-Identifier: GPL-2.0-only

#include "magp-simulation-test.h"

#include "ns3/double.h"
#include "ns3/magp-failure-injector.h"
#include "ns3/magp-failure-process.h"
#include "ns3/magp-helper.h"
#include "ns3/magp-result-file.h"
#include "ns3/string.h"

namespace ns3::magp::test
{
namespace
{

constexpr double DAY_S = 86400;

/// Storms come twice a year, and each cuts link 0 again and again, for RepairTime.
class Storms : public FailureProcess
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::magp::test::Storms")
                                .SetParent<FailureProcess>()
                                .AddConstructor<Storms>()
                                .AddAttribute("CutsPerStorm",
                                              "A day apart.",
                                              DoubleValue(1),
                                              MakeDoubleAccessor(&Storms::m_cutsPerStorm),
                                              MakeDoubleChecker<double>())
                                .AddAttribute("Mtu",
                                              "A name that the module has too.",
                                              DoubleValue(0),
                                              MakeDoubleAccessor(&Storms::m_ownVariable),
                                              MakeDoubleChecker<double>());
        return tid;
    }

  private:
    std::vector<ScheduledCut> DrawCuts(double fromS, double toS) override
    {
        std::vector<ScheduledCut> cuts;
        double now = fromS - 30 * DAY_S +
                     (m_ownVariable > 0 ? CreateObject<UniformRandomVariable>()->GetValue() : 0);
        while ((now += DrawWait(2 / SECONDS_PER_YEAR)) < toS)
        {
            for (int i = 0; i < m_cutsPerStorm; ++i)
            {
                cuts.push_back({CutId{0},
                                now - (m_ownVariable < 0 ? fromS : 0) + i * DAY_S,
                                DrawRepairTime()});
            }
        }
        return cuts;
    }

    double m_cutsPerStorm = 0;
    double m_ownVariable = 0;
};

/// In year n of the network's life, link 0 is down for n hours.
class Ageing : public FailureProcess
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("ns3::magp::test::Ageing").SetParent<FailureProcess>().AddConstructor<Ageing>();
        return tid;
    }

  private:
    std::vector<ScheduledCut> DrawCuts(double /* fromS */, double toS) override
    {
        std::vector<ScheduledCut> cuts;
        for (int year = 1; (year - 1) * SECONDS_PER_YEAR < toS; ++year)
        {
            cuts.push_back({CutId{0}, (year - 0.5) * SECONDS_PER_YEAR, 3600.0 * year});
        }
        return cuts;
    }
};

NS_OBJECT_ENSURE_REGISTERED(Storms);
NS_OBJECT_ENSURE_REGISTERED(Ageing);

Experiment
YearsOf(const std::string& process, double years, Attributes attributes = {})
{
    Experiment experiment;
    experiment.sampling = Sampling::YEARS;
    experiment.years = years;
    experiment.jobs = 1;
    experiment.attributes = std::move(attributes);
    experiment.attributes.insert(
        experiment.attributes.end(),
        {{"FailureProcess", "ns3::magp::test::" + process}, {"ProbeInterval", "10ms"}});
    return experiment;
}

void
OwnProcessGivesFiguresAYear()
{
    const Plan plan = PlanFor(Ring(), 0, 1);
    Experiment experiment = YearsOf("Ageing", 99);
    const Result result = RunExperiment(plan, experiment);
    const Downtime& downtime = result.demands[0].probes.belowFull;
    MAGP_CHECK(result.replications > 1);
    MAGP_CHECK_NEAR(downtime.perYearS->measured, 50 * 3600, 1);
    MAGP_CHECK(!downtime.expectedPerYearS && !downtime.expectedS); // They would be another law's.
    MAGP_CHECK_NEAR(result.conditions.cutsPerYear, 1, 1e-9);
    MAGP_CHECK_NEAR(result.conditions.repair.meanS, 50 * 3600, 1);
    experiment.jobs = 2;
    MAGP_CHECK(ResultToJson(RunExperiment(plan, experiment)) == ResultToJson(result));
}

void
IntervalsAllowForClusters()
{
    const Plan plan = PlanFor(Ring(), 0, 1);
    Experiment experiment =
        YearsOf("Storms",
                15,
                {{"CutsPerStorm", "10"}, {"RepairTime", "ConstantRandomVariable[Constant=60]"}});
    int covered = 0;
    for (experiment.seed = 1; experiment.seed <= 40; ++experiment.seed)
    {
        const Estimate year = *RunExperiment(plan, experiment).demands[0].probes.belowFull.perYearS;
        covered += year.low <= 1200 && 1200 <= year.high ? 1 : 0;
    }
    MAGP_CHECK(covered >= 35); // Taking the outages as independent covers about half.
}

void
MisuseOfAProcessIsNamed()
{
    const Plan plan = PlanFor(Ring(), 0, 1);
    const auto errorOf = [&](const Experiment& experiment) {
        return ErrorOf([&] { RunExperiment(plan, experiment); });
    };
    MAGP_CHECK_HAS(errorOf(YearsOf("Nothing", 1)), "or of a subclass");
    MAGP_CHECK_HAS(errorOf(YearsOf("Ageing", 1, {{"CutsPerStorm", "2"}})), "the class in use is");
    MAGP_CHECK_HAS(errorOf(YearsOf("Storms", 1, {{"Mtu", "100"}})),
                   "two classes have the attribute");
    MAGP_CHECK_HAS(errorOf(YearsOf("Storms", 9, {{"ns3::magp::test::Storms::Mtu", "1"}})),
                   "AssignStreams");
    MAGP_CHECK_HAS(errorOf(YearsOf("Storms", 90, {{"ns3::magp::test::Storms::Mtu", "-1"}})),
                   "not from fromS");
    MAGP_CHECK_EQ(errorOf(YearsOf("Ageing", 1, {{"Mtu", "100"}})), "no error");
    Experiment exhaustive = YearsOf("Storms", 0);
    exhaustive.sampling = Sampling::EXHAUSTIVE;
    MAGP_CHECK_HAS(errorOf(exhaustive), "draws its cuts over years");
}

/// The ring with an unprotected demand on links 0 and 1, and its own record of link 0 and 1's time
/// down.
struct Script
{
    explicit Script(const Attributes& attributes = {})
    {
        for (const auto& [name, value] : attributes)
        {
            helper.Set(name, StringValue(value));
        }
        helper.Build(Ring());
        helper.Install(PlanFor(Ring(), 0, 1));
        helper.GetInjector()->TraceConnectWithoutContext("Cut", MakeCallback(&Script::OnCut, this));
        helper.GetInjector()->TraceConnectWithoutContext("Repair",
                                                         MakeCallback(&Script::OnRepair, this));
    }

    ~Script()
    {
        Simulator::Destroy();
    }

    void OnCut(CutId cut)
    {
        downS -= cut < 2 ? Simulator::Now().GetSeconds() : 0;
        if (react)
        {
            react(cut);
        }
    }

    void OnRepair(CutId cut)
    {
        downS += cut < 2 ? Simulator::Now().GetSeconds() : 0;
    }

    Downtime Run() const
    {
        Simulator::Run();
        return helper.GetResult().demands[0].probes.belowFull;
    }

    MagpHelper helper;
    std::function<void(CutId)> react;
    double downS = 0;
};

void
FailForYearsMeasuresWhatHappened()
{
    Script script;
    script.helper.AssignStreams(1);
    script.helper.FailForYears(50);
    const Downtime downtime = script.Run();
    MAGP_CHECK_NEAR(downtime.perYearS->measured, script.downS / 50, 0.1);
    MAGP_CHECK_NEAR(*downtime.expectedPerYearS, 2.13 * 43200, 1); // The primary is 1,000 km long.
    MAGP_CHECK_NEAR(downtime.perYearS->measured / *downtime.expectedPerYearS, 1, 0.3);
    MAGP_CHECK_HAS(ErrorOf([&] { script.helper.FailForYears(300); }), "RunExperiment");
}

void
HelperTakesAProcess()
{
    Script script(Attributes{{"FailureProcess", "ns3::magp::test::Ageing"}});
    script.helper.FailForYears(3);
    const Downtime downtime = script.Run();
    MAGP_CHECK_NEAR(downtime.perYearS->measured, 7200, 0.1);
    MAGP_CHECK_NEAR(*downtime.expectedS, 3 * 7200, 0.1);
}

void
RepairEndsACut()
{
    Script script;
    MagpHelper& helper = script.helper;
    helper.Cut(LinkId{0}, Seconds(10));
    helper.Repair(LinkId{0}, Seconds(25));
    helper.Cut(LinkId{1}, Seconds(100), Seconds(1000));
    script.react = [&](CutId cut) {
        if (cut == 1)
        {
            helper.Repair(cut, Simulator::Now() + Seconds(7));
        }
    };
    MAGP_CHECK_HAS(ErrorOf([&] { helper.Repair(LinkId{2}, Seconds(30)); }), "nothing to repair");
    MAGP_CHECK_HAS(ErrorOf([&] { helper.Repair(LinkId{0}); }), "nothing to repair");
    MAGP_CHECK_HAS(ErrorOf([&] { helper.Repair(LinkId{9}); }), "no link number 9");
    const Downtime downtime = script.Run();
    MAGP_CHECK_NEAR(script.downS, 22, 1e-9);
    MAGP_CHECK_NEAR(downtime.measuredS, 22, 0.01);
    MAGP_CHECK_NEAR(*downtime.expectedS, downtime.measuredS, 0.002);
    MAGP_CHECK(Simulator::Now() <
               Seconds(500)); // The repair that was replaced keeps nothing waiting.
}

void
ReactionsKeepFiguresAYear()
{
    for (double seconds : {0, 100, 100000}) // Drawn cuts last 43,200 s.
    {
        Script script;
        script.react = [&](CutId cut) {
            script.helper.Repair(cut, Simulator::Now() + Seconds(seconds));
        };
        script.helper.AssignStreams(1);
        script.helper.FailForYears(20);
        const Downtime downtime = script.Run();
        MAGP_CHECK(script.downS >= 10 * seconds);
        MAGP_CHECK_NEAR(downtime.perYearS->measured,
                        script.downS / 20,
                        0.1 + 0.03 * script.downS / 20);
        MAGP_CHECK(!downtime.expectedPerYearS);
        MAGP_CHECK(seconds == 0 ||
                   std::abs(script.helper.GetResult().conditions.repair.meanS / seconds - 1) <
                       0.02);
    }
}

Suite g_ownFailuresSuite("magp-own-failures",
                         {{"an own process gives figures a year", OwnProcessGivesFiguresAYear},
                          {"intervals allow for clusters", IntervalsAllowForClusters},
                          {"misuse of a process is named", MisuseOfAProcessIsNamed},
                          {"FailForYears measures what happened", FailForYearsMeasuresWhatHappened},
                          {"the helper takes a process", HelperTakesAProcess},
                          {"Repair ends a cut", RepairEndsACut},
                          {"reactions keep figures a year", ReactionsKeepFiguresAYear}});

} // namespace
} // namespace ns3::magp::test
