# SPDX-License-Identifier: GPL-2.0-only
"""Files in each format, written here and read by magp, and the advice that a first run gives."""

import json
import os
import random
import re
import subprocess

from support import MagpTest


def draw(rng, fewest=3):
    """A ring with chords: the number of nodes, and {(a, b): km} with a < b."""
    n = rng.randint(fewest, 9)
    pairs = {tuple(sorted((i, (i + 1) % n))) for i in range(n)}
    pairs |= {tuple(sorted(rng.sample(range(n), 2))) for _ in range(rng.randint(0, n))}
    return n, {pair: 20 * rng.randint(2, 90) for pair in sorted(pairs)}


def lines(form, links, both=False):
    arcs = [(a, b, km) for (a, b), km in links.items()]
    arcs += [(b, a, km) for a, b, km in arcs] if both else []
    return "".join(form.format(i=i, a=a, b=b, km=km, us=5 * km) + "\n"
                   for i, (a, b, km) in enumerate(arcs))


def nodes(form, n):
    return "".join(form.format(i=i) + "\n" for i in range(n))


def matrix(n, links, gap, row=lambda i, cells: cells):
    cells = [[str(links.get((min(i, j), max(i, j)), 0)) for j in range(n)] for i in range(n)]
    return "".join(gap.join(row(i, cells[i])) + "\n" for i in range(n))


def numbers(n):
    return [str(i) for i in range(n)]


# Each takes what draw() gives. All but pyNTM and Rocketfuel hold a length, or a delay for it.
WRITERS = {
    "table": lambda n, e: "source,target,length_km\n" + lines("{a},{b},{km}", e),
    "bare table": lambda n, e: lines("{a} {b} {km}", e),
    "delays": lambda n, e: "from;to;delay (us)\n" + lines("{a};{b};{us}", e),
    "square": lambda n, e: matrix(n, e, ","),
    "counted": lambda n, e: f"{n}\n" + matrix(n, e, " "),
    "labelled": lambda n, e: ",".join(["", *numbers(n)]) + "\n"
    + matrix(n, e, ",", lambda i, cells: [str(i), *cells]),
    "blank diagonal": lambda n, e: matrix(
        n, e, ",", lambda i, cells: [*cells[:i], "", *cells[i + 1:]]),
    "labels with a point": lambda n, e: ",".join(["", *(f"{i}.0" for i in range(n))]) + "\n"
    + matrix(n, e, ",", lambda i, cells: [f"{i}.0", *cells]),
    "upper": lambda n, e: matrix(n, e, " ", lambda i, cells: cells[i:]),
    "lower": lambda n, e: matrix(n, e, "\t", lambda i, cells: cells[:i + 1]),
    "flat": lambda n, e: matrix(n, e, " ").replace("\n", " ") + "\n",
    "Repetita": lambda n, e: f"NODES {n}\nlabel x y\n" + nodes("{i} 0.0 0.0", n)
    + f"\nEDGES {2 * len(e)}\nlabel src dest weight bw delay\n"
    + lines("e{i} {a} {b} 1 1000 {us}", e, True),
    "ndnSIM": lambda n, e: "router\n" + nodes("{i} NA 1 {i}", n) + "link\n"
    + lines("{a} {b} 1Gbps 1 {us}us 20", e),
    "BRITE": lambda n, e: f"Topology: ( {n} Nodes, {len(e)} Edges )\n\nNodes: ( {n} )\n"
    + nodes("{i} {i} 0 2 2 -1 RT_NODE", n) + f"\nEdges: ( {len(e)} )\n"
    + lines("{i} {a} {b} {km} 1.5 10 -1 -1 E_RT U", e),
    "HPCC": lambda n, e: f"{n} 1 {len(e)}\n0\n" + lines("{a} {b} 40Gbps {us}us 0", e),
    "Inet": lambda n, e: f"{n} {len(e)}\n" + nodes("{i} {i} 7", n) + lines("{a} {b} {km}", e),
    "pyNTM": lambda n, e: "INTERFACES_TABLE\n"
    + "node_object_name\tremote_node_object_name\tname\tcost\tcapacity\n"
    + lines("{a}\t{b}\te{i}\t1\t40", e, True),
    "Rocketfuel": lambda n, e: "".join(
        f"{i} @X (1) -> {' '.join(f'<{a + b - i}>' for a, b in e if i in (a, b))} =r{i} r0\n"
        for i in range(n)),
    "Net2Plan": lambda n, e: '<network version="5">' + nodes('<node id="{i}" name="{i}"/>', n)
    + "<layer>"
    + lines('<link originNodeId="{a}" destinationNodeId="{b}" lengthInKm="{km}"/>', e, True)
    + "</layer></network>",
    "GML": lambda n, e: "graph [\n" + nodes("node [ id {i} ]", n)
    + lines("edge [ source {a} target {b} length {km} ]", e) + "]",
    "GraphML": lambda n, e: '<graphml><key id="k" for="edge" attr.name="length"/>'
    + '<graph edgedefault="undirected">' + nodes('<node id="{i}"/>', n)
    + lines('<edge source="{a}" target="{b}"><data key="k">{km}</data></edge>', e)
    + "</graph></graphml>",
    "JSON": lambda n, e: json.dumps({
        "nodes": [{"id": i} for i in range(n)],
        "links": [{"src": a, "dst": b, "distance": km} for (a, b), km in e.items()]}),
}


class Formats(MagpTest):
    def read(self, text):
        """The network in the form that draw() gives, or None if it is refused."""
        done = subprocess.run([os.environ["MAGP"], "inspect", self.write("f", text), "--json=-"],
                              capture_output=True, check=False)
        self.assertIn(done.returncode, (0, 2), text)
        if done.returncode:
            return None
        got = json.loads(done.stdout)
        links = [(tuple(sorted((int(link["source"]), int(link["target"])))),
                  round(link["length_km"], 6)) for link in got["links"]]
        self.assertEqual(len(links), len(dict(links)), text)
        return len(got["nodes"]), dict(links)

    def test_random_networks_read_back(self):
        rng = random.Random(15)
        for n, links in [draw(rng) for _ in range(6)]:
            for name, write in WRITERS.items():
                want = dict.fromkeys(links, 100) if name in ("pyNTM", "Rocketfuel") else links
                self.assertEqual(self.read(write(n, links)), (n, want), write(n, links))

    def test_a_second_table_or_a_count_never_changes_the_graph(self):
        rng = random.Random(16)
        # A bare matrix of three nodes below a table of three columns is just three more rows.
        for n, links in [draw(rng, 4) for _ in range(4)]:
            others = ["name,x,y\n" + nodes("{i},1{i},2{i}", n),
                      "source,target,rate\n" + lines("{b},{a},7", draw(rng)[1]),
                      "id lon lat\n" + nodes("{i} 1{i} 2{i}", n)]
            counts = [f"{n}\n", f"{len(links)}\n", f"{n} {len(links)}\n", f"{n},{len(links)}\n",
                      f"{n}\n{len(links)}\n"]
            for name in ("table", "bare table", "delays", "square", "labelled", "upper"):
                text = WRITERS[name](n, links)
                gap = rng.choice(["", "\n"])
                for changed in ([before + gap + text for before in others + counts]
                                + [text + gap + after for after in others]):
                    self.assertIn(self.read(changed), (None, (n, links)), changed)

    def test_formats_that_are_not_read_are_named(self):
        for name, text in {"DOT": "graph g {\n a -- b;\n}\n",
                           "Pajek": "*Vertices 2\n1 a\n2 b\n*Edges\n1 2\n",
                           "LEMON": "@nodes\nlabel\n0\n1\n@edges\n\tlabel\n0 1 0\n",
                           "GEXF": "<gexf><graph/></gexf>"}.items():
            self.assertIn(name, self.refused("inspect", self.write("f", text)))


class Demands(MagpTest):
    def setUp(self):
        super().setUp()
        self.write("net", "source,target\n0,1\n1,2\n2,0\n")

    def rates(self, text, *flags):
        self.write("d", text)
        demands = self.json("plan", "net", "--demands=d", *flags)["demands"]
        return {f"{one['source']}{one['target']}": one["rate_bps"] for one in demands}

    def test_a_series_needs_a_choice(self):
        series = "0 1 0 0 0 9 0 0 0\n0 4 0 0 0 2 0 0 0\n"
        self.assertEqual(self.rates(series, "--matrix=2"), {"01": 4, "12": 2})
        self.assertEqual(self.rates(series, "--matrix=peak"), {"01": 4, "12": 9})
        self.assertEqual(self.rates(series, "--matrix=busiest"), {"01": 1, "12": 9})
        self.assertIn("--matrix", self.refused("plan", "net", "--demands=d"))

    def test_labels_and_units_are_kept(self):
        self.write("net", "source,target\nd,a\na,b\nb,c\nc,d\n")
        upper = {"ab": 1, "ac": 2, "ad": 3, "bc": 4, "bd": 5, "cd": 6}
        for text in ("a b c d\n1 2 3\n4 5\n6\n",
                     "a,b,c,d\n0,1,2,3,0,0,4,5,0,0,0,6,0,0,0,0\n",
                     "a,b,c,d\n4\n0,1,2,3\n0,0,4,5\n0,0,0,6\n0,0,0,0\n",
                     "a,b,c,d\n,1,2,3\n,,4,5\n,,,6\n,,,\n",
                     ",a,b,c,d\na,,1,2,3\nb,,,4,5\nc,,,,6\nd,,,,\n"):
            self.assertEqual(self.rates(text), upper, text)
        self.assertEqual(self.rates("Load (Gbps);a;b\na;0;1.200,5\nb;0;0\n"), {"ab": 1200.5e9})
        for text, cause in {"a 1 2 3\nb 4 5\nc 6\n": "no diagonal",
                            "\ta\tb\na\t0\t1,200\nb\t900\t0\n": "thousands"}.items():
            self.write("d", text)
            self.assertIn(cause, self.refused("plan", "net", "--demands=d"))

    def test_a_square_table_is_no_matrix(self):
        self.write("d", "0,1,5\n1,2,7\n2,2,9\n")
        self.assertIn("columns", self.refused("plan", "net", "--demands=d"))

    def test_unit_scale_and_direction(self):
        table = "source,target,rate\n0,1,2\n1,0,3\n1,2,5kbps\n2,2,1\n"
        self.assertEqual(self.rates(table, "--rate-unit=Mbps", "--scale=2", "--both-ways"),
                         {"01": 4e6, "10": 6e6, "12": 1e4, "21": 1e4})
        self.assertIn("one way for 1 of", self.magp("plan", "net", "--demands=d").stdout)
        self.assertIn("runs both ways,", self.magp("plan", "net", "--both-ways").stdout)

    def test_columns_go_to_the_file_that_needs_them(self):
        self.assertEqual(self.rates("0 1 a b c\n1 2 a b c\n", "--columns=source,target,-,-,-"),
                         {"01": 1e6, "12": 1e6})
        self.assertIn("no file", self.refused("plan", "--columns=start,end,cost"))


class Advice(MagpTest):
    def follow(self, network):
        """Adds the flags that the summary names, and proves the plan that results."""
        text = self.magp("plan", network, code=1).stdout.split("Infeasible")[1]
        flags = re.findall(r"(?:Add|All fit with) (--[a-z-]+(?:=\S*\d)?)", text)
        result = self.json("simulate", network, *flags)
        self.assertEqual({one["verdict"] for one in result["demands"]}, {"holds"})
        return text

    def test_each_cause_has_its_count_and_remedy(self):
        text = self.follow(self.write("net", "source,target,capacity\n"
                                      "a,b,4000\nb,c,4000\nc,a,4000\nc,d,4000\nd,e,4000\n"))
        self.assertIn("7 cross one of 2 bridges", text)
        self.assertIn("3 find no room", text)
        self.assertIn("Check the units", text)

    def test_public_files(self):
        for name in ("sndlib-native/abilene.txt", "zoo-gml/Geant2012.gml"):
            self.follow(self.data("networks/" + name))

    def test_capacities_are_mentioned_only_if_they_matter(self):
        self.write("net", "source,target,capacity\na,b,5Mbps\nb,c,5Mbps\nc,a,5Mbps\n")
        done = self.magp("plan", "net")
        self.assertNotIn("capacities", done.stdout)
        self.assertNotIn("capacity", done.stderr)
        self.assertIn("every cut has a p above mfp", done.stdout)
        self.assertIn("capacities", self.magp("plan", "net", "--scale=2", code=1).stdout)

    def test_only_what_is_proved_is_called_optimal(self):
        self.assertIn("this plan (optimal)", self.magp("plan").stdout)
        self.assertIn("this plan (best found, shared)", self.magp("plan", "--share").stdout)
