// SPDX-License-Identifier: GPL-2.0-only
// Builds elements. A child that is not an element is always added as text, never as markup.

function equip(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      element.addEventListener(name, value);
    } else if (value !== null && value !== undefined && value !== false) {
      element.setAttribute(name, value);
    }
  }
  return fill(element, children);
}

/** Replaces an element's children. Lists are flattened, and null, false and "" are left out. */
export function fill(element, ...children) {
  element.replaceChildren();
  for (const child of children.flat(Infinity)) {
    if (child) {
      element.append(child);
    }
  }
  return element;
}

/** An attribute that is a function listens to the event of that name. */
export function html(tag, attributes = {}, ...children) {
  return equip(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes = {}, ...children) {
  return equip(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function button(label, click, attributes = {}) {
  return html("button", {type: "button", click, ...attributes}, label);
}

export function linkButton(label, click) {
  return button(label, click, {class: "link"});
}

/** Lists [name, value] pairs, without those that are missing or have no value. */
export function facts(pairs) {
  return html("dl", {class: "facts"}, pairs.filter((pair) => pair && pair[1]).map(
    ([name, value]) => html("div", {}, html("dt", {}, name), html("dd", {}, value))));
}

/** A heading that starts with ">" loses it, and its column is aligned to the right. */
export function plainTable(headings, rows, attributes = {}) {
  const align = (i) => (headings[i].startsWith(">") ? "number" : null);
  return html("table", attributes,
    html("thead", {}, html("tr", {}, headings.map(
      (heading, i) => html("th", {class: align(i), scope: "col"}, heading.replace(/^>/, ""))))),
    html("tbody", {}, rows.map(
      (row) => html("tr", {}, row.map((cell, i) => html("td", {class: align(i)}, cell))))));
}

/** Buttons that step through a list. `show` gets the items of each page that is turned to. */
export function pager(size, show) {
  let items = [];
  let first = 0;
  const place = html("span", {"aria-live": "polite"});
  const back = button("Previous", () => turn(first - size));
  const on = button("Next", () => turn(first + size));
  const element = html("div", {class: "pager"}, place, back, on);
  function turn(to) {
    first = to;
    const end = Math.min(items.length, first + size);
    place.textContent = `${Math.min(first + 1, end)}–${end} of ${items.length}`;
    back.disabled = first === 0;
    on.disabled = end === items.length;
    element.hidden = items.length <= size;
    show(items.slice(first, end));
  }
  return {
    element,

    /** Turns to the page that has the item at `index`. */
    set(all, index = 0) {
      items = all;
      turn(size * Math.floor(Math.max(0, index) / size));
    },
  };
}
