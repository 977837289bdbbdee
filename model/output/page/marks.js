// SPDX-License-Identifier: GPL-2.0-only
// Colours, markers, text and legends. All styling is in attributes, so a saved figure stands alone.
// The hues are from Okabe and Ito's palette, and none is ever the only cue.
import {svg} from "./dom.js";

export const INK = "#1c2430";
export const MUTED = "#5a6575";
export const GREY = "#b9c1cc";
export const FAINT = "#e8ebef";
export const BLUE = "#0072b2";
export const SKY = "#a5d3ef";
export const ORANGE = "#e69f00";
export const RED = "#c74b00";
export const GREEN = "#00875f";
export const PURPLE = "#b8609a";
export const FONT = "Helvetica, Arial, sans-serif";
const LEGEND_ROW = 19;

const SHAPES = {
  circle: (r) => `m${-r},0a${r},${r} 0 1,0 ${2 * r},0a${r},${r} 0 1,0 ${-2 * r},0`,
  square: (r) => `m${-r},${-r}h${2 * r}v${2 * r}h${-2 * r}z`,
  diamond: (r) => `m0,${-r}l${r},${r}l${-r},${r}l${-r},${-r}z`,
  triangle: (r) => `m0,${-r}l${r},${1.75 * r}h${-2 * r}z`,
  cross: (r) => `m${-r},${-r}l${2 * r},${2 * r}m0,${-2 * r}l${-2 * r},${2 * r}`,
  tick: (r) => `m0,${-r}v${2 * r}`,
};

let measuringContext = null;

export const at = ([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`;
export const through = (points) => `M${points.map(at).join("L")}`;

/** Draws path data in a style: {colour, width, dash, opacity, hollow}. */
export function stroke(d, {colour, width = 1.5, dash, opacity, hollow}) {
  const attributes = {d, fill: "none", "stroke-linejoin": "round", "stroke-dasharray": dash};
  return [svg("path", {...attributes, stroke: colour, "stroke-width": width, opacity}),
    hollow && svg("path", {...attributes, stroke: "#fff", "stroke-width": width / 3})];
}

/** Draws any number of markers as one path, in a style: {shape, colour, size, width, hollow}. */
export function markers(points, {shape, colour, size = 3, width = 1.3, hollow}) {
  const outline = SHAPES[shape](size);
  const d = [...new Set(points.map(at))].map((place) => `M${place}${outline}`).join("");
  return d && svg("path", {d, fill: hollow ? "#fff" : colour, stroke: colour,
    "stroke-width": width});
}

export function bar(x, y, width, height, {colour, edge}) {
  return width > 0 && height > 0 &&
    svg("rect", {x, y, width, height, fill: colour, stroke: edge, "stroke-width": 0.7});
}

export function label([x, y], text, attributes = {}) {
  return svg("text", {x: x.toFixed(1), y: y.toFixed(1), fill: INK, ...attributes}, text);
}

/** Text that stays legible over lines. Not every SVG reader knows paint-order, so it is doubled. */
export function haloLabel(place, text, attributes = {}) {
  const halo = {fill: "#fff", stroke: "#fff", "stroke-width": 3.5, "stroke-linejoin": "round"};
  return [label(place, text, {...attributes, ...halo, "aria-hidden": "true"}),
    label(place, text, attributes)];
}

export function textWidth(text, size = 12, weight = "normal") {
  measuringContext = measuringContext || document.createElement("canvas").getContext("2d");
  measuringContext.font = `${weight} ${size}px ${FONT}`;
  return measuringContext.measureText(text).width;
}

/** Shortens text to a width, with an ellipsis. */
export function fitted(text, width, size = 12, weight = "normal") {
  const letters = [...text].slice(0, 200);
  let shown = text;
  while (letters.length > 1 && textWidth(shown, size, weight) > width) {
    letters.pop();
    shown = `${letters.join("")}…`;
  }
  return shown;
}

/** Lays out entries of {text, line, marker, box} in rows, and says how high they stand. */
export function legend(entries, left, top, width) {
  let [x, y] = [left, top + LEGEND_ROW / 2];
  const drawn = entries.filter(Boolean).map(({text, line, marker, box}) => {
    const swatch = line ? 26 : 12;
    const shown = fitted(text, width - swatch - 6);
    const length = swatch + 6 + textWidth(shown);
    if (x > left && x + length > left + width) {
      [x, y] = [left, y + LEGEND_ROW];
    }
    const parts = [line && stroke(through([[x, y], [x + swatch, y]]), line),
      marker && markers([[x + swatch / 2, y]], marker),
      box && bar(x, y - 5, swatch, 10, box),
      label([x + swatch + 6, y + 4], shown)];
    x += length + 16;
    return parts;
  });
  return {drawn, height: y + LEGEND_ROW / 2 - top};
}
