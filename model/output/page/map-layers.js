// SPDX-License-Identifier: GPL-2.0-only
// What the map shows for a selection, apart from where. A layer is a legend's {text, line} with its
// `strokes`, each {arc, width, note}, and `arrows` if they have a direction.
import {fraction, rate} from "./format.js";
import {extent} from "./lists.js";
import {BLUE, GREEN, GREY, MUTED, ORANGE} from "./marks.js";
import {FRACTION_SLACK, flowUnder, isPrimary, loadShift, plannedFraction} from "./routes.js";
import {reservations, reservedBps, tunnelArcs} from "./routes.js";

const FULL_LINE = {colour: BLUE, width: 5};
const PARTIAL_LINE = {colour: ORANGE, width: 6, hollow: true};
const DETOUR_LINE = {colour: GREEN, width: 2.5, dash: "7 4"};
const IDLE_LINE = {colour: MUTED, width: 2, dash: "2 4"};

/** The arcs of a demand's primaries, and the other arcs that its detours take. */
function arcsByRole(network, demand) {
  const arcs = (tunnels) => new Set(tunnels.flatMap((tunnel) => tunnelArcs(network, tunnel)));
  const primary = arcs(demand.tunnels.filter(isPrimary));
  return [[...primary], [...arcs(demand.tunnels)].filter((arc) => !primary.has(arc))];
}

function protectionLayers({network, cuts}, demand) {
  const [primary, detours] = arcsByRole(network, demand);
  const left = (arc) => plannedFraction(network, demand, cuts[arc >> 1]);
  const isFull = (arc) => left(arc) >= 1 - FRACTION_SLACK;
  return [
    {text: "detour", line: DETOUR_LINE, arrows: true, strokes: detours.map((arc) => ({arc}))},
    {text: "primary, fully protected", line: FULL_LINE, arrows: true,
      strokes: primary.filter(isFull).map((arc) => ({arc}))},
    {text: "primary, not fully protected (% left if cut)", line: PARTIAL_LINE, arrows: true,
      strokes: primary.filter((arc) => !isFull(arc)).map(
        (arc) => ({arc, note: fraction(left(arc))}))},
  ];
}

function flowLayers({network}, demand, cut) {
  const [primary, detours] = arcsByRole(network, demand);
  const flow = flowUnder(network, demand, cut);
  const carrying = (arcs) => arcs.filter((arc) => flow.has(arc)).map(
    (arc) => ({arc, note: fraction(flow.get(arc))}));
  const isIdle = (arc) => !flow.has(arc) && !flow.has(arc ^ 1);
  return [
    {text: "idle tunnel", line: IDLE_LINE,
      strokes: [...primary, ...detours].filter(isIdle).map((arc) => ({arc}))},
    {text: "detour, with its planned share", line: {...DETOUR_LINE, width: 3.5}, arrows: true,
      strokes: carrying(detours)},
    {text: "primary in use", line: FULL_LINE, arrows: true, strokes: carrying(primary)},
  ];
}

/** Strokes that are as wide as their [link, bit/s] are large, the largest first. */
function weighted(loads, most, note) {
  return loads.sort((a, b) => b[1] - a[1]).map(
    ([link, bps]) => ({arc: 2 * link, width: 1.2 + (6 * bps) / most, note: note && note(bps)}));
}

function shiftLayers(report, cut) {
  const shift = [...loadShift(report, cut)].filter(([link]) => !cut.links.includes(link));
  const [, most] = extent(shift, ([, bps]) => Math.abs(bps));
  const side = (sign) => shift.map(([link, bps]) => [link, sign * bps]).filter(
    ([, bps]) => bps > 1e-3);
  return [
    {text: "loses traffic", line: {colour: ORANGE, width: 3, dash: "3 3"},
      strokes: weighted(side(-1), most, (bps) => `−${rate(bps)}`)},
    {text: "gains traffic, as planned, over both directions", line: {colour: BLUE, width: 4},
      strokes: weighted(side(1), most, (bps) => `+${rate(bps)}`)},
  ];
}

function reservedLayers(report) {
  const loads = reservations(report).map(
    ([there, back], link) => [link, reservedBps(there) + reservedBps(back)])
    .filter(([, bps]) => bps > 0);
  const [, most] = extent(loads, ([, bps]) => bps);
  return [{text: `reserved over both directions, up to ${rate(Math.max(0, most))}`,
    line: {colour: BLUE, width: 5, opacity: 0.75}, strokes: weighted(loads, most)}];
}

export function mapLayers(report, {demand, cut}) {
  const layers = demand && cut ? flowLayers(report, demand, cut) :
    demand ? protectionLayers(report, demand) :
    cut ? shiftLayers(report, cut) : reservedLayers(report);
  return layers.filter((layer) => layer.strokes.length > 0);
}

export function baseLine(network) {
  const count = network.links.length;
  return {colour: GREY, width: count > 300 ? 0.8 : 1.3, opacity: count > 2000 ? 0.5 : null};
}
