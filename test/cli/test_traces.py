# SPDX-License-Identifier: GPL-2.0-only
"""Packet traces of the command and of the examples, as tshark reads them."""

import shutil
import subprocess
import unittest

from support import MagpTest
from test_simulate import RING


@unittest.skipUnless(shutil.which("tshark"), "tshark is not installed")
class Traces(MagpTest):
    def frames(self, name):
        fields = ["frame.time_epoch", "frame.protocols", "mpls.label", "mpls.ttl", "_ws.expert"]
        lines = subprocess.run(
            ["tshark", "-n", "-o", "ip.check_checksum:TRUE", "-r", self.folder / name, "-Tfields"]
            + [f"-e{field}" for field in fields],
            capture_output=True,
            text=True,
            check=True,
        ).stdout.splitlines()
        frames = [line.split("\t") for line in lines]
        self.assertEqual([f for f in frames if "malformed" in f[1] or "Bad" in f[4]], [])
        return frames

    def test_tshark_shows_traffic_moving_to_the_detour(self):
        self.write("ring.csv", RING)
        self.write("cuts.csv", "time,source,target,duration\n1s,a,t,1s\n")
        self.magp(
            *"simulate ring.csv --from=s --to=t --mfp=0.5 --schedule=cuts.csv".split(),
            *"--continuous --hello-interval=5ms --pcap=traces".split(),
        )
        primary = self.frames("traces/link-1-a-t.pcap")
        detour = self.frames("traces/link-3-b-t.pcap")
        probes = [[f for f in frames if ":udp" in f[1]] for frames in (primary, detour)]
        for frames in probes:
            self.assertTrue(all(f[1].startswith("ppp:mpls:ip:udp") for f in frames))
            self.assertEqual({(f[2], f[3]) for f in frames}, {("16", "254")})
        self.assertFalse([f for f in probes[0] if 1 < float(f[0]) < 2])
        self.assertTrue(all(1 < float(f[0]) < 2.1 for f in probes[1]))
        self.assertAlmostEqual(len(probes[1]), 1000, delta=30)
        self.assertTrue(any(f[1].endswith(":bfd") and f[2] == "13" for f in detour))

    def test_tshark_shows_two_labels_on_a_bypass(self):
        self.write("ring.csv", RING)
        self.write("cuts.csv", "time,source,target,duration\n1s,a,t,1s\n")
        flags = "ring.csv --all-pairs --algorithm=bypass --schedule=cuts.csv --pcap=traces"
        self.magp("simulate", *flags.split())
        frames = [f for f in self.frames("traces/link-3-b-t.pcap") if 1 < float(f[0]) < 2]
        stacks = {tuple(f[2].split(",")) for f in frames if "," in f[2] and ":ip:udp" in f[1]}
        self.assertGreater(len(stacks), len({outer for outer, _ in stacks}))

    def test_tshark_decodes_labels_in_ip_on_stock_devices(self):
        self.example("magp-adopt-udp", "--traces=udp", "--ChecksumEnabled=true")
        frames = self.frames("udp-3-1.pcap")
        probes = [f for f in frames if ":udp" in f[1]]
        self.assertTrue(all(f[1].startswith("ppp:ip:mpls:ip:udp") for f in probes))
        self.assertTrue(all(4 < float(f[0]) < 7.1 for f in probes))
        self.assertAlmostEqual(len(probes), 3 * 125 / 2, delta=5)
        self.assertIn("ns3::magp::LabelHeader (label 16", (self.folder / "udp-3-1.tr").read_text())
