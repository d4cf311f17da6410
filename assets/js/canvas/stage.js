// A surface to paint a network on. vis-network runs the canvas, the camera, panning and pinching;
// the marks are ours, because restyling its edges one by one is too slow for a live slider.

import { button, iconButton } from "../common/controls.js";
import { element, stillness } from "../common/dom.js";
import { download } from "../common/download.js";
import { presentation } from "../common/presentation.js";
import { between, bounds, clamp, distance } from "./geometry.js";
import { LEGEND_HEIGHT } from "./legend.js";
import { text } from "./shapes.js";
import { SvgContext } from "./svg-context.js";

const OPTIONS = {
  autoResize: false,
  physics: false,
  interaction: { selectable: false, zoomSpeed: 0.6 },
};
const SAVED_SHARPNESS = 3;
const CAPTION_HEIGHT = 34;
const FEW_LINES = 90;
const GLIDE_MS = 130;

/** The share of the remaining way to go in this frame. `mover` keeps the time of its last one. */
export function easing(mover) {
  const elapsed = Math.min(performance.now() - (mover.movedAt ?? 0), 50);
  mover.movedAt = performance.now();
  return stillness.matches ? 1 : 1 - Math.exp(-elapsed / GLIDE_MS);
}

/** Sizes and pixels are the picture's own; while presenting, each covers several of the screen's. */
export class Stage {
  magnification = 1;

  /**
   * `paint(context, frame)` draws in pixels. `fitting()` gives the {points, gap} to keep in view,
   * and `saving()` the {name, theme, caption} of a download. A `bitmap` has no SVG.
   */
  constructor({ label, paint, fitting, saving, bitmap }) {
    Object.assign(this, { paint, fitting, following: true, size: { width: 0, height: 0 } });
    this.surface = element("div", { class: "surface" });
    const cameraButtons = element(
      "div",
      { class: "camera" },
      iconButton("plus", "Zoom in", () => this.zoom(1.3)),
      iconButton("minus", "Zoom out", () => this.zoom(1 / 1.3)),
      iconButton("fit", "Fit to view", () => this.fit()),
      iconButton("camera", "Download the picture as PNG", () => this.#savePng(saving())),
      !bitmap &&
        button("SVG", () => this.#saveSvg(saving()), {
          class: "square svg",
          title: "Download the picture as SVG",
          "aria-label": "Download the picture as SVG",
        }),
    );
    this.element = element("div", { class: "stage" }, this.surface, cameraButtons);
    this.network = new globalThis.vis.Network(this.surface, {}, OPTIONS);
    this.surface.firstChild.setAttribute("role", "application");
    this.surface.firstChild.setAttribute("aria-label", label);
    this.network.on("afterDrawing", (context) => this.#paintInPixels(context));
    for (const move of ["dragging", "zoom"]) this.network.on(move, () => (this.following = false));
    // A plain turn of the wheel scrolls the page; with Ctrl, or a trackpad's pinch, it zooms.
    const keepWheel = (event) => event.ctrlKey || event.metaKey || event.stopPropagation();
    this.surface.addEventListener("wheel", keepWheel, { capture: true, passive: true });
    this.observer = new ResizeObserver(([{ contentRect }]) => this.#resize(contentRect));
    this.observer.observe(this.surface);
  }

  get camera() {
    return {
      position: this.network.getViewPosition(),
      scale: this.network.getScale() / this.magnification,
    };
  }

  set camera(camera) {
    if (this.size.width)
      this.network.moveTo({ ...camera, scale: camera.scale * this.magnification });
    else this.wantedCamera = camera;
  }

  /** The size of the picture, and how to place a point of the network on it. */
  get frame() {
    const origin = this.#shrink(this.network.canvasToDOM({ x: 0, y: 0 }));
    const scale = this.network.getScale() / this.magnification;
    const place = ({ x, y }) => ({ x: origin.x + scale * x, y: origin.y + scale * y });
    return { ...this.size, scale, place };
  }

  /** The frame that another camera would give. */
  frameOf({ position, scale }) {
    const { width, height } = this.size;
    const place = ({ x, y }) => ({
      x: width / 2 + scale * (x - position.x),
      y: height / 2 + scale * (y - position.y),
    });
    return { width, height, scale, place };
  }

  pixelOf(event) {
    const { left, top } = this.surface.getBoundingClientRect();
    return this.#shrink({ x: event.clientX - left, y: event.clientY - top });
  }

  pointAt({ x, y }) {
    return this.network.DOMtoCanvas({ x: x * this.magnification, y: y * this.magnification });
  }

  /** A click or tap that was no drag. */
  onClick(handle) {
    this.network.on("click", ({ pointer }) => handle(this.#shrink(pointer.DOM)));
  }

  fittedCamera({ points, gap, padding = 44 } = this.fitting()) {
    const { left, right, top, bottom } = bounds(points.length ? points : [{ x: 0, y: 0 }]);
    const narrow = globalThis.innerWidth <= 860;
    const margin = {
      side: narrow ? padding * 0.6 : Math.max(60, padding + 24),
      top: narrow ? Math.max(64, padding + 30) : padding + 4,
      bottom: LEGEND_HEIGHT + padding,
    };
    const scale = Math.min(
      Math.max(60, this.size.width - 2 * margin.side) / (right - left),
      Math.max(60, this.size.height - margin.top - margin.bottom) / (bottom - top),
      (points.length > 1 ? 170 : 100) / gap,
    );
    const lift = (margin.bottom - margin.top) / 2 / scale;
    return { position: { x: (left + right) / 2, y: (top + bottom) / 2 + lift }, scale };
  }

  fit() {
    this.following = true;
    this.#resize(this.surface.getBoundingClientRect());
    if (this.size.width) this.camera = this.fittedCamera();
  }

  /** Eases the camera towards a goal, in each frame that this is called. True while it moves. */
  approach(goal) {
    const now = this.camera;
    const zooming = goal.scale / now.scale;
    const away = distance(now.position, goal.position) * goal.scale + 300 * Math.abs(zooming - 1);
    const eased = easing(this);
    if (away < 1e-6) return false;
    const share = away < 1 ? 1 : eased;
    const scale = now.scale * zooming ** share;
    // In pixels, the goal then comes straight towards the middle, however far the camera zooms.
    const left = ((1 - share) * Math.min(now.scale, scale)) / scale;
    this.camera = { position: between(goal.position, now.position, left), scale };
    return share < 1;
  }

  zoom(factor) {
    this.following = false;
    this.camera = { ...this.camera, scale: clamp(this.camera.scale * factor, 1e-4, 10) };
  }

  redraw() {
    if (this.size.width) this.network.redraw();
  }

  destroy() {
    this.observer.disconnect();
    this.size = { width: 0, height: 0 };
    this.network.destroy();
  }

  #savePng({ name, ...look }) {
    const canvas = element("canvas", {
      width: Math.round(this.size.width * SAVED_SHARPNESS),
      height: Math.round((this.size.height + CAPTION_HEIGHT) * SAVED_SHARPNESS),
    });
    const context = canvas.getContext("2d");
    context.scale(SAVED_SHARPNESS, SAVED_SHARPNESS);
    this.#paintToSave(context, look);
    canvas.toBlob((blob) => download(`${name}.png`, blob));
  }

  #saveSvg({ name, ...look }) {
    const context = new SvgContext(this.size.width, this.size.height + CAPTION_HEIGHT);
    this.#paintToSave(context, look);
    download(`${name}.svg`, context.blob);
  }

  #paintToSave(context, { theme, caption }) {
    const { width, height } = this.size;
    const blank = (top, tall) => {
      context.fillStyle = theme.paper;
      context.fillRect(0, top, width + 1, tall + 1);
    };
    blank(0, height);
    this.paint(context, { ...this.frame, saving: true, sharpness: SAVED_SHARPNESS });
    blank(height, CAPTION_HEIGHT);
    context.font = theme.font(14);
    const size = 14 * Math.min(1, (width - 20) / context.measureText(caption).width);
    text(context, caption, { x: width / 2, y: height + 15 }, theme.font(size), theme.ink);
  }

  #shrink({ x, y }) {
    return { x: x / this.magnification, y: y / this.magnification };
  }

  #resize(box) {
    if (!box.width || !box.height) return;
    const { magnification } = presentation;
    const [width, height] = [box.width / magnification, box.height / magnification];
    const refit = this.size.width > 0 && presentation.on !== this.presenting;
    if (refit) this.following = true;
    const kept = this.size.width ? this.camera : this.wantedCamera;
    const reshaped =
      Math.abs(width - this.size.width) > 1 || Math.abs(height - this.size.height) > FEW_LINES;
    // A line of text more or less below the picture must not shift anyone.
    if (kept && this.size.width) kept.position.y += (height - this.size.height) / 2 / kept.scale;
    Object.assign(this, { size: { width, height }, magnification, presenting: presentation.on });
    this.network.setSize("100%", "100%");
    this.camera = !kept || refit || (this.following && reshaped) ? this.fittedCamera() : kept;
    this.redraw();
  }

  #paintInPixels(context) {
    if (!this.size.width) return;
    // Once the canvas has left the page, vis-network can no longer say where it looked.
    if (this.surface.isConnected) this.paintedCamera = this.camera;
    const sharpness = context.canvas.width / this.size.width;
    context.save();
    context.setTransform(sharpness, 0, 0, sharpness, 0, 0);
    this.paint(context, { ...this.frame, sharpness });
    context.restore();
  }
}
