// A drawing is {people: [{id, name, x, y}], links: [[id, id]], details}. Edits return a new one.

import { distance } from "../canvas/geometry.js";
import { NO_DETAILS, changeColumns } from "./details.js";

/** An edit that cannot be made, with the reason for the user. */
export class Refusal extends Error {}

export const BLANK = { people: [], links: [], details: NO_DETAILS };

const joins = ([u, v], a, b) => (u === a && v === b) || (u === b && v === a);

export const personById = (drawing, id) => drawing.people.find((person) => person.id === id);

export const personByName = (drawing, name) =>
  drawing.people.find((person) => person.name === name);

export const areLinked = (drawing, a, b) => drawing.links.some((link) => joins(link, a, b));

export const rowOfLink = (drawing, a, b) => drawing.links.findIndex((link) => joins(link, a, b));

export const friendsOf = (drawing, id) =>
  drawing.links.filter((link) => link.includes(id)).map(([u, v]) => (u === id ? v : u));

/** A, B, … Z, A2, B2, …; or the next number where everyone is a number. */
function freshName({ people }) {
  const taken = new Set(people.map(({ name }) => name));
  const numbered = people.length > 0 && people.every(({ name }) => /^\d+$/.test(name));
  for (let at = numbered ? people.length : 0; ; at++) {
    const letter = String.fromCharCode(65 + (at % 26)) + (at < 26 ? "" : Math.floor(at / 26) + 1);
    const name = numbered ? `${at}` : letter;
    if (!taken.has(name)) return name;
  }
}

/** The new person is the last of the result's people. */
export function addPerson(drawing, { x, y }, name = freshName(drawing)) {
  const id = Math.max(-1, ...drawing.people.map((person) => person.id)) + 1;
  const details = changeColumns(drawing.details, "people", (values) => [...values, null]);
  const added = { ...drawing, people: [...drawing.people, { id, name: "", x, y }], details };
  return rename(added, id, name);
}

/** The first place with room, on a spiral around `centre`. */
export function freeSpot(drawing, centre, gap) {
  for (let turn = 0; ; turn++) {
    const [reach, angle] = [gap * 0.45 * Math.sqrt(turn), 2.4 * turn];
    const spot = { x: centre.x + reach * Math.cos(angle), y: centre.y + reach * Math.sin(angle) };
    if (drawing.people.every((person) => distance(person, spot) >= gap)) return spot;
  }
}

function change(drawing, id, changes) {
  const people = drawing.people.map((one) => (one.id === id ? { ...one, ...changes } : one));
  return { ...drawing, people };
}

export const move = (drawing, id, { x, y }) => change(drawing, id, { x, y });

export function rename(drawing, id, wanted) {
  const name = wanted.trim();
  if (!name) throw new Refusal("A name cannot be empty.");
  const namesake = personByName(drawing, name);
  if (namesake && namesake.id !== id) throw new Refusal(`Somebody is already called “${name}”.`);
  return namesake ? drawing : change(drawing, id, { name });
}

/** Keeps only some of the people, or of the links, each with their details. */
function keep(drawing, kind, stays) {
  const staying = drawing[kind].map(stays);
  const kept = (values) => values.filter((_, row) => staying[row]);
  const details = changeColumns(drawing.details, kind, kept);
  return { ...drawing, [kind]: kept(drawing[kind]), details };
}

export function removePerson(drawing, id) {
  const unlinked = keep(drawing, "links", (link) => !link.includes(id));
  return keep(unlinked, "people", (person) => person.id !== id);
}

/** Adds a link. In the `row` of an existing one, it takes that one's place and details. */
export function addLink(drawing, a, b, row = drawing.links.length) {
  if (a === b) throw new Refusal("A link needs two different people.");
  if (![-1, row].includes(rowOfLink(drawing, a, b))) {
    throw new Refusal("Those two are already linked.");
  }
  const put = (values, value) => values.toSpliced(row, 1, value);
  const details = changeColumns(drawing.details, "links", (old) => put(old, old[row] ?? null));
  return { ...drawing, links: put(drawing.links, [a, b]), details };
}

export function removeLink(drawing, a, b) {
  return keep(drawing, "links", (link) => !joins(link, a, b));
}

/** Keeps the actor and the recipient where they still make a pair, and otherwise finds one. */
export function settlePair(drawing, actor, recipient) {
  if (!personById(drawing, actor)) actor = drawing.people[0]?.id ?? null;
  const friends = friendsOf(drawing, actor);
  return { actor, recipient: friends.includes(recipient) ? recipient : (friends[0] ?? null) };
}
