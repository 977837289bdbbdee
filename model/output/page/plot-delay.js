// SPDX-License-Identifier: GPL-2.0-only
// One demand's one-way delay, over time, through a cut.
import {drawNotice, makeChart} from "./chart.js";
import {makeFigure} from "./figure.js";
import {milliseconds, percent} from "./format.js";
import {extent, highest} from "./lists.js";
import {BLUE, GREEN, INK, MUTED, SKY, bar, stroke, through} from "./marks.js";

const NORMAL_LINE = {colour: MUTED, width: 1, dash: "4 3"};
const STREAMS = [{text: "probes", colour: BLUE}, {text: "applications", colour: GREEN}];

/** Under the chosen cut, or else the one that delays the demand most. */
function chooseCut({cuts}, {demand, cut}) {
  const effects = [demand.got, demand.applications].flatMap((got) => (got ? got.cuts || [] : []));
  const worst = highest(effects.filter((one) => one.delay_series_ms && one.delay_ms),
    (one) => one.delay_ms.mean);
  return cut || (worst && cuts[worst.cut]);
}

/** A step is [from, to, least delay, most delay]. Split traffic makes the two differ. */
function drawSteps(chart, steps, colour) {
  const edge = (side) => steps.map(
    (step) => through([0, 1].map((end) => [chart.x(step[end]), chart.y(step[side])]))).join("");
  return [
    steps.map(([from, to, low, high]) => bar(chart.x(from), chart.y(high),
      Math.max(1, chart.x(to) - chart.x(from)), chart.y(low) - chart.y(high), {colour: SKY})),
    stroke(edge(2) + edge(3), {colour, width: 2.5}),
  ];
}

export function delayFigure(report, selection) {
  const figure = makeFigure("delay", "Delay through a cut");
  selection.watch(() => {
    const {demand} = selection;
    const cut = demand && chooseCut(report, selection);
    const traces = (cut ? [demand.got, demand.applications] : []).map((got, i) => ({...STREAMS[i],
      got, effect: got && (got.cuts || []).find((one) => one.cut === cut.id)}))
      .filter(({effect}) => effect && effect.delay_series_ms);
    if (traces.length === 0) {
      drawNotice(figure, demand ? "No change in delay was recorded." : "Choose a demand.", 120);
      figure.explain();
      return;
    }
    const steps = traces.flatMap(({effect}) => effect.delay_series_ms);
    const normal = traces[0].got.normal.delay_ms;
    const chart = makeChart({
      x: {low: Math.min(0, extent(steps, (step) => step[0])[0]), exact: true,
        high: Math.max(1, extent(steps, (step) => step[1])[1]),
        title: "Time of sending, from the cut (ms)"},
      y: {low: 0, title: "One-way delay (ms)",
        high: 1.05 * Math.max(normal ? normal.usual : 0, extent(steps, (step) => step[3])[1])},
      keys: [...traces.map(({text, colour}) =>
        ({text: `${text}, cut of ${cut.name}`, line: {colour, width: 2.5}})),
      normal && {text: "in normal running", line: NORMAL_LINE}],
    });
    chart.draw(figure, normal && chart.level(normal.usual, NORMAL_LINE),
      traces.map(({effect, colour}) => drawSteps(chart, effect.delay_series_ms, colour)),
      chart.upright(0, {colour: INK, width: 1}, "cut"));
    const {delay_ms: delay, reordered} = traces[0].effect;
    figure.explain("Measured through the first such cut. A gap is loss, and a band spans the ",
      "least and the most delay. ", delay && `While it is cut: mean ${milliseconds(delay.mean)}, ${
        percent(reordered.ratio)} out of order.`);
  });
  return figure;
}
