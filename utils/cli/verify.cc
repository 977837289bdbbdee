// SPDX-License-Identifier: GPL-2.0-only

#include "input.h"
#include "plan-flags.h"

#include "ns3/magp-error.h"
#include "ns3/magp-verification-output.h"

namespace ns3::magp::cli
{

namespace
{

ExitCode
RunVerify(const Arguments& arguments)
{
    const FlagText& path = arguments["plan"];
    if (!path)
    {
        throw Error("name the plan to verify, as in: magp verify plan.json");
    }
    const unsigned jobs = ReadJobs(arguments);
    const Outputs outputs(arguments);
    const Plan plan = LoadPlanFile(arguments, *path);
    const PlanVerification found = VerifyPlan(plan, jobs);
    outputs.Write("--csv", [&] { return VerificationToCsv(plan, found); });
    outputs.WriteJson([&] { return VerificationToJson(plan, found); });
    outputs.Print([&](std::ostream& out) {
        PrintVerification(out, plan, found, outputs.MaxRows(TABLE_ROWS));
    });
    return found.Holds() ? DONE : NOT_MET;
}

} // namespace

Verb
VerifyVerb()
{
    return {
        "verify",
        "Check a saved plan against every cut",
        RunVerify,
        {{"Options", {{"plan", "PLAN.json", "A plan, as `magp plan --json` saves it"}, JobsFlag()}},
         TargetFlags("Targets to judge every demand by (default: its own)"),
         RateFlags(),
         OutputFlags()},
        "  magp plan --json=plan.json && magp verify plan.json\n"};
}

} // namespace ns3::magp::cli
