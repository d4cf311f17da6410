// What an exported file runs first. The text of `streamlit/install.js` stands before it.
/* global install */

const { script, entry, data } = JSON.parse(document.getElementById("content").textContent);
install({ data: { script } });
// The canvas would keep whatever typeface it found when it first painted.
const [, { start }] = await Promise.all([
  globalThis.tbaImport("vis-network.js"),
  globalThis.tbaImport(entry),
  document.fonts.load('1em "Source Sans"'),
]);
start(data);
