// SPDX-License-Identifier: GPL-2.0-only
// The map with its choosers, the details of what is chosen, and delivery through the cut.
import {detailCards} from "./details.js";
import {button, fill, html} from "./dom.js";
import {savePictures} from "./figure.js";
import {mapFigure} from "./map.js";
import {delayFigure} from "./plot-delay.js";
import {deliveryFigure} from "./plot-delivery.js";

/** A browser is slow with a longer list. The filter reaches the rest. */
const MOST_OPTIONS = 1500;

/** Keeps the items whose text has every word of `query`, whatever the case and the accents. */
export function matching(items, query, textOf) {
  const plain = (text) => text.normalize("NFD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
  const words = plain(query).split(/\s+/).filter(Boolean);
  return words.length === 0 ? items : items.filter((item) => {
    const text = plain(textOf(item));
    return words.every((word) => text.includes(word));
  });
}

function chooser(selection, key, title, items, noneText, choose) {
  const list = html("select", {id: key, change: () => choose(items[list.value] || null)});
  const filter = html("input", {type: "search", placeholder: "Filter",
    "aria-label": `Filter the ${key}s`, input: listOptions});
  function listOptions() {
    const found = matching(items, filter.value, (item) => item.name);
    const shown = new Set([...found.slice(0, MOST_OPTIONS), selection[key]].filter(Boolean));
    fill(list, html("option", {value: "none"}, noneText),
      [...shown].map((item) => html("option", {value: item.id}, item.name)),
      found.length > MOST_OPTIONS &&
        html("option", {disabled: ""}, `… filter to see the rest of ${found.length}`));
    showChoice();
  }
  function showChoice() {
    list.value = selection[key] ? selection[key].id : "none";
  }
  selection.watch(() => {
    showChoice();
    if (list.selectedIndex < 0 || key === "cut") {
      listOptions();
    }
  });
  return html("div", {class: "chooser"}, html("label", {for: key}, title), list, filter);
}

export function exploreSection(report, selection) {
  const map = mapFigure(report, selection);
  const saveBoth = button("Save with the map",
    () => savePictures("map-and-delivery", [map.picture, delivery.picture]), {id: "save-both"});
  const delivery = report.result && deliveryFigure(report, selection, saveBoth);
  return html("section", {id: "explore"},
    html("h2", {}, "Where the protection went"),
    html("div", {class: "choosers"},
      chooser(selection, "demand", "Demand", report.demands, "All demands",
        (demand) => selection.choose({demand})),
      chooser(selection, "cut", "Cut", report.cuts, "No cut", selection.toggleCut),
      html("label", {class: "several"}, html("input", {id: "several", type: "checkbox",
        change: ({target}) => selection.choose({adding: target.checked})}), " Cut several")),
    html("div", {class: "columns"},
      html("div", {}, map.element, delivery && delivery.element,
        report.result && delayFigure(report, selection).element),
      html("div", {}, detailCards(report, selection))));
}
