// SPDX-License-Identifier: GPL-2.0-only
// Places text on the map where it covers no other text and as few lines as it can. What is placed
// first wins, and what finds no room waits for the reader to zoom in.
import {highest, sum} from "./lists.js";
import {haloLabel, textWidth} from "./marks.js";

const CELL = 4;
const LINE_COST = 1;
const TAKEN = 10000;
const ALONG = [0.5, 0.38, 0.62];
const SIDES = [[1, 0], [-1, 0], [0, -1], [0, 1], [1, -1], [-1, -1], [1, 1], [-1, 1]];

export function makeLabeller([width, height]) {
  const columns = Math.ceil(width / CELL);
  const costs = new Uint16Array(columns * Math.ceil(height / CELL));
  const isInside = ([x, y, w, h]) => x >= 0 && y >= 0 && x + w < width && y + h < height;

  function cellsOf([x, y, w, h]) {
    const cells = [];
    for (let row = Math.floor(y / CELL); row * CELL <= y + h; ++row) {
      for (let column = Math.floor(x / CELL); column * CELL <= x + w; ++column) {
        cells.push(row * columns + column);
      }
    }
    return cells;
  }

  function cover(box, cost) {
    for (const cell of isInside(box) ? cellsOf(box) : []) {
      costs[cell] = Math.max(costs[cell], cost);
    }
  }

  /** `centres` gives the places to try for a box of a width and height, the best first. */
  function place(text, style, limit, centres) {
    const size = style["font-size"];
    const length = textWidth(text, size, style["font-weight"]) + 2;
    const options = centres(length, size).map(([x, y], rank) => {
      const box = [x - length / 2, y - size / 2, length, size];
      const cost = isInside(box) ? sum(cellsOf(box), (cell) => costs[cell]) : TAKEN;
      return {x, y, box, cost: cost + rank / 4};
    });
    const best = highest(options, (option) => -option.cost);
    if (best.cost >= limit) {
      return null;
    }
    cover(best.box, TAKEN);
    return haloLabel([best.x, best.y + 0.35 * size], text, {...style, "text-anchor": "middle"});
  }

  return {
    isVisible: ([x, y]) => isInside([x, y, 0, 0]),

    avoidLine(curve, isStrong) {
      const steps = Math.min(400, Math.ceil(curve.length / CELL));
      for (let i = 0; i < steps; ++i) {
        cover([...curve.at(i / steps), 0, 0], isStrong ? 12 * LINE_COST : LINE_COST);
      }
    },

    avoidMark([x, y], radius, isStrong) {
      cover([x - radius, y - radius, 2 * radius, 2 * radius], isStrong ? TAKEN : 10 * LINE_COST);
    },

    /** A name that `matters` may lie over lines and small marks. */
    nameNode([x, y], text, style, gap, matters) {
      const limit = matters ? TAKEN : 30 * LINE_COST;
      return place(text, style, limit, (w, h) => SIDES.map(([dx, dy]) => {
        const reach = dx && dy ? gap - 1 : gap + 1;
        return [x + dx * (w / 2 + reach), y + dy * (h / 2 + reach)];
      }));
    },

    /** Writes on the line itself, which leaves no doubt among many, if enough of it still shows. */
    noteOnLine(curve, text, style) {
      const hidden = Math.min(textWidth(text) / Math.abs(curve.normal[1]),
        14 / Math.abs(curve.normal[0]));
      return curve.length > hidden + 24 && place(text, style, TAKEN, () => ALONG.map(curve.at));
    },

    noteBesideLine(curve, text, style) {
      const [nx, ny] = curve.normal;
      return place(text, style, 30 * LINE_COST, (w, h) => ALONG.flatMap((t) => {
        const reach = (Math.abs(nx) * w + Math.abs(ny) * h) / 2 + 7;
        const [x, y] = curve.at(t);
        return [1, -1].map((side) => [x + side * reach * nx, y + side * reach * ny]);
      }));
    },
  };
}
