# SPDX-License-Identifier: GPL-2.0-only
"""The examples print what they say that they show."""

import os
import re
import subprocess
from pathlib import Path

from support import MagpTest

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"


class Examples(MagpTest):
    def test_figure_one_costs_three_plus_q(self):
        out = self.example("magp-figure1", "--q=0.3", "--ascii=trace.tr")
        self.assertIn("MAGP costs 3.3 and 1+1 costs 4", out)
        self.assertEqual(out.count("switches to a detour"), 2)
        lines = (self.folder / "trace.tr").read_text().splitlines()
        sent, received, dropped = (sum(line[0] == event for line in lines) for event in "+rd")
        self.assertEqual(sent, received + dropped)
        self.assertGreater(dropped, 0)

    def test_nsfnet_holds(self):
        self.assertIn("91 of 91 guarantees hold", self.example("magp-nsfnet", "--cuts=400"))

    def test_own_planner_is_dearer_than_optimal_and_holds(self):
        out = self.example("magp-own-planner")
        costs = dict(re.findall(r"(\w+) at mfp 0.2: mean cost ([\d.]+), 0 infeasible", out))
        self.assertGreater(float(costs["greedy"]), float(costs["optimal"]))
        self.assertIn("88 of 91 guarantees hold, 3 infeasible", out)

    def test_repair_crew_gives_downtime_a_year(self):
        out = self.example("magp-repair-crew", "--years=40")
        self.assertIn("made by OneCrew", out)
        self.assertRegex(out, r"Seattle > Atlanta +- +[\d.]+ h +[\d.]+ h - [\d.]+ h")

    def test_own_tunnels_hold_and_have_their_metric(self):
        out = self.example("magp-own-tunnels")
        self.assertIn("1 of 1 guarantees hold", out)
        primary, detour = map(float, re.findall(r"\+([\d.]+)ms", out))
        self.assertLess(primary, detour)

    def test_the_log_tells_the_story_in_order(self):
        names = "Planner Tunnels FailureInjector FaultDetector FaultSignalling ProtectionSwitch"
        levels = ":".join(f"Magp{name}=level_info" for name in names.split())
        program = Path(os.environ["MAGP"]).resolve().with_name("magp-figure1")
        log = subprocess.run(
            [program], env={**os.environ, "NS_LOG": levels}, capture_output=True, check=True
        ).stderr.decode()
        story = (
            "planned s to t.*installs a detour.*cut of .*detects that .* is down.*hears from .*"
            "switches s to t.*repair of .*detects that .* is up"
        )
        self.assertRegex(log, re.compile(story, re.S))

    def test_scripts_gain_protection_in_ten_lines(self):
        for name, settled in (("udp", "0.50"), ("tcp", "1.00"), ("ipv6", "1.00")):
            with self.subTest(name):
                self.assertRegex(self.example(f"magp-adopt-{name}"), rf"n0 > n1 .* {settled} ")
                text = (EXAMPLES / f"magp-adopt-{name}.cc").read_text()
                block = text.split("magp-begin\n")[1].split("// magp-end")[0]
                self.assertLessEqual(block.count("\n") + 2, 10)  # With the include and the result.

    def test_voice_keeps_its_rate_while_tcp_yields(self):
        self.example("magp-voice-and-tcp")
        curves = (self.folder / "magp-voice-and-tcp.plt").read_text().split("\ne\n")
        tcp, voice = (
            {float(t): float(rate) for t, rate in re.findall(r"^([\d.]+) ([\d.]+)$", curve, re.M)}
            for curve in curves[:2]
        )
        during = [t for t in voice if 6 <= t <= 11]
        self.assertEqual({voice[t] for t in during}, {0.8})
        self.assertTrue(0.4 < sum(tcp[t] for t in during) / len(during) < 1.2)

    def test_magp_is_cheaper_than_one_plus_one_and_faster_than_ip(self):
        rows = [re.split(r"\s\s+", line) for line in self.example("magp-compare").splitlines()]
        magp, full, _, _, reroute = rows[3:8]
        self.assertLess(float(magp[1]), float(full[1]))
        self.assertEqual([row[4] for row in (magp, full, reroute)], ["0.50", "1.00", "1.00"])
        self.assertGreater(float(reroute[5].split()[0]), 500)

    def test_tcp_gets_its_floor_on_any_number_of_workers(self):
        text = self.example("magp-tcp-goodput", "--replications=3", "--jobs=1")
        self.assertEqual(self.example("magp-tcp-goodput", "--replications=3", "--jobs=2"), text)
        rows = [line.split() for line in text.splitlines()[1:]]
        self.assertEqual(len(rows), 3)
        for _, floor, goodput, low, _, high, *_ in rows:
            self.assertTrue(0.85 * float(floor) < float(goodput) < float(floor), text)
            self.assertLess(float(low), float(high))

    def test_years_reach_a_precision(self):
        self.assertIn("several cuts/yr", self.example("magp-years", "--precision=0.5"))
