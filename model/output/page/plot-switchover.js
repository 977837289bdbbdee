// SPDX-License-Identifier: GPL-2.0-only
// A histogram of switchover times against their budget.
import {drawNotice, makeChart, roundStep} from "./chart.js";
import {makeFigure} from "./figure.js";
import {counted, short} from "./format.js";
import {addTo, extent} from "./lists.js";
import {BLUE, INK, ORANGE, RED, bar} from "./marks.js";

const WITHIN_BUDGET = {colour: BLUE};
const OVER_BUDGET = {colour: ORANGE, edge: INK};

export function switchoverFigure({demands, result}) {
  const budget = result.conditions.switchover_budget_ms;
  const figure = makeFigure("switchover", `Switchover against ${short(budget)} ms`);
  const times = demands.flatMap((demand) => (demand.got ? demand.got.cuts : []))
    .map((effect) => effect.max_switchover_ms).filter((ms) => ms > 0);
  if (times.length === 0) {
    drawNotice(figure, "No switchover was measured.");
    return figure.element;
  }
  const high = 1.1 * Math.max(budget, extent(times)[1]);
  const width = roundStep(high / 70);
  const bins = new Map(); // By their upper ends, counted from the budget so that none spans it.
  times.forEach((ms) => addTo(bins, Math.ceil((ms - budget) / width), 1));
  const over = times.filter((ms) => ms > budget).length;
  const chart = makeChart({
    x: {low: 0, high, title: "Time from the cut until delivery settles (ms)"},
    y: {low: 0, high: extent([...bins.values()])[1], whole: true, title: "Pairs of demand and cut"},
    keys: [{text: `within the budget: ${short(times.length - over)}`, box: WITHIN_BUDGET},
      {text: `over it: ${short(over)}`, box: OVER_BUDGET}],
  });
  const bars = [...bins].map(([bin, count]) => {
    const [from, to] = [bin - 1, bin].map((end) => chart.x(Math.max(0, budget + end * width)));
    const height = Math.max(1.5, chart.bottom - chart.y(count));
    return bar(from + 0.5, chart.bottom - height, Math.max(1, to - from - 1), height,
      bin > 0 ? OVER_BUDGET : WITHIN_BUDGET);
  });
  chart.draw(figure, bars,
    chart.upright(budget, {colour: RED, dash: "6 4"}, `${short(budget)} ms`));
  figure.explain("The longest measured switchover of each demand under each cut that made it ",
    `switch: ${counted(times.length, "pair")} in all.`);
  return figure.element;
}
