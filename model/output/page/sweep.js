// SPDX-License-Identifier: GPL-2.0-only
// The sections of a sweep's page.
import {html, plainTable} from "./dom.js";
import {availability, counted, joined, percent, short} from "./format.js";
import {highest} from "./lists.js";
import {mapFigure} from "./map.js";
import {fallsShort, sweepFigures} from "./plot-cost.js";
import {tile} from "./verdict.js";

const valueText = ({parameter}, point) =>
  (parameter === "availability" ? availability(point[parameter]) : short(point[parameter], 8));

/** What a sweep of targets is for: the price of the highest that every demand reaches. */
function priceOfTargets(sweep, met) {
  const priced = met.filter((point) => point.mean_cost !== null);
  const [first, last] = [-1, 1].map((sign) => highest(priced, (one) => sign * one.availability));
  const price = (point) => `${short(point.mean_cost, 3)} at ${valueText(sweep, point)}`;
  return last ? `A unit of demand costs ${joined(" and ", first !== last && price(first),
    price(last))}, on average.` : "No target is met by every demand.";
}

function sweepVerdict(sweep, points) {
  const met = points.filter((point) => !fallsShort(sweep, point));
  const best = highest(met, (point) => point.saving);
  const [swept, other] = sweep.parameter === "q" ? ["q", "mfp"] : [sweep.parameter, "q"];
  const fixed = points.length > 0 ? points[0][other] : null;
  const where = best && `${swept} = ${valueText(sweep, best)}`;
  return html("section", {id: "verdict"},
    html("div", {class: `banner ${met.length === points.length ? "holds" : "inconclusive"}`},
      html("h2", {}, swept === "availability" ? priceOfTargets(sweep, met) :
        best ? `The best saving on 1+1's protection is ${
          percent(best.saving)}, at ${where}.` :
          "No point has a saving with every guarantee met."),
      met.length < points.length && html("p", {}, `Some demands fall short at ${
        points.length - met.length} of ${counted(points.length, "point")}.`)),
    html("div", {class: "tiles"},
      tile("compared", "Demands compared", `${short(sweep.compared)} of ${short(sweep.demands)}`,
        fixed === null ? `Each at its own ${other}` : `At ${other} = ${short(fixed, 4)}`),
      tile("unprotected", "Mean cost, unprotected", short(sweep.mean_shortest_cost, 4),
        "Shortest paths"),
      tile("cheapest", "Mean cost at the best saving", short(best && best.mean_cost, 4),
        best && `${best.algorithm}, ${where}`),
      tile("one-plus-one", "Mean cost of 1+1", short(sweep.mean_one_plus_one_cost, 4),
        "Two disjoint paths")));
}

function pointsCard(sweep, points) {
  const note = (count, text) => count > 0 && `${short(count)} ${text}`;
  const unproven = (point) => (/^(optimal|milp)/.test(point.algorithm) ?
    sweep.demands - point.proven - point.infeasible - point.lowered : 0);
  return html("div", {class: "card"}, html("div", {class: "scroll tall", tabindex: 0},
    plainTable(["Algorithm", `>${sweep.parameter}`, ">Mean cost", ">Saving", "Notes"],
      points.map((point) => [point.algorithm, valueText(sweep, point),
        short(point.mean_cost, 4), percent(point.saving),
        joined(", ", note(point.infeasible, "infeasible"), note(point.lowered, "lowered"),
          note(sweep.compared - point.counted, "not in the mean"),
          note(unproven(point), "not proven"))]), {id: "points"})));
}

export function sweepSections(report, selection) {
  const {sweep} = report;
  const points = sweep.algorithms.flatMap(
    ({algorithm, points: own}) => own.map((point) => ({...point, algorithm})));
  return [
    sweepVerdict(sweep, points),
    html("section", {}, html("h2", {}, "What protection costs"),
      html("div", {class: "figures"}, sweepFigures(report), pointsCard(sweep, points),
        mapFigure(report, selection).element)),
  ];
}
