// SPDX-License-Identifier: GPL-2.0-only
// The top of a plan's or a result's page: the verdict and four figures.
import {badge} from "./details.js";
import {html, linkButton} from "./dom.js";
import {NONE, availability, counted, duration, fraction, interval, joined} from "./format.js";
import {milliseconds, percent, probability, short} from "./format.js";
import {addTo, highest} from "./lists.js";
import {OUTCOMES, downtimeOf, planned, switchoverOf} from "./model.js";

const MOST_REASONS = 3;
const GOOD_OUTCOMES = ["holds", "optimal", "feasible"];

export function tile(id, title, value, ...lines) {
  return html("div", {id, class: "card tile"}, html("h3", {}, title),
    html("p", {class: "value"}, value),
    lines.map((line) => line && html("div", {class: "line"}, line)));
}

function meter(outcome, share) {
  const element = html("span", {class: outcome});
  element.style.width = `${100 * share}%`;
  return element;
}

function guaranteesTile({demands, result}, counts, good) {
  const present = [...OUTCOMES.keys()].reverse().filter((outcome) => counts.has(outcome));
  return tile("guarantees", result ? "Guarantees that hold" : "Guarantees met by the plan",
    `${short(good)} of ${short(demands.length)}`,
    html("div", {class: "meter"},
      present.map((one) => meter(one, counts.get(one) / demands.length))),
    present.map((one) => html("span", {class: "count"}, badge(one), ` ${short(counts.get(one))}`)));
}

function costTile({costs, demands, network, plan}) {
  const title = "Cost against 1+1";
  if (!(costs.one_plus_one > 0)) {
    return tile("total-cost", title, NONE, "No demand with tunnels has a cost of 1+1.");
  }
  const room = costs.one_plus_one - costs.unprotected;
  const bars = [["unprotected", costs.unprotected], ["this plan", costs.plan],
    ["shared full", costs.shared_full], ["1+1", costs.one_plus_one]].filter(([, c]) => c !== null);
  const most = Math.max(...bars.map(([, cost]) => cost));
  return tile("total-cost", title,
    [percent(costs.plan / costs.one_plus_one), html("small", {}, " of its cost")],
    html("div", {class: "bars"}, bars.map(([name, cost]) => [html("span", {}, name),
      html("div", {class: "meter"}, meter(name === "this plan" ? "holds" : "other", cost / most)),
      html("span", {}, short(cost / 1e6, 4))])),
    joined(" ", "In link cost × Mbps.",
      room > 0 && `Saving on the protection: ${percent((costs.one_plus_one - costs.plan) / room)}.`,
      costs.demands < demands.length &&
        `Of the ${counted(costs.demands, "demand")} with tunnels and two disjoint paths.`,
      demands.some((demand) => demand.carried && demand.status === "infeasible") &&
        "Includes tunnels that miss their guarantee.",
      !plan.unhindered && network.links.some((link) => link.capacity_bps !== null) &&
        "Only this plan keeps to capacities.",
      network.risks.length > 0 && "1+1 ignores shared risks."));
}

function downtimeTile({demands, network, perYear, result}, link) {
  const worst = highest(demands, (demand) => downtimeOf(demand).measured);
  const title = perYear ? "Worst downtime a year" : "Worst downtime in the run";
  if (!worst) {
    return tile("worst-downtime", title, NONE, "Not measured.");
  }
  const span = interval(downtimeOf(worst), duration);
  const share = worst.got.full_rate.availability;
  const unprobed = demands.filter((demand) => !demand.got).length;
  return tile("worst-downtime", title, duration(downtimeOf(worst).measured), link(worst),
    span && `${worst.got.sets_tried ? "Bounds" : "95% interval"} ${span}`,
    share && `At full rate ${availability(share.measured)} of the time`,
    perYear && !result.conditions.overlap && !worst.got.sets_tried && "With one cut at a time",
    perYear && network.lengths_assumed && "The lengths of links were assumed",
    unprobed > 0 && `Without the ${counted(unprobed, "demand")} not probed`);
}

function switchoverTile({demands, result}, link) {
  const worst = highest(demands, switchoverOf);
  const slow = demands.filter(({got}) => got && got.switchover_ms.over_budget > 0).length;
  const budget = `the ${short(result.conditions.switchover_budget_ms)} ms budget`;
  return tile("worst-switchover", "Worst switchover", milliseconds(worst && switchoverOf(worst)),
    worst ? link(worst) : "None was measured.",
    worst && (slow > 0 ? html("strong", {}, `${counted(slow, "demand")} over ${budget}`) :
      `All within ${budget}`));
}

function plannedTiles({demands}, link) {
  const value = (demand, field) => demand && planned(demand, field);
  const likeliest = highest(demands, (demand) => planned(demand, "failure_probability"));
  const lowest = highest(demands, (demand) => (demand.carried ? -demand.min_fraction : null));
  return [
    tile("worst-probability", "Highest failure probability",
      probability(value(likeliest, "failure_probability")), likeliest && link(likeliest),
      "As planned"),
    tile("worst-fraction", "Least that a cut leaves", fraction(value(lowest, "min_fraction")),
      lowest && link(lowest),
      ["As planned. ", html("code", {}, "magp simulate"), " measures downtime and switchover."]),
  ];
}

function headline({demands, result}, counts, good) {
  const all = demands.length;
  if (good === all && all > 0) {
    return result ? `${all === 1 ? "The guarantee holds" : `All ${short(all)} guarantees hold`}.` :
      `The plan meets ${all === 1 ? "its guarantee" : `all ${short(all)} guarantees`}.`;
  }
  const others = [...OUTCOMES.keys()].filter((o) => counts.has(o) && !GOOD_OUTCOMES.includes(o));
  const share = `${short(good)} of ${counted(all, "guarantee")}`;
  return `${joined("; ", result ? `${share} hold` : `The plan meets ${share}`,
    others.map((outcome) => `${short(counts.get(outcome))} ${outcome}`).join(", "))}.`;
}

export function verdictSection(report, selection) {
  const {demands, result} = report;
  const counts = new Map();
  demands.forEach((demand) => addTo(counts, demand.outcome, 1));
  const failing = demands.filter((demand) => !GOOD_OUTCOMES.includes(demand.outcome));
  const good = demands.length - failing.length;
  const worst = [...OUTCOMES.keys()].find((outcome) => counts.has(outcome)) || "inconclusive";
  const link = (demand) => linkButton(demand.name, () => selection.reveal({demand}));
  const lowered = result ? demands.filter((demand) => demand.requested).length : 0;
  return html("section", {id: "verdict"},
    html("div", {class: `banner ${worst}`},
      html("h2", {}, headline(report, counts, good)),
      lowered > 0 && html("p", {}, `Best effort lowered ${counted(lowered, "guarantee")}, and ` +
        "verdicts are on the lowered values."),
      failing.filter((demand) => demand.outcome === worst).slice(0, MOST_REASONS).map(
        (demand) => html("p", {}, link(demand), demand.reason && `: ${demand.reason}`))),
    html("div", {class: "tiles"}, guaranteesTile(report, counts, good), costTile(report),
      result ? [downtimeTile(report, link), switchoverTile(report, link)] :
        plannedTiles(report, link)));
}
