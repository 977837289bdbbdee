# SPDX-License-Identifier: GPL-2.0-only
"""--html and magp report: the files that they take and write, and the page in a browser."""

import copy
import json
import re
import unittest
from typing import Any, Dict, List
from xml.etree import ElementTree

from browser import Browser, find_chromium
from support import MagpTest

ONE_DEMAND = ("--from=Seattle", "--to=Princeton")
NAMES = ["</script><img src=x onerror=alert(1)>", "Zürich", "東京", "<!--<script>{{report}}&amp;"]
UNITS = {"": 1, "%": 0.01, "h": 3600, "min": 60, "s": 1, "ms": 1e-3}
BAD_VALUES = r"NaN|undefined|Infinity|\bnull\b|\bfalse\b|\[object"


def data_of(page: str) -> Any:
    return json.loads(page.split('id="data">')[1].split("</script>")[0])


class ReportFileTest(MagpTest):
    def test_each_command_writes_what_report_makes_of_its_json(self) -> None:
        for verb in ("plan", "simulate", "sweep"):
            with self.subTest(verb):
                self.magp(verb, *ONE_DEMAND, "--json=a.json", "--html=a.html")
                command, *direct = data_of((self.folder / "a.html").read_text("utf-8"))
                _, *later = data_of(self.magp("report", "a.json", "--html=-").stdout)
                self.assertIn(f"magp {verb} --from=Seattle", command)
                self.assertEqual(direct[:2] + direct[3:], later[:2] + later[3:])

    def test_an_unwritable_page_stops_the_run_before_it_starts(self) -> None:
        for verb in ("plan", "simulate", "sweep"):
            self.assertIn("no/a.html", self.refused(verb, "--json=a.json", "--html=no/a.html"))
        self.assertIn("cannot both", self.refused("plan", "--html=a", "--json=a"))
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_other_files_and_usage_are_refused(self) -> None:
        self.magp("inspect", "--json=network.json")
        self.write("list.json", "[1]")
        self.write("short.json", '{"format": "magp-plan",\n"version"')
        for name, cause in [
            ("network.json", "'magp-network'"),
            ("list.json", "names no 'format'"),
            ("short.json", "cut short"),
            ("missing.json", "missing.json"),
        ]:
            message = self.refused("report", name, "--html=a.html")
            self.assertIn(name, message)
            self.assertIn(cause, message)
        self.assertIn("--html=FILE", self.refused("report", "list.json"))
        self.assertIn("overwrite", self.refused("report", "list.json", "--html=./list.json"))
        self.assertFalse((self.folder / "a.html").exists())

    def test_broken_and_newer_files_are_refused_and_the_old_page_stays(self) -> None:
        files = {verb: self.json(verb, *ONE_DEMAND) for verb in ("plan", "simulate", "sweep")}
        page = self.write("a.html", "before")
        faults: List[Any] = [
            *[(verb, ["version"], 3, "newer than this magp") for verb in files],
            ("plan", ["demands", 0, "tunnels", 0, "links", 0], 99, "link 99 does not exist"),
            ("simulate", ["plan", "version"], 3, "magp-plan version 3"),
            ("simulate", ["demands"], [], "'demands' has a length of 0"),
            ("simulate", ["judged_by_cut"], [1], "'judged_by_cut' has a length of 1"),
            ("simulate", ["demands", 0, "source"], "Boulder", "demands[0]: its ends"),
            ("simulate", ["demands", 0, "verdict"], "fine", "'verdict' must be one of"),
            ("simulate", ["demands", 0, "min_fraction"], "1", "must be a number"),
            ("simulate", ["demands", 0, "cuts", 0, "cut"], 21, "cuts[0]: cut 21 does not exist"),
            ("simulate", ["years"], -1, "'years' must be 0 or more"),
            ("simulate", ["conditions"], None, "'conditions' is missing"),
            ("sweep", ["algorithms", 0, "points", 1, "mfp"], None, "points[1]: 'mfp' is missing"),
        ]
        for verb, place, value, cause in faults:
            with self.subTest(verb=verb, place=place):
                holder = broken = copy.deepcopy(files[verb])
                for key in place[:-1]:
                    holder = holder[key]
                holder[place[-1]] = value
                self.write("broken.json", json.dumps(broken))
                message = self.refused("report", "broken.json", "--html=a.html")
                self.assertIn("broken.json", message)
                self.assertIn(cause, message)
        self.assertEqual(page.read_text(), "before")


@unittest.skipUnless(find_chromium(), "chromium is not on PATH")
class ReportPageTest(MagpTest):
    browser: Browser

    @classmethod
    def setUpClass(cls) -> None:
        cls.browser = Browser(str(find_chromium()))
        cls.addClassCleanup(cls.browser.close)

    def show(self, *args: object, code: int = 0) -> Any:
        """Runs a command, opens its report, and returns its JSON."""
        page = self.folder / f"{len(list(self.folder.iterdir()))}.html"
        made = self.json(*args, f"--html={page}", code=code)
        self.browser.open(page)
        self.check_page()
        return made

    def tearDown(self) -> None:
        self.check_page()

    def check_page(self) -> None:
        self.assertEqual(self.browser.complaints(), [])
        self.assertEqual([url[:5] for url in self.browser.requests()], ["file:"])
        self.assertNotRegex(self.each("main", "e.outerHTML")[0], BAD_VALUES)

    def each(self, selector: str, script: str) -> List[Any]:
        elements = f"[...document.querySelectorAll({json.dumps(selector)})]"
        return list(self.browser.run(f"{elements}.map((e) => {script})"))

    def text(self, selector: str) -> str:
        return "\n".join(self.each(selector, "e.textContent"))

    def rows(self, table: str) -> Dict[str, List[str]]:
        rows = self.each(f"{table} tbody tr", "[...e.cells].map((cell) => cell.innerText)")
        return {row[0]: row[1:] for row in rows}

    def enter(self, selector: str, value: object, event: str = "change") -> None:
        self.each(selector, f"(e.value = '{value}', e.dispatchEvent(new Event('{event}')))")

    def save(self, selector: str) -> ElementTree.Element:
        return ElementTree.parse(self.browser.download(selector, self.folder)).getroot()

    def assert_shows(self, text: str, value: float) -> None:
        """Checks that the first number in the text, in its unit, is the value to its last digit."""
        found = re.search(r"(\d+\.?(\d*)) ?(%|h|min|ms|s)?", text.replace(",", ""))
        assert found, text
        unit = UNITS[found[3] or ""]
        slack = 0.501 * unit * 10 ** -len(found[2])
        self.assertAlmostEqual(float(found[1]) * unit, value, delta=slack, msg=text)

    def check_verdict(self, result: Any) -> None:
        demands, planned = result["demands"], result["plan"]["demands"]
        holds = sum(demand["verdict"] == "holds" for demand in demands)
        self.assertEqual(self.text("#guarantees .value"), f"{holds} of {len(demands)}")
        self.assert_shows(
            self.text("#total-cost .value"),
            sum(one["cost"] for one in planned) / sum(one["one_plus_one_cost"] for one in planned),
        )
        self.assert_shows(
            self.text("#worst-downtime .value"),
            max(one["full_rate"]["downtime_per_year_s"]["measured"] for one in demands),
        )
        self.assert_shows(
            self.text("#worst-switchover .value"),
            max(one["max_switchover_ms"] for one in demands) / 1000,
        )

    def check_demand(self, demand: Any) -> None:
        rows = self.rows("#guarantee")
        for name, estimate, planned in [
            ("Failure probability", demand["failure_probability"], "planned"),
            ("Downtime a year", demand["full_rate"]["downtime_per_year_s"], "expected"),
        ]:
            shown = [rows[name][1], *re.split("\n| – ", rows[name][2])]
            self.assertEqual(len(shown), 4)
            for text, key in zip(shown, (planned, "measured", "low", "high")):
                self.assert_shows(text, estimate[key])
        self.assert_shows(rows["Lowest fraction"][2], demand["min_fraction"])
        self.assert_shows(rows["Worst switchover"][2], demand["max_switchover_ms"] / 1000)

    def test_a_demand_and_a_link_show_the_numbers_of_the_json(self) -> None:
        result = self.show("simulate", "--random-demands=8", "--mfp=0.1", "--years=5", "--overlap")
        self.check_verdict(result)
        partial = [i for i, one in enumerate(result["demands"]) if one["min_fraction"] < 1]
        self.assertGreater(len(partial), 1)
        for index in partial:
            demand, plan = result["demands"][index], result["plan"]["demands"][index]
            self.enter("#demand", index)
            name = f"{demand['source']} → {demand['target']}"
            self.assertEqual(self.text("#demand-details h3"), name)
            self.check_demand(demand)
            effect = min(demand["cuts"], key=lambda one: float(one["min_fraction"]))
            link = result["plan"]["network"]["links"][effect["cut"]]
            self.enter("#cut", effect["cut"])
            planned, *measured = self.rows("#effects")[f"{link['source']} – {link['target']}"]
            self.assert_shows(planned, plan["min_fraction"])
            self.assert_shows(measured[0], effect["min_fraction"])
            self.assert_shows(measured[1], effect["max_switchover_ms"] / 1000)
            self.assert_shows(self.text("#cut-details dd"), link["p"])
            self.assertIn(planned, self.text("#map text").split("\n"))
            self.assertIn(f"{name}, cut of {link['source']}", self.text("#delivery text"))
            self.enter("#demand", "none")
            self.assertEqual(self.rows("#effects")[name], [planned, *measured])

    def test_targets_and_several_cuts_at_once(self) -> None:
        self.write("three.csv", "source,target,length_km\ns,t,1000\ns,t,1100\ns,t,1200\n")
        flags = ("three.csv", "--read-as=links", "--from=s", "--to=t", "--q=0")
        for target, left in [("99.99%", "0%"), ("99.9999%", "100%")]:
            result = self.show("simulate", *flags, f"--availability={target}")
            goal = result["plan"]["demands"][0]["availability"]
            measured = result["demands"][0]["full_rate"]["availability"]["measured"]
            wanted = (goal["target"], goal["planned"], measured, goal["ceiling"])
            for text, value in zip(self.rows("#demands")["s → t"][3:7], wanted):
                self.assertAlmostEqual(1 - float(text[:-1]) / 100, 1 - value, delta=(1 - value) / 9)
            self.each("#several", "e.click()")
            for cut in (0, 1):
                self.enter("#cut", cut)
            self.assertEqual(self.rows("#effects")["s – t #0 and s – t #1"][0], left)
            self.assertEqual(self.browser.run("location.hash"), "#demand=0&cut=0,1")
            self.enter("#cut", 0)
            self.assertEqual(self.text("#cut-details h3"), "Cut of s – t #1")

    def test_a_comparison_and_a_delay_show_the_numbers_of_the_json(self) -> None:
        schemes = self.show("compare", *ONE_DEMAND)["schemes"]
        rows = self.rows("#schemes")
        for scheme in schemes:
            self.assert_shows(rows[scheme["algorithm"]][0], scheme["cost_bps"] / 1e6)
            self.assert_shows(rows[scheme["algorithm"]][1], scheme["mean_downtime_per_year_s"])
            self.assertIn(scheme["algorithm"], self.text("#trade-off text").split("\n"))
        (demand,) = self.show("simulate", *ONE_DEMAND, "--algorithm=bypass")["demands"]
        self.assert_shows(self.rows("#service")["Most delay"][0], demand["delay_ms"]["max"] / 1000)
        worst = max(cut["delay_ms"]["mean"] for cut in demand["cuts"])
        self.assertIn(f"mean {worst:.1f} ms", self.text("#delay figcaption"))

    def test_a_click_on_the_map_tells_parallel_links_apart(self) -> None:
        self.write("twins.csv", "source,target,p\ns,t,0.1\ns,t,0.9\n")
        self.show("plan", "twins.csv", "--read-as=links", "--from=s", "--to=t")
        self.each("#map", "e.scrollIntoView({block: 'center'})")
        for link in (0, 1):
            place = f"e.getPointAtLength(e.getTotalLength() * {0.25 + link / 2})"
            point = f"DOMPoint.fromPoint({place}).matrixTransform(e.getScreenCTM()).toJSON()"
            (middle,) = self.each("#map svg svg > path:first-child", point)
            self.browser.click(middle["x"], middle["y"])
            self.assertEqual(self.text("#cut-details h3"), f"Cut of s – t #{link}")

    def test_names_are_text_on_the_page_and_in_saved_figures(self) -> None:
        ring = [f'"{a}","{b}",100' for a, b in zip(NAMES, NAMES[1:] + NAMES[:1])]
        self.write("ring.csv", "\n".join(["source,target,length_km", *ring]))
        self.show("simulate", "ring.csv")
        self.assertEqual(self.each("main img, main script", "e.tagName"), [])
        saved = set(self.save("#map .save").itertext())
        for name in NAMES:
            self.assertIn(name, self.text("#map text").split("\n"))
            self.assertIn(name, self.text("#demands tbody"))
            self.assertIn(name, self.text("#cut option"))
            self.assertIn(name, saved)

    def test_every_figure_saves_as_an_svg_that_stands_alone(self) -> None:
        self.show("simulate", *ONE_DEMAND)
        figures = self.each("figure", "e.id")
        self.assertEqual(len(figures), 9)
        for selector in [f"#{figure} .save" for figure in figures] + ["#save-both"]:
            root = self.save(selector)
            self.assertEqual(root.tag, "{http://www.w3.org/2000/svg}svg")
            self.assertGreater(len(root.findall(".//{*}text")), 5)
            self.assertFalse({"class", "style"} & {key for e in root.iter() for key in e.attrib})

    def test_what_was_not_measured_is_not_filled_in_from_the_plan(self) -> None:
        result = self.show("simulate", *ONE_DEMAND, "--failures=1")
        self.assertIn("inconclusive", self.text(".banner"))
        links = result["plan"]["demands"][0]["tunnels"][0]["links"]
        unseen = sum(result["judged_by_cut"][link] == 0 for link in links)
        self.assertGreater(unseen, 0)
        self.assertEqual(self.text("#effects").count("not measured"), unseen)
        self.show("plan", *ONE_DEMAND)
        self.assertNotRegex(self.text("th, figure"), "[Mm]easured")

    def test_violated_and_infeasible_demands_lead(self) -> None:
        result = self.show("simulate", *ONE_DEMAND, "--algorithm=shortest", code=1)
        self.assertIn(result["demands"][0]["reason"], self.text(".banner.violated"))
        self.write("tail.csv", "source,target\na,b\nb,c\nc,a\nc,d\n")
        self.show("simulate", "tail.csv", code=1)
        self.assertIn("3 of 6 guarantees hold; 3 infeasible", self.text(".banner"))
        self.enter("#demand", 2)
        self.assertEqual(self.rows("#guarantee")["Failure probability"][1:], ["–", "–"])
        self.show("simulate", "tail.csv", "--from=a", "--to=d", code=1)
        self.assertEqual(self.text("#worst-downtime .value"), "–")

    def test_a_plan_that_claims_more_than_its_tunnels_give_is_violated(self) -> None:
        plan = self.json("plan", *ONE_DEMAND, "--mfp=0.2")
        plan["demands"][0].update(mfp=0, failure_probability=0)
        self.magp("report", self.write("edited.json", json.dumps(plan)), "--html=a.html")
        self.browser.open(self.folder / "a.html")
        self.assertIn("its tunnels fall short", self.text(".banner.violated"))

    def test_the_table_sorts_and_filters(self) -> None:
        demands = self.show("plan")["demands"]
        self.each("#demands th:nth-child(4) button", "e.click()")
        costs = [float(row[2]) for row in self.rows("#demands").values()]
        self.assertEqual(costs, sorted((one["cost"] for one in demands), reverse=True)[:15])
        self.enter("#demands input", "SEATTLE", "input")
        wanted = [one for one in demands if "Seattle" in (one["source"], one["target"])]
        self.assertEqual(
            set(self.rows("#demands")), {f"{one['source']} → {one['target']}" for one in wanted}
        )

    def test_a_sweep_shows_every_point(self) -> None:
        for parameter in ("mfp", "q"):
            sweep = self.show("sweep", *ONE_DEMAND, f"--{parameter}=0:1:0.25")
            points = sweep["algorithms"][0]["points"]
            rows = self.each("#points tbody tr", "[...e.cells].map((cell) => cell.innerText)")
            self.assertEqual(len(rows), len(points))
            for row, point in zip(rows, points):
                for text, key in zip(row[1:], (parameter, "mean_cost", "saving")):
                    self.assert_shows(text, point[key])
            self.assertEqual(self.text("#cost h3"), f"Cost against {parameter}")

    def test_the_policy_stops_a_request_and_the_test_sees_it(self) -> None:
        self.show("plan", *ONE_DEMAND)
        image = (self.folder / "a.png").as_uri()
        self.browser.run(
            f"new Promise((onerror) => Object.assign(new Image(), {{onerror, src: '{image}'}}))"
        )
        self.assertIn("Content Security Policy", str(self.browser.complaints()))
        self.show("plan", *ONE_DEMAND)


class PublicFiles(MagpTest):
    def test_germany50_is_under_5_mb(self) -> None:
        network = self.data("networks/sndlib-native/germany50.txt")
        self.magp("simulate", network, "--html=a.html")
        self.assertLess((self.folder / "a.html").stat().st_size, 5_000_000)
