// The large tables of details that Python has handed over, by key. A drawing only refers to its
// table, so that an edit need not carry it; see `tba_ui/session/detail_table.py`.

const tables = new Map();

async function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  const text = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Response(text).json();
}

export function holdTable(key, packed) {
  if (tables.has(key)) return;
  const table = { packed };
  tables.set(key, table);
  unpack(packed).then((columns) => Object.assign(table, { columns }));
}

/** The table as Python packed it, which is how Python takes it back. */
export const packedTable = (key) => tables.get(key)?.packed;

/** A table's columns for "people" or for "links"; none until it has arrived and been unpacked. */
export const tableColumns = (key, kind) => tables.get(key)?.columns?.[kind] ?? [];
