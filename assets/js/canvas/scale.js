// The colour scale of n_ij. Its shades, and the rule for its ticks, are those of the figures.

import { roundValues } from "../common/axes.js";

const FITTED_SHARE = 0.97;
const FINE_STEPS = [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8];

/** Coarse steps, so that most edits leave the colour scale alone. */
export function scaleTop(value) {
  for (let power = 1; ; power *= 10) {
    const step = [6, 10, 15, 25, 40].find((top) => top * power >= value - 1e-3);
    if (step) return step * power;
  }
}

/** A round top just above nearly all of the values, so that a few hubs do not use up the scale. */
export function fittedTop(values) {
  const sorted = Float64Array.from(values).sort();
  const [most, largest] = [sorted[Math.floor(FITTED_SHARE * sorted.length)], sorted.at(-1)];
  const wanted = most > 0 && largest > 1.3 * most ? most : largest;
  return wanted > 0 ? roundValues(wanted * (1 - 1e-6), Infinity, FINE_STEPS)[0] : 1;
}

/** A scale from 0 to `top`, by square root so that a hub does not flatten everyone else. */
export function colourScale({ shades, dark }, top) {
  const level = (value) => Math.sqrt(Math.min(1, Math.max(0, value) / top));
  const shade = (at) => shades[Math.round(at * (shades.length - 1))];
  return {
    top,
    level,
    shade,
    colour: (value) => shade(level(value)),
    // Such a value has the top's colour, so a picture also outlines it.
    exceeds: (value) => value > top * (1 + 1e-6),
    // An outline for the shades that come close to the page's own.
    rim: (at) => (dark ? at < 0.25 && "#c9a8ff99" : at > 0.76 && "#5b450088"),
  };
}

/** A legend's values from the top down to 0, with as many round ones as there is room for. */
export function scaleTicks({ top, level }, pixels, { ladders, gap }) {
  const ticks = [top];
  for (const tick of roundValues(top / 1000, top, ladders[1]).reverse()) {
    if (Math.min(level(ticks.at(-1)) - level(tick), level(tick)) * pixels >= gap) ticks.push(tick);
  }
  return [...ticks, 0];
}
