// The details of a drawing: {people, links}, each a list of columns [name, values].
// A column follows the order of the drawing's people or links, with null where there is no value.
//
// Many details stay in a table, with `table` as its key and `rows` as {people, links}: each one's
// row in it, or null. The drawing's own columns then take the place of the table's namesakes.

import { tableColumns } from "../common/detail-tables.js";
import { isWeighted, unitOf } from "../common/strengths.js";

export const NO_DETAILS = { people: [], links: [] };

/** By the name of each column, a function that gives the value in a row of the drawing. */
function readersOf({ details }, kind) {
  const rows = details.rows?.[kind];
  return new Map([
    ...tableColumns(details.table, kind).map(([name, all]) => [name, (row) => all[rows[row]]]),
    ...details[kind].map(([name, values]) => [name, (row) => values[row]]),
  ]);
}

/** The details once `change` has been applied to each column of one kind. */
export function changeColumns(details, kind, change) {
  const columns = details[kind].map(([name, values]) => [name, change(values)]);
  const rows = details.rows && { rows: { ...details.rows, [kind]: change(details.rows[kind]) } };
  return { ...details, [kind]: columns, ...rows };
}

/** A function that gives this column's value in a row; undefined if there is no such column. */
export const readerOf = (drawing, kind, name) => readersOf(drawing, kind).get(name);

/** One row's details, on a line. */
export function detailsInWords(drawing, kind, row) {
  const shown = (value) => (typeof value === "number" ? +value.toPrecision(12) : value);
  return [...readersOf(drawing, kind)]
    .filter(([, read]) => (read(row) ?? null) !== null)
    .map(([name, read]) => `${name}: ${shown(read(row))}`)
    .join(" · ");
}

/** Sets one link's value in a column, which is made if there is none. */
export function setLinkDetail(drawing, row, name, value) {
  const read = readerOf(drawing, "links", name);
  const values = drawing.links.map((_, at) => (at === row ? value : (read?.(at) ?? null)));
  const columns = new Map(drawing.details.links).set(name, values);
  return { ...drawing, details: { ...drawing.details, links: [...columns] } };
}

/** A function that gives a link's strength by its row. */
export function strengthsOf(drawing, choice) {
  const read = isWeighted(choice) && readerOf(drawing, "links", choice.strength);
  if (!read) return () => 1;
  const unit = unitOf(choice);
  return (row) => (read(row) ?? unit) / unit;
}
