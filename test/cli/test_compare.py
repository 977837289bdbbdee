# SPDX-License-Identifier: GPL-2.0-only
"""magp compare, and the figures of delay in the other outputs."""

import csv

from support import MagpTest

SOME = ("--random-demands=5",)


class Compare(MagpTest):
    def test_every_scheme_meets_the_same_cuts(self):
        for cuts in (("--years=1", "--overlap"), ("--failures=3", "--continuous")):
            schemes = self.json("compare", *SOME, *cuts, "--probe-interval=2ms")["schemes"]
            names = [one["algorithm"] for one in schemes]
            self.assertEqual(names, ["optimal", "1+1", "1:1", "bypass", "reroute"])
            for key in ("failures_by_link", "several_cuts"):
                self.assertEqual(len({str(one["result"][key]) for one in schemes}), 1)
            repairs = {one["result"]["conditions"]["mean_repair_s"] for one in schemes}
            self.assertEqual(len(repairs), 1)

    def test_a_row_is_what_simulate_gives(self):
        table = self.magp("compare", *SOME, "--algorithm=bypass,shortest", "--csv=-", code=1)
        row, unprotected = csv.DictReader(table.stdout.splitlines())
        demands = self.json("simulate", *SOME, "--algorithm=bypass")["demands"]
        worst = max(one["full_rate"]["downtime_per_year_s"]["measured"] for one in demands)
        self.assertEqual(float(row["worst_downtime_per_year_s"]), worst)
        self.assertEqual((row["holds"], unprotected["violated"]), ("5", "5"))

    def test_mistakes_are_named(self):
        self.assertIn("'frr' is not one of", self.refused("compare", "--algorithm=1+1,frr"))
        self.assertIn("other cuts", self.refused("compare", *SOME, "--precision=5%"))
        self.assertIn("planned as 1:1", self.magp("plan", "--algorithm=1+1", "--share").stderr)

    def test_the_table_of_cuts_has_the_numbers_of_the_json(self):
        ends = ("--from=Seattle", "--to=Atlanta")
        (demand,) = self.json("simulate", *ends)["demands"]
        rows = csv.DictReader(self.magp("simulate", *ends, "--cuts-csv=-").stdout.splitlines())
        delays = [one["delay_ms"]["usual"] for one in (demand["normal"], *demand["cuts"])]
        self.assertEqual([float(row["delay_usual_ms"]) for row in rows], delays)
