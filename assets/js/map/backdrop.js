// Keeps the last raster of the map. While the camera moves that is stretched to fit, which is
// quick at any size, and a sharp one is drawn a slice at a time once the camera rests.

import { OUTLINES } from "../canvas/groups.js";
import { channels } from "../common/theme.js";
import { rasterise, reachesOf } from "./raster.js";

const REST_MS = 70;
const SLICE_MS = 12;
const MOST_SHARPNESS = 2;
const REACHES = OUTLINES.map(reachesOf);

function viewOf({ width, height, place, scale }, sharpness) {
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
    for (const raster of [this.overview, this.latest]) {
      if (raster?.scene.network === scene.network) stretch(context, frame, raster);
    }
    return undefined;
  }

  stop() {
    clearTimeout(this.timer);
  }

  #begin(wanted, overview, wait) {
    const work = this.#drawBoth(wanted, overview);
    const slice = () => {
      const deadline = performance.now() + SLICE_MS;
      while (performance.now() < deadline) if (work.next().done) return;
      this.timer = setTimeout(slice);
    };
    this.stop();
    this.working = true;
    this.timer = setTimeout(slice, wait);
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
    const { view, scene } = raster;
    const { network, colours, theme, scale, lit } = scene;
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
    raster.image = new OffscreenCanvas(view.width, view.height);
    raster.image.getContext("2d").putImageData(new ImageData(pixels, view.width), 0, 0);
  }
}

function stretch(context, { place, scale }, { image, view }) {
  const corner = place({ x: -view.origin.x / view.scale, y: -view.origin.y / view.scale });
  const zoom = scale / view.scale;
  context.drawImage(image, corner.x, corner.y, view.width * zoom, view.height * zoom);
}
