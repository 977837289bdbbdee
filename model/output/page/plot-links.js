// SPDX-License-Identifier: GPL-2.0-only
// What the plan reserves on each link, with one direction to each side of a centre line.
import {CHART_WIDTH, drawNotice, makeScale} from "./chart.js";
import {pager, svg} from "./dom.js";
import {makeFigure} from "./figure.js";
import {rate, rateUnit, short} from "./format.js";
import {extent} from "./lists.js";
import {BLUE, FAINT, INK, MUTED, SKY} from "./marks.js";
import {bar, fitted, label, legend, markers, stroke} from "./marks.js";
import {reservations, reservedBps} from "./routes.js";

const LINKS_A_PAGE = 21;
const LINK_ROW = 15;
const NAMES_WIDTH = 170;
const PRIMARY_BAR = {colour: BLUE};
const SPARE_BAR = {colour: SKY};
const CAPACITY_TICK = {shape: "tick", colour: INK, size: 6, width: 2};

function drawLinkRow({cut, sides}, y, offset, centre) {
  return [
    svg("title", {}, `${cut.name}: ${sides.map(reservedBps).map(rate).join(" and back ")}`),
    bar(0, y, CHART_WIDTH, LINK_ROW, {colour: "none"}),
    label([NAMES_WIDTH - 8, y + 11], fitted(cut.name, NAMES_WIDTH - 12, 11),
      {"text-anchor": "end", "font-size": 11}),
    sides.map((side, backwards) => {
      const differs = backwards && cut.link.reverse_capacity_bps !== undefined;
      const capacity = differs ? cut.link.reverse_capacity_bps : cut.link.capacity_bps;
      const place = (bps) => centre + (backwards ? -1 : 1) * offset(bps);
      const part = (from, to, style) => bar(Math.min(place(from), place(to)), y + 2,
        offset(to) - offset(from), LINK_ROW - 4, style);
      return [part(0, side.primary_bps, PRIMARY_BAR),
        part(side.primary_bps, reservedBps(side), SPARE_BAR),
        capacity !== null && NAMES_WIDTH + offset(capacity) <= centre &&
          markers([[place(capacity), y + LINK_ROW / 2]], CAPACITY_TICK)];
    }),
  ];
}

function drawLinkPage(figure, rows, most, choose) {
  const [unit, size] = rateUnit(most);
  const half = (CHART_WIDTH - NAMES_WIDTH - 18) / 2;
  const centre = NAMES_WIDTH + half;
  const scale = makeScale({low: 0, high: most / size}, 0, half);
  const ticks = scale.ticks.filter((_, i) => scale.ticks.length < 6 || i % 2 === 0).flatMap(
    (tick) => [...new Set([centre - tick.place, centre + tick.place])].map((x) => [x, tick.text]));
  const key = legend([{text: "primary", box: PRIMARY_BAR}, {text: "spare", box: SPARE_BAR},
    rows.some((row) => row.cut.link.capacity_bps !== null) &&
      {text: "capacity, where it is in range", marker: CAPACITY_TICK}], 8, 2, CHART_WIDTH);
  const top = key.height + 8;
  const bottom = top + rows.length * LINK_ROW;
  const middle = {"text-anchor": "middle"};
  figure.draw(CHART_WIDTH, bottom + 40, key.drawn,
    stroke(ticks.map(([x]) => `M${x},${top}V${bottom + 3}`).join(""), {colour: FAINT, width: 1}),
    ticks.map(([x, text]) => label([x, bottom + 16], text, {...middle, fill: MUTED})),
    rows.map((row, i) => svg("g", {"pointer-events": "all", click: () => choose(row.cut)},
      drawLinkRow(row, top + i * LINK_ROW, (bps) => scale(bps / size), centre))),
    stroke(`M${centre},${top}V${bottom + 3}`, {colour: INK, width: 1}),
    label([centre, bottom + 34], `← to the first end  ·  reserved (${unit})  ·  to the second →`,
      middle));
}

export function linkUseFigure(report, selection) {
  const rows = reservations(report).map(
    (sides, id) => ({cut: report.cuts[id], sides, most: Math.max(...sides.map(reservedBps))}))
    .filter((row) => row.most > 0).sort((a, b) => b.most - a.most);
  const choose = (cut) => selection.reveal({demand: null, cut});
  const pages = pager(LINKS_A_PAGE,
    (shown) => drawLinkPage(figure, shown, extent(rows, (row) => row.most)[1], choose));
  const figure = makeFigure("links", "Use per link", rows.length > 0 && pages.element);
  if (rows.length === 0) {
    drawNotice(figure, "The plan reserves nothing.");
    return figure.element;
  }
  pages.set(rows);
  const idle = report.network.links.length - rows.length;
  figure.picture.classList.add("clickable");
  figure.explain("What the plan reserves in each direction",
    report.plan.shared && ", after sharing", ", busiest first.",
    idle > 0 && ` It leaves ${short(idle)} unused.`);
  return figure.element;
}
