import { element } from "./dom.js";

export function download(name, blob) {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** As in Python's tables, text that a spreadsheet would run as a formula gets an apostrophe. */
function quoted(text) {
  const safe = /^[=+\-@\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\n\r]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export function downloadRows(name, rows) {
  const rounded = (value) => (Number.isInteger(value) ? value : Number(value.toPrecision(7)));
  const cell = (value) => (typeof value === "number" ? rounded(value) : quoted(`${value ?? ""}`));
  const text = rows.map((row) => `${row.map(cell).join(",")}\n`).join("");
  // Without the byte-order mark, Excel garbles accents.
  const mark = /\P{ASCII}/u.test(text) ? "\ufeff" : "";
  download(name, new Blob([mark + text], { type: "text/csv" }));
}
