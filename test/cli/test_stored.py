# SPDX-License-Identifier: GPL-2.0-only
"""Files that earlier releases wrote. Each is named after its format and version."""

import json
from pathlib import Path

from support import MagpTest
from test_report import data_of

STORED = Path(__file__).resolve().with_name("stored")


def stored(name):
    return json.loads((STORED / name).read_text())


class StoredFiles(MagpTest):
    def test_each_has_a_report(self):
        names = {path.stem for path in STORED.iterdir()}
        self.assertEqual(names, {"result-1", "result-2", "sweep-1", "sweep-2", "comparison-1"})
        for name in names:
            file = stored(name + ".json")
            self.assertEqual(f"{file['format']}-{file['version']}", "magp-" + name)
            page = self.magp("report", STORED / (name + ".json"), "--html=-").stdout
            self.assertIn('"tri"', json.dumps(data_of(page)))

    def test_plans_open_whole_and_give_the_same_results(self):
        runs = [(stored("result-1.json"), "--years=2"), (stored("result-2.json"), "--exhaustive")]
        runs += [(one["result"], "--exhaustive") for one in stored("comparison-1.json")["schemes"]]
        for result, sampling in runs:
            self.write("plan.json", json.dumps(result["plan"]))
            again = self.json("simulate", "--plan=plan.json", sampling)
            self.assertEqual(again["plan"], result["plan"])
            for key in ("verdict", "downtime_s", "failure_probability", "max_switchover_ms"):
                self.assertEqual(again["demands"][0][key], result["demands"][0][key])

    def test_networks_open_whole(self):
        for version in (1, 2):
            network = stored(f"result-{version}.json")["plan"]["network"]
            self.assertEqual(network["version"], version)
            again = self.json("inspect", self.write("network.json", json.dumps(network)))
            for key in ("version", "nodes", "links", "risks"):
                self.assertEqual(again[key], network[key])
