// Checks a scene that comes from outside: from a link, a saved network or the tab's memory.

import { whole } from "../common/format.js";
import { readerOf } from "../neighbourhood/details.js";
import { Refusal, settlePair } from "../neighbourhood/drawing.js";

export function insist(holds, complaint) {
  if (!holds) throw new Refusal(complaint);
}

const allDiffer = (values) => new Set(values).size === values.length;

function checkedDrawing({ title, about, people, links, details = {} }, limits) {
  insist(
    people.length <= limits.people && links.length <= limits.links,
    `The canvas holds ${whole(limits.people)} people and ${whole(limits.links)} links. ` +
      `This network has ${whole(people.length)} and ${whole(links.length)}, and needs the full app.`,
  );
  people = people.map(({ id, name, x, y }) => ({ id, name: `${name}`, x, y }));
  const ids = new Set(people.map(({ id }) => id));
  const isPlace = (value) => Number.isFinite(value) && Math.abs(value) <= limits.reach;
  insist(
    people.every(({ id, x, y }) => id === (id | 0) && id >= 0 && isPlace(x) && isPlace(y)),
    "Somebody in the drawing has no proper id or position.",
  );
  insist(
    ids.size === people.length && allDiffer(people.map(({ name }) => name)),
    "Two people in the drawing have the same name or id.",
  );
  links = links.map(([u, v]) => [u, v]);
  insist(
    links.every(([u, v]) => ids.has(u) && ids.has(v) && u !== v) &&
      allDiffer(links.map((link) => `${link.toSorted()}`)),
    "A link is repeated, joins somebody to themselves, or leads to nobody.",
  );
  const columnsOf = (kind, rows) =>
    (details[kind] ?? []).map(([name, values]) => {
      const fits = Array.isArray(values) && values.length === rows.length;
      insist(fits, "The details in the drawing do not fit its people and links.");
      return [`${name}`, values.map((value) => (value instanceof Object ? null : value))];
    });
  const columns = { people: columnsOf("people", people), links: columnsOf("links", links) };
  return { title: `${title}`, about: `${about}`, people, links, details: columns };
}

function checkedChoice({ strength, weighted, units, groups }, drawing) {
  const choice = typeof groups === "string" ? { groups } : {};
  if (typeof strength !== "string") return choice;
  const unit = Object.hasOwn(units ?? {}, strength) ? units[strength] : 1;
  insist(Number.isFinite(unit) && unit > 0, "The unit of strength must be a number above 0.");
  const read = readerOf(drawing, "links", strength);
  drawing.links.forEach((link, row) => {
    const value = read?.(row) ?? unit;
    if (typeof value !== "string" && value >= 0) return;
    const pair = link.map((id) => drawing.people.find((one) => one.id === id).name).join(" – ");
    throw new Refusal(`The strength of ${pair} must be a finite number, 0 or more.`);
  });
  return { ...choice, strength, weighted: weighted === true, units: { [strength]: unit } };
}

/** Links before version 3 call the drawing "sheet". */
export function checkedScene(state, limits) {
  const drawing = checkedDrawing(state.drawing ?? state.sheet, limits);
  const { p, mode, percentKept } = state;
  insist(typeof p === "number" && p >= 0 && p <= 1, "p must be a chance from 0 to 1.");
  return {
    drawing,
    ...settlePair(drawing, state.actor, state.recipient),
    p: Math.round(100 * p) / 100,
    mode: mode === "actor" ? mode : "network",
    percentKept: percentKept >= 1 && percentKept < 100 ? Math.round(percentKept) : 100,
    details: checkedChoice(state.details ?? {}, drawing),
  };
}
