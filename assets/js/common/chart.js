// A small chart that is cheap enough to redraw on every frame of a drag.

import definitions from "../definitions.js";
import { bandOutline, layOutAxis } from "./axes.js";
import { iconButton } from "./controls.js";
import {
  changeWatcher,
  element,
  maths,
  patchChildren,
  setChildren,
  shape,
  splitSymbols,
} from "./dom.js";
import { downloadRows } from "./download.js";

const { band, ticks } = definitions;
const MARGIN = { left: 50, right: 12, top: 8, bottom: 35 };
const [DIGITS_IN_MARGIN, DIGIT_WIDTH] = [5, 7];
const SYMBOLS = {
  circle: "m-4 0a4 4 0 108 0 4 4 0 10-8 0",
  "triangle-up": "m0-5 5 8.5h-10z",
  diamond: "m0-5 5 5-5 5-5-5z",
};

function symbolPath(symbol, x, y) {
  return `M${x} ${y}${SYMBOLS[symbol] ?? SYMBOLS.circle}`;
}

const tenths = (pixels) => Math.round(10 * pixels) / 10;
const trace = (points, x, y) =>
  points.map(([a, b], at) => `${at ? "L" : "M"}${tenths(x(a))} ${tenths(y(b))}`).join("");

const LAYERS = {
  line: ({ points, colour, dash, width = 2 }, x, y) => ({
    d: trace(points, x, y),
    fill: "none",
    stroke: colour,
    "stroke-width": width,
    "stroke-dasharray": dash,
    "stroke-linejoin": "round",
  }),
  area: ({ points, colour }, x, y) => ({ d: trace(points, x, y), fill: colour, opacity: 0.2 }),
  points: ({ points, colour, symbol }, x, y) => ({
    d: points.map(([a, b]) => symbolPath(symbol, x(a), y(b))).join(""),
    fill: colour,
    class: "dots",
  }),
  bars: ({ points, colour, width }, x, y) => ({
    d: points
      .map(([a, b]) => `M${x(a - width * 0.43)} ${y(0)}V${y(b)}H${x(a + width * 0.43)}V${y(0)}z`)
      .join(""),
    fill: colour,
  }),
};

function axisTitle(text, attributes) {
  const mark = (letter, subscript) => [
    shape("tspan", { "font-style": "italic" }, letter),
    shape("tspan", { "baseline-shift": "sub", "font-size": "75%" }, subscript),
  ];
  return shape("text", { "text-anchor": "middle", ...attributes }, splitSymbols(text, mark));
}

/** The layers of a curve that is labelled by its method; a sampled one has a band, and says so. */
export function curveLayers(points, method, stderr, colour) {
  const line = { kind: "line", points, colour, width: 3, label: method };
  if (method !== "sampled") return [line];
  const area = { kind: "area", points: bandOutline(points, stderr, band), colour };
  return [area, { ...line, label: `sampled ± ${band.words}` }];
}

export function keyEntry({ label, colour, dash, symbol }) {
  const sample = symbol
    ? { d: symbolPath(symbol, 8, 6), fill: colour }
    : { d: "M0 6h16", stroke: colour, "stroke-width": 2, "stroke-dasharray": dash };
  const swatch = shape(
    "svg",
    { width: 16, height: 12, "aria-hidden": true },
    shape("path", sample),
  );
  return element("span", {}, swatch, element("span", {}, maths(label)));
}

export class Chart {
  differs = changeWatcher();

  /** A chart whose axes say enough has no `heading`, and only a `title` for screen readers. */
  constructor(heading, fileName, title = heading) {
    [this.axes, this.marks, this.note] = [shape("g"), shape("g"), shape("g")];
    this.svg = shape("svg", { role: "img", "aria-label": title }, this.axes, this.marks, this.note);
    this.key = element("div", { class: "key" });
    this.save = iconButton("download", `Download data: ${title}`, () =>
      downloadRows(fileName, this.content.rows()),
    );
    const frame = element("div", { class: "plot" }, this.svg);
    const caption = element(
      "figcaption",
      {},
      heading && element("h2", {}, heading),
      this.key,
      this.save,
    );
    this.element = element("figure", { class: "chart" }, caption, frame);
    new ResizeObserver(([{ contentRect }]) => {
      this.size = contentRect;
      if (this.content) this.draw(this.content);
    }).observe(frame);
  }

  /** `content` has axes x and y, `layers`, the `rows` to download, and perhaps a `note`. */
  draw(content) {
    this.content = content;
    this.save.disabled = !content.rows;
    const labelled = content.layers.filter((layer) => layer.label);
    if (this.differs(...labelled)) patchChildren(this.key, labelled.map(keyEntry));
    if (!this.size?.width) return;
    const { width, height } = this.size;
    const [top, bottom] = [MARGIN.top, height - MARGIN.bottom];
    const y = layOutAxis(content.y, bottom, top, { ...ticks, linearGap: 24 });
    const extraDigits = Math.max(0, ...y.ticks.map((tick) => `${tick}`.length - DIGITS_IN_MARGIN));
    const [left, right] = [MARGIN.left + DIGIT_WIDTH * extraDigits, width - MARGIN.right];
    const x = layOutAxis(content.x, left, right, { ...ticks, linearGap: 50 });
    const middle = { x: (left + right) / 2, y: (top + bottom) / 2 };
    const axes = JSON.stringify([content.x, content.y, width, height]);
    // A layer that is the very same, on the same axes, is left as it was drawn.
    const drawn = axes === this.drawnAxes ? this.drawnLayers : [];
    const paths = [...this.marks.children];
    content.layers.forEach((layer, at) => {
      if (layer === drawn[at]) return;
      const path = shape("path", LAYERS[layer.kind](layer, x.at, y.at));
      if (paths[at]) paths[at].replaceWith(path);
      else this.marks.append(path);
    });
    for (const extra of paths.slice(content.layers.length)) extra.remove();
    this.drawnLayers = content.layers;
    patchChildren(this.note, content.note && axisTitle(content.note, { ...middle, class: "note" }));
    if (axes === this.drawnAxes) return;
    this.drawnAxes = axes;
    const grid = y.ticks.map((tick) => `M${left} ${y.at(tick)}H${right}`).join("");
    const notches = x.ticks.map((tick) => `M${x.at(tick)} ${bottom}v4`).join("");
    setChildren(
      this.axes,
      shape("path", { class: "grid", d: grid }),
      shape("path", { class: "axis", d: `M${left} ${bottom}H${right}${notches}` }),
      x.ticks.map((tick) => axisTitle(`${tick}`, { x: x.at(tick), y: bottom + 16 })),
      y.ticks.map((tick) =>
        axisTitle(`${tick}`, { x: left - 6, y: y.at(tick) + 4, "text-anchor": "end" }),
      ),
      axisTitle(content.x.label, { x: middle.x, y: height - 4 }),
      axisTitle(content.y.label, { transform: `translate(11 ${middle.y + 6}) rotate(-90)` }),
    );
  }
}
