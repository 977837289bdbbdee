// SPDX-License-Identifier: GPL-2.0-only
// Puts the page together.
import {comparisonSections} from "./comparison.js";
import {html} from "./dom.js";
import {exploreSection} from "./explore.js";
import {counted, joined} from "./format.js";
import {describeCuts, describeNetwork, inputsSection} from "./inputs.js";
import {makeReport} from "./model.js";
import {planCostFigure} from "./plot-cost.js";
import {downtimeFigure, floorFigure, probabilityFigure} from "./plot-demands.js";
import {linkUseFigure} from "./plot-links.js";
import {switchoverFigure} from "./plot-switchover.js";
import {makeSelection} from "./selection.js";
import {sweepSections} from "./sweep.js";
import {tableSection} from "./table.js";
import {unpackReport} from "./unpack.js";
import {verdictSection} from "./verdict.js";

function planSections(report, selection) {
  const {hasMfp} = report;
  const figures = (title, ...some) =>
    html("section", {}, html("h2", {}, title), html("div", {class: "figures"}, some));
  return [
    verdictSection(report, selection),
    exploreSection(report, selection),
    figures(report.result ? "Whether the promise held" : "What the plan promises",
      hasMfp && probabilityFigure(report, selection), floorFigure(report, selection),
      report.result && [downtimeFigure(report, selection), switchoverFigure(report)]),
    figures("What it costs", hasMfp && planCostFigure(report), linkUseFigure(report, selection)),
    tableSection(report, selection),
  ];
}

function showReport(report) {
  const {comparison, network, plan, result, sweep} = report;
  const kind = result ? "simulation" : plan ? "plan" : sweep ? "sweep" : "comparison";
  const name = network.name || "Unnamed network";
  const selection = makeSelection(report);
  document.title = `${name}: magp ${kind}`;
  document.body.append(html("main", {},
    html("header", {class: "masthead"},
      html("p", {class: "kind"}, `magp ${kind}`),
      html("h1", {}, name),
      html("p", {}, joined(" · ", describeNetwork(network),
        counted(plan ? plan.demands.length : (sweep || comparison.schemes[0]).demands, "demand"),
        result && describeCuts(report)))),
    (plan ? planSections : sweep ? sweepSections : comparisonSections)(report, selection),
    inputsSection(report)));
}

showReport(makeReport(unpackReport()));
