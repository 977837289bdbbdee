# SPDX-License-Identifier: GPL-2.0-only
"""magp verify, on plans as they are saved and as users edit them."""

import json
from pathlib import Path
from typing import Any

from support import MagpTest


class VerifyTest(MagpTest):
    def setUp(self) -> None:
        super().setUp()
        self.network = self.write("net.csv", "source,target\ns,v\ns,v\nv,t\nv,t\nt,far\n")
        self.plan = self.json("plan", self.network, "--from=s", "--to=t", "--mfp=0.2")
        self.demand = self.plan["demands"][0]

    def save(self, plan: Any = None) -> Path:
        return self.write("plan.json", json.dumps(plan or self.plan))

    def test_a_saved_plan_holds(self) -> None:
        self.assertIn("holds for 1 of 1", self.magp("verify", self.save()).stdout)
        found = self.json("verify", self.save())["demands"][0]
        self.assertEqual(found["allocation"], {"min_fraction": 0.5, "failure_probability": 0.2})
        self.assertEqual(found["tunnels"], found["allocation"])
        rows = self.magp("verify", self.save(), "--csv=-").stdout.splitlines()
        self.assertEqual(rows[1], "s,t,0.5,0.2,0.5,0.2,0.5,0.2,holds,")

    def test_a_deleted_detour_is_found(self) -> None:
        del self.demand["tunnels"][1]
        self.assertIn("its tunnels can drop to 0", self.magp("verify", self.save(), code=1).stdout)

    def test_a_higher_floor_is_not_met(self) -> None:
        self.demand["q"] = 0.75
        self.assertIn("below the floor 0.75", self.magp("verify", self.save(), code=1).stdout)

    def test_thin_capacity_is_found(self) -> None:
        self.plan["capacity"][0].update(primary_bps=1, spare_bps=1)
        found = self.json("verify", self.save(), code=1)
        self.assertEqual(found["demands"][0]["verdict"], "holds")
        self.assertIn("s--v", found["capacity_faults"][0])

    def test_broken_files_are_refused(self) -> None:
        self.assertIn("name the plan", self.refused("verify"))
        self.assertIn("version 3", self.refused("verify", self.save({**self.plan, "version": 3})))
        self.demand["tunnels"][0]["links"][1] = 4
        self.assertIn("path is broken", self.refused("verify", self.save()))
        self.demand["tunnels"][0]["links"][1] = 5
        self.assertIn("link 5 does not exist", self.refused("verify", self.save()))

    def test_best_effort_across_a_bridge(self) -> None:
        refused = self.json("plan", self.network, code=1)
        reasons = [d["reason"] for d in refused["demands"] if d["status"] == "infeasible"]
        self.assertEqual(len(reasons), 3)
        self.assertTrue(all("t--far" in r and "--best-effort" in r for r in reasons))
        self.assertIn("holds for 3 of 6", self.magp("verify", self.save(refused), code=1).stdout)
        lowered = self.json("plan", self.network, "--best-effort")
        self.assertIn("For 3 of them", self.magp("verify", self.save(lowered)).stdout)
