// What this tab remembers of each page, so that a reload or a restarted server loses nothing.
// The parts are those of `tba_ui/shell/parts.py`; the server checks them when they come back.

import { holdTable, packedTable } from "../common/detail-tables.js";

const PARTS = "tba-explorer-1";
const TABLES = "tba-explorer-1-tables";

function read(key) {
  try {
    return JSON.parse(sessionStorage.getItem(key)) ?? {};
  } catch {
    return {};
  }
}

function write(key, value) {
  try {
    // If the new value does not fit, the old one must not pass for it.
    sessionStorage.removeItem(key);
    sessionStorage.setItem(key, JSON.stringify(value));
  } catch {
    // Without storage, the parts still outlast a restart of the server.
  }
}

const detailsIn = ({ network, growth }) =>
  [network?.drawing?.details, growth?.start?.details].filter((details) => details?.table);

for (const [key, packed] of Object.entries(read(TABLES))) holdTable(key, packed);

export const memory = {
  parts: read(PARTS),
  /** The server's session that has been told all this. Another would only send its defaults. */
  visit: undefined,

  /** The packed tables of details that the parts refer to, by key. */
  get tables() {
    const keys = detailsIn(this.parts).map(({ table }) => table);
    return Object.fromEntries(keys.filter(packedTable).map((key) => [key, packedTable(key)]));
  },

  /** What Python needs to bring it all back. A drawing whose table did not fit comes without. */
  recall() {
    const lost = detailsIn(this.parts).filter(({ table }) => !packedTable(table));
    for (const details of lost) delete details.table;
    return { parts: this.parts, tables: Object.values(this.tables), lostDetails: lost.length > 0 };
  },

  keep(parts, visit = this.visit) {
    if (visit !== this.visit) return;
    Object.assign(this.parts, parts);
    const { tables } = this;
    const keys = Object.keys(tables).join();
    // The parts go first, since a network matters more than its details.
    if (keys !== this.written) write(TABLES, {});
    write(PARTS, this.parts);
    if (keys !== this.written) write(TABLES, tables);
    this.written = keys;
  },
};
