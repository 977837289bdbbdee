// SPDX-License-Identifier: GPL-2.0-only
// Cost and saving against mfp or q: a sweep's curves, and a plan's place among them.
import {drawNotice, makeChart} from "./chart.js";
import {html} from "./dom.js";
import {makeFigure} from "./figure.js";
import {counted, joined} from "./format.js";
import {extent, sum} from "./lists.js";
import {BLUE, GREEN, INK, MUTED, ORANGE, PURPLE, RED} from "./marks.js";
import {haloLabel, markers, stroke, through} from "./marks.js";

const PARAMETER_TITLES = {mfp: "Maximum failure probability, mfp", q: "Floor, q",
  availability: "Availability, in nines"};
const placeOf = (point, parameter) => (parameter === "availability" ?
  -Math.log10(Math.max(1 - point.availability, 1e-12)) : point[parameter]);
const CURVE_COLOURS = [BLUE, ORANGE, GREEN, PURPLE, INK, RED];
const CURVE_SHAPES = ["circle", "square", "triangle", "diamond"];
const CURVE_DASHES = [null, "7 3", "2 3", "9 3 2 3", "4 4"];
const PLAN_MARKER = {shape: "diamond", colour: RED, size: 6.5};
const SWEEP_HINT = "magp sweep --mfp=0:0.3:0.05 --html=sweep.html";

/** Whether a point is of other demands, or of a weaker guarantee, than were asked for. */
export function fallsShort(sweep, point) {
  return point.infeasible > 0 || point.lowered > 0 || point.counted < sweep.compared;
}

function listCurves(sweep, valueOf) {
  const pick = (styles, i) => styles[i % styles.length];
  return sweep.algorithms.map(({algorithm, points}, i) => ({
    text: algorithm,
    line: {colour: pick(CURVE_COLOURS, i), dash: pick(CURVE_DASHES, i), width: 1.8},
    // The first curve's markers are larger, so that they show under a curve that equals it.
    marker: {colour: pick(CURVE_COLOURS, i), shape: pick(CURVE_SHAPES, i),
      size: i === 0 && sweep.algorithms.length > 1 ? 5 : 2.9},
    points: points.filter((point) => valueOf(point) !== null).map(
      (point) => ({x: placeOf(point, sweep.parameter), y: valueOf(point),
        weak: fallsShort(sweep, point)}))
      .sort((a, b) => a.x - b.x),
  }));
}

/** Draws curves between the levels of no protection and of 1+1. */
function drawCurves(figure, curves, {parameter, title, unprotected, onePlusOne}) {
  const points = curves.flatMap((curve) => curve.points);
  if (points.length === 0 || unprotected === null || onePlusOne === null) {
    drawNotice(figure, "No demand has both a plan and two disjoint paths to compare it with.");
    return;
  }
  const [low, high] = extent([unprotected, onePlusOne, ...points.map((point) => point.y)]);
  const [first, last] = extent(points, (point) => point.x);
  const chart = makeChart({
    x: {low: 0, high: first === last ? Math.min(1, Math.max(0.3, 1.1 * last)) : last,
      title: PARAMETER_TITLES[parameter]},
    y: {low: Math.min(0, low), high: high + 0.07 * Math.abs(high), exact: true, title},
    keys: [...curves, points.some((point) => point.weak) &&
      {text: "some demands fall short", marker: {shape: "circle", colour: MUTED, hollow: true}}],
  });
  const places = (some) => some.map((point) => [chart.x(point.x), chart.y(point.y)]);
  const levels = [[unprotected, "unprotected"], [onePlusOne, "dedicated 1+1"]];
  chart.draw(figure,
    levels.map(([value]) => chart.level(value, {colour: MUTED, width: 1, dash: "4 3"})),
    curves.map(({line, marker, points: own}) => [
      line && own.length > 1 && stroke(through(places(own)), line),
      markers(places(own.filter((point) => !point.weak)), marker),
      markers(places(own.filter((point) => point.weak)), {...marker, hollow: true})]),
    levels.map(([value, text]) =>
      haloLabel([chart.right, chart.y(value) - 7], text, {"text-anchor": "end", fill: MUTED})));
}

export function sweepFigures({sweep}) {
  const {parameter} = sweep;
  const cost = makeFigure("cost", `Cost against ${parameter}`);
  drawCurves(cost, listCurves(sweep, (point) => point.mean_cost), {parameter,
    title: "Mean cost per unit of demand", unprotected: sweep.mean_shortest_cost,
    onePlusOne: sweep.mean_one_plus_one_cost});
  cost.explain(`Means over the ${counted(sweep.compared, "demand")} with two disjoint paths, each `,
    "planned by itself on unlimited links and not weighted by rate.");
  const saving = makeFigure("saving", `Saving against ${parameter}`);
  drawCurves(saving, listCurves(sweep, (p) => (p.saving === null ? null : 100 * p.saving)),
    {parameter, title: "Saving on the protection of 1+1 (%)", unprotected: 100, onePlusOne: 0});
  saving.explain("Saving is (1+1 − cost) / (1+1 − unprotected), on the means.");
  return [cost.element, saving.element];
}

/** The plan's mean cost: a point, or a bar from the least mfp of its demands to the greatest. */
function planCurve(plan, compared, y) {
  const ends = compared.length > 0 ? [...new Set(extent(compared, (demand) => demand.mfp))] : [];
  const weak = compared.some((demand) => demand.status === "infeasible");
  const unproved = plan.algorithm === "optimal" &&
    compared.some((demand) => demand.status !== "optimal");
  const name = unproved ? "best found" : plan.algorithm;
  return {
    text: joined(", ", `this plan (${joined(", ", name, plan.shared && "shared")})`,
      ends.length > 1 && "over its range of mfp"),
    line: ends.length > 1 && {colour: RED},
    marker: PLAN_MARKER,
    points: ends.map((x) => ({x, y, weak})),
  };
}

export function planCostFigure({plan, demands, costs, sweep}) {
  const figure = makeFigure("cost", "Cost against mfp");
  const compared = demands.filter((demand) =>
    demand.carried && demand.shortest_cost !== null && demand.one_plus_one_cost !== null);
  // Shared spare has a cost only for all demands together, so its means are weighted by rate. A
  // sweep's are not, and the two can share a plot only if the rates are equal.
  const mean = (total, field) => (plan.shared ? total / sum(compared, (one) => one.rate_bps) :
    sum(compared, (one) => one[field]) / compared.length);
  const hasCurve = sweep && (!plan.shared || new Set(compared.map((d) => d.rate_bps)).size === 1);
  const curves = (hasCurve ? listCurves(sweep, (point) => point.mean_cost) : []).map(
    (curve) => ({...curve, text: `${curve.text}, each demand by itself`}));
  drawCurves(figure, [...curves, planCurve(plan, compared, mean(costs.plan, "cost"))], {
    parameter: "mfp",
    title: "Mean cost per unit of demand",
    unprotected: mean(costs.unprotected, "shortest_cost"),
    onePlusOne: mean(costs.one_plus_one, "one_plus_one_cost"),
  });
  figure.explain(`Means over the ${counted(compared.length, "demand")} with tunnels and two `,
    `disjoint paths, ${plan.shared ? "" : "not "}weighted by rate. `,
    hasCurve ? "The curve was planned for this report, at each demand's q and on unlimited links." :
      ["For the whole curve, give the same network and demands to ", html("code", {}, SWEEP_HINT)]);
  return figure.element;
}
