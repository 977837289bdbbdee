// SPDX-License-Identifier: GPL-2.0-only
// The sections of a comparison's page.
import {drawNotice, makeChart} from "./chart.js";
import {html, plainTable} from "./dom.js";
import {makeFigure} from "./figure.js";
import {BY_UNIT, duration, joined, short} from "./format.js";
import {extent, highest} from "./lists.js";
import {mapFigure} from "./map.js";
import {BLUE, MUTED, haloLabel, markers, stroke, textWidth, through} from "./marks.js";

const MEAN_MARK = {shape: "circle", colour: BLUE, size: 4.5};
const WORST_MARK = {shape: "triangle", colour: BLUE, size: 4, hollow: true};

function listSchemes({schemes, years}) {
  const period = years > 0 ? "_per_year_s" : "_s";
  return schemes.map((scheme) => ({...scheme, cost: scheme.cost_bps / 1e6,
    name: joined(", ", scheme.algorithm, scheme.shared && "shared"),
    mean: scheme[`mean_downtime${period}`], worst: scheme[`worst_downtime${period}`]}));
}

/** Downtimes lie powers of ten apart. None at all has a place of its own, below the least. */
function drawTradeOff(figure, schemes, title) {
  const [least, most] = extent(schemes.flatMap(({mean, worst}) => [mean, worst]).filter(Boolean),
    Math.log10);
  const none = Number.isFinite(least) ? Math.floor(least) - 1 : 0;
  const chart = makeChart({
    x: {low: 0, high: 1.15 * extent(schemes, (one) => one.cost)[1], title: "Link cost × Mbps"},
    y: {low: none, high: Math.max(none + 1, Math.ceil(most)), whole: true, exact: true, title,
      format: (power) => (power === none ? "none" : duration(10 ** power))},
    keys: [{text: "mean of the demands", marker: MEAN_MARK},
      {text: "worst demand", marker: WORST_MARK}],
  });
  const place = (one, key) => [chart.x(one.cost), chart.y(one[key] ? Math.log10(one[key]) : none)];
  const taken = [];
  const name = (one) => {
    const [x, y] = place(one, "mean");
    const spot = [x + 9, Math.min(y + 4, chart.bottom - 5), textWidth(one.name)];
    while (taken.some(([left, top, width]) =>
      Math.abs(top - spot[1]) < 13 && left < spot[0] + spot[2] && spot[0] < left + width)) {
      spot[1] -= 13;
    }
    taken.push(spot);
    return haloLabel(spot, one.name);
  };
  chart.draw(figure,
    stroke(schemes.map((one) => through([place(one, "mean"), place(one, "worst")])).join(""),
      {colour: MUTED, width: 1}),
    markers(schemes.map((one) => place(one, "worst")), WORST_MARK),
    markers(schemes.map((one) => place(one, "mean")), MEAN_MARK), schemes.map(name));
}

function schemesTable(schemes, columns) {
  return html("div", {class: "card"}, html("div", {class: "scroll", tabindex: 0}, plainTable(
    ["Scheme", ...columns.map(({title}) => `>${title}`), ">Carried", ">Hold"],
    schemes.map((one, i) => [one.name, ...columns.map(({unit, values}) => BY_UNIT[unit](values[i])),
      short(one.carried), `${short(one.holds)} of ${short(one.demands)}`]), {id: "schemes"})),
  html("p", {class: "note"}, "All but the cost is measured. Packets lost are for all demands ",
    "together. Delay is the mean in normal running, and extra delay is what a cut adds to a ",
    "demand that it moves. Rerouting pools its spare; the others do only if they are shared."));
}

export function comparisonSections(report, selection) {
  const {comparison} = report;
  const schemes = listSchemes(comparison);
  const downtime = comparison.years > 0 ? "Downtime a year" : "Downtime in the run";
  const cheapest = highest(schemes.filter((one) => one.holds === one.demands), (one) => -one.cost);
  const figure = makeFigure("trade-off", "Cost against downtime");
  const measured = schemes.filter((one) => one.mean !== null && one.worst !== null);
  if (measured.length > 0) {
    drawTradeOff(figure, measured, downtime);
  } else {
    drawNotice(figure, "No downtime was measured.");
  }
  figure.explain("Downtime is the time below the full rate, switchovers included, on a ",
    "logarithmic scale. A demand at its floor is down in that sense, though it carries traffic.");
  return [
    html("section", {id: "verdict"},
      html("div", {class: `banner ${cheapest ? "holds" : "inconclusive"}`},
        html("h2", {}, cheapest ? `The cheapest scheme that keeps every guarantee is ${
          cheapest.name}.` : "No scheme was shown to keep every guarantee."),
        html("p", {}, `${comparison.cuts}, the same for every scheme.`))),
    html("section", {}, html("h2", {}, "The schemes"), schemesTable(schemes, report.columns)),
    html("section", {}, html("h2", {}, "What the money buys"),
      html("div", {class: "figures"}, figure.element, mapFigure(report, selection).element)),
  ];
}
