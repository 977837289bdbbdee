// SPDX-License-Identifier: GPL-2.0-only
// Plots with a place for every demand: what was planned as a line, what was measured as a point.
import {drawNotice, makeChart} from "./chart.js";
import {fill, svg} from "./dom.js";
import {makeFigure} from "./figure.js";
import {durationUnit, joined, short} from "./format.js";
import {extent} from "./lists.js";
import {BLUE, INK, MUTED, RED, SKY, fitted, markers, stroke, through} from "./marks.js";
import {downtimeOf, measured, planned} from "./model.js";

const PLANNED_LINE = {colour: INK, width: 1.2};
const LIMIT_LINE = {colour: RED, dash: "6 4"};

/** A line that is level across each demand's place, with a point only where it changes. */
function steps(chart, rows, field) {
  let d = "";
  let last = null;
  rows.forEach((row, i) => {
    const y = row[field] === null ? null : chart.y(row[field]).toFixed(1);
    const x = chart.x(i + 0.5).toFixed(1);
    if (y !== last) {
      d += (last === null ? `M${x},${y}` : `H${x}`) + (y === null ? "" : `V${y}`);
      last = y;
    }
  });
  return last === null ? d : `${d}H${chart.right}`;
}

/** Each row is {demand, planned, limit, measured, low, high}. A click chooses its demand. */
function drawRanked(figure, selection, rows, words) {
  const has = (field) => rows.some((row) => row[field] !== null);
  const size = rows.length > 300 ? 1.2 : rows.length > 50 ? 1.9 : 3;
  const dot = {shape: "circle", colour: BLUE, size, width: 0.6};
  const cross = {shape: "cross", colour: RED, size: size + 1, width: 1.8};
  const seen = rows.map((row, i) => ({...row, place: i + 1})).filter((r) => r.measured !== null);
  const wide = seen.filter((row) => row.high > row.low);
  const violated = (row) => row.demand.outcome === "violated";
  const [, high] = extent(rows, (r) => Math.max(r.planned, r.limit, r.measured, r.high));
  const chart = makeChart({
    x: {low: 0.5, high: rows.length + 0.5, exact: true, whole: true, title: words.x},
    y: {low: 0, high: 1.05 * high, exact: true, title: words.y},
    keys: [has("planned") && {text: words.planned, line: PLANNED_LINE},
      !seen.every(violated) && {text: "measured", marker: {...dot, size: 3}},
      seen.some(violated) && {text: "measured, violated", marker: {...cross, size: 3.5}},
      wide.length > 0 && {text: words.interval, box: {colour: SKY}},
      has("limit") && {text: words.limit, line: LIMIT_LINE}],
  });
  const place = (row, value = row.measured) => [chart.x(row.place), chart.y(value)];
  const whiskers = wide.map((row) => through([place(row, row.low), place(row, row.high)]));
  const chosen = svg("g");
  chart.draw(figure,
    stroke(whiskers.join(""), {colour: SKY, width: 1.6 * size}),
    stroke(steps(chart, rows, "limit"), LIMIT_LINE),
    stroke(steps(chart, rows, "planned"), PLANNED_LINE),
    markers(seen.filter((row) => !violated(row)).map((row) => place(row)), dot),
    markers(seen.filter(violated).map((row) => place(row)), cross),
    chosen);
  selection.watch(() => {
    const i = rows.findIndex((row) => row.demand === selection.demand);
    fill(chosen, i >= 0 && chart.upright(i + 1, {colour: MUTED, width: 1, dash: "1 3"},
      fitted(selection.demand.name, 230)));
  });
  figure.picture.classList.add("clickable");
  figure.picture.addEventListener("click", (event) => {
    const share = (figure.locate(event)[0] - chart.left) / (chart.right - chart.left);
    const row = rows[Math.floor(share * rows.length)];
    if (row) {
      selection.choose({demand: row.demand, cut: null});
    }
  });
}

function rankedFigure(figure, selection, all, words) {
  const rows = all.filter((row) => row.planned !== null || row.measured !== null).sort(
    (a, b) => a.limit - b.limit || a.planned - b.planned || a.measured - b.measured);
  if (rows.length === 0) {
    drawNotice(figure, "No demand has a figure to show.");
  } else {
    drawRanked(figure, selection, rows, words);
    figure.explain(joined(" ", words.caption,
      rows.length < all.length && `Left out, with no figure: ${short(all.length - rows.length)}.`));
  }
  return figure.element;
}

export function probabilityFigure({demands, result}, selection) {
  const summed = result && ["exhaustive", "stratified"].includes(result.conditions.sampling);
  const rows = demands.map((demand) => {
    const got = demand.got && demand.got.failure_probability;
    const unseen = {measured: null, low: null, high: null};
    return {...(got && got.measured !== null ? got : unseen), demand, limit: demand.mfp,
      planned: planned(demand, "failure_probability")};
  });
  const title = result ? "Failure probability, planned and measured" :
    "Failure probability, as planned";
  const method = summed ? "Measured as the sum of p over the cuts that did so, with no sampling." :
    "Measured as the share of single cuts that did so, with a Clopper–Pearson interval. A " +
    "point can pass mfp by chance, so verdicts rest on the links' p instead.";
  return rankedFigure(makeFigure("probability", title), selection, rows, {
    x: "Demands, in order of mfp and planned probability",
    y: "Failure probability",
    planned: "planned",
    limit: "mfp",
    interval: summed ? "up to, for cuts not judged" : "95% interval",
    caption: joined(" ", "The chance that a cut leaves a demand below its full rate.",
      result && method),
  });
}

export function floorFigure({demands, result}, selection) {
  const rows = demands.map((demand) => ({demand, limit: demand.q, low: null, high: null,
    planned: planned(demand, "min_fraction"),
    measured: measured(demand, (got) => got.min_fraction)}));
  const title = result ? "Lowest fraction, planned and measured" : "Lowest fraction, as planned";
  return rankedFigure(makeFigure("floor", title), selection, rows, {
    x: "Demands, in order of q and planned fraction",
    y: "Fraction of the demand",
    planned: "planned",
    limit: "floor, q",
    caption: joined(" ", "The least that any single cut leaves, once switching is over.",
      result && `Measured to within ${short(result.conditions.resolution)}.`),
  });
}

export function downtimeFigure({demands, perYear, result}, selection) {
  const [unit, size] = durationUnit(extent(demands, (one) => downtimeOf(one).measured)[1]);
  const scaled = (seconds) => (seconds === null ? null : seconds / size);
  const rows = demands.map((demand) => {
    const {expected, measured: seconds, low, high} = downtimeOf(demand);
    return {demand, limit: null, planned: scaled(expected), measured: scaled(seconds),
      low: scaled(low), high: scaled(high)};
  });
  const proved = demands.some(({got}) => got && got.sets_tried);
  const title = perYear ? "Downtime a year" : "Downtime in the run";
  return rankedFigure(makeFigure("downtime", title), selection, rows, {
    x: "Demands, in order of expected downtime",
    y: `${title} (${unit})`,
    planned: "expected from the plan",
    interval: proved ? "bounds" : "95% interval",
    caption: joined(" ", "Time below the full rate, switchovers included.",
      perYear && "A year's figure rests on the cut rate and repair time under Inputs.",
      perYear && !result.conditions.overlap && !proved &&
        "Cuts came one at a time, which flatters well protected demands; see --overlap."),
  });
}
