// SPDX-License-Identifier: GPL-2.0-only
// Linear axes with round ticks, under a legend.
import {short} from "./format.js";
import {range} from "./lists.js";
import {FAINT, MUTED, haloLabel, label, legend, stroke, textWidth, through} from "./marks.js";

export const CHART_WIDTH = 560;
const CHART_HEIGHT = 330;

/** The least step of 1, 2 or 5 times a power of ten that is at least `rough`. */
export function roundStep(rough) {
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * [1, 2, 5, 10].find((factor) => factor * power >= rough * (1 - 1e-9));
}

/** An axis is {low, high, title, format, whole, exact}. It grows to round ends unless exact. */
export function makeScale(axis, from, to) {
  const span = axis.high > axis.low ? axis.high - axis.low : Math.abs(axis.low) || 1;
  const step = Math.max(roundStep(span / 7), axis.whole ? 1 : 0);
  const low = axis.exact ? axis.low : step * Math.floor(axis.low / step + 1e-9);
  const high = axis.exact ? axis.low + span : step * Math.ceil((axis.low + span) / step - 1e-9);
  const first = Math.ceil(low / step - 1e-9);
  const format = axis.format || ((value) => short(value, 6));
  const scale = (value) => from + ((value - low) / (high - low)) * (to - from);
  scale.ticks = range(Math.floor(high / step + 1e-9) - first + 1).map(
    (i) => ({place: scale((first + i) * step), text: format((first + i) * step)}));
  return scale;
}

export function makeChart({x: xAxis, y: yAxis, keys, height = CHART_HEIGHT}) {
  const key = legend(keys, 8, 2, CHART_WIDTH - 16);
  const [top, bottom, right] = [key.height + 18, height - 42, CHART_WIDTH - 18];
  const y = makeScale(yAxis, bottom, top);
  const left = 34 + Math.max(...y.ticks.map((tick) => textWidth(tick.text)));
  const x = makeScale(xAxis, left, right);
  const across = (place) => through([[left, place], [right, place]]);
  const middle = {"text-anchor": "middle"};
  const frame = [
    key.drawn,
    stroke(y.ticks.map((tick) => across(tick.place)).join(""), {colour: FAINT, width: 1}),
    stroke(across(bottom) + x.ticks.map((tick) => `M${tick.place},${bottom}v4`).join(""),
      {colour: MUTED, width: 1}),
    y.ticks.map(({place, text}) =>
      label([left - 7, place + 4], text, {"text-anchor": "end", fill: MUTED})),
    x.ticks.map(({place, text}) => label([place, bottom + 17], text, {...middle, fill: MUTED})),
    label([(left + right) / 2, height - 7], xAxis.title, middle),
    label([-(top + bottom) / 2, 16], yAxis.title, {...middle, transform: "rotate(-90)"}),
  ];
  return {
    x, y, top, bottom, left, right,
    draw: (figure, ...marks) => figure.draw(CHART_WIDTH, height, frame, marks),
    level: (value, style) => stroke(across(y(value)), style),

    /** An upright line, with its name at the top on the side that has room. */
    upright(value, style, text) {
      const flip = x(value) + textWidth(text) + 8 > right;
      return [stroke(through([[x(value), bottom], [x(value), top - 12]]), style),
        haloLabel([x(value) + (flip ? -5 : 5), top - 4], text,
          {"text-anchor": flip ? "end" : "start"})];
    },
  };
}

/** Stands in for a chart that has nothing to show, and says why. */
export function drawNotice(figure, text, height = CHART_HEIGHT) {
  figure.draw(CHART_WIDTH, height,
    label([CHART_WIDTH / 2, height / 2], text, {"text-anchor": "middle", fill: MUTED}));
}
