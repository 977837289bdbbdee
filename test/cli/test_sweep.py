# SPDX-License-Identifier: GPL-2.0-only
"""magp sweep."""

import csv

from support import MagpTest


class SweepTest(MagpTest):
    def setUp(self) -> None:
        super().setUp()
        network = self.write("net.csv", "source,target\ns,v\ns,v\nv,t\nv,t\n")
        self.sweep = ("sweep", network, "--from=s", "--to=t")

    def test_over_mfp(self) -> None:
        found = self.json(*self.sweep, "--q=0.2", "--mfp=0:0.5:0.25", "--algorithm=optimal,1+1")
        self.assertEqual((found["format"], found["parameter"]), ("magp-sweep", "mfp"))
        self.assertEqual((found["mean_shortest_cost"], found["mean_one_plus_one_cost"]), (2, 4))
        optimal, full = found["algorithms"]
        self.assertEqual([round(p["mean_cost"], 9) for p in optimal["points"]], [4, 3.2, 2.4])
        self.assertEqual([p["saving"] for p in full["points"]], [0, 0, 0])

    def test_over_q(self) -> None:
        text = self.magp(*self.sweep, "--q=0,50%,1", "--mfp=0.25", "--csv=-").stdout
        rows = list(csv.DictReader(text.splitlines()))
        self.assertEqual([float(row["mean_cost"]) for row in rows], [3, 3.5, 4])

    def test_the_table_counts_infeasible_demands(self) -> None:
        table = self.magp(*self.sweep, "--mfp=0.25,0.5", "--algorithm=1+q", code=1).stdout
        self.assertRegex(table, r"1\+q +0.25 +3.000 +50.0% +1 infeasible\n")
        self.assertRegex(table, r"1\+q +0.5 +3.000 +50.0%\n")

    def test_a_demand_file_keeps_its_own_floor(self) -> None:
        demands = self.write("demands.csv", "source,target,q,mfp\ns,t,0.25,0\n")
        found = self.json(*self.sweep[:2], f"--demands={demands}", "--mfp=0.25")
        self.assertEqual(found["algorithms"][0]["points"][0]["mean_cost"], 3.25)

    def test_bad_flags_are_refused(self) -> None:
        self.assertIn("not for both", self.refused(*self.sweep, "--q=0,1", "--mfp=0,1"))
        self.assertIn("FIRST:LAST:STEP", self.refused(*self.sweep, "--mfp=0:1"))
        self.assertIn("'best' is not one of", self.refused(*self.sweep, "--algorithm=optimal,best"))
        self.assertIn("--availability", self.refused("sweep", "--mfp=0,1", "--availability=0.9"))
