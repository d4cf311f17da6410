// Runs the script that `tba_ui/views/scripts.py` linked, and offers its modules as `tbaImport`.

export default function install({ data: { script } }) {
  if (globalThis.tbaImport) return;
  const loaded = import(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
  const exported = new Map();
  globalThis.tbaImport = async (wanted) => {
    const { default: modules } = await loaded;
    const use = (path) => {
      if (!exported.has(path)) exported.set(path, modules[path](use));
      return exported.get(path);
    };
    return use(wanted);
  };
  dispatchEvent(new Event("tba-installed"));
}
