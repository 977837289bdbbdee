# SPDX-License-Identifier: GPL-2.0-only
"""magp simulate over years: workers, ranks, interruptions and what the figures say."""

import json
import os
import shutil
import signal
import subprocess
import time
from pathlib import Path
from unittest import mock

from support import MagpTest

RUN = "simulate --years=16 --overlap --random-demands=10 --seed=4 --json=-".split()


def without_run(text):
    result = json.loads(text)
    del result["run"]
    return result


class LongRuns(MagpTest):
    def start_and_wait_for_a_replication(self):
        """Starts a run that is long enough to be interrupted."""
        process = subprocess.Popen(
            [os.path.abspath(os.environ["MAGP"]), *self.long_run(), "--jobs=2"],
            cwd=self.folder,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
        )
        self.addCleanup(process.kill)
        checkpoint = self.folder / "run.checkpoint"
        while not checkpoint.exists() or checkpoint.read_text().count("\n") < 2:
            self.assertIsNone(process.poll())
            time.sleep(0.002)
        return process

    def long_run(self):
        return [*RUN[:1], "--years=60", *RUN[2:], "--checkpoint=run.checkpoint"]

    def test_the_seed_alone_decides_the_result(self):
        one = without_run(self.magp(*RUN, "--jobs=1").stdout)
        self.assertEqual(one, without_run(self.magp(*RUN, "--jobs=3").stdout))
        other = self.json(*RUN[:-2], "--seed=5")
        self.assertNotEqual(one["failures_by_link"], other["failures_by_link"])

    def test_ns3s_own_seed_is_followed_unless_one_is_given(self):
        with mock.patch.dict(os.environ, NS_GLOBAL_VALUE="RngRun=4"):
            followed = without_run(self.magp(*RUN[:-2], "--json=-").stdout)
            self.assertEqual(self.json(*RUN[:-2], "--seed=1")["experiment"]["seed"], 1)
        self.assertEqual(followed, without_run(self.magp(*RUN).stdout))

    def test_an_interrupted_run_resumes(self):
        process = self.start_and_wait_for_a_replication()
        process.send_signal(signal.SIGTERM)
        out, err = process.communicate()
        self.assertEqual(out, "")
        self.assertIn("the same command resumes", err)
        with open(self.folder / "run.checkpoint", "a", encoding="utf-8") as checkpoint:
            checkpoint.write("40 123 [1,2")  # A line torn by the interruption.
        self.assertIn("not a checkpoint of the same", self.refused(*self.long_run(), "--q=0.4"))

        resumed = self.magp(*self.long_run(), "--resume")
        self.assertIn("resuming with", resumed.stderr)
        self.assertFalse((self.folder / "run.checkpoint").exists())
        self.assertIn("no checkpoint", self.refused(*self.long_run(), "--resume"))
        whole = self.magp(*self.long_run())
        self.assertEqual(without_run(resumed.stdout), without_run(whole.stdout))

    def test_a_dead_worker_leaves_no_result(self):
        process = self.start_and_wait_for_a_replication()
        workers = subprocess.run(
            ["pgrep", "-P", str(process.pid)], capture_output=True, text=True, check=True
        )
        os.kill(int(workers.stdout.split()[0]), signal.SIGKILL)
        out, err = process.communicate()
        self.assertEqual((process.returncode, out), (2, ""))
        self.assertIn("a worker died", err)
        self.assertTrue(Path(self.folder, "run.checkpoint").exists())

    def test_downtime_agrees_with_the_analytic_value(self):
        result = self.json("simulate", "--years=30", "--mfp=0.1033", "--random-demands=30")
        inside = 0
        for demand in result["demands"]:
            yearly = demand["full_rate"]["downtime_per_year_s"]
            self.assertLessEqual(yearly["expected"], 60 * 3600 + 1)
            inside += yearly["low"] <= yearly["expected"] <= yearly["high"]
            availability = demand["full_rate"]["availability"]["measured"]
            self.assertAlmostEqual(availability, 1 - yearly["measured"] / (365.25 * 86400))
        self.assertGreaterEqual(inside, 27)

    def test_the_stopping_rule_reaches_its_precision(self):
        result = self.json(
            *"simulate --precision=10% --repair-distribution=exponential".split(),
            *"--from=Seattle --to=Palo-Alto".split(),
        )
        yearly = result["demands"][0]["full_rate"]["downtime_per_year_s"]
        self.assertLessEqual(yearly["high"] - yearly["low"], 0.2 * yearly["measured"])
        self.assertGreater(yearly["high"] - yearly["low"], 0.15 * yearly["measured"])
        self.assertAlmostEqual(yearly["measured"] / yearly["expected"], 1, delta=0.15)


@mock.patch.dict(os.environ, ASAN_OPTIONS="detect_leaks=0")  # Open MPI keeps its memory.
class Ranks(MagpTest):
    def launch(self, *ranks, before=()):
        """Runs one rank for each list of further arguments."""
        if not shutil.which("mpirun"):
            self.skipTest("mpirun is not installed")
        command = ["mpirun", "--oversubscribe", "--mca", "btl", "self,vader"]
        command += ["--allow-run-as-root"] * (os.geteuid() == 0)
        for extra in ranks:
            command += ["-n", "1", *before, os.environ["MAGP"], *RUN, *extra, ":"]
        done = subprocess.run(
            command[:-1], capture_output=True, text=True, check=False, timeout=300
        )
        if "has no MPI" in done.stderr:
            self.skipTest("this build has no MPI")
        return done

    def test_three_ranks_give_the_same(self):
        done = self.launch([], [], [])
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertEqual(json.loads(done.stdout)["run"]["workers"], 3)
        self.assertEqual(without_run(done.stdout), without_run(self.magp(*RUN).stdout))

    def test_a_launcher_that_speaks_only_pmix_is_found(self):
        hidden = ["env", "-u", "OMPI_COMM_WORLD_SIZE", "-u", "OMPI_COMM_WORLD_RANK"]
        self.assertEqual(json.loads(self.launch([], [], before=hidden).stdout)["run"]["workers"], 2)

    def test_ranks_must_have_the_same_experiment(self):
        for flag, named in (("--repair=6h", "Constant=21600"), ("--q=0.4", "rank 1 has plan")):
            done = self.launch([], [flag])
            self.assertEqual((done.returncode, done.stdout), (2, ""))
            self.assertIn(named, done.stderr)

    def test_a_rank_that_fails_alone_ends_the_run(self):
        done = self.launch([], ["--q=7"])
        self.assertEqual((done.returncode, done.stdout), (2, ""))
        self.assertIn("--q must be", done.stderr)

    def test_a_stray_rank_variable_changes_nothing(self):
        alone = without_run(self.magp(*RUN).stdout)
        with mock.patch.dict(os.environ, PMI_RANK="1"):
            self.assertEqual(without_run(self.magp(*RUN).stdout), alone)

    def test_the_launcher_of_another_mpi_is_refused(self):
        with mock.patch.dict(os.environ, PMI_RANK="1", PMI_SIZE="2"):
            self.assertIn("a launcher started 2 processes", self.refused(*RUN))
