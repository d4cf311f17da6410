// The map at each knot of its curves. A pixel is a mean over its links, so fading from one of these
// rasters to the next shows any p between them, in the time that it takes to copy two images.

import { drawRaster, inSlices, stretch, viewOf } from "./backdrop.js";

const REST_MS = 200;
// Each of some thirty rasters takes four bytes a pixel.
const MOST_PIXELS = 1e6;

export class Keyframes {
  rasters = [];
  /** Whether every raster is drawn, for the present view and look. */
  complete = false;

  constructor(changed) {
    this.changed = changed;
  }

  /** Draws in the background what the scene's curves lack, the rasters nearest to p first. */
  prepare(frame, scene, p, urgent) {
    const { curves, colours, theme, scale, chosen, pointedGroups } = scene;
    const fits = Math.sqrt(MOST_PIXELS / (frame.width * frame.height));
    const view = viewOf(frame, Math.min(frame.sharpness, fits));
    const marks = [colours.groups?.title, chosen, pointedGroups];
    const look = JSON.stringify([view, theme.paper, scale.top, marks]);
    if (curves !== this.curves) {
      Object.assign(this, { curves, rasters: [], painted: null, look: null });
    }
    const { low, share } = curves.locate(p);
    this.position = low + share;
    if (look === this.look) return;
    this.stop();
    this.look = look;
    this.cancel = inSlices(this.#drawAll(scene, view, look), urgent ? 0 : REST_MS);
  }

  /** Paints p, or the last p whose rasters were there. Returns whether there was one. */
  paint(context, frame, curves, p) {
    if (curves !== this.curves) return false;
    const { low, share } = curves.locate(p);
    const [below, above] = [this.rasters[low], this.rasters[low + 1]];
    if (below && above) this.painted = { below, above, share };
    if (!this.painted) return false;
    stretch(context, frame, this.painted.below);
    context.globalAlpha = this.painted.share;
    stretch(context, frame, this.painted.above);
    context.globalAlpha = 1;
    return true;
  }

  /** Forgets what was painted last, once the map has shown something else. */
  rewind() {
    this.painted = null;
  }

  stop() {
    this.cancel?.();
    Object.assign(this, { look: null, complete: false });
  }

  *#drawAll(scene, view, look) {
    const { curves, network, colours } = scene;
    const away = (knot) => Math.abs(knot - this.position);
    for (;;) {
      const stale = [...curves.knots.keys()].filter((knot) => this.rasters[knot]?.look !== look);
      if (stale.length === 0) break;
      const [knot] = stale.sort((a, b) => away(a) - away(b));
      const audiences = curves.colours(curves.knots[knot].p, network.degrees);
      const image = yield* drawRaster({ ...scene, colours: { ...colours, ...audiences } }, view);
      this.rasters[knot] = { image, view, look };
      if (away(knot) <= 1) this.changed();
    }
    this.complete = true;
  }
}
