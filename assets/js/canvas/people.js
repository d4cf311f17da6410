// People's marks and names, so that every picture of a drawing shows them alike.

import { shorten } from "../common/format.js";
import { mix } from "../common/theme.js";
import { clamp } from "./geometry.js";
import { placeLabels } from "./labels.js";
import { disc, square, text } from "./shapes.js";

/** The gap between people, in a drawing that has too few to tell. */
export const USUAL_GAP = 110;
export const ROOM_FOR_A_NUMBER = 13;
const ROOM_FOR_A_LETTER = 9;

export const radiusFor = (frame, gap) => clamp(0.25 * frame.scale * gap, 3.5, 23);

/** Whom an arrow key visits after `id`. */
export function visitNext(ids, id, key) {
  const [at, forwards] = [ids.indexOf(id), key === "ArrowRight" || key === "ArrowDown"];
  return ids.at(forwards ? (at + 1) % ids.length : Math.max(at, 0) - 1);
}

/** `role` is "actor" or "recipient". */
export function paintRole({ context, theme, radius }, place, role) {
  const [mark, letter, ink] = role === "actor" ? [square, "i", "#fff"] : [disc, "j", "#241500"];
  mark(context, place, radius, theme[role], theme.paper, 2);
  if (radius < ROOM_FOR_A_LETTER) return;
  text(context, letter, place, `italic ${theme.font(radius * 1.05, 700)}`, ink);
}

/** Paints a listener as green as their chance of hearing. `words` go inside if there is room. */
export function paintListener({ context, theme, radius }, place, chance, words) {
  const fill = mix(theme.paper, theme.hearing, chance * (theme.dark ? 0.8 : 0.92));
  disc(context, place, radius, fill, theme.hearing, clamp(radius / 9, 1, 2));
  if (!words || radius < ROOM_FOR_A_NUMBER) return;
  text(context, words, place, theme.font(radius * 0.46 + 4.5, 600), theme.ink);
}

/**
 * Finds room to name the first `most` of `named`, by `rank` and then by their links, as room allows.
 * The functions take an id. `room` is the radius of a mark, and `covered` lists further marks.
 */
export function placeNames({ context, frame, theme, places, radius }, options) {
  const { named, links, most, rank, bold, quiet, words, room, covered = [] } = options;
  const linkedTo = new Map(named.map(({ id }) => [id, []]));
  for (const [u, v] of links) {
    linkedTo.get(u)?.push(places.get(v));
    linkedTo.get(v)?.push(places.get(u));
  }
  const mark = (id) => {
    const { x, y } = places.get(id);
    return { x, y, radius: room?.(id) ?? radius };
  };
  const degree = (id) => linkedTo.get(id).length;
  const labels = named
    .toSorted((a, b) => rank(a.id) - rank(b.id) || degree(b.id) - degree(a.id))
    .slice(0, most)
    .map(({ id, name }) => ({
      ...mark(id),
      words: shorten(name) + (words?.(id, bold(id)) ?? ""),
      linkedTo: linkedTo.get(id),
      bold: bold(id),
      colour: quiet?.(id) ? theme.muted : theme.ink,
    }));
  const marks = [...Array.from(places.keys(), mark), ...covered];
  return placeLabels(context, theme, {
    labels,
    marks,
    frame,
    size: clamp(radius * 0.35 + 8, 11, 15),
  });
}
