# SPDX-License-Identifier: GPL-2.0-only
"""The plan command."""

import csv
import re
import unittest

from support import MagpTest

TRIANGLE = "source,target,capacity\ns,t,1Mbps\ns,a,1Mbps\na,t,1Mbps\n"
BRIDGED = "source,target\ns,t\ns,a\na,t\nt,u\n"
DUCTED = "source,target\ns,t\ns,a\na,t\ns,b\nb,c\nc,t\n"
DUCT = "name,source,target,p\nduct,s,t,0.1\nduct,s,a,0.1\n"
FULL = ("--q=1", "--mfp=0")


def shown_cost(text: str, row: str) -> float:
    """Reads the cost from one row of the comparison."""
    found = re.search(rf"^\s*{re.escape(row)}.*?\s\s+([\d.]+)\s", text, re.MULTILINE)
    assert found, text
    return float(found.group(1))


class PlanTest(MagpTest):
    def test_table_is_short_and_all_shows_the_rest(self) -> None:
        args = ("plan", "--random-demands=30")
        short = self.magp(*args).stdout
        self.assertLess(len(short.splitlines()), 36)
        self.assertIn("30 demands: 30 optimal", short)
        costs = [shown_cost(short, row) for row in ("unprotected", "this plan", "dedicated 1+1")]
        self.assertEqual(costs, sorted(costs))
        self.assertLess(shown_cost(short, "shared full protection"), costs[-1])
        self.assertEqual(self.magp(*args, "--all").stdout.count(" optimal\n"), 31)

    def test_costs_are_compared_on_the_same_demands(self) -> None:
        args = ("plan", self.write("net.csv", BRIDGED), "--all-pairs", "--q=0", "--mfp=1")
        self.assertIn("Compared on the 3 of them", self.magp(*args).stdout)
        plan = self.json(*args, "--compare-shared")
        self.assertEqual(plan["total_cost_bps"], 8e6)
        self.assertEqual(plan["comparison"]["plan_cost_bps"], 3e6)
        self.assertEqual(plan["comparison"]["one_plus_one_cost_bps"], 9e6)
        self.assertLessEqual(plan["comparison"]["shared_full_cost_bps"], 9e6)

    def test_a_demand_that_does_not_fit_exits_1_with_its_files(self) -> None:
        demands = self.write("demands.csv", "source,target\ns,t\ns,t\n")
        args = ("plan", self.write("net.csv", TRIANGLE), f"--demands={demands}", *FULL)
        done = self.magp(*args, "--csv=d.csv", "--links-csv=l.csv", code=1)
        self.assertRegex(done.stdout, "Infeasible: 1 of 2\n.*--scale.*\n.*no room on s--t")
        rows = list(csv.DictReader((self.folder / "d.csv").read_text().splitlines()))
        self.assertEqual([row["status"] for row in rows], ["optimal", "infeasible"])
        self.assertEqual([row["cost"] for row in rows], ["3", ""])
        links = list(csv.DictReader((self.folder / "l.csv").read_text().splitlines()))
        self.assertEqual([float(row["spare_bps"]) for row in links], [0, 0, 1e6, 0, 1e6, 0])
        self.magp(*args, "--ignore-capacity")

    def test_shared_plan_is_cheaper_repeats_and_verifies(self) -> None:
        args = ("plan", "--random-demands=12")
        shared = self.json(*args, "--share", "--jobs=1")
        self.assertLess(shared["total_cost_bps"], self.json(*args)["total_cost_bps"])
        self.assertEqual(shared, self.json(*args, "--share", "--jobs=3"))
        self.magp(*args, "--share", "--json=plan.json")
        self.magp("verify", "plan.json")

    def test_ignored_duct_keeps_its_tunnels(self) -> None:
        risks = self.write("risks.csv", DUCT)
        args = ("plan", self.write("net.csv", DUCTED), f"--risks={risks}", "--from=s", "--to=t")
        self.assertEqual(self.json(*args, *FULL)["demands"][0]["cost"], 4)
        blind = self.json(*args, *FULL, "--ignore-risks", code=1)["demands"][0]
        self.assertEqual((blind["status"], blind["cost"]), ("infeasible", 3))
        self.assertEqual(len(blind["tunnels"]), 2)

    def test_program_is_written(self) -> None:
        args = ("plan", self.write("net.csv", TRIANGLE), "--from=s", "--to=t", "--write-lp=-")
        self.assertIn("capacities", self.magp(*args).stderr)
        joint = self.magp(*args, "--share").stdout
        self.assertIn("capacity_0", joint)
        self.assertEqual(joint.split()[-1].lower(), "end")

    def test_no_output_overwrites_another(self) -> None:
        for other in ("x", "./x", self.folder / "x"):
            message = self.refused("plan", "--csv=x", f"--links-csv={other}")
            self.assertIn("--csv and --links-csv cannot both", message)
        self.assertIn("both", self.refused("plan", "--csv=/dev/stdout", "--json=/dev/stdout"))
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_every_verb_takes_too_many_jobs_alike(self) -> None:
        one = ("--from=Seattle", "--to=Princeton", "--jobs=5000")
        self.magp("plan", *one, "--json=plan.json")
        for command in (*[(verb, *one) for verb in ("plan", "simulate", "sweep", "compare")],
                        ("verify", "plan.json", "--jobs=5000")):
            self.assertIn("taken as 1024", self.magp(*command).stderr, command)

    def test_bad_usage_is_refused(self) -> None:
        self.assertIn("spmag", self.refused("plan", "--algorithm=best"))
        self.assertIn("--jobs", self.refused("plan", "--jobs=many"))
        self.assertIn("too large", self.refused("plan", "--share", "--algorithm=milp"))
        self.assertIn("cannot both go", self.refused("plan", "--json=-", "--write-lp=-"))
        self.assertIn("missing", self.refused("plan", "--links-csv=missing/links.csv"))


if __name__ == "__main__":
    unittest.main()
