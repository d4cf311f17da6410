// Links that carry gossip, each as thick as it is strong.

import { between, clamp } from "./geometry.js";
import { lines, text } from "./shapes.js";

const MOST_LABELLED = 24;

/** `links` are {ends, strength}, and `width` is that of strength 1. A silent link is dotted. */
export function paintStrengths(context, links, colour, width) {
  const byWidth = new Map();
  for (const { ends, strength } of links) {
    const times = strength && Math.round(4 * clamp(strength ** 0.6, 0.3, 4)) / 4;
    if (!byWidth.has(times)) byWidth.set(times, []);
    byWidth.get(times).push(ends);
  }
  for (const [times, some] of byWidth) {
    lines(context, some, colour, width * (times || 0.5), times ? [] : [1, 4]);
  }
}

/** Where there is room, a link that is not of strength 1 says what it is. */
export function writeStrengths(context, theme, links) {
  for (const { ends, strength } of links.length > MOST_LABELLED ? [] : links) {
    if (strength === 1) continue;
    const words = `×${+strength.toPrecision(strength < 100 ? 2 : 3)}`;
    text(context, words, between(...ends, 0.5), theme.font(14, 700), theme.ink, theme.paper);
  }
}
