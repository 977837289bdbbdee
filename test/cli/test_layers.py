# SPDX-License-Identifier: GPL-2.0-only
"""The check of layers, on copies of the sources that each break one rule."""

import shutil
import subprocess
import sys
from pathlib import Path

from support import MagpTest

ROOT = Path(__file__).resolve().parents[2]


class LayersTest(MagpTest):
    def setUp(self):
        super().setUp()
        for folder in ("model", "helper", "test", "utils"):
            shutil.copytree(ROOT / folder, self.folder / folder)
        for name in ("CMakeLists.txt", "wscript"):
            shutil.copy(ROOT / name, self.folder)

    def faults_with(self, path, line):
        with open(self.folder / path, "a", encoding="utf-8") as file:
            file.write(line + "\n")
        command = [sys.executable, ROOT / "utils/check_sources.py", "--root", self.folder]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
        self.assertEqual(done.returncode, 1 if done.stderr else 0)
        return done.stderr

    def test_the_sources_pass(self):
        self.assertEqual(self.faults_with("model/planning/magp-plan.cc", ""), "")

    def test_planning_may_not_include_the_simulator(self):
        for line in ('#include "ns3/simulator.h"', "#include <ns3/node.h>"):
            faults = self.faults_with("model/planning/graph/magp-graph.cc", line)
            self.assertIn(f"includes {line[10:-1]}, which belongs to the simulator", faults)

    def test_planning_may_not_include_the_data_plane(self):
        faults = self.faults_with("model/planning/magp-plan.cc", '#include "ns3/magp-tunnels.h"')
        self.assertIn("a later layer", faults)

    def test_no_folder_includes_the_internals_of_another(self):
        line = '#include "../demand/internal/magp-problem.h"'
        for path in ("model/planning/network/magp-sweep.cc", "utils/cli/plan.cc"):
            fault = f"{path} includes {line[10:-1]}, which belongs to another folder's internal/"
            self.assertIn(fault, self.faults_with(path, line))

    def test_an_installed_header_includes_no_private_one(self):
        faults = self.faults_with("helper/magp-helper.h", '#include "magp-deployment.h"')
        self.assertIn("not installed", faults)

    def test_headers_have_names_and_guards_of_their_own(self):
        faults = self.faults_with("model/readers/internal/magp-tunnels.h", "#ifndef MAGP_PLAN_H")
        self.assertIn("both use the name magp-tunnels.h", faults)
        self.assertIn("both use the name MAGP_PLAN_H", faults)

    def test_few_files_may_name_a_scheme(self):
        faults = self.faults_with("helper/magp-helper.cc", "auto one = Scheme::REROUTED;")
        self.assertIn("helper/magp-helper.cc names a scheme", faults)
