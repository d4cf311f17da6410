// Keeps the last raster of the map. While the camera moves that is stretched to fit, which is
// quick at any size, and a sharp one is drawn a slice at a time once the camera rests.

import { OUTLINES } from "../canvas/groups.js";
import { channels } from "../common/theme.js";
import { rasterise, reachesOf } from "./raster.js";

const REST_MS = 70;
const SLICE_MS = 12;
// Nothing else matters while the map is blank, and the page's plots would keep it waiting.
const BLANK_SLICE_MS = 400;
const MOST_SHARPNESS = 2;
const REACHES = OUTLINES.map(reachesOf);

export function viewOf({ width, height, place, scale }, sharpness) {
  const { x, y } = place({ x: 0, y: 0 });
  const [wide, tall] = [width, height].map((side) => Math.ceil(side * sharpness));
  const origin = { x: x * sharpness, y: y * sharpness };
  return { width: wide, height: tall, origin, scale: scale * sharpness, sharpness };
}

export class Backdrop {
  /** The whole network, which shows beyond the edges of the `latest` during a move. */
  overview = null;
  latest = null;
  working = false;

  constructor(changed) {
    this.changed = changed;
  }

  /** `scene` has the network, colours, theme, scale and lit people. A new object means a change. */
  paint(context, frame, scene, fittedFrame) {
    const sharpness = frame.saving ? frame.sharpness : Math.min(frame.sharpness, MOST_SHARPNESS);
    const wanted = { scene, view: viewOf(frame, sharpness) };
    if (frame.saving) {
      const work = this.#draw(wanted);
      while (!work.next().done);
      return stretch(context, frame, wanted);
    }
    if (
      scene !== this.wanted?.scene ||
      JSON.stringify(wanted.view) !== JSON.stringify(this.wanted.view)
    ) {
      const wait = scene === this.wanted?.scene ? REST_MS : 0;
      this.#begin((this.wanted = wanted), { scene, view: viewOf(fittedFrame(), 1) }, wait);
    }
    return this.repaint(context, frame);
  }

  /** Paints what has been drawn, and begins nothing new. */
  repaint(context, frame) {
    for (const raster of [this.overview, this.latest]) {
      if (raster && raster.scene.network === this.wanted.scene.network) {
        stretch(context, frame, raster);
      }
    }
  }

  stop() {
    this.cancel?.();
  }

  #begin(wanted, overview, wait) {
    this.stop();
    this.working = true;
    const blank = () => this.latest?.scene.network !== wanted.scene.network;
    const sliceMs = () => (blank() ? BLANK_SLICE_MS : SLICE_MS);
    this.cancel = inSlices(this.#drawBoth(wanted, overview), blank() ? 0 : wait, sliceMs);
  }

  *#drawBoth(wanted, overview) {
    yield* this.#draw(wanted);
    Object.assign(this, { latest: wanted, working: false });
    this.changed();
    if (this.overview?.scene === overview.scene) return;
    yield* this.#draw(overview);
    this.overview = overview;
  }

  /** Gives the raster its `image`. */
  *#draw(raster) {
    raster.image = yield* drawRaster(raster.scene, raster.view);
  }
}

/** Runs a generator between frames, after a wait. Returns a function that abandons it. */
export function inSlices(work, wait, sliceMs = () => SLICE_MS) {
  let timer;
  const slice = () => {
    const began = performance.now();
    while (performance.now() < began + sliceMs()) if (work.next().done) return;
    timer = setTimeout(slice);
  };
  timer = setTimeout(slice, wait);
  return () => clearTimeout(timer);
}

/** Yields often, and returns the scene as an image. */
export function* drawRaster({ network, colours, theme, scale, lit }, view) {
  const pixels = yield* rasterise(network, colours, view, {
    shades: theme.shades.map(channels),
    paper: channels(theme.paper),
    faint: channels(theme.faint),
    outline: channels(theme.ink),
    top: scale.top,
    radius: (person) => network.radius(person, view.scale / view.sharpness),
    reaches: REACHES,
    lit,
  });
  const image = new OffscreenCanvas(view.width, view.height);
  image.getContext("2d").putImageData(new ImageData(pixels, view.width), 0, 0);
  return image;
}

export function stretch(context, { place, scale }, { image, view }) {
  const corner = place({ x: -view.origin.x / view.scale, y: -view.origin.y / view.scale });
  const zoom = scale / view.scale;
  context.drawImage(image, corner.x, corner.y, view.width * zoom, view.height * zoom);
}
