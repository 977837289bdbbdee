// SPDX-License-Identifier: GPL-2.0-only
// Pan and zoom, by pointer, wheel and keyboard.
import {extent} from "./lists.js";

const MAP_MARGIN = [78, 30];
const MAP_WIDTH = 720;
const MOST_ZOOM = 2000;
const PAN_KEYS = {ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60]};
const ZOOM_KEYS = {"+": 1.5, "=": 1.5, "-": 1 / 1.5};

/** The centre and the scale at which `points` fill a window. */
function fitting(points, size) {
  const spans = [0, 1].map((axis) => extent(points, (point) => point[axis]));
  const scale = Math.min(
    ...spans.map(([low, high], axis) => (size[axis] - 2 * MAP_MARGIN[axis]) / (high - low)));
  return {centre: spans.map(([low, high]) => (low + high) / 2),
    scale: scale > 0 && Number.isFinite(scale) ? scale : 1};
}

/** A window that is as tall as the network's shape asks for, within bounds. */
function windowFor(points) {
  const [across, down] = [0, 1].map((axis) => extent(points, (point) => point[axis]))
    .map(([low, high]) => high - low);
  const height = ((MAP_WIDTH - 2 * MAP_MARGIN[0]) * down) / across + 2 * MAP_MARGIN[1] || 0;
  return [MAP_WIDTH, Math.round(Math.min(points.length > 20 ? 660 : 440, Math.max(340, height)))];
}

export function makeView(points, changed) {
  const size = windowFor(points);
  const whole = fitting(points, size);
  let {centre, scale} = whole;
  const view = {
    size,
    place: (point) => point.map((value, axis) => (value - centre[axis]) * scale + size[axis] / 2),

    pan(shift) {
      centre = centre.map((value, axis) => value - shift[axis] / scale);
      changed();
    },

    /** Keeps the place `about` where it is. */
    zoom(factor, about = size.map((length) => length / 2)) {
      const next = Math.min(MOST_ZOOM * whole.scale, Math.max(whole.scale / 2, scale * factor));
      const shift = about.map((value, axis) => (value - size[axis] / 2) * (1 - next / scale));
      scale = next;
      view.pan(shift);
    },

    fit(some = points) {
      ({centre, scale} = some.length > 1 ? fitting(some, size) : whole);
      view.zoom(1);
    },
  };
  return view;
}

/** `click` gets the place of a press that did not drag, and its event. */
export function steerView(view, figure, click) {
  const {picture} = figure;
  let press = null;
  picture.setAttribute("tabindex", 0);
  picture.addEventListener("pointerdown", (event) => {
    press = event.button === 0 ? {place: figure.locate(event), dragged: false} : null;
    picture.setPointerCapture(event.pointerId);
  });
  picture.addEventListener("pointermove", (event) => {
    const place = figure.locate(event);
    const shift = press && place.map((value, axis) => value - press.place[axis]);
    if (press && (press.dragged || Math.hypot(...shift) > 4)) {
      press = {place, dragged: true};
      view.pan(shift);
    }
  });
  picture.addEventListener("pointerup",
    (event) => press && !press.dragged && click(press.place, event));
  picture.addEventListener("lostpointercapture", () => {
    press = null;
  });
  // A plain wheel scrolls the page until the map has the focus.
  picture.addEventListener("wheel", (event) => {
    if (event.ctrlKey || document.activeElement === picture) {
      event.preventDefault();
      view.zoom(event.deltaY < 0 ? 1.2 : 1 / 1.2, figure.locate(event));
    }
  }, {passive: false});
  picture.addEventListener("keydown", (event) => {
    const [shift, factor] = [PAN_KEYS[event.key], ZOOM_KEYS[event.key]];
    if ((shift || factor) && !(event.ctrlKey || event.metaKey || event.altKey)) {
      event.preventDefault();
      view.pan(shift || [0, 0]);
      view.zoom(factor || 1);
    }
  });
}
