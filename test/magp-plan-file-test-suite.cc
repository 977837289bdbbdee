// SPDX-License-Identifier: GPL-2.0-only

#include "magp-planning-test.h"

#include <array>

namespace ns3::magp::test
{
namespace
{

/// Every later release must open this as it stands. Never bring it up to date.
const char* const VERSION_ONE_PLAN = R"({"format": "magp-plan", "version": 1,
"algorithm": "optimal", "shared": false,
"network": {"format": "magp-network", "version": 1,
  "nodes": [{"name": "s"}, {"name": "v"}, {"name": "t"}],
  "links": [{"source": "s", "target": "v", "length_km": 100, "cost": 1, "p": 0.25},
            {"source": "s", "target": "v", "length_km": 100, "cost": 1, "p": 0.25},
            {"source": "v", "target": "t", "length_km": 100, "cost": 1, "p": 0.25},
            {"source": "t", "target": "v", "length_km": 100, "cost": 1, "p": 0.25}],
  "components": 1, "bridges": []},
"demands": [{"source": "s", "target": "t", "rate_bps": 1e6, "q": 0.5, "mfp": 0.25,
  "status": "optimal", "cost": 3.5, "lower_bound": 3.5, "gap": 0, "shortest_cost": 2,
  "one_plus_one_cost": 4, "failure_probability": 0.25, "min_fraction": 0.5,
  "allocation": [{"link": 0, "from": "s", "primary": 1, "spare": 0},
                 {"link": 1, "from": "s", "primary": 0, "spare": 1},
                 {"link": 2, "from": "v", "primary": 1, "spare": 0},
                 {"link": 3, "from": "v", "primary": 0, "spare": 0.5}],
  "tunnels": [
    {"role": "primary", "links": [0, 2], "nodes": ["s", "v", "t"], "share": 1,
     "on_cut": [{"cut": 0, "share": 0}, {"cut": 2, "share": 0}]},
    {"role": "detour", "primary": 0, "branch": 0, "rejoin": 1, "links": [1], "nodes": ["s", "v"],
     "share": 0, "on_cut": [{"cut": 0, "share": 1}]},
    {"role": "detour", "primary": 0, "branch": 1, "rejoin": 2, "links": [3], "nodes": ["v", "t"],
     "share": 0, "on_cut": [{"cut": 2, "share": 0.5}]}]}],
"capacity": [{"link": 0, "from": "s", "primary_bps": 1e6, "spare_bps": 0},
             {"link": 1, "from": "s", "primary_bps": 0, "spare_bps": 1e6},
             {"link": 2, "from": "v", "primary_bps": 1e6, "spare_bps": 0},
             {"link": 3, "from": "v", "primary_bps": 0, "spare_bps": 5e5}]})";

Plan
EditedPlan(const std::string& from, const std::string& to)
{
    std::string text = VERSION_ONE_PLAN;
    return ParsePlan(text.replace(text.find(from), from.size(), to), "plan.json");
}

std::string
FaultsOfPlan(const Plan& plan)
{
    std::string all;
    for (const std::string& fault : VerifyDemand(plan.network, plan.demands.at(0)).faults)
    {
        all += fault + "\n";
    }
    return all;
}

void
VersionOneStillOpens()
{
    const Plan plan = ParsePlan(VERSION_ONE_PLAN, "plan.json");
    const Verification found = VerifyDemand(plan.network, plan.demands.at(0));
    MAGP_CHECK(found.faults.empty());
    MAGP_CHECK_EQ(found.allocation.minFraction, 0.5);
    MAGP_CHECK_EQ(found.tunnels.failureProbability, 0.25);
    MAGP_CHECK_EQ(plan.capacity.at(7).spareBps, 5e5);
}

void
SavingLosesNothing()
{
    RandomCases random(11);
    const std::string path = Case::Current()->CreateTempDirFilename("plan.json");
    for (int i = 0; i < 40; ++i)
    {
        const Network network = random.NextNetwork(8, i % 3);
        Demand demand = random.NextDemand(network);
        demand.rateBps = 1e9 * random.Fraction();
        const DemandPlan before = PlanBy(i % 4 == 0 ? "1+q" : "spmag", network, demand, i % 5 > 1);
        Plan plan = PlanOfOne(network, before);
        plan.shared = i % 2 == 0;
        plan.capacity[1] = {random.Fraction(), random.Fraction()};
        SavePlan(plan, path);
        const Plan loaded = LoadPlan(path);
        const DemandPlan& after = loaded.demands.at(0);
        MAGP_CHECK(PlanToJson(loaded) == PlanToJson(plan));
        MAGP_CHECK(loaded.shared == plan.shared && after.demand.rateBps == demand.rateBps);
        MAGP_CHECK(after.status == before.status && after.reason == before.reason);
        MAGP_CHECK(after.cost == before.cost && after.lowerBound == before.lowerBound);
        MAGP_CHECK(after.onePlusOneCost == before.onePlusOneCost);
        MAGP_CHECK(after.requested.has_value() == before.requested.has_value());
        MAGP_CHECK(loaded.capacity[1].spareBps == plan.capacity[1].spareBps);
        for (CutId cut : network.CutIds())
        {
            MAGP_CHECK(SharesUnder(loaded.network, after, cut) ==
                       SharesUnder(network, before, cut));
        }
    }
}

void
BrokenPlansAreRefused()
{
    const std::vector<std::array<const char*, 3>> edits{
        {R"("version": 1)", R"("version": 3)", "version 3"},
        {"magp-plan", "magp-result", "magp-plan"},
        {"[0, 2]", "[0, 9]", "demands[0]: tunnels[0]: links[1]: link 9 does not exist"},
        {"[0, 2]", "[0, -1]", "link -1 does not exist"},
        {"[0, 2]", "[0, 1]", "link 1 (s--v #1) does not join v to t"},
        {"[0, 2]", "[0]", "the path is broken"},
        {R"(["s", "v", "t"])", R"(["s", "w", "t"])", "node 'w' does not exist"},
        {R"([0, 2], "nodes": ["s", "v", "t"])", R"([0], "nodes": ["s", "v"])", "ends at v"},
        {R"([1], "nodes": ["s", "v"])", R"([], "nodes": ["s"])", "no links"},
        {R"("branch": 1)", R"("branch": 0)", "should go on from s"},
        {R"("rejoin": 2)", R"("rejoin": 3)", "branch before it rejoins"},
        {R"("primary": 0, "branch": 1)", R"("primary": 1, "branch": 1)", "not a primary"},
        {R"("role": "detour")", R"("role": "spare")", "primary or detour"},
        {R"("cut": 2, "share": 0.5)", R"("cut": 4, "share": 0.5)", "cut"},
        {R"("cut": 2, "share": 0.5)", R"("cut": 0, "share": 1.5)", "not from 0 to 1"},
        {R"("cut": 2, "share": 0.5)", R"("cut": 1, "share": 0.5)", "sum to 1.5"},
        {R"("cut": 2, "share": 0})", R"("cut": 0, "share": 0})", "listed twice"},
        {R"("q": 0.5)", R"("q": 1.5)", "q"},
        {R"("spare": 1})", R"("spare": -1})", "spare is negative"},
        {R"("link": 2, "from": "v")", R"("link": 2, "from": "s")", "does not leave s"},
        {R"("spare_bps": 5e5)", R"("spare_bps": "lots")", "spare_bps"},
        {"5e5}]}", "5e5}", "plan.json:"}};
    for (const auto& edit : edits)
    {
        const std::string message = ErrorOf([&] { EditedPlan(edit[0], edit[1]); });
        MAGP_CHECK_HAS(message, "plan.json");
        MAGP_CHECK_HAS(message, edit[2]);
    }
}

void
ShortfallsLoadAndAreFound()
{
    MAGP_CHECK_HAS(FaultsOfPlan(EditedPlan(R"("q": 0.5)", R"("q": 0.6)")),
                   "its allocation can drop to 0.5, below the floor 0.6 (worst cut: v--t #2)");
    MAGP_CHECK_HAS(FaultsOfPlan(EditedPlan(R"("mfp": 0.25)", R"("mfp": 0.2)")), "above mfp 0.2");
    MAGP_CHECK_HAS(FaultsOfPlan(EditedPlan(R"("spare": 1})", R"("spare": 0.9})")),
                   "its tunnels put 1 on s--v #1 from s, where it has 0.9");
    MAGP_CHECK_HAS(FaultsOfPlan(EditedPlan(R"("cost": 3.5)", R"("cost": 3)")), "costs 3.5");
    MAGP_CHECK_HAS(FaultsOfPlan(EditedPlan(R"("share": 1,)", R"("share": 0.9,)")), "only 0.9");

    Plan plan = ParsePlan(VERSION_ONE_PLAN, "plan.json");
    plan.demands[0].tunnels.erase(plan.demands[0].tunnels.begin() + 1);
    const std::string faults = FaultsOfPlan(ParsePlan(PlanToJson(plan), "plan.json"));
    MAGP_CHECK_HAS(faults, "its tunnels can drop to 0");
    MAGP_CHECK(faults.find("allocation") == std::string::npos);
}

void
DamagedFilesNeverCrash()
{
    RandomCases random(12);
    int loaded = 0;
    for (int i = 0; i < 400; ++i)
    {
        std::string text = VERSION_ONE_PLAN;
        const size_t place = text.find_first_of("0123456789stv", random.Below(text.size() - 8));
        text[place] = "01239-stv"[random.Below(9)];
        loaded +=
            ErrorOf([&] { FaultsOfPlan(ParsePlan(text, "plan.json")); }) == "no error" ? 1 : 0;
    }
    MAGP_CHECK(loaded > 0 && loaded < 400);
}

Suite g_planFileSuite("magp-plan-file",
                      {{"a version 1 plan still opens", VersionOneStillOpens},
                       {"saving loses nothing", SavingLosesNothing},
                       {"broken plans are refused", BrokenPlansAreRefused},
                       {"shortfalls load and are found", ShortfallsLoadAndAreFound},
                       {"damaged files never crash", DamagedFilesNeverCrash}});

} // namespace
} // namespace ns3::magp::test
