// Records what is painted as SVG. It has those methods of a 2D context that our pictures use.

import { shape } from "../common/dom.js";

const ruler = new OffscreenCanvas(1, 1).getContext("2d");
const ANCHORS = { left: "start", center: "middle" };
const round = (value) => Math.round(100 * value) / 100;

export class SvgContext {
  globalAlpha = 1;
  lineWidth = 1;
  dash = [];

  constructor(width, height) {
    this.root = shape("svg", { width, height, viewBox: `0 0 ${width} ${height}` });
  }

  get blob() {
    return new Blob([new XMLSerializer().serializeToString(this.root)], { type: "image/svg+xml" });
  }

  beginPath() {
    this.path = "";
  }

  moveTo(x, y) {
    this.path += `M${round(x)} ${round(y)}`;
  }

  lineTo(x, y) {
    this.path += `${this.path ? "L" : "M"}${round(x)} ${round(y)}`;
  }

  closePath() {
    this.path += "Z";
  }

  /** Always a whole circle. */
  arc(x, y, radius) {
    this.roundRect(x - radius, y - radius, 2 * radius, 2 * radius, radius);
  }

  roundRect(x, y, width, height, radius) {
    const [r, across, down] = [radius, width - 2 * radius, height - 2 * radius].map(round);
    const turn = (dx, dy) => `a${r} ${r} 0 0 1 ${dx * r} ${dy * r}`;
    this.moveTo(x + radius, y);
    this.path += `h${across}${turn(1, 1)}v${down}${turn(-1, 1)}`;
    this.path += `h${-across}${turn(-1, -1)}v${-down}${turn(1, -1)}Z`;
  }

  setLineDash(dash) {
    this.dash = dash;
  }

  createLinearGradient() {
    const id = `ramp${this.root.childElementCount}`;
    const gradient = this.root.appendChild(shape("linearGradient", { id }));
    const addColorStop = (offset, colour) =>
      gradient.append(shape("stop", { offset, "stop-color": colour }));
    return { addColorStop, toString: () => `url(#${id})` };
  }

  fill() {
    if (this.path) this.#add("path", { d: this.path, fill: this.fillStyle });
  }

  stroke() {
    if (this.path) this.#add("path", { d: this.path, ...this.#pen() });
  }

  fillRect(x, y, width, height) {
    this.#add("rect", { x, y, width, height, fill: this.fillStyle });
  }

  measureText(words) {
    ruler.font = this.font;
    return ruler.measureText(words);
  }

  fillText(words, x, y) {
    this.#write(words, x, y, { fill: this.fillStyle });
  }

  strokeText(words, x, y) {
    this.#write(words, x, y, { ...this.#pen(), "stroke-linejoin": "round", "aria-hidden": true });
  }

  #pen() {
    const look = { fill: "none", stroke: this.strokeStyle, "stroke-width": round(this.lineWidth) };
    return { ...look, "stroke-dasharray": this.dash.join(" ") || false };
  }

  /** Another typeface may stand in, so the text keeps the width that it was placed by. */
  #write(words, x, y, look) {
    if (!words) return;
    const [, italic, weight, size, family] = this.font.match(/^(italic )?(\d+) ([\d.]+)px (.*)/);
    const font = { "font-family": family, "font-size": size, "font-weight": weight };
    const place = {
      x: round(x),
      y: round(y + 0.33 * size),
      "text-anchor": ANCHORS[this.textAlign],
    };
    const fit = {
      textLength: round(this.measureText(words).width),
      lengthAdjust: "spacingAndGlyphs",
    };
    const style = { "font-style": italic?.trim(), style: "white-space: pre" };
    // XML has no way to write a control character.
    this.#add(
      "text",
      { ...place, ...font, ...fit, ...style, ...look },
      words.replace(/\p{Cc}/gu, " "),
    );
  }

  #add(tag, attributes, words) {
    const opacity = this.globalAlpha < 1 && round(this.globalAlpha);
    this.root.append(shape(tag, { ...attributes, opacity }, words));
  }
}
