// SPDX-License-Identifier: GPL-2.0-only
// The table of demands. Only one page of it is ever in the document, so its size does not matter.
import {badge} from "./details.js";
import {button, fill, html, linkButton, pager} from "./dom.js";
import {matching} from "./explore.js";
import {BY_UNIT, availability, counted, fraction, probability, rate, short} from "./format.js";
import {OUTCOMES, planned, testedAvailability} from "./model.js";

const DEMANDS_A_PAGE = 15;

function listColumns(report, selection) {
  const {demands, hasMfp, hasTargets, result} = report;
  const number = (title, value, format) =>
    ({title, value, align: "number", cell: (demand) => format(value(demand))});
  const ofPlan = (field) => (demand) => planned(demand, field);
  const ofRun = (isWanted) => report.columns.filter(isWanted).map(({title, unit, origin, values}) =>
    ({...number(title, (demand) => demand.got && values[demand.id], BY_UNIT[unit]), origin}));
  const ranks = [...OUTCOMES.keys()];
  const cost = (value) => short(value, 4);
  const targetColumns = (name, field, level) => demands.some((demand) => demand[field]) && [
    number(`${name}: target`, (demand) => demand[field] && demand[field].target, availability),
    number("Planned", (demand) => (demand.carried ? demand[field] && demand[field].planned : null),
      availability),
    result && number("Measured",
      (demand) => (testedAvailability(report, demand, level) || {measured: null}).measured,
      availability)];
  const goalOf = (demand) => demand.availability || demand.floor_availability;
  return [
    {title: "Demand", value: (demand) => demand.name,
      cell: (demand) => linkButton(demand.name, () => selection.reveal({demand}))},
    {title: result ? "Verdict" : "Status", value: (demand) => ranks.indexOf(demand.outcome),
      cell: (demand) => badge(demand.outcome)},
    number("Rate", (demand) => demand.rate_bps, rate),
    number("Cost", ofPlan("cost"), cost),
    !result && number("Cost of 1+1", (demand) => demand.one_plus_one_cost, cost),
    targetColumns("Availability", "availability", "full_rate"),
    targetColumns("Floor", "floor_availability", "floor"),
    hasTargets &&
      number("Ceiling", (demand) => goalOf(demand) && goalOf(demand).ceiling, availability),
    hasMfp && [
      number("mfp", (demand) => (demand.availability ? null : demand.mfp), cost),
      number("P planned", ofPlan("failure_probability"), probability),
      ...ofRun(({unit}) => unit === "probability")],
    number("q", (demand) => demand.q, fraction),
    !result && number("q planned", ofPlan("min_fraction"), fraction),
    // An availability that has a target stands beside it, above.
    ofRun(({unit}) => unit !== "probability" && !(unit === "availability" && hasTargets)),
  ].flat().filter(Boolean);
}

/** Missing values come last in either direction. */
function sortedBy(demands, {value}, direction) {
  const collator = new Intl.Collator("en", {numeric: true});
  const compare = (a, b) => (typeof a === "string" ? collator.compare(a, b) : a - b);
  return demands.map((demand) => [value(demand), demand])
    .sort(([a], [b]) => (a === null) - (b === null) || direction * compare(a, b))
    .map(([, demand]) => demand);
}

export function tableSection(report, selection) {
  const columns = listColumns(report, selection);
  let order = {column: columns[1], direction: 1};
  const body = html("tbody");
  const found = html("span", {class: "found", "aria-live": "polite"});
  const pages = pager(DEMANDS_A_PAGE, (shown) => fill(body, shown.map((demand) => html("tr", {},
    columns.map((column) => html("td", {class: column.align}, column.cell(demand)))))));
  const filter = html("input", {type: "search", placeholder: "Filter by node or outcome",
    "aria-label": "Filter the table", input: update});
  const headings = columns.map((column) => html("th",
    {class: column.align, scope: "col", title: column.origin},
    button(column.title, () => {
      order = {column,
        direction: order.column === column ? -order.direction : column.align ? -1 : 1};
      update();
    })));
  function update() {
    const rows = matching(report.demands, filter.value, (one) => `${one.name} ${one.outcome}`);
    const sort = order.direction > 0 ? "ascending" : "descending";
    headings.forEach((heading, i) =>
      heading.setAttribute("aria-sort", columns[i] === order.column ? sort : "none"));
    found.textContent = counted(rows.length, "demand");
    pages.set(sortedBy(rows, order.column, order.direction));
  }
  update();
  return html("section", {id: "demands"}, html("h2", {}, "Demands"),
    html("div", {class: "card"}, html("header", {}, filter, found, pages.element),
      html("div", {class: "scroll"},
        html("table", {}, html("thead", {}, html("tr", {}, headings)), body)),
      html("p", {class: "note"}, "P is the failure probability. Cost is per unit of rate, as if ",
        "the demand shared nothing. A dash means that there is no such figure.",
        report.result && ` Fractions are measured, and judged, to within ${
          fraction(report.result.conditions.resolution)}.`)));
}
