// The details of a drawing: {people, links}, each a list of columns [name, values].
// A column follows the order of the drawing's people or links, with null where there is no value.

import { isWeighted, unitOf } from "../common/strengths.js";

export const NO_DETAILS = { people: [], links: [] };

const columnsOf = (drawing, kind) => drawing.details[kind];

/** The details once `change` has been applied to each column of one kind. */
export function changeColumns(details, kind, change) {
  return { ...details, [kind]: details[kind].map(([name, values]) => [name, change(values)]) };
}

export const columnOf = (drawing, kind, wanted) =>
  columnsOf(drawing, kind).find(([name]) => name === wanted)?.[1];

/** Of one row, on a line. */
export function detailsInWords(drawing, kind, row) {
  const shown = (value) => (typeof value === "number" ? +value.toPrecision(12) : value);
  return columnsOf(drawing, kind)
    .filter(([, values]) => (values[row] ?? null) !== null)
    .map(([name, values]) => `${name}: ${shown(values[row])}`)
    .join(" · ");
}

/** The column is made if there is none. */
export function setLinkDetail(drawing, row, name, value) {
  const columns = new Map(columnsOf(drawing, "links"));
  columns.set(name, (columns.get(name) ?? drawing.links.map(() => null)).with(row, value));
  return { ...drawing, details: { ...drawing.details, links: [...columns] } };
}

/** Gives a link's strength by its row. */
export function strengthsOf(drawing, choice) {
  const values = isWeighted(choice) && columnOf(drawing, "links", choice.strength);
  if (!values) return () => 1;
  const unit = unitOf(choice);
  return (row) => (values[row] ?? unit) / unit;
}
