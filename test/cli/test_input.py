# SPDX-License-Identifier: GPL-2.0-only
"""magp inspect, and the flags that name networks, demands and guarantees."""

import csv
from typing import Any

from support import MagpTest

RING = "source,target,length_km\na,b,100\nb,c,200\nc,d,300\nd,a,400\n"


class InspectTest(MagpTest):
    def test_says_what_was_read_and_assumed(self) -> None:
        arcs = self.write("arcs.txt", "a b\nb a\nb c\nc b\nx y\ny x\n")
        text = self.magp("inspect", arcs).stdout
        self.assertRegex(text, r"Components +2 ")
        self.assertRegex(text, r"Bridges +3 \(a--b, b--c, x--y\)")
        self.assertIn("folded 6 arcs into 3 links", text)
        self.assertIn("100 km was assumed", text)
        self.assertEqual(self.json("inspect", arcs, "--read-as=links")["bridges"], [])

    def test_its_json_and_csv_read_back(self) -> None:
        first = self.json("inspect", "--csv=n.csv")
        self.assertEqual((first["format"], first["version"]), ("magp-network", 1))
        self.magp("inspect", "--json=n.json")
        for name in ("n.json", "n.csv"):
            self.assertEqual(self.json("inspect", name)["links"], first["links"])

    def test_names_stay_text(self) -> None:
        odd = self.write("odd.csv", 'source,target\n"=SUM(1,2)",\x1b[2J\n\x1b[2J,東京\n')
        table = self.magp("inspect", odd, "--csv=out.csv").stdout
        self.assertNotIn("\x1b", table)
        with open(self.folder / "out.csv", encoding="utf-8", newline="") as saved:
            self.assertEqual(list(csv.reader(saved))[1][0], "'=SUM(1,2)")
        narrow, wide = table.splitlines()[-2:]
        self.assertEqual(narrow.index("100.0"), wide.index("100.0") + 2)


class InputTest(MagpTest):
    def demands(self, *flags: object) -> Any:
        return self.json("plan", self.write("ring.csv", RING), *flags)["demands"]

    def test_bad_input_gets_one_message(self) -> None:
        self.write("empty.csv", "")
        self.write("negative.csv", RING.replace("300", "-300"))
        self.write("short.gml", "graph [\nnode [ id 0")
        self.write("notes.txt", "a b\nb c\n")
        for flags, cause in (
            (["empty.csv"], "empty.csv: the file is empty"),
            (["absent.csv"], "absent.csv: cannot read"),
            (["negative.csv"], "negative.csv:4: length_km must not be negative"),
            (["short.gml"], "short.gml:2: the file ends"),
            (["--from=Seatle", "--to=Houston"], "nearest: 'Seattle'"),
            (["notes.txt", "--q=1.5"], "--q must be between 0 and 1"),
            (["--from=Seattle"], "--from and --to"),
            (["--all-pairs", "--random-demands=3"], "cannot be used together"),
            (["--mfp=0.1", "--max-downtime=4h"], "cannot be used together"),
            (["--random-demands=2e6"], "limit of 1000000 demands"),
            (["--json=absent/plan.json"], "cannot write"),
        ):
            with self.subTest(cause):
                lines = self.magp("plan", *flags, code=2).stderr.splitlines()
                self.assertEqual(len(lines), 1)
                self.assertIn(cause, lines[0])

    def test_a_bridge_is_named_and_the_rest_is_planned(self) -> None:
        tail = self.write("tail.csv", RING + "d,e,50\n")
        pairs = self.write("pairs.csv", "source,target\na,e\na,c\n")
        across, inside = self.json("plan", tail, f"--demands={pairs}", code=1)["demands"]
        self.assertEqual((across["status"], inside["status"]), ("infeasible", "optimal"))
        self.assertIn("d--e", across["reason"])

    def test_guarantees_in_users_words(self) -> None:
        for flag in ("--max-downtime=8.766h/year", "--availability=99.9%"):
            demand = self.demands("--from=a", "--to=c", flag)[0]
            self.assertAlmostEqual(demand["availability"]["target"], 0.999)

    def test_columns_can_describe_the_demand_file(self) -> None:
        self.write("d.txt", "a\tc\t0,25\n".encode("utf-16"))
        flags = ("--demands=d.txt", "--columns=source,target,q", "--q=1", "--mfp=0.2")
        self.assertEqual([(d["q"], d["mfp"]) for d in self.demands(*flags)], [(0.25, 0.2)])


class PublicFiles(MagpTest):
    def test_ambiguous_public_files(self) -> None:
        with_ids = self.data("networks/ambiguous/bannerblade_USANET.csv")
        self.assertIn("--columns=id,source,target", self.refused("inspect", with_ids))
        settled = self.json("inspect", with_ids, "--columns=id,source,target")
        arcs = self.json("inspect", self.data("networks/ambiguous/fusion_us_network.txt"))
        for network in (settled, arcs):
            self.assertEqual((len(network["nodes"]), len(network["links"])), (24, 43))
        self.assertRegex(" ".join(arcs["notes"]), "one way only.*disagree")

    def test_formats_give_the_same_costs(self) -> None:
        for files in (
            ("sndlib-native/polska.txt", "sndlib-xml/polska.xml"),
            ("zoo-gml/Abilene.gml", "zoo-graphml/Abilene.graphml"),
        ):
            plans = [self.json("plan", self.data(f"networks/{name}")) for name in files]
            first, second = ([demand["cost"] for demand in plan["demands"]] for plan in plans)
            self.assertEqual(first, second)
