import { LEGEND_HEIGHT } from "./legend.js";
import { text } from "./shapes.js";

// Below, above, right, left, then the corners: the order of preference among equals.
const SIDES = [2, 6, 0, 4, 1, 3, 7, 5].map((eighth) => (eighth * Math.PI) / 4);
const ENOUGH_CLEARANCE = Math.cos(Math.PI / 3.6);

/** The sides of a mark, those furthest from its links first. */
function clearestSides({ x, y, linkedTo = [] }) {
  const bearings = linkedTo.map((other) => Math.atan2(other.y - y, other.x - x));
  const crowding = (side) => Math.max(ENOUGH_CLEARANCE, ...bearings.map((b) => Math.cos(b - side)));
  return SIDES.map((side) => [side, crowding(side)])
    .sort((a, b) => a[1] - b[1])
    .map(([side]) => side);
}

export function writeLabels(context, theme, options) {
  writePlaced(context, theme, placeLabels(context, theme, options));
}

export function writePlaced(context, theme, placed) {
  for (const { words, place, font, colour } of placed)
    text(context, words, place, font, colour, theme.paper);
}

/**
 * Places each label beside its mark, clear of marks, earlier labels and the picture's edges.
 * Labels come most important first; one that finds no room is left out, unless it is `bold`.
 */
export function placeLabels(context, theme, { labels, marks, size, frame }) {
  const placed = [];
  const taken = marks.map(({ x, y, radius }) => ({ x, y, wide: radius * 0.7, tall: radius * 0.7 }));
  for (const label of labels) {
    const { words, x, y, radius, colour, bold } = label;
    const font = theme.font(size, bold ? 700 : 400);
    context.font = font;
    const [wide, tall] = [context.measureText(words).width / 2 + 1, size / 2 + 1];
    const places = clearestSides(label).map((side) => {
      const [right, down] = [Math.cos(side), Math.sin(side)];
      return {
        x: x + right * (radius + 4) + Math.round(right) * wide,
        y: y + down * (radius + 4) + Math.round(down) * tall,
      };
    });
    const clear = (place) =>
      Math.min(place.x, frame.width - place.x) > wide &&
      Math.min(place.y, frame.height - LEGEND_HEIGHT - place.y) > tall - 2 &&
      taken.every(
        (box) =>
          Math.abs(box.x - place.x) >= box.wide + wide ||
          Math.abs(box.y - place.y) >= box.tall + tall,
      );
    const place = places.find(clear) ?? (bold && places[0]);
    if (!place) continue;
    taken.push({ ...place, wide, tall });
    placed.push({ words, place, font, colour });
  }
  return placed;
}
