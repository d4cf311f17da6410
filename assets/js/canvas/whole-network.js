// Paints a whole network: both directions of each link by n_ij, and people by n_i*.
//
// A `picture` has the context, theme, colour scale, `places` by id and usual `radius` of a mark.
// A `network` has `links`, and gives `audience(i, j)` and `mean(i)`, or undefined if unknown.
// It may have `groupOf(i)`.

import { number, shorten } from "../common/format.js";
import { clamp } from "./geometry.js";
import { markOf } from "./groups.js";
import { writeLabels } from "./labels.js";
import { lines } from "./shapes.js";
import { leastInTop } from "./top-share.js";
import { trustArrow } from "./trust-arrow.js";

const MOST_LINKS_WITH_ARROWS = 30;
const SHADES = 48;
const FADED = 0.13;

/** Otherwise each direction is the half of one line that is next to its actor. */
export const roomForArrows = (radius, links) =>
  radius >= 9 && links.length <= MOST_LINKS_WITH_ARROWS;

export function networkLegend(arrows) {
  return arrows ? "Arrows: n_ij · people: mean n_i*" : "Half-link at i: n_ij · people: n_i*";
}

/** Gives the radius of each person's mark, which shows who the hubs are. */
export function sizesByDegree({ radius, places }, links) {
  if (roomForArrows(radius, links)) return () => radius * 0.85;
  const degrees = new Map();
  for (const link of links) for (const id of link) degrees.set(id, (degrees.get(id) ?? 0) + 1);
  const mean = (2 * links.length) / places.size || 1;
  return (id) => radius * clamp(((degrees.get(id) ?? 0) / mean) ** 0.35, 0.7, 2);
}

/**
 * Only the top `share` of audiences is coloured. A person in `focus` stands out with their
 * neighbourhood. Returns the people in it. `groups` picks out one, or the deeds of one for another.
 */
export function paintWholeNetwork(picture, network, { sizeOf, share = 1, focus, arrows, groups }) {
  const { context, theme, scale, places, radius } = picture;
  const { links, audience, mean, groupOf } = network;
  const direction = (i, j) => ({ i, j, value: audience(i, j) });
  let directions = [];
  for (const [u, v] of links) directions.push(direction(u, v), direction(v, u));
  const paint = (some, boldness = 1) =>
    (arrows ? paintArrows : paintHalves)(picture, some, boldness);
  const lit = places.has(focus) && new Set([focus]);
  const own = lit ? directions.filter(({ i, j }) => i === focus || j === focus) : [];
  for (const { j } of own) lit.add(j);
  const among = lit ? directions.filter(({ i, j }) => lit.has(i) && lit.has(j)) : [];
  let coloured = null;
  if (share < 1) {
    const least = leastInTop(
      directions.map(({ value }) => value ?? 0),
      share,
    );
    const ends = links.map((link) => link.map((id) => places.get(id)));
    lines(context, ends, theme.faint, clamp(radius / 10, 0.5, 1));
    directions = directions.filter(({ value }) => value >= least);
    coloured = new Set(directions.flatMap(({ i, j }) => [i, j]));
  }
  context.globalAlpha = lit || groups ? FADED : 1;
  paint(directions);
  if (groups) {
    const [actors, recipients] = groups;
    const picked = ({ i, j }) => groupOf(i) === actors && groupOf(j) === (recipients ?? groupOf(j));
    context.globalAlpha = 1;
    paint(directions.filter(picked), 1.3);
    coloured = new Set([...places.keys()].filter((id) => groups.includes(groupOf(id))));
  }
  if (lit) {
    context.globalAlpha = 0.5;
    paint(among, 0.6);
    context.globalAlpha = 1;
    paint(own, 1.5);
  }
  for (const [id, place] of places) {
    const [value, size] = [mean(id), sizeOf(id)];
    const quiet = lit ? !lit.has(id) : coloured && !coloured.has(id);
    const mark = markOf(groupOf?.(id));
    const rim = groupOf ? theme.muted : size > (theme.dark ? 3.5 : 7) && theme.line;
    if (quiet) mark(context, place, size, theme.faint, theme.paper, 1);
    else if (!Number.isFinite(value)) mark(context, place, size, theme.paper, theme.line, 1);
    else if (scale.exceeds(value)) mark(context, place, size, scale.shade(1), theme.ink, 1.8);
    else mark(context, place, size, scale.colour(value), rim, 1);
  }
  context.globalAlpha = 1;
  return lit;
}

/** Beside each friend of the person in focus: the audience if that person helps them, and back. */
export function writeAudiences(picture, { audience, mean, name }, { focus, lit, sizeOf }) {
  const { context, theme, frame, places } = picture;
  const mark = (id) => ({ x: places.get(id).x, y: places.get(id).y, radius: sizeOf(id) });
  const friends = [...lit].filter((id) => id !== focus);
  const label = (id, words, linkedTo) => ({
    ...mark(id),
    words: `${shorten(name(id), 14)}: ${words}`,
    colour: theme.ink,
    bold: id === focus,
    linkedTo: linkedTo.map((other) => places.get(other)),
  });
  const both = (id) => `${number(audience(focus, id))} / ${number(audience(id, focus))}`;
  const labels = friends
    .sort((a, b) => audience(focus, b) - audience(focus, a))
    .map((id) => label(id, both(id), [focus]));
  labels.unshift(label(focus, `mean ${number(mean(focus))}`, friends));
  writeLabels(context, theme, { labels, marks: [...lit].map(mark), size: 12, frame });
}

export const FOCUS_LEGEND = "Beside each friend j: n_ij / n_ji";

function paintArrows(picture, directions) {
  for (const { i, j, value } of directions) {
    trustArrow(picture, picture.places.get(i), picture.places.get(j), { value, half: true });
  }
}

/** One stroke for each shade, since changing the pen costs more than drawing with it. */
function paintHalves({ context, theme, scale, places, radius }, directions, boldness) {
  const weight = boldness * clamp(radius / 6.5, 0.55, 1.7);
  const byShade = [];
  for (const one of directions) {
    const known = one.value === undefined ? 0 : 1 + Math.round(scale.level(one.value) * SHADES);
    (byShade[known + scale.exceeds(one.value)] ??= []).push(one);
  }
  byShade.forEach((alike, shade) => {
    const level = clamp((shade - 1) / SHADES, 0, 1);
    const width = weight * (0.75 + 1.75 * level ** 3);
    context.beginPath();
    for (const { i, j } of alike) {
      const [from, to] = [places.get(i), places.get(j)];
      context.moveTo(from.x, from.y);
      context.lineTo((from.x + to.x) / 2, (from.y + to.y) / 2);
    }
    const pastTop = shade > SHADES + 1;
    // On a dark page, a thin line of a dark shade would vanish.
    const rim = pastTop ? theme.muted : shade && theme.dark && scale.rim(level * 0.7);
    if (rim) {
      context.lineWidth = width + (pastTop ? 1.1 : 0.15);
      context.strokeStyle = rim;
      context.stroke();
    }
    context.lineWidth = width;
    context.strokeStyle = shade ? scale.shade(level) : theme.line;
    context.stroke();
  });
}
