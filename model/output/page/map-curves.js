// SPDX-License-Identifier: GPL-2.0-only
// The lines of links on the screen. Parallel links bow apart.
import {addTo, highest, range} from "./lists.js";
import {at} from "./marks.js";
import {endsKey} from "./model.js";

export const TWIN_GAP = 13;
/** Links are bent around nodes only while there are so few that it helps. */
const MOST_TO_SKIRT = 130;
const CLEARANCE = 7;

/** The least bow that keeps a link off the nodes that it does not join, or 0 if none does. */
function skirtingBow({source, target}, places) {
  const [from, to] = [places[source], places[target]];
  const isApart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]) > 2 * CLEARANCE;
  const others = places.filter((place) => isApart(place, from) && isApart(place, to));
  return [0, 6, -6, 11, -11, 17, -17].find((bow) => {
    const curve = makeCurve(from, to, bow);
    return others.every((place) => curve.distanceTo(place) > CLEARANCE);
  }) || 0;
}

/** How far to the side each link bows, given where the nodes are on the whole map. */
export function listBows(links, places) {
  const counts = new Map();
  const ranks = links.map((link) => {
    addTo(counts, endsKey(link), 1);
    return counts.get(endsKey(link)) - 1;
  });
  return links.map((link, i) => {
    const twins = counts.get(endsKey(link));
    return twins === 1 && places.length <= MOST_TO_SKIRT ? skirtingBow(link, places) :
      (link.source < link.target ? TWIN_GAP : -TWIN_GAP) * (ranks[i] - (twins - 1) / 2);
  });
}

export function makeCurve(from, to, bow) {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]) || 1e-9;
  const normal = [(from[1] - to[1]) / length, (to[0] - from[0]) / length];
  const reach = bow * Math.min(1, Math.max(0.4, length / 50));
  const lifted = (t, lift) => [0, 1].map((i) => from[i] + t * (to[i] - from[i]) + lift * normal[i]);
  return {
    length,
    normal,
    at: (t) => lifted(t, 4 * t * (1 - t) * reach),
    d: `M${at(from)}${bow ? `Q${at(lifted(0.5, 2 * reach))} ` : "L"}${at(to)}`,

    distanceTo([x, y]) {
      const along = ((x - from[0]) * normal[1] - (y - from[1]) * normal[0]) / length;
      const [nearX, nearY] = this.at(Math.min(1, Math.max(0, along)));
      return Math.hypot(x - nearX, y - nearY);
    },
  };
}

/** Path data for an arrowhead two thirds of the way along. */
export function arrowhead(curve, backwards, size) {
  const [x, y] = curve.at(backwards ? 0.32 : 0.68);
  const [nx, ny] = curve.normal.map((value) => (backwards ? -size : size) * value);
  return `M${at([x + ny, y - nx])}L${at([x - ny + 0.8 * nx, y + nx + 0.8 * ny])}` +
    `L${at([x - ny - 0.8 * nx, y + nx - 0.8 * ny])}z`;
}

/** The index of the curve that a click at `place` means, or null. */
export function curveNear(curves, place) {
  return highest(range(curves.length), (i) => {
    const distance = curves[i].distanceTo(place);
    return distance < 10 ? -distance : null;
  });
}
