// The only script that an exported file runs directly. It links the modules as the app does.

const { modules, entry, data } = JSON.parse(document.getElementById("content").textContent);
const installer = new Blob([modules["streamlit/install.js"]], { type: "text/javascript" });
const { default: install } = await import(URL.createObjectURL(installer));
install({ data: modules });
// The canvas would keep whatever typeface it found when it first painted.
const [{ start }] = await Promise.all([
  globalThis.tbaImport(entry),
  globalThis.tbaImport("vis-network.js"),
  document.fonts.load('1em "Source Sans"'),
]);
start(data);
