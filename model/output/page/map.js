// SPDX-License-Identifier: GPL-2.0-only
// Draws the network and the selection. It is drawn afresh at each zoom, so lines and text keep
// their size and more names find room.
import {button, svg} from "./dom.js";
import {makeFigure} from "./figure.js";
import {joined} from "./format.js";
import {layOut} from "./layout.js";
import {range} from "./lists.js";
import {TWIN_GAP, arrowhead, curveNear, listBows, makeCurve} from "./map-curves.js";
import {makeLabeller} from "./map-labels.js";
import {baseLine, mapLayers} from "./map-layers.js";
import {makeView, steerView} from "./map-view.js";
import {INK, MUTED, RED, fitted, legend, markers, stroke} from "./marks.js";

/** With more nodes in view than this, only the selection's are named, or just its ends. */
const MOST_NAMED = 130;
const MOST_NOTES = 10;
const CUT_MARK = {shape: "cross", colour: RED, size: 6, width: 3.5};
const END_MARKS = {source: {shape: "square", colour: INK, size: 5},
  target: {shape: "diamond", colour: INK, size: 7}};

const hasRoom = ({curve}) => curve.length > 40;

function drawLayer({line, strokes, arrows}) {
  const heads = (arrows ? strokes.filter(hasRoom) : []).map(
    ({arc, curve}) => arrowhead(curve, arc & 1, 3.5 + line.width / 1.5));
  return [
    strokes.map(({curve, width}) => stroke(curve.d, {...line, width: width || line.width})),
    heads.length > 0 && svg("path", {d: heads.join(""), fill: line.colour}),
  ];
}

/** The nodes that the selection uses, the most telling first. */
function nodesInUse({network}, {demand, cut}, layers) {
  const drawn = demand || cut ? layers.flatMap((layer) => layer.strokes).reverse() : [];
  const links = [...(cut ? cut.links : []), ...drawn.map(({arc}) => arc >> 1)];
  return [...new Set([...(demand ? [demand.source, demand.target] : []),
    ...links.flatMap((id) => [network.links[id].source, network.links[id].target])])];
}

function drawText({area, network, places, curves, layers, used, marked, crosses}) {
  const labeller = makeLabeller(area);
  const visible = range(places.length).filter((node) => labeller.isVisible(places[node]));
  const crowded = visible.length > MOST_NAMED;
  const strokes = layers.flatMap((layer) => layer.strokes).reverse();
  const inUse = new Set(used);
  (crowded ? [] : curves.filter((curve) => curve.length < 4000)).forEach(
    (curve) => labeller.avoidLine(curve, false));
  (used.length > 0 ? strokes : []).forEach(({curve}) => labeller.avoidLine(curve, true));
  visible.forEach((node) => labeller.avoidMark(places[node], 2, !crowded || inUse.has(node)));
  crosses.forEach((place) => labeller.avoidMark(place, 5, true));
  const size = visible.length > 30 ? 11 : 13;
  const name = (node) => labeller.isVisible(places[node]) && labeller.nameNode(places[node],
    fitted(network.nodes[node].name, 320, size),
    {"font-size": size, "font-weight": marked.includes(node) ? "bold" : "normal",
      fill: inUse.has(node) || used.length === 0 ? INK : MUTED},
    marked.includes(node) ? 10 : 6, inUse.has(node) || visible.length <= 30);
  const notes = layers.slice().reverse().flatMap((layer) => layer.strokes.filter(
    (one) => one.note && hasRoom(one)).slice(0, MOST_NOTES));
  const noteLine = layers.some((one) => one.arrows) ? labeller.noteBesideLine : labeller.noteOnLine;
  return [
    used.slice(0, crowded && used.length > MOST_NAMED / 4 ? 2 : MOST_NAMED).map(name),
    notes.map(({curve, note}) => noteLine(curve, note, {"font-size": 11, "font-weight": "bold"})),
    (crowded ? [] : visible.filter((node) => !inUse.has(node))).map(name),
  ];
}

function drawMap(figure, scene, {demand, cut}) {
  const {area: [width, height], network, places, curves, layers, used, located} = scene;
  const dot = {shape: "circle", colour: MUTED, width: 1,
    size: places.length > 1000 ? 0.6 : places.length > MOST_NAMED ? 1.3 : 3};
  const guessed = {...dot, size: Math.max(2.2, dot.size), hollow: true};
  const isGuessed = (node) => located && network.nodes[node].x === null;
  const all = range(places.length);
  const mark = (nodes, style) => markers(nodes.map((node) => places[node]), style);
  const crosses = !cut ? [] :
    cut.node === null ? cut.links.map((link) => curves[link].at(0.5)) : [places[cut.node]];
  const ends = demand ? Object.keys(END_MARKS) : [];
  const key = legend([...layers.slice().reverse(),
    ...ends.map((end) => ({text: end, marker: END_MARKS[end]})),
    cut && {text: "cut", marker: {...CUT_MARK, size: 4.5, width: 3}},
    all.some(isGuessed) && {text: "no coordinates", marker: {...guessed, size: 3}}],
  10, height + 4, width - 20);
  figure.draw(width, height + Math.max(42, key.height + 6),
    svg("svg", {width, height},
      stroke(curves.map((curve) => curve.d).join(""), baseLine(network)),
      layers.map(drawLayer),
      cut && stroke(cut.links.map((link) => curves[link].d).join(""), {colour: RED}),
      mark(all, dot),
      mark(used, {...dot, colour: INK, size: Math.max(2.2, dot.size + 0.5)}),
      mark(all.filter(isGuessed), guessed),
      ends.map((end) => mark([demand[end]], END_MARKS[end])),
      markers(crosses, {...CUT_MARK, colour: "#fff", size: 7, width: 7}),
      markers(crosses, CUT_MARK),
      drawText({...scene, crosses, marked: [...ends.map((end) => demand[end]), cut && cut.node]})),
    key.drawn);
}

/** Gives links and strokes their curves. Strokes that run against each other bow apart. */
function placeScene(scene, places) {
  const {network: {links}, bows} = scene;
  const curveOf = (id, shift) =>
    makeCurve(places[links[id].source], places[links[id].target], bows[id] + shift);
  const strokes = scene.layers.flatMap((layer) => layer.strokes);
  const drawn = new Set(strokes.map(({arc}) => arc));
  for (const one of strokes) {
    const side = one.arc & 1 ? -0.4 : 0.4;
    one.curve = curveOf(one.arc >> 1, drawn.has(one.arc ^ 1) ? side * TWIN_GAP : 0);
  }
  Object.assign(scene, {places, curves: links.map((_, id) => curveOf(id, 0))});
}

export function mapFigure(report, selection) {
  const {network} = report;
  const {points, located} = layOut(network);
  let frame = 0;
  function redraw() {
    placeScene(scene, points.map(view.place));
    drawMap(figure, scene, selection);
  }
  const view = makeView(points, () => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(redraw);
  });
  const bows = listBows(network.links, points.map(view.place));
  const scene = {area: view.size, network, located, bows};
  const figure = makeFigure("map", "Map",
    button("+", () => view.zoom(1.5), {"aria-label": "Zoom in"}),
    button("−", () => view.zoom(1 / 1.5), {"aria-label": "Zoom out"}),
    report.plan && button("Fit selection", () => view.fit(scene.used.map((node) => points[node]))),
    button("Fit all", () => view.fit()));
  steerView(view, figure, (place, event) => {
    const cut = report.cuts[curveNear(scene.curves, place)];
    if (cut && report.plan) {
      selection.toggleCut(cut, selection.adding || event.shiftKey);
    }
  });
  figure.explain(joined(" ", report.plan && "Click a link to cut it, and with Shift to cut more.",
    "Drag or use the arrow keys to pan. With the map in focus, the wheel, + and − zoom.",
    !located && "Too few nodes have coordinates, so they are placed by their links.",
    points.length > 30 && "Zoom in for more names."));
  selection.watch(() => {
    scene.layers = mapLayers(report, selection);
    scene.used = nodesInUse(report, selection, scene.layers);
    redraw();
  });
  return figure;
}
