// SPDX-License-Identifier: GPL-2.0-only

#include "../model/output/internal/magp-figures.h"
#include "magp-simulation-test.h"

#include "ns3/magp-plan-text.h"
#include "ns3/magp-report.h"
#include "ns3/magp-verification-output.h"

#include <fstream>

namespace ns3::magp::test
{

namespace
{

void
OneDescriptionServesEveryFormat()
{
    Figures figures;
    figures.Given("source", "a");
    figures.Measured("delay/max_ms", 0.0125, Unit::MILLISECONDS);
    figures.Measured(InCsv("lost"), std::optional<int>(), Unit::COUNT);
    MAGP_CHECK_EQ(figures.ToJson().dump(), R"({"source":"a","delay":{"max_ms":12.5}})");
    MAGP_CHECK(figures.ToCsv() ==
               CsvCells({{"source", "a"}, {"delay_max_ms", "12.5"}, {"lost", ""}}));
    MAGP_CHECK_EQ(figures.Text("delay_max_ms") + figures.Text("lost"), "12.5 ms-");
}

void
AScriptSavesAReportInOneCall()
{
    const Plan plan = PlanFor(Ring(), 0.5, 0.25);
    const std::string path = Case::Current()->CreateTempDirFilename("report.html");
    const auto pageOf = [&](const auto& subject) {
        SaveReport(subject, path);
        std::ostringstream page;
        page << std::ifstream(path).rdbuf();
        return page.str();
    };
    MAGP_CHECK(pageOf(plan) == ReportFromJson(PlanToJson(plan), "plan.json"));
    const std::string ofResult = pageOf(RunExhaustive(plan));
    MAGP_CHECK_HAS(ofResult.substr(0, 20), "<!DOCTYPE html>");
    MAGP_CHECK(ofResult.size() > pageOf(plan).size());
    MAGP_CHECK_HAS(ErrorOf([&] { SaveReport(plan, path + "/missing/a.html"); }), "missing/a.html");
}

void
AScriptPrintsPlansAdviceAndVerifications()
{
    const Network line = NetworkFromRows({{"s", "a", 100}, {"a", "t", 100}});
    const Plan bridged = PlanFor(line, 0.5, 0.25, "1+q");
    std::ostringstream advice;
    PrintAdvice(advice, bridged, PlanRequest());
    MAGP_CHECK_HAS(advice.str(), "bridge");
    MAGP_CHECK_HAS(advice.str(), "Add PlanOptions::bestEffort"); // Only the command names flags.

    Plan plan = PlanFor(Ring(), 0.5, 1);
    std::ostringstream table;
    PrintPlan(table, plan, CompareCosts(plan));
    MAGP_CHECK_HAS(table.str(), "this plan (optimal)");
    MAGP_CHECK_HAS(VerificationToCsv(plan, VerifyPlan(plan)), "holds");
    plan.demands[0].demand.q = 1;
    std::ostringstream verification;
    PrintVerification(verification, plan, VerifyPlan(plan));
    MAGP_CHECK_HAS(verification.str(), "violated");
}

Suite g_outputSuite("magp-output",
                    {{"one description serves every format", OneDescriptionServesEveryFormat},
                     {"a script saves a report in one call", AScriptSavesAReportInOneCall},
                     {"a script prints plans, advice and verifications",
                      AScriptPrintsPlansAdviceAndVerifications}});

} // namespace

} // namespace ns3::magp::test
