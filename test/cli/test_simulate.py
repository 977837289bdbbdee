# SPDX-License-Identifier: GPL-2.0-only
"""magp simulate: verdicts, exit codes and files."""

import csv
import json
import os
import subprocess

from support import MagpTest

RING = "source,target,length_km,cost\ns,a,400,1\na,t,600,1\ns,b,800,2\nb,t,200,2\n"


class PromisesBase(MagpTest):
    def check_promises(self, result):
        packets = result["packets"]
        self.assertEqual(packets["sent"], packets["received"] + sum(packets["dropped"].values()))
        self.assertLessEqual(set(packets["dropped"]), {"link-down", "policed"})
        for demand in result["demands"]:
            probability = demand["failure_probability"]
            self.assertEqual(demand["verdict"], "holds", demand["reason"])
            self.assertAlmostEqual(probability["measured"], probability["planned"], places=12)
            self.assertAlmostEqual(
                demand["min_fraction"], demand["planned_min_fraction"], delta=0.01
            )


class Guarantees(PromisesBase):
    def test_nsfnet_holds_on_tight_links(self):
        for q in (0, 0.25, 0.5, 1):
            with self.subTest(q=q):
                result = self.json("simulate", "--exhaustive", "--tight-links", f"--q={q}")
                self.assertEqual(result["failures_by_link"], [1] * 21)
                self.check_promises(result)
                self.assertEqual(min(d["min_fraction"] for d in result["demands"]), q)

    def test_no_arguments_run_the_main_job(self):
        self.assertIn("91 of 91 guarantees hold", self.magp().stdout)

    def test_bifurcated_primaries_hold(self):
        if not self.has_solver():
            self.skipTest("this build has no CBC")
        result = self.json(
            "simulate", "--tight-links", "--algorithm=milp-bifurcated", "--random-demands=4"
        )
        self.check_promises(result)
        tunnels = [demand["tunnels"] for demand in result["plan"]["demands"]]
        self.assertTrue(any(0 < each[0]["share"] < 1 for each in tunnels))

    def has_solver(self):
        command = [os.environ["MAGP"], "plan", "--algorithm=milp", "--from=Boulder", "--to=Lincoln"]
        return b"coinor" not in subprocess.run(command, capture_output=True, check=False).stderr

    def test_shared_spare_holds_until_a_link_is_thinned(self):
        plan = self.json("plan", "--share", "--random-demands=20")
        self.check_promises(self.json("simulate", "--plan", self.write("p.json", json.dumps(plan))))
        max(plan["capacity"], key=lambda arc: arc["spare_bps"])["spare_bps"] *= 0.8
        thin = self.json("simulate", "--plan", self.write("p.json", json.dumps(plan)), code=1)
        self.assertIn("violated", [demand["verdict"] for demand in thin["demands"]])
        self.assertGreater(thin["packets"]["dropped"]["queue-full"], 0)

    def test_edited_plans_are_violated(self):
        self.write("ring.csv", RING)
        edits = {
            "no detour": lambda plan: plan["demands"][0]["tunnels"].pop(),
            "higher q": lambda plan: plan["demands"][0].update(q=0.6),
            "lower mfp": lambda plan: plan["demands"][0].update(mfp=0.4),
            "thin link": lambda plan: plan["network"]["links"][2].update(capacity_bps=4e5),
        }
        for name, edit in edits.items():
            with self.subTest(name):
                plan = self.json("plan", "ring.csv", "--from=s", "--to=t", "--mfp=0.5")
                edit(plan)
                self.write("plan.json", json.dumps(plan))
                result = self.json("simulate", "--plan=plan.json", code=1)
                self.assertEqual(result["demands"][0]["verdict"], "violated")

    def test_a_demand_across_a_bridge_leaves_the_others_measured(self):
        self.write("spur.csv", RING + "t,=leaf,10,1\n")
        out = self.magp("simulate", "spur.csv", "--csv=out.csv", code=1).stdout
        self.assertIn("6 of 10 guarantees hold, 4 infeasible", out)
        rows = list(csv.DictReader((self.folder / "out.csv").read_text().splitlines()))
        self.assertEqual(sum(row["verdict"] == "holds" for row in rows), 6)
        self.assertNotIn("=leaf", [row["target"] for row in rows])

    def test_few_cuts_are_inconclusive_and_never_violated(self):
        result = self.json("simulate", "--failures=3")
        verdicts = {demand["verdict"] for demand in result["demands"]}
        self.assertIn("inconclusive", verdicts)
        self.assertNotIn("violated", verdicts)

    def test_continuous_probes_and_hellos_cut_briefly(self):
        self.write("ring.csv", RING)
        for flag in ("--continuous", "--hello-interval=5ms"):
            with self.subTest(flag):
                result = self.json("simulate", "ring.csv", "--mfp=0.3", flag)
                self.check_promises(result)
                self.assertLess(result["simulated_s"], 10)

    def test_mistakes_are_refused(self):
        for flags, cause in (
            (["--failures=0"], "above 0"),
            (["--years=-1"], "above 0"),
            (["--years=1", "--exhaustive"], "only one"),
            (["--overlap"], "needs --years"),
            (["--years=1", "--continuous"], "fast-forwarded"),
            (["--years=1", "--repair=30d"], "--overlap"),
            (["--resolution=0.5"], "--resolution"),
            (["--repair-distribution=ns3::Nothing"], "random variable"),
            (["--plan=missing.json"], "missing.json"),
            (["--pcap=/dev/null/traces"], "cannot be written"),
        ):
            with self.subTest(flags):
                self.assertIn(cause, self.refused("simulate", *flags))


class PublicFiles(PromisesBase):
    def test_a_real_network_holds(self):
        network = self.data("networks/sndlib-native/germany50.txt")
        self.check_promises(self.json("simulate", network, "--exhaustive"))
