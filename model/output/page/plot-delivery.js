// SPDX-License-Identifier: GPL-2.0-only
// The fraction of probes delivered, over time, through a cut.
import {drawNotice, makeChart} from "./chart.js";
import {makeFigure} from "./figure.js";
import {fraction, milliseconds, short} from "./format.js";
import {extent, highest} from "./lists.js";
import {BLUE, GREY, INK, RED, stroke, through} from "./marks.js";
import {isExempt} from "./model.js";

const MOST_TRACES = 40;
const CHOSEN_TRACE = {colour: BLUE, width: 2.5};
const OTHER_TRACE = {colour: GREY, width: 1};
const FLOOR_LINE = {colour: RED, dash: "6 4"};

/** The chosen demand's traces, or else those of every demand under the chosen cut. */
function listTraces(report, selection) {
  const traces = [];
  for (const demand of selection.demand ? [selection.demand] : report.demands) {
    for (const effect of demand.got ? demand.got.cuts : []) {
      const cut = report.cuts[effect.cut];
      if (effect.series && (selection.demand || cut === selection.cut)) {
        traces.push({demand, cut, effect, series: effect.series});
      }
    }
  }
  return traces;
}

/** Higher for the trace that settles lowest, and among equals for the slowest. */
function severity({demand, cut, effect}) {
  const lost = effect.min_fraction === null || isExempt(demand, cut) ? -1 : 1 - effect.min_fraction;
  return 1e9 * lost + effect.max_switchover_ms;
}

function whyNoTrace({demand, cut}) {
  if (!demand && !cut) {
    return "Choose a demand or a cut.";
  }
  if (demand && !demand.got) {
    return "No probes were sent for this demand.";
  }
  if (cut && cut.parts) {
    return "Delivery is kept for single cuts only.";
  }
  return cut && cut.judged === 0 ? "This cut was not measured." : "No loss was recorded here.";
}

function drawTraces(figure, main, others, otherName) {
  const timeOf = (series, bin) => series.start_ms + bin * series.bin_ms;
  const all = [main, ...others].map((trace) => trace.series);
  const chart = makeChart({
    x: {low: Math.min(0, extent(all, (series) => series.start_ms)[0]), exact: true,
      high: Math.max(1, extent(all, (series) => timeOf(series, series.percent.length))[1]),
      title: "Time of sending, from the cut (ms)"},
    y: {low: 0, high: 104, exact: true, title: "Probes delivered (%)"},
    keys: [{text: `${main.demand.name}, cut of ${main.cut.name}`, line: CHOSEN_TRACE},
      others.length > 0 && {text: otherName, line: OTHER_TRACE},
      {text: `floor, q = ${short(main.demand.q)}`, line: FLOOR_LINE}],
  });
  const path = ({series}) => (series.percent.length === 0 ? "" : through(series.percent.flatMap(
    (value, bin) => [bin, bin + 1].map((end) => [chart.x(timeOf(series, end)), chart.y(value)]))));
  chart.draw(figure,
    stroke(others.map(path).join(""), OTHER_TRACE),
    chart.upright(0, {colour: INK, width: 1}, "cut"),
    stroke(path(main), CHOSEN_TRACE),
    chart.level(100 * main.demand.q, FLOOR_LINE));
}

export function deliveryFigure(report, selection, ...tools) {
  const figure = makeFigure("delivery", "Delivery through a cut", tools);
  selection.watch(() => {
    const traces = listTraces(report, selection);
    const main = highest(traces.filter(({cut}) => !selection.cut || cut === selection.cut),
      severity);
    if (!main) {
      drawNotice(figure, whyNoTrace(selection));
      figure.explain();
      return;
    }
    const others = traces.filter((trace) => trace !== main);
    const some = others.length > MOST_TRACES ? `${MOST_TRACES} of the ` : "";
    drawTraces(figure, main, others.slice(0, MOST_TRACES),
      `${some}other ${selection.demand ? "cuts" : "demands"}`);
    const {min_fraction: settled, max_switchover_ms: switchover} = main.effect;
    figure.explain(`Measured through the first such cut, in bins of ${short(main.series.bin_ms)} `,
      "ms. Probes count by when they were sent, so loss starts with those in flight at the cut. ",
      settled !== null && `Lowest settled fraction: ${fraction(settled)}. `,
      switchover > 0 && `Longest switchover: ${milliseconds(switchover)}.`);
  });
  return figure;
}
