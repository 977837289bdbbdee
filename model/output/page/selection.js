// SPDX-License-Identifier: GPL-2.0-only
// The chosen demand and cut, which every view follows. The address keeps them, as
// #demand=3&cut=5,8, so that a view can be passed on.
import {firstToShow, partsOf, together} from "./model.js";

export function makeSelection(report) {
  const listeners = [];
  const selection = {
    demand: null,
    cut: null,
    adding: false,

    /** Calls `listener` now and after every change. */
    watch(listener) {
      listeners.push(listener);
      listener();
    },

    choose(change) {
      Object.assign(selection, change);
      listeners.forEach((listener) => listener());
      const id = (item) => (item ? item.id : "none");
      history.replaceState(null, "", `#demand=${id(selection.demand)}&cut=${id(selection.cut)}`);
    },

    /** Makes `cut` the only one, or with `add` one more. A cut that is chosen again is repaired. */
    toggleCut(cut, add = selection.adding) {
      const others = add ? partsOf(selection.cut).filter((one) => one !== cut) : [];
      const wasCut = add ? partsOf(selection.cut).includes(cut) : selection.cut === cut;
      selection.choose({cut: cut && together(wasCut ? others : [...others, cut])});
    },

    /** Chooses from elsewhere on the page, and brings the map into view. */
    reveal(change) {
      selection.choose({cut: null, ...change});
      document.getElementById("explore").scrollIntoView();
      document.getElementById("demand").focus({preventScroll: true});
    },
  };
  function readAddress() {
    const given = new URLSearchParams(location.hash.slice(1));
    const items = (list, key) =>
      (given.get(key) || "").split(",").map((id) => list[parseInt(id, 10)]).filter(Boolean);
    selection.demand =
      given.has("demand") ? items(report.demands, "demand")[0] || null : firstToShow(report);
    selection.cut = together(items(report.cuts, "cut"));
    listeners.forEach((listener) => listener());
  }
  window.addEventListener("hashchange", readAddress);
  readAddress();
  return selection;
}
