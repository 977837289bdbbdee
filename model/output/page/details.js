// SPDX-License-Identifier: GPL-2.0-only
// The numbers behind the selection, with what was planned and what was measured kept apart.
import {facts, fill, html, linkButton, pager, plainTable} from "./dom.js";
import {NONE, availability, counted, duration, fraction, interval, joined} from "./format.js";
import {milliseconds, probability, rate, short} from "./format.js";
import {sum} from "./lists.js";
import {OUTCOMES, downtimeOf, effectOf, isExempt, measured, planned} from "./model.js";
import {partsOf, switchoverOf, testedAvailability} from "./model.js";
import {isPrimary, mayGetMore, plannedFraction, reservations, touches} from "./routes.js";

const EFFECTS_A_PAGE = 8;
const DETOUR_NAMES = {duplicated: "Copy", bypassed: "Bypass", rerouted: "Rerouted"};

export function badge(outcome) {
  return html("span", {class: `badge ${outcome}`},
    html("span", {"aria-hidden": "true"}, `${OUTCOMES.get(outcome)} `), outcome);
}

function withInterval(estimate, format) {
  const span = interval(estimate, format);
  return [format(estimate.measured), span && html("small", {}, span)];
}

function downtimeRows({perYear, result}, demand) {
  const {got} = demand;
  const row = (name, estimate, format) =>
    estimate && [name, NONE, format(estimate.expected), withInterval(estimate, format)];
  const period = perYear ? "a year" : "in the run";
  const severalS = got.full_rate.under_several_cuts_s / (perYear ? result.years : 1);
  return [
    row(`Downtime ${period}`, downtimeOf(demand), duration),
    result.several_cuts.count > 0 && ["… under several cuts", NONE, NONE, duration(severalS)],
    !demand.availability && row("Availability", got.full_rate.availability, availability),
    row(`Below q ${period}`, got.floor.downtime_per_year_s || got.below_floor_s, duration),
    ["Worst switchover", NONE, NONE, milliseconds(switchoverOf(demand))],
  ].filter(Boolean);
}

function targetRows(report, demand) {
  const row = (name, asked, level) => {
    const estimate = testedAvailability(report, demand, level);
    return asked && [name, `≥ ${availability(asked.target)}`, availability(asked.planned),
      estimate ? withInterval(estimate, availability) : NONE];
  };
  const any = demand.availability || demand.floor_availability;
  return [
    row("Availability", demand.availability, "full_rate"),
    row("Floor availability", demand.floor_availability, "floor"),
    any && ["Ceiling", NONE, availability(any.ceiling), NONE],
  ].filter(Boolean);
}

function guaranteeTable(report, demand) {
  const lowest = measured(demand, (got) => got.min_fraction);
  const rows = [
    ...targetRows(report, demand),
    ["Failure probability", demand.availability ? NONE : `≤ ${short(demand.mfp, 4)}`,
      probability(planned(demand, "failure_probability")),
      measured(demand, (got) => withInterval(got.failure_probability, probability)) || NONE],
    ["Lowest fraction", `≥ ${fraction(demand.q)}`, fraction(planned(demand, "min_fraction")),
      [fraction(lowest), lowest !== null && lowest < 1 &&
        html("small", {}, `resolution ${fraction(report.result.conditions.resolution)}`)]],
    ...(demand.got ? downtimeRows(report, demand) : []),
  ];
  const columns = report.result ? 4 : 3;
  return plainTable(["", ">Asked", ">Planned", ">Measured"].slice(0, columns),
    rows.map((row) => row.slice(0, columns)), {id: "guarantee"});
}

/** How well packets arrived, over all the time that the run stands for. */
function serviceTable({got, applications}) {
  const streams = [["Probes", got], ["Applications", applications]].filter(
    ([, one]) => one && one.delay_ms);
  const row = (name, read) => [name, ...streams.map(([, one]) => read(one))];
  return streams.length > 0 && plainTable(["Measured", ...streams.map(([name]) => `>${name}`)], [
    row("Usual delay", (one) => milliseconds(one.delay_ms.usual)),
    row("99th percentile", (one) => milliseconds(one.delay_ms.p99)),
    row("Most delay", (one) => milliseconds(one.delay_ms.max)),
    row("Most variation", (one) => milliseconds(one.delay_variation_ms.max)),
    row("Out of order", (one) => fraction(one.reordered.ratio < 1e-9 ? 0 : one.reordered.ratio)),
    row("Goodput", (one) => withInterval(one.goodput_bps, rate)),
  ], {id: "service"});
}

function describeDemand(report, demand) {
  const {requested, applications} = demand;
  return [
    html("header", {}, html("h3", {}, demand.name), badge(demand.outcome)),
    demand.reason && html("p", {class: "reason"}, demand.reason),
    guaranteeTable(report, demand),
    serviceTable(demand),
    facts([
      requested && ["Lowered from", joined(", ", `q = ${short(requested.q)}`,
        requested.availability ? availability(requested.availability) :
          `mfp = ${short(requested.mfp)}`,
        requested.floor_availability && `floor ${availability(requested.floor_availability)}`)],
      ["Rate", rate(demand.rate_bps)],
      demand.carried && ["Cost per unit", `${short(demand.cost, 4)} (unprotected ${
        short(demand.shortest_cost, 4)}, 1+1 ${short(demand.one_plus_one_cost, 4)})`],
      applications && ["Applications", `${short(applications.packets.received)} of ${
        counted(applications.packets.sent, "packet")} received, down for ${
        duration(applications.downtime_s.measured)}`]]),
    demand.carried && html("details", {},
      html("summary", {}, counted(demand.tunnels.length, "tunnel")),
      facts(demand.tunnels.map((tunnel) => [
        isPrimary(tunnel) ? "Primary" : DETOUR_NAMES[demand.scheme] || "Detour",
        tunnel.nodes.map((node) => report.network.nodes[node].name).join(" → ")]))),
  ];
}

function describeCut(report, cut) {
  const {link} = cut;
  const total = (field) => rate(sum(reservations(report)[cut.id], (side) => side[field]));
  const assumed = report.network.lengths_assumed ? " (assumed)" : "";
  return [
    html("header", {}, html("h3", {}, `Cut of ${cut.name}`)),
    cut.parts ? facts([["Takes down", counted(cut.links.length, "link")]]) : facts([
      ["Probability, p", probability(cut.p)],
      link ? ["Length and cost", `${short(link.length_km)} km${assumed}, ${short(link.cost, 4)}`] :
        ["Takes down", counted(cut.links.length, "link")],
      link && ["Reserved, both ways",
        `${total("primary_bps")} primary, ${total("spare_bps")} spare`],
      link && link.capacity_bps !== null &&
        [link.reverse_capacity_bps === null ? "Capacity each way" : "Capacity",
          rate(link.capacity_bps)],
      link && link.reverse_capacity_bps !== null &&
        ["Capacity back", rate(link.reverse_capacity_bps)],
      link && link.reverse_cost !== null && ["Cost back", short(link.reverse_cost, 4)],
      report.result && ["In the run",
        `${counted(cut.times, "cut")}, ${short(cut.judged)} judged`]]),
  ];
}

function effectCells({network, result}, demand, cut) {
  const effect = effectOf(demand, cut);
  const cells = [[mayGetMore(network, demand, cut) && "≥ ",
    fraction(plannedFraction(network, demand, cut)),
    isExempt(demand, cut) && html("small", {}, "exempt")],
  effect ? fraction(effect.min_fraction) : "not measured",
  effect && effect.max_switchover_ms > 0 ? milliseconds(effect.max_switchover_ms) : NONE,
  effect && effect.delay_ms ? milliseconds(effect.delay_ms.mean) : NONE];
  return result ? cells : cells.slice(0, 1);
}

/** What each cut leaves of the chosen demand, or else what the chosen cut leaves of each demand. */
function effectsTable(report, selection) {
  const {demand, cut} = selection;
  const listed = (one) => partsOf(cut).includes(one) || touches(demand, one);
  const pairs = demand ?
    [...new Set([cut, ...report.cuts.filter(listed)])].filter(Boolean).map((one) => [demand, one]) :
    report.demands.filter((one) => touches(one, cut)).map((one) => [one, cut]);
  const left = ([one, its]) => {
    const effect = effectOf(one, its);
    return effect ? effect.min_fraction : plannedFraction(report.network, one, its);
  };
  const headings = [demand ? "Left by the cut of" : `Left of ${counted(pairs.length, "demand")}`,
    ">Planned", ...(report.result ? [">Measured", ">Switchover", ">Delay"] : [])];
  const row = ([one, its]) => [
    demand && its === cut ? html("strong", {}, its.name) :
      linkButton(demand ? its.name : one.name, () => selection.choose({demand: one, cut: its})),
    ...effectCells(report, one, its)];
  const holder = html("div");
  const pages = pager(EFFECTS_A_PAGE,
    (shown) => fill(holder, plainTable(headings, shown.map(row), {id: "effects"})));
  const ordered = pairs.map((pair) => [pair, left(pair)]).sort((a, b) => a[1] - b[1])
    .map(([pair]) => pair);
  pages.set(ordered, demand ? ordered.findIndex(([, its]) => its === cut) : 0);
  return pairs.length > 0 ? [holder, pages.element] :
    html("p", {}, demand ? "It has no tunnels to cut." : "No demand depends on it.");
}

/** Returns two cards: one for the demand, and one for the cuts. */
export function detailCards(report, selection) {
  const demandCard = html("section", {id: "demand-details", class: "card"});
  const cutCard = html("section", {id: "cut-details", class: "card", tabindex: -1});
  selection.watch(() => {
    const {demand, cut} = selection;
    const hadFocus = cutCard.contains(document.activeElement);
    demandCard.hidden = !demand;
    fill(demandCard, demand && describeDemand(report, demand));
    fill(cutCard,
      cut ? describeCut(report, cut) : html("header", {}, html("h3", {}, "Cuts")),
      demand || cut ? effectsTable(report, selection) :
        html("p", {}, "Choose a demand to see its protection, or a cut to see its effect."));
    if (hadFocus) {
      cutCard.focus({preventScroll: true});
    }
  });
  return [demandCard, cutCard];
}
