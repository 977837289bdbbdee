// SPDX-License-Identifier: GPL-2.0-only
// A titled figure with a caption, which can be saved as SVG.
import {button, fill, html, svg} from "./dom.js";
import {sum} from "./lists.js";
import {FONT} from "./marks.js";

const PICTURE_GAP = 20;

/** Saves pictures side by side in one file. */
export function savePictures(name, pictures) {
  const size = (picture) => picture.viewBox.baseVal;
  const width = sum(pictures, (picture) => size(picture).width + PICTURE_GAP) - PICTURE_GAP;
  const height = Math.max(...pictures.map((picture) => size(picture).height));
  const sheet = svg("svg", {width, height, viewBox: `0 0 ${width} ${height}`,
    "font-family": FONT, "font-size": 12}, svg("rect", {width, height, fill: "#fff"}));
  let x = 0;
  for (const picture of pictures) {
    const own = size(picture);
    sheet.append(svg("svg", {x, y: (height - own.height) / 2, width: own.width, height: own.height},
      [...picture.cloneNode(true).children]));
    x += own.width + PICTURE_GAP;
  }
  const text = `<?xml version="1.0" encoding="UTF-8"?>\n${
    new XMLSerializer().serializeToString(sheet)}\n`;
  const href = URL.createObjectURL(new Blob([text], {type: "image/svg+xml"}));
  html("a", {href, download: `magp-${name}.svg`}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

export function makeFigure(name, title, ...tools) {
  const picture = svg("svg", {role: "img", "aria-label": title, "font-family": FONT,
    "font-size": 12});
  const caption = html("figcaption");
  const save = button("Save SVG", () => savePictures(name, [picture]),
    {class: "save", "aria-label": `Save SVG: ${title}`});
  return {
    picture,
    element: html("figure", {id: name, class: "card"},
      html("header", {}, html("h3", {}, title), tools, save), picture, caption),

    draw(width, height, ...children) {
      picture.setAttribute("viewBox", `0 0 ${width} ${height}`);
      fill(picture, svg("title", {}, title), children);
    },

    explain(...text) {
      fill(caption, text);
    },

    /** Where a pointer event is, in the picture's own units. */
    locate(event) {
      const point = new DOMPoint(event.clientX, event.clientY)
        .matrixTransform(picture.getScreenCTM().inverse());
      return [point.x, point.y];
    },
  };
}
