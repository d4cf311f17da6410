// The legend is painted on the canvas itself, so that a saved picture has it too.

import { splitSymbols } from "../common/dom.js";
import definitions from "../definitions.js";
import { scaleTicks } from "./scale.js";
import { disc, square, text } from "./shapes.js";

export const LEGEND_HEIGHT = 52;
const SIZE = 12.5;

function caption(context, theme, words, x, y) {
  const mark = (letter, subscript) => [letter, { subscript }];
  context.textAlign = "left";
  context.textBaseline = "middle";
  context.fillStyle = theme.muted;
  for (const part of splitSymbols(words, mark)) {
    context.font = theme.font(part.subscript ? SIZE - 2.5 : SIZE);
    context.fillText(part.subscript ?? part, x, y + (part.subscript ? 3.5 : 0));
    x += context.measureText(part.subscript ?? part).width;
  }
  return x;
}

export function paintBackdrop(context, frame, theme, top) {
  context.globalAlpha = 0.88;
  context.fillStyle = theme.paper;
  context.fillRect(0, top, frame.width, LEGEND_HEIGHT);
  context.globalAlpha = 1;
}

/** `keys` are marks to explain, each {label, fill, square}. `openEnded` says that values pass the top. */
export function paintLegend(context, frame, theme, { scale, title, keys = [], openEnded }) {
  const [left, top] = [14, frame.height - LEGEND_HEIGHT];
  const width = Math.min(190, frame.width * 0.42);
  paintBackdrop(context, frame, theme, top);
  const titleEnd = caption(context, theme, title, left, top + 10);
  const gradient = context.createLinearGradient(left, 0, left + width, 0);
  for (let stop = 0; stop <= 16; stop++) gradient.addColorStop(stop / 16, scale.shade(stop / 16));
  context.beginPath();
  context.roundRect(left, top + 22, width, 9, 4);
  context.fillStyle = gradient;
  context.fill();
  context.lineWidth = 0.8;
  context.strokeStyle = theme.line;
  context.stroke();
  for (const tick of scaleTicks(scale, width, definitions.ticks)) {
    const place = { x: left + 3 + (width - 6) * scale.level(tick), y: top + 41 };
    const words = `${tick}${openEnded && tick === scale.top ? "+" : ""}`;
    text(context, words, place, theme.font(SIZE - 1), theme.muted);
  }
  if (openEnded)
    disc(context, { x: left + width + 9, y: top + 26.5 }, 4.5, scale.shade(1), theme.ink, 1.8);
  const start = Math.max(titleEnd, left + width + 9 * Boolean(openEnded)) + 24;
  const stacked = frame.width < 620;
  let x = start;
  keys.forEach((key, row) => {
    const y = top + (stacked ? 41 - 15.5 * (keys.length - 1 - row) : 27);
    (key.square ? square : disc)(context, { x, y }, 5.5, key.fill);
    const end = caption(context, theme, key.label, x + 11, y);
    x = stacked ? start : end + 22;
  });
}
