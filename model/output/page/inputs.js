// SPDX-License-Identifier: GPL-2.0-only
// What was run, and how to run it again.
import {facts, html, plainTable} from "./dom.js";
import {availability, counted, duration, joined, rate, short} from "./format.js";
import {extent, sum} from "./lists.js";

const MOST_SCHEDULED = 200;

export function describeNetwork({nodes, links, risks}) {
  return joined(", ", counted(nodes.length, "node"), counted(links.length, "link"),
    risks.length > 0 && counted(risks.length, "shared risk"));
}

export function describeCuts({cuts, result}) {
  const years = counted(result.years, "year");
  const ways = {schedule: " from a schedule",
    exhaustive: `, each link and risk in turn${
      result.demands.some((one) => one.sets_tried) ? ", then sets of them" : ""}`,
    drawn: " drawn from p", years: ` in ${years}`, stratified: ` weighted to stand for ${years}`};
  return counted(sum(cuts, (cut) => cut.times), "cut") + ways[result.conditions.sampling];
}

function planFacts({plan, demands}) {
  const spread = (value, format) =>
    [...new Set(extent(demands, value).map((v) => format(v, 4)))].join(" to ");
  const named = (name, value, format) =>
    demands.some((one) => value(one) !== null) && `${name} ${spread(value, format)}`;
  return [
    demands.length > 0 &&
      ["Demands", `${short(demands.length)}, of ${spread((one) => one.rate_bps, rate)}`],
    demands.length > 0 && ["Guarantee", joined(", ", `q = ${spread((one) => one.q, short)}`,
      named("mfp =", (one) => (one.availability ? null : one.mfp), short),
      named("availability", (one) => one.availability && one.availability.target, availability),
      named("floor", (one) => one.floor_availability && one.floor_availability.target,
        availability))],
    ["Algorithm", joined(", ", plan.algorithm, plan.shared && "with shared spare")],
  ];
}

function runFacts(report) {
  const {conditions, experiment, packets, run, several_cuts: several} = report.result;
  return [
    ["Seed", experiment && experiment.seed],
    ["Cuts", `${describeCuts(report)}; ${short(sum(report.cuts, (cut) => cut.judged))} judged`],
    conditions.cuts_per_year !== null && ["Cut rate", `${short(conditions.cuts_per_year)} a year, ${
      conditions.overlap ? "which can overlap" : "one at a time"}`],
    conditions.mean_repair_s !== null && ["Mean repair", duration(conditions.mean_repair_s)],
    several.count > 0 && ["Under several cuts", `${duration(several.time_s)}, ${
      short((100 * several.time_s) / report.result.simulated_s)}% of the time`],
    experiment && experiment.precision > 0 &&
      ["Precision", `${short(100 * experiment.precision)}%`],
    ["Links", conditions.tight_links && "tight: each runs at what the plan reserves"],
    ["Switching", `${short(conditions.reaction_ms)} ms to react, ${
      duration(conditions.wait_to_restore_s)} to restore`],
    ["Probes", `every ${short(conditions.probe_interval_ms)} ms, ${
      conditions.continuous ? "all the time" : "around each change"}; resolution ${
      short(conditions.resolution)}`],
    ["Packets", [`${short(packets.sent)} sent = ${short(packets.received)} received`,
      ...packets.dropped.map(([reason, count]) => `${short(count)} ${reason}`)].join(" + ")],
    ...(experiment ? experiment.attributes : []),
    ["magp", run && run.magp],
  ];
}

function scheduleList({cuts, result}) {
  const schedule = result && result.experiment ? result.experiment.schedule : [];
  const part = schedule.length > MOST_SCHEDULED ? `, of which the first ${MOST_SCHEDULED}` : "";
  return schedule.length > 0 && html("details", {},
    html("summary", {}, `The schedule: ${counted(schedule.length, "cut")}${part}`),
    plainTable(["Cut", ">Start (s)", ">Duration (s)"], schedule.slice(0, MOST_SCHEDULED).map(
      (one) => [cuts[one.cut].name, String(one.start_s),
        one.duration_s === null ? "never repaired" : String(one.duration_s)])));
}

export function inputsSection(report) {
  const {network, plan, result} = report;
  const {run} = result || report.comparison || {};
  const command = report.command || (run && run.command);
  return html("section", {id: "inputs"}, html("h2", {}, "Inputs"),
    html("div", {class: "card"},
      command ? [html("pre", {}, html("code", {}, command)),
        html("p", {class: "note"}, "With the same files, this command repeats every number. ",
          "The seed is 1 unless it says otherwise.")] :
        html("p", {class: "note"}, "The file does not record the command that made it."),
      facts([["Network", joined("; ", describeNetwork(network),
        network.lengths_assumed && "lengths assumed")],
      ...(plan ? planFacts(report) : []), ...(result ? runFacts(report) : [])]),
      scheduleList(report)));
}
