// Groups are told by the shape of a person's mark, which leaves its colour to n_i*.

import { shape } from "../common/dom.js";
import { shorten } from "../common/format.js";
import { disc, polygon, text } from "./shapes.js";

const TURN = 2 * Math.PI;
const SHIFTS = [0, -21, 21, -42, 42].flatMap((down) => [0, -28, 28].map((right) => [right, down]));

/** Corners at equal angles, whose distances from the centre repeat `reaches`. */
const corners = (count, reaches, turned = 0) =>
  Array.from({ length: count }, (_, at) => {
    const [angle, reach] = [TURN * (at / count + turned), reaches[at % reaches.length]];
    return [reach * Math.sin(angle), -reach * Math.cos(angle)];
  });

function cross(turned) {
  const arm = [
    [-0.42, -1.2],
    [0.42, -1.2],
    [0.42, -0.42],
  ];
  return [0, 1, 2, 3].flatMap((quarter) => {
    const angle = TURN * (quarter / 4 + turned);
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    return arm.map(([x, y]) => [x * cos - y * sin, x * sin + y * cos]);
  });
}

// Each covers about the area of a disc of radius 1. The upright square is the actor's.
export const OUTLINES = [
  corners(3, [1.45]),
  corners(4, [1.4, 1.1]),
  corners(10, [1.5, 0.7]),
  cross(0),
  corners(3, [1.45], 1 / 6),
  cross(1 / 8),
  corners(4, [1.45], 1 / 8).map(([x, y]) => [1.25 * x, 0.6 * y]),
  corners(6, [1.1]),
];

/** As `disc`, which is the mark of somebody in no group. */
export function markOf(group) {
  const outline = OUTLINES[group];
  if (!outline) return disc;
  return (context, { x, y }, radius, ...look) =>
    polygon(
      context,
      outline.map(([across, down]) => ({ x: x + radius * across, y: y + radius * down })),
      ...look,
    );
}

export function groupIcon(group) {
  const attributes = { class: "group-icon", viewBox: "-1.6 -1.6 3.2 3.2", "aria-hidden": "true" };
  return shape("svg", attributes, shape("polygon", { points: OUTLINES[group].join(" ") }));
}

/** By group, the median place of its members. `placeOf` takes a key of `groups.of`. */
export function centresOf(groups, placeOf) {
  const places = groups.labels.map(() => []);
  groups.of.forEach((group, person) => places[group]?.push(placeOf(person)));
  const median = (some, axis) =>
    Float64Array.from(some.filter(Boolean), (place) => place[axis]).sort()[some.length >> 1];
  // The smaller groups that were merged have no place in common.
  return places
    .slice(0, groups.merged ? -1 : undefined)
    .map((some) => ({ x: median(some, "x"), y: median(some, "y") }));
}

/**
 * Names each group near its centre, where that hides the fewest of these `people`.
 * Returns the places that are taken.
 */
export function nameGroups(context, theme, { labels, centres, only, people = [] }) {
  const taken = [];
  centres.forEach((centre, group) => {
    const words = shorten(labels[group], 14);
    context.font = theme.font(12.5, 700);
    const wide = context.measureText(words).width / 2 + 14;
    const under = (spot, some) =>
      some.filter(
        ({ x, y, radius = 6 }) => Math.abs(x - spot.x) < radius + wide && Math.abs(y - spot.y) < 19,
      ).length;
    const spots = SHIFTS.map(([right, down]) => ({ x: centre.x + right, y: centre.y + down }))
      .filter((spot) => under(spot, taken) === 0)
      .map((spot) => ({ ...spot, hidden: under(spot, people) }));
    const { x, y: row } = spots.sort((a, b) => a.hidden - b.hidden)[0] ?? {};
    if (!Number.isFinite(row) || (only && !only.includes(group))) return;
    context.globalAlpha = 0.9;
    context.beginPath();
    context.roundRect(x - wide, row - 10, 2 * wide, 20, 10);
    Object.assign(context, { fillStyle: theme.paper, strokeStyle: theme.muted, lineWidth: 1 });
    context.fill();
    context.stroke();
    context.globalAlpha = 1;
    markOf(group)(context, { x: x - wide + 11, y: row }, 4, theme.ink);
    text(context, words, { x: x + 7, y: row }, theme.font(12.5, 700), theme.ink);
    taken.push({ x, y: row, radius: wide });
  });
  return taken;
}
