// SPDX-License-Identifier: GPL-2.0-only
// Gives every node a place: by its coordinates where most have them, else by the links alone.
import {extent, highest, range, sum} from "./lists.js";

const MOST_FOR_ALL_PAIRS = 300;
const MOST_TERMS = 100000;
const LAYOUT_ROUNDS = 40;
const SPOTS_TRIED = 24;

const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const centreOf = (points) => [0, 1].map((axis) => sum(points, (p) => p[axis]) / points.length);

function listNeighbours({nodes, links}) {
  const neighbours = nodes.map(() => []);
  for (const {source, target} of links) {
    neighbours[source].push(target);
    neighbours[target].push(source);
  }
  return neighbours;
}

/** Hops from the nearest start. A node out of reach counts as just beyond the farthest. */
function hopsFrom(neighbours, starts) {
  const hops = new Int32Array(neighbours.length).fill(-1);
  starts.forEach((node) => hops.fill(0, node, node + 1));
  const queue = [...starts];
  for (const node of queue) {
    for (const next of neighbours[node]) {
      if (hops[next] < 0) {
        hops[next] = hops[node] + 1;
        queue.push(next);
      }
    }
  }
  const beyond = hops[queue[queue.length - 1]] + 2;
  return hops.map((count) => (count < 0 ? beyond : count));
}

/**
 * The distances to aim for, as [node, other, hops, weight]: to every node of a small network, and
 * in a large one to neighbours and to pivots that are spread out and stand for the rest.
 */
function listTerms(neighbours) {
  const count = neighbours.length;
  const pivots = count <= MOST_FOR_ALL_PAIRS ? count :
    Math.min(200, Math.max(8, Math.floor(MOST_TERMS / count)));
  const terms = pivots === count ? [] :
    neighbours.flatMap((others, node) => others.map((other) => [node, other, 1, 1]));
  const nearest = new Array(count).fill(Infinity);
  for (let i = 0; i < pivots; ++i) {
    const pivot = highest(range(count), (node) => nearest[node]);
    hopsFrom(neighbours, [pivot]).forEach((hops, node) => {
      nearest[node] = Math.min(nearest[node], hops);
      if (hops > 0) {
        terms.push([node, pivot, hops, Math.min(count / pivots, hops) / hops ** 2]);
      }
    });
  }
  return terms;
}

/** Turns a drawing so that its long side lies across the page. */
function laidFlat(points) {
  const [cx, cy] = centreOf(points);
  const angle = Math.atan2(2 * sum(points, ([x, y]) => (x - cx) * (y - cy)),
    sum(points, ([x, y]) => (x - cx) ** 2 - (y - cy) ** 2)) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map(([x, y]) => [x * cos + y * sin, y * cos - x * sin]);
}

/** Makes distances on the page follow hops, by stochastic descent on stress with a fixed seed. */
function layOutByLinks(neighbours) {
  let state = 1;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const points = neighbours.map(() => [random(), random()]);
  const terms = listTerms(neighbours).map((term) => [...term, random()])
    .sort((a, b) => a[4] - b[4]);
  const firstPace = 1 / extent(terms, (term) => term[3])[0];
  for (let round = 0; round < LAYOUT_ROUNDS; ++round) {
    const pace = firstPace * (0.02 / firstPace) ** (round / (LAYOUT_ROUNDS - 1));
    for (const term of terms) {
      const a = points[term[0]];
      const b = points[term[1]];
      const length = Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2) || 1e-9;
      const move = (Math.min(1, pace * term[3]) * (term[2] - length)) / length;
      a[0] += move * (a[0] - b[0]);
      a[1] += move * (a[1] - b[1]);
    }
  }
  return laidFlat(points);
}

/** Degrees become a plate carrée that is true at the middle latitude, split at the widest gap. */
function projected({nodes, geographic}) {
  const known = nodes.filter((node) => node.x !== null);
  const longitudes = known.map((node) => node.x).sort((a, b) => a - b);
  const gapBefore = (i) => longitudes[i] - (i ? longitudes[i - 1] : longitudes.slice(-1)[0] - 360);
  const west = longitudes[highest(range(known.length), (i) => gapBefore(i) * (i ? 1 : 2))];
  const squeeze = Math.cos((sum(extent(known, (node) => node.y)) / 2) * (Math.PI / 180));
  const across = (x) => (geographic ? (x < west ? x + 360 : x) * Math.max(0.2, squeeze) : x);
  return nodes.map(({x, y}) => (x === null ? null : [across(x), -y]));
}

/** Of some spots around `centre`, the one that is clearest of `others`. */
function clearSpot(centre, radius, others) {
  const near = others.filter((other) => other && apart(other, centre) < 3 * radius);
  const spots = range(SPOTS_TRIED).map((i) => {
    const distance = radius * Math.sqrt(i / (SPOTS_TRIED - 1));
    return [centre[0] + distance * Math.cos(2.4 * i), centre[1] + distance * Math.sin(2.4 * i)];
  });
  return highest(spots, (spot) => Math.min(0.7 * radius, extent(near, (p) => apart(p, spot))[0]));
}

/** Puts each node that has no place among its neighbours, and parts those that share one. */
function fillIn(points, neighbours) {
  const known = range(points.length).filter((node) => points[node]);
  const given = known.map((node) => points[node]);
  const spans = [0, 1].map((axis) => extent(given, (point) => point[axis]));
  const radius = Math.max(...spans.map(([low, high]) => high - low)) / Math.sqrt(points.length) / 3;
  const taken = new Set();
  for (const node of known) {
    const key = points[node].join();
    points[node] = taken.has(key) ? clearSpot(points[node], radius / 2, points) : points[node];
    taken.add(key);
  }
  const hops = hopsFrom(neighbours, known);
  const missing = range(points.length).filter((n) => !points[n]).sort((a, b) => hops[a] - hops[b]);
  for (const node of [...missing, ...missing, ...missing]) {
    const around = neighbours[node].map((other) => points[other]).filter(Boolean);
    points[node] = null;
    points[node] = clearSpot(centreOf(around.length > 0 ? around : given), radius, points);
  }
  return points;
}

/** `located` says whether coordinates were used. */
export function layOut(network) {
  const neighbours = listNeighbours(network);
  const points = projected(network);
  const distinct = new Set(points.filter(Boolean).map(String)).size;
  const located = distinct >= Math.max(2, points.length / 3);
  return {located, points: located ? fillIn(points, neighbours) : layOutByLinks(neighbours)};
}
