// SPDX-License-Identifier: GPL-2.0-only
// Joins a file's parts into what the views ask about. A demand's own fields are planned, and all
// that packets showed is under its `got`, which is null where no probe was sent.
import {addTo, highest} from "./lists.js";
import {FRACTION_SLACK} from "./routes.js";

const PROBABILITY_SLACK = 1e-9;

/** From the worst to the best, each with a sign that does not depend on colour. */
export const OUTCOMES = new Map([["violated", "✕"], ["infeasible", "∅"], ["inconclusive", "?"],
  ["lowered", "↓"], ["feasible", "✓"], ["optimal", "✓"], ["holds", "✓"]]);

export const endsKey = (link) => [link.source, link.target].sort().join();

function listCuts({network, result}) {
  const {nodes, links, risks} = network;
  const twins = new Map();
  links.forEach((link) => addTo(twins, endsKey(link), 1));
  const linkCut = (link, id) => ({
    name: `${nodes[link.source].name} – ${nodes[link.target].name}` +
      (twins.get(endsKey(link)) > 1 ? ` #${id}` : ""),
    links: [id], node: null, p: link.p, link,
  });
  const times = result && result.failures_by_link.concat(result.failures_by_risk);
  return links.map(linkCut).concat(risks).map((cut, id) => (
    {...cut, id, times: result && times[id], judged: result && result.judged_by_cut[id]}));
}

/** The cuts that `cut` is made of, which may be null. */
export const partsOf = (cut) => (cut ? cut.parts || [cut] : []);

/** Several cuts under way together, as one. No run keeps figures for such a set. */
export function together(cuts) {
  const parts = [...new Set(cuts)].sort((a, b) => a.id - b.id);
  return parts.length < 2 ? parts[0] || null : {
    parts, id: parts.map((one) => one.id).join(), name: parts.map((one) => one.name).join(" and "),
    links: [...new Set(parts.flatMap((one) => one.links))], node: null, judged: 0,
  };
}

/** A file's status stands only if its tunnels bear it out. */
function plannedOutcome(demand) {
  if (demand.status === "infeasible") {
    return {outcome: demand.status};
  }
  const misses = (goal) => goal && goal.planned !== null && goal.planned < goal.target;
  if (misses(demand.availability) || misses(demand.floor_availability) ||
      demand.tunnels.length === 0 || demand.min_fraction < demand.q - FRACTION_SLACK ||
      demand.failure_probability > demand.mfp + PROBABILITY_SLACK) {
    return {outcome: "violated",
      reason: `the file says ${demand.status}, but its tunnels fall short`};
  }
  return {outcome: demand.requested ? "lowered" : demand.status};
}

function completeDemand({network, result}, demand, id) {
  const entry = result && result.demands[id];
  const got = entry && entry.packets.sent > 0 ? entry : null;
  const judged = entry && (got || demand.status !== "infeasible");
  return Object.assign(demand, {
    id,
    name: `${network.nodes[demand.source].name} → ${network.nodes[demand.target].name}`,
    carried: demand.tunnels.length > 0,
    got,
    applications: entry && entry.applications,
    ...(judged ? {outcome: entry.verdict, reason: entry.reason || demand.reason} :
      plannedOutcome(demand)),
  });
}

export function makeReport(file) {
  return {
    ...file,
    cuts: listCuts(file),
    demands: file.plan ? file.plan.demands.map((one, id) => completeDemand(file, one, id)) : [],
    hasMfp: Boolean(file.plan) && file.plan.demands.some((one) => !one.availability),
    hasTargets: Boolean(file.plan) &&
      file.plan.demands.some((one) => one.availability || one.floor_availability),
    perYear: Boolean(file.result) && file.result.years > 0,
  };
}

/** A planned field, or null for a demand that has no tunnels to speak for. */
export function planned(demand, field) {
  return demand.carried ? demand[field] : null;
}

/** What `read` takes from a demand's measurements, or null. */
export function measured(demand, read) {
  return demand.got && read(demand.got);
}

/** The time below the full rate: a year's where the cuts stand for years, else the run's. */
export function downtimeOf(demand) {
  return measured(demand, (got) => got.full_rate.downtime_per_year_s || got.downtime_s) ||
    {expected: null, measured: null, low: null, high: null};
}

export function switchoverOf(demand) {
  return measured(demand, (got) => (got.switchover_ms.count > 0 ? got.max_switchover_ms : null));
}

/** What one cut did to one demand, or null if that was not measured. */
export function effectOf(demand, cut) {
  const untouched = {judged: cut.judged, min_fraction: 1, max_switchover_ms: 0, series: null};
  const effect = measured(demand, (got) => got.cuts.find((e) => e.cut === cut.id) || untouched);
  return effect && effect.judged > 0 ? effect : null;
}

/** No plan survives the failure of a demand's own end, so guarantees leave that cut out. */
export function isExempt(demand, cut) {
  return partsOf(cut).some(({node}) => node === demand.source || node === demand.target);
}

/** A demand's measured availability at `level`, or null if the run says nothing of a target. */
export function testedAvailability({result}, demand, level) {
  return measured(demand,
    (got) => (got.sets_tried || result.conditions.overlap ? got[level].availability : null));
}

/** The demand to show first: one that is violated, or else the one that is down the most. */
export function firstToShow({demands, result}) {
  const harm = (demand) => (result ? downtimeOf(demand).measured :
    planned(demand, "failure_probability"));
  return highest(demands.filter((demand) => demand.outcome === "violated"), harm) ||
    highest(demands, harm) || demands[0] || null;
}
