// The colour scale of n_ij. Its shades, and the rule for its ticks, are those of the figures.

import { roundValues } from "../common/axes.js";

/** Coarse steps, so that most edits leave the colour scale alone. */
export function scaleTop(value) {
  for (let power = 1; ; power *= 10) {
    const step = [6, 10, 15, 25, 40].find((top) => top * power >= value - 1e-3);
    if (step) return step * power;
  }
}

/** From 0 to `top`, spaced by square root so that a hub does not flatten everyone else. */
export function colourScale({ shades, dark }, top) {
  const level = (value) => Math.sqrt(Math.min(1, Math.max(0, value) / top));
  const shade = (at) => shades[Math.round(at * (shades.length - 1))];
  return {
    top,
    level,
    shade,
    colour: (value) => shade(level(value)),
    // An outline for the shades that come close to the page's own.
    rim: (at) => (dark ? at < 0.25 && "#c9a8ff99" : at > 0.76 && "#5b450088"),
  };
}

/** From the top down to 0, with the round values between for which there is room. */
export function scaleTicks({ top, level }, pixels, { ladders, gap }) {
  const ticks = [top];
  for (const tick of roundValues(top / 1000, top, ladders[1]).reverse()) {
    if (Math.min(level(ticks.at(-1)) - level(tick), level(tick)) * pixels >= gap) ticks.push(tick);
  }
  return [...ticks, 0];
}
